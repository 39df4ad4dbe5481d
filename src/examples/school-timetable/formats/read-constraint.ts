import type { Xml } from "../../../formats/xml.ts";
import type { InputData } from "../../../planner/index.ts";
import type { Measure, settings, tables } from "../tables.ts";
import { type Activity, type FetFile, filled, isOn, nameIn } from "./fet-file.ts";
import { OF_ACTIVITIES, OF_TWO, PERSONAL, RANKED_IDS } from "./fet-kinds.ts";

type Row = NonNullable<InputData<typeof tables, typeof settings>["constraints"]>[number];

const ROOMS = /^(Activity|Subject|ActivityTag|SubjectActivityTag)PreferredRooms?$/;
const TIMES = /^(Activity|Activities|Subactivities)Preferred(StartingTimes?|TimeSlots)$/;

/** The rows that say what one of FET's constraints says. Undefined if none can. */
export function readConstraint(xml: Xml, file: FetFile): Row[] | undefined {
  const reader = new ConstraintReader(xml, file);
  const rows = reader.read(xml.tag.replace(/^Constraint/, ""));
  if (!rows) return undefined;
  const weight = xml.child("Weight_Percentage").number(0, 100);
  // A list of activities that are all inactive must not read as no list, which would mean every lesson.
  const applying = rows.filter(({ lessons }) => lessons?.length !== 0).map((row) => ({ weight, ...row }));
  return reader.hasReadAll() ? applying : undefined;
}

class ConstraintReader {
  private readonly seen = new Set(["Weight_Percentage", "Active", "Comments", "Permanently_Locked"]);

  constructor(
    private readonly xml: Xml,
    private readonly file: FetFile,
  ) {}

  /** A later version of FET may have given the constraint an option that changes its meaning. */
  hasReadAll(): boolean {
    const isIdle = (child: Xml): boolean => child.children().length === 0 && /^(|false)$/.test(child.text());
    return this.xml
      .children()
      .every((child) => this.seen.has(child.tag) || /^Number_of_/.test(child.tag) || isIdle(child));
  }

  read(kind: string): Row[] | undefined {
    if (/^BasicCompulsory(Time|Space)$/.test(kind)) return [];
    if (kind === "BreakTimes") return [{ measure: "break", times: this.times("Break_Time") }];
    if (/^(Teacher|StudentsSet|Room)NotAvailableTimes$/.test(kind)) {
      const whose = kind.startsWith("Room") ? { rooms: this.rooms() } : this.person(kind.startsWith("Teacher"));
      return [{ measure: "unavailable", ...whose, times: this.times("Not_Available_Time") }];
    }
    if (ROOMS.test(kind)) return [{ measure: "rooms", ...this.chosen(kind), rooms: this.rooms() }];
    if (/^(Teacher|StudentsSet)HomeRooms?$/.test(kind)) return [this.home(kind.startsWith("Teacher"))];
    if (TIMES.test(kind)) return [this.preferredTimes(kind)];
    if (/^(ActivityEnds|ActivitiesEnd)StudentsDay$/.test(kind))
      return [{ measure: "endsTheDay", ...this.chosen(kind) }];
    const [ranked] = OF_TWO.find(([, name]) => name === kind) ?? [];
    if (ranked) {
      const lessons = this.active(this.all(...RANKED_IDS));
      return lessons.length === (ranked === "inOneBlock" ? 3 : 2) ? [{ measure: ranked, lessons }] : [];
    }
    const [listed, , limit] = OF_ACTIVITIES.find(([, name]) => name === kind) ?? [];
    return listed ? this.listed(listed, limit) : this.personal(kind);
  }

  private all(...tags: string[]): Xml[] {
    for (const tag of tags) this.seen.add(tag);
    return tags.flatMap((tag) => this.xml.children(tag));
  }

  private optional(...tags: string[]): Xml | undefined {
    this.all(...tags);
    return filled(this.xml, ...tags);
  }

  private needed(...tags: string[]): Xml {
    return this.all(...tags)[0] ?? this.xml.child(tags[0]);
  }

  private flag(tag: string, otherwise?: boolean): boolean {
    this.all(tag);
    return isOn(this.xml, tag, otherwise);
  }

  private time(day: Xml, hour: Xml): string {
    return `${this.file.days.nameOf(day)} ${this.file.hours.positionOf(hour) + 1}`;
  }

  private times(tag: string, prefix = ""): string[] {
    return this.all(tag).map((one) => this.time(one.child(`${prefix}Day`), one.child(`${prefix}Hour`)));
  }

  /** These hours of every day, or of one. */
  private hours(from: number, to: number, day?: Xml): string[] {
    const { days } = this.file;
    return (day ? [days.nameOf(day)] : days.names).map((name) => `${name} ${from + 1}-${to}`);
  }

  private rooms(): string[] {
    return this.all("Room", "Preferred_Room").map((room) => this.file.rooms.labelOf(room));
  }

  private person(isTeacher: boolean): Pick<Row, "teacher" | "class"> {
    const { teachers, classes } = this.file;
    return isTeacher
      ? { teacher: teachers.nameOf(this.needed("Teacher_Name", "Teacher")) }
      : { class: classes.nameOf(this.needed("Students")) };
  }

  private active(ids: readonly Xml[]): string[] {
    const { activities, inactive } = this.file;
    return ids.flatMap((id) => {
      const code = String(id.integer());
      if (!activities.has(code) && !inactive.has(code)) throw id.error(`There is no activity with the id ${code}.`);
      return activities.has(code) ? code : [];
    });
  }

  private codes(test: (activity: Activity) => boolean): string[] {
    return [...this.file.activities.values()].filter(test).map(({ code }) => code);
  }

  /** One activity by its id, or all that pass some filters. */
  private chosen(kind: string): Partial<Row> {
    if (/^Activity(Preferred|Ends)/.test(kind)) return { lessons: this.active([this.needed("Activity_Id")]) };
    const [teacher, group] = [this.optional("Teacher_Name"), this.optional("Students_Name")];
    const [subject, tag] = [
      this.optional("Subject_Name", "Subject"),
      this.optional("Activity_Tag_Name", "Activity_Tag"),
    ];
    const [length, part] = [this.optional("Duration")?.integer(-1), this.optional("Component_Number")?.integer()];
    const fits = ({ periods, component }: Activity): boolean =>
      (!length || length < 0 || periods === length) && (!part || component === part);
    return {
      teacher: teacher && this.file.teachers.nameOf(teacher),
      class: group && this.file.classes.nameOf(group),
      subject: subject && nameIn(subject),
      tag: tag && nameIn(tag),
      lessons: length || part ? this.codes(fits) : undefined,
    };
  }

  /** A home room is for the activities that have this teacher, or this class, and no other. */
  private home(isTeacher: boolean): Row {
    const { teacher, class: group } = this.person(isTeacher);
    const lessons = this.codes((activity) => {
      const names = isTeacher ? activity.teachers : activity.classes;
      return names.length === 1 && names[0] === (teacher ?? group);
    });
    return { measure: "homeRooms", lessons, rooms: this.rooms() };
  }

  private preferredTimes(kind: string): Row {
    const chosen = this.chosen(kind);
    if (kind.endsWith("Slots"))
      return { measure: "within", ...chosen, times: this.times("Preferred_Time_Slot", "Preferred_") };
    if (kind.endsWith("Times"))
      return { measure: "starts", ...chosen, times: this.times("Preferred_Starting_Time", "Preferred_Starting_") };
    const [day, hour] = [this.optional("Preferred_Day"), this.optional("Preferred_Hour")];
    const first = hour && this.file.hours.positionOf(hour);
    const times =
      day && hour
        ? [this.time(day, hour)]
        : this.hours(first ?? 0, first === undefined ? this.file.hours.names.length : first + 1, day);
    return { measure: "starts", ...chosen, times };
  }

  private listed(measure: Measure, limit?: string): Row[] {
    const lessons = this.active(this.all("Activity_Id"));
    const times = this.times("Selected_Time_Slot", "Selected_");
    const row = { measure, lessons, times, limit: limit === undefined ? undefined : this.needed(limit).integer() };
    // Whatever the weight, that part of it is a must.
    const isBackToBack = this.flag("Consecutive_If_Same_Day") && this.xml.child("Weight_Percentage").number() < 100;
    return isBackToBack ? [row, { measure: "backToBack", lessons, weight: 100 }] : [row];
  }

  private personal(kind: string): Row[] | undefined {
    const [, whose, tagged, rest] = /^(Teachers?|StudentsSet|Students)(ActivityTag)?(.*)$/.exec(kind) ?? [];
    const [measure, , limit] = PERSONAL.find(([, name]) => name === rest) ?? [];
    if (!measure || !limit || (tagged && measure === "leastPeriodsADay")) return undefined;
    const isTeacher = whose.startsWith("Teacher");
    const people: Partial<Row> = /^(Teachers|Students)$/.test(whose)
      ? { everyone: isTeacher ? "teachers" : "classes" }
      : this.person(isTeacher);
    const tag = tagged && nameIn(this.needed("Activity_Tag_Name", "Activity_Tag"));
    const row = { measure, ...people, tag, limit: this.needed(limit).integer() };
    const { hours, days } = this.file;
    if (rest.startsWith("Interval")) {
      const end = this.optional("Interval_End_Hour");
      return [
        {
          ...row,
          times: this.hours(
            hours.positionOf(this.needed("Interval_Start_Hour")),
            end ? hours.positionOf(end) : hours.names.length,
          ),
        },
      ];
    }
    const fillsDays = measure === "leastPeriodsADay" && !this.flag("Allow_Empty_Days", isTeacher);
    return fillsDays ? [row, { measure: "leastDays", ...people, limit: days.names.length }] : [row];
  }
}

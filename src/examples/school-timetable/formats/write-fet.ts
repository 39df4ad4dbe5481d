import type { Notify } from "../../../formats/source.ts";
import { isPersonal } from "../check.ts";
import { placedIn } from "../plan.ts";
import { chooser } from "../prepare.ts";
import { Pupils } from "../pupils.ts";
import { sentences } from "../rules.ts";
import type { Lesson, School } from "../school.ts";
import { type Constraint, MEASURES } from "../tables.ts";
import { maskOf, type Period } from "../week.ts";
import { OF_ACTIVITIES, OF_TWO, PERSONAL, RANKED_IDS } from "./fet-kinds.ts";
import { element, idsOf } from "./solution.ts";

const tag = (name: string, ...parts: readonly string[]): string => `<${name}>${parts.join("")}</${name}>\n`;
const named = (name: string, value: string, ...parts: readonly string[]): string =>
  tag(name, element("Name", value), ...parts);
const counted = (count: string, parts: readonly string[]): string =>
  element(`Number_of_${count}`, parts.length) + parts.join("");

/** A file that FET opens, with each planned lesson locked to its time and room, as in FET's own solved files. */
export function writeFet(school: School, notify: Notify): string {
  const ids = idsOf(school);
  const writer = new ConstraintWriter(school, ids, notify);
  const listed = (list: string, item: string, names: readonly string[]): string =>
    tag(list, ...[...new Set(names)].map((name) => named(item, name)));
  const pupils = new Pupils(school);
  const activities = school.lessons.map((lesson) => {
    const { subject, teachers, course, length } = lesson;
    return tag(
      "Activity",
      ...teachers.map(({ name }) => element("Teacher", name)),
      element("Subject", subject),
      ...course.tags.map((one) => element("Activity_Tag", one)),
      ...course.classes.map((one) => element("Students", one)),
      element("Duration", length) + element("Total_Duration", length),
      element("Id", ids.get(lesson) ?? "") + element("Activity_Group_Id", 0),
      element("Number_Of_Students", course.pupils ?? pupils.sizeOf(course.classes)),
    );
  });
  const rooms = school.rooms.map(({ name, building = "", seats = 30_000 }) =>
    named("Room", name, element("Building", building), element("Capacity", seats)),
  );
  const { off = [] } = school as { off?: readonly string[] };
  if (Object.keys(sentences).some((rule) => !off.includes(rule)))
    notify("The file has the lessons, days off, room types and Constraints. The rules of the Rules tab are not in it.");
  for (const { kind } of school.unknown) notify(`${kind} was not honoured, and is not in the file.`);
  const constraints = writer.all();
  const isOfRooms = (constraint: string): boolean => /^<Constraint\w*(Room|Building|Space)/.test(constraint);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<fet version="6.0.0">\n${[
    element("Mode", "Official"),
    element("Institution_Name", school.name),
    tag(
      "Days_List",
      counted(
        "Days",
        school.dayNames.map((name) => named("Day", name)),
      ),
    ),
    tag(
      "Hours_List",
      counted(
        "Hours",
        school.bells.map((name) => named("Hour", name)),
      ),
    ),
    listed(
      "Subjects_List",
      "Subject",
      school.courses.map(({ subject }) => subject),
    ),
    listed("Activity_Tags_List", "Activity_Tag", [
      ...school.courses.flatMap(({ tags }) => tags),
      ...school.constraints.flatMap((one) => one.tag ?? []),
    ]),
    listed(
      "Teachers_List",
      "Teacher",
      school.teachers.map(({ name }) => name),
    ),
    tag("Students_List", ...years(school, pupils)),
    tag("Activities_List", ...activities),
    listed(
      "Buildings_List",
      "Building",
      school.rooms.flatMap(({ building }) => building ?? []),
    ),
    tag("Rooms_List", ...rooms),
    tag("Time_Constraints_List", ...constraints.filter((one) => !isOfRooms(one))),
    tag("Space_Constraints_List", ...constraints.filter(isOfRooms)),
  ].join("")}</fet>\n`;
}

/** FET has three levels: years, their groups, and below those whatever is split no further. */
function years({ classes, groups }: School, pupils: Pupils): string[] {
  if (classes.length === 0) return groups.map(({ name }) => named("Year", name));
  const set = (level: string, name: string, parts: readonly string[] = []): string =>
    named(level, name, element("Number_of_Students", pupils.sizeOf([name])), ...parts);
  const inner = new Set(classes.flatMap(({ parts }) => parts));
  const subgroups = (name: string): string[] =>
    pupils.unitsOf(name).flatMap((unit) => (unit === name ? [] : set("Subgroup", unit)));
  return classes
    .filter((one) => !inner.has(one))
    .map(({ name, parts }) =>
      set(
        "Year",
        name,
        parts.map((part) => set("Group", part.name, subgroups(part.name))),
      ),
    );
}

class ConstraintWriter {
  private readonly chosenBy: (constraint: Constraint) => readonly Lesson[];

  constructor(
    private readonly school: School,
    private readonly ids: ReadonlyMap<Lesson, string>,
    private readonly notify: Notify,
  ) {
    this.chosenBy = chooser(school.lessons, new Pupils(school));
  }

  all(): string[] {
    const { school } = this;
    const lock = element("Permanently_Locked", false);
    return [
      constraint("BasicCompulsoryTime", 100),
      constraint("BasicCompulsorySpace", 100),
      ...school.teachers.flatMap(({ name, daysOff }) =>
        daysOff.length > 0 ? this.absence("Teacher", "Teacher", name, daysOff) : [],
      ),
      ...school.lessons.flatMap((lesson) => (lesson.course.roomType ? this.inRooms(lesson, lesson.rooms, 100) : [])),
      ...school.constraints.flatMap((one) => this.write(one) ?? this.leaveOut(one)),
      ...placedIn(school).flatMap((lesson) => {
        const { start, room } = lesson;
        const time = constraint(
          "ActivityPreferredStartingTime",
          100,
          this.id(lesson),
          this.when(start, "Preferred_"),
          lock,
        );
        return room === school.nowhere
          ? time
          : [time, constraint("ActivityPreferredRoom", 100, this.id(lesson), element("Room", room.name), lock)];
      }),
    ];
  }

  private leaveOut({ measure }: Constraint): [] {
    this.notify(`FET has no such constraint as one "${MEASURES[measure]}" here, so the file goes without it.`);
    return [];
  }

  private id(lesson: Lesson, name = "Activity_Id"): string {
    return element(name, this.ids.get(lesson) ?? "");
  }

  private when({ day, slot }: Period, prefix: string): string {
    return element(`${prefix}Day`, this.school.dayNames[day]) + element(`${prefix}Hour`, this.school.bells[slot]);
  }

  private periods(times: readonly string[]): Period[] {
    const mask = maskOf(this.school, times);
    return this.school.periods.filter(({ index }) => mask[index]);
  }

  private times(times: readonly string[], name: string, prefix = ""): string {
    return counted(
      `${name}s`,
      this.periods(times).map((period) => tag(name, this.when(period, prefix))),
    );
  }

  private absence(whose: string, field: string, name: string, times: readonly string[], weight = 100): string {
    return constraint(
      `${whose}NotAvailableTimes`,
      weight,
      element(field, name),
      this.times(times, "Not_Available_Time"),
    );
  }

  private inRooms(lesson: Lesson, rooms: School["rooms"], weight: number): string {
    if (rooms.length === 1)
      return constraint("ActivityPreferredRoom", weight, this.id(lesson), element("Room", rooms[0].name));
    return constraint(
      "ActivityPreferredRooms",
      weight,
      this.id(lesson),
      counted(
        "Preferred_Rooms",
        rooms.map(({ name }) => element("Preferred_Room", name)),
      ),
    );
  }

  private write(given: Constraint): string[] | undefined {
    const { measure, weight, times, rooms, limit = 0 } = given;
    const { teachers, groups, nowhere } = this.school;
    if (measure === "break") return [constraint("BreakTimes", 100, this.times(times, "Break_Time"))];
    if (measure === "unavailable") {
      const names = (whose: Constraint["everyone"], all: readonly { name: string }[], one?: string): string[] =>
        given.everyone === whose ? all.map(({ name }) => name) : one === undefined ? [] : [one];
      return [
        ...names("teachers", teachers, given.teacher).map((name) => this.absence("Teacher", "Teacher", name, times)),
        ...names("classes", groups, given.class).map((name) => this.absence("StudentsSet", "Students", name, times)),
        ...rooms.map(({ name }) => this.absence("Room", "Room", name, times, weight)),
      ];
    }
    if (isPersonal(measure)) return this.personal(given);
    const lessons = this.chosenBy(given);
    const each = (kind: string, part = ""): string[] =>
      lessons.map((lesson) => constraint(kind, weight, this.id(lesson), part));
    if (measure === "starts")
      return each(
        "ActivityPreferredStartingTimes",
        this.times(times, "Preferred_Starting_Time", "Preferred_Starting_"),
      );
    if (measure === "within")
      return each("ActivityPreferredTimeSlots", this.times(times, "Preferred_Time_Slot", "Preferred_"));
    if (measure === "endsTheDay") return each("ActivityEndsStudentsDay");
    if (measure === "rooms") return lessons.map((lesson) => this.inRooms(lesson, rooms, weight));
    // Besides the home rooms, a lesson can have only those that it asks for itself, and they count as home.
    if (measure === "homeRooms") {
      const asked = (lesson: Lesson): School["rooms"] => lesson.rooms.filter((room) => room !== nowhere);
      return lessons.flatMap((lesson) => (asked(lesson).length > 0 ? this.inRooms(lesson, asked(lesson), weight) : []));
    }
    if (lessons.length < 2 && measure !== "mostTimes") return [];
    const [, ranked] = OF_TWO.find(([one]) => one === measure) ?? [];
    if (ranked) {
      const fits = lessons.length === (measure === "inOneBlock" ? 3 : 2);
      return fits
        ? [constraint(ranked, weight, ...lessons.map((lesson, at) => this.id(lesson, RANKED_IDS[at])))]
        : undefined;
    }
    const members = counted(
      "Activities",
      lessons.map((lesson) => this.id(lesson)),
    );
    const backToBack = (isOn: boolean): string => element("Consecutive_If_Same_Day", isOn);
    if (measure === "backToBack")
      return weight === 100
        ? [constraint("MinDaysBetweenActivities", 0, backToBack(true), members, element("MinDays", 1))]
        : undefined;
    const [, kind, field] = OF_ACTIVITIES.find(([one]) => one === measure) ?? [];
    const option = measure === "daysApart" ? backToBack(false) : "";
    const selected = times.length > 0 ? this.times(times, "Selected_Time_Slot", "Selected_") : "";
    return kind ? [constraint(kind, weight, option, members, selected, field ? element(field, limit) : "")] : undefined;
  }

  private personal(given: Constraint): string[] | undefined {
    const { measure, weight, times, everyone, teacher, limit = 0 } = given;
    const { dayNames, bells } = this.school;
    const isTeacher = everyone === "teachers" || teacher !== undefined;
    const whose = isTeacher ? (everyone ? "Teachers" : "Teacher") : everyone ? "Students" : "StudentsSet";
    const field = !isTeacher ? "Students" : /Move/.test(measure) ? "Teacher" : "Teacher_Name";
    const who = everyone ? "" : element(field, teacher ?? given.class ?? "");
    if (measure === "leastDays" && !isTeacher) {
      const everyDay = [element("Minimum_Hours_Daily", 1), who, element("Allow_Empty_Days", false)];
      return limit === dayNames.length ? [constraint(`${whose}MinHoursDaily`, weight, ...everyDay)] : undefined;
    }
    const [, kind, number] = PERSONAL[times.length > 0 ? "findLast" : "find"](([one]) => one === measure) ?? [];
    const isTagged = given.tag !== undefined;
    if (!kind || !number || (isTagged && !/^MaxHours/.test(kind)) || (isTeacher && measure === "mostLateStarts"))
      return undefined;
    const periods = this.periods(times);
    const [from, to] = [periods[0]?.slot, periods.at(-1)?.slot ?? 0];
    if (times.length > 0 && (measure !== "mostDays" || periods.length !== dayNames.length * (to - from + 1)))
      return undefined;
    const parts = [
      who,
      isTagged ? element(isTeacher ? "Activity_Tag_Name" : "Activity_Tag", given.tag ?? "") : "",
      times.length > 0
        ? element("Interval_Start_Hour", bells[from]) + element("Interval_End_Hour", bells[to + 1] ?? "")
        : "",
      element(number, limit),
      measure === "leastPeriodsADay" ? element("Allow_Empty_Days", true) : "",
      measure === "leastRest" ? element("Circular", false) : "",
    ];
    return [constraint(`${whose}${isTagged ? "ActivityTag" : ""}${kind}`, weight, ...parts)];
  }
}

const constraint = (kind: string, weight: number, ...parts: readonly string[]): string =>
  tag(`Constraint${kind}`, element("Weight_Percentage", weight), ...parts);

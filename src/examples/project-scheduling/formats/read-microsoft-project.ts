import type { Notify, Source } from "../../../formats/source.ts";
import { Xml } from "../../../formats/xml.ts";
import { addDays } from "../../../planner/index.ts";
import { WEEKDAYS } from "../../shared/working-week.ts";
import { Clock } from "../clock.ts";
import { CONSTRAINTS, LINK_TYPES, Omissions, OWN_ID } from "./microsoft-project.ts";
import type { Input } from "./psplib.ts";
import {
  calendarsOf,
  dateIn,
  isSet,
  itemsIn,
  numberIn,
  STANDARD,
  textIn,
  type Working,
  weekOf,
} from "./read-microsoft-calendars.ts";

type Rows<Name extends "resources" | "absences" | "projects" | "tasks"> = NonNullable<Input[Name]>[number][];

/** A row of the outline. A summary has the tasks below it as `leaves`, and any other task itself. */
interface Entry {
  readonly xml: Xml;
  readonly id: string;
  readonly name: string;
  readonly level: number;
  readonly summaries: readonly Entry[];
  readonly leaves: Entry[];
}

/** Formats of a duration or a lag that count closed time too, and those that are a share of the predecessor. */
const ELAPSED = [4, 6, 8, 10, 12, 20, 36, 38, 40, 42, 44, 52];
const PERCENT = [19, 20, 51, 52];
const [MINUTES_A_DAY, MOST_YEARS] = [1440, 20];

/** Reads as much of Microsoft Project's XML as the tables hold, with its dates as the plan. */
export function readMicrosoftProject(source: Source, notify?: Notify): Input {
  const reader = new ProjectReader(Xml.parse(source, "Project"));
  const input = reader.read();
  reader.omissions.tell(`${source.name}: These were left out or simplified:`, notify);
  return input;
}

class ProjectReader {
  readonly omissions = new Omissions();
  private readonly calendarOf: ReturnType<typeof calendarsOf>;
  private readonly working: Working;
  private readonly entries = new Map<string | undefined, Entry>();
  private readonly start: string;
  /** The minutes of a working day. */
  private readonly day: number;
  private readonly absences: Rows<"absences"> = [];

  constructor(private readonly project: Xml) {
    this.calendarOf = calendarsOf(project, this.omissions);
    this.working = this.calendarOf(textIn(project, "CalendarUID")) ?? STANDARD;
    this.outline();
    const starts = [...this.entries.values()].flatMap(({ xml }) => dateIn(xml, "Start") ?? []).sort();
    const start = dateIn(project, "StartDate") ?? starts[0];
    if (!start) throw project.error("The project has no <StartDate>, and no task with a <Start>. Give it one.");
    this.start = start.slice(0, 10);
    try {
      this.day = new Clock(this.start, weekOf(this.working), [], []).day;
    } catch {
      throw project.error("The project's calendar has no working hours that can be read. Check its <WorkingTimes>.");
    }
  }

  read(): Input {
    const { project, working } = this;
    if (textIn(project, "ScheduleFromStart") === "0") this.omissions.add("scheduling back from the finish");
    for (let calendar: Working | undefined = working; calendar; calendar = calendar.base)
      this.absences.push(...calendar.off.filter(this.isNear));
    const resources = this.resources();
    const needs = this.needs(resources);
    const all = [...this.entries.values()];
    const leaves = all.filter((entry) => entry.leaves[0] === entry);
    const tops = all.filter(
      (entry) => entry.summaries.length === 0 && entry.leaves.length > 0 && entry.leaves[0] !== entry,
    );
    const projects = new Map(
      tops.map((top) => [
        top,
        tops.some((other) => other !== top && other.name === top.name) ? `${top.id} ${top.name}` : top.name,
      ]),
    );
    const plan = leaves.flatMap(({ id, xml }) =>
      dateIn(xml, "Start") ? [{ task: id, start: dateIn(xml, "Start") }] : [],
    );
    return {
      ...((textIn(project, "Title") ?? textIn(project, "Name")) && {
        name: textIn(project, "Title") ?? textIn(project, "Name"),
      }),
      start: this.start,
      now: dateIn(project, "StatusDate"),
      week: weekOf(working),
      projects: [...projects].map(([{ xml }, name]) => ({ name, due: dateIn(xml, "Deadline")?.slice(0, 10) })),
      resources: [...resources.values()],
      tasks: leaves.map((entry) => ({
        ...this.task(entry),
        project: projects.get(entry.summaries[0]),
        needs: needs.get(entry)?.join(", "),
      })),
      absences: this.absences,
      ...{ plan },
    };
  }

  private isNear = ({ from, to }: { from: string; to: string }): boolean =>
    to >= addDays(this.start, -366) && from <= addDays(this.start, 366 * MOST_YEARS);

  private outline(): void {
    let above: Entry[] = [];
    for (const xml of itemsIn(this.project, "Tasks", "Task")) {
      const level = numberIn(xml, "OutlineLevel") ?? 1;
      const uid = xml.child("UID").text();
      if (isSet(xml, "IsNull") || level === 0) continue;
      const own = xml.children("ExtendedAttribute").find((each) => textIn(each, "FieldID") === OWN_ID.field);
      const [id, name] = [
        (this.hasOwnIds && textIn(own, "Value")) || (textIn(xml, "ID") ?? uid),
        textIn(xml, "Name") ?? "Unnamed",
      ];
      if (textIn(xml, "Active") === "0") {
        this.omissions.add("inactive tasks", name);
        continue;
      }
      if (this.entries.has(uid)) throw xml.error(`A second task has the UID ${uid}. Give it another.`);
      above = above.filter((summary) => summary.level < level);
      const entry: Entry = { xml, id, name, level, summaries: above, leaves: [] };
      this.entries.set(uid, entry);
      if (isSet(xml, "Summary")) above = [...above, entry];
      else for (const holder of [...above, entry]) holder.leaves.push(entry);
      if (isSet(xml, "Summary") && entry.summaries.length > 0)
        this.omissions.add("inner summary tasks, whose links go to their tasks", name);
    }
  }

  private get hasOwnIds(): boolean {
    return itemsIn(this.project, "ExtendedAttributes", "ExtendedAttribute").some(
      (each) => textIn(each, "Alias") === OWN_ID.alias,
    );
  }

  private resources(): Map<string | undefined, Rows<"resources">[number]> {
    const resources = new Map<string | undefined, Rows<"resources">[number]>();
    const taken = new Set<string>();
    for (const xml of itemsIn(this.project, "Resources", "Resource")) {
      // Brackets have a meaning in a task's list of resources.
      const given = textIn(xml, "Name")
        ?.replace(/[[\]\s]+/g, " ")
        .replace(/^(\d+) ?[x×] /, "$1-")
        .trim();
      if (!given || isSet(xml, "IsNull")) continue;
      if (textIn(xml, "Type") === "0" || textIn(xml, "Type") === "2" || isSet(xml, "IsCostResource")) {
        this.omissions.add("material and cost resources", given);
        continue;
      }
      const name = taken.has(given.toLowerCase()) ? `${given} (${textIn(xml, "UID")})` : given;
      taken.add(name.toLowerCase());
      if (numberIn(xml, "StandardRate")) this.omissions.add("rates of pay", name);
      const capacity = numberIn(xml, "MaxUnits") ?? 1;
      this.availability(xml, name, capacity);
      resources.set(textIn(xml, "UID"), { name, capacity, days: this.daysOf(xml, name) });
    }
    return resources;
  }

  private daysOf(xml: Xml, name: string): string | undefined {
    const { working } = this;
    const own = this.calendarOf(textIn(xml, "CalendarUID")) ?? working;
    for (let calendar: Working | undefined = own; calendar && calendar !== working; calendar = calendar.base)
      this.absences.push(...calendar.off.filter(this.isNear).map((off) => ({ ...off, resources: [name] })));
    if (own.days.some((hours, day) => hours && hours !== working.days[day]))
      this.omissions.add("a resource's own hours of the day", name);
    const works = (day: number): boolean => Boolean(own.days[day] && working.days[day]);
    return working.days.every((hours, day) => !hours || works(day))
      ? undefined
      : WEEKDAYS.filter((_, day) => works(day)).join(", ") || undefined;
  }

  /** Between its periods, a resource is not there at all. */
  private availability(xml: Xml, name: string, usual: number): void {
    const last = addDays(this.start, 366 * MOST_YEARS);
    let open = this.start;
    const periods = itemsIn(xml, "AvailabilityPeriods", "AvailabilityPeriod");
    for (const period of periods) {
      const [first = open, until = last] = ["AvailableFrom", "AvailableTo"].map((tag) =>
        dateIn(period, tag)?.slice(0, 10),
      );
      const [from, to] = [[first, open].sort()[1], [until, last].sort()[0]];
      const capacity = numberIn(period, "AvailableUnits") ?? usual;
      if (from > to) continue;
      if (from > open) this.absences.push({ resources: [name], from: open, to: addDays(from, -1) });
      if (capacity !== usual) this.absences.push({ resources: [name], from, to, capacity });
      open = addDays(to, 1);
    }
    if (periods.length > 0 && open <= last) this.omissions.add("the day on which a resource leaves", name);
  }

  private needs(resources: ReturnType<ProjectReader["resources"]>): Map<Entry, string[]> {
    const needs = new Map<Entry, string[]>();
    for (const xml of itemsIn(this.project, "Assignments", "Assignment")) {
      const [entry, resource] = [this.entries.get(textIn(xml, "TaskUID")), resources.get(textIn(xml, "ResourceUID"))];
      if (!entry || !resource) continue;
      const wanted = Math.round((numberIn(xml, "Units") ?? 1) * 1e4) / 1e4;
      const units = Math.min(wanted, Number(resource.capacity));
      if (entry.leaves[0] !== entry) this.omissions.add("resources of summary tasks", entry.name);
      if (units < wanted)
        this.omissions.add("assignments above a resource's maximum, which were cut to it", entry.name);
      if (numberIn(xml, "WorkContour") || numberIn(xml, "Delay"))
        this.omissions.add("uneven work within a task", entry.name);
      needs.set(entry, [...(needs.get(entry) ?? []), units === 1 ? resource.name : `${resource.name}[${units}]`]);
    }
    return needs;
  }

  private task(entry: Entry): Rows<"tasks">[number] {
    const { xml, id, name, summaries } = entry;
    const [constraint, date] = [numberIn(xml, "ConstraintType") ?? CONSTRAINTS.soon, dateIn(xml, "ConstraintDate")];
    const dateFor = (...kinds: number[]): string | undefined => (kinds.includes(constraint) ? date : undefined);
    if (constraint === CONSTRAINTS.late) this.omissions.add("as late as possible", name);
    if (dateFor(CONSTRAINTS.startBy, CONSTRAINTS.finishFrom))
      this.omissions.add("latest starts and earliest finishes", name);
    if (dateFor(CONSTRAINTS.finishOn)) this.omissions.add("fixed finishes, which became deadlines", name);
    if ((this.calendarOf(textIn(xml, "CalendarUID")) ?? this.working) !== this.working)
      this.omissions.add("tasks' own calendars", name);
    const deadlines = [
      dateFor(CONSTRAINTS.finishOn, CONSTRAINTS.finishBy),
      ...[entry, ...summaries.slice(1)].map((each) => dateIn(each.xml, "Deadline")),
    ];
    const earliest = [entry, ...summaries].map((each) =>
      numberIn(each.xml, "ConstraintType") === CONSTRAINTS.startFrom ? dateIn(each.xml, "ConstraintDate") : undefined,
    );
    const [fixed, notes] = [dateIn(xml, "ActualStart") ?? dateFor(CONSTRAINTS.startOn), textIn(xml, "Notes")];
    return {
      id,
      name,
      duration: this.inWords(this.minutesOf(entry)),
      after: [...new Set([entry, ...summaries].flatMap((each) => this.links(each)))].join(", ") || undefined,
      // Costs are in hundredths.
      cost: (numberIn(xml, "FixedCost") ?? 0) / 100 || undefined,
      earliest: earliest.filter(Boolean).sort().at(-1)?.slice(0, 10),
      deadline: deadlines.sort()[0]?.slice(0, 10),
      fixed,
      finished: fixed && dateIn(xml, "ActualFinish"),
      extra: notes ? { Notes: notes } : undefined,
    };
  }

  private minutesOf({ xml, name }: Entry): number {
    const text = textIn(xml, "Duration") ?? "PT0H";
    const [found, hours = 0, minutes = 0] = /^PT(?:([\d.]+)H)?(?:([\d.]+)M)?(?:[\d.]+S)?$/.exec(text) ?? [];
    if (!found) throw xml.child("Duration").error("<Duration> should be working time such as PT16H0M0S.");
    return this.asWorked(Number(hours) * 60 + Number(minutes), numberIn(xml, "DurationFormat"), name);
  }

  private asWorked(minutes: number, format: number | undefined, name: string): number {
    if (minutes === 0 || !ELAPSED.includes(format ?? 0)) return Math.round(minutes);
    this.omissions.add("elapsed days, which became working days", name);
    return Math.round((minutes / MINUTES_A_DAY) * this.day);
  }

  private links({ xml, name }: Entry): string[] {
    return xml.children("PredecessorLink").flatMap((link) => {
      const before = this.entries.get(textIn(link, "PredecessorUID"));
      if (!before || isSet(link, "CrossProject")) {
        this.omissions.add("links to tasks that are not in the plan", name);
        return [];
      }
      const type = LINK_TYPES[link.optionalChild("Type")?.integer(0, 3) ?? 1];
      const [given = 0, format] = [numberIn(link, "LinkLag"), numberIn(link, "LagFormat")];
      // A lag is in tenths of a minute, or in percent.
      const lag = PERCENT.includes(format ?? 0)
        ? Math.round((given * this.minutesOf(before)) / 100)
        : this.asWorked(given / 10, format, name);
      const ending = lag === 0 ? type.replace("FS", "") : `${type}${lag > 0 ? "+" : "-"}${this.inWords(Math.abs(lag))}`;
      // A summary starts with its first task, which no link to all of them can say.
      if (type[0] === "S" && before.leaves.length > 1)
        this.omissions.add("links from a summary's start, which lead from its first task", name);
      return before.leaves.slice(0, type[0] === "S" ? 1 : undefined).map(({ id }) => id + ending);
    });
  }

  private inWords(minutes: number): string {
    return minutes % this.day === 0
      ? `${minutes / this.day}d`
      : minutes % 15 === 0
        ? `${minutes / 60}h`
        : `${minutes}m`;
  }
}

import type { Notify } from "../../../formats/source.ts";
import { escapeXml } from "../../../formats/xml.ts";
import { addDays } from "../../../planner/index.ts";
import { DAY, gapsIn, lengthOf, localOf, readDays } from "../../shared/working-week.ts";
import { nameOf } from "../network.ts";
import { Outcome } from "../outcome.ts";
import type { Programme, Project, Resource, Task } from "../tables.ts";
import { CONSTRAINTS, LINK_TYPES, Omissions, OWN_ID } from "./microsoft-project.ts";

/** An element's children by their tags, in the order that the schema asks for. A list repeats its tag. */
interface Content {
  readonly [tag: string]: string | number | boolean | undefined | Content | readonly Content[];
}

/** The first and the last day that Microsoft Project knows. */
const [EVER, FOR_EVER] = ["1984-01-01", "2049-12-31"];
const IN_DAYS = 7;

function xmlOf(content: Content, indent: string): string {
  const lines = Object.entries(content).flatMap(([tag, value]) =>
    [value ?? []].flat().map((each) => {
      const inside =
        typeof each === "object"
          ? `\n${xmlOf(each, `${indent}  `)}${indent}`
          : escapeXml(String(typeof each === "boolean" ? Number(each) : each));
      return `${indent}<${tag}>${inside}</${tag}>\n`;
    }),
  );
  return lines.join("");
}

const stamp = (local: string | undefined, time = "00:00"): string | undefined =>
  local && `${local.length > 10 ? local : `${local}T${time}`}:00`;
const lengthAs = (minutes: number): string => `PT${Math.floor(minutes / 60)}H${Math.round(minutes % 60)}M0S`;
const dayType = (day: number): number => ((day + 1) % 7) + 1;

/** Microsoft Project's XML. Planned tasks are scheduled manually there, so that they keep their dates. */
export function writeMicrosoftProject(plan: Programme, notify?: Notify): string {
  const writer = new ProjectWriter(plan);
  const body = xmlOf(writer.project(), "  ");
  writer.omissions.tell("Microsoft Project's XML does not hold these:", notify);
  return `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<Project xmlns="http://schemas.microsoft.com/project">\n${body}</Project>\n`;
}

class ProjectWriter extends Outcome {
  readonly omissions = new Omissions();
  /** The row of each task and project. */
  private readonly rows = new Map<Task | Project, number>();

  project(): Content {
    const { programme: plan, clock, omissions, rows } = this;
    const within = (project?: Project): Task[] => plan.tasks.filter((task) => task.project === project);
    const used = plan.projects.filter((project) => within(project).length > 0);
    for (const row of [...within(), ...used.flatMap((project) => [project, ...within(project)])])
      rows.set(row, rows.size + 1);
    for (const { task } of plan.ways) omissions.add("the ways to do a task that were not chosen", nameOf(task));
    for (const { name, kind } of plan.resources) if (kind === "budget") omissions.add("budgets", name);
    for (const { name, priority } of plan.projects) if (priority !== 1) omissions.add("projects' priorities", name);
    const resources = [...this.uses.keys()];
    const assignments = plan.tasks.flatMap((task) =>
      this.way(task).needs.map(([resource, amount]) => ({ task, resource, amount })),
    );
    return {
      SaveVersion: 14,
      Title: plan.name || undefined,
      ScheduleFromStart: true,
      StartDate: stamp(clock.local(clock.at(plan.start), "start")),
      CalendarUID: 1,
      MinutesPerDay: clock.day,
      MinutesPerWeek: lengthOf(clock.week),
      StatusDate: stamp(plan.now),
      ExtendedAttributes: { ExtendedAttribute: { FieldID: OWN_ID.field, FieldName: OWN_ID.name, Alias: OWN_ID.alias } },
      Calendars: { Calendar: [this.standard(), ...resources.map((resource, at) => this.calendar(resource, at + 2))] },
      Tasks: {
        Task: [...rows.keys()].map((row) => ("duration" in row ? this.task(row) : this.summary(row, within(row)))),
      },
      Resources: { Resource: resources.map((resource, at) => this.resource(resource, at + 1)) },
      Assignments: {
        Assignment: assignments.map(({ task, resource, amount }, at) => {
          const [{ Start, Finish }, work] = [this.dates([task]), lengthAs(amount * this.way(task).ticks * clock.tick)];
          return {
            UID: at + 1,
            TaskUID: rows.get(task),
            ResourceUID: resources.indexOf(resource) + 1,
            Finish,
            RemainingWork: work,
            Start,
            Units: amount,
            Work: work,
          };
        }),
      },
    };
  }

  private standard(): Content {
    const closed = gapsIn(this.clock.week, 0, 7 * DAY);
    const WeekDay = [6, 0, 1, 2, 3, 4, 5].map((day) => {
      const times = gapsIn(closed, day * DAY, (day + 1) * DAY).map((span) =>
        span.map((time) => `${localOf(time).slice(11)}:00`),
      );
      const WorkingTime = times.map(([FromTime, ToTime]) => ({ FromTime, ToTime }));
      return {
        DayType: dayType(day),
        DayWorking: times.length > 0,
        WorkingTimes: times.length > 0 ? { WorkingTime } : undefined,
      };
    });
    return {
      UID: 1,
      Name: "Standard",
      IsBaseCalendar: true,
      BaseCalendarUID: -1,
      WeekDays: { WeekDay },
      Exceptions: this.exceptions(),
    };
  }

  private calendar(resource: Resource, UID: number): Content {
    const off = [6, 0, 1, 2, 3, 4, 5].filter((day) => resource.days && !readDays(resource.days).includes(day));
    const WeekDays =
      off.length > 0 ? { WeekDay: off.map((day) => ({ DayType: dayType(day), DayWorking: false })) } : undefined;
    return {
      UID,
      Name: resource.name,
      IsBaseCalendar: false,
      BaseCalendarUID: 1,
      WeekDays,
      Exceptions: this.exceptions(resource),
    };
  }

  private exceptions(resource?: Resource): Content | undefined {
    const own = this.programme.absences.filter(({ resources, capacity }) =>
      resource ? resources.includes(resource) && capacity === 0 : resources.length === 0,
    );
    const Exception = own.map(({ from, to = from, reason }) => ({
      EnteredByOccurrences: false,
      TimePeriod: { FromDate: stamp(from), ToDate: stamp(to, "23:59") },
      Occurrences: 1,
      Name: reason,
      Type: 1,
      DayWorking: false,
    }));
    return own.length > 0 ? { Exception } : undefined;
  }

  private resource(resource: Resource, UID: number): Content {
    const steps = this.capacityOf(resource);
    const dayOf = (tick: number): string => this.clock.local(tick, "start").slice(0, 10);
    const AvailabilityPeriod = steps.map(([from, capacity], at) => ({
      AvailableFrom: stamp(at === 0 ? EVER : dayOf(from)),
      AvailableTo: stamp(at + 1 < steps.length ? addDays(dayOf(steps[at + 1][0]), -1) : FOR_EVER, "23:59"),
      AvailableUnits: capacity,
    }));
    const AvailabilityPeriods = steps.length > 1 ? { AvailabilityPeriod } : undefined;
    return {
      UID,
      ID: UID,
      Name: resource.name,
      Type: 1,
      MaxUnits: resource.capacity,
      CalendarUID: UID + 1,
      AvailabilityPeriods,
    };
  }

  private dates(tasks: readonly Task[]): { Start?: string; Finish?: string } {
    const spans = tasks.map((task) => this.spans.get(task) ?? [Number.NaN, Number.NaN]);
    const [start, end] = spans.reduce(([from, to], span) => [Math.min(from, span[0]), Math.max(to, span[1])]);
    if (Number.isNaN(start)) return {};
    return {
      Start: stamp(this.clock.local(start, start === end ? "end" : "start")),
      Finish: stamp(this.clock.local(end, "end")),
    };
  }

  private summary(project: Project, tasks: readonly Task[]): Content {
    const row = this.rows.get(project);
    return {
      UID: row,
      ID: row,
      Name: project.name,
      OutlineLevel: 1,
      ...this.dates(tasks),
      Summary: true,
      Deadline: stamp(project.due, "23:59"),
    };
  }

  private task(task: Task): Content {
    const { clock, rows } = this;
    const { name, project, fixed, finished, earliest, deadline, extra } = task;
    const [{ ticks, cost }, { Start, Finish }] = [this.way(task), this.dates([task])];
    const Duration = lengthAs(ticks * clock.tick);
    return {
      UID: rows.get(task),
      ID: rows.get(task),
      Name: name,
      Active: true,
      Manual: Start !== undefined,
      Type: 1,
      OutlineLevel: project ? 2 : 1,
      Start,
      Finish,
      Duration,
      ...(Start && { ManualStart: Start, ManualFinish: Finish, ManualDuration: Duration }),
      DurationFormat: IN_DAYS,
      Milestone: ticks === 0,
      Summary: false,
      FixedCost: Math.round(cost * 100),
      PercentComplete: finished ? 100 : 0,
      ...(finished && { ActualStart: Start, ActualFinish: Finish, ActualDuration: Duration }),
      RemainingDuration: finished ? lengthAs(0) : Duration,
      ConstraintType: fixed ? CONSTRAINTS.startOn : earliest ? CONSTRAINTS.startFrom : CONSTRAINTS.soon,
      ConstraintDate: fixed ? Start : stamp(earliest),
      Deadline: stamp(deadline, "23:59"),
      Notes:
        Object.entries(extra ?? {})
          .map(([title, value]) => (title === "Notes" ? value : `${title}: ${value}`))
          .join("\n") || undefined,
      PredecessorLink: this.before({ ...task, finished: undefined }).map((link) => ({
        PredecessorUID: rows.get(link.task),
        Type: LINK_TYPES.indexOf(link.type),
        LinkLag: 10 * link.lag * clock.tick,
        LagFormat: IN_DAYS,
      })),
      ExtendedAttribute: { FieldID: OWN_ID.field, Value: task.id },
    };
  }
}

import { timeline } from "../../planner/index.ts";
import type { Presentation } from "../../planner/views/view.ts";
import { localOf, merged, type Span } from "../shared/working-week.ts";
import { USUAL } from "./network.ts";
import { Outcome } from "./outcome.ts";
import { lengthInWords } from "./rules.ts";
import type { Programme, Task } from "./tables.ts";

/** Time off is drawn for so many working days beyond the plan. */
const DAYS_BEYOND = 60;

const asDates = (spans: readonly Span[]): [string, string][] => spans.map(([from, to]) => [localOf(from), localOf(to)]);

export const presentation: Presentation<Programme> = {
  about: [
    "Each task starts after its predecessors, and the tasks at any time need no more people or equipment than there are. A task pauses on the days that one of its resources is away, and may have several ways to be done.",
    "The aim is to finish early, and each project when it is due. Costs count working days, or hours where tasks are that short. Where ways differ in cost, they count money.",
  ],
  credits:
    "The sample projects are generated. The catalogue has instances of PSPLIB, by Kolisch and Sprecher. Their unit of time is taken as a working day.",
  costName: "Cost",
  views(plan) {
    const outcome = new Outcome(plan);
    const { clock } = outcome;
    const closed = clock.closed(outcome.last + (DAYS_BEYOND * clock.day) / clock.tick);
    const shut = asDates(closed);
    const finishes = new Map(plan.projects.map((project) => [project, outcome.finishOf(project)]));
    const needsOf = (task: Task): string =>
      outcome
        .way(task)
        .needs.map(([{ name }, amount]) => (amount === 1 ? name : `${amount} × ${name}`))
        .join(", ");
    const bars = {
      of: "tasks",
      start: "start",
      end: (task: Task) => outcome.spans.get(task)?.[1],
      time: clock.shown,
      label: "name",
      color: (task: Task) =>
        plan.projects.length > 1 ? task.project : (outcome.way(task).needs[0]?.[0] ?? "No resource"),
      details(task: Task) {
        const { name, ticks } = outcome.way(task);
        return [
          ticks > 0 && lengthInWords(clock, ticks),
          needsOf(task),
          name !== USUAL && name,
          task.finished && "Done",
        ];
      },
      late(task: Task) {
        const end = outcome.spans.get(task)?.[1];
        const due = task.project && end === finishes.get(task.project) ? task.project.due : undefined;
        const late = Math.max(outcome.lateBy(end, task.deadline), outcome.lateBy(end, due));
        return late > 0 && `${lengthInWords(clock, late)} late`;
      },
    } as const;
    const byResource = timeline<Programme, "tasks", "resources">({
      ...bars,
      rows: "resources",
      row: (task) => outcome.way(task).needs.map(([resource]) => resource),
      amount: (task, resource) => outcome.way(task).needs.find(([of]) => of === resource)?.[1] ?? 0,
      capacity: (resource) => (resource.kind === "budget" ? undefined : outcome.capacityOf(resource)),
      note: (resource) =>
        resource.kind === "budget"
          ? `${resource.capacity} in total`
          : `Peak ${outcome.loadOf(resource).peak} of ${resource.capacity}`,
      closed: (resource) =>
        asDates(merged([...closed, ...outcome.daysOff(resource).filter(([from]) => from < (closed.at(-1)?.[1] ?? 0))])),
    });
    const byProject = timeline<Programme, "tasks", "projects">({
      ...bars,
      rows: "projects",
      row: "project",
      due: "due",
      closed: () => shut,
    });
    return [
      timeline<Programme, "tasks">({
        ...bars,
        title: "Tasks",
        label: needsOf,
        due: "deadline",
        closed: () => shut,
      }),
      ...(outcome.uses.size > 0 ? [byResource] : []),
      ...(plan.projects.length > 1 ? [byProject] : []),
    ];
  },
};

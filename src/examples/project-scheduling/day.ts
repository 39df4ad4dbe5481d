import type { Duty, Handout, Shown, Summary } from "../../planner/index.ts";
import { nameOf, USUAL } from "./network.ts";
import { Outcome } from "./outcome.ts";
import { lengthInWords } from "./rules.ts";
import type { Programme, Task } from "./tables.ts";

export function summary(plan: Programme): Summary {
  const outcome = new Outcome(plan);
  const { clock } = outcome;
  const against = (end: number | undefined, due?: string): Shown => {
    const late = outcome.lateBy(end, due);
    return end === undefined
      ? undefined
      : { value: clock.shown(end, "end"), warning: late > 0 ? `${lengthInWords(clock, late)} late` : undefined };
  };
  const finish = outcome.finishOf();
  const ways = [...outcome.spans.keys()].map((task) => outcome.way(task));
  const cost = ways.reduce((sum, way) => sum + way.cost, 0);
  const projects = plan.projects.map((project) => ({
    Project: project.name,
    Due: project.due,
    Finish: against(outcome.finishOf(project), project.due),
  }));
  const deadlines = plan.tasks
    .filter(({ deadline }) => deadline)
    .map((task) => ({
      Task: nameOf(task),
      Deadline: task.deadline,
      Finish: against(outcome.spans.get(task)?.[1], task.deadline),
    }));
  const resources = [...outcome.uses.keys()].map((resource) => {
    const { peak, mean } = outcome.loadOf(resource);
    return { Resource: resource.name, Capacity: resource.capacity, "Peak load": peak, "Mean load": mean };
  });
  const budgets = plan.resources
    .filter(({ kind }) => kind === "budget")
    .map((budget) => {
      const used = ways
        .flatMap(({ spends }) => spends)
        .reduce((sum, [of, amount]) => sum + (of === budget ? amount : 0), 0);
      return {
        Budget: budget.name,
        Available: budget.capacity,
        Used: { value: used, warning: used > budget.capacity ? "Overspent" : undefined },
      };
    });
  return {
    figures: {
      Finish: against(finish),
      Length: finish && lengthInWords(clock, finish),
      ...(cost > 0 && { Cost: cost }),
    },
    tables: Object.entries({ Projects: projects, Deadlines: deadlines, Resources: resources, Budgets: budgets })
      .filter(([, rows]) => rows.length > 0)
      .map(([title, rows]) => ({ title, rows })),
  };
}

/** A work list for each person, crew or piece of equipment, and one of the tasks that name none. */
export function handouts(plan: Programme): Handout[] {
  const outcome = new Outcome(plan);
  const dutyOf = (task: Task, amount?: number): Duty => {
    const [start, end] = outcome.datesOf(task) ?? [];
    const { name: way } = outcome.way(task);
    const title = way === USUAL ? nameOf(task) : `${nameOf(task)} (${way})`;
    const after = outcome
      .before(task)
      .map((link) => nameOf(link.task))
      .join(", ");
    const cells = {
      Start: start,
      Finish: end,
      Task: title,
      ...(task.project && { Project: task.project.name }),
      Needed: amount,
      After: after,
      ...task.extra,
    };
    return { id: task.id, title, start, end, cells };
  };
  const others = [...outcome.spans.keys()].filter((task) => !task.finished && outcome.way(task).needs.length === 0);
  return [
    ...[...outcome.uses].map(([{ name }, uses]) => ({
      name,
      zone: plan.zone,
      duties: uses.map(([task, amount]) => dutyOf(task, amount)),
    })),
    ...(others.length > 0
      ? [{ name: "Milestones and other tasks", zone: plan.zone, duties: others.map((task) => dutyOf(task)) }]
      : []),
  ];
}

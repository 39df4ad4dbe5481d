import { type ModelBuilder, type Schedule, soft } from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import type { RuleSentence, Strength } from "../../planner/index.ts";
import { dateInWords } from "../shared/working-week.ts";
import type { Clock } from "./clock.ts";
import { Network, nameOf } from "./network.ts";
import type { Programme, Project, Task } from "./tables.ts";

export const rules: Record<string, RuleSentence> = {
  precedence: { says: "A task waits for its predecessors.", is: "must", may: ["must"] },
  "resource-capacity": {
    says: "The tasks at any time need no more people or equipment than there are.",
    is: "must",
    may: ["must", "off"],
  },
  release: { says: "No task starts before its earliest start, or before now.", is: "must", may: ["must"] },
  calendar: { says: "No task starts while one of its resources is away.", is: "must", may: ["must"] },
  budget: { says: "What is limited in total is not overspent.", is: "must", may: ["must"] },
  deadline: { says: "Every task is done by its deadline.", is: "must", covers: ["deadline", "missed-deadline"] },
  delay: { says: "Each project is done when it is due.", is: "prefer" },
  makespan: { says: "All the work is done as early as possible.", is: "prefer", may: ["prefer", "off"] },
  cost: {
    says: "Tasks are done in cheap ways, unless a working day is won for less than {dayWorth}.",
    is: "prefer",
    may: ["prefer", "off"],
  },
  "even-load": { says: "The load on each resource is even.", is: "off", may: ["prefer", "off"] },
};

export const lengthInWords = ({ tick, day }: Clock, ticks: number): string =>
  ticks * tick >= day ? plural((ticks * tick) / day, "working day") : plural((ticks * tick) / 60, "working hour");

const hasCosts = ({ ways }: Programme): boolean => ways.some(({ task, cost = 0 }) => cost !== (task.cost ?? 0));

/** Time counts in money where there is any, or where an even load needs finer steps than whole ticks. */
function worthOfTick({ programme, clock }: Network): number {
  const isEven = (programme as { prefer?: string[] }).prefer?.includes("even-load");
  return hasCosts(programme) || isEven ? Math.ceil((programme.dayWorth * clock.tick) / clock.day) : 1;
}

/** A change to a published plan has to win a fifth of a day, or one tick. */
export function changeWeight(programme: Programme): number {
  const network = new Network(programme);
  return Math.ceil((worthOfTick(network) * network.clock.day) / network.clock.tick / 5);
}

export const deadlineOf = (clock: Clock, { deadline, finished }: Task): number | undefined =>
  deadline && !finished ? clock.after(deadline) : undefined;

/** The schedule brings the musts. Being late counts three times as much as ending later. */
export function addRules(
  model: ModelBuilder<Programme>,
  { tasks, earliestEnd }: Schedule<Task>,
  network: Network,
  strength: (rule: string) => Strength,
): void {
  const { programme, clock } = network;
  const worth = worthOfTick(network);

  model.rule(
    "makespan",
    model
      .each(tasks)
      .groupBy()
      .max("last", "end")
      .penalize(soft(worth), "last")
      .explain(({ last }) => `The last task ends on ${dateInWords(clock.shown(last, "end"))}.`),
  );

  const dues = new Map(
    programme.projects.flatMap((project) => (project.due ? [[project, clock.after(project.due)]] : [])),
  );
  const lateBy = (project: Project, finish: number): number => Math.max(0, finish - (dues.get(project) ?? finish));
  model.rule(
    "delay",
    model
      .each(tasks)
      .groupBy("project")
      .max("finish", "end")
      .penalize(soft(3 * worth), ({ project, finish }) => project.priority * lateBy(project, finish))
      .explain(({ project, finish }) => `${project.name} is ${lengthInWords(clock, lateBy(project, finish))} late.`),
  );
  const leastDelay = (project: Project): number =>
    lateBy(project, earliestEnd(programme.tasks.filter((task) => task.project === project)));
  model.lowerBound("delay", () =>
    programme.projects.reduce((sum, project) => sum + project.priority * leastDelay(project), 0),
  );

  if (strength("deadline") === "prefer") {
    const deadlines = new Map(programme.tasks.map((task) => [task.id, deadlineOf(clock, task)]));
    const missed = model
      .each(tasks)
      .penalize(soft(3 * worth), ({ id, end }) => Math.max(0, end - (deadlines.get(id) ?? end)));
    model.rule(
      "missed-deadline",
      missed.explain((task, ticks) => `${nameOf(task)} ends ${lengthInWords(clock, ticks)} after its deadline.`),
    );
  }

  if (hasCosts(programme)) {
    // Only what is paid above the cheapest way counts, since the rest is paid in any plan.
    const extra = (task: Task): number =>
      Math.round(network.way(task).cost - Math.min(...(network.ways.get(task) ?? []).map(({ cost }) => cost)));
    model.rule(
      "cost",
      model
        .each(tasks)
        .penalize(soft(), extra)
        .explain((task, amount) => `${nameOf(task)} costs ${figure(amount)} more than in its cheapest way.`),
    );
  }

  if (strength("even-load") === "off") return;
  // The same work has the least sum of squares when it is spread evenly.
  const loads = model
    .each(tasks)
    .flatten("use", (task) =>
      network.way(task).needs.map(([resource, amount]) => ({ resource, share: amount / (resource.capacity || 1) })),
    )
    .groupBy("use.resource")
    .load("loads", "parent.start", "parent.end", "use.share");
  model.rule(
    "even-load",
    loads.penalize(soft(), ({ loads }) =>
      Math.round(loads.reduce((sum, { from, to, load }) => sum + (to - from) * load * load, 0) * (worth / 4)),
    ),
  );
}

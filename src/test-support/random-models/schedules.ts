// Random schedules with every option, and a judge for them that goes through time unit by unit.
import { defineModel, Random, soft } from "../../engine/index.ts";
import { prepare } from "../../engine/solver/prepare.ts";
import { shared } from "../../engine/specialise.ts";

type Span = [number, number];
export interface Machine {
  name: string;
  calendar?: { pauses: Span[]; stops: Span[] };
}
interface Way {
  name: string;
  extra: number;
  needs: [string, number][];
  cost: number;
}
export interface Task {
  name: string;
  family: number;
  times: [Machine, number][];
  ways: Way[];
  after: { task: Task; type: "FS" | "SS" | "FF" | "SF"; lag: number }[];
  release: number;
  due: number;
  deadline?: number;
  machine?: Machine;
  mode?: Way;
  start?: number;
  end?: number;
}
export const FEATURES = [
  "machines",
  "changeover",
  "modes",
  "needs",
  "steps",
  "calendar",
  "types",
  "windows",
  "due",
] as const;
export type Feature = (typeof FEATURES)[number];
export interface Works {
  machines: Machine[];
  tasks: Task[];
  features: readonly Feature[];
  budget: number;
}

/** Without `features`, each is there or not at random. */
export function randomWorks(seed: number, size = 7, features?: readonly Feature[]): Works {
  const random = new Random(seed);
  const chosen = features ?? FEATURES.filter(() => random.below(2) === 0);
  const has = (feature: Feature): boolean => chosen.includes(feature);
  const span = (): Span => ((from) => [from, from + 1 + random.below(3)])(random.below(25));
  const machines = ["Saw", "Drill", "Lathe"].map((name) => ({
    name,
    calendar: { pauses: [span(), span()], stops: [span()] },
  }));
  const tasks: Task[] = [];
  for (let id = 0; id < size; id++) {
    const link = (): Task["after"][number] => ({
      task: random.pick(tasks),
      type: has("types") ? random.pick(["FS", "SS", "FF", "SF"] as const) : "FS",
      lag: has("types") ? random.below(5) - 2 : random.below(2),
    });
    const way = (extra: number): Way => ({
      name: `Task ${id}, way ${extra}`,
      extra,
      needs: [
        ["crew", 3 - extra - random.below(2)],
        ["crane", random.below(2)],
      ],
      cost: 3 - extra,
    });
    tasks.push({
      name: `Task ${id}`,
      family: random.below(3),
      times: random
        .shuffle([...machines])
        .slice(random.below(3))
        .map((machine) => [machine, random.below(5)]),
      ways: has("modes") ? [way(0), way(2)] : [way(0)],
      after: Array.from({ length: id === 0 ? 0 : random.below(3) }, link),
      release: has("windows") ? random.below(6) : 0,
      due: 3 + random.below(10),
      deadline: has("windows") && id === 0 ? 30 : undefined,
    });
  }
  return { machines, tasks: random.shuffle(tasks), features: chosen, budget: 2 * size };
}

const changeover = (before: Task, after: Task): number => (after.family - before.family + 3) % 3;
const capacityOf = ({ features }: Works, resource: string): [number, number][] =>
  resource === "crane"
    ? [[0, 1]]
    : features.includes("steps")
      ? [
          [0, 4],
          [5, 2],
          [9, 3],
        ]
      : [[0, 4]];
const workOf = ({ times }: Task, machine: Machine | undefined, mode: Way | undefined): number =>
  (times.find(([{ name }]) => name === machine?.name) ?? times[0])[1] + (mode?.extra ?? 0);

export const worksModel = defineModel<Works>((model, works) => {
  const has = (feature: Feature): boolean => works.features.includes(feature);
  const { tasks, changeovers } = model.schedule("tasks", {
    duration: (task, { machine, mode }) => workOf(task, machine, mode),
    after: ({ after }) => after,
    machines: has("machines") ? ({ times }) => times.map(([machine]) => machine) : undefined,
    changeover: has("machines") && has("changeover") ? changeover : undefined,
    modes: has("modes") ? ({ ways }) => ways : undefined,
    needs: has("needs") ? ({ ways }, { mode }) => (mode ?? ways[0]).needs : undefined,
    capacity: (resource: string) => capacityOf(works, resource),
    spends: has("modes") ? (_, { mode }) => [["money", mode.cost]] : undefined,
    budget: () => works.budget,
    calendar: has("calendar") ? (_, { machine }) => (machine ?? works.machines[0]).calendar : undefined,
    release: has("windows") ? ({ release }) => release : undefined,
    deadline: has("windows") ? ({ deadline }) => deadline : undefined,
  });
  model.rule("makespan", model.each(tasks).groupBy().max("last", "end").penalize(soft(), "last"));
  if (!has("due")) return;
  model.rule(
    "late",
    model.each(tasks).penalize(soft(2), ({ end, due }) => Math.max(0, end - due)),
  );
  model.rule("changing", changeovers.penalize(soft(), "time"));
});

/** What each rule costs in a whole plan, leaving out those at 0. */
export function costsOf(works: Works): Record<string, number> {
  const has = (feature: Feature): boolean => works.features.includes(feature);
  const costs: Record<string, number> = {};
  const add = (rule: string, amount: number): void => {
    if (amount > 0) costs[rule] = (costs[rule] ?? 0) + amount;
  };
  const within = (spans: Span[] | undefined, time: number): boolean =>
    spans?.some(([from, to]) => from <= time && time < to) ?? false;
  const runs = works.tasks.map((task) => {
    const calendar = has("calendar") ? (task.machine ?? works.machines[0]).calendar : undefined;
    const after = (from: number, work: number): number =>
      work === 0 ? from : after(from + 1, work - Number(!within(calendar?.pauses, from)));
    const work = workOf(task, task.machine, task.mode);
    const start = task.start as number;
    const fits = (from: number): boolean =>
      work === 0 ||
      !(
        within(calendar?.pauses, from) ||
        Array.from({ length: after(from, work) - from }).some((_, at) => within(calendar?.stops, from + at))
      );
    for (let from = start; !fits(from); from++) add("calendar", 1);
    return { task, start, end: after(start, work), after };
  });
  for (const { task, start, end } of runs) {
    for (const { task: other, type, lag } of task.after) {
      const earlier = runs[works.tasks.indexOf(other)];
      add("precedence", (type[0] === "F" ? earlier.end : earlier.start) + lag - (type[1] === "F" ? end : start));
    }
    add("release", task.release - start);
    add("deadline", end - (task.deadline ?? end));
    if (has("due")) add("late", 2 * (end - task.due));
  }
  const last = Math.max(...runs.map(({ end }) => end));
  for (let time = 0; time < last; time++) {
    const running = runs.filter(({ start, end }) => start <= time && time < end).map(({ task }) => task);
    for (const [at, { machine }] of running.entries())
      add("machine-overlap", running.slice(0, at).filter((other) => machine && other.machine === machine).length);
    for (const [at, resource] of has("needs") ? ["crew", "crane"].entries() : []) {
      const used = running.reduce((sum, { mode, ways }) => sum + (mode ?? ways[0]).needs[at][1], 0);
      add(
        "resource-capacity",
        used -
          (capacityOf(works, resource)
            .filter(([from]) => from <= time)
            .at(-1)?.[1] ?? 0),
      );
    }
  }
  for (const machine of has("changeover") ? works.machines : []) {
    const queue = runs
      .filter(({ task, start, end }) => task.machine === machine && end > start)
      .sort((a, b) => a.start - b.start);
    for (const [at, run] of queue.slice(1).entries()) {
      const time = changeover(queue[at].task, run.task);
      add("changeover", run.after(queue[at].end, time) - Math.max(run.start, queue[at].end));
      if (has("due")) add("changing", time);
    }
  }
  add("budget", works.tasks.reduce((sum, { mode }) => sum + (mode?.cost ?? 0), 0) - works.budget);
  add("makespan", last);
  return costs;
}

const MOVES = 15;

/** Holds the rules of one seed's schedule to `costsOf`, after each of some random moves that are kept or undone. */
export function checkRandomSchedule(seed: number): void {
  const { director } = prepare(worksModel as never, randomWorks(seed), {}, {}, shared, () => 0).run;
  const { plan, ledger, random } = director;
  for (let move = 0; move <= MOVES; move++) {
    for (const task of plan.sets[0].items.keys()) {
      for (const variable of plan.basics.filter(() => move === 0 || random.below(6) === 0)) {
        const value =
          variable.name === "start" ? random.below(Math.min(30, variable.size)) : variable.draw(task, random);
        director.set(variable, task, value);
      }
    }
    director.apply();
    if (move > 0 && random.below(3) === 0) director.undo();
    else director.commit();
    const expected = costsOf(plan.planOf(plan.snapshot()) as Works);
    for (const [at, { name, weight }] of ledger.rules.entries()) {
      const found = ledger.totals[at] * weight;
      if (found === (expected[name] ?? 0)) continue;
      throw new Error(
        `The random schedule ${seed} fails: after move ${move}, "${name}" gives ${found}, not ${expected[name] ?? 0}.`,
      );
    }
  }
}

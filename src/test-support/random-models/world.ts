import type { Dice } from "./dice.ts";
import { missing, type Thing } from "./plain.ts";
import { type RandomRoutes, randomRoutes } from "./routes.ts";
import { DAY, type Shape } from "./shapes.ts";

type Range = readonly unknown[] | { from: number; to: number; step?: number };

/** A kind of variable. To cover another, add it to `VARIABLES`. */
interface VariableKind {
  readonly shape: Shape;
  /** As a model declares them. Dates and tuples are made anew each time. */
  values(problem: Thing): Range | ((task: Thing) => Range);
}

const list = (problem: Thing, name: string): Thing[] => problem[name] as Thing[];

export function listed(range: Range): readonly unknown[] {
  if (!("from" in range)) return range;
  const { from, to, step = 1 } = range;
  return Array.from({ length: Math.round((to - from) / step) + 1 }, (_, at) => Number((from + at * step).toFixed(3)));
}

const COUNT: Shape = { kind: "count" };
const DECIMAL: Shape = { kind: "decimal" };
const TEXT: Shape = { kind: "text" };
const DATE: Shape = { kind: "date" };
const VECTOR: Shape = { kind: "vector" };
const optional = (shape: Shape): Shape => ({ ...shape, optional: true });
const listOf = (element: Shape): Shape => ({ kind: "list", element });
const fact = (sort: string, parts: () => Record<string, Shape>): Shape => ({ kind: "fact", sort, parts });
const entity = (sort: string, parts: () => Record<string, Shape>): Shape => ({ kind: "entity", sort, parts });

const SLOT = fact("slot", () => ({ day: COUNT, cost: DECIMAL, at: DATE, needs: VECTOR, tags: listOf(TEXT) }));
const LEAD: Shape = entity("lead", () => ({ rank: COUNT, day: optional(COUNT), boss: optional(LEAD) }));
const TEAM = fact("team", () => ({ rank: COUNT, lead: LEAD }));
/** A lead, a deputy, or a fact that looks like one. */
const ANYONE = entity("lead", () => ({ rank: COUNT, day: optional(COUNT) }));

const VARIABLES: Record<string, VariableKind> = {
  slot: { shape: SLOT, values: (problem) => list(problem, "slots") },
  ownSlot: { shape: SLOT, values: (problem) => (task) => list(problem, "slots").slice(Number(task.size) % 2) },
  desk: { shape: TEXT, values: () => ["a", "b", "c"] },
  hour: { shape: COUNT, values: () => ({ from: 0, to: 6 }) },
  share: { shape: DECIMAL, values: () => ({ from: 0.1, to: 0.5, step: 0.1 }) },
  start: {
    shape: COUNT,
    values: () => (task) => ({ from: 3 * Number(task.size), to: 3 * Number(task.size) + 4, step: 2 }),
  },
  date: { shape: DATE, values: () => [0, 1, 2].map((day) => new Date(day * DAY)) },
  ownDate: { shape: DATE, values: () => (task) => [0, 1].map((day) => new Date((day + Number(task.size)) * DAY)) },
  pair: { shape: VECTOR, values: () => [0, 1, 2].map((at) => [at, at / 10]) },
  helper: { shape: LEAD, values: (problem) => list(problem, "leads") },
  anyone: { shape: ANYONE, values: (problem) => [...list(problem, "leads"), ...list(problem, "deputies")] },
  crew: { shape: TEAM, values: (problem) => list(problem, "teams") },
};

/** A list of things that rules can start from. */
export interface Source {
  readonly name: string;
  readonly shape: Shape;
  /** Missing for facts. */
  readonly variables?: readonly string[];
  readonly loose?: Shape;
}

/** One random problem, with what a model declares about it. */
export interface World {
  /** A new copy, whose variables are all empty. */
  problem(): Thing;
  readonly variables: readonly { list: string; name: string; optional: boolean; values: VariableKind["values"] }[];
  /** Where vans have routes of stops. */
  readonly routes: RandomRoutes | undefined;
  readonly sources: readonly Source[];
}

export function worldOf(dice: Dice): World {
  const names = [...new Set(dice.some(1, 3, () => dice.pick(Object.keys(VARIABLES))))];
  const ofTasks = names.map((name) => ({ list: "tasks", name, optional: dice.oneIn(4), ...VARIABLES[name] }));
  const days = ["leads", "deputies"].map((of) => ({ list: of, name: "day", optional: false, values: () => [0, 1, 2] }));
  const routes = dice.oneIn(3) ? randomRoutes(dice, dice.oneIn(2)) : undefined;

  const taskShape = (complete: boolean): Shape => {
    const own = ofTasks.map(({ name, shape, values }) => {
      const domain = (problem: Thing): unknown[] => {
        const range = values(problem);
        return list(problem, "tasks").flatMap((task) => listed(typeof range === "function" ? range(task) : range));
      };
      return [name, { ...shape, domain, optional: !complete }];
    });
    const facts = {
      size: COUNT,
      weight: DECIMAL,
      due: DATE,
      needs: VECTOR,
      tags: listOf(TEXT),
      bonus: optional(COUNT),
    };
    const links = { lead: LEAD, team: TEAM, peer: optional(ANYONE), friends: listOf(ANYONE) };
    // Variables are what moves change, so they come up more often.
    return entity("task", () => ({ ...(dice.oneIn(2) && { ...facts, ...links }), ...Object.fromEntries(own) }));
  };
  const [task, looseTask] = [true, false].map(taskShape);
  const van: Shape = entity("van", () => ({ rank: COUNT, route: listOf(stopShape(false)) }));
  const stopShape = (complete: boolean): Shape =>
    entity("stop", () => ({
      size: COUNT,
      task: looseTask,
      owner: complete ? van : optional(van),
      previous: optional(stopShape(false)),
      next: optional(stopShape(false)),
      end: complete ? COUNT : optional(COUNT),
      left: complete ? DATE : optional(DATE),
      carried: complete ? VECTOR : optional(VECTOR),
      ...(dice.oneIn(3) && { listIndex: { kind: "figure" } as const }),
    }));
  const link = fact("link", () => ({ from: looseTask, to: ANYONE, ends: fact("ends", () => ({ last: looseTask })) }));
  const tasks = { name: "tasks", shape: task, loose: looseTask, variables: names };
  const stops = { name: "stops", shape: stopShape(true), loose: stopShape(false), variables: ["owner"] };
  const sources = [
    ...[tasks, tasks, tasks, tasks],
    { name: "leads", shape: LEAD, loose: LEAD, variables: ["day"] },
    dice.pick([
      { name: "slots", shape: SLOT },
      { name: "teams", shape: TEAM },
      { name: "links", shape: link },
    ]),
    ...(routes ? [stops, stops, stops, stops, { name: "vans", shape: van, loose: van, variables: [] }] : []),
  ];
  const problem = problemOf(dice);
  return { problem: () => structuredClone(problem), variables: [...ofTasks, ...days], routes, sources };
}

function problemOf(dice: Dice): Thing {
  const things = (sort: string, least: number, most: number, make: (at: number) => Thing): Thing[] =>
    dice.some(least, most, (at) => ({ id: `${sort} ${at}`, ...make(at) }));
  const decimals = dice.pick([
    [0.1, 0.2, 0.3, 0.7],
    [1, 2, 5],
    [0.004, -1.25, 7.5],
    [60_000_001, 3e9 + 0.01, 2],
  ]);
  const needs = (): number[] => [dice.below(3), dice.pick(decimals)];
  const tags = (): string[] => ["a", "b", "c"].filter(() => dice.oneIn(2));
  const ranked = (): Thing => ({ rank: dice.below(3) });
  const slots = things("slot", 2, 5, (at) => {
    return { day: at >> 1, cost: dice.pick(decimals), at: new Date((at >> 1) * DAY), needs: needs(), tags: tags() };
  });
  const leads = things("lead", 1, 3, ranked);
  for (const lead of leads) lead.boss = dice.oneIn(3) ? undefined : dice.pick(leads);
  const deputies = things("deputy", 1, 2, ranked);
  const guests = things("guest", 0, 1, () => ({ ...ranked(), day: 1 }));
  const anyone = dice.pick([leads, [...leads, ...deputies, ...guests]]);
  const teams = things("team", 1, 3, () => ({ ...ranked(), lead: dice.pick(leads) }));
  const tasks = things("task", 1, 8, (at) => ({
    size: dice.below(4),
    weight: dice.pick(decimals),
    due: new Date(dice.below(3) * DAY),
    needs: needs(),
    tags: tags(),
    ...((at === 0 || dice.oneIn(2)) && { bonus: dice.below(3) }),
    lead: dice.pick(leads),
    team: dice.pick(teams),
    peer: dice.oneIn(4) ? null : dice.pick(anyone),
    friends: dice.some(0, 2, () => dice.pick(anyone)),
  }));
  const links = things("link", 0, 4, (at) => {
    return { from: dice.pick(tasks), to: dice.pick(anyone), ends: { id: `ends ${at}`, last: dice.pick(tasks) } };
  });
  const stops = things("stop", 1, 7, () => ({ size: dice.below(3), task: dice.pick(tasks) }));
  return { slots, leads, deputies, guests, teams, tasks, links, stops, vans: things("van", 1, 3, ranked) };
}

const previousOf = ({ previous }: Thing): Thing | undefined => previous as Thing | undefined;

/** The derived variables of a stop, each after those of its own that it depends on. Two of them depend on each other. */
export const DERIVED = [
  {
    name: "end",
    paths: ["previous.left", "task.lead.day"],
    compute: (stop: Thing): number =>
      Number(previousOf(stop)?.left ?? 0) / DAY +
      Number(stop.size) +
      Number(((stop.task as Thing).lead as Thing).day ?? 0),
  },
  { name: "left", paths: ["end"], compute: ({ end }: Thing): Date => new Date(Number(end) * DAY) },
  {
    name: "carried",
    paths: ["previous.carried", "task.friends.day"],
    compute(stop: Thing): number[] {
      const [count, days] = (previousOf(stop)?.carried ?? [0, 0]) as number[];
      return [count + 1, list(stop.task as Thing, "friends").reduce((sum, { day }) => sum + Number(day ?? 0), days)];
    },
  },
];

/** Gives the stops what rules see on them, from the vans' routes. */
export function followRoutes(plan: Thing): void {
  for (const stop of list(plan, "stops")) {
    Object.assign(stop, { owner: undefined, previous: undefined, next: undefined, listIndex: -1 });
    for (const { name } of DERIVED) stop[name] = undefined;
  }
  for (const owner of list(plan, "vans")) {
    const route = owner.route as Thing[];
    for (const [listIndex, stop] of route.entries()) {
      Object.assign(stop, { owner, previous: route[listIndex - 1], next: route[listIndex + 1], listIndex });
      for (const { name, compute } of DERIVED) stop[name] = compute(stop);
    }
  }
}

export const isComplete = ({ variables = [] }: Source, item: Thing): boolean =>
  variables.every((name) => !missing(item[name]));

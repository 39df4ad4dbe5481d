import type { Groups } from "../../engine/index.ts";
import type { Dice } from "./dice.ts";
import type { Flow } from "./flow.ts";
import { exactSum, exactUnfairness, groupsOf, loadsOf, missing, runsOf, type Thing } from "./plain.ts";
import { digestOf, keyOf, made, type Reading, readingOf, type Shape, selectorOf } from "./shapes.ts";

export type AnyGroups = Groups<unknown, unknown>;

export interface Collecting {
  readonly text: string;
  readonly shape: Shape;
  declare(groups: AnyGroups, name: string, problem: Thing): unknown;
  of(members: readonly unknown[], plan: Thing): unknown;
}

type Make = (dice: Dice, members: Flow) => Collecting | undefined;

const COUNT: Shape = { kind: "count" };
const FIGURE: Shape = { kind: "figure" };
const LOAD = made({ from: COUNT, to: COUNT, load: { kind: "decimal" } });
const RUN = made({ first: COUNT, last: COUNT, length: COUNT, count: COUNT });

/** A collector of what one reading gives for each member. */
function collecting<Value>(
  method: keyof AnyGroups,
  reading: Reading | undefined,
  shape: Shape,
  of: (values: Value[], members: readonly unknown[]) => unknown,
  ...more: unknown[]
): Collecting | undefined {
  if (!reading) return undefined;
  return {
    text: `${method}(${reading.text})`,
    shape,
    declare: (groups, name, problem) =>
      (groups[method] as (...given: unknown[]) => AnyGroups)(name, selectorOf(reading, problem), ...more),
    of: (members, plan) => of(members.map(reading.get(plan)) as Value[], members),
  };
}

const numberIn = (dice: Dice, { shape }: Flow, kinds: readonly Shape["kind"][], mayLack = false): Reading =>
  readingOf(dice, shape, { accept: ({ kind, optional }) => kinds.includes(kind) && (mayLack || !optional) }) ??
  digestOf(dice, shape, 9);

function extreme(method: "min" | "max"): Make {
  return (dice, members) => {
    const reading = numberIn(dice, members, ["count", "decimal", "figure", "date"], true);
    const dated = reading.shape.kind === "date";
    // Without a value, a date and a number differ in all but their size.
    if (dated && (reading.shape.optional || !members.ordered)) return undefined;
    return collecting<number>(method, reading, dated ? { kind: "date" } : FIGURE, (values) => {
      const sizes = values.filter((value) => !missing(value)).map(Number);
      const found = sizes.length === 0 ? 0 : Math[method](...sizes);
      return dated ? new Date(found) : found;
    });
  };
}

/** To cover another collector, add it here. */
export const COLLECTORS: Record<string, Make> = {
  count: () => ({
    text: "count()",
    shape: FIGURE,
    declare: (groups, name) => groups.count(name),
    of: ({ length }) => length,
  }),
  countDistinct: (dice, { shape }) =>
    collecting("countDistinct", keyOf(dice, shape), COUNT, (keys) => groupsOf(keys, (key) => [key]).length),
  sum: (dice, members) =>
    collecting("sum", numberIn(dice, members, ["count", "decimal"]), { kind: "decimal" }, exactSum),
  unfairness: (dice, members) =>
    collecting("unfairness", numberIn(dice, members, ["count", "decimal"]), FIGURE, exactUnfairness),
  min: extreme("min"),
  max: extreme("max"),
  sumEach(dice, { shape }) {
    const vector = readingOf(dice, shape, { accept: ({ kind, optional }) => kind === "vector" && !optional });
    const sums = (lists: number[][]): number[] => [0, 1].map((at) => exactSum(lists.map((list) => list[at])));
    return collecting("sumEach", vector, { kind: "vector" }, sums, 2);
  },
  tally(dice, members) {
    const counts = (positions: number[]): number[] =>
      [0, 1, 2, 3, 4].map((at) => positions.filter((position) => position === at).length);
    const small = digestOf(dice, members.shape, 5);
    return collecting("tally", small, { kind: "made", sort: "tally" }, counts, 5);
  },
  runs: (dice, members) =>
    collecting<number>("runs", numberIn(dice, members, ["count"], true), { kind: "list", element: RUN }, (positions) =>
      runsOf(positions.filter((at) => !missing(at))),
    ),
  load(dice, members) {
    const [start, end] = [4, 7].map((size) => digestOf(dice, members.shape, size));
    const amount = dice.oneIn(3) ? undefined : numberIn(dice, members, ["count", "decimal"]);
    return {
      text: `load(${start.text}, ${end.text}, ${amount?.text})`,
      shape: { kind: "list", element: LOAD },
      declare: (groups, name, problem) =>
        groups.load(name, selectorOf(start, problem), selectorOf(end, problem), amount && selectorOf(amount, problem)),
      of: (all, plan) =>
        loadsOf(all.map((member) => [start, end, amount].map((reading) => Number(reading?.get(plan)(member) ?? 1)))),
    };
  },
  list(dice, members) {
    const shape: Shape = { kind: "list", sort: "members", element: members.shape, shuffled: !members.ordered };
    if (dice.oneIn(3)) return { text: "list()", shape, declare: (groups, name) => groups.list(name), of: (all) => all };
    return collecting<number>(
      "list",
      numberIn(dice, members, ["count", "decimal", "date", "text"]),
      shape,
      (ranks, all) =>
        [...all.keys()].sort((a, b) => Number(ranks[a] > ranks[b]) - Number(ranks[a] < ranks[b])).map((at) => all[at]),
    );
  },
};

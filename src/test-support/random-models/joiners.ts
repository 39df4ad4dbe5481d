import { type Joiner, lessThan, overlapping, related, same, where } from "../../engine/index.ts";
import type { Dice } from "./dice.ts";
import { digest, missing, type Thing, textOf } from "./plain.ts";
import { digestOf, keyOf, type Reading, readingOf, type Shape, selectorOf, sortOf } from "./shapes.ts";

export interface Condition {
  readonly text: string;
  /** It holds for two items in either order, or in neither. */
  readonly symmetric?: boolean;
  declare(problem: Thing): Joiner<unknown, unknown>;
  holds(plan: Thing): (left: unknown, right: unknown) => boolean;
}

type Make = (dice: Dice, left: Shape, right: Shape) => Condition | undefined;

/** A condition on what some readings give for the left item, and others for the right one. */
function comparing(
  name: string,
  sides: readonly (readonly Reading[])[],
  declare: (...selectors: never[]) => unknown,
  holds: (left: never[], right: never[]) => boolean,
): Condition {
  return {
    text: `${name}(${sides.flat().map(({ text }) => text)})`,
    declare(problem) {
      const selectors = new Map(sides.flat().map((reading) => [reading, selectorOf(reading, problem)]));
      return declare(...sides.flat().map((reading) => selectors.get(reading) as never)) as Joiner<unknown, unknown>;
    },
    holds(plan) {
      const reads = sides.map((side) => side.map(({ get }) => get(plan)));
      return (...items) => {
        const [left, right] = reads.map((side, at) => side.map((read) => read(items[at]) as never));
        return ![...left, ...right].some(missing) && holds(left, right);
      };
    },
  };
}

function ordinals(dice: Dice, left: Shape, right: Shape, count: number): Reading[][] {
  const kinds = dice.pick([["count"], ["count", "decimal", "figure"], ["date"], ["text"]]);
  const of = (item: Shape): (Reading | undefined)[] =>
    Array.from({ length: count }, () => readingOf(dice, item, { accept: ({ kind }) => kinds.includes(kind) }));
  const first = of(left);
  const sides = [first, left === right && dice.below(3) > 0 ? first : of(right)];
  const found = sides.map((side) => side.filter((each) => each !== undefined));
  if (found.flat().length === 2 * count) return found;
  return [left, right].map((item) => Array.from({ length: count }, () => digestOf(dice, item, 6)));
}

const equalKeys: Make = (dice, left, right) => {
  const first = keyOf(dice, left);
  const second = left === right && dice.below(4) > 0 ? first : keyOf(dice, right, sortOf(first.shape));
  const condition = comparing("same", [[first], [second]], same as never, ([a], [b]) => textOf(a) === textOf(b));
  return { ...condition, symmetric: first === second };
};

/** To cover another joiner, add it here. */
const JOINERS: readonly Make[] = [
  equalKeys,
  equalKeys,
  equalKeys,
  (dice, left, right) => comparing("lessThan", ordinals(dice, left, right, 1), lessThan, ([a], [b]) => a < b),
  (dice, left, right) =>
    comparing("overlapping", ordinals(dice, left, right, 2), overlapping, (a, b) => a[0] < b[1] && b[0] < a[1]),
  (dice, left, right) => {
    const fact = readingOf(dice, left, { as: "path", accept: ({ kind }) => ["fact", "count", "date"].includes(kind) });
    const test = (a: unknown, b: unknown): boolean => digest([a, b]) % 3 === 0;
    if (!fact || left !== right) return undefined;
    return comparing(
      "related",
      [[fact], [fact]],
      (path) => related(path, test),
      ([a], [b]) => test(a, b),
    );
  },
  (dice, left, right) => {
    const sides = [left, right].map((item) => [digestOf(dice, item, 3)]);
    const declare = (...reads: ((item: unknown) => number)[]): unknown => where((a, b) => reads[0](a) <= reads[1](b));
    return comparing("where", sides, declare, ([a], [b]) => a <= b);
  },
];

export const conditionsOf = (dice: Dice, left: Shape, right: Shape): Condition[] =>
  dice.some(dice.oneIn(6) ? 0 : 1, 2, () => dice.pick(JOINERS)(dice, left, right) ?? []).flat();

export function allHold(conditions: readonly Condition[], plan: Thing): (left: unknown, right: unknown) => boolean {
  const tests = conditions.map(({ holds }) => holds(plan));
  return (left, right) => tests.every((test) => test(left, right));
}

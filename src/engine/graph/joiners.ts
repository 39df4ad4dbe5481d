import type { Time } from "../model/times.ts";
import type { Condition } from "./nodes.ts";
import type { Key, KeyValue, Ordinal, Path, PathTo, Selector } from "./paths.ts";

type Test = (left: unknown, right: unknown) => boolean;

declare const sides: unique symbol;

/** A condition that two items must meet to form a pair. */
export interface Joiner<Left, Right> {
  /** Only carries types. */
  readonly [sides]: (left: Left, right: Right) => void;
}

const joiner = <Left, Right>(condition: Condition): Joiner<Left, Right> => condition as unknown as Joiner<Left, Right>;

export const conditionsOf = (joiners: readonly Joiner<never, never>[]): Condition[] =>
  joiners as unknown as Condition[];

type SharedKey<Left, Right> = (Path<Left> & Path<Right>) | ((item: Left | Right) => unknown);
type SharedOrdinal<Left, Right> =
  (PathTo<Left, number | Time> & PathTo<Right, number | Time>) | ((item: Left | Right) => number | Time);

type Kind<Value> = Value extends string
  ? "text"
  : Value extends number
    ? "number"
    : Value extends boolean
      ? "boolean"
      : Value extends object
        ? "object"
        : string;
/** Refuses two keys that can never be equal, such as a room and a room's name. */
type Comparable<A, B> = [Kind<A> & Kind<B>] extends [never] ? "The two keys have different types" : unknown;

/** The two have equal keys. Give one key if both have it. */
export function same<Left, Right>(key: NoInfer<SharedKey<Left, Right>>): Joiner<Left, Right>;
export function same<Left, Right, A extends Key<Left> = Key<Left>, B extends Key<Right> = Key<Right>>(
  left: A,
  right: B & Comparable<KeyValue<Left, A>, KeyValue<Right, B>>,
): Joiner<Left, Right>;
export function same(left: Selector, right?: Selector): Joiner<unknown, unknown> {
  return joiner({ kind: "same", sides: [[left], [right ?? left]] });
}

/** The left one's number or time is below the right one's. */
export function lessThan<Left, Right>(both: NoInfer<SharedOrdinal<Left, Right>>): Joiner<Left, Right>;
export function lessThan<Left, Right>(
  left: NoInfer<Ordinal<Left>>,
  right: NoInfer<Ordinal<Right>>,
): Joiner<Left, Right>;
export function lessThan(left: Selector, right?: Selector): Joiner<unknown, unknown> {
  return joiner({ kind: "lessThan", sides: [[left], [right ?? left]] });
}

/** The two spans, each from its start up to but not including its end, have something in common. */
export function overlapping<Left, Right>(
  start: NoInfer<SharedOrdinal<Left, Right>>,
  end: NoInfer<SharedOrdinal<Left, Right>>,
): Joiner<Left, Right>;
export function overlapping<Left, Right>(
  start: NoInfer<Ordinal<Left>>,
  end: NoInfer<Ordinal<Left>>,
  rightStart: NoInfer<Ordinal<Right>>,
  rightEnd?: NoInfer<Ordinal<Right>>,
): Joiner<Left, Right>;
export function overlapping(
  start: Selector,
  end: Selector,
  rightStart?: Selector,
  rightEnd?: Selector,
): Joiner<unknown, unknown> {
  return joiner({
    kind: "overlapping",
    sides: [
      [start, end],
      [rightStart ?? start, rightEnd ?? end],
    ],
  });
}

/** The two pass a test. It runs for every pair that the other joiners let through. */
export function where<Left, Right>(test: (left: NoInfer<Left>, right: NoInfer<Right>) => boolean): Joiner<Left, Right> {
  return joiner({ kind: "where", sides: [["*"], ["*"]], test: test as Test });
}

/** The facts at a path of each pass a test, such as two courses having students in common. Answers are remembered. */
export function related<Left, Right, Way extends Path<Left>>(
  path: Way,
  test: (left: KeyValue<Left, Way>, right: KeyValue<Left, Way>) => boolean,
): Joiner<Left, Right> {
  return joiner({ kind: "related", sides: [[path], [path]], test: test as Test });
}

import type { Time } from "../model/times.ts";

type Leaf = Time | string | number | boolean | bigint | symbol | ((...parts: never[]) => unknown);
/** A thing with a `length`, such as a board, would pass for an `ArrayLike`. Only a list also has numbers for keys. */
type IsLeaf<Value> = [Value] extends [Leaf]
  ? true
  : [Value] extends [Leaf | ArrayLike<unknown>]
    ? number extends keyof Exclude<Value, Leaf>
      ? true
      : false
    : false;
type Deeper = [never, 0, 1, 2, 3];

/** A dotted way to a property, such as `"period.day"`. The engine reads it from arrays, without calling any code. */
export type Path<Item, Depth extends number = 3> = [Depth] extends [never]
  ? never
  : {
      [Name in keyof Item & string]-?:
        | Name
        | (IsLeaf<NonNullable<Item[Name]>> extends true
            ? never
            : `${Name}.${Path<NonNullable<Item[Name]>, Deeper[Depth]>}`);
    }[keyof Item & string];

/** The type at the end of a path. */
export type At<Item, Way> = Way extends `${infer Head extends keyof Item & string}.${infer Rest}`
  ? At<NonNullable<Item[Head]>, Rest>
  : Way extends keyof Item
    ? NonNullable<Item[Way]>
    : never;

export type LastStep<Way> = Way extends `${string}.${infer Rest}` ? LastStep<Rest> : Way & string;

/** The paths that lead to a `Value`. */
export type PathTo<Item, Value> = { [Way in Path<Item>]: At<Item, Way> extends Value ? Way : never }[Path<Item>];

/** Something to compare items by: a path, which is faster, or a function. Items with no value there match nothing. */
export type Key<Item> = Path<Item> | ((item: Item) => unknown);
export type Measure<Item> = PathTo<Item, number> | ((item: Item) => number);
/** Something to put items in order by: a number or a time. */
export type Ordinal<Item> = PathTo<Item, number | Time> | ((item: Item) => number | Time);

export type KeyValue<Item, Of> = Of extends (item: never) => infer Value ? NonNullable<Value> : At<Item, Of>;

/** A key or a measure, once its types have done their work. */
export type Selector = string | ((item: never) => unknown);

/** What a selector may read. A function may read anything. */
export const pathOf = (selector: Selector): string => (typeof selector === "string" ? selector : "*");

/** What is left of the paths that go through one property. */
export const below = (name: string, reads: readonly Selector[]): string[] =>
  reads
    .map(pathOf)
    .flatMap((path) => (path === "*" ? path : path.startsWith(`${name}.`) ? path.slice(name.length + 1) : []));

const partOf = (item: unknown, name: string): unknown => (item as Record<string, unknown> | undefined)?.[name];

/** A selector as a function. A path gives undefined where it meets a missing value. */
export function readerOf(selector: Selector): (item: unknown) => unknown {
  if (typeof selector !== "string") return selector as (item: unknown) => unknown;
  const steps = selector.split(".");
  return (item) => steps.reduce(partOf, item);
}

/** What a selector gives for one item. */
export const select = (selector: Selector, item: unknown): unknown =>
  typeof selector === "string" && !selector.includes(".") ? partOf(item, selector) : readerOf(selector)(item);

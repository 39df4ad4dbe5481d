import type { Dice } from "./dice.ts";
import { digest, type Thing, valueAt } from "./plain.ts";

/** What a value is like, so that a random rule can use it sensibly. */
export interface Shape {
  /** A count is a whole number from 0 up to a few dozen. A figure is any number that is not added up again. */
  readonly kind: "count" | "decimal" | "figure" | "text" | "date" | "vector" | "list" | "fact" | "entity" | "made";
  /** Two values can only be equal if they are of one sort. By default that is the kind. */
  readonly sort?: string;
  readonly parts?: () => Readonly<Record<string, Shape>>;
  readonly element?: Shape;
  /** It may have no value. */
  readonly optional?: boolean;
  /** Of a list: its order is not one that the interpreter knows. */
  readonly shuffled?: boolean;
  /** All that a path to it can give, where `includingEmpty` can know that. */
  readonly domain?: (problem: Thing) => readonly unknown[];
}

/** Makes the lookups that a model's function would build from its problem. */
export type Getter = (problem: Thing) => (item: unknown) => unknown;

/** A way to get a value from an item. */
export interface Reading {
  readonly shape: Shape;
  readonly text: string;
  /** Set where the engine is to be given a path, and not the function. */
  readonly path?: string;
  readonly get: Getter;
}

export const sortOf = ({ sort, kind }: Shape): string => sort ?? kind;

export const made = (parts: Record<string, Shape>): Shape => ({ kind: "made", parts: () => parts });

export const selectorOf = ({ path, get }: Reading, problem: Thing): never => (path ?? get(problem)) as never;

export interface Wanted {
  readonly accept?: (shape: Shape) => boolean;
  /** `path` asks for one. A function reads no further than an entity that its item names. */
  readonly as?: "path" | "function";
}

/** Undefined if a few random walks through the item's parts find nothing that is wanted. */
export function readingOf(dice: Dice, item: Shape, { accept = () => true, as }: Wanted = {}): Reading | undefined {
  for (let tries = 0; tries < 60; tries++) {
    const steps: string[] = [];
    let [shape, optional, objects, entities] = [item, item.optional, 0, 0];
    while (shape.parts && steps.length < 5 && (steps.length === 0 || dice.below(4) > 0)) {
      if (shape.kind === "entity" && objects > 0) entities++;
      if (shape.kind !== "made") objects++;
      const [name, part] = dice.pick(Object.entries(shape.parts()));
      if (!name) break;
      steps.push(name);
      optional ||= part.optional;
      shape = part;
    }
    const path = steps.join(".");
    const byPath = steps.length > 0 && (as ? as === "path" : entities > 1 || dice.oneIn(2));
    const domain = byPath && objects === 1 && steps.length === 1 ? shape.domain : undefined;
    const found = { ...shape, optional, domain };
    if (!accept(found) || (!byPath && (entities > 1 || as === "path"))) continue;
    const get: Getter = () => (each) => valueAt(each, steps);
    if (byPath) return { shape: found, text: `"${path}"`, path, get };
    const lookedUp = shape.kind === "entity" && dice.oneIn(3);
    return {
      shape: found,
      text: `(it) => ${lookedUp ? "found " : ""}it.${path}`,
      get: lookedUp ? viaLookup(get) : get,
    };
  }
  return undefined;
}

/** Finds the entity again in a map that is keyed by the problem's own objects. */
const viaLookup =
  (get: Getter): Getter =>
  (problem) => {
    const known = new Map(Object.values(problem).flatMap((list) => (list as unknown[]).map((each) => [each, each])));
    const read = get(problem);
    return (item) => known.get(read(item));
  };

const hasNoShuffledList = (shape: Shape): boolean =>
  !shape.shuffled &&
  (shape.kind !== "made" || Object.values(shape.parts?.() ?? {}).every(hasNoShuffledList)) &&
  (!shape.element || hasNoShuffledList(shape.element));

/** A function whose whole number depends on a few parts of an item. */
export function digestOf(dice: Dice, item: Shape, size: number): Reading {
  const parts = dice.some(1, 3, () => readingOf(dice, item, { as: "function" })).filter((each) => each !== undefined);
  const digests = parts.map(({ shape, get }): Getter => {
    if (shape.kind !== "list" || !shape.element) return hasNoShuffledList(shape) ? get : () => () => 0;
    // Only the members of a group may be read in full. Another list's entities are as far as a function may go.
    const ofElement = shape.sort === "members" ? digestOf(dice, shape.element, 1000).get : () => digest;
    return (problem) => {
      const [read, each] = [get(problem), ofElement(problem)];
      return (holder) => {
        const values = ((read(holder) ?? []) as unknown[]).map((element) => each(element));
        return shape.shuffled ? values.sort() : values;
      };
    };
  });
  return {
    shape: { kind: "count" },
    text: `digest(${parts.map(({ text }) => text).join(", ")}) % ${size}`,
    get(problem) {
      const reads = digests.map((get) => get(problem));
      return (each) => digest(reads.map((read) => read(each))) % size;
    },
  };
}

/** A key: a path, a function, a date or a tuple that is made anew each time, or an object that is. */
export function keyOf(dice: Dice, item: Shape, sort?: string): Reading {
  const accept = (shape: Shape): boolean => hasNoShuffledList(shape) && (!sort || sortOf(shape) === sort);
  const kind = sort ?? dice.pick(["plain", "plain", "plain", "plain", "count", "date", "tuple", "record"]);
  const small = digestOf(dice, item, 3);
  const wrapped = (shape: Shape, { text, get }: Reading, wrap: (value: unknown) => unknown): Reading => ({
    shape,
    text: `${kind} of ${text}`,
    get(problem) {
      const read = get(problem);
      return (each) => wrap(read(each));
    },
  });
  if (kind === "tuple" || kind === "record") {
    const inner = readingOf(dice, item, { as: "function", accept: ({ kind }) => kind === "entity" }) ?? small;
    const part = dice.oneIn(2) ? inner : small;
    return kind === "tuple"
      ? wrapped({ kind: "made", sort: kind }, part, (value) => [1, value])
      : wrapped({ ...made({ part: part.shape }), sort: kind }, part, (value) => ({ part: value }));
  }
  const found = !sort && kind !== "plain" ? undefined : readingOf(dice, item, { accept });
  if (found) return found;
  return kind === "date" ? wrapped({ kind }, small, (day) => new Date(DAY * (day as number))) : small;
}

export const DAY = 86_400_000;

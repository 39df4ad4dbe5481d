import { didYouMean, slipFor } from "../spelling.ts";
import type { Homes, View } from "./entity-set.ts";
import { ModelError } from "./errors.ts";
import { isGetter } from "./getters.ts";

/** A plan that has its views. */
export interface Viewed {
  readonly homes: Homes;
  readonly view: unknown;
}

/** Stands for values that are not known beforehand, such as a function's. Any path may lead on from it. */
export const UNKNOWN = Symbol("unknown");

/** Stands for the items that a rule makes, such as groups: each part with all that it can be. */
export class Parts {
  constructor(readonly parts: ReadonlyMap<string, readonly unknown[]>) {}
}

/**
 * All that a path can lead to from some values. Throws if it names nothing on any of them, unless that name may be an
 * optional link that none has this time: `mayEndInLink` says whether the last one may. It follows at most `most`
 * values at each step.
 */
export function followPath(
  { homes, view }: Viewed,
  values: readonly unknown[],
  path: string,
  subject: string,
  mayEndInLink: boolean,
  most = Number.POSITIVE_INFINITY,
): readonly unknown[] {
  const steps = path.split(".");
  let reached = values.length > most ? values.slice(0, most) : values;
  for (const [at, name] of steps.entries()) {
    if (name === "*" || reached.includes(UNKNOWN)) return [UNKNOWN];
    const holders: unknown[] = [];
    for (const value of reached) {
      const many = value instanceof Set || (Array.isArray(value) && !isListPart(name));
      for (const each of many ? value : [value]) {
        if (holders.length >= most) break;
        if (each !== undefined && each !== null) holders.push(each);
      }
    }
    const next = new Set<unknown>();
    const taken = new Set<unknown>();
    for (const holder of holders) {
      const some = valuesOf(homes, holder, name);
      if (some && !taken.has(some)) for (let at = 0; at < some.length && next.size < most; at++) next.add(some[at]);
      if (some && some.length !== 1) taken.add(some);
    }
    if (holders.length > 0 && next.size === 0 && taken.size === 0) {
      // A sample cannot show that nothing has the name.
      if (most < Number.POSITIVE_INFINITY) return [];
      if (siblingsOf(holders, view).some((sibling) => valuesOf(homes, sibling, name))) return [];
      const names = new Set(holders.flatMap((holder) => namesOn(homes, holder)));
      const open = holders.some((holder) => typeof holder === "object" && !(holder instanceof Parts));
      if (open && (mayEndInLink || at < steps.length - 1) && !slipFor(name, names)) return [];
      const where = steps.length > 1 ? `reads "${path}", but nothing there has` : "reads a property that no item has:";
      throw new ModelError(`${subject} ${where} "${name}". ${didYouMean(name, names)}`);
    }
    reached = [...next];
  }
  return reached;
}

/** All the items of the problem's lists that have one of these. A link may lead only to those that lack a property. */
function siblingsOf(holders: readonly unknown[], problem: unknown): unknown[] {
  const known = new Set(holders.filter((holder) => typeof holder === "object"));
  const lists = Object.values(problem as View).filter(
    (list) => Array.isArray(list) && list.some((item) => known.has(item)),
  );
  return lists.flat().filter((item) => item !== undefined && item !== null);
}

const isListPart = (name: string): boolean => name === "length" || /^\d+$/.test(name);

/** Undefined if the holder has no such property. */
function valuesOf(homes: Homes, holder: unknown, name: string): readonly unknown[] | undefined {
  if (holder === UNKNOWN) return [UNKNOWN];
  if (holder instanceof Parts) return holder.parts.get(name);
  if (Array.isArray(holder)) return name === "length" ? [0] : holder;
  for (let home = homes.get(holder); home; home = home[2]) {
    const field = home[0].fields.get(name);
    const list = home[0].links.get(name)?.target.views;
    if (field) return field.coding?.values ?? [list ?? UNKNOWN];
  }
  if (isGetter(holder, name)) return [UNKNOWN];
  return name in Object(holder) ? [(holder as View)[name]] : undefined;
}

function namesOn(homes: Homes, holder: unknown): string[] {
  if (holder instanceof Parts) return [...holder.parts.keys()];
  if (typeof holder !== "object") return [];
  const prototype = Object.getPrototypeOf(holder);
  const inherited = prototype && prototype !== Object.prototype ? Object.getOwnPropertyNames(prototype) : [];
  return [...Object.keys(holder as object), ...inherited, ...(homes.get(holder)?.[0].fields.keys() ?? [])];
}

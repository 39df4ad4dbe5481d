import { inWords } from "../tables/schema.ts";
import type { AnySelector, Outline } from "./outline.ts";
import type { Reading } from "./picture.ts";
import { linesOf } from "./view.ts";

/** The things that a view places, as every kind needs them. */
export interface Things {
  readonly list: string;
  readonly nouns: readonly [one: string, many: string];
  readonly names: readonly string[];
  readonly tip?: Reading<string>;
  readonly variables: readonly ThingVariable[];
  /** The facts that each thing belongs to, such as a lecture's course, by their positions in a list. */
  readonly related: readonly { readonly list: string; readonly positions: Int32Array }[];
}

export interface ThingVariable {
  readonly key: string;
  /** Such as "room". */
  readonly noun: string;
  readonly optional: boolean;
  /** Of its values. Empty for a very long range. */
  readonly names: readonly string[];
}

const MOST_NAMED = 20_000;

export function thingsOf<Problem>(outline: Outline<Problem>, list: string, tip?: AnySelector): Things {
  const items = outline.items(list);
  const planned = outline.variables.filter((variable) => variable.list === list).map(({ name }) => name);
  const related = Object.keys(items[0] ?? {}).flatMap((name) => {
    const home = planned.includes(name) ? undefined : outline.refOf(items[0][name])?.list;
    if (home === undefined || home === list) return [];
    return { list: home, positions: Int32Array.from(items, (item) => outline.refOf(item[name])?.index ?? -1) };
  });
  return {
    list,
    nouns: outline.nounsOf(list),
    names: outline.names(list),
    tip:
      tip === undefined
        ? undefined
        : outline.read(list, tip, (lines) =>
            typeof lines === "string" || Array.isArray(lines) ? linesOf(lines) : outline.wordsFor(lines),
          ),
    variables: outline.basicsOf(list).map((variable) => ({
      key: variable.key,
      noun: inWords(variable.name).toLowerCase(),
      optional: variable.optional,
      names: Array.from({ length: variable.size > MOST_NAMED ? 0 : variable.size }, (_, at) =>
        outline.valueName(variable, at),
      ),
    })),
    related,
  };
}

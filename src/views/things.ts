import type { Ref, Snapshot } from "../engine/index.ts";
import { figure, plural } from "../formats/message-text.ts";
import type { Swatch } from "../planner/views/colors.ts";
import type { Things } from "../planner/views/things.ts";
import { assign } from "./drag/moves.ts";
import type { Cargo } from "./drag/surface.ts";
import { tint } from "./palette.ts";

export const colorOf = (swatch: Pick<Swatch, "color"> | undefined): string | undefined =>
  swatch && (swatch.color >= 0 ? tint(Math.floor(swatch.color)) : "var(--color-line)");

export const capitalised = (words: string): string => words.replace(/^./, (first) => first.toUpperCase());

const withArticle = (noun: string): string => `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;

/** Such as "12 lectures waiting for a period and a room". */
export function waitingWords({ nouns, variables }: Things, count: number): string {
  const wants = variables.map(({ noun }) => withArticle(noun)).join(" and ");
  const state = variables.every(({ optional }) => optional) ? "without" : "waiting for";
  return `${plural(count, ...nouns)} ${wants ? `${state} ${wants}` : "without a place"}`;
}

export const breachWords = (count: number): string => (count > 0 ? `, ${figure(count)} breaking a must` : "");

export const relatedTo = ({ related }: Things, index: number): Ref[] =>
  related.map(({ list, positions }) => ({ list, index: positions[index] }));

/** The names of a thing's values: those given by variable, and otherwise those that it has. */
export const valueWords = (
  { variables }: Things,
  snapshot: Snapshot,
  index: number,
  given: Record<string, number> = {},
): string => variables.flatMap(({ key, names }) => names[given[key] ?? snapshot.values[key][index]] ?? []).join(" · ");

/** Lets the hand pick the things up, and leave them without any value. */
export function cargoOf(things: Things, snapshot: Snapshot): ((thing: Ref) => Cargo | undefined) | undefined {
  const none = Object.fromEntries(things.variables.map(({ key }) => [key, -1]));
  if (things.variables.length === 0) return undefined;
  return ({ list, index }) =>
    list === things.list ? { name: things.names[index], out: assign(snapshot, index, none) } : undefined;
}

import type { BasicVariable } from "../model/basic-variable.ts";
import { nameOf, shown } from "../model/describe-value.ts";
import type { EntitySet } from "../model/entity-set.ts";
import type { Director } from "./director.ts";

const CHANGES_NAMED = 6;
const ELEMENTS_NAMED = 8;

/** The current move in words, pending changes included. Empty if it has none. */
export function describeMove(director: Director): string {
  const { plan, rewrites } = director;
  const changes = new Map<string, string[]>();
  const note = (variable: BasicVariable, entity: number, from: number, to: number): void => {
    const subject = `${variable.name} of ${variable.entities.label(entity)}`;
    changes.set(subject, [changes.get(subject)?.[0] ?? valueText(variable, from), valueText(variable, to)]);
  };
  director.eachChange(
    (variable, entity, old) => note(variable, entity, old, variable.values[entity]),
    (lists, owner, from, to) => {
      const stretch = lists.contents(owner).subarray(from, to);
      const names = Array.from(stretch.subarray(0, ELEMENTS_NAMED), (element) => elementText(lists.elements, element));
      const text =
        stretch.length === 0 ? "taken out" : `now ${names.join(", ")}${stretch.length > names.length ? ", …" : ""}`;
      changes.set(`${lists.name} of ${lists.owners.label(owner)}, from place ${from + 1}`, [text]);
    },
  );
  for (let at = 0; at < director.size; at++) {
    const variable = plan.basics[director.variables[at]];
    note(variable, director.entities[at], variable.values[director.entities[at]], director.values[at]);
  }
  for (let at = 0; at < rewrites.count; at++) {
    const { name, owners, elements, lists } = plan.lists[rewrites.variables[at]];
    const pieces: string[] = [];
    for (let piece = rewrites.starts[at]; piece < rewrites.starts[at + 1]; piece++) {
      const source = lists[rewrites.sources[piece]];
      const ends = new Set([rewrites.firsts[piece], rewrites.lasts[piece]].map((end) => source?.[end] ?? end));
      pieces.push(Array.from(ends, (element) => elementText(elements, element)).join(" … "));
    }
    changes.set(`${name} of ${owners.label(rewrites.owners[at])}`, [
      `now ${pieces.slice(0, ELEMENTS_NAMED).join(", ") || "empty"}`,
    ]);
  }
  const parts = [...changes].flatMap(([subject, texts]) =>
    texts[0] === texts[1] ? [] : `${subject}: ${texts.join(" → ")}`,
  );
  const more = parts.length > CHANGES_NAMED ? [`${parts.length - CHANGES_NAMED} more changes`] : [];
  return [...parts.slice(0, CHANGES_NAMED), ...more].join("; ");
}

function valueText(variable: BasicVariable, position: number): string {
  const value = variable.valueAt(position);
  if (value === undefined) return "none";
  return shown(variable.naming(position) ?? value);
}

const elementText = ({ items, naming }: EntitySet, element: number): string | number =>
  naming?.(items[element], element) ?? nameOf(items[element]) ?? element;

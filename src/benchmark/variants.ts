import type { Json } from "../formats/json.ts";
import { quote } from "../formats/message-text.ts";
import { MOST } from "./definition.ts";

type Tree = Record<string, unknown>;
type Values = ReadonlyMap<string, { readonly value: unknown; readonly label: string }>;

const PLACEHOLDER = /\{([^{}]+)\}/g;

export const isTree = (value: unknown): value is Tree => typeof value === "object" && !!value && !Array.isArray(value);

/** Objects merge and `null` drops a setting. Phases follow the shared ones, and any other list replaces. */
export function inherit(shared: Tree, own: Tree): Tree {
  const phases = Array.isArray(shared.phases) && Array.isArray(own.phases) ? [...shared.phases, ...own.phases] : null;
  return merged(shared, phases ? { ...own, phases } : own);
}

const merged = (below: Tree, above: Tree): Tree =>
  Object.fromEntries(
    Object.entries({ ...below, ...above }).flatMap(([key, value]) => {
      if (value === null) return [];
      return [[key, isTree(value) ? merged(isTree(below[key]) ? below[key] : {}, value) : value]];
    }),
  );

/** A name and a configuration for each combination of the matrix's values. The last variable runs fastest. */
export function expand(name: string, config: Tree, matrix: Json | undefined): { name: string; config: Tree }[] {
  if (!matrix) return [{ name, config }];
  if (!isTree(matrix.data)) throw matrix.mismatch("an object that gives each variable a list of values");
  const text = JSON.stringify(config);
  let combinations: Values[] = [new Map()];
  for (const variable of Object.keys(matrix.data)) {
    const list = matrix.field(variable);
    const values = list.list(1).map(({ data }, at) => ({ value: data, label: labelOf(data, at) }));
    if (!text.includes(`{${variable}}`)) {
      throw list.error(`No setting uses ${quote(variable)}. Write ${quote(`{${variable}}`)} where its values go.`);
    }
    if (combinations.length * values.length > MOST.solvers) {
      throw matrix.error(`The matrix makes more than ${MOST.solvers} solvers. Try fewer values.`);
    }
    combinations = combinations.flatMap((others) => values.map((value) => new Map(others).set(variable, value)));
  }
  return combinations.map((values) => ({ name: named(name, values), config: filled(config, values) as Tree }));
}

const labelOf = (value: unknown, at: number): string =>
  typeof value === "object" && value ? `#${at + 1}` : `${value}`;

const spelt = (text: string, values: Values): string =>
  text.replace(PLACEHOLDER, (whole, variable) => values.get(variable)?.label ?? whole);

function named(name: string, values: Values): string {
  const unsaid = [...values].filter(([variable]) => !name.includes(`{${variable}}`));
  const rest = unsaid.map(([variable, { label }]) => `${variable} ${label}`).join(", ");
  return spelt(name, values) + (rest && ` (${rest})`);
}

function filled(part: unknown, values: Values): unknown {
  if (typeof part === "string") {
    const whole = /^\{.+\}$/.test(part) && values.get(part.slice(1, -1));
    return whole ? whole.value : spelt(part, values);
  }
  if (Array.isArray(part)) return part.map((item) => filled(item, values));
  if (!isTree(part)) return part;
  const fields = Object.entries(part).map(([key, value]) => [key, filled(value, values)]);
  return Object.fromEntries(fields.filter(([, value]) => value !== null));
}

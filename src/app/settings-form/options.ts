import type { Loaded } from "../../../workers/protocol.ts";
import { moveInWords } from "../../config-files/search-words.ts";
import { configJsonSchema } from "../../engine/config/json-schema.ts";
import { inWords } from "../../views/short-text.ts";
import { ACCEPTOR, FORAGER } from "./fields/acceptors.ts";
import { MOVE, SELECTION } from "./fields/moves.ts";
import { PHASE } from "./fields/phases.ts";
import { RETURNS, SOLVER, STOP } from "./fields/solver.ts";
import type { Description, Family, FamilyName, Kind, Words } from "./fields/types.ts";

/** Any object of a configuration. */
export type Part = Readonly<Record<string, unknown>>;

/** As much of JSON Schema as the configuration's uses. */
export interface Schema {
  readonly $ref?: string;
  readonly allOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly definitions?: Readonly<Record<string, Schema>>;
  readonly type?: string;
  readonly const?: string;
  readonly enum?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly items?: Schema;
  readonly minimum?: number;
  readonly maximum?: number;
}

export interface Option extends Description {
  readonly key: string;
  readonly schema: Schema;
  readonly required: boolean;
}

export const FAMILIES: Readonly<Record<FamilyName, Family>> = {
  solver: SOLVER,
  phase: PHASE,
  move: MOVE,
  selection: SELECTION,
  acceptor: ACCEPTOR,
  forager: FORAGER,
  stop: STOP,
  returns: RETURNS,
};

const root: Schema = configJsonSchema();
/** Each family's options, by `type`. A family without kinds has them under "". */
const known = new Map<FamilyName, Map<string, Option[]>>();

function resolve(schema: Schema): Schema {
  const target = schema.$ref ? root.definitions?.[schema.$ref.replace(/.*\//, "")] : schema.allOf?.[0];
  return target ? resolve(target) : schema;
}

function learn(name: FamilyName, family: Schema): void {
  if (known.has(name)) return;
  const types = new Map<string, Option[]>();
  known.set(name, types);
  for (const { properties: { type, ...properties } = {}, required = [] } of (family.oneOf ?? [family]).map(resolve)) {
    const own = FAMILIES[name].kinds?.[type?.const ?? ""]?.options;
    const described = { ...own, ...FAMILIES[name].options, ...own };
    const keys = new Set([...Object.keys(described).filter((key) => key in properties), ...Object.keys(properties)]);
    const options = [...keys].map((key): Option => {
      // What has no description yet still gets a field. A test asks for the words.
      const description = described[key] ?? { label: inWords(key), help: "" };
      return { ...description, key, schema: resolve(properties[key]), required: required.includes(key) };
    });
    types.set(type?.const ?? "", options);
    for (const { holds, schema } of options) if (holds) learn(holds, resolve(schema.items ?? schema));
  }
}
learn("solver", root);

export const typesOf = (family: FamilyName): string[] => [...(known.get(family)?.keys() ?? [])];

export const optionsOf = (family: FamilyName, type: unknown = ""): readonly Option[] =>
  known.get(family)?.get(String(type)) ?? [];

export const optionOf = (family: FamilyName, key: string, type?: string): Option =>
  optionsOf(family, type).find((option) => option.key === key) as Option;

export const kindOf = (family: FamilyName, type: unknown): Kind =>
  FAMILIES[family].kinds?.[String(type)] ?? { label: inWords(String(type)), help: "" };

/** What can be added to a list of this family, each with all that it requires. */
export function offersFor(family: FamilyName, model: Loaded): (Words & { readonly part: Part })[] {
  const types = new Set([...Object.keys(FAMILIES[family].kinds ?? {}), ...typesOf(family)]);
  return [...types].flatMap((type) => {
    const { label, help, suits } = kindOf(family, type);
    if (suits && !suits(model)) return [];
    if (type === "custom" || type === "inferred") {
      const names = optionOf(family, "name", type).names?.(model, "") ?? [];
      return names.map((name) => ({ label: moveInWords(name), help, part: { type, name } }));
    }
    const needed = optionsOf(family, type).filter(({ required }) => required);
    const part: Part = { type, ...Object.fromEntries(needed.map(({ key, starter }) => [key, starter?.(model)])) };
    return [{ label, help, part }];
  });
}

/** A copy with one option changed. Undefined takes it out. */
export const withOption = (part: Part, key: string, value: unknown): Part =>
  Object.fromEntries(Object.entries({ ...part, [key]: value }).filter(([, each]) => each !== undefined));

export const unlessEmpty = <Value extends object>(value: Value): Value | undefined =>
  Object.keys(value).length > 0 ? value : undefined;

import { closest } from "fastest-levenshtein";
import { ModelError } from "../../engine/index.ts";
import { distinct } from "../layout.ts";
import type { ColumnSpec } from "./column.ts";
import { type Columns, optionsOfTable, type TableOptions, type Tables } from "./types.ts";
import { shown } from "./values.ts";

/** A row or a problem, as the code that knows no planner's types sees it. */
export type Fields = Record<string, unknown>;

export interface Field extends ColumnSpec {
  readonly name: string;
  readonly title: string;
}

export interface TableSchema extends TableOptions {
  readonly name: string;
  readonly title: string;
  readonly row: string;
  readonly fields: readonly Field[];
  /** The fields that name a row. None where nothing needs to name one. */
  readonly keys: readonly Field[];
  /** Its rows get an id, and so may share a name. */
  readonly identified: boolean;
}

/** A planner's settings and tables, with everything filled in that the declaration left open. */
export interface Schema {
  readonly settings: readonly Field[];
  readonly tables: readonly TableSchema[];
  /** The table that holds the plan, where planned columns do not. */
  readonly plan?: TableSchema;
}

const RESERVED = ["name", "plan", "problem", "format", "version", "example"];

/** "minimumDays" gives "Minimum days". */
export function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z\d])[A-Z](?![A-Z])/g, (capital) => ` ${capital.toLowerCase()}`);
  return words.replace(/[_-]/g, " ").replace(/^./, (first) => first.toUpperCase());
}

export const singular = (name: string): string =>
  inWords(name)
    .toLowerCase()
    .replace(/ies$/, "y")
    .replace(/(?<=ss|x|ch|sh)es$|(?<!s)s$/, "");

export function fieldsOf(columns: Columns, row?: string): Field[] {
  return Object.entries(columns).map(([name, column]) => {
    if (!column?.spec) throw new ModelError(`"${name}" is no column. Declare it as text(), whole() or the like.`);
    const { spec } = column;
    // A sheet of rooms heads their names "Room".
    if (name !== "name" || !row) return { ...spec, name, title: spec.title ?? inWords(name) };
    return { ...spec, name, title: spec.title ?? inWords(row), also: ["Name", ...(spec.also ?? [])] };
  });
}

export function schemaOf(tables: Tables, settings: Columns = {}, plan?: Columns): Schema {
  const names = Object.keys(tables);
  const taken = [...names, ...Object.keys(settings)].find(
    (name, at, all) => RESERVED.includes(name) || all.indexOf(name) < at,
  );
  if (taken) throw new ModelError(`The name "${taken}" is taken. Give that table or setting another.`);
  const links = [...Object.values(tables), settings, plan ?? {}]
    .flatMap((columns) => fieldsOf(columns))
    .flatMap((field) => field.table ?? field.across?.table ?? []);
  const unknown = links.find((name) => !names.includes(name));
  if (unknown) {
    throw new ModelError(
      `A column names the table "${unknown}", which there is not. Is it "${closest(unknown, names)}"?`,
    );
  }
  return {
    settings: fieldsOf(settings),
    tables: names.map((name) => tableOf(name, tables[name], links.includes(name))),
    plan: plan && tableOf("plan", plan, false),
  };
}

function tableOf(name: string, columns: Columns, isLinked: boolean): TableSchema {
  const options = optionsOfTable(columns);
  const row = options.row ?? singular(name);
  const fields = fieldsOf(columns, row);
  const declared = fields.filter(({ key }) => key);
  const needsNames = isLinked || fields.some(({ planned }) => planned);
  const first = fields
    .filter(({ table, many, across, optional }) => !(table || many || across || optional))
    .slice(0, 1);
  const keys = declared.length > 0 || !needsNames ? declared : first;
  if (needsNames && keys.length === 0) {
    throw new ModelError(
      `The rows of "${name}" need a name, so that a plan can refer to them. Mark a column with key().`,
    );
  }
  const identified = keys.length > 0 && !keys.some(({ unique }) => unique) && !("id" in columns);
  return { ...options, name, title: options.title ?? inWords(name), row, fields, keys, identified };
}

export function tableNamed({ tables }: Schema, name: string): TableSchema {
  const found = tables.find((one) => one.name === name);
  if (found) return found;
  const names = tables.map((one) => one.name);
  throw new ModelError(`There is no table "${name}". Is it "${closest(name, names)}"?`);
}

export const rowsIn = (problem: object, { name }: TableSchema): Fields[] => (problem as Record<string, Fields[]>)[name];

/** What a row is called, which another may be called too. */
export function nameOf(schema: Schema, { keys }: TableSchema, row: Fields): string {
  const part = (field: Field): string =>
    field.table && row[field.name]
      ? nameOf(schema, tableNamed(schema, field.table), row[field.name] as Fields)
      : shown(field, row[field.name]);
  return keys.length === 1 ? part(keys[0]) : keys.map(part).filter(Boolean).join(" ");
}

/** What sheets and JSON call each row. The second Ann is "Ann (2)". */
export function labelsOf(schema: Schema, table: TableSchema, rows: readonly Fields[]): string[] {
  const names = rows.map((row) => nameOf(schema, table, row));
  return table.identified ? distinct(names) : names;
}

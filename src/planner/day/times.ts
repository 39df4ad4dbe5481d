import type { ModelBuilder } from "../../engine/index.ts";
import { Column } from "../tables/column.ts";
import { type Field, type Fields, type Schema, type TableSchema, tableNamed } from "../tables/schema.ts";
import type { Columns } from "../tables/types.ts";

/** Where the rows of a planned table have their time: in a column of their own, or of the row that one links to. */
export interface Timing {
  readonly field: Field;
  /** The start that a value of that column stands for. */
  startOf(value: unknown): string | undefined;
}

type Variables = Record<string, { optional?: boolean; allowed?(row: Fields, value: unknown): boolean }>;
type Entities = (name: string, variables: Variables, options?: { pinned?(row: Fields): boolean }) => unknown;

const isTime = ({ kind, many }: Field): boolean => !many && (kind === "dateTime" || kind === "date");

/** The setting of a planner that has planned rows with times, and no `now` of its own. */
export const NOW_SETTING: Columns = {
  now: new Column({ kind: "dateTime", optional: true, rare: true, help: "What starts before it stays as it is." }),
};

export function timingOf(schema: Schema, { fields }: TableSchema): Timing | undefined {
  if (!fields.some(({ planned }) => planned)) return undefined;
  for (const field of fields.toSorted((a, b) => Number(b.planned ?? false) - Number(a.planned ?? false))) {
    if (isTime(field)) return { field, startOf: (value) => value as string | undefined };
    const linked = field.table && !field.many ? tableNamed(schema, field.table).fields : [];
    // A person's date of birth is no start, so a linked row counts only if it goes by its time.
    const time = linked.find((one) => isTime(one) && !one.optional && (one.key || one === linked[0]));
    if (time) return { field, startOf: (value) => (value as Fields | undefined)?.[time.name] as string | undefined };
  }
  return undefined;
}

export const hasTimes = (schema: Schema): boolean => schema.tables.some((table) => timingOf(schema, table));

/** A builder whose entities stay as they are if they start before `now`, and cannot move to such a time. */
export function holdingThePast<Problem>(
  builder: ModelBuilder<Problem>,
  schema: Schema,
  now: string,
): ModelBuilder<Problem> {
  const entities: Entities = (name, variables, options = {}) => {
    const declare = builder.entities as unknown as Entities;
    const table = schema.tables.find((one) => one.name === name);
    const timing = table && timingOf(schema, table);
    if (!timing) return declare(name, variables, options);
    const key = timing.field.name;
    // A whole day that has just begun is still to come.
    const isPast = (value: unknown, start = timing.startOf(value)): boolean =>
      start !== undefined && (start.length > 10 ? start : `${start}T00:00`) < now;
    const isPlaced = (row: Fields): boolean =>
      Object.entries(variables).every(([each, { optional }]) => optional || row[each] !== undefined);
    const own = variables[key];
    const allowed = (row: Fields, value: unknown): boolean => !isPast(value) && (own.allowed?.(row, value) ?? true);
    return declare(name, own ? { ...variables, [key]: { ...own, allowed } } : variables, {
      ...options,
      pinned: (row) => (isPast(row[key]) && isPlaced(row)) || (options.pinned?.(row) ?? false),
    });
  };
  return new Proxy(builder, { get: (target, name) => (name === "entities" ? entities : Reflect.get(target, name)) });
}

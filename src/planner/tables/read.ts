import { InputError } from "../../formats/input-error.ts";
import type { Json } from "../../formats/json.ts";
import { Names } from "../../formats/names.ts";
import { together } from "../../formats/sheets/faults.ts";
import { type Field, type Fields, labelsOf, type Schema, type TableSchema, tableNamed } from "./schema.ts";
import { readValue, shown } from "./values.ts";

/** Reports what is wrong with a row, at the cell of `column`. For a setting, give the data itself as the row. */
export type Fault = <Of extends object>(row: Of, column: keyof Of & string, message: string) => void;

/** A row that something refers to is gone. */
const GONE = Symbol();

/** Checks JSON, or the cells that stand for it, against a schema. It goes on after a fault, so that all are listed. */
export class DataReader {
  private readonly faults: InputError[] = [];
  private readonly origins = new Map<object, Json>();
  private readonly names = new Map<string, Names<Fields>>();
  private readonly rows = new Map<string, Fields[]>();
  private readonly ids = new Map<string, Map<unknown, Fields>>();
  private readonly labels = new Map<Fields, string>();
  /** Tables with a row whose name could not be read. A link to it is no further fault. */
  private readonly unnamed = new Set<string>();

  constructor(private readonly schema: Schema) {}

  /** The settings and tables. */
  data(json: Json): Fields {
    const { settings, tables, plan } = this.schema;
    const given = json.fields("name", ...[...settings, ...tables, ...(plan ? [plan] : [])].map(({ name }) => name));
    const data: Fields = { name: given.name.optional?.text() ?? "" };
    this.origins.set(data, json);
    for (const table of tables) this.rows.set(table.name, this.blankRows(table, given[table.name]));
    // A name may be made of links, so tables are named in the order of their declaration.
    for (const table of tables) this.name(table);
    for (const field of settings) this.fill(data, field);
    for (const table of tables) {
      const rows = this.rows.get(table.name) ?? [];
      const fields = table.fields.filter((field) => !table.keys.includes(field));
      for (const row of rows) for (const field of fields) this.fill(row, field);
      for (const field of fields) if (field.notBefore) this.checkOrder(rows, field, field.notBefore);
      data[table.name] = rows;
    }
    return data;
  }

  /** The rows of a table that nothing refers to, such as the plan's. */
  list(table: TableSchema, json: Json): Fields[] {
    const rows = this.blankRows(table, json);
    for (const row of rows) for (const field of table.fields) if (!field.derived) this.fill(row, field);
    return rows;
  }

  /** One row that is in no table, such as the answers to a form. */
  values(fields: readonly Field[], json: Json): Fields {
    const row: Fields = {};
    this.origins.set(row, json);
    for (const field of fields) this.fill(row, field);
    return row;
  }

  /** Lets links find these rows. */
  know(table: TableSchema, rows: Fields[]): void {
    const labels = labelsOf(this.schema, table, rows);
    const label = new Map(rows.map((row, at) => [row, labels[at]]));
    this.rows.set(table.name, rows);
    this.names.set(
      table.name,
      Names.by(table.row, rows, (row) => label.get(row) ?? ""),
    );
  }

  readonly fault: Fault = (row, column, message) => {
    const origin = this.origins.get(row);
    this.faults.push(origin ? origin.field(column).error(message) : new InputError(message));
  };

  /** Throws all the faults so far as one error. */
  finish(): void {
    if (this.faults.length > 0) throw together(this.faults);
  }

  private checkOrder(rows: readonly Fields[], field: Field, start: string): void {
    for (const row of rows as Record<string, string | number>[]) {
      if (!(row[field.name] < row[start])) continue;
      const [from, to] = [row[start], row[field.name]].map((value) => shown(field, value));
      this.fault(row, field.name, `This ends (${to}) before it starts (${from}). Check both.`);
    }
  }

  private attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.faults.push(error);
      return undefined;
    }
  }

  private blankRows(table: TableSchema, json: Json): Fields[] {
    const known = [...table.fields.map(({ name }) => name), ...(table.identified ? ["id"] : []), "extra"];
    const items = this.attempt(() => (json.optional || table.least ? json.list(table.least) : []));
    if (!items) this.unnamed.add(table.name);
    return (items ?? []).flatMap((item): Fields[] => {
      if (!this.attempt(() => item.fields(...known))) return [];
      const row: Fields = {};
      const extra = this.attempt(() => readExtra(item.field("extra")));
      if (extra) row.extra = extra;
      this.origins.set(row, item);
      return [row];
    });
  }

  private name(table: TableSchema): void {
    if (table.keys.length === 0) return;
    const all = this.rows.get(table.name) ?? [];
    const rows = all.filter((row) => table.keys.map((field) => this.fill(row, field)).every(Boolean));
    if (rows.length < all.length) this.unnamed.add(table.name);
    const labels = labelsOf(this.schema, table, rows);
    const names = new Names<Fields>(table.row);
    for (const [at, row] of rows.entries())
      this.attempt(() => names.add(this.cell(row, table.keys[0].name).standingFor(labels[at]), row));
    this.names.set(table.name, names);
    if (table.identified) this.identify(rows, labels);
  }

  /** A row is first known by its name. A row that was copied, id and all, gets an id of its own. */
  private identify(rows: readonly Fields[], labels: readonly string[]): void {
    const taken = new Set<string>();
    const claim = (row: Fields, id: string): void => {
      if (!taken.has(id)) row.id = id;
      taken.add(id);
    };
    for (const row of rows) {
      const id = this.attempt(() => this.cell(row, "id").optional?.name());
      if (id !== undefined) claim(row, id);
    }
    for (const [at, row] of rows.entries()) {
      this.labels.set(row, labels[at]);
      for (let count = 1; row.id === undefined; count++) {
        claim(row, count > 1 ? `${labels[at]} (${count})` : labels[at]);
      }
    }
  }

  private cell(row: Fields, name: string): Json {
    return (this.origins.get(row) as Json).field(name);
  }

  private fill(row: Fields, field: Field): boolean {
    const before = this.faults.length;
    const value = this.attempt(() => this.read(field, this.cell(row, field.name)));
    if (value !== undefined && value !== GONE) row[field.name] = value;
    return value !== GONE && this.faults.length === before;
  }

  private read(field: Field, json: Json): unknown {
    if (field.optional && !json.optional) {
      return field.planned
        ? undefined
        : field.fallback instanceof Object
          ? structuredClone(field.fallback)
          : field.fallback;
    }
    if (field.across) {
      const { length } = this.rows.get(field.across.table) ?? [];
      return json.list(length, length).map((item) => (item.optional ? readValue(field, item) : Number.NaN));
    }
    const item = (one: Json): unknown => (field.table ? this.link(field.table, one) : readValue(field, one));
    if (field.many) return json.list(field.optional ? 0 : 1).map(item);
    const value = item(json);
    // An optional flag that is off is left out, so that a sheet and JSON give the same problem.
    return value === false && field.fallback === undefined ? undefined : value;
  }

  /** A name that no row has may be what a row was called before it was renamed, which is its id. */
  private link(table: string, json: Json): unknown {
    const names = this.names.get(table);
    // `JSON.stringify` of a linked plan has a copy of the row in place of its name.
    if (json.data instanceof Object) return this.link(table, this.nameIn(table, json));
    const name = json.name();
    if (names?.has(name)) return names.find(json);
    const renamed = this.byId(table).get(name);
    if (renamed) return renamed;
    if (!names) throw json.error(`A name cannot be made of a row of the later table "${table}". Declare that first.`);
    return this.unnamed.has(table) ? GONE : names.find(json);
  }

  private nameIn(table: string, copy: Json): Json {
    const row = this.byId(table).get(copy.field("id").optional?.name() ?? GONE);
    const { keys } = tableNamed(this.schema, table);
    return row ? copy.standingFor(this.labels.get(row)) : copy.field(keys[0].name);
  }

  private byId(table: string): Map<unknown, Fields> {
    const found = this.ids.get(table) ?? new Map(this.rows.get(table)?.map((row) => [row.id, row]));
    this.ids.set(table, found);
    return found;
  }
}

function readExtra(json: Json): Record<string, string> | undefined {
  if (!json.optional) return undefined;
  const texts = json.values().map((value) => value.text());
  return texts.length > 0
    ? Object.fromEntries(Object.keys(json.data as object).map((key, at) => [key, texts[at]]))
    : undefined;
}

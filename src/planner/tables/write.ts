import { type Field, type Fields, labelsOf, rowsIn, type Schema, type TableSchema } from "./schema.ts";
import { writeValue } from "./values.ts";

/**
 * Writes linked rows as JSON, with a name for each link. A link to a row that is in no table is left out, and a row
 * that cannot do without such a link goes with it. So removing a row from its list is all that a removal takes.
 */
export class DataWriter {
  private readonly labels = new Map<unknown, string>();
  private readonly kept = new Map<string, readonly Fields[]>();

  constructor(
    private readonly schema: Schema,
    private readonly problem: object,
  ) {
    const { tables } = schema;
    for (const table of tables) this.kept.set(table.name, rowsIn(problem, table));
    const present = new Set<unknown>([...this.kept.values()].flat());
    for (let size = 0; size !== present.size; ) {
      size = present.size;
      for (const table of tables) {
        const links = neededLinks(table);
        if (links.length === 0) continue;
        const isWhole = (row: Fields): boolean =>
          links.every(({ name }) => present.has(row[name])) || !present.delete(row);
        this.kept.set(table.name, this.rowsOf(table).filter(isWhole));
      }
    }
    for (const table of tables.filter(({ keys }) => keys.length > 0)) {
      const rows = this.rowsOf(table);
      for (const [at, label] of labelsOf(schema, table, rows).entries()) this.labels.set(rows[at], label);
    }
  }

  /** The settings and tables. */
  data(withPlan: boolean): Fields {
    const problem = this.problem as Fields;
    const json: Fields = { name: problem.name, ...this.values(this.schema.settings, problem) };
    for (const table of this.schema.tables) {
      const fields = table.fields.filter(({ planned }) => withPlan || !planned);
      json[table.name] = this.rowsOf(table).map((row) => {
        const written = this.values(fields, row);
        if (table.identified && row.id !== this.labels.get(row)) written.id = row.id;
        if (row.extra) written.extra = row.extra;
        return written;
      });
    }
    return json;
  }

  /** The rows of a table that nothing refers to, such as the plan's. */
  list(table: TableSchema, rows: readonly Fields[], fields = table.fields): Fields[] {
    const links = neededLinks(table);
    return rows
      .filter((row) => links.every(({ name }) => this.labels.has(row[name])))
      .map((row) => this.values(fields, row));
  }

  rowsOf(table: TableSchema): readonly Fields[] {
    return this.kept.get(table.name) ?? [];
  }

  labelOf(row: unknown): string | undefined {
    return this.labels.get(row);
  }

  values(fields: readonly Field[], row: Fields): Fields {
    const json: Fields = {};
    for (const field of fields) {
      const value = this.value(field, row[field.name]);
      if (value !== undefined) json[field.name] = value;
    }
    return json;
  }

  private value(field: Field, value: unknown): unknown {
    if (value === undefined || value === null) return undefined;
    if (field.across) return (value as number[]).map((item) => (Number.isNaN(item) ? null : item));
    const item = (one: unknown): unknown => (field.table ? this.labels.get(one) : writeValue(field, one));
    if (!field.many) return value === false && field.fallback === undefined ? undefined : item(value);
    const items = (value as unknown[]).map(item).filter((one) => one !== undefined);
    return items.length > 0 || !field.planned ? items : undefined;
  }
}

const neededLinks = ({ fields }: TableSchema): Field[] => fields.filter(({ table, optional }) => table && !optional);

import type { BasicVariable } from "../../model/basic-variable.ts";
import { shown } from "../../model/describe-value.ts";
import type { EntitySet, View } from "../../model/entity-set.ts";
import { ModelError } from "../../model/errors.ts";
import type { Limit, RowOptions } from "./options.ts";

/** A cell that is empty, or an earlier one of which nothing is known. */
export const UNKNOWN = -1;

/**
 * Entities as a table. A row's **line** holds the positions of its values: first those from before the plan, and from
 * `start` on those of its cells. Code here calls a place in a line `at`.
 */
export class Grid {
  readonly variable: BasicVariable;
  readonly rows: readonly unknown[];
  /** With the earlier ones. */
  readonly columns: readonly unknown[];
  readonly values: readonly unknown[];
  readonly start: number;
  readonly width: number;
  /** By row: the entities of its cells. */
  readonly cells: readonly Int32Array[];
  /** By entity. Columns count from the first that is planned. */
  readonly rowOf: Int32Array;
  readonly columnOf: Int32Array;
  private readonly earlier: readonly Int32Array[];
  private readonly tables = new Map<unknown, Float64Array>();

  constructor(
    readonly set: EntitySet,
    row: string,
    column: string,
    { before }: RowOptions<unknown, unknown, unknown>,
  ) {
    this.variable = onlyVariableOf(set);
    this.values = Array.from({ length: this.variable.size }, (_, value) => this.variable.valueAt(value));
    const [rows, columns] = [row, column].map((key) => keysOf(set, key));
    this.rows = rows.keys;
    this.rowOf = rows.positions;
    this.columnOf = columns.positions;
    this.columns = [...(before?.columns ?? []), ...columns.keys];
    this.width = this.columns.length;
    this.start = this.width - columns.keys.length;
    this.cells = this.rows.map(() => new Int32Array(columns.keys.length).fill(-1));
    for (let entity = 0; entity < set.size; entity++) {
      const cells = this.cells[this.rowOf[entity]];
      if (cells[this.columnOf[entity]] >= 0)
        throw new ModelError(`${set.label(entity)} has the same ${row} and ${column} as another. Keep one of them.`);
      cells[this.columnOf[entity]] = entity;
    }
    for (const [at, cells] of this.cells.entries()) {
      if (!cells.includes(-1)) continue;
      const [whose, where] = [this.rows[at], columns.keys[cells.indexOf(-1)]].map(shown);
      throw new ModelError(`The ${set.name} lack one for the ${row} ${whose} and the ${column} ${where}. Add it.`);
    }
    this.earlier = this.rows.map((each) =>
      Int32Array.from(before?.columns ?? [], (earlier) => {
        const value = before?.value(each, earlier);
        return value === undefined ? UNKNOWN : this.valueOf(value);
      }),
    );
  }

  /** Fills a line from the working plan. */
  read(row: number, line: Int32Array): Int32Array {
    const { values } = this.variable;
    const cells = this.cells[row];
    line.set(this.earlier[row]);
    for (let column = 0; column < cells.length; column++) line[this.start + column] = values[cells[column]];
    return line;
  }

  valueOf(value: unknown): number {
    const position = this.variable.range.positionOf(value);
    if (position >= 0) return position;
    throw new ModelError(`A rule on rows names ${shown(value)}, which is not in the range of ${this.variable.key}.`);
  }

  /** By row. A limit that is not set is `otherwise`. */
  limits(limit: Limit<unknown>, otherwise: number): Float64Array {
    return Float64Array.from(this.rows, (row) => {
      const given = (typeof limit === "function" ? limit(row) : limit) ?? otherwise;
      if (typeof given === "number" && !Number.isNaN(given)) return given;
      throw new ModelError(`A limit on the row of ${shown(row)} is ${shown(given)}. Give a number, or undefined.`);
    });
  }

  /** By place and value. Rules that share the function share the table. */
  amounts(amount: (value: unknown, column: unknown) => number): Float64Array {
    const known = this.tables.get(amount);
    if (known) return known;
    const table = new Float64Array(this.width * this.values.length);
    for (const [at, column] of this.columns.entries()) {
      for (const [position, value] of this.values.entries()) {
        const given = amount(value, column);
        if (!(Number.isFinite(given) && given >= 0))
          throw new ModelError(`A sum along a row gets ${shown(given)} for ${shown(value)}. Give a number from 0 up.`);
        table[at * this.values.length + position] = given;
      }
    }
    this.tables.set(amount, table);
    return table;
  }
}

function onlyVariableOf({ name, variables }: EntitySet): BasicVariable {
  const all = Object.values(variables ?? {}) as BasicVariable[];
  if (all.length !== 1)
    throw new ModelError(`Rows are made of entities with one variable, but the ${name} have ${all.length}.`);
  if (all[0].optional)
    throw new ModelError(`In rows, ${all[0].key} cannot be optional. Give it a value that stands for a day off.`);
  return all[0];
}

/** Numbers are put in order. Anything else stands in the order in which the entities first name it. */
function keysOf(set: EntitySet, key: string): { keys: unknown[]; positions: Int32Array } {
  const given = set.items.map((item) => (item as View)[key]);
  const lacking = given.indexOf(undefined);
  if (lacking >= 0) throw new ModelError(`${set.label(lacking)} has no ${key}, which its place in the rows goes by.`);
  const keys = [...new Set(given)];
  if (keys.every((each) => typeof each === "number")) keys.sort((a, b) => a - b);
  const positions = new Map(keys.map((each, position) => [each, position]));
  return { keys, positions: Int32Array.from(given, (each) => positions.get(each) ?? -1) };
}

import { quote } from "../formats/message-text.ts";
import { Names } from "../formats/names.ts";
import type { Cell } from "../formats/sheets/cell.ts";
import { type Column, flag, optional, type Table, text } from "../formats/sheets/table.ts";

/** JSON, or on the way in, JSON whose values are cells. */
export type Data = Readonly<Record<string, unknown>>;

/** A cell for each column, by key, even where the table does without the column. A spread's cell holds its cells. */
export type Row = Readonly<Record<string, Cell>>;

/**
 * How an example's JSON, `Saved`, lies in tables. It only rearranges: the example's `fromJson` checks the values.
 * Settings and tables are the JSON's fields of the same keys, unless `flatten` and `nest` say otherwise.
 */
export interface Layout<Problem = unknown, Saved = Data> {
  readonly settings: readonly Column[];
  readonly tables: readonly Table[];
  /** The settings and tables that differ from the JSON's fields. */
  flatten?(saved: Saved): Data;
  /** The JSON, without a plan. `notify` tells the user of something that was assumed. */
  nest?(settings: Row, tables: Readonly<Record<string, readonly Row[]>>, notify: (notice: string) => void): Data;
  /** The keys of columns and spreads that this problem has no use for. */
  unused?(saved: Saved): readonly string[];
  /** Fields of the JSON that come from a table of another key. */
  readonly sources?: Readonly<Record<string, string>>;
  readonly plan: readonly Column[];
  /** What is not planned yet has a row too, with empty cells. */
  planRows(plan: Problem, saved: Saved): readonly object[];
  /** The JSON with the plan's rows. `each` may skip a row that is refused, so check a row before changing anything. */
  withPlan(saved: Saved, each: (take: (row: Row) => void) => void): Data;
}

export const PROBLEM_NAME = text("name", "Problem name");

export const ALLOW_UNASSIGNED = flag("allowUnassigned", "Allow unassigned", {
  optional,
  help: "Whether work that does not fit may be left out of the plan.",
});

/** Tells things of one name apart: the second Springfield becomes "Springfield (2)". */
export function distinct(names: readonly (string | number)[]): string[] {
  const key = (name: string): string => name.replace(/\s/g, "_").normalize();
  const trimmed = names.map((name) => String(name).trim());
  const given = new Set(trimmed.map(key));
  const counts = new Map<string, number>();
  return trimmed.map((name) => {
    let count = (counts.get(key(name)) ?? 0) + 1;
    while (count > 1 && given.has(key(`${name} (${count})`))) count++;
    counts.set(key(name), count);
    return count > 1 ? `${name} (${count})` : name;
  });
}

/** Finds the position of the thing that a cell names. */
export class Positions {
  private readonly kind: string;
  private readonly names: Names<number>;
  private readonly taken = new Set<number>();

  constructor(kind: string, names: readonly (string | number)[]) {
    const labels = distinct(names);
    this.kind = kind;
    this.names = Names.by(kind, [...labels.keys()], (at) => labels[at]);
  }

  find(name: Cell): number {
    return this.names.find(name);
  }

  /** For a thing that may have only one row. */
  take(name: Cell): number {
    const position = this.find(name);
    if (this.taken.has(position))
      throw name.error(`The ${this.kind} ${quote(name.name())} has a second row. Keep one.`);
    this.taken.add(position);
    return position;
  }
}

/** For each parent row, the rows that name it in their column `key`, without that column. */
export function childrenOf(kind: string, parents: readonly Cell[], rows: readonly Row[], key: string): Row[][] {
  const names = new Names<Row[]>(kind);
  const children = parents.map((name) => names.add(name, []));
  for (const { [key]: parent, ...rest } of rows) names.find(parent).push(rest);
  return children;
}

/** Fills a place of a plan that only one row may fill. */
export function fill<Item>(places: (Item | null)[], at: number, item: Item, row: Cell, what: string): void {
  if (places[at] !== null) throw row.error(`${what} has a second row. Keep one.`);
  places[at] = item;
}

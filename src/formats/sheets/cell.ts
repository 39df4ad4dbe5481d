import type { InputError } from "../input-error.ts";
import { Json } from "../json.ts";
import { LIMITS } from "../limits.ts";
import { quote, wantedCount } from "../message-text.ts";
import { CellError, type Entry, type Origin, type Spot } from "./sheet.ts";
import type { Column } from "./table.ts";

// Tables are read by the code that reads JSON, so that a problem is checked in one place. Only the errors differ:
// they name a column's title and point at a cell.

const NO_TEXT = { name: "", text: "" };

/** What the cells of a column share. */
export interface Heading extends Origin {
  readonly column: Column;
  /** Missing if the table does without the column. */
  readonly position?: number;
  /** What to say of a value that is needed, if there is no cell for it at all. */
  readonly absent?: CellError;
}

export class Cell extends Json {
  private readonly heading: Heading;
  private readonly line: number | undefined;
  private readonly entry: Entry;

  /** `data` is what the entry means, as JSON would have it. */
  constructor(data: unknown, heading: Heading, line?: number, entry?: Entry) {
    super(data, NO_TEXT);
    this.heading = heading;
    this.line = line;
    this.entry = entry;
  }

  get spot(): Spot {
    const { file, sheet, position } = this.heading;
    return { file, sheet, line: this.line, column: position };
  }

  /** Whether there is such a cell, filled or not. */
  get exists(): boolean {
    return this.heading.absent === undefined;
  }

  override standingFor(data: unknown): Cell {
    return new Cell(data, this.heading, this.line, this.entry);
  }

  override boolean(): boolean {
    return this.data !== undefined && super.boolean();
  }

  override list(least?: number, most?: number): Json[] {
    return this.data === undefined ? this.standingFor([]).list(least, most) : super.list(least, most);
  }

  override number(least: number = -LIMITS.quantity, most: number = LIMITS.quantity): number {
    const first = Number(this.heading.column.kind === "ordinal");
    return super.number(least + first, most + first) - first;
  }

  override error(reason: string): CellError {
    return new CellError(reason, this.spot);
  }

  override mismatch(expected: string, advice?: string): InputError {
    // To JSON, a date or a time is text.
    const { kind } = this.heading.column;
    const wanted = expected === "text" && /date|time/.test(kind) ? `a ${kind.replace("T", " and t")}` : expected;
    return this.heading.absent ?? super.mismatch(wanted, advice);
  }

  protected override child(data: unknown): Json {
    return data instanceof Json ? data : this.standingFor(data);
  }

  protected override get subject(): string {
    return this.heading.column.title.replace(/\p{C}/gu, "\ufffd").slice(0, 80);
  }

  protected override get shown(): string {
    const { entry, data } = this;
    if (entry === undefined) return "empty";
    return typeof entry === "string" && typeof data !== "number" ? quote(entry) : String(entry);
  }
}

/** Where a table was found. One that was not has only the file. */
export interface Whereabouts {
  readonly name: string;
  readonly spot: Spot;
  readonly found: boolean;
}

/** An object or a list of the JSON, put together from cells. An error points at the first of them. */
export class Part extends Json {
  private readonly table: Whereabouts;
  private readonly tables?: ReadonlyMap<string | number, Whereabouts>;
  private readonly isTable: boolean;

  /** `tables` is for the top level, and goes by field. */
  constructor(data: unknown, table: Whereabouts, tables?: ReadonlyMap<string, Whereabouts>, isTable = true) {
    super(isRecord(data) ? deepened(data) : data, NO_TEXT);
    this.table = table;
    this.tables = tables;
    this.isTable = isTable;
  }

  /** Several empty cells count as one missing object. */
  override get optional(): Json | undefined {
    const isEmpty =
      isRecord(this.data) && Object.values(this.data).every((one) => one instanceof Cell && !one.optional);
    return isEmpty ? undefined : super.optional;
  }

  override list(least = 0, most: number = LIMITS.items): Json[] {
    const rows = Array.isArray(this.data) ? this.data.length : least;
    if (!this.isTable || (rows >= least && rows <= most)) return super.list(least, most);
    if (!this.table.found) throw this.error(`${this.subject} is missing. An exported problem shows what it holds.`);
    throw this.error(`${this.subject} should have ${wantedCount(rows, least, most, "row")}, but has ${rows}.`);
  }

  override error(reason: string): CellError {
    return new CellError(reason, (!this.isTable && firstCell(this.data)?.spot) || this.table.spot);
  }

  protected override child(data: unknown, step: string | number): Json {
    const table = this.tables?.get(step);
    return data instanceof Json ? data : new Part(data, table ?? this.table, undefined, table !== undefined);
  }

  protected override get subject(): string {
    return this.isTable ? `The table ${this.table.name}` : `What the table ${this.table.name} gives here`;
  }
}

const isRecord = (data: unknown): data is Record<string, unknown> =>
  typeof data === "object" && data !== null && !Array.isArray(data);

function firstCell(data: unknown): Cell | undefined {
  if (data instanceof Cell) return data;
  if (typeof data !== "object" || !data) return undefined;
  for (const item of Object.values(data)) {
    const cell = firstCell(item);
    if (cell) return cell;
  }
  return undefined;
}

/** Turns `{ "a.b": 1 }` into `{ a: { b: 1 } }`. */
function deepened(record: Record<string, unknown>): Record<string, unknown> {
  if (!Object.keys(record).some((key) => key.includes("."))) return record;
  const deep: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(record)) {
    const [outer, inner] = key.split(".");
    deep[outer] = inner ? { ...(deep[outer] as object), [inner]: value } : value;
  }
  return deep;
}

import type { Value } from "../../formats/value.ts";

declare const TABLE: unique symbol;

/** Stands in a column's type for a row of the table `Name`. */
export interface Link<Name extends string> {
  readonly [TABLE]: Name;
}

/** Turns a cell's text into a value of the planner's own, and back. `read` throws an `Error` that says what is wrong. */
export interface Notation<Held> {
  read(text: string): Held;
  write(value: Held): string;
  /** What a form offers for it, in place of plain text. */
  readonly input?: "month" | "zone";
}

export type ColumnKind = "text" | "whole" | "decimal" | "angle" | "flag" | "date" | "time" | "dateTime";

/** What a column was declared as. */
export interface ColumnSpec {
  readonly kind: ColumnKind;
  /** It holds a list of its kind. */
  readonly many?: boolean;
  /** It names a row of this table. */
  readonly table?: string;
  /** Its text is the name of a row of this table, where that has any. */
  readonly names?: string;
  /** It holds a number for each row of this table, under the titles `prefix` and that row's name. */
  readonly across?: { readonly table: string; readonly prefix: string };
  /** The keywords that it takes, each with what a sheet says for it. */
  readonly words?: Readonly<Record<string, string>>;
  readonly notation?: Notation<unknown>;
  readonly key?: boolean;
  readonly unique?: boolean;
  readonly optional?: boolean;
  readonly planned?: boolean;
  readonly derived?: boolean;
  /** A setting that a sheet shows only when it has a value. */
  readonly rare?: boolean;
  readonly fallback?: unknown;
  readonly least?: number;
  readonly most?: number;
  /** Another column of its row, which it may not be less than. */
  readonly notBefore?: string;
  /** A sheet counts from 1, where the value counts from 0. */
  readonly ordinal?: boolean;
  readonly title?: string;
  readonly also?: readonly string[];
  readonly help?: string;
  readonly mentions?: string;
}

/** How a column stands in a row's type. */
export type Role = "needed" | "key" | "unique" | "optional" | "defaulted" | "planned" | "derived";

/** One column of a table, or one setting. Each method returns a new column. */
export class Column<Held = unknown, Is extends Role = Role> {
  /** Only for the types: there is no such property. */
  declare readonly types: { readonly held: Held; readonly role: Is };
  readonly spec: ColumnSpec;

  constructor(spec: ColumnSpec) {
    this.spec = spec;
  }

  /** It names its row. Two rows may share a name, since each also gets an `id` that outlasts a rename. */
  key(): Column<Held, "key"> {
    return this.with({ key: true });
  }

  /** It names its row, and no other row may have that name. Rows then get no `id`. */
  uniqueKey(): Column<Held, "unique"> {
    return this.with({ key: true, unique: true });
  }

  /** A cell may be empty, and a sheet may lack the column. */
  optional(): Column<Held, "optional"> {
    // An optional flag that is off is missing, rather than false.
    return this.with({ optional: true, ...(this.spec.kind === "flag" && { fallback: undefined }) });
  }

  /** For `many`: it needs at least one value. */
  needed(): Column<Held, "needed"> {
    return this.with({ optional: false, fallback: undefined });
  }

  /** What an empty cell stands for. */
  default(fallback: Held): Column<Held, "defaulted"> {
    return this.with({ optional: true, fallback });
  }

  /** The solver fills it in. It is saved with the plan. */
  planned(): Column<Held, "planned"> {
    return this.with({ optional: true, planned: true });
  }

  /** In a plan's table: it is written for people to read, and never read back. */
  derived(): Column<Held, "derived"> {
    return this.with({ optional: true, derived: true });
  }

  /** Its text is the name of a row of `table`, where that has any. The table editor renames both together. */
  names(table: string): Column<Held, Is> {
    return this.with({ names: table });
  }

  /** The heading in sheets and forms, where that is not the column's own name in words. */
  title(title: string): Column<Held, Is> {
    return this.with({ title });
  }

  /** Other headings that people give it. */
  also(...titles: string[]): Column<Held, Is> {
    return this.with({ also: [...(this.spec.also ?? []), ...titles] });
  }

  /** Its text lists rows of that table with amounts, as in "Crane, Carpenter[2]". The editor follows their renames. */
  mentions(table: string): Column<Held, Is> {
    return this.with({ mentions: table });
  }

  /** A sentence for whoever fills it in. */
  help(help: string): Column<Held, Is> {
    return this.with({ help });
  }

  /** The smallest number that it takes, which is 0 unless this says otherwise, and the largest. */
  range(least: number, most?: number): Column<Held, Is> {
    return this.with({ least, most });
  }

  /** It is an end, and `start` is the column where the row starts. Unlike `check`, this is listed with bad cells too. */
  notBefore(start: string): Column<Held, Is> {
    return this.with({ notBefore: start });
  }

  private with<Next extends Role>(more: Partial<ColumnSpec>): Column<Held, Next> {
    return new Column({ ...this.spec, ...more });
  }
}

/** Any text that is not empty. */
export const text = (): Column<string, "needed"> => new Column({ kind: "text" });

/** A whole number, which is not negative unless its `range` says so. */
export const whole = (): Column<number, "needed"> => new Column({ kind: "whole" });

/** A position in a sequence. It counts from 0 in code and JSON, and from 1 in a sheet. */
export const ordinal = (): Column<number, "needed"> => new Column({ kind: "whole", ordinal: true });

/** A number that may have a fraction. It is not negative unless its `range` says so. */
export const decimal = (): Column<number, "needed"> => new Column({ kind: "decimal" });

/** Degrees of latitude or longitude, which a sheet may also give with minutes and a compass letter. */
export const angle = (): Column<number, "needed"> => new Column({ kind: "angle", least: -180, most: 180 });

/** Yes or no. An empty cell is no. */
export const flag = (): Column<boolean, "defaulted"> => new Column({ kind: "flag", optional: true, fallback: false });

/** A day, as text such as "2027-03-01". */
export const date = (): Column<string, "needed"> => new Column({ kind: "date" });

/**
 * A time of day, as minutes after midnight. Sheets and JSON show it as 09:30. With a `range` beyond one day, it also
 * takes 26:00 for the next morning, and seconds.
 */
export const time = (): Column<number, "needed"> => new Column({ kind: "time" });

/** A local date and time, as text such as "2027-03-01T09:30". */
export const dateTime = (): Column<string, "needed"> => new Column({ kind: "dateTime" });

/** One of a few keywords. Given as an object, it also says what a sheet calls each. */
export function choice<const Keyword extends string>(
  keywords: readonly Keyword[] | Readonly<Record<Keyword, string>>,
): Column<Keyword, "needed"> {
  const words = Array.isArray(keywords) ? Object.fromEntries(keywords.map((word) => [word, word])) : keywords;
  return new Column({ kind: "text", words });
}

/** A row of another table, or of the same one. A sheet gives its name. */
export const one = <const Name extends string>(table: Name): Column<Link<Name>, "needed"> =>
  new Column({ kind: "text", table });

/** Any number of values, between commas in one cell. */
export const many = <Held>(item: Column<Held, "needed">): Column<Held[], "defaulted"> =>
  new Column({ ...item.spec, many: true, optional: true, fallback: [] });

/** A number for each row of `table`, as in a table of distances. An empty cell gives `NaN`. */
export const across = (table: string, prefix = ""): Column<number[], "needed"> =>
  new Column({ kind: "decimal", across: { table, prefix } });

/** Text in a notation of your own, such as "3, 5FS+2". */
export const notation = <Held>(of: Notation<Held>): Column<Held, "needed"> =>
  new Column({ kind: "text", notation: of });

export function readNotation({ read }: Notation<unknown>, value: Value): unknown {
  const given = value.name();
  try {
    return read(given);
  } catch (error) {
    throw value.error(error instanceof Error ? error.message : String(error));
  }
}

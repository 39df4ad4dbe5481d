import type { Entry } from "./sheet.ts";

/** An `ordinal` counts from 1 in a sheet and from 0 in JSON. A `list` holds names between commas. */
export type Kind =
  "text" | "number" | "ordinal" | "angle" | "flag" | "date" | "time" | "dateTime" | "list" | "numberList";

export interface Column {
  /** The field of the JSON. A dot goes one object deeper. */
  readonly key: string;
  readonly title: string;
  readonly kind: Kind;
  readonly help?: string;
  /** Other titles that it goes by. */
  readonly also?: readonly string[];
  /** A table may do without it. */
  readonly optional?: boolean;
  /** It follows from the others. It is written for people, and never read. */
  readonly derived?: boolean;
  /** It belongs to the plan. It is read where a sheet has it, and written to the plan's table. */
  readonly planned?: boolean;
  /** A setting that is written only when it has a value. */
  readonly rare?: boolean;
  /** As the first column, it may have no title: that is the corner of a table of distances. */
  readonly atCorner?: boolean;
  /** It holds what a row is known by when its name changes. */
  readonly isId?: boolean;
  /** The key of the table whose rows it names. */
  readonly refersTo?: string;
  /** The key of the table whose rows its text lists with amounts, as in "Crane, 2 x Carpenter, Architect[50%]". */
  readonly mentions?: string;
  /** What a sheet says for each of the JSON's keywords. */
  readonly words?: Readonly<Record<string, string>>;
}

/** A list of numbers, with a column for each row of some table: its title is the prefix and that row's name. */
export interface Spread {
  readonly key: string;
  readonly prefix: string;
  /** The table's key. Its first column has the names. */
  readonly over: string;
  readonly optional?: boolean;
}

export interface Table {
  readonly key: string;
  readonly name: string;
  /** Other names that it goes by. */
  readonly also?: readonly string[];
  readonly help: string;
  /** The keys of the columns that name a row. */
  readonly namedBy?: readonly string[];
  /** Its rows keep the cells of other columns, as `extra`. */
  readonly keepsOthers?: boolean;
  /** A problem needs at least one row of it. */
  readonly required?: boolean;
  /** Though it is required, its header will do: then there is nothing to plan. */
  readonly mayBeEmpty?: boolean;
  /** Its header is like another table's. */
  readonly byNameOnly?: boolean;
  readonly columns: readonly Column[];
  /** They follow the columns. */
  readonly spreads?: readonly Spread[];
}

/** A table with its content. Each row has an entry for each column, and then for each column of the spreads. */
export interface Grid extends Table {
  readonly spreads: readonly Spread[];
  readonly rows: readonly (readonly Entry[])[];
  /** The rows are settings: each has a title, a value and a meaning. */
  readonly settings?: readonly Column[];
}

const column =
  (kind: Kind) =>
  (key: string, title: string, more: Omit<Column, "key" | "title" | "kind"> = {}): Column => ({
    key,
    title,
    kind,
    ...more,
  });

export const text = column("text");
export const number = column("number");
export const ordinal = column("ordinal");
export const angle = column("angle");
export const flag = column("flag");
export const date = column("date");
export const time = column("time");
export const list = column("list");
export const numberList = column("numberList");

export const optional = true;
export const required = true;
export const derived = true;

/** Keywords that read well as they are. */
export const asWords = (keywords: readonly string[]): Record<string, string> =>
  Object.fromEntries(keywords.map((keyword) => [keyword, keyword]));

/** A row without a name goes by its number. */
export const spreadTitle = ({ prefix }: Spread, name: unknown, row: number): string =>
  `${prefix}${String(name ?? row + 1).trim()}`;

/** The grid's columns, and those of its spreads. */
export function columnsOf({ columns, spreads }: Grid, all: readonly Grid[]): Column[] {
  const spread = (one: Spread): Column[] =>
    all.find(({ key }) => key === one.over)?.rows.map(([name], at) => number(one.key, spreadTitle(one, name, at))) ??
    [];
  return [...columns, ...spreads.flatMap(spread)];
}

/** Titles and keywords are compared without letter case, spaces and punctuation. */
export const plain = (title: Entry): string =>
  String(title ?? "")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

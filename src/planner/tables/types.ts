import type { Column, Link, Role } from "./column.ts";

/** A table's columns, by the property that each fills. */
export type Columns = Readonly<Record<string, Column>>;

/** A planner's tables, by the list that each fills. */
export type Tables = Readonly<Record<string, Columns>>;

type Having<Of extends Columns, Is extends Role> = {
  [Key in keyof Of]: Of[Key]["types"]["role"] extends Is ? Key : never;
}[keyof Of];

type Held<Of extends Columns, Key extends keyof Of> = Of[Key]["types"]["held"];

type Linked<Value, All extends Tables> =
  Value extends Link<infer Name>
    ? Row<All[Name], All>
    : Value extends readonly Link<infer Name>[]
      ? Row<All[Name], All>[]
      : Value;

type Named<Value> =
  Value extends Link<string>
    ? string | object
    : Value extends readonly Link<string>[]
      ? readonly (string | object)[]
      : Value;

/** The values of some columns. Each link is the row that it names. */
export type Values<Of extends Columns, All extends Tables> = {
  [Key in Having<Of, "needed" | "key" | "unique" | "defaulted">]: Linked<Held<Of, Key>, All>;
} & { [Key in Having<Of, "optional" | "planned" | "derived">]?: Linked<Held<Of, Key>, All> };

/** One row of a table. `extra` holds the cells of a sheet's other columns, by their headings. */
export type Row<Of extends Columns, All extends Tables> = Values<Of, All> & {
  extra?: Readonly<Record<string, string>>;
} & ([Having<Of, "key">] extends [never] ? unknown : { id: string });

/** The settings and the rows of every table. */
export type Data<All extends Tables, Settings extends Columns = Record<never, never>> = {
  name: string;
} & Values<Settings, All> & { [Name in keyof All]: Row<All[Name], All>[] };

/** Values as they are typed in: a link is a name, or the row itself. Text is also taken for a time, or a notation. */
export type Input<Of extends Columns> = {
  readonly [Key in Having<Of, "needed" | "key" | "unique">]: Named<Held<Of, Key>> | string;
} & { readonly [Key in Having<Of, "optional" | "defaulted" | "planned">]?: Named<Held<Of, Key>> | string };

/** The data as a sample, a generator or a reader gives it. It is checked as a file would be. */
export type InputData<All extends Tables, Settings extends Columns = Record<never, never>> = {
  readonly name?: string;
} & Input<Settings> & {
    readonly [Name in keyof All]?: readonly (Input<All[Name]> & {
      readonly id?: string;
      readonly extra?: Readonly<Record<string, string>>;
    })[];
  };

export interface TableOptions {
  /** The sheet's name, where that is not the table's own name in words. */
  readonly title?: string;
  /** Other names that people give the sheet. */
  readonly also?: readonly string[];
  /** What one row is called, where that is not the name without its plural ending: "person". */
  readonly row?: string;
  /** A sentence for whoever fills it in. */
  readonly help?: string;
  /** A workbook may lack the sheet. */
  readonly optional?: boolean;
  /** The fewest rows that make a problem. */
  readonly least?: number;
}

// A registered symbol, since a planner's file may have been bundled with a copy of this module.
const OPTIONS = Symbol.for("plansmith.table");

/** A table that says more about itself than its columns. */
export const table = <Of extends Columns>(columns: Of, options: TableOptions): Of => ({
  ...columns,
  [OPTIONS]: options,
});

export const optionsOfTable = (columns: Columns): TableOptions =>
  (columns as { [OPTIONS]?: TableOptions })[OPTIONS] ?? {};

import type { Column } from "../../formats/sheets/table.ts";

/** What one sheet of a user's own file is taken for. */
export interface SheetMatch {
  /** The table's key. Without one, the sheet is not read. */
  readonly table?: string;
  /** The number of the line that has the headings. */
  readonly header: number;
  /** The position of each of the table's columns that the sheet has, by key. */
  readonly columns: Readonly<Record<string, number>>;
  /** The keys of those whose heading is not one that the planner knows. */
  readonly guessed: readonly string[];
}

/** How a user's own sheets are read as a planner's tables. */
export interface Matching {
  readonly sheets: readonly SheetMatch[];
  /** Answers to the questions, by the setting's key. */
  readonly settings: Readonly<Record<string, string>>;
}

/** A setting that the sheets do not give. */
export interface Question extends Column {
  readonly input?: "month" | "zone";
}

/** A matching that the user has accepted, for sheets with the same headings. */
export interface Remembered {
  readonly planner: string;
  /** By `signatureOf` their headings. */
  readonly sheets: Readonly<Record<string, Pick<SheetMatch, "table" | "columns">>>;
  readonly settings: Readonly<Record<string, string>>;
}

/** What stands in the way of reading the sheets. Rows and columns count from 0, and row 0 is the sheet's first line. */
export interface MatchFault {
  readonly message: string;
  /** Its position among the sheets. */
  readonly sheet?: number;
  readonly row?: number;
  readonly column?: number;
  /** The key of the setting whose answer it is about. */
  readonly setting?: string;
}

export const isNeeded = ({ optional, derived }: Column): boolean => !optional && !derived;

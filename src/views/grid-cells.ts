import type { Ref } from "../engine/index.ts";
import type { TipLines } from "./Tooltip.tsx";

export interface GridColumn {
  readonly label: string;
  /** Neighbouring columns with the same group share a heading, such as a day's slots. */
  readonly group?: string;
  /** A second line of its heading. */
  readonly note?: string;
  readonly tip?: TipLines;
  readonly shaded?: boolean;
  /** The present begins at its left edge. */
  readonly isNow?: boolean;
  /** What its heading selects. */
  readonly thing?: Ref;
}

export interface GridCell {
  readonly column: number;
  /** How many columns it covers. The default is 1. */
  readonly span?: number;
  readonly text?: string;
  /** These go before and after the text, and are never shortened. */
  readonly prefix?: string;
  readonly sign?: string;
  /** The text of each of several things, for a row that has a line for each. */
  readonly parts?: readonly string[];
  /** A second line, shown where the row is tall enough. */
  readonly detail?: string;
  /** A CSS colour, such as `tint(3)`. */
  readonly color?: string;
  /** The share of the cell, from the left, that the colour fills. The default is 1. */
  readonly fill?: number;
  /** A broken hard rule, a soft cost, or a place that cannot be used. */
  readonly mark?: "breach" | "flaw" | "closed";
  readonly tip: TipLines;
  /** It differs from what was agreed, and gets a dashed edge. */
  readonly changed?: boolean;
  /** The model itself pins it. */
  readonly pinned?: boolean;
  /** The entities in it. Of several, each click selects the next. */
  readonly things?: readonly Ref[];
  /** Facts that it stands for, such as a lecture's course. */
  readonly related?: readonly Ref[];
}

export interface GridRow {
  readonly label: string;
  /** Shown quietly after the label, such as a room's seats. */
  readonly note?: string;
  /** The share of a bar behind the note that is filled. */
  readonly share?: number;
  readonly mark?: "breach" | "flaw";
  /** The present begins at its upper edge. */
  readonly isNow?: boolean;
  readonly tip?: TipLines;
  /** What its label selects, and other facts that the label stands for. */
  readonly thing?: Ref;
  readonly related?: readonly Ref[];
  /** The next row belongs with this one, as a room's beds do, so no line parts them. */
  readonly continues?: boolean;
  /** A row without cells is a heading for those below it. */
  readonly cells?: readonly GridCell[];
}

import { InputError } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { printable } from "../message-text.ts";

/** What one cell holds. A workbook's dates and times come as text, such as 2027-04-03 and 09:30. */
export type Entry = string | number | boolean | undefined;

export interface Line {
  /** A sheet's row or a text's line, from 1. */
  readonly number: number;
  /** Trimmed, and with something in the last. */
  readonly entries: readonly Entry[];
}

/** Where lines come from. Tables that were typed into the app have no file, and a text file has no sheet. */
export interface Origin {
  readonly file?: string;
  readonly sheet?: string;
}

/** A sheet of a workbook or a whole CSV file, without its empty lines. */
export interface Sheet extends Origin {
  readonly lines: readonly Line[];
  /** Nothing here was written with a point between thousands, unless its other numbers show it. */
  readonly decimalPoint?: boolean;
  /** A doubt about its values, for the user to see if it is read. */
  readonly notice?: string;
}

/** A cell, or as much of its place as is known. Columns count from 0. */
export interface Spot extends Origin {
  readonly line?: number;
  readonly column?: number;
}

/** A mistake in a table. */
export class CellError extends InputError {
  readonly reason: string;
  readonly spot: Spot;

  constructor(reason: string, spot: Spot) {
    super(reason, { file: spot.file, line: spot.line });
    this.message = located(printable(reason), spot);
    this.reason = reason;
    this.spot = spot;
  }
}

/** A sentence with its place in front, as a spreadsheet or a text editor would name it. */
export function located(sentence: string, { file, sheet, line, column }: Spot): string {
  const letter = column === undefined ? undefined : columnLetter(column);
  const inSheet = [
    `sheet ${sheet?.slice(0, 80).replace(/\p{C}/gu, "\ufffd")}`,
    line && (letter ? `cell ${letter}${line}` : `row ${line}`),
  ];
  const within = sheet === undefined ? [line && `line ${line}`, letter && `column ${letter}`] : inSheet;
  const place = [file, ...within].filter(Boolean).join(", ");
  return place ? `${place}: ${sentence}` : sentence;
}

export const columnLetter = (column: number): string =>
  (column < 26 ? "" : columnLetter(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** Stands for a formula that its file gives no result for. */
export const UNCALCULATED = "#UNCALCULATED";

/** Trims the entries. Undefined when nothing is left. */
export function lineOf(number: number, given: readonly Entry[]): Line | undefined {
  const entries = Array.from(given, (entry) => (typeof entry === "string" ? entry.trim() || undefined : entry));
  const length = entries.findLastIndex((entry) => entry !== undefined) + 1;
  // A slice has no room to grow, which for a short line would be most of its memory.
  return length > 0 ? { number, entries: entries.slice(0, length) } : undefined;
}

const checkAtMost =
  (most: number, what: string) =>
  (count: number, spot: Spot): void => {
    if (count <= most) return;
    const limit = `${most.toLocaleString("en")} ${what}`;
    throw new CellError(`The tables have over ${limit}, which is the limit. Use Plansmith JSON instead.`, spot);
  };

/** Call these before keeping that many. */
export const checkCells = checkAtMost(LIMITS.sheetCells, "cells");
export const checkRows = checkAtMost(LIMITS.sheetRows, "rows");

/** Far more than the 32,767 characters that a spreadsheet's cell holds. */
export const LONGEST_ENTRY = 1_000_000;

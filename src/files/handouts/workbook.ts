import { type CellStyle, type WriteSheet, writeXlsx } from "hucre/xlsx";
import { checkCells } from "../../formats/sheets/sheet.ts";
import type { Display, DisplayTable } from "../../planner/day/display.ts";
import { distinctNames, sheetNameOf } from "./names.ts";

const FONT = { name: "Calibri", size: 11 };
const [NARROWEST, WIDEST] = [5, 45];
const LONGEST_TEXT = 32_767;
const LINE_HEIGHT = 15;
const fill = (rgb: string): CellStyle["fill"] => ({ type: "pattern", pattern: "solid", fgColor: { rgb } });
/** The views' palette, as light as it is behind text. */
const TINTS = "C9DBF3 F9E6BD BDE6DB F2DCE8 D3ECF9 D8D2ED E5E5CA CEE9E4 E0C6D3 DDE0E4".split(" ");
const RULE = { style: "thin", color: { rgb: "C9CED8" } } as const;
const BORDER = { top: RULE, bottom: RULE, left: RULE, right: RULE };

/** A workbook for people to read, with a sheet for each table. Every cell is a plain value, never a formula. */
export function writeReadable(tables: readonly DisplayTable[]): Promise<Uint8Array> {
  checkCells(
    tables.reduce((sum, { headings, rows }) => sum + headings.length * (rows.length + 1), 0),
    {},
  );
  const names = distinctNames(
    tables.map(({ title }) => title),
    sheetNameOf,
  );
  return writeXlsx({ sheets: tables.map((table, at) => sheetOf(table, names[at])), defaultFont: FONT });
}

// The library leaves text that looks like the format's own escapes as it is.
const literal = (text: string): string => text.slice(0, LONGEST_TEXT).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");

function sheetOf({ headings, rows }: DisplayTable, name: string): WriteSheet {
  const all: (readonly Display[])[] = [headings.map((text) => ({ text })), ...rows];
  const lengthsOf = ({ text }: Display): number[] => text.split("\n").map(({ length }) => length);
  // A heading such as "Monday 1 March" wraps, so that a month of short cells stays narrow.
  const longestWord = (heading: string): number => Math.max(...heading.split(/\s/).map(({ length }) => length));
  const widths = headings.map((heading, at) =>
    rows.reduce(
      (most, row) => Math.max(most, ...lengthsOf(row[at]).map((length) => Math.min(WIDEST, length + 2))),
      Math.min(WIDEST, Math.max(NARROWEST, longestWord(heading) + 2)),
    ),
  );
  const linesOf = (cell: Display, at: number): number =>
    lengthsOf(cell).reduce(
      (sum, length) => sum + Math.max(1, Math.ceil((length > widths[at] ? 1.25 * length : length) / widths[at])),
      0,
    );
  const styleOf = ({ link, warning, color }: Display, row: number): CellStyle => ({
    font: { ...FONT, bold: row === 0, ...(link && { underline: true, color: { rgb: "2456D6" } }) },
    fill:
      row === 0
        ? fill("DCE6FB")
        : warning
          ? fill("FCF2D6")
          : color === undefined
            ? undefined
            : fill(TINTS[color % TINTS.length] ?? "EEF0F4"),
    border: BORDER,
    alignment: { vertical: "top", wrapText: true },
  });
  const cells = all.flatMap((row, line) =>
    row.map((cell, at) => {
      const comment = cell.warning ? { text: literal(cell.warning) } : undefined;
      const hyperlink = cell.link ? { target: cell.link } : undefined;
      return [`${line},${at}`, { style: styleOf(cell, line), comment, hyperlink }] as const;
    }),
  );
  return {
    name,
    columns: widths.map((width) => ({ width })),
    rows: all.map((row) => row.map(({ number, text }) => number ?? (literal(text) || null))),
    cells: new Map(cells),
    rowDefs: new Map(
      all.map((row, line) => [line, { height: Math.min(400, LINE_HEIGHT * Math.max(1, ...row.map(linesOf))) }]),
    ),
    freezePane: { rows: 1, columns: headings.length > 8 ? 1 : undefined },
    pageSetup: {
      orientation: headings.length > 6 ? "landscape" : "portrait",
      printTitlesRow: "$1:$1",
      ...(headings.length <= 35 && { fitToPage: true, fitToWidth: 1, fitToHeight: 0 }),
    },
  };
}

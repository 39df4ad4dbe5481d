import { InputError } from "../../formats/input-error.ts";
import { quote } from "../../formats/message-text.ts";
import { faultsIn } from "../../formats/sheets/faults.ts";
import { positionsOf } from "../../formats/sheets/header.ts";
import { CellError, type Entry, located } from "../../formats/sheets/sheet.ts";
import type { Column, Table } from "../../formats/sheets/table.ts";
import type { Planner } from "../../planner/planner.ts";
import { GIVEN } from "../settings.ts";
import type { Section } from "../tables/find.ts";
import { layoutOf, tablesOf } from "../tables/marks.ts";
import { Tables } from "../tables/read.ts";
import { isNeeded, type MatchFault, type Matching, type SheetMatch } from "./matching.ts";

export type Matched =
  | { readonly problem: unknown; readonly notices: readonly string[]; readonly faults?: undefined }
  | { readonly faults: readonly MatchFault[] };

/** Reads a user's own sheets as a planner's tables. Only headings are rewritten, so a fault keeps its cell. */
export function readMatched(planner: Planner<unknown>, sections: readonly Section[], matching: Matching): Matched {
  const layout = layoutOf(planner);
  const tables = matching.sheets.map(({ table }) => tablesOf(layout).find(({ key }) => key === table));
  const gaps = gapsIn(layout.tables, tables, matching.sheets);
  if (gaps.length > 0) return { faults: gaps };

  const given = Object.fromEntries(Object.entries(matching.settings).filter(([, text]) => text.trim()));
  const read = sections.flatMap((section, at): Section[] => {
    const [table, match] = [tables[at], matching.sheets[at]];
    if (!table) return [];
    const lines = section.lines.flatMap((line) => {
      if (line.number === match.header) return { ...line, entries: retitled(line.entries, table, match) };
      // A line of two cells above the headings may be a setting.
      return line.number > match.header || line.entries.length === 2 ? line : [];
    });
    return [{ ...section, name: table.name, lines }];
  });
  try {
    const found = new Tables(planner, read);
    const problem = found.read(given);
    const unread = sections.flatMap(({ file, sheet, lines }, at) =>
      tables[at]
        ? []
        : located("This was matched with no table, and went unread.", { file, sheet, line: lines[0]?.number }),
    );
    return { problem, notices: [...found.notices, ...unread, ...(planner.notices?.(problem) ?? [])] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { faults: faultsIn(error).map((fault) => placed(fault, sections, layout.settings)) };
  }
}

/** The tables and columns that a problem needs, and that nothing is matched with. */
function gapsIn(
  all: readonly Table[],
  tables: readonly (Table | undefined)[],
  sheets: readonly SheetMatch[],
): MatchFault[] {
  const lacking = all.filter((table) => table.required && !tables.includes(table));
  const none = lacking.length === 0 && !all.some((table) => tables.includes(table)) ? all.slice(0, 1) : [];
  return [
    ...[...lacking, ...none].map(({ name }) => ({
      message: `No sheet holds the table ${name} yet. Choose one, or start from the template.`,
    })),
    ...tables.flatMap((table, sheet) =>
      (table?.columns ?? [])
        .filter((column) => isNeeded(column) && sheets[sheet].columns[column.key] === undefined)
        .map(({ title }) => ({ sheet, message: `Choose the column that holds ${quote(title)}, or add one.` })),
    ),
  ];
}

/** The headings, changed only where the reader would otherwise take a column for something else. */
function retitled(given: readonly Entry[], { columns }: Table, match: SheetMatch): Entry[] {
  const headings = [...given];
  const usual = positionsOf(columns, headings);
  for (const [at, { key, title }] of columns.entries()) {
    const wanted = match.columns[key];
    if (wanted !== undefined && wanted !== usual[at]) headings[wanted] = title;
  }
  const used = new Set(Object.values(match.columns));
  for (const [at, heading] of headings.entries()) {
    const [taker] = positionsOf(columns, [heading]).flatMap((position, column) => (position === 0 ? column : []));
    const isRival = taker !== undefined && (usual[taker] === at || usual[taker] !== match.columns[columns[taker].key]);
    if (!used.has(at) && isRival) headings[at] = `Other ${heading}`;
  }
  return Array.from(headings);
}

function placed(fault: InputError, sections: readonly Section[], settings: readonly Column[]): MatchFault {
  if (!(fault instanceof CellError)) return { message: fault.message };
  const { reason: message, spot } = fault;
  const { line = 0, column } = spot;
  if (spot.file === GIVEN) return { message, setting: settings.find(({ title }) => message.startsWith(title))?.key };
  const missing = settings.find(({ title }) => message.startsWith(`The setting ${quote(title)} is missing.`));
  if (missing) return { message: `Fill in ${quote(missing.title)}.`, setting: missing.key };
  const sheet = sections.findIndex(
    (one) => one.file === spot.file && one.sheet === spot.sheet && one.lines.some(({ number }) => number === line),
  );
  return sheet < 0 ? { message } : { message, sheet, row: line - 1, column };
}

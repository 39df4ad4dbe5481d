import { hasSpread, positionsOf } from "../../formats/sheets/header.ts";
import type { Entry, Line } from "../../formats/sheets/sheet.ts";
import { type Column, plain, type Table } from "../../formats/sheets/table.ts";
import { stemOf } from "../../formats/source.ts";
import type { Layout } from "../../planner/layout.ts";
import { identify, type Section } from "../tables/find.ts";
import { tablesOf } from "../tables/marks.ts";
import { fits, likeness } from "./likeness.ts";
import { isNeeded, type Remembered, type SheetMatch } from "./matching.ts";
import { signatureOf } from "./memory.ts";

/** A sheet taken for a table, and how much speaks for that. */
interface Candidate {
  readonly match: SheetMatch;
  readonly score: number;
}

export interface Guess {
  readonly sheets: readonly SheetMatch[];
  /** Compares planners. */
  readonly score: number;
  /** Every heading that it goes by is known or remembered. */
  readonly isSure: boolean;
  readonly isRemembered: boolean;
  /** The plain reader would take the sheets the same way. */
  readonly isPlain: boolean;
}

const LINES_SEARCHED = 30;
const ROWS_SAMPLED = 20;
const COLUMNS_COMPARED = 60;
/** A column that a table can do without is guessed only on a closer likeness than one that it needs. */
const LEAST_LIKENESS = { needed: 0.35, optional: 0.7, sheet: 0.6 };
const SCORES = { byValues: 0.1, lacking: -1, name: 3, known: 2, remembered: 100, tableLacking: -2, least: 1 };

/** The first line that is mostly words, and nearly as wide as the widest. Titles and notes above it are narrow. */
function headerOf({ lines }: Section): Line {
  const first = lines.slice(0, LINES_SEARCHED);
  const width = ({ entries }: Line): number => entries.filter((entry) => entry !== undefined).length;
  const widest = Math.max(...first.map(width));
  const words = ({ entries }: Line): number => entries.filter((entry) => /\p{L}/u.test(String(entry ?? ""))).length;
  return first.find((line) => width(line) > 0.6 * widest && words(line) >= width(line) / 2) ?? first[0];
}

/** Which of the sheet's columns is which of the table's: by known headings, by like ones, and last by what they hold. */
export function guessColumns(section: Section, layout: Layout, table: Table, header?: number): Candidate {
  const known = identify(section, [table]);
  const usual = known ? section.lines[known.header] : headerOf(section);
  const { number, entries: headings } = section.lines.find((line) => line.number === header) ?? usual;
  const body = section.lines.filter((line) => line.number > number).slice(0, ROWS_SAMPLED);
  const cellsAt = (at: number): Entry[] => body.map(({ entries }) => entries[at]).filter((one) => one !== undefined);
  const exact = positionsOf([...table.columns, ...layout.settings], headings);
  const columns = new Map(table.columns.flatMap(({ key }, at) => (exact[at] === undefined ? [] : [[key, exact[at]]])));
  const spreads = table.spreads?.filter((spread) => hasSpread(headings, spread)) ?? [];
  // The headings of a table of distances are names, which must not be taken for anything else.
  const isSpread = (at: number): boolean => at > 0 && spreads.some((spread) => hasSpread([headings[at]], spread));
  const free = new Set(
    [...headings.keys()].filter((at) => at < COLUMNS_COMPARED && !exact.includes(at) && !isSpread(at)),
  );
  const open = (): Column[] => table.columns.filter(({ key, derived, isId }) => !columns.has(key) && !derived && !isId);
  const guessed: string[] = [];
  let score = columns.size + spreads.filter(({ prefix }) => prefix).length;
  const take = (column: Column, at: number, gain: number): void => {
    if (columns.has(column.key) || !free.delete(at)) return;
    columns.set(column.key, at);
    guessed.push(column.key);
    score += gain;
  };

  const pairs = open().flatMap((column) =>
    [...free].map((at) => ({ column, at, gain: likeness(headings[at], [column.title, ...(column.also ?? [])]) })),
  );
  for (const { column, at, gain } of pairs.sort((a, b) => b.gain - a.gain)) {
    const least = LEAST_LIKENESS[isNeeded(column) ? "needed" : "optional"];
    if (gain >= least && fits(cellsAt(at), column)) take(column, at, 0.9 * gain);
  }
  // Anything can be text, so the columns of other kinds choose first.
  const isText = ({ kind }: Column): number => Number(kind === "text");
  const needed = open().filter(isNeeded);
  for (const column of needed.sort((a, b) => isText(a) - isText(b))) {
    const at = [...free].find((each) => cellsAt(each).length > 0 && fits(cellsAt(each), column));
    if (at === undefined) score += SCORES.lacking;
    else take(column, at, SCORES.byValues);
  }
  return { match: { table: table.key, header: number, columns: Object.fromEntries(columns), guessed }, score };
}

function candidatesFor(section: Section, layout: Layout): Candidate[] {
  const known = identify(section, tablesOf(layout));
  const name = section.name ?? stemOf({ name: section.file ?? "" });
  return tablesOf(layout).flatMap((table) => {
    const isKnown = known?.table.key === table.key && (known.complete || plain(name) === plain(table.name));
    const alike = likeness(name, [table.name, ...(table.also ?? [])]);
    const named = alike >= LEAST_LIKENESS.sheet ? alike : 0;
    // Settings and plans are Plansmith's own tables, which nobody has under other headings.
    if (!isKnown && (!layout.tables.includes(table) || (table.byNameOnly && !named))) return [];
    const { match, score } = guessColumns(section, layout, table);
    const sum = score + SCORES.name * named + (isKnown ? SCORES.known : 0);
    return isKnown || sum >= (table.required ? 0 : 2 * SCORES.least) ? { match, score: sum } : [];
  });
}

function recalled(section: Section, layout: Layout, memory?: Remembered): Candidate | undefined {
  for (const { number, entries } of memory ? section.lines.slice(0, LINES_SEARCHED) : []) {
    const signature = signatureOf(section, entries);
    if (!memory || !Object.hasOwn(memory.sheets, signature)) continue;
    const { table, columns } = memory.sheets[signature];
    // The planner may have changed since.
    const keys = tablesOf(layout)
      .find(({ key }) => key === table)
      ?.columns.map(({ key }) => key);
    if (table === undefined || Object.keys(columns).every((key) => keys?.includes(key)))
      return { match: { table, columns, header: number, guessed: [] }, score: SCORES.remembered };
  }
  return undefined;
}

/** Whether the reader of tables would by itself take this sheet as it is matched. */
function isPlainMatch(section: Section, layout: Layout, { table, header, columns }: SheetMatch): boolean {
  const found = identify(section, tablesOf(layout));
  if (!found || found.table.key !== table) return found === undefined && table === undefined;
  const { number, entries } = section.lines[found.header];
  const positions = positionsOf([...found.table.columns, ...layout.settings], entries);
  return number === header && found.table.columns.every(({ key }, at) => columns[key] === positions[at]);
}

/** Takes each sheet for the table that it is most like, and no table twice. */
export function guessSheets(sections: readonly Section[], layout: Layout, memory?: Remembered): Guess {
  const candidates = sections.flatMap((section, at) => {
    const remembered = recalled(section, layout, memory);
    return (remembered ? [remembered] : candidatesFor(section, layout)).map((one) => ({ ...one, at }));
  });
  const chosen = new Map<number, Candidate>();
  const taken = new Set<string>();
  for (const { at, ...candidate } of candidates.sort((a, b) => b.score - a.score)) {
    const { table } = candidate.match;
    if (chosen.has(at) || (table !== undefined && taken.has(table))) continue;
    chosen.set(at, candidate);
    if (table !== undefined) taken.add(table);
  }
  const sheets = sections.map(
    (section, at) => chosen.get(at)?.match ?? { header: headerOf(section).number, columns: {}, guessed: [] },
  );
  const lacking = layout.tables.filter(({ key, required }) => required && !taken.has(key)).length;
  const plain = sections.map((section, at) => isPlainMatch(section, layout, sheets[at]));
  return {
    sheets,
    score: [...chosen.values()].reduce((sum, { score }) => sum + score, SCORES.tableLacking * lacking),
    isSure: plain.every((isPlain, at) => isPlain || chosen.get(at)?.score === SCORES.remembered),
    isRemembered: [...chosen.values()].some(({ score }) => score === SCORES.remembered),
    isPlain: plain.every(Boolean),
  };
}

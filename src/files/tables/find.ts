import { bare, hasSpread, otherTitles, positionsOf } from "../../formats/sheets/header.ts";
import { readCsv } from "../../formats/sheets/read-csv.ts";
import type { Line, Sheet } from "../../formats/sheets/sheet.ts";
import { plain, type Table } from "../../formats/sheets/table.ts";
import { type Source, stemOf } from "../../formats/source.ts";
import type { Planner } from "../../planner/planner.ts";
import { layoutOf, MARKS, SETTINGS, tablesOf } from "./marks.ts";

/** A sheet, or the part of one from a line such as `[Rooms]` to the next. */
export interface Section extends Sheet {
  readonly name?: string;
}

/** A section that was taken for a table. */
export interface Found {
  readonly section: Section;
  readonly table: Table;
  /** The header's position among the section's lines. */
  readonly header: number;
  /** Whether it has all the columns that it needs. */
  readonly complete: boolean;
  readonly likeness: number;
}

/** How far down a header may be, below titles and notes. */
const LINES_SEARCHED = 30;
const TITLES_COMPARED = 300;

const namesOf = ({ name, also = [] }: Table): string[] => [name, ...also].map(plain);

/** `tables` are all that the file may hold. Their titles help to tell a text's separator, and their names its parts. */
export function sectionsOf(source: Source, tables: readonly Table[]): Section[] {
  const tableNames = new Set(tables.flatMap(namesOf));
  const titles = new Set(
    tables.flatMap(({ columns }) => columns.flatMap((column) => [column.title, ...otherTitles(column)])).map(plain),
  );
  const prefixes = tables.flatMap(({ spreads = [] }) => spreads.flatMap(({ prefix }) => prefix.toLowerCase() || []));
  const isTitle = (text: string): boolean =>
    titles.has(bare(text)) || prefixes.some((prefix) => text.toLowerCase().startsWith(prefix));
  return (source.sheets ?? [readCsv(source, isTitle)]).flatMap((sheet) => {
    const sections = [{ ...sheet, name: sheet.sheet, lines: [] as Line[] }];
    for (const line of sheet.lines) {
      const first = line.entries.findIndex((entry) => entry !== undefined);
      const name = first === line.entries.length - 1 && /^\[(.{1,40})\]$/.exec(String(line.entries[first]))?.[1];
      if (name && tableNames.has(plain(name))) sections.push({ ...sheet, name, lines: [] });
      else sections[sections.length - 1].lines.push(line);
    }
    return sections.filter(({ lines }) => lines.length > 0);
  });
}

/** The table that a section is most like: by the section's name, and else by its header. */
export function identify(section: Section, tables: readonly Table[]): Found | undefined {
  let best: Found | undefined;
  for (const table of tables) {
    const named = namesOf(table).includes(plain(section.name));
    const fileNamed =
      !section.name && namesOf(table).some((name) => plain(stemOf({ name: section.file ?? "" })).endsWith(name));
    if (table.byNameOnly && !named && !fileNamed) continue;
    const columns = table.columns.filter(({ derived }) => !derived);
    for (const [header, { entries }] of section.lines.slice(0, LINES_SEARCHED).entries()) {
      const titles = entries.slice(0, TITLES_COMPARED);
      const positions = positionsOf(columns, titles);
      const spreads = table.spreads?.filter((spread) => hasSpread(titles, spread));
      const matches = positions.filter((at) => at !== undefined).length + (spreads?.length ?? 0);
      const complete = columns.every(({ optional }, at) => optional || positions[at] !== undefined);
      if (matches < ((named || fileNamed) && complete ? 1 : 2)) continue;
      const likeness = matches + (complete ? 100 : 0) + (named ? 200 : fileNamed ? 0.5 : 0);
      if (likeness > (best?.likeness ?? 0)) best = { section, table, header, complete, likeness };
    }
  }
  return best;
}

/** The line of the settings that holds one of the `MARKS`, and its value. */
export function markIn(
  sections: readonly Section[],
  key: string,
): { section: Section; line: Line; column: number } | undefined {
  const title = plain(MARKS.find((mark) => mark.key === key)?.title);
  for (const section of sections) {
    const found = identify(section, [SETTINGS]);
    if (!found?.complete) continue;
    const [setting = 0, column = 1] = positionsOf(SETTINGS.columns, section.lines[found.header].entries);
    const line = section.lines.find(
      ({ entries }) => plain(entries[setting]) === title && entries[column] !== undefined,
    );
    if (line) return { section, line, column };
  }
  return undefined;
}

/** A phone number or an address may stand in any list, so a table that merely keeps it is no likelier for that. */
function tellingLikeness(found: Found | undefined): number {
  if (!found?.table.keepsOthers) return found?.likeness ?? 0;
  const { section, table, header, likeness } = found;
  const positions = positionsOf(table.columns, section.lines[header].entries.slice(0, TITLES_COMPARED));
  const remarks = table.columns.filter(
    ({ kind, optional, refersTo, words }, at) =>
      kind === "text" && optional && !refersTo && !words && positions[at] !== undefined,
  );
  return likeness - remarks.length;
}

/** The planner whose tables the sections are most like. The first wins a tie. */
export function likeliestPlanner(
  sections: readonly Section[],
  planners: readonly Planner<unknown>[],
): Planner<unknown> | undefined {
  let [best, most]: [Planner<unknown> | undefined, number] = [undefined, 0];
  for (const planner of planners) {
    const tables = tablesOf(layoutOf(planner)).filter((table) => table !== SETTINGS);
    const likeness = sections.reduce((sum, section) => sum + tellingLikeness(identify(section, tables)), 0);
    if (likeness > most) [best, most] = [planner, likeness];
  }
  return best;
}

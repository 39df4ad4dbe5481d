import { InputError } from "../../formats/input-error.ts";
import { quote } from "../../formats/message-text.ts";
import { Cell, type Heading } from "../../formats/sheets/cell.ts";
import { Spelling } from "../../formats/sheets/entries.ts";
import { bare, hasSpread, positionsOf } from "../../formats/sheets/header.ts";
import { CellError, checkCells, type Line, located, type Spot } from "../../formats/sheets/sheet.ts";
import { type Column, number, plain, spreadTitle } from "../../formats/sheets/table.ts";
import type { Row } from "../../planner/layout.ts";
import type { Found } from "./find.ts";
import { MARKS, SETTINGS } from "./marks.ts";

interface Stated {
  readonly heading: Heading;
  readonly line: Line;
}

interface Headings {
  readonly columns: Heading[];
  readonly spreads: Heading[][];
  /** The titles and positions of the columns that the table does not know, if it keeps those. */
  readonly others: (readonly [string, number])[];
}

const MOST_NAMED = 5;
const TOTALS = /^((grand )?totals?|sum):?$/i;

/** Turns the tables that were found into rows of cells, and gathers the settings. */
export class RowReader {
  readonly notices: string[] = [];
  /** The cells of the problem's tables that could not be read. */
  readonly faults: InputError[] = [];
  private readonly found: ReadonlyMap<string, Found>;
  private readonly settings: readonly Column[];
  private readonly spellings = new Map<string | undefined, Spelling>();
  private readonly stated: Stated[] = [];
  /** By table: those of its columns, and then those of each spread. */
  private readonly headings = new Map<string, Headings>();
  private cells = 0;

  constructor(found: ReadonlyMap<string, Found>, settings: readonly Column[]) {
    this.found = found;
    this.settings = settings;
    for (const one of found.values()) {
      const headings = this.readHeader(one);
      const { columns, spreads } = headings;
      this.headings.set(one.table.key, headings);
      const lines = bodyOf(one);
      this.cells += lines.length * (columns.length + spreads.flat().length);
      // Columns that a table does without get cells too.
      checkCells(this.cells / 4, { file: one.section.file });
      if (one.table === SETTINGS) this.readSettings(lines, columns);
      else
        for (const heading of [...columns, ...spreads.flat()]) for (const line of lines) this.learn({ heading, line });
    }
    for (const one of this.stated) this.learn(one);
  }

  rows(key: string): Row[] {
    return this.lines(key).map((line) => this.row(key, line));
  }

  lines(key: string): readonly Line[] {
    const found = this.found.get(key);
    return found ? bodyOf(found) : [];
  }

  row(key: string, line: Line): Row {
    const { columns = [], spreads = [], others = [] } = this.headings.get(key) ?? {};
    const row: Record<string, Cell> = {};
    const read = (heading: Heading): Cell =>
      key === "plan" ? this.cell({ heading, line }) : this.cellOrEmpty({ heading, line });
    for (const heading of columns) if (!heading.column.derived) row[heading.column.key] = read(heading);
    const extra = others.flatMap(([title, at]) =>
      line.entries[at] === undefined ? [] : [[title, String(line.entries[at])]],
    );
    if (extra.length > 0) row.extra = new Cell(Object.fromEntries(extra), columns[0], line.number);
    for (const [at, { key: field }] of (this.found.get(key)?.table.spreads ?? []).entries()) {
      const cells = spreads[at].map(read);
      const [first = this.cell({ heading: columns[0], line })] = cells;
      row[field] = first.standingFor(first.exists ? cells : undefined);
    }
    return row;
  }

  /** `whole` is where to point for a setting that is not there. Those `given` go before the tables' own. */
  settingsRow(whole: Spot, given: ReadonlyMap<string, Cell> = new Map()): Row {
    const row: Record<string, Cell> = Object.fromEntries(given);
    for (const one of this.stated) {
      const { key, title } = one.heading.column;
      if (given.has(key)) continue;
      const cell = this.cell(one);
      if (row[key]?.optional && cell.optional && String(cell.data) !== String(row[key].data)) {
        throw cell.error(`${title} is given a second time, with another value. A problem has just one.`);
      }
      if (!row[key]?.optional) row[key] = cell;
    }
    for (const column of this.settings) {
      const reason = `The setting ${quote(column.title)} is missing. Give it a row in the table ${SETTINGS.name}.`;
      row[column.key] ??= new Cell(undefined, { ...whole, column, absent: new CellError(reason, whole) });
    }
    return row;
  }

  private readHeader(found: Found): Headings {
    const { section, table } = found;
    const { file, sheet } = section;
    const { entries: titles, number: line } = section.lines[found.header];
    // Of a spread that is not there, the first column is enough to say so.
    const spreads = (table.spreads ?? []).map((spread) =>
      this.namesIn(spread.over)
        .slice(0, hasSpread(titles, spread) ? undefined : 1)
        .map((name, at) => number(spread.key, spreadTitle(spread, name, at))),
    );
    const wanted = [...table.columns, ...spreads.flat()];
    const positions = positionsOf([...wanted, ...this.settings], titles);
    const headings = wanted.map((column, at): Heading => {
      if (positions[at] !== undefined) return { file, sheet, column, position: positions[at] };
      const reason = `The table ${table.name} has no column ${quote(column.title)}. Add it, or check its spelling.`;
      const absent = new CellError(reason, { file, sheet, line });
      if (at < table.columns.length && !column.optional && !column.derived) throw absent;
      return { file, sheet, column, absent };
    });
    // A table on its own can bring settings along: as a column, or as lines above its header.
    for (const [at, column] of this.settings.entries()) {
      const position = positions[wanted.length + at];
      if (position === undefined) continue;
      for (const one of bodyOf(found)) this.stated.push({ heading: { file, sheet, column, position }, line: one });
    }
    for (const above of section.lines.slice(0, found.header)) {
      const column = above.entries.length === 2 && settingCalled(this.settings, above.entries[0]);
      if (column) this.stated.push({ heading: { file, sheet, column, position: 1 }, line: above });
    }
    this.checkOthers(found, positions);
    const columns = headings.splice(0, table.columns.length);
    const isOther = (at: number): boolean => Boolean(table.keepsOthers) && titles[at] !== undefined && !taken.has(at);
    const taken = new Set(positions);
    const others = [...titles.keys()].filter(isOther).map((at) => [String(titles[at]), at] as const);
    return { columns, others, spreads: spreads.map(({ length }) => headings.splice(0, length)) };
  }

  /** Other columns are let through, but never in silence: one may be misspelt. */
  private checkOthers(found: Found, positions: readonly (number | undefined)[]): void {
    const { file, sheet, lines } = found.section;
    const { entries: titles, number: line } = lines[found.header];
    const read = new Set(positions);
    const known = new Set(titles.filter((_, at) => read.has(at)).map(plain));
    const others = titles.flatMap((title, column) => {
      if (read.has(column) || title === undefined) return [];
      if (!known.has(plain(title))) return quote(String(title));
      throw new CellError(`There is a second column ${quote(String(title))}. Rename one.`, {
        file,
        sheet,
        line,
        column,
      });
    });
    if (others.length > 0) {
      const named = others.slice(0, MOST_NAMED).join(", ") + (others.length > MOST_NAMED ? " and more" : "");
      const which = others.length > 1 ? `columns ${named} are` : `column ${named} is`;
      const fate = found.table.keepsOthers ? "so no rule reads that. It is kept for exports" : "and went unread";
      this.notices.push(located(`The ${which} no part of the table ${found.table.name}, ${fate}.`, { file, sheet }));
    }
    const body = bodyOf(found);
    const last = body.at(-1);
    if (
      last &&
      found.table.key !== "plan" &&
      body.length > 2 &&
      TOTALS.test(String(last.entries.find((entry) => entry !== undefined)))
    ) {
      const reason = "This looks like a row of totals. Delete it, or if it is not one, give it another name.";
      throw new CellError(reason, { file, sheet, line: last.number });
    }
    const tooLong = sheet === undefined && body.find(({ entries }) => entries.length > titles.length);
    if (tooLong) {
      throw new CellError(
        `This line has ${tooLong.entries.length} cells, and the header has ${titles.length}. ` +
          "Put double quotes around a name or a number that holds the separator.",
        { file, line: tooLong.number },
      );
    }
    for (const { entries, number } of body) {
      const column = entries.findIndex((entry, at) => entry !== undefined && titles[at] === undefined && !read.has(at));
      if (column < 0) continue;
      this.notices.push(located("This column has no title, and went unread.", { file, sheet, line: number, column }));
      break;
    }
  }

  private readSettings(lines: readonly Line[], [setting, value]: readonly Heading[]): void {
    for (const line of lines) {
      const title = line.entries[setting.position ?? 0];
      if (settingCalled(MARKS, title) || (title === undefined && line.entries[value.position ?? 0] === undefined))
        continue;
      const column = settingCalled(this.settings, title);
      if (!column) {
        const known = this.settings.map((one) => quote(one.title)).join(", ");
        throw this.cell({ heading: setting, line }).mismatch(`one of ${known}`);
      }
      this.stated.push({ heading: { ...value, column }, line });
    }
  }

  /** What the first column of a table holds. */
  private namesIn(key: string): unknown[] {
    const found = this.found.get(key);
    if (!found) return [];
    const [position = -1] = positionsOf(found.table.columns, found.section.lines[found.header].entries);
    return bodyOf(found).map(({ entries }) => entries[position]);
  }

  private learn({ heading, line }: Stated): void {
    if (heading.position === undefined || heading.column.derived) return;
    this.spellingOf(heading).learn(heading.column, line.entries[heading.position]);
  }

  private cell({ heading, line }: Stated): Cell {
    const entry = heading.position === undefined ? undefined : line.entries[heading.position];
    return this.spellingOf(heading).read(entry, heading, line.number);
  }

  private cellOrEmpty(stated: Stated): Cell {
    try {
      return this.cell(stated);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.faults.push(error);
      return new Cell(undefined, stated.heading, stated.line.number);
    }
  }

  private spellingOf({ file }: Heading): Spelling {
    let spelling = this.spellings.get(file);
    if (!spelling) {
      spelling = new Spelling(
        [...this.found.values()].find(({ section }) => section.file === file)?.section.decimalPoint,
      );
      this.spellings.set(file, spelling);
    }
    return spelling;
  }
}

const bodyOf = ({ section, header }: Found): readonly Line[] => section.lines.slice(header + 1);

const settingCalled = (settings: readonly Column[], given: Line["entries"][number]): Column | undefined =>
  settings.find(({ title, also = [] }) => [title, ...also].some((one) => plain(one) === bare(given)));

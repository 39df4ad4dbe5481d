import { InputError } from "../../formats/input-error.ts";
import { quote } from "../../formats/message-text.ts";
import { Cell, Part, type Whereabouts } from "../../formats/sheets/cell.ts";
import { faultsIn, together } from "../../formats/sheets/faults.ts";
import { CellError, located } from "../../formats/sheets/sheet.ts";
import type { Table } from "../../formats/sheets/table.ts";
import { stemOf } from "../../formats/source.ts";
import { checkVersion } from "../../formats/version.ts";
import type { Layout, Row } from "../../planner/layout.ts";
import type { Planner } from "../../planner/planner.ts";
import { type GivenSettings, settingCells } from "../settings.ts";
import { type Found, identify, markIn, type Section } from "./find.ts";
import { FORMAT, layoutOf, MARKS, planTable, SETTINGS, tablesOf, VERSION } from "./marks.ts";
import { RowReader } from "./rows.ts";

/** Far more than any example has tables. */
const MOST_SECTIONS = 200;
/** Each try to leave out a row that the example refuses reads the whole problem again. */
const MOST_TRIES = 200;

/** The example that the sections say they are for, once their format and version are seen to be known. */
export function statedExample(sections: readonly Section[], ids: readonly string[]): string | undefined {
  if (sections.length > MOST_SECTIONS) {
    throw new CellError(`There are over ${MOST_SECTIONS} tables. Keep those of one problem.`, {
      file: sections[0].file,
    });
  }
  const [format, version, example] = MARKS.map((column) => {
    const mark = markIn(sections, column.key);
    if (!mark) return undefined;
    const { file, sheet } = mark.section;
    const entry = mark.line.entries[mark.column];
    const data = column.kind === "number" ? Number(String(entry).replace(",", ".")) : String(entry).replace(/\s/g, " ");
    return new Cell(
      Number.isNaN(data) ? entry : data,
      { file, sheet, column, position: mark.column },
      mark.line.number,
      entry,
    );
  });
  format?.choice([FORMAT]);
  checkVersion(version, VERSION);
  return example?.choice(ids);
}

/** One example's tables, as they were found in some files. */
export class Tables<Problem> {
  private readonly example: Planner<Problem>;
  private readonly layout: Layout<Problem>;
  private readonly file: string | undefined;
  private readonly found = new Map<string, Found>();
  private readonly reader: RowReader;

  constructor(example: Planner<Problem>, sections: readonly Section[]) {
    this.example = example;
    this.layout = layoutOf(example);
    this.file = sections[0]?.file;
    const tables = tablesOf(this.layout);
    const unread: Section[] = [];
    for (const section of sections) {
      const found = identify(section, tables);
      const rival = found && this.found.get(found.table.key);
      if (found && rival && Math.floor(found.likeness / 100) === Math.floor(rival.likeness / 100)) {
        const { file, sheet, lines } = section;
        const spot = { file, sheet, line: lines[found.header].number };
        throw new CellError(`This is a second table ${found.table.name}. Keep one, or join them.`, spot);
      }
      if (found && found.likeness > (rival?.likeness ?? 0)) {
        this.found.set(found.table.key, found);
        if (rival) unread.push(rival.section);
      } else unread.push(section);
    }
    for (const section of unread) {
      // The rows of a table whose header is lost would be lost too.
      const table = tables.find(({ name }) => name.toLowerCase() === section.name?.toLowerCase());
      if (table) throw headerMissing(section, [table]);
    }
    if (this.found.size === 0) throw headerMissing(unread[0] ?? { file: this.file, lines: [] }, tables.slice(1));
    this.reader = new RowReader(this.found, this.layout.settings);
    this.notices.push(...new Set([...this.found.values()].flatMap(({ section }) => section.notice ?? [])));
    for (const { file, sheet, lines } of unread) {
      if (sheet === undefined && [...this.found.values()].some(({ section }) => section.file === file)) continue;
      const spot = { file, sheet, line: lines[0].number };
      this.notices.push(located(`This is no further table of ${example.id}, and went unread.`, spot));
    }
  }

  /** What went unread or was assumed, for the user to see. */
  get notices(): string[] {
    return this.reader.notices;
  }

  get hasPlan(): boolean {
    return this.found.has("plan");
  }

  get hasProblem(): boolean {
    return this.found.size > Number(this.hasPlan);
  }

  /** The problem, with the plan if there is one. */
  read(given?: GivenSettings): Problem {
    const problem = this.readProblem(given);
    try {
      return this.hasPlan ? this.readPlan(problem) : problem;
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      const advice = "To open the problem alone, delete the table Plan.";
      const [first, ...others] = faultsIn(error) as CellError[];
      throw together([new CellError(`${first.reason} ${advice}`, first.spot), ...others]);
    }
  }

  /** Cells that cannot be read count as empty, so that all faults are listed together. */
  readProblem(given: GivenSettings = {}): Problem {
    const cells = settingCells(this.layout.settings, given);
    const { faults } = this.reader;
    try {
      const problem = this.link(cells);
      if (faults.length === 0) return problem;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A reader that stops at its first fault may have stumbled over what follows from an unread cell.
      if (this.example.schema || faults.length === 0) faults.push(error);
    }
    throw together(faults.splice(0));
  }

  private link(cells: ReadonlyMap<string, Cell>): Problem {
    const { layout, reader } = this;
    const whole = this.whereIs(SETTINGS);
    const given = reader.settingsRow(whole.spot, cells);
    const stem = stemOf({ name: this.file ?? "" });
    const settings = given.name && !given.name.optional ? { ...given, name: given.name.standingFor(stem) } : given;
    const tables = Object.fromEntries(layout.tables.map(({ key }) => [key, reader.rows(key)]));
    const places = new Map(layout.tables.map((table) => [table.key, this.whereIs(table)]));
    for (const [field, key] of Object.entries(layout.sources ?? {})) places.set(field, places.get(key) ?? whole);
    for (const { key, mayBeEmpty } of layout.tables.filter((table) => table.required)) {
      if (mayBeEmpty && this.found.has(key)) continue;
      new Part(tables[key], places.get(key) ?? whole).list(1);
    }
    const notify = (notice: string): void => void this.notices.push(located(notice, { file: this.file }));
    const json = layout.nest?.(settings, tables, notify) ?? { ...settings, ...tables };
    return this.example.fromJson(new Part(json, whole, places));
  }

  /** The problem with the plan's table as its plan. `lenient` leaves out the rows that do not fit it. */
  readPlan(problem: Problem, lenient = false): Problem {
    const { example, layout, reader } = this;
    const bare = example.withoutPlan(problem);
    const saved = example.toJson(bare);
    const lines = new Map(reader.lines("plan").map((line) => [line.number, line]));
    const each = (take: (row: Row) => void): void => {
      for (const line of lines.values()) {
        try {
          take(reader.row("plan", line));
        } catch (error) {
          if (!lenient || !(error instanceof InputError)) throw error;
        }
      }
    };
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      try {
        return example.fromJson(new Part(layout.withPlan(saved, each), this.whereIs(planTable(layout))));
      } catch (error) {
        if (!lenient || !(error instanceof CellError)) throw error;
        const refused = faultsIn(error).filter(({ line = 0 }) => lines.delete(line));
        if (refused.length === 0) break;
      }
    }
    return bare;
  }

  private whereIs({ key, name }: Table): Whereabouts {
    const found = this.found.get(key);
    if (!found) return { name, found: false, spot: { file: this.file } };
    const { file, sheet, lines } = found.section;
    return { name, found: true, spot: { file, sheet, line: lines[found.header].number } };
  }
}

function headerMissing({ file, sheet, lines }: Section, tables: readonly Table[]): CellError {
  const titles = ({ name, columns }: Table): string => {
    const needed = columns.filter(({ optional, derived }) => !optional && !derived).map(({ title }) => title);
    const isOfPlaces = columns.some(({ kind }) => kind === "angle");
    return `${name} has ${[...(isOfPlaces ? ["Name", "Latitude", "Longitude"] : []), ...needed].join(", ")}`;
  };
  const start = lines[0] ? `The table starts with ${quote(lines[0].entries.join(", "))}, and` : "The file";
  return new CellError(`${start} has no header that is known. ${tables.map(titles).join(". ")}.`, {
    file,
    sheet,
    line: lines[0]?.number,
  });
}

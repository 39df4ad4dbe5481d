import { bisect } from "../bisect.ts";
import { InputError } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { fromSerial } from "./dates.ts";
import {
  checkCells,
  checkRows,
  type Entry,
  type Line,
  LONGEST_ENTRY,
  lineOf,
  located,
  type Sheet,
  UNCALCULATED,
} from "./sheet.ts";
import { walk } from "./walk.ts";
import { Zip } from "./zip.ts";

interface Book {
  readonly file: string;
  readonly zip: Zip;
  readonly strings: readonly string[];
  /** By style: whether it shows a number as a date or a time. */
  readonly dated: readonly boolean[];
  readonly from1904: boolean;
  cells: number;
  rows: number;
  /** Whether any formula has a saved result other than 0. */
  hasResults: boolean;
}

/** A cell whose formula has the saved result 0. */
interface Zero {
  readonly line: Line;
  readonly column: number;
}

const [WORKBOOK, RELATIONS] = ["xl/workbook.xml", "xl/_rels/workbook.xml.rels"];
/** Of the parts that describe the sheets. Excel itself allows 65,490 styles. */
const MOST_TAGS = 500_000;
/** Less XML than this cannot hold too many cells or rows. */
const SURELY_SMALL = 16 * 2 ** 20;

/** The values of a workbook's sheets. Formulas give their saved results, and nothing is run or fetched. */
export function readXlsx(file: string, bytes: Uint8Array): Sheet[] {
  const zip = new Zip(file, bytes);
  if (!zip.has(WORKBOOK)) {
    throw new InputError("This is a zip archive, but no .xlsx workbook. Unpack it, or save it as .xlsx.", { file });
  }
  zip.reserve([WORKBOOK, RELATIONS]);
  const parts = new Map<string | undefined, string>();
  walk(zip, RELATIONS, {
    mostTags: MOST_TAGS,
    open(_, attribute) {
      const target = attribute("Target") ?? "";
      const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      parts.set(attribute("Id"), path).set(attribute("Type")?.split("/").at(-1), path);
    },
  });
  const sheets: { name: string; path: string }[] = [];
  let [from1904, awaitsCalculation] = [false, false];
  walk(zip, WORKBOOK, {
    mostTags: MOST_TAGS,
    open(tag, attribute) {
      if (tag === "workbookPr") from1904 ||= /^(1|true)$/.test(attribute("date1904") ?? "");
      if (tag === "calcPr") awaitsCalculation ||= /^(1|true)$/.test(attribute("fullCalcOnLoad") ?? "");
      if (tag === "sheet") sheets.push({ name: attribute("name") ?? "", path: parts.get(attribute("id")) ?? "" });
    },
  });
  if (sheets.length > LIMITS.sheets) {
    const most = LIMITS.sheets.toLocaleString("en");
    throw new InputError(`There are over ${most} sheets, which is the limit. Keep those of one problem.`, { file });
  }
  const [strings, styles] = [parts.get("sharedStrings"), parts.get("styles")].map((path) =>
    path && zip.has(path) ? path : undefined,
  );
  const paths = [...sheets.map(({ path }) => path), ...[strings, styles].filter((path) => path !== undefined)];
  if (zip.reserve(paths) > SURELY_SMALL) checkSize(file, zip, paths);
  const book = {
    file,
    zip,
    strings: strings ? readStrings(file, zip, strings) : [],
    dated: styles ? readStyles(zip, styles) : [],
    from1904,
    cells: 0,
    rows: 0,
    hasResults: false,
  };
  const read = sheets.map(({ name, path }) => ({ sheet: name, ...readLines(book, path) }));
  // Programs that cannot calculate save 0 for every formula, and most ask the spreadsheet to calculate on opening.
  return read.map(({ sheet, lines, zeros }) => {
    if (awaitsCalculation && !book.hasResults) {
      for (const { line, column } of zeros) (line.entries as Entry[])[column] = UNCALCULATED;
    } else if (zeros.length > 0 && (awaitsCalculation || !book.hasResults)) {
      const spot = { file, sheet, line: zeros[0].line.number, column: zeros[0].column };
      return { file, sheet, lines, notice: located(MAY_BE_UNCALCULATED, spot) };
    }
    return { file, sheet, lines };
  });
}

const MAY_BE_UNCALCULATED =
  "This formula was saved with the result 0, and may never have been calculated. " +
  "If 0 is wrong, recalculate the file in a spreadsheet and save it again.";

/** Parsing millions of cells takes seconds and memory. Counting them first takes neither. */
function checkSize(file: string, zip: Zip, paths: readonly string[]): void {
  let [cells, rows, strings] = [0, 0, 0];
  const count = (piece: string, pattern: RegExp): number => piece.match(pattern)?.length ?? 0;
  for (const path of paths) {
    zip.read(path, (piece) => {
      cells += count(piece, /[/:](?:v|is)><\//g);
      rows += count(piece, /[/:]c><\/(?:\w{1,9}:)?row>/g);
      strings += count(piece, /<\/(?:\w{1,9}:)?si>/g);
      checkCells(Math.max(cells, strings), { file });
      checkRows(rows, { file });
    });
  }
}

/** Characters that XML cannot hold are written as `_x000D_`. */
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

function readStrings(file: string, zip: Zip, path: string): string[] {
  const strings: string[] = [];
  let [text, within] = ["", false];
  walk(zip, path, {
    open(tag) {
      within = tag === "t";
    },
    text(piece) {
      if (within) text += piece;
      if (text.length > LONGEST_ENTRY) throw zip.damaged();
    },
    close(tag) {
      within = false;
      if (tag !== "si") return;
      checkCells(strings.push(unescaped(text)), { file });
      text = "";
    },
  });
  return strings;
}

function readStyles(zip: Zip, path: string): boolean[] {
  const codes = new Map<number, string>();
  const dated: boolean[] = [];
  let ofCells = false;
  walk(zip, path, {
    mostTags: MOST_TAGS,
    open(tag, attribute) {
      if (tag === "cellXfs") ofCells = true;
      const id = Number(attribute("numFmtId"));
      if (tag === "numFmt") codes.set(id, (attribute("formatCode") ?? "").slice(0, 255));
      if (tag === "xf" && ofCells) dated.push(showsDate(id, codes.get(id)));
    },
    close(tag) {
      if (tag === "cellXfs") ofCells = false;
    },
  });
  return dated;
}

/** Formats without a code are built in. ECMA-376 lists them in part 1, 18.8.30. */
function showsDate(id: number, code?: string): boolean {
  if (code !== undefined) return /[dmyhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
}

function readLines(book: Book, path: string): { lines: Line[]; zeros: Zero[] } {
  const lines: Line[] = [];
  const zeros: Zero[] = [];
  const zeroColumns: number[] = [];
  let hasValue = false;
  let entries: Entry[] = [];
  let [number, column, style, type, text, within, formula] = [0, 0, 0, "n", "", false, false];
  walk(book.zip, path, {
    open(tag, attribute) {
      within = tag === "v" || tag === "t";
      hasValue = within || (hasValue && tag !== "c");
      if (tag === "f") formula = true;
      else if (tag === "mergeCell") fillDown(book, lines, attribute("ref") ?? "");
      else if (tag === "row") [number, column, entries] = [Number(attribute("r")) || number + 1, -1, []];
      else if (tag === "c") {
        const letters = /^[A-Z]{1,3}/.exec(attribute("r") ?? "")?.[0];
        column = letters ? columnOf(letters) : column + 1;
        [style, type, text, formula] = [Number(attribute("s") ?? 0), attribute("t") ?? "n", "", false];
      }
    },
    text(piece) {
      if (within) text += piece;
      if (text.length > LONGEST_ENTRY) throw book.zip.damaged();
    },
    close(tag) {
      within = false;
      if (tag === "c" && (text || (formula && !(type === "str" && hasValue)))) {
        // The gap before a far cell is kept too, so it counts.
        book.cells += Math.max(1, column + 1 - entries.length);
        checkCells(book.cells, { file: book.file });
        entries[column] = text ? entryOf(book, text, type, style) : UNCALCULATED;
        if (formula && text && type === "n" && Number(text) === 0) zeroColumns.push(column);
        else if (formula && text) book.hasResults = true;
      } else if (tag === "row") {
        const line = lineOf(number, entries.splice(0));
        if (!line) return;
        checkRows(++book.rows, { file: book.file });
        lines.push(line);
        for (const zero of zeroColumns.splice(0)) zeros.push({ line, column: zero });
      }
    },
  });
  return { lines, zeros };
}

const columnOf = (letters: string): number =>
  [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

/** A merged cell is stored in its first row alone, but is meant for each row that it spans. */
function fillDown(book: Book, lines: Line[], range: string): void {
  const [, letters, first, last] = /^([A-Z]{1,3})(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
  if (!letters) return;
  const [column, top] = [columnOf(letters), bisect(lines.length, (at) => lines[at].number >= Number(first))];
  const entry = lines[top]?.number === Number(first) ? lines[top].entries[column] : undefined;
  if (entry === undefined) return;
  for (let at = top + 1; lines[at]?.number <= Number(last); at++) {
    const entries = lines[at].entries as Entry[];
    book.cells += Math.max(1, column + 1 - entries.length);
    checkCells(book.cells, { file: book.file });
    book.zip.count(String(entry).length);
    entries[column] = entry;
  }
}

function entryOf({ zip, strings, dated, from1904 }: Book, text: string, type: string, style: number): Entry {
  if (type === "b") return text === "1" || text === "true";
  if (type !== "n" && type !== "s") return unescaped(text);
  const number = Number(text);
  const entry = type === "s" ? strings[number] : number;
  if (entry === undefined || !Number.isFinite(number)) throw zip.damaged();
  // A text is stored once however many cells show it, which is packing too.
  if (typeof entry === "string") zip.count(entry.length);
  return (type === "n" && dated[style] && fromSerial(number, from1904)) || entry;
}

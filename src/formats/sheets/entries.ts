import { quote } from "../message-text.ts";
import { Cell, type Heading } from "./cell.ts";
import { dateReadings, fromSerial, readTime, splitDateTime } from "./dates.ts";
import { numberReadings, readAngle } from "./numbers.ts";
import { type Entry, UNCALCULATED } from "./sheet.ts";
import { type Column, plain } from "./table.ts";

const YES = /^(yes|y|true|t|1|x|on|✓|✔|ja|wahr|oui|vrai|s[ií]|verdadero)$/i;
const NO = /^(no|n|false|f|0|off|nein|falsch|non|faux|falso)$/i;
const FAILED_FORMULA = /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!)$/;

/** How one file writes numbers and dates. Its clear cases settle the others, such as 1,250 and 03/04/2027. */
export class Spelling {
  private readonly marks = new Set<"point" | "comma">();
  private readonly orders = new Set<"dayFirst" | "monthFirst">();
  private readonly decimalPoint: boolean;

  constructor(decimalPoint = false) {
    this.decimalPoint = decimalPoint;
  }

  /** Show it every entry before reading any. */
  learn({ kind }: Column, given: Entry): void {
    if (typeof given !== "string") return;
    const entry = narrow(given);
    if ((kind === "number" || kind === "angle") && /[.,]/.test(entry)) {
      const { point, comma } = numberReadings(entry);
      if ((point === undefined) !== (comma === undefined)) this.marks.add(point === undefined ? "comma" : "point");
    } else if (kind === "date" || kind === "dateTime") {
      const { dayFirst, monthFirst } = dateReadings(splitDateTime(entry)[0]);
      if (!dayFirst !== !monthFirst) this.orders.add(dayFirst ? "dayFirst" : "monthFirst");
    }
  }

  /** An entry that is not of its column's kind stays as it is, for the problem's reader to refuse. */
  read(entry: Entry, heading: Heading, line?: number): Cell {
    const cell = new Cell(entry, heading, line, entry);
    if (entry === undefined) return cell;
    if (entry === UNCALCULATED) {
      throw cell.error(
        "This formula was saved without its result. Open the file in a spreadsheet, recalculate it and save it again.",
      );
    }
    if (typeof entry === "string" && FAILED_FORMULA.test(entry)) {
      throw cell.error(`This cell holds the error ${entry}. Mend its formula, or type the value.`);
    }
    const data = this.meaning(entry, heading.column, cell);
    if (!Array.isArray(data)) return data === entry ? cell : cell.standingFor(data);
    const column = { ...heading.column, kind: heading.column.kind === "list" ? "text" : "number" } as const;
    const ofItems = { ...heading, column };
    return cell.standingFor(data.map((item) => this.read(item, ofItems, line)));
  }

  private meaning(entry: string | number | boolean, { kind, words }: Column, cell: Cell): Entry | string[] {
    const text = kind === "text" || kind === "list" ? String(entry) : narrow(String(entry));
    switch (kind) {
      case "text":
        return words ? keywordOf(text, words, cell) : text;
      case "number":
      case "ordinal":
        return typeof entry === "number" ? tidied(entry) : (this.number(text, cell) ?? entry);
      case "angle":
        return typeof entry === "number" ? entry : (readAngle(text) ?? entry);
      case "flag":
        if (YES.test(text) || NO.test(text)) return YES.test(text);
        throw cell.mismatch("yes or no");
      case "date":
        return this.date(text, cell);
      case "dateTime": {
        const [day, time] = splitDateTime((typeof entry === "number" && fromSerial(entry)) || text);
        return time ? `${this.date(day, cell)}T${time}` : text;
      }
      case "time":
        return (typeof entry === "number" && entry < 1 ? fromSerial(entry) : readTime(text)) ?? text;
      default:
        return splitList(text);
    }
  }

  private number(text: string, cell: Cell): number | undefined {
    if (/^\d{1,15}$/.test(text)) return Number(text);
    const readings = numberReadings(text);
    const { point, comma } = readings;
    if (point === undefined || comma === undefined || point === comma) return point ?? comma;
    const [mark, other] = this.marks;
    if (mark && !other) return readings[mark];
    if (this.decimalPoint && text.includes(".")) return point;
    const [small, large] = Math.abs(point) < Math.abs(comma) ? [point, comma] : [comma, point];
    throw cell.error(
      `${quote(text)} can mean ${large} or ${small}, and the other numbers do not tell. ` +
        `Write ${large} without a separator, or ${text}0 for the fraction.`,
    );
  }

  private date(text: string, cell: Cell): string {
    const readings = dateReadings(text);
    const { sure, dayFirst, monthFirst } = readings;
    const [order, other] = this.orders;
    const isClear = !dayFirst || !monthFirst || dayFirst === monthFirst;
    const date = isClear ? (sure ?? dayFirst ?? monthFirst) : order && !other && readings[order];
    if (date) return date;
    if (isClear) throw cell.mismatch("a date such as 2027-04-03");
    throw cell.error(
      `${quote(text)} can mean ${dayFirst} or ${monthFirst}, and the other dates do not tell. Write it as one of these.`,
    );
  }
}

/** East Asian keyboards type full-width digits. Normalising more than those would turn 10² into 102. */
const narrow = (text: string): string => text.replace(/[\uff01-\uff5e]+/g, (wide) => wide.normalize("NFKC"));

/** A spreadsheet shows 15 digits, so the 3 that a formula gave may be stored as 3.0000000000000004. */
function tidied(number: number): number {
  if (Number.isInteger(number)) return number;
  const shown = Number(number.toPrecision(15));
  return Number.isInteger(shown) ? shown : number;
}

function keywordOf(text: string, words: Readonly<Record<string, string>>, cell: Cell): string {
  const found = Object.entries(words).find((pair) => pair.some((word) => plain(word) === plain(text)));
  if (found) return found[0];
  throw cell.mismatch(`one of ${Object.values(words).map(quote).join(", ")}`);
}

/** Items stand between commas, semicolons or line ends. One that holds any of these is in double quotes. */
export const splitList = (text: string): string[] =>
  (text.match(/\s*"(?:[^"]|"")*"|[^,;\n]+/g) ?? [])
    .map((item) => item.trim())
    .map((item) => (/^".*"$/s.test(item) ? item.slice(1, -1).replaceAll('""', '"') : item))
    .filter(Boolean);

/** What a sheet says for a value of the JSON. */
export function entryFor({ kind, words }: Column, value: unknown): Entry {
  if (kind === "flag") return value ? "yes" : "no";
  if (value === undefined || value === null || value === "") return undefined;
  if (Array.isArray(value)) {
    const quoted = (item: string): string => (/[,;\n"]/.test(item) ? `"${item.replaceAll('"', '""')}"` : item);
    return value.map((item) => quoted(words?.[item] ?? String(item))).join(", ") || undefined;
  }
  if (kind === "dateTime") return String(value).replace("T", " ");
  if (kind === "ordinal") return Number(value) + 1;
  return words?.[String(value)] ?? (value as Entry);
}

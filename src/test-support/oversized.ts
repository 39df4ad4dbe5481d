import { gzipSync } from "node:zlib";
import { COMPETITION_FILES } from "./competition-files.ts";
import { workbook } from "./workbook.ts";

const MB = 2 ** 20;
const BILLIONS = "2000000000";

/** A file that is past a limit, or claims to be. The files that go `beside` it are sound. */
export interface Oversized {
  readonly title: string;
  readonly file: string;
  readonly content: () => string | Uint8Array;
  readonly beside?: Record<string, string>;
  /** A part of the message that refuses it. */
  readonly refusal: string;
}

function claiming(title: string, format: string, good: string, bad: string, refusal: string): Oversized {
  const [[file, text], ...others] = Object.entries(COMPETITION_FILES[format](6));
  return { title, file, content: () => text.replace(good, bad), beside: Object.fromEntries(others), refusal };
}

const made = (title: string, file: string, content: Oversized["content"], refusal: string): Oversized => ({
  title,
  file,
  content,
  refusal,
});

const entities = Array.from({ length: 10 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`).join("\n");
const json = (problem: string): string => `{"format":"plansmith","version":1,"example":"tsp","problem":${problem}}`;
const MILLION = "at most 1,000,000";

/** `bombBytes` is what the packed ones unpack to. */
export const oversized = (bombBytes: number): Oversized[] => [
  claiming("two billion cities", "TSPLIB", ": 6", `: ${BILLIONS}`, MILLION),
  claiming("a million cities that are not there", "TSPLIB", ": 6", ": 1000000", "ends after 6"),
  claiming("a matrix of a million rows", "TSPLIB matrix", ": 6", ": 1000000", "at most 7,071"),
  claiming("a matrix that is not there", "TSPLIB matrix", ": 6", ": 7071", "row 7 of 7071"),
  claiming("two billion vehicles", "CVRPLIB", "VEHICLES : 6", `VEHICLES : ${BILLIONS}`, MILLION),
  claiming("two billion queens", "a number of queens", "6", BILLIONS, MILLION),
  claiming("two billion tables", "Manners", "Tables: 1", `Tables: ${BILLIONS}`, "at most 83,333"),
  claiming("two billion lectures", "ITC courses", "t0 2", `t0 ${BILLIONS}`, "at most"),
  claiming("two billion exams", "ITC exams", "Exams:6", `Exams:${BILLIONS}`, "1 to 50,000 exams"),
  claiming("a roster of 7,000 years", "INRC", "2027-02-14", "9027-02-14", "within two years"),
  claiming("two billion nurses on a shift", "INRC", "<Preferred>2", `<Preferred>${BILLIONS}`, "at most"),
  claiming("two billion nights", "patient admission", ": 14", `: ${BILLIONS}`, "at most 1,000"),
  claiming("two billion machines", "ROADEF", "\n4\n", `\n${BILLIONS}\n`, "at most 7,071"),
  claiming("two billion teams", "tournament", "6", BILLIONS, MILLION),
  made(
    "an XML entity bomb",
    "ward.xml",
    () => `<!DOCTYPE a [<!ENTITY e0 "ha">\n${entities}]>\n<SchedulingPeriod>&e10;</SchedulingPeriod>`,
    'Entities such as "&e10;" are never expanded',
  ),
  made("33 MB of XML", "a.xml", () => `<NQueens>${" ".repeat(33 * MB)}</NQueens>`, "the limit for XML is 32 MB"),
  made("XML nested two million deep", "a.xml", () => "<NQueens>\n".repeat(2e6), "over 1,000,000 XML elements"),
  made("damaged XML in one long line", "a.xml", () => `<NQueens>${"a".repeat(20 * MB)}&`, "2,000,000 characters"),
  made("JSON nested a million deep", "a.json", () => json("[".repeat(1e6)), "over 100 levels of nesting"),
  made("JSON of eleven million objects", "a.json", () => json(`[${"{},".repeat(11e6)}0]`), "over 10,000,000 objects"),
  made("a gzip bomb", "a.tsp.gz", () => gzipSync(Buffer.alloc(bombBytes, " ")), "The file unpacks to over"),
  made(
    "a zip bomb",
    "a.xlsx",
    () => workbook("", { "xl/one.xml": Buffer.alloc(bombBytes, " ") }),
    "The file unpacks to over",
  ),
];

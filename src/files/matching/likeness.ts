import { distance } from "fastest-levenshtein";
import { dateReadings, readTime, splitDateTime } from "../../formats/sheets/dates.ts";
import { bare } from "../../formats/sheets/header.ts";
import { numberReadings, readAngle } from "../../formats/sheets/numbers.ts";
import type { Entry } from "../../formats/sheets/sheet.ts";
import { type Column, plain } from "../../formats/sheets/table.ts";

/** Words that planners use for one another. */
const SYNONYMS = [
  "name who person people employee employees staff worker workers team colleague member nurse",
  "start from begin begins first open opens earliest in",
  "end to until till finish last close closes latest out",
  "demand quantity qty amount load weight size",
  "capacity seats size max maximum limit payload",
  "duration minutes mins length",
  "skill skills qualification qualifications role roles grade",
  "leave holiday holidays absence absences vacation away",
  "order orders customer customers client clients stop stops delivery deliveries drop drops",
  "vehicle vehicles van vans truck trucks fleet",
  "task tasks activity activities job jobs",
  "due deadline",
  "cost price rate",
  "shift shifts duty duties",
].map((group) => new Set(group.split(" ")));

const FILLERS = new Set(["per", "of", "a", "the", "no", "number"]);
const LONGEST = 60;

const wordsOf = (title: string): string[] =>
  (
    title
      .slice(0, LONGEST)
      .replace(/[([（［].*$/s, "")
      .replace(/(?<=\p{Ll})\p{Lu}/gu, " $&")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  ).filter((word) => !FILLERS.has(word));

/** "hrs" is short for "hours", and "lat" for "latitude". */
function abbreviates(short: string, long: string): boolean {
  if (short.length >= 3 && long.startsWith(short)) return true;
  const consonants = (word: string): string => word[0] + word.slice(1).replace(/[aeiou]/g, "");
  return short.length >= 2 && short === consonants(long);
}

function spelling(a: string, b: string): number {
  const longest = Math.max(a.length, b.length);
  const alike = longest < 4 ? Number(a === b) : 1 - distance(a, b) / longest;
  return alike >= 0.75 ? alike : 0;
}

function wordLikeness(a: string, b: string): number {
  if (a === b) return 1;
  if (abbreviates(a, b) || abbreviates(b, a)) return 0.9;
  return SYNONYMS.some((group) => group.has(a) && group.has(b)) ? 0.8 : spelling(a, b);
}

/** From 0 to 1: how like a heading is to any of the titles that something goes by. */
export function likeness(heading: Entry, titles: readonly string[]): number {
  if (typeof heading !== "string") return 0;
  const given = wordsOf(heading);
  const shared = (these: string[], those: string[]): number =>
    these.reduce((sum, word) => sum + Math.max(0, ...those.map((other) => wordLikeness(word, other))), 0);
  const to = (title: string): number => {
    const wanted = wordsOf(title);
    const byWords = (shared(given, wanted) + shared(wanted, given)) / (given.length + wanted.length || 1);
    return Math.max(byWords, bare(heading) ? spelling(bare(heading).slice(0, LONGEST), bare(title)) : 0);
  };
  return Math.max(0, ...titles.map(to));
}

function isOfKind(entry: Entry, { kind, words }: Column): boolean {
  const text = String(entry);
  if (words) return Object.entries(words).some((pair) => pair.some((word) => plain(text).includes(plain(word))));
  switch (kind) {
    case "number":
    case "ordinal":
      return typeof entry === "number" || Object.values(numberReadings(text)).some((one) => one !== undefined);
    case "angle":
      return typeof entry === "number" ? Math.abs(entry) <= 180 : readAngle(text) !== undefined;
    case "date":
    case "dateTime":
      return Object.values(dateReadings(splitDateTime(text)[0])).some(Boolean);
    case "time":
      return typeof entry === "number" ? entry > 0 && entry < 1 : readTime(text) !== undefined;
    case "flag":
      return text.length <= 5;
    default:
      return true;
  }
}

/** Whether most of these cells could be of the column's kind. A few may be faults. */
export const fits = (entries: readonly Entry[], column: Column): boolean =>
  entries.filter((entry) => isOfKind(entry, column)).length >= entries.length / 2;

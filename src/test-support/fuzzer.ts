import { gzipSync, unzipSync, zipSync } from "fflate";
import { Random } from "../engine/random.ts";
import { InputError } from "../formats/input-error.ts";
import { bytesOf, type Specimen } from "./specimens.ts";

const NUMBERS = ["0", "1", "2", "-1", "-0", "0.5", "1e3", "1e999", "1e-999", "1,5", "007", "65536", "2147483648"];
const WORDS = [
  ...["", " ", "x", "null", "true", "EOF", "__proto__", "constructor", "toString", "9007199254740993", "0x10"],
  ...[
    "2027-02-30",
    "9999-12-31",
    "東京",
    "\ud83d",
    "\u2028",
    "\u202e",
    "\x1b[2J",
    "=1+1",
    "$&",
    "&amp;",
    "&x;",
    "&#0;",
  ],
  ...['"', "\\", ":", ",", ";", "|", "\n", "\t", "[", "]", "{", "}", "<", ">", "<!--", "<![CDATA[", "<a/>"],
];
const VALUES = [null, true, 0, 1, -1, 0.5, 1e9, 1e300, "", " ", "x", "__proto__", [], [[]], [null], {}, { a: 1 }];

type Mutation = (text: string, random: Random) => string;

/** Replaces one match of the pattern. `others` draws another match of the same text. */
const swapping =
  (pattern: RegExp, replace: (found: string, random: Random, others: () => string) => string): Mutation =>
  (text, random) => {
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return text;
    const { 0: found, index } = random.pick(matches);
    const replacement = replace(found, random, () => random.pick(matches)[0]);
    return text.slice(0, index) + replacement + text.slice(index + found.length);
  };

const WORD = /[\p{L}\d_.-]+/gu;
const LINE = /.*\n/g;

const ON_TEXT: readonly Mutation[] = [
  swapping(/\d+/g, (_, random) => random.pick(NUMBERS)),
  swapping(/\d+/g, (found, random) => String(Number(found) + random.pick([-1, 1]))),
  swapping(/\d+/g, (_, __, others) => others()),
  swapping(WORD, (_, random) => random.pick(WORDS)),
  swapping(WORD, (found, random) => found + random.pick(WORDS)),
  swapping(WORD, (_, __, others) => others()),
  swapping(WORD, (found, random) => (found + random.pick(["", " ", ","])).repeat(random.pick([2, 500]))),
  swapping(/[^\p{L}\d]/gu, (_, random) => random.pick(WORDS)),
  swapping(LINE, () => ""),
  swapping(LINE, (found, _, others) => found + others()),
  swapping(LINE, (found) => found + found),
  (text, random) => text.slice(0, random.below(text.length + 1)),
];

// Most damage to text breaks XML or JSON as such, and then never reaches the reader behind the parser.
const ON_XML: readonly Mutation[] = [
  swapping(/<([\w:]+)(?: [^<>]*)?(?:\/>|>[\s\S]*?<\/\1>)/g, (_, random, others) => (random.below(2) ? "" : others())),
  swapping(/(?=<(\w+))<\w+[^<>]*(?:\/>|>[^<]*<\/\1>)/g, (found, random, others) =>
    random.pick(["", found + found, others(), found + others()]),
  ),
  swapping(/(?<=>)[^<>\n]+(?=<)|(?<==")[^"]*/g, (_, random, others) =>
    random.pick([others(), random.pick(NUMBERS), random.pick(WORDS)]),
  ),
];

function onJson(text: string, random: Random): string {
  const start = text.indexOf("{");
  let root: object;
  try {
    root = JSON.parse(text.slice(start));
  } catch {
    return text;
  }
  const places: [Record<string, unknown>, string][] = [];
  JSON.stringify(root, function (key, value) {
    if (value !== root) places.push([this, key]);
    return value;
  });
  if (places.length === 0) return text;
  // A field is drawn by its name first, so that long lists do not crowd out the rest.
  const nameOf = ([, key]: (typeof places)[number]): string => key.replace(/^\d+$/, "");
  const name = random.pick([...new Set(places.map(nameOf))]);
  const alike = places.filter((place) => nameOf(place) === name);
  const [[parent, key], [other, otherKey]] = [random.pick(alike), random.pick(random.below(2) ? alike : places)];
  const [how, copy] = [random.below(4), structuredClone(other[otherKey])];
  if (how === 0) parent[key] = copy;
  else if (how > 1) parent[key] = structuredClone(random.pick(VALUES));
  else if (!Array.isArray(parent)) delete parent[key];
  else if (random.below(2)) parent.splice(Number(key), 1);
  else parent.splice(Number(key), 0, copy);
  return text.slice(0, start) + JSON.stringify(root, null, 1);
}

function mutateText(bytes: Uint8Array, random: Random): Uint8Array {
  let text = new TextDecoder().decode(bytes);
  const fitting = text.startsWith("<") ? ON_XML : /^\{|=\{/.test(text) ? [onJson] : ON_TEXT;
  for (let left = random.pick([1, 1, 1, 2, 2, 4]); left > 0; left--) {
    text = random.pick(random.below(3) ? fitting : ON_TEXT)(text, random);
  }
  return bytesOf(text);
}

function mutateBytes(bytes: Uint8Array, random: Random): Uint8Array {
  const copy = bytes.slice(0, random.below(5) ? bytes.length : random.below(bytes.length));
  for (let left = 1 + random.below(3); left > 0; left--) {
    copy[random.below(copy.length + 1)] = random.pick([0, 255, random.below(256)]);
  }
  return copy;
}

function mutate({ file, bytes }: Specimen, random: Random): Uint8Array {
  const how = random.below(20);
  if (how === 0) return mutateBytes(bytes, random);
  if (how === 1) return mutateBytes(file.endsWith(".xlsx") ? bytes : gzipSync(bytes, { mtime: 0 }), random);
  if (!file.endsWith(".xlsx")) return mutateText(bytes, random);
  const parts = unzipSync(bytes);
  const part = random.pick(Object.keys(parts).filter((name) => name.startsWith("xl/") && !name.includes("theme")));
  return zipSync({ ...parts, [part]: mutateText(parts[part], random) }, { level: 0 });
}

export interface FuzzCase {
  readonly specimen: Specimen;
  readonly bytes: Uint8Array;
}

/** The same number always gives the same damage to the same specimen. */
export function fuzzCase(specimens: readonly Specimen[], number: number): FuzzCase {
  // Tables take ten times as long to read as the rest, so they get a third of the turns.
  const quick = specimens.filter(({ file }) => !file.startsWith("tables."));
  const turns = [...specimens, ...quick, ...quick];
  const specimen = turns[number % turns.length];
  return { specimen, bytes: mutate(specimen, new Random(number)) };
}

const LEAKED = /\bundefined\b|\bNaN\b|\[object |Cannot read|is not a function|is not iterable|call stack/;

/** "read", "refused" with a message that names the file, or else what went wrong. */
export async function outcomeOf({ specimen, bytes }: FuzzCase): Promise<string> {
  try {
    await specimen.read(bytes);
    return "read";
  } catch (error) {
    if (!(error instanceof InputError)) return `crashed: ${(error as Error).stack ?? error}`;
    const isClear = error.file !== undefined && !LEAKED.test(error.message) && !/[^\P{Cc}\n]/u.test(error.message);
    return isClear ? "refused" : `unexplained: ${error.message}`;
  }
}

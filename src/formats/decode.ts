import { gunzip } from "./gzip.ts";
import { InputError } from "./input-error.ts";
import { checkFileSize } from "./limits.ts";

import { lineAt, type Source } from "./source.ts";

/** Turns a file into text with `\n` line ends. It may be UTF-8 or UTF-16, marked or not, or else Windows-1252. */
export function decode(name: string, bytes: Uint8Array): Source {
  checkFileSize(name, bytes.length);
  const packing = PACKINGS.find(({ start }) => startsWith(bytes, start));
  if (packing) throw new InputError(`This is ${packing.what}, not a text file. ${packing.advice}`, { file: name });
  const text = toText(name, bytes);
  if (text.includes("\0")) {
    throw new InputError("This is not a text file in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.", { file: name });
  }
  return sourceOf(name, text);
}

/** Text that is decoded already, with its line ends and marks made plain. */
export function sourceOf(name: string, text: string): Source {
  // Joining files leaves byte-order marks in the middle, and DOS editors end a file with Ctrl-Z.
  const plain = text.replaceAll("\ufeff", "").replace(/\r{1,2}\n|\r/g, "\n");
  // Names that look the same must be the same, also where macOS stored an accent apart from its letter.
  const clean = MARK.test(plain) ? plain.replace(MARKED_LETTER, (letter) => letter.normalize()) : plain;
  return { name, text: clean.endsWith("\x1a") ? clean.slice(0, -1) : clean };
}

/** As `decode`, but also unpacks gzip. */
export async function decodeText(name: string, bytes: Uint8Array): Promise<Source> {
  return decode(name, await unpacked(name, bytes));
}

/** As `decodeText`, but also opens a workbook. Its reader loads only when it is needed. */
export async function decodeAny(name: string, given: Uint8Array): Promise<Source> {
  const bytes = await unpacked(name, given);
  // A workbook inside gzip would multiply what each may unpack to.
  if (bytes !== given || !startsWith(bytes, ZIP)) return decode(name, bytes);
  const { readXlsx } = await import("./sheets/read-xlsx.ts");
  return { name, text: "", sheets: readXlsx(name, bytes) };
}

async function unpacked(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  checkFileSize(name, bytes.length);
  return startsWith(bytes, GZIP) ? gunzip(name, bytes) : bytes;
}

const MARK = /[\u0300-\u036f]|[\u1160-\u11ff]|[\u3099\u309a]/;
// Normalising all of a text would also swap some Chinese characters of names for their common forms.
const MARKED_LETTER = new RegExp(`\\p{L}(?:${MARK.source}){1,8}`, "gu");

const ZIP = [0x50, 0x4b, 3, 4];
const GZIP = [0x1f, 0x8b];
const PACKINGS = [
  {
    start: [0xd0, 0xcf, 0x11, 0xe0],
    what: "an old .xls workbook, or one with a password",
    advice: "Save it as .xlsx without a password.",
  },
  { start: ZIP, what: "a zip archive or a spreadsheet", advice: "Unpack it, or save it as text." },
  { start: GZIP, what: "a gzip archive", advice: "Unpack it first." },
  { start: [0xfd, 0x37, 0x7a, 0x58], what: "an xz archive", advice: "Unpack it first." },
  { start: [0x37, 0x7a, 0xbc, 0xaf], what: "a 7z archive", advice: "Unpack it first." },
  { start: [0x25, 0x50, 0x44, 0x46, 0x2d], what: "a PDF", advice: "Open the file that it was made from." },
];

const startsWith = (bytes: Uint8Array, start: readonly number[]): boolean =>
  start.every((byte, index) => bytes[index] === byte);

function toText(name: string, bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return fromCodePage(name, bytes);
  }
}

/** Bytes that are not UTF-8 are taken for Windows-1252, unless that would plainly garble them. */
function fromCodePage(name: string, bytes: Uint8Array): string {
  const lossy = new TextDecoder().decode(bytes);
  const declared = /^\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.:-]{1,40})["']/.exec(lossy.slice(0, 1000))?.[1];
  if (declared && !/^utf/i.test(declared)) return decodeAs(declared, name, bytes);
  const count = (pattern: RegExp): number => lossy.slice(0, 1_000_000).match(pattern)?.length ?? 0;
  // A marked file is damaged UTF-8, and so is one in which most accents are good UTF-8.
  if (startsWith(bytes, [0xef, 0xbb, 0xbf]) || count(/\P{ASCII}/gu) > 2 * count(/\ufffd/g)) {
    const line = lineAt(lossy, lossy.indexOf("\ufffd"));
    throw new InputError("This line is not in UTF-8. Save the file as UTF-8.", { file: name, line });
  }
  const text = decodeAs("windows-1252", name, bytes);
  // Codes that it leaves unused, or a word of nothing but accents, come from another script's code page.
  const foreign = text.search(/[\x81\x8d\x8f\x90\x9d]|(?<![a-z])[\xa1-\xff]{4}(?![a-z])/i);
  if (foreign < 0) return text;
  throw new InputError("This line is in neither UTF-8 nor Windows-1252. Save the file as UTF-8.", {
    file: name,
    line: lineAt(text, foreign),
  });
}

function decodeAs(encoding: string, name: string, bytes: Uint8Array): string {
  try {
    // Unless it streams, Node decodes Windows-1252 as Latin-1, which loses the euro sign and curly quotes.
    return new TextDecoder(encoding).decode(bytes, { stream: true });
  } catch {
    throw new InputError(`The encoding ${encoding} is not known. Save the file as UTF-8.`, { file: name, line: 1 });
  }
}

function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  // Every format here is mostly ASCII, so in unmarked UTF-16 nearly every other byte is zero.
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  if (Math.max(...zeros) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

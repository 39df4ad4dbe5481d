import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { NAME } from "../test-support/competition-files.ts";
import { bytesOf, textSpecimens } from "../test-support/specimens.ts";

const specimens = await textSpecimens();
const utf16 = (text) => Buffer.from(text, "utf16le");
const isMarkup = (text) => /^[<{]/.test(text);
const swapCase = (word) => (word === word.toUpperCase() ? word.toLowerCase() : word.toUpperCase());

/** Outside the quotes of JSON and the values of XML, where white space is data. */
const spaced = (gap) => (text) =>
  text.replace(/"[^"\n]*"|>[^<\n]+<| +/g, (found) => (found.startsWith(" ") ? gap : found));

const KEYWORDS =
  /^(?:[A-Za-z_ ]+:|\[.*|[A-Z_]{3,}\b|CUST .*|NUMBER .*|Route|Cost)|\b(?:EUC_2D|EXPLICIT|LOWER_DIAG_ROW|TSP|VRPTW|TOUR|AFTER|EXCLUSION|ROOM_EXCLUSIVE|Doctor|[FMDN])\b/gm;

/** Each gives a file's text in another form, or as it is if the format has no such thing. */
const FORMS = {
  "UTF-8 with a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "unmarked UTF-16, big end first": (text) => utf16(text).swap16(),
  "Windows-1252": (text) => (/[^\0-\xff]/.test(text) ? text : Buffer.from(text, "latin1")),
  gzip: (text) => gzipSync(text),
  "gzip around UTF-16 with CRLF": (text) => gzipSync(utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)),
  "accents apart from their letters": (text) => text.normalize("NFD"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  tabs: spaced("\t"),
  "extra spaces": spaced("   "),
  "spaces around lines": (text) => text.replace(/^.+$/gm, "  $& \t"),
  "blank lines": (text) => `\n${text.replaceAll("\n", "\n\n \n")}`,
  "no final newline": (text) => text.trimEnd(),
  "no end marker": (text) => text.replace(/(^-1\n)?^(EOF|END\.)\n/m, ""),
  "keywords in another case": (text) =>
    isMarkup(text)
      ? text.replace(/(?<=>)(Friday|Any|SaturdaySunday|true|false)(?=<)|(?<="distance": ")\w+/g, swapCase)
      : text.replace(KEYWORDS, (word) => (word === "GENERATED" ? word : swapCase(word))),
  "a colon after a section's name": (text) => text.replace(/_SECTION$/gm, "$& :"),
  "no space around a colon": (text) => (isMarkup(text) ? text : text.replace(/ ?: /g, ":")),
  "headers in another order": (text) =>
    text.replace(/(?:^[A-Za-z_ ]+: .+\n){2,}/m, (headers) => `${headers.trimEnd().split("\n").reverse().join("\n")}\n`),
};

describe.each(Object.entries(FORMS))("%s", (_, change) => {
  const changed = specimens.flatMap((specimen) => {
    const clean = new TextDecoder().decode(specimen.bytes);
    const content = change(clean);
    return content === clean ? [] : [{ specimen, bytes: bytesOf(content) }];
  });

  test("gives what the clean file gives, in every format that can have it", async () => {
    expect(changed.length).toBeGreaterThan(3);
    for (const { specimen, bytes } of changed) {
      const result = await specimen.read(bytes).catch(String);
      expect.soft(result, specimen.title).toBe(await specimen.read(specimen.bytes));
    }
  });
});

test.each(["Łódź", "東京", "Αθήνα", "حيفا", "\ufa19田", "🌙"])(
  "a name in another script stays as it is: %s",
  async (name) => {
    let named = 0;
    for (const { title, bytes, read } of specimens) {
      const clean = await read(bytes);
      const text = new TextDecoder().decode(bytes);
      // A plan's names have to be those of its problem.
      if (title.startsWith("a plan") || !text.includes(NAME) || !clean.includes(NAME)) continue;
      named++;
      const result = await read(bytesOf(text.replaceAll(NAME, `Z${name}`))).catch(String);
      // A benchmark keys its runs by what they hold.
      if (title.includes("benchmark")) expect.soft(result, title).toContain(`Z${name}`);
      else expect.soft(result, title).toBe(clean.replaceAll(NAME, `Z${name}`));
    }
    expect(named).toBeGreaterThan(20);
  },
);

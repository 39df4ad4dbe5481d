import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { refusal } from "../test-support/reading.ts";
import { decode } from "./decode.ts";
import { checkFileSize } from "./limits.ts";

const TEXT = "Zoë’s café 5 €\nsecond line\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["marked UTF-8", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 LE", utf16(TEXT)],
  ["marked UTF-16 LE", utf16(`\ufeff${TEXT}`)],
  ["UTF-16 BE", utf16(TEXT).swap16()],
  ["marked UTF-16 BE", utf16(`\ufeff${TEXT}`).swap16()],
  ["Windows-1252", Buffer.from("Zo\xeb\x92s caf\xe9 5 \x80\nsecond line\n", "latin1")],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["a DOS end mark", Buffer.from(`${TEXT}\x1a`)],
])("%s gives the same text", (_, bytes) => {
  expect(decode("a.txt", bytes)).toEqual({ name: "a.txt", text: TEXT });
});

test.each([
  [gzipSync(TEXT), "gzip archive"],
  [Buffer.from("PK\x03\x04rest"), "zip archive"],
  [Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR and so on", "latin1"), "not a text file"],
])("binary file %# is named for what it is", (bytes, cause) => {
  expect(refusal(() => decode("a.bin", bytes))).toMatch(new RegExp(`^a\\.bin: .*${cause}`));
});

test.each(["Zo\xc3\xab Ren\xc3\xa9e\ncaf\xe9", "\xef\xbb\xbfNAME:\ncaf\xe9"])(
  "%j is damaged UTF-8, so no code page is guessed",
  (text) => {
    expect(refusal(() => decode("a", Buffer.from(text, "latin1")))).toMatch(/^a, line 2: This line is not in UTF-8/);
  },
);

test("a huge file is refused by its size alone", () => {
  expect(refusal(() => checkFileSize("a.tsp", 2 ** 30))).toBe("a.tsp: The file has 1024 MB, and the limit is 256 MB.");
});

test("XML is read in the encoding that it declares, or refused", () => {
  const read = (encoding) =>
    decode("a", Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>\n<a>\xc4\xee\xec\xe0</a>`, "latin1"));
  expect(read("windows-1251").text).toContain("<a>Дома</a>");
  expect(refusal(() => read("UTF-8"))).toContain("line 2: This line is in neither UTF-8 nor Windows-1252");
  expect(refusal(() => read("klingon"))).toContain("The encoding klingon is not known");
});

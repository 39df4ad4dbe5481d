import { expect, test } from "vitest";
import { expectCutsRefused, refusal, source } from "../test-support/reading.ts";
import { escapeXml, Xml } from "./xml.ts";

const WARD = `<?xml version="1.0"?>
<Ward ID=" 7 ">
  <!-- 🌙🌙🌙🌙🌙🌙🌙🌙🌙🌙 -->
  <Beds> 12 </Beds>
  <Names>
    <Name>Zo&#235; &amp; <![CDATA[<Al>]]></Name>
    <Name/>
  </Names>
</Ward>`;
const parse = (text, root?) => Xml.parse(source(text), root);

test.each(["\n", "\r\n"])("elements give their text, attributes and lines (line end %j)", (end) => {
  const ward = parse(WARD.replaceAll("\n", end), "Ward");
  expect(ward.attribute("ID").integer()).toBe(7);
  expect(ward.child("Beds").integer()).toBe(12);
  expect(ward.list("Names", "Name").map((name) => [name.text(), name.line])).toEqual([
    ["Zoë & <Al>", 6],
    ["", 7],
  ]);
  expect(ward.list("Rooms", "Room")).toEqual([]);
  expect(ward.optionalAttribute("constructor")).toBeUndefined();
});

test("empty lines before the declaration are let through, and still counted", () => {
  expect(parse(`\n\n${WARD}`).child("Beds").line).toBe(6);
});

test.each([
  [() => parse(WARD, "Bay"), "line 2: The outermost element should be <Bay>"],
  [() => parse(WARD).child("Rooms"), "line 2: <Ward> needs a <Rooms>"],
  [() => parse(WARD).attribute("size"), "line 2: <Ward> needs the attribute size"],
  [() => parse(WARD).child("Names").child("Name"), "line 7: <Names> has a second <Name>"],
  [() => parse(WARD).only("Beds"), 'line 5: <Ward> cannot hold "Names"'],
  [() => parse(WARD).child("Beds").integer(0, 9), 'line 4: <Beds> should be at most 9, but is "12"'],
  [() => parse(WARD.replace("</Beds>", "</Bed>")), "line 4: This is not valid XML. Missing end tag for element Beds"],
  [() => parse("<a>1\n<b/>2</a>").integer(), 'line 2: <a> should hold a plain value, but holds "b"'],
  [() => parse("<a> </a>").name(), 'line 1: <a> should be a name, but is ""'],
  [() => parse("<a>Zo<b>e</b></a>").text(), "line 1: <a> should hold a plain value"],
  [() => parse("<a>\n<Names>Al</Names></a>").list("Names", "Name"), 'line 2: <Names> holds the loose text "Al"'],
  [() => parse("<a>🌙🌙🌙\n\n\x1b</a>"), "line 3: XML cannot hold the character U+001B"],
  [() => parse("<a>&constructor;</a>"), "line 1: This is not valid XML. Named entity isn't defined: &constructor;"],
  [() => parse('<!DOCTYPE a [<!ATTLIST a b CDATA "1">]><a/>'), "line 1: A DOCTYPE's default values are not applied"],
  [() => parse(WARD.slice(0, -3)), "line 9: The file ends in the middle"],
  [() => parse("<a>".repeat(100_000)), "line 1: The file ends in the middle"],
  [
    () => parse(`${"<a>".repeat(50_000)}\n</b>${"</a>".repeat(49_999)}`),
    'line 2: This is not valid XML. The end tag "b"',
  ],
])("mistake %# is explained", (read, message) => {
  expect(refusal(read)).toContain(message);
});

test("a file that is cut short is refused", () => {
  expectCutsRefused(WARD, "</Ward>", Xml.parse);
});

test.each(['"text"', 'SYSTEM "other.txt"'])("an entity declared as %s is not expanded", (definition) => {
  expect(refusal(() => parse(`<!DOCTYPE a [<!ENTITY e ${definition}>]>\n<a>&e;</a>`))).toMatch(/line 2: .*&e;/);
});

test("escaped text comes back as it was", () => {
  const text = 'a <b> & "c"\n🌙';
  const xml = parse(`<a b="${escapeXml(text)}">${escapeXml(`${text}\0`)}</a>`);
  expect([xml.attribute("b").text(), xml.text()]).toEqual([text, `${text}\ufffd`]);
});

test("a document that is nested too deeply for the stack is read all the same, with its lines", () => {
  const depth = 30_000;
  let xml = parse(`${'<a b=">">\n'.repeat(depth)}<!-- <a> --><c/>1 &lt; <![CDATA[</a>]]>${"</a>".repeat(depth)}`);
  for (let level = 1; level < depth; level++) xml = xml.child("a");
  expect([xml.line, xml.ownText, xml.attribute("b").text(), xml.child("c").tag]).toEqual([depth, "1 < </a>", ">", "c"]);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { refusal, source } from "../test-support/reading.ts";
import { formatJson, Json } from "./json.ts";

const parse = (text) => Json.parse(source(text));

test.each([
  ['{\n"a": 1\n"b": 2\n}', "line 3: A comma is missing"],
  ['{\n"a": 1,\n}', "line 3: JSON allows no comma after the last item"],
  ['{\n// note\n"a": 1}', "line 2: JSON allows no comment"],
  ['{\n"a": [1,\n2', "line 3: The file ends in the middle"],
  ['{\n"a": "hal', "line 2: The file ends in the middle"],
  ['{"a": 1}\n{"a": 2}', "line 2: The file should end"],
  ["[".repeat(100_000), "over 100 levels of nesting"],
  ['{"a": 1,\n"b": {"a": 1},\n"a": 2}', 'line 3: The field "a" comes twice'],
])("syntax error %# says where and why", (text, message) => {
  expect(refusal(() => parse(text))).toContain(message);
});

test("a wrong value is reported with its path and line", () => {
  const rooms = parse('{ "rooms": [\n{ "seats": 3 },\n{ "seats": "many" },\n{ "seets": 4 }\n] }').field("rooms").list();
  expect(refusal(() => rooms[1].field("seats").integer())).toBe(
    'input, line 3: rooms[1].seats should be a whole number, but is the text "many".',
  );
  expect(refusal(() => rooms[2].field("seats").integer())).toMatch(/line 4: .* but is missing/);
  expect(refusal(() => rooms[2].fields("seats"))).toMatch(/line 4: .* has no field "seets". It takes seats/);
});

test("an inherited property is not a field", () => {
  expect(parse("{}").field("constructor").optional).toBeUndefined();
});

test("formatted JSON holds the same data", () => {
  const same = fc.property(fc.jsonValue(), (data) => {
    expect(JSON.stringify(JSON.parse(formatJson(data)))).toBe(JSON.stringify(data));
  });
  fc.assert(same, { seed: 1 });
});

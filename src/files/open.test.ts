import { describe, expect, test } from "vitest";
import { findExample } from "../examples/registry.ts";
import { source } from "../test-support/reading.ts";
import { openFiles } from "./open.ts";
import { optionsOf, withOptions } from "./options.ts";
import { writeJson } from "./plansmith-json.ts";

const TRIP = source("DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 5\n3 9 9\n", "a.tsp");
const TOUR = source("TOUR_SECTION\n1 3 2\n", "a.tour");
const PLACES = "Name,Latitude,Longitude\nA,50,4\nB,51,5\nC,52,4\n";
const written = ({ example, problem }) => example.writePlan(problem);

test("a problem and its plan open together in any order, or one after the other", async () => {
  const plan = written(await openFiles([TRIP, TOUR]));
  expect(plan).toContain("1\n3\n2\n");
  expect(written(await openFiles([TOUR, TRIP]))).toBe(plan);
  expect(written(await openFiles([TOUR], await openFiles([TRIP])))).toBe(plan);
});

test("bare numbers are a plan for the open problem", async () => {
  expect(written(await openFiles([source("1 3 0 2")], await openFiles([source("4")])))).toBe("1 3 0 2\n");
});

test.each([
  [[], "There is no file"],
  [[source(" \n")], "input, line 1: The file is empty"],
  [[source("<!DOCTYPE html><html>")], "This is a web page"],
  [[source("<Chess id='1'/>")], 'No example reads XML that starts with "Chess"'],
  [[source("<!-- <NQueens> -->\n<solver/>")], "These are solver settings"],
  [[source("\nDear all,\nhello")], 'input, line 2: This file seems unrelated. It starts with "Dear all,"'],
  [[source('// saved\n{"format":"plansmith"}')], "line 1: JSON allows no comment"],
  [[source('{"version":1,"example":"tsp","problem":{}}')], "line 1: format should be text, but is missing"],
  [[source('```json\n{"n":1,"queenList":[]}\n```')], "line 1: This line is Markdown's code fence"],
  [[source(`\`\`\`csv\n${PLACES}\`\`\``, "a.csv")], "a.csv, line 1: This line is Markdown's code fence"],
  [[source(`Here they are:\r\n\r\n~~~\r\n${PLACES}~~~`)], "line 3: This line is Markdown's code fence"],
  [[source(`\`\`\`\n${TRIP.text}\`\`\``)], "line 1: This line is Markdown's code fence"],
  [[TRIP, source(`\`\`\`text\n${TOUR.text}\`\`\``, "a.tour")], "a.tour, line 1: This line is Markdown's code fence"],
  [[TOUR], "a.tour: This looks like a plan. Open its problem first"],
  [[TRIP, TRIP], "a.tsp: This is a problem, where a plan is needed"],
  [[TRIP, TOUR, TOUR], "Open one problem at a time"],
  [[source("4"), TOUR], "a.tour, line 1: This is a plan of tsp, not of n-queens"],
  [[source('{"format":"plansmith",\n"version":2,"example":"tsp","new":1}')], "line 2: This file has version 2"],
  [[source('{"format":"plansmith","version":1,"example":"chess"}')], 'example should be one of "n-queens"'],
])("wrong files %# are explained", async (sources, message) => {
  await expect(openFiles(sources)).rejects.toThrow(message);
});

test("a fence inside a cell is the cell's text", async () => {
  const { problem } = await openFiles([source(PLACES.replace("A,", '"A\n```\nZ",'), "a.csv")]);
  expect(JSON.stringify(problem)).toContain("```");
});

const listing = findExample("n-queens");
const example = await listing.load();

describe("options", () => {
  test("an unknown one is refused", () => {
    expect(() => withOptions(example, example.generate(4, 1), ["fast"])).toThrow('has no option "fast". It has none');
  });

  test("one that a listing declares sets its field and keeps the rest", () => {
    const options = [{ name: "wrap-around", field: "wraps", description: "" }];
    const plain = { ...example, options, toJson: (problem) => problem, fromJson: (json) => json.data };
    const on = withOptions(plain, { size: 4 }, ["wrap-around"]);
    expect(JSON.parse(writeJson(plain, on)).problem).toEqual({ size: 4, wraps: true });
    expect(optionsOf(plain, on)).toEqual(["wrap-around"]);
    expect(optionsOf(plain, withOptions(plain, on, []))).toEqual([]);
  });
});

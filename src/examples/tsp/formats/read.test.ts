import { expect, test } from "vitest";
import { legLength } from "../../../formats/distances.ts";
import { expectCutsRefused, expectDamageExplained, refusal, source } from "../../../test-support/reading.ts";
import { tourOf } from "../build.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

const read = (file) => readProblem([file]);
const TRIP = `NAME: bay.tsp
COMMENT : one
COMMENT : two
TYPE : TSP (made up)
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
 001 0 0
2 1.5e+00 -2 Old Harbour

3 10 7
EOF
`;
const explicit = (layout, numbers) =>
  `DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${layout}\nEDGE_WEIGHT_SECTION\n${numbers}\n`;

test("reads names and coordinates, with or without EOF", () => {
  const trip = read(source(TRIP));
  expect(trip.name).toBe("bay");
  expect([trip.home, ...trip.cities].map(({ name }) => name)).toEqual(["1", "Old Harbour", "3"]);
  expect([[...trip.distances.x], [...trip.distances.y]].flat()).toEqual([0, 1.5, 10, 0, -2, 7]);
  expect(read(source(TRIP.replace("EOF", "")))).toEqual(trip);
});

test.each([
  ["EUC_2D", "1.5 2", 3],
  ["EUC_2D", "1 1", 1],
  ["CEIL_2D", "1 1", 2],
  ["ATT", "10 0", 4],
  // A degree of the equator is 111.3 km, and -0.30 is half of one.
  ["GEO", "0 1", 112],
  ["GEO", "0 -0.30", 56],
])("%s from the origin to %s is %i", (type, point, length) => {
  const { distances } = read(source(`DIMENSION:2\nEDGE_WEIGHT_TYPE:${type}\nNODE_COORD_SECTION\n1 0 0\n2 ${point}`));
  expect(legLength(distances)(0, 1)).toBe(length);
});

test.each([
  ["FULL_MATRIX", "0 1 2 3 1 0 4 5\n2 4 0 6 3 5 6 0"],
  ["UPPER_ROW", "1 2 3 4 5 6"],
  ["LOWER_COL", "1 2 3 4 5 6"],
  ["UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"],
  ["LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"],
  ["LOWER_ROW", "1 2 4 3 5 6"],
  ["UPPER_COL", "1 2 4 3 5 6"],
  ["LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"],
  ["UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"],
])("the layout %s gives the full matrix", (layout, numbers) => {
  expect(read(source(explicit(layout, numbers))).distances.matrix.join("")).toBe("0123104524063560");
});

test.each([
  ["DIMENSION : 3", "DIMENSION : 4", "line 11: DIMENSION promises 4 nodes, but NODE_COORD_SECTION ends after 3"],
  ["3 10 7", "3 10 7\n4 1 1", "line 12: DIMENSION promises 3 nodes, but NODE_COORD_SECTION has more"],
  ["3 10 7", "2 10 7", "line 11: Node 2 is listed twice"],
  ["3 10 7", "3 10,5 7", 'line 11: The first coordinate should be a number, but is "10,5". Write numbers with a'],
  ["EUC_2D", "XRAY1", 'line 6: EDGE_WEIGHT_TYPE should be one of "EUC_2D"'],
  ["TSP (", "HCP (", 'line 4: TYPE should be one of "TSP", "ATSP", but is "HCP"'],
  ["EOF", "FIXED_EDGES_SECTION\n1 2\n-1", "line 12: FIXED_EDGES_SECTION is not supported"],
  ["EOF", "EOF\nNAME: another\nNODE_COORD_SECTION", 'line 14: NODE_COORD_SECTION comes after "EOF"'],
])("%j changed to %j is explained", (good, bad, message) => {
  expect(refusal(() => read(source(TRIP.replace(good, bad))))).toContain(message);
});

test("a tour may start anywhere, and is written from home", () => {
  const plan = readPlan(read(source(TRIP)), source("TOUR_SECTION\n2 1 3"));
  expect(tourOf(plan)).toEqual([1, 3, 2]);
  expect(writePlan(plan)).toBe("NAME : bay\nTYPE : TOUR\nDIMENSION : 3\nTOUR_SECTION\n1\n3\n2\n-1\nEOF\n");
});

test.each([
  ["1\n2\n-1", "line 4: The tour has 2 cities, but the problem has 3"],
  ["1\n2\n2", "line 4: City 2 comes twice"],
  ["0\n1\n2", "line 2: A city's number should be at least 1"],
])("the tour %j is explained", (cities, message) => {
  expect(refusal(() => readPlan(read(source(TRIP)), source(`TOUR_SECTION\n${cities}`)))).toContain(message);
});

test.each([
  ["coordinates", TRIP, "3 10 7"],
  ["a matrix", explicit("UPPER_ROW", "1 2 3\n4 5\n6"), "6"],
])("a cut or damaged file with %s is explained", (_, text, needed) => {
  expectCutsRefused(text, needed, read);
  expectDamageExplained(text, read);
});

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Json } from "../../../formats/json.ts";
import { expectCutsRefused, expectDamageExplained } from "../../../test-support/reading.ts";
import { routesOf, withRoutes } from "../build.ts";
import { generate } from "../generate.ts";
import { itineraryOf } from "../itinerary.ts";
import { legsOf } from "../legs.ts";
import { listing } from "../listing.ts";
import { fromJson, toJson } from "./json.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

const PLAIN = `NAME : trio-n4-k2
TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 9
NODE_COORD_SECTION
1 0 0
2 0 1.5
3 8 7.5 Mill
4 -5 12
DEMAND_SECTION
1 0
2 2
3 6
4 8
DEPOT_SECTION
1
-1
EOF
`;
const SOLOMON = `PAIR

VEHICLE
NUMBER CAPACITY
 3 50

CUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME
 0 0 0 0 5 40 0
 1 2 2 10 20 25 9
 2 2 8 30 0 30 4
`;
const TIMED = readFileSync(new URL("../sample/bakery.vrp", import.meta.url), "utf8");

const read = (text) => readProblem([{ name: "in.vrp", text }]);
const plan = (problem, text) => readPlan(problem, { name: "in.sol", text });
const reread = (data) => fromJson(Json.parse({ name: "in.json", text: JSON.stringify(data) }));

describe("problems", () => {
  test("customers count from 1 after the depot", () => {
    const { customers, capacity, hasWindows } = read(PLAIN);
    expect(customers.map(({ index, name, demand }) => [index, name, demand])).toEqual([
      [1, "1", 2],
      [2, "Mill", 6],
      [3, "3", 8],
    ]);
    expect([capacity, hasWindows]).toEqual([9, false]);
  });

  test.each([
    ["NAME : trio-n4-k2", 2],
    ["NAME : X-n4-k2", undefined],
    ["NAME : trio", undefined],
    ["NAME : trio-n4-k2\nVEHICLES : 3", 3],
  ])("the fleet of %j is %s", (headers, fleet) => {
    expect(read(PLAIN.replace("NAME : trio-n4-k2", headers)).fleet).toBe(fleet);
  });

  test("a section of service times wins over the header", () => {
    expect(read(TIMED).customers[0]).toMatchObject({ ready: 300, due: 900, service: 50 });
    expect(read(TIMED).depot.service).toBe(0);
    const times = Array.from({ length: 13 }, (_, stop) => `${stop + 1} ${stop}\n`).join("");
    const { customers } = read(TIMED.replace("DEPOT_SECTION", `SERVICE_TIME_SECTION\n${times}DEPOT_SECTION`));
    expect(customers[2].service).toBe(30);
  });

  test.each([
    [PLAIN, "CAPACITY : 9", "CAPACITY : 9\nDISTANCE : 200", /line 6: DISTANCE sets a limit on a route's length/],
    [PLAIN, "TYPE : CVRP", "TYPE : OVRP", /line 2: TYPE should be one of .* "OVRP"/],
    [PLAIN, "DEPOT_SECTION", "BACKHAUL_SECTION\n2\nDEPOT_SECTION", /line 16: BACKHAUL_SECTION is not supported/],
    [PLAIN, "1\n-1", "9\n-1", /line 17: There is no node 9/],
    [PLAIN, "1\n-1", "1\n3\n-1", /line 18: Node 3 is a second depot/],
    [PLAIN, "1 0\n2 2", "1 4\n2 2", /line 12: The demand should be 0 at the depot/],
    [PLAIN, "3 6\n", "3 6 1\n", /line 14: Nothing should follow the demand/],
    [PLAIN, /4 8\n.*/s, "", /line 14: DIMENSION promises 4 nodes/],
    [TIMED, "EUC_2D", "GEO\nSCALE : 10", /line 9: SCALE goes only with EUC_2D/],
    [SOLOMON, "20 25 9", "20 15 9", /line 10: The due time should be no earlier than the ready time, 20/],
    [SOLOMON, "20 25 9", "20 25 9 0 2", /line 10: .*Pickup and delivery pairs are not supported/],
    [SOLOMON, " 2 2 8", " 1 2 8", /line 11: Node 1 is listed twice/],
    [SOLOMON, " 0 30 4", " 0", /line 11: The line ends before the due time/],
  ])("a fault or a feature that is not modelled is named (%#)", (text, from, to, message) => {
    expect(() => read(text.replace(from, to))).toThrow(message);
  });

  test("a file that is cut short or damaged is explained", () => {
    expectCutsRefused(PLAIN, "DEPOT_SECTION\n1", (file) => readProblem([file]));
    expectDamageExplained(SOLOMON, (file) => readProblem([file]));
  });

  test("files are told apart by their content", () => {
    const roles = [PLAIN, TIMED, SOLOMON, "Route #1: 1", "TYPE : TSP"].map((text) => listing.recognise({ text }));
    expect(roles).toEqual(["problem", "problem", "problem", "plan", undefined]);
  });
});

describe("plans", () => {
  test("the cost is worked out afresh, with halves rounded up", () => {
    const solved = plan(read(PLAIN), "Route #7: 1 2\nRoute #8:\nRoute #9: 3\nCost 1\n");
    expect(writePlan(solved)).toBe(`Route #1: 1 2\nRoute #2: 3\nCost ${2 + 10 + 11 + 13 + 13}\n`);
  });

  test("with windows, legs are cut to tenths and a delay carries on to the depot", () => {
    const solved = plan(read(SOLOMON), "Route #1: 1 2");
    const { visits } = itineraryOf(solved.depot, routesOf(solved)[0], legsOf(solved));
    expect(visits.map(({ arrival, lateness }) => [arrival, lateness])).toEqual([
      [78, 0],
      [350, 50],
      [472, 72],
    ]);
    expect(writePlan(solved)).toBe("Route #1: 1 2\nCost 17.0\n");
  });

  test.each([
    ["Route #1: 1 2\nRoute #2: 3 1", /line 2: Customer 1 comes twice/],
    ["Route #1: 1 2 3 4", /line 1: A customer's number should be at most 3/],
    ["Route #1: 1\nRoute #2: 3\n", /line 2: The routes leave out 1 customer, starting with number 2/],
  ])("%j is refused", (text, message) => {
    expect(() => plan(read(PLAIN), text)).toThrow(message);
  });

  test.each([PLAIN, SOLOMON, TIMED])("JSON keeps a half-made plan, which a solution file cannot (%#)", (text) => {
    const problem = read(text);
    const started = withRoutes(problem, [[problem.customers[1]]]);
    expect(reread(toJson(started))).toEqual(started);
    expect(() => writePlan(started)).toThrow(/incomplete plan/);
  });
});

test.each([1, 2, 3, 4])("a generated customer can be served by a vehicle of its own (seed %i)", (seed) => {
  const problem = generate(seed === 3 ? 1 : 300, seed);
  expect(problem.hasWindows).toBe(seed % 2 === 1);
  expect(reread(toJson(problem))).toEqual(problem);
  for (const customer of problem.customers) {
    const { visits, load } = itineraryOf(problem.depot, [customer], legsOf(problem));
    expect(visits.map(({ lateness }) => lateness)).toEqual([0, 0]);
    expect(load).toBeLessThanOrEqual(problem.capacity);
  }
});

test("real places are kilometres apart", async () => {
  const problem = await listing.realPlaces.load();
  expect(problem.customers).toHaveLength(listing.realPlaces.size);
  expect(problem.depot.name).toBe("Frankfurt");
  const paris = problem.customers.find(({ name }) => name === "Paris");
  expect(legsOf(problem)(0, paris.index)).toBeCloseTo(478, -1);
});

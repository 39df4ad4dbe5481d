import { describe, expect, test } from "vitest";
import { describeModel, scorePlan, solve } from "../engine/index.ts";
import { refusal, source } from "../test-support/reading.ts";
import { fileOf } from "../test-support/tables.ts";
import { openFiles, openPlan } from "./open.ts";
import { writeJson } from "./plansmith-json.ts";
import { writeTables } from "./tables/write.ts";

const open = (text, name = "input") => openFiles([source(text, name)]);
const scoreOf = ({ example, problem }) => String(scorePlan(example.model, problem).score);
const withPlan = ({ example, problem }, text) => ({ example, problem: openPlan(example, problem, source(text)) });
const rows = (...lines) => lines.join("\n");

async function solved({ example, problem }, moves = 300) {
  const { plan } = await solve(example.model, problem, { mode: "full-assert", stop: { moves } });
  return { example, problem: plan };
}

/** Every format that Plansmith writes brings the same plan back. */
async function expectKept({ example, problem }) {
  const files = [
    source(writeJson(example, problem)),
    await fileOf("a.csv", await writeTables(example, problem, "csv", "both")),
    await fileOf("a.xlsx", await writeTables(example, problem, "xlsx", "both")),
  ];
  for (const file of files) {
    const again = (await openFiles([file])).problem;
    expect(again.distances, file.name).toEqual(problem.distances);
    expect(writeJson(example, again), file.name).toBe(files[0].text);
  }
  expect(scoreOf(withPlan({ example, problem }, example.writePlan(problem)))).toBe(scoreOf({ example, problem }));
}

const matrixFile = (type, matrix, ...more) =>
  rows(
    `TYPE: ${type}\nDIMENSION: ${matrix.length}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX`,
    ...["EDGE_WEIGHT_SECTION", ...matrix.map((row) => row.join(" ")), ...more],
  );
const pointsFile = (type, ...points) =>
  rows(`DIMENSION: ${points.length}\nEDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION`, ...points);

/** Legs that differ by direction, and often make a detour the shorter way. */
const oneWay = (size, seed) =>
  Array.from({ length: size }, (_, a) =>
    Array.from({ length: size }, (_, b) => (a === b ? -1 : 1 + ((seed * 31 + a * a * 17 + b * 29 + a * b * 13) % 41))),
  );

const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) => orders(items.filter((one) => one !== item)).map((rest) => [item, ...rest]));

describe("legs that differ by direction", () => {
  test.each([1, 2, 3])("give the shortest tour that trying all finds (%i)", async (seed) => {
    const matrix = oneWay(7, seed);
    const length = (tour) => [...tour, 0].reduce((sum, to, at) => sum + matrix[tour[at - 1] ?? 0][to], 0);
    const result = await solved(await open(matrixFile("ATSP", matrix)), 3000);
    expect(scoreOf(result)).toBe(`0hard/-${Math.min(...orders([1, 2, 3, 4, 5, 6]).map(length))}soft`);
    await expectKept(result);
  });

  test.each(["twoOpt", "kOpt", "sublistChange", "listRuinAndRecreate"])("are priced rightly by %s", async (type) => {
    const { example, problem } = await open(matrixFile("ATSP", oneWay(15, 4)));
    const phases = [{ type: "construction" }, { type: "localSearch", moves: { type } }];
    const { plan, score } = await solve(example.model, problem, { mode: "full-assert", phases, stop: { moves: 300 } });
    expect(String(score)).toBe(scoreOf({ example, problem: plan }));
  });

  const timed = (matrix, windows) =>
    matrixFile(
      "VRPTW\nCAPACITY: 9\nVEHICLES: 2\nSERVICE_TIME: 1",
      matrix,
      ...["DEMAND_SECTION", ...windows.map((_, at) => `${at + 1} ${Math.min(at, 1)}`)],
      ...["TIME_WINDOW_SECTION", ...windows.map((window, at) => `${at + 1} ${window}`), "DEPOT_SECTION\n1\n-1"],
    );

  test("are the driving times between windows, where a detour may be the only way to be on time", async () => {
    const matrix = [
      [0, 2, 50],
      [9, 0, 3],
      [4, 8, 0],
    ];
    const opened = await open(timed(matrix, ["0 99", "0 99", "0 6"]));
    expect(scoreOf(withPlan(opened, "Route #1: 2 1"))).toBe("-44hard/-67soft");
    const { example, problem } = await solved(opened);
    expect(example.writePlan(problem)).toBe("Route #1: 1 2\nCost 9\n");
    expect(describeModel(example.model, opened.problem).shortfalls).toEqual([]);
    await expectKept({ example, problem });
  });

  test.each([1, 2, 3])("let a customer be inserted where it costs least (%i)", async (seed) => {
    const windows = Array.from({ length: 12 }, (_, at) => (at === 0 ? "0 900" : `${at * 7} ${at * 7 + 60}`));
    const { example, problem } = await open(timed(oneWay(12, seed), windows));
    const phases = [{ type: "construction", algorithm: "cheapestInsertion" }];
    const [fast, plain] = await Promise.all(
      ["incremental", "rules"].map((scorer) => solve(example.model, problem, { scorer, phases })),
    );
    expect(String(fast.score)).toBe(String(plain.score));
    await solved({ example, problem });
  });
});

describe("edge weight types", () => {
  test.each([
    ["EXACT_2D", "1.5 2.2", 2663],
    ["EXACT_2D\nSCALE: 100", "1.5 2.2", 266],
    ["FLOOR_2D", "1.5 2.2", 2],
    ["MAN_2D", "1.5 2.2", 4],
    ["MAX_2D", "1.5 6.6", 7],
    ["EUC_3D", "2 3 6", 7],
    ["MAN_3D", "2 3 6", 11],
    ["MAX_3D", "2 3 6", 6],
    // A degree of the equator, at a radius of 6,378,388 m, rounded up.
    ["GEOM", "0 1", 111_324],
  ])("%j from the origin to %s is %i", async (type, point, leg) => {
    const result = await solved(await open(pointsFile(type, `1 ${point.replace(/\S+/g, "0")}`, `2 ${point}`)));
    expect(scoreOf(result)).toBe(`0hard/-${2 * leg}soft`);
    await expectKept(result);
  });

  test.each([
    [2.5, "0hard/-36soft", "multiplied by 10 "],
    [2.25, "0hard/-335soft", "multiplied by 100 "],
    [2.00051, "0hard/-3101soft", "rounded to three decimals"],
  ])("a matrix with %d is scaled", async (leg, score, notice) => {
    const opened = await open(
      matrixFile("ATSP", [
        [0, 1.1],
        [leg, 0],
      ]),
    );
    expect(opened.notices.join()).toContain(notice);
    expect(scoreOf(await solved(opened))).toBe(score);
    await expectKept(await solved(opened));
  });
});

describe("node numbers", () => {
  test.each([[[0, 1, 2]], [[5, 20, 300]]])("%j are those of the tour file", async (numbers) => {
    const opened = await open(pointsFile("EUC_2D", ...numbers.map((number, at) => `${number} ${at} 0`)));
    const tour = `TOUR_SECTION\n${numbers[0]}\n${numbers[2]}\n${numbers[1]}\n-1`;
    const planned = withPlan(opened, tour);
    expect(opened.example.writePlan(planned.problem)).toContain(tour);
    expect(refusal(() => withPlan(opened, "TOUR_SECTION 1 2 3"))).toContain("one that the problem gives a city");
    await expectKept(planned);
  });

  const routes = (numbers, depot) =>
    rows(
      "CAPACITY: 9",
      pointsFile("EUC_2D", ...numbers.map((number, at) => `${number} ${10 * at * at} 0`)),
      ...["DEMAND_SECTION", ...numbers.map((number) => `${number} ${number === depot ? 0 : 5}`).reverse()],
      `DEPOT_SECTION\n${depot}\n-1`,
    );

  test.each([
    [[1, 2, 3], 1, "Route #1: 2\nRoute #2: 1\nCost 100\n"],
    [[0, 1, 2], 0, "Route #1: 2\nRoute #2: 1\nCost 100\n"],
    [[10, 25, 70], 10, "Route #1: 70\nRoute #2: 25\nCost 100\n"],
    [[1, 2, 3], 3, "Route #1: 2\nRoute #2: 1\nCost 140\n"],
  ])("%j with the depot %i give a solution that reads back", async (numbers, depot, solution) => {
    const planned = withPlan(await open(routes(numbers, depot)), solution);
    expect(planned.example.writePlan(planned.problem)).toBe(solution);
    await expectKept(planned);
  });

  test("a gap in a Solomon file is kept, and pointed out", async () => {
    const opened = await open("gaps\nVEHICLE\nNUMBER CAPACITY\n1 9\n0 0 0 0 0 99 0\n7 3 4 1 0 99 1\n");
    expect(opened.notices).toEqual(["input, line 6: The numbers jump to 7. Check that no row is missing."]);
    expect(opened.example.writePlan((await solved(opened)).problem)).toBe("Route #1: 7\nCost 10.0\n");
  });

  test("a city that is added follows the highest number", async () => {
    const { example, problem } = await open(pointsFile("EUC_2D", "4 0 0", "9 3 4"));
    const saved = JSON.parse(writeJson(example, problem));
    saved.problem.cities.push({ name: "New", x: 3, y: 0 });
    expect(example.writePlan((await solved(await open(JSON.stringify(saved)))).problem)).toMatch(/^10$/m);
  });
});

describe("tables of places", () => {
  test.each([
    "CUST NO.,XCOORD.,YCOORD.,DEMAND,READY TIME,DUE DATE,SERVICE TIME,CAPACITY,VEHICLES",
    "customer_id,x_coord,y_coord,demand,tw_start,tw_end,service_duration,vehicle_capacity,num_vehicles",
    "Customer name,X coordinate,Y coordinate,Qty,Earliest,Latest,Service (min),Truck capacity,Number of trucks",
    "nodeId,posX,posY,load,timeWindowStart,timeWindowEnd,serviceTime,maxLoad,fleetSize",
  ])("are read under %s", async (header) => {
    const opened = await open(rows(header, "1,0,0,0,0,90,0,6,1", "2,3,4,4,10,20,2,6,1"), "stops.csv");
    expect(opened.notices).toEqual([]);
    expect(opened.problem).toMatchObject({ capacity: 6, fleet: 1, distances: { x: Float64Array.of(0, 3) } });
    expect(opened.problem.customers).toEqual([{ index: 1, name: "2", demand: 4, ready: 100, due: 200, service: 20 }]);
  });

  test("prefer a name to an id", async () => {
    const { problem } = await open("id,Store name,lat,lon\n1,North,51,4\n2,South,50,4", "a.csv");
    expect(problem.home.name).toBe("North");
  });

  test("take times beside a matrix, which may have fractions", async () => {
    const text = "Name,Demand,Ready,Due,To A,To B\nA,0,0,60,0,7.5\nB,1,0,7,9,0";
    const result = await solved(await open(text, "a.csv"));
    expect(scoreOf(result)).toBe("-5hard/-165soft");
    await expectKept(result);
  });
});

describe("legs that round to 0", () => {
  test.each([
    ["a.tsp", pointsFile("EUC_2D", "1 900 0", "2 0.9 0.9", "3 1.1 1.1"), /from "2" to "3"\. To measure/],
    ["a.csv", "Name,X,Y,Demand,Capacity\nA,13.4,52.5,0,5\nB,13.5,52.4,1,5", /from "A" to "B"\. If .* degrees/],
    ["a.csv", "Name,Lat,Lon\nA,52.5,13.4\nB,52.500001,13.4", /half a metre/],
  ])("are pointed out in %s (%#)", async (name, text, notice) => {
    expect((await open(text, name)).notices).toEqual([expect.stringMatching(notice)]);
  });

  test.each([
    ["two places at one address", "Name,X,Y\nA,1.5,1\nB,1.5,1\nC,2.1,1"],
    ["a distance scale", "Name,X,Y,Distance scale\nA,13.4,52.5,1000\nB,13.5,52.4,"],
  ])("need no word with %s", async (_, text) => {
    expect((await open(text, "a.csv")).notices).toEqual([]);
  });
});

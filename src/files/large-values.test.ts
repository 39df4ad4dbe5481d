import { describe, expect, test } from "vitest";
import { scorePlan, solve } from "../engine/index.ts";
import { findExample } from "../examples/registry.ts";
import { source } from "../test-support/reading.ts";
import { fileOf } from "../test-support/tables.ts";
import { openFiles } from "./open.ts";
import { writeJson } from "./plansmith-json.ts";
import { writeTables } from "./tables/write.ts";

const LARGE = 3_000_000_000;

// An example, a size, and the fields of its JSON whose numbers are multiplied.
const AMOUNTS = [
  ["cloud-balancing", 9, "cost"],
  ["cloud-balancing", 9, "cpu memory network"],
  ["tsp", 8, "x y"],
  ["vehicle-routing", 8, "demand capacity"],
  ["vehicle-routing", 8, "x y ready due service"],
  ["course-timetabling", 12, "seats students"],
  ["exam-timetabling", 12, "penalty twoInARow twoInADay mixedDurations frontLoad"],
  ["exam-timetabling", 12, "seats minutes"],
  ["nurse-rostering", 5, "weight completeWeekends identicalWeekendShifts alternativeSkill"],
  ["bed-planning", 12, "age minimumAge maximumAge preferredSize"],
  ["machine-reassignment", 12, "needs capacities safetyCapacities location neighborhood"],
  ["machine-reassignment", 12, "moveCost process service machine"],
  ["traveling-tournament", 4, "distances"],
];

describe.each(AMOUNTS)("%s with %i things and billions in %s", (id, size, fields) => {
  async function enlarged() {
    const example = await findExample(id).load();
    const times = (value) =>
      Array.isArray(value) ? value.map(times) : typeof value === "number" ? value * LARGE : value;
    const saved = JSON.parse(writeJson(example, example.generate(size, 1)), (field, value) =>
      fields.split(" ").includes(field) ? times(value) : value,
    );
    expect(JSON.stringify(saved)).toMatch(/\d{10}/);
    return openFiles([source(JSON.stringify(saved))]);
  }

  test("is scored by its calculator as by its rules, and survives every format", async () => {
    const { example, problem } = await enlarged();
    const { plan, score } = await solve(example.model, problem, { mode: "full-assert", stop: { moves: 300 } });
    for (const format of ["csv", "xlsx"]) {
      const again = await openFiles([await fileOf(`a.${format}`, await writeTables(example, plan, format, "both"))]);
      expect(String(scorePlan(example.model, again.problem).score)).toBe(String(score));
    }
  });
});

test.each([
  [
    "a TSPLIB matrix",
    [
      "TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 4000000000000001 5000000000 0",
    ],
    4_000_005_000_000_001,
  ],
  [
    "OptaPlanner's cloud",
    [
      '{"computerList":[{"cpuPower":1,"memory":1,"networkBandwidth":1,"cost":9007199254740991}],"processList":[{"requiredCpuPower":1,"requiredMemory":1,"requiredNetworkBandwidth":1}]}',
    ],
    Number.MAX_SAFE_INTEGER,
  ],
  // The process must leave a machine that is too small.
  [
    "a ROADEF model",
    ["1\n0 0\n2\n0 0 1 1 0 3000000000\n0 1 9 9 1 0\n1\n1 0\n1\n0 5 6000000000\n0\n1 0 1\n", "0"],
    9_000_000_000,
  ],
])("%s takes values up to the exact total", async (_, texts, penalty) => {
  const sources = texts.map((text, at) => source(text, `file${at}.txt`));
  const { example, problem } = await openFiles(sources);
  const { score } = await solve(example.model, problem, { mode: "full-assert", phases: [{ type: "bruteForce" }] });
  expect(String(score)).toBe(`0hard/-${penalty}soft`);
});

test("a value that a number cannot hold exactly is refused", async () => {
  const text = "4\nA\nB\nC\nD\n0 1 1 9007199254740993\n1 0 1 1\n1 1 0 1\n1 1 1 0";
  await expect(openFiles([source(text)])).rejects.toThrow(/line 6: .* at most 9,007,199,254,740,991/);
});

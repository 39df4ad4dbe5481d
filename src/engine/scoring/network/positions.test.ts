import { expect, test } from "vitest";
import { defineModel, Random, scorePlan, soft, solve } from "../../index.ts";

// The days lie on both sides of the ends of the masks' words.
const DAYS = [0, 1, 2, 29, 30, 31, 32, 33, 62, 63];
const weigh = (runs) =>
  runs.reduce((sum, { first, last, length, count }) => sum + (first + 1) * count ** 2 + last * length, 0);

const modelWith = (day, size = 64) =>
  defineModel((model) => {
    const jobs = model.entities("jobs", { worker: { values: ["a", "b"] }, day: { values: DAYS } });
    const workers = model.each(jobs).groupBy("worker");
    model.rule(
      "runs",
      workers.runs("runs", day).penalize(soft(), ({ runs }) => weigh(runs)),
    );
    model.rule(
      "tally",
      workers.tally("days", day, size).penalize(soft(), ({ days }) => days[31] ** 2 + 5 * days[63]),
    );
  });

function recount({ jobs }) {
  const totals = [0, 0];
  for (const worker of ["a", "b"]) {
    const days = jobs.filter((job) => job.worker === worker).map(({ day }) => day);
    const count = (first, last) => days.filter((day) => day >= first && day <= last).length;
    for (const first of new Set(days.filter((day) => !days.includes(day - 1)))) {
      let last = first;
      while (days.includes(last + 1)) last++;
      totals[0] += weigh([{ first, last, length: last - first + 1, count: count(first, last) }]);
    }
    totals[1] += count(31, 31) ** 2 + 5 * count(63, 63);
  }
  return totals;
}

const planOf = (random) => ({
  jobs: Array.from({ length: 16 }, () => ({ worker: random.pick(["a", "b"]), day: random.pick(DAYS) })),
});

test.each([
  ["a path", "day"],
  ["a function", ({ day }) => day],
])("runs and tallies by %s match a recount", async (_, day) => {
  const model = modelWith(day);
  const random = new Random(1);
  const penalties = ({ rules }) => rules.map(({ penalty }) => penalty);
  for (let round = 0; round < 30; round++) {
    const plan = planOf(random);
    expect(penalties(scorePlan(model, plan))).toEqual(recount(plan));
  }
  const result = await solve(model, planOf(random), { mode: "full-assert", stop: { moves: 2000 } });
  expect(penalties(result)).toEqual(recount(result.plan));
});

test("a position beyond a tally is explained", () => {
  expect(() => scorePlan(modelWith("day", 40), { jobs: [{ worker: "a", day: 62 }] })).toThrow(
    "position 62. It has 0 to 39",
  );
});

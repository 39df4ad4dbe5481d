import { describe, expect, it } from "vitest";
import { defineModel, explainPlan, ModelError, reviewPlan, scorePlan, soft, solve } from "../index.ts";

const some = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const config = { stop: { moves: 4000 } };
const stateOf = (items) => items.map((item) => Object.entries(item));

const priced = (amount) =>
  defineModel((model) => {
    const shifts = model.entities("shifts", { day: { values: [3, 2, 1] } });
    model.rule("cost", model.each(shifts).penalize(soft(), amount));
  });

async function expectScore(model, problem, score, settings = config) {
  const entities = Object.values(problem).flat();
  const before = stateOf(entities);
  const seen = [];
  const result = await solve(model, problem, settings, { onEvent: () => seen.push(stateOf(entities)) });
  const scores = [result, scorePlan(model, result.plan), explainPlan(model, result.plan)];
  expect(scores.map((each) => String(each.score))).toEqual([score, score, score]);
  for (const state of [...seen, stateOf(entities)]) expect(state).toEqual(before);
  return result.plan;
}

describe("a lookup from outside the model's function", () => {
  it.each([
    [
      "Map",
      (dear) =>
        (
          (map) => (shift) =>
            map.get(shift) ?? 0
        )(new Map([[dear, 4]])),
    ],
    [
      "WeakMap",
      (dear) =>
        (
          (map) => (shift) =>
            map.get(shift) ?? 0
        )(new WeakMap([[dear, 4]])),
    ],
    ["includes", (dear) => (shift) => ([dear].includes(shift) ? 4 : 0)],
    ["===", (dear) => (shift) => (shift === dear ? 4 : 0)],
  ])("works by %s, in two runs at once", async (_, lookup) => {
    const shifts = some(3, (id) => ({ id }));
    const cost = lookup(shifts[1]);
    const model = priced((shift) => shift.day * cost(shift));
    const asserting = { ...config, mode: "full-assert", log: "debug" };
    await Promise.all([config, asserting].map((each) => expectScore(model, { shifts }, "0hard/-4soft", each)));
  });

  it("leads to other entities, also when a plan is solved again or reviewed", async () => {
    const shifts = some(2, (id) => ({ id }));
    const before = new Map([[shifts[1], shifts[0]]]);
    const model = priced((shift) => (before.has(shift) ? 5 + (before.get(shift).day ?? 0) - shift.day : 0));
    const plan = await expectScore(model, { shifts }, "0hard/-3soft");
    await expectScore(model, plan, "0hard/-3soft");
    const others = reviewPlan(model, plan).alternatives({ list: "shifts", index: 0 });
    expect(others.map(({ score }) => String(score))).toEqual(["0hard/-4soft", "0hard/-5soft", "0hard/-7soft"]);
    expect(stateOf(shifts)).toEqual([[["id", 0]], [["id", 1]]]);
  });

  it("works with a list and a derived variable", async () => {
    const jobs = some(3, (id) => ({ id }));
    const minutes = new Map(jobs.map((job, at) => [job, 3 - at]));
    const model = defineModel((model) => {
      const { elements } = model.list("machines", "queue", "jobs");
      model.derived(elements, "end", ["previous.end"], (job) => (job.previous?.end ?? 0) + (minutes.get(job) ?? 0));
      model.rule(
        "waiting",
        model.each(elements).penalize(soft(), (job) => job.end + job.listIndex),
      );
    });
    const plan = await expectScore(model, { jobs, machines: [{ queue: [] }] }, "0hard/-13soft");
    expect(plan.machines[0].queue.map(({ end }) => end)).toEqual([1, 3, 6]);
  });

  it("is found in a sample of many entities", async () => {
    const shifts = some(2500, (id) => ({ id, day: 1 }));
    const all = new Set(shifts);
    const model = priced((shift) => shift.day * Number(all.has(shift)));
    const { score } = await solve(model, { shifts }, { stop: { moves: 10 } });
    expect(String(score)).toBe("0hard/-2500soft");
  });

  it("fails the recount where only the final plan shows it", async () => {
    const shifts = some(2, (id) => ({ id }));
    const model = defineModel((model) => {
      const all = model.each(model.entities("shifts", { day: { values: { from: 0, to: 999 } } }));
      model.rule(
        "cost",
        all.penalize(soft(), (shift) => (shift.day === 0 && shift === shifts[1] ? 7 : shift.day)),
      );
    });
    await expect(solve(model, { shifts }, config)).rejects.toThrow("a recount by the rules gives 0hard/-7soft");
    expect(stateOf(shifts)).toEqual([[["id", 0]], [["id", 1]]]);
  });

  it("leaves the objects as they were when a rule throws", async () => {
    const shifts = some(2, (id) => ({ id }));
    const model = priced((shift) => {
      if (shift === shifts[0] && shift.day === 1) throw new Error("Closed.");
      return shifts.includes(shift) ? shift.day : 0;
    });
    await expect(solve(model, { shifts }, config)).rejects.toThrow(/Closed/);
    expect(stateOf(shifts)).toEqual([[["id", 0]], [["id", 1]]]);
  });

  it("is refused on frozen objects", async () => {
    const shifts = some(2, (id) => Object.freeze({ id, day: 2 }));
    const model = priced((shift) => shift.day * Number(shifts.includes(shift)));
    await expect(solve(model, { shifts }, config)).rejects.toThrow(/"cost".*inside the model's function/);
    expect(() => explainPlan(model, { shifts })).toThrow(ModelError);
  });
});

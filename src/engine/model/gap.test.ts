import { describe, expect, it } from "vitest";
import { randomWorks, worksModel } from "../../test-support/random-models/schedules.ts";
import { assignmentsOf, defineModel, gapOf, hard, reviewPlan, scorePlan, soft, solve } from "../index.ts";

const packing = (least) =>
  defineModel((model) => {
    const bins = model.each(model.entities("items", { bin: { values: [1, 2, 3, 4, 5, 6] } })).groupBy("bin");
    model.rule(
      "full",
      bins.sum("kilos", "kilos").penalize(hard(), ({ kilos }) => Math.max(0, kilos - 10)),
    );
    model.rule("bins", bins.penalize(soft(100)));
    model.lowerBound("bins", () => least);
  });
const items = { items: [6, 4, 7, 3, 5, 5].map((kilos) => ({ kilos })) };
const stop = { moves: 20_000 };

const shop = defineModel((model) => {
  const { tasks } = model.schedule("tasks", {
    machines: ({ on }) => on,
    duration: ({ hours }) => hours,
    after: ({ after }) => after,
  });
  model.rule("makespan", model.each(tasks).groupBy().max("last", "end").penalize(soft(), "last"));
});

describe("a lower bound", () => {
  it("ends the run that reaches it", async () => {
    const result = await solve(packing(3), items, { stop });
    expect(result.reason).toBe("optimal");
    expect(gapOf(result)).toEqual({ penalty: 300, least: 300, closed: true, words: "proven best" });
  });

  it("tells how far a plan may be from the best, rounded up", async () => {
    const result = await solve(packing(2), items, { stop: { moves: 2000 } });
    expect(result.reason).toBe("moves");
    expect(gapOf(result).words).toBe("at most 50% above the best possible");
    const rules = [{ name: "cost", level: 1, hard: false, weight: 1, penalty: 10_201, least: 10_000 }];
    expect(gapOf({ score: result.score, rules }).words).toBe("at most 2.1% above the best possible");
  });

  it("lapses with a hard rule, and is an error where a plan beats it", async () => {
    const relaxed = await solve(packing(3), items, { stop: { moves: 2000 }, weights: { full: 0 } });
    expect([`${relaxed.score}`, gapOf(relaxed)]).toEqual(["0hard/-100soft", undefined]);
    await expect(solve(packing(7), items, { stop })).rejects.toThrow("One of them is too high");
  });

  it("comes from a schedule's longest chain, or from its busiest machines with the work before and after", () => {
    const least = (tasks) => scorePlan(shop, { tasks }).rules.at(-1).least;
    const cut = { on: ["Saw"], hours: 3 };
    expect(least([cut, { on: ["Lathe"], hours: 4, after: cut }])).toBe(7);
    expect(least([cut, { on: ["Lathe"], hours: 4, after: cut }, { on: ["Lathe"], hours: 2, after: cut }])).toBe(9);
    expect(least([3, 3, 3].map((hours) => ({ on: ["Saw", "Lathe"], hours })))).toBe(5);
  });

  it("is never above the last end of a feasible schedule", async () => {
    let tight = 0;
    for (let seed = 1; seed <= 25; seed++) {
      let earliest = () => 0;
      const spied = defineModel((model, works) => {
        const schedule = (...given) => {
          const declared = model.schedule(...given);
          earliest = () => declared.earliestEnd();
          return declared;
        };
        worksModel.describe(
          new Proxy(model, { get: (_, name) => (name === "schedule" ? schedule : model[name]) }),
          works,
        );
      });
      const { plan, score } = await solve(worksModel, randomWorks(seed), { stop: { moves: 100 } });
      scorePlan(spied, plan);
      const last = Math.max(...plan.tasks.map(({ end }) => end));
      if (score.feasible) expect(earliest(), `seed ${seed}`).toBeLessThanOrEqual(last);
      if (earliest() === last) tight++;
    }
    expect(tight).toBeGreaterThan(2);
  });
});

describe("a schedule that changes", () => {
  const planned = () => {
    const saw = [0, 2, 10].map((start) => ({ name: `Saw ${start}`, on: ["Saw"], hours: 2, machine: "Saw", start }));
    const turn = { name: "Turn", on: ["Lathe"], hours: 1, machine: "Lathe", start: 4, after: saw[1] };
    return { tasks: [...saw, turn] };
  };
  const startsAfter = (entity, value, terms) => {
    const review = reviewPlan(shop, planned(), terms);
    const { plan, score } = review.preview([{ variable: "tasks.start", entity, value, pushes: true }]);
    expect(score.feasible).toBe(true);
    return plan.tasks.map(({ start }) => start);
  };

  it("pushes only what is in the way of a task that is moved by hand", () => {
    expect(startsAfter(0, 1)).toEqual([1, 3, 10, 5]);
    expect(startsAfter(2, 0)).toEqual([2, 4, 0, 6]);
    expect(startsAfter(3, 0)).toEqual([0, 2, 10, 4]);
    expect(startsAfter(0, 1, { pins: [{ list: "tasks", name: "Saw 2" }] })).toEqual([4, 2, 10, 4]);
  });

  it("suggests only places where a task fits, with what it pushes", () => {
    const found = reviewPlan(shop, planned()).alternatives({ list: "tasks", index: 2 });
    expect(found.map(({ score }) => score.feasible)).not.toContain(false);
    expect([`${found[0].score}`, found[0].placements[0].entity]).toEqual(["0hard/-6soft", 2]);
  });

  it("has a critical path, through links and machines", () => {
    const problem = planned();
    expect(reviewPlan(shop, problem).schedule().criticalPath).toEqual([2]);
    problem.tasks[3].hours = 20;
    expect(reviewPlan(shop, problem).schedule().criticalPath).toEqual([0, 1, 3]);
  });

  it("keeps published starts, gaps and all, unless moving one pays", async () => {
    const problem = planned();
    problem.tasks[3].start = 7;
    const from = assignmentsOf(shop, problem);
    const config = { phases: [{ type: "scheduling" }], stop: { moves: 2000 } };
    const { plan } = await solve(shop, problem, config, { disruption: { from, weight: 3 } });
    expect(plan.tasks.map(({ start }) => start)).toEqual([0, 2, 4, 7]);
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { board, depot, depotModel, queens, traced } from "../../test-support/toy-models.ts";
import { defineModel, hard, same, soft, solve } from "../index.ts";

describe("construction", () => {
  /** Each worker takes one job at most. A job's costs are by worker. */
  const assignment = defineModel((model, { workers }) => {
    const jobs = model.entities(
      "jobs",
      { worker: { values: workers, strength: ({ skill }) => skill } },
      { difficulty: ({ size }) => size },
    );
    model.rule("one each", model.each(jobs).uniquePairs(same("worker")).penalize(hard()));
    model.rule(
      "cost",
      model.each(jobs).penalize(soft(), ({ costs, worker }) => costs[worker.id]),
    );
    model.filter("dear", jobs, ({ costs, worker }) => costs[worker.id] > 5);
  });
  const workers = [2, 3, 1].map((skill, id) => ({ id, skill }));
  const build = async (phase, jobs) =>
    (await solve(assignment, { workers, jobs }, { phases: [{ type: "construction", ...phase }] })).plan.jobs.map(
      ({ worker }) => worker.id,
    );

  it.each([
    ["firstFit", [0, 1]],
    ["firstFitDecreasing", [1, 0]],
    ["bestFit", [2, 0]],
    ["bestFitDecreasing", [0, 2]],
    ["strongestFit", [1, 0]],
    ["strongestFitDecreasing", [0, 1]],
  ])("%s settles ties as %j", async (algorithm, expected) => {
    expect(
      await build(
        { algorithm },
        [1, 2].map((size) => ({ size, costs: [1, 1, 1] })),
      ),
    ).toEqual(expected);
  });

  it.each([
    ["firstFit", [0, 1, 2]],
    ["cheapestInsertion", [1, 0, 2]],
    ["regretInsertion", [1, 2, 0]],
  ])("%s gives the wanted worker to its own choice of job", async (algorithm, expected) => {
    const jobs = [
      [3, 4, 9],
      [1, 6, 7],
      [2, 20, 20],
    ].map((costs) => ({ size: 1, costs }));
    expect(await build({ algorithm }, jobs)).toEqual(expected);
  });

  it("picking early takes the first value that costs nothing", async () => {
    const model = defineModel((model) =>
      model.rule("high", model.each(model.entities("dials", { value: { values: [0, 5, 9] } })).reward(soft(), "value")),
    );
    const pick = async (pickEarly) =>
      (await solve(model, { dials: [{}] }, { phases: [{ type: "construction", pickEarly }] })).plan.dials[0].value;
    expect([await pick(true), await pick(false)]).toEqual([0, 9]);
  });

  it("leaves alone what has a value, unless a filter says to redo it", async () => {
    const jobs = [
      { size: 1, costs: [9, 1, 2], worker: workers[0] },
      { size: 1, costs: [1, 1, 4], worker: workers[2] },
    ];
    expect([await build({ algorithm: "firstFit" }, jobs), await build({ redo: "dear" }, jobs)]).toEqual([
      [0, 2],
      [1, 2],
    ]);
  });

  it("says why a best fit cannot run", async () => {
    await expect(solve(queens, board(4), { phases: [{ type: "construction", algorithm: "bestFit" }] })).rejects.toThrow(
      "gives its values no strength",
    );
  });
});

describe("exact searches", () => {
  it("brute force visits every partial plan once", async () => {
    const { reason, moves, score } = await solve(queens, board(3), { phases: [{ type: "bruteForce" }] });
    expect([reason, moves, String(score)]).toEqual(["optimal", 3 + 9 + 27, "-1"]);
  });

  it("branch and bound agrees with brute force in fewer nodes, and no search beats them", async () => {
    const check = async (seed, optional) => {
      const run = (type, stop) => solve(depotModel(optional), depot(seed, 3, 3), { phases: [{ type }], stop });
      const [brute, bounded, searched] = [
        await run("bruteForce"),
        await run("branchAndBound"),
        await run("localSearch", { moves: 2000 }),
      ];
      expect([brute.reason, bounded.reason, String(bounded.score)]).toEqual([
        "optimal",
        "optimal",
        String(brute.score),
      ]);
      expect(bounded.moves).toBeLessThan(brute.moves);
      expect(searched.score.compare(brute.score)).toBeLessThanOrEqual(0);
    };
    await fc.assert(fc.asyncProperty(fc.nat(), fc.boolean(), check), { seed: 1, numRuns: 6 });
  });

  it("claims no proof when it is stopped, and says why it cannot bound", async () => {
    expect((await solve(queens, board(3), { phases: [{ type: "bruteForce" }], stop: { moves: 38 } })).reason).toBe(
      "moves",
    );
    await expect(solve(queens, board(3), { phases: [{ type: "branchAndBound" }] })).rejects.toThrow(
      "needs an optimistic bound",
    );
  });
});

/** One dial on a landscape of costs, with moves that go a fixed way along it. */
const landscape = (costs) =>
  defineModel((model) => {
    const dials = model.entities("dials", { at: { values: [...costs.keys()] } });
    const { at } = dials.variables;
    model.rule(
      "cost",
      model.each(dials).penalize(soft(), (dial) => costs[dial.at]),
    );
    for (const stride of [1, 3]) {
      const make = (move) => () => at.values[0] + stride < costs.length && !move.set(at, 0, at.values[0] + stride);
      model.move(`+${stride}`, (move) => ({ size: () => 1, make: make(move) }));
    }
  });
const stride = (name) => ({ type: "custom", name, order: "original" });
const path = ({ steps }) => steps.map(({ snapshot }) => snapshot.values["dials.at"][0]);

it("variable neighbourhood descent widens only when stuck, and then narrows again", async () => {
  const phases = [
    { type: "variableNeighbourhoodDescent", moves: { type: "union", moves: [stride("+1"), stride("+3")] } },
  ];
  const run = await traced(landscape([9, 8, 9, 1, 6, 5, 9, 2, 9]), { dials: [{ at: 0 }] }, { phases });
  expect([path(run), run.result.reason]).toEqual([[1, 4, 5], "finished"]);
});

it("iterated local search kicks from its best summit, and goes back from a worse one", async () => {
  const phases = [{ type: "iteratedLocalSearch", moves: stride("+1"), kick: stride("+3"), kickSize: 1 }];
  const run = await traced(
    landscape([9, 5, 9, 9, 8, 4, 9, 9, 9, 7, 9]),
    { dials: [{ at: 0 }] },
    { phases, stop: { steps: 7 } },
  );
  expect(path(run)).toEqual([1, 4, 5, 8, 9, 8, 9]);
});

it("the hyper-heuristic shifts its effort to the move that pays", async () => {
  const model = defineModel((model) => {
    const dials = model.entities("dials", { value: { values: { from: 0, to: 2e6 } } });
    const { value } = dials.variables;
    model.rule("cost", model.each(dials).penalize(soft(), "value"));
    for (const [name, change] of [
      ["up", 1],
      ["down", -1],
    ])
      model.move(name, (move) => () => !move.set(value, 0, value.values[0] + change));
  });
  const moves = { type: "union", moves: ["up", "down"].map((name) => ({ type: "custom", name })) };
  const run = (type) =>
    solve(
      model,
      { dials: [{ value: 1e6 }] },
      { phases: [{ type, moves, acceptors: [{ type: "hillClimbing" }] }], stop: { moves: 40_000 } },
    );
  expect((await run("localSearch")).steps / 40_000).toBeCloseTo(0.5, 1);
  expect((await run("hyperHeuristic")).steps / 40_000).toBeGreaterThan(0.85);
});

describe("evolution", () => {
  it("crossover alone brings together what different founders have found", async () => {
    // Only the founders can move: once there are eight, the move changes a dial that does not count.
    const model = defineModel((model) => {
      const dials = model.entities("dials", { value: { values: { from: 0, to: 99 } } });
      const { value } = dials.variables;
      model.rule(
        "wrong",
        model
          .each(dials)
          .filter((dial) => dial.id > 0 && dial.value < 50)
          .penalize(soft()),
      );
      model.move("found", (move) => {
        let calls = 0;
        return () => {
          const founder = calls++ >> 1;
          if (founder >= 7 || calls % 2 === 0) return !move.set(value, 0, value.values[0] === 98 ? 99 : 98);
          for (let dial = 1; dial < 5; dial++) move.set(value, dial, dial === (founder % 4) + 1 ? 50 + dial : dial);
          return true;
        };
      });
    });
    const dials = [98, 1, 2, 3, 4].map((value, id) => ({ id, value }));
    const phases = [
      { type: "evolutionary", moves: { type: "custom", name: "found" }, population: 8, mutations: 0, descentMoves: 0 },
    ];
    const run = (moves) => solve(model, { dials }, { phases, stop: { moves } });
    expect([String((await run(14)).score), (await run(3000)).reason]).toEqual(["0hard/-3soft", "perfect"]);
  });

  it("finds the optimum of a small problem with lists", async () => {
    const run = (type, stop) => solve(depotModel(false), depot(5, 2, 6), { phases: [{ type }], stop });
    expect((await run("evolutionary", { moves: 10_000 })).score).toEqual((await run("branchAndBound")).score);
  });
});

describe("a Pareto search", () => {
  const offers = [
    [1, 9],
    [2, 9],
    [3, 5],
    [6, 4],
    [7, 6],
    [9, 1],
    [0, 0],
  ].map(([price, days], id) => ({ id, price, days }));
  const model = defineModel((model) => {
    const orders = model.each(model.entities("orders", { offer: { values: offers } }));
    model.rule("too good to be true", orders.filter(({ offer }) => offer.id === 6).penalize(hard()));
    model.rule("price", orders.penalize(soft(), "offer.price"));
    model.rule("days", orders.penalize(soft(), "offer.days"));
  });

  it("keeps exactly the feasible plans that no other beats on both counts", async () => {
    const { result, events } = await traced(
      model,
      { orders: [{}] },
      { log: "info", phases: [{ type: "pareto" }], stop: { moves: 3000 } },
    );
    expect(result.front.objectives).toEqual([["price"], ["days"]]);
    expect(result.front.plans.map(({ plan, penalties }) => [plan.orders[0].offer.id, ...penalties])).toEqual([
      [0, 1, 9],
      [2, 3, 5],
      [3, 6, 4],
      [5, 9, 1],
    ]);
    expect(events.findLast(({ type }) => type === "front").plans).toHaveLength(4);
  });

  it("keeps the extremes when the front is too large", async () => {
    const { front } = await solve(
      model,
      { orders: [{}] },
      { phases: [{ type: "pareto", size: 2 }], stop: { moves: 3000 } },
    );
    expect(front.plans.map(({ penalties }) => penalties)).toEqual([
      [1, 9],
      [9, 1],
    ]);
  });

  it("needs two objectives", async () => {
    await expect(
      solve(model, { orders: [{}] }, { weights: { days: 0 }, phases: [{ type: "pareto" }] }),
    ).rejects.toThrow("so it needs two");
  });
});

it("each log level adds its events, and none changes the run", async () => {
  const config = { phases: [{ type: "hyperHeuristic" }], stop: { moves: 5000 } };
  const runs = [];
  for (const log of [undefined, "info", "debug", "trace"])
    runs.push(await traced(depotModel(false), depot(3, 9, 9), { ...config, log }));
  const logged = ({ events }) => ["log", "step", "move"].filter((type) => events.some((event) => event.type === type));
  expect(runs.map(logged)).toEqual([[], ["log"], ["log", "step"], ["log", "step", "move"]]);
  for (const { result } of runs)
    expect([result.snapshot, result.steps]).toEqual([runs[0].result.snapshot, runs[0].result.steps]);
});

import { describe, expect, it } from "vitest";
import { board, depot, depotModel, queens, traced } from "../../../test-support/toy-models.ts";
import { checkConfig, defineModel, scorePlan, soft, solve } from "../../index.ts";

const search = (moves, more) => [{ type: "localSearch", moves, acceptors: [{ type: "hillClimbing" }], ...more }];
/** Changes as "column row". */
const short = ({ move }) => move.replace(/row of queens\[(\d)\]: \d → (\d)/g, "$1$2");
const firstStep = async (moves, more) =>
  (await traced(queens, board(4, 0), { phases: search(moves, more), stop: { steps: 1 } })).moves.map(short);
const ALL = ["01", "02", "03", "11", "12", "13", "21", "22", "23", "31", "32", "33"];
const share = (moves, test) => moves.filter(test).length / moves.length;
const many = { forager: { acceptedCount: 2000 } };

describe("four queens in row 0", () => {
  it("start at -6, have twelve doable changes, and reach -3 in the best first step", async () => {
    expect(String(scorePlan(queens, board(4, 0)).score)).toBe("-6");
    const { moves, steps } = await traced(queens, board(4, 0), {
      phases: search({ type: "change", order: "original" }),
      stop: { steps: 1 },
    });
    expect(moves.map(short)).toEqual(ALL);
    expect(moves.map(({ score }) => score.levels[0])).toEqual([-4, -4, -4, -5, -4, -3, -5, -4, -3, -4, -4, -4]);
    expect([String(steps[0].score), ["13", "23"].includes(short(steps[0]))]).toEqual(["-3", true]);
  });
});

describe("orders", () => {
  it("shuffled gives each move once", async () => {
    const moves = await firstStep({ type: "change", cache: "step", order: "shuffled" });
    expect(moves).not.toEqual(ALL);
    expect(moves.toSorted()).toEqual(ALL);
  });

  it("sorted goes by weight, in either direction", async () => {
    const sorted = { type: "change", cache: "phase", order: "sorted", sorter: "target" };
    expect(await firstStep(sorted)).toEqual(ALL.toSorted((a, b) => a[1] - b[1]));
    expect(await firstStep({ ...sorted, descending: true })).toEqual(ALL.toSorted((a, b) => b[1] - a[1]));
  });

  it("probabilistic draws by weight", async () => {
    const moves = await firstStep(
      { type: "change", cache: "step", order: "probabilistic", probability: "target" },
      many,
    );
    for (const row of [1, 2, 3]) expect(share(moves, (move) => move[1] === String(row))).toBeCloseTo(row / 6, 1);
  });

  it("entities and values have selections of their own", async () => {
    const entities = { filters: ["odd"], cache: "phase", order: "sorted", sorter: "column", descending: true };
    const values = { cache: "solver", order: "sorted", sorter: "row", descending: true };
    expect(await firstStep({ type: "change", order: "original", entities, values })).toEqual([
      "33",
      "32",
      "31",
      "13",
      "12",
      "11",
    ]);
    expect(
      new Set(await firstStep({ type: "change", entities: { filters: ["odd"] }, values: { filters: ["low"] } }, many)),
    ).toEqual(new Set(["11", "31"]));
  });

  it("a swap pairs each two once, or one of each selection", async () => {
    const diagonal = { queens: [0, 1, 2].map((column) => ({ column, row: column })) };
    const swaps = async (more) =>
      (
        await traced(queens, diagonal, {
          phases: search({ type: "swap", order: "original", ...more }),
          stop: { steps: 1 },
        })
      ).moves.map(short);
    expect(await swaps({})).toEqual(["01; 10", "02; 20", "12; 21"]);
    expect(await swaps({ secondEntities: { filters: ["odd"] } })).toEqual(["01; 10", "21; 12"]);
  });

  it("a pillar moves together", async () => {
    expect(await firstStep({ type: "pillarChange", order: "original" })).toEqual(
      [1, 2, 3].map((row) => `3${row}; 2${row}; 1${row}; 0${row}`),
    );
  });
});

describe("caches and filters", () => {
  it.each([
    ["justInTime", 6 * 4],
    ["step", 6 * 4],
    ["phase", 2 * 4],
    ["solver", 4],
  ])("a %s cache asks a filter %i times in two phases of three steps", async (cache, expected) => {
    let asked = 0;
    const model = defineModel((model) => {
      const dials = model.entities("dials", { value: { values: [0, 1, 2, 3] } });
      model.rule("any", model.each(dials).penalize(soft()));
      model.filter("counted", "moves", () => ++asked > 0);
    });
    // The check of the configuration is not counted.
    const onEvent = ({ type, index }) => {
      if (type === "phase" && index === 0) asked = 0;
    };
    const phase = search({ type: "change", order: "original", cache, filters: ["counted"] }, { stop: { steps: 3 } });
    await solve(model, { dials: [{ value: 0 }] }, { phases: [...phase, ...phase] }, { onEvent });
    expect(asked).toBe(expected);
  });

  it("a phase cache keeps its moves although the entities under it are shuffled", async () => {
    const model = defineModel((model) => {
      const dials = model.entities("dials", { value: { values: [0, 1] } });
      model.rule("any", model.each(dials).penalize(soft()));
      model.filter("first", "moves", ({ entities }) => entities[0] === 0);
    });
    const moves = {
      type: "change",
      order: "original",
      cache: "phase",
      filters: ["first"],
      entities: { cache: "step", order: "shuffled" },
    };
    const { steps } = await traced(
      model,
      { dials: [0, 0, 0, 0].map((value) => ({ value })) },
      { phases: search(moves), stop: { steps: 9 } },
    );
    expect(new Set(steps.map(({ move }) => move.split(":")[0]))).toEqual(new Set(["value of dials[0]"]));
  });

  it("a move filter sees the pending changes", async () => {
    expect(await firstStep({ type: "change", order: "original", filters: ["up by one"] })).toEqual([
      "01",
      "11",
      "21",
      "31",
    ]);
  });

  it.each(["random", "original"])("a filter that rejects everything ends a %s search", async (order) => {
    expect(
      (await solve(queens, board(4, 0), { phases: search({ type: "change", order, filters: ["nothing"] }) })).reason,
    ).toBe("nothingToMove");
  });
});

describe("unions and products", () => {
  const few = { type: "change", entities: { filters: ["odd"] }, values: { filters: ["low"] } };

  it("an original union goes through its children in turn", async () => {
    expect(await firstStep({ type: "union", order: "original", moves: [few, { type: "change" }] })).toEqual([
      "11",
      "31",
      ...ALL,
    ]);
  });

  it.each([
    [{ weighting: "equal" }, [], 1 / 2],
    [{}, [3, 1], 3 / 4],
    [{ weighting: "fair" }, [], 3 / 4],
  ])("a union with %j and the weights %j", async (weighting, weights, expected) => {
    const model = defineModel((model) => {
      const { value } = model.entities("dials", { value: { values: [0, 1, 2] } }).variables;
      model.simple(() => [0, 0]);
      for (const [name, size, target] of [
        ["a", 30, 1],
        ["b", 10, 2],
      ]) {
        model.move(name, (move) => ({ size: () => size, make: () => !move.set(value, 0, target) }));
      }
    });
    const moves = ["a", "b"].map((name, at) => ({ type: "custom", name, weight: weights[at] }));
    const run = await traced(
      model,
      { dials: [{ value: 0 }] },
      { phases: search({ type: "union", moves, ...weighting }, many), stop: { steps: 1 } },
    );
    expect(share(run.moves, ({ move }) => move.endsWith("1"))).toBeCloseTo(expected, 1);
  });

  it("a product joins one move of each child", async () => {
    const up = { type: "change", entities: { filters: ["odd"] }, filters: ["up by one"] };
    expect(await firstStep({ type: "cartesianProduct", order: "original", moves: [up, up] })).toEqual([
      "12",
      "11; 31",
      "31; 11",
      "32",
    ]);
  });

  it.each([
    ["listChange", {}, 9],
    ["listSwap", {}, 6],
    ["twoOpt", {}, 6],
    ["sublistChange", { minimumSize: 3, maximumSize: 3, reversing: false }, 2],
    ["sublistChange", { minimumSize: 3, maximumSize: 3 }, 5],
    ["sublistSwap", { minimumSize: 2, maximumSize: 2 }, 4],
  ])("%s %j reaches %i other orders of four", async (type, sizes, expected) => {
    const seen = new Set();
    const model = defineModel((model) => {
      model.list("vans", "route", "stops");
      model.simple(({ vans }) => {
        seen.add(vans[0].route.map(({ id }) => id).join(""));
        return [0, 0];
      });
    });
    const stops = [0, 1, 2, 3].map((id) => ({ id }));
    await solve(
      model,
      { stops, vans: [{ route: stops }] },
      { phases: search({ type, order: "original", ...sizes }), stop: { steps: 1 } },
    );
    expect(seen.size - 1).toBe(expected);
  });
});

it.each([
  [{ type: "change", order: "shuffled" }, "is shuffled, so it must first be listed"],
  [{ type: "change", order: "sorted", cache: "step" }, "is sorted, but names no sorter"],
  [{ type: "change", sorter: "rank" }, "has sorter settings, but its order is random"],
  [{ type: "change", filters: ["other"] }, 'There is no filter "other" for moves. The model has "some"'],
  [{ type: "ruinAndRecreate", order: "original" }, "builds each of its moves at random, so its moves cannot be listed"],
  [{ type: "twoOpt", nearby: 3, order: "original" }, "With nearby or inConflict"],
  [{ type: "change", order: "original", entities: { order: "random" } }, "is endless"],
  [{ type: "union", weighting: "fair", moves: [{ type: "swap", weight: 2 }] }, "takes no weights"],
  [
    { type: "union", order: "shuffled", cache: "step", moves: [{ type: "swap", order: "random" }] },
    "Set the order in one place",
  ],
])("refuses %j with the reason", (moves, reason) => {
  expect(() => checkConfig(depotModel(false), depot(1, 4, 4), { phases: search(moves) })).toThrow(reason);
});

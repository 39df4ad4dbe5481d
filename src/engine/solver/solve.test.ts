import { describe, expect, it, vi } from "vitest";
import { board, queens } from "../../test-support/toy-models.ts";
import { defineModel, parseConfig, soft, solve } from "../index.ts";

const rows = ({ plan }) => plan.queens.map(({ row }) => row);
// Three queens always attack each other, so only a stop rule ends their run.
const hopeless = board(3, 0);

describe("searches", () => {
  const search = (acceptor) => ({ type: "localSearch", acceptors: [acceptor] });
  it.each([
    ["annealing", search({ type: "annealing" })],
    ["hill climbing", search({ type: "hillClimbing" })],
    ["late acceptance", search({ type: "lateAcceptance", size: 20 })],
    ["entity tabu", { ...search({ type: "entityTabu", size: 3 }), forager: { acceptedCount: 100 } }],
    ["iterated local search", { type: "iteratedLocalSearch" }],
  ])("%s solves twelve queens, checked after every step", async (_, phase) => {
    const result = await solve(queens, board(12), { phases: [phase], mode: "fast-assert", stop: { moves: 100_000 } });
    expect([result.reason, String(result.score)]).toEqual(["perfect", "0"]);
  });

  it("first fit takes the earliest of the best values", async () => {
    const result = await solve(queens, board(4), { phases: [{ type: "construction", algorithm: "firstFit" }] });
    expect([rows(result), result.reason]).toEqual([[0, 2, 0, 1], "finished"]);
  });

  it("runs a model's own phase and move", async () => {
    const model = defineModel((model) => {
      model.score("simple");
      const dials = model.entities("dials", { value: { values: { from: 0, to: 99 } } });
      const { value } = dials.variables;
      model.rule("high", model.each(dials).penalize(soft(), "value"));
      model.phase("fifty", (move) => move.set(value, 0, 50));
      model.move("down", (move) => () => {
        move.set(value, 0, value.values[0] - 1);
        return true;
      });
    });
    const phases = [
      { type: "custom", name: "fifty" },
      { type: "localSearch", moves: { type: "custom", name: "down" } },
    ];
    expect((await solve(model, { dials: [{}] }, { phases, stop: { steps: 8 } })).plan.dials[0].value).toBe(42);
  });
});

describe("seeds", () => {
  const run = (config) => solve(queens, board(40, 0), { stop: { moves: 3000 }, ...config });

  it("the same seed gives the same plan, however often the clock is read", async () => {
    const usual = rows(await run({ seed: 7 }));
    let now = 0;
    const slow = vi.spyOn(performance, "now").mockImplementation(() => 3 * now++);
    const again = rows(await run({ seed: 7 }));
    slow.mockRestore();
    expect(again).toEqual(usual);
    expect(rows(await run({ seed: 8 }))).not.toEqual(usual);
  });

  it("random mode reports the seed that repeats the run", async () => {
    const drawn = await run({ mode: "random" });
    expect(rows(await run({ seed: drawn.seed }))).toEqual(rows(drawn));
  });
});

describe("stop rules", () => {
  it.each([
    [{ moves: 777 }, { reason: "moves", moves: 777 }],
    [{ steps: 33 }, { reason: "steps", steps: 33 }],
    [{ any: [{ moves: 500 }, { moves: 300 }] }, { moves: 300 }],
    [{ all: [{ moves: 500 }, { moves: 300 }] }, { moves: 500 }],
    [{ all: [{ score: "-1" }, { steps: 400 }] }, { steps: 400 }],
    [{ score: "-1" }, { reason: "score" }],
    [{ feasible: true }, { reason: "feasible", moves: 0 }],
    [{ seconds: 0.05 }, { reason: "time" }],
    [{ unimprovedSeconds: 0.02 }, { reason: "unimproved" }],
    [{ diminishingReturns: { seconds: 0.02 } }, { reason: "diminishingReturns" }],
  ])("%j", async (stop, expected) => {
    expect(await solve(queens, hopeless, { stop })).toMatchObject(expected);
  });

  it("counts steps without improvement from the last best plan", async () => {
    const phases = [{ type: "localSearch", acceptors: [{ type: "lateAcceptance" }] }];
    const { steps } = await solve(queens, hopeless, { phases, stop: { score: "-1" } });
    expect(await solve(queens, hopeless, { phases, stop: { unimprovedSteps: 50 } })).toMatchObject({
      reason: "unimproved",
      steps: steps + 50,
    });
  });

  it("a phase's rule ends only that phase", async () => {
    const phases = [100, 200].map((moves) => ({ type: "localSearch", stop: { moves } }));
    expect((await solve(queens, hopeless, { phases })).moves).toBe(300);
  });

  it("an abort reaches a run in the middle of construction", async () => {
    const stop = new AbortController();
    const onEvent = ({ type }) => type === "phase" && setTimeout(() => stop.abort());
    const phases = [{ type: "construction", algorithm: "firstFit" }];
    const { reason, score } = await solve(queens, board(3000), { phases }, { signal: stop.signal, onEvent });
    expect([reason, score.unassigned > 0]).toEqual(["aborted", true]);
  });

  it("never returns a plan worse than the given one", async () => {
    const good = await solve(queens, hopeless, { stop: { score: "-1" } });
    const phases = [
      { type: "localSearch", acceptors: [{ type: "annealing", startTemperature: 1e6, endTemperature: 1e6 }] },
    ];
    expect(rows(await solve(queens, good.plan, { phases, stop: { moves: 101 } }))).toEqual(rows(good));
  });
});

it("events tell of each phase and of better plans only, and end with the last best", async () => {
  const events = [];
  const result = await solve(
    queens,
    board(30),
    { stop: { moves: 20_000 } },
    { onEvent: (event) => events.push(event), throttleMilliseconds: 0 },
  );
  const bests = events.filter(({ type }) => type === "best");
  expect(events.filter(({ type }) => type === "phase").map(({ phase }) => phase.type)).toEqual([
    "construction",
    "localSearch",
  ]);
  expect(bests.every((best, at) => at === 0 || best.score.compare(bests[at - 1].score) > 0)).toBe(true);
  expect(rows(bests.at(-1))).toEqual(rows(result));
  expect(events.at(-1)).toMatchObject({ type: "end", reason: result.reason });
});

it("a run does no work while it is paused, and finds the same plan", async () => {
  const config = { stop: { moves: 2000 } };
  let [pauses, paused, heardMeanwhile] = [0, false, 0];
  const rest = async () => {
    paused = true;
    await new Promise((resume) => setTimeout(resume, 5));
    paused = false;
  };
  const result = await solve(queens, board(40, 0), config, {
    pause: () => (pauses++ < 3 ? rest() : undefined),
    onEvent: () => paused && heardMeanwhile++,
    throttleMilliseconds: 0,
  });
  expect([pauses > 3, heardMeanwhile]).toEqual([true, 0]);
  expect(rows(result)).toEqual(rows(await solve(queens, board(40, 0), config)));
});

describe("a bad configuration names the setting", () => {
  it.each([
    [{ stop: { second: 1 } }, 'The setting stop has no option called "second"'],
    [
      { phases: [{ type: "localSearch", acceptors: [{ type: "lateAcceptance", size: 0 }] }] },
      "phases[0].acceptors[0].size should be at least 1",
    ],
    [{ version: 2 }, "The setting version should be 1, but is 2"],
  ])("%j", (config, message) => {
    expect(() => parseConfig(config)).toThrow(message);
  });

  it.each([
    [{ scorer: "simple" }, 'This model has no simple scorer. It has "rules"'],
    [{ weights: { rows: 2 } }, 'There is no rule "rows"'],
    [{ stop: { score: "0hard/0soft" } }, "this model's scores look like 0"],
    [{ phases: [{ type: "localSearch", moves: { type: "twoOpt" } }] }, "needs a list variable"],
    [
      { phases: [{ type: "localSearch", moves: { type: "change", variables: ["rows"] } }] },
      'There is no variable "rows"',
    ],
  ])("%j", async (config, message) => {
    await expect(solve(queens, hopeless, { stop: { moves: 5 }, ...config })).rejects.toThrow(message);
  });
});

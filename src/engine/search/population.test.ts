import { describe, expect, test } from "vitest";
import { mockWorker } from "../../test-support/mock-worker.ts";
import { solveInWorkers } from "../../threads/index.ts";
import { ConfigError, defineModel, soft, solve } from "../index.ts";
import { createIsland } from "../parallel/island.ts";

/**
 * The first step of a plan falls into one of ten valleys, which it can never leave. Valley 0 is the deepest. `visit`
 * hears of the valley that the search is in.
 */
const valleys = (annealing = {}, visit = () => {}) =>
  defineModel((model) => {
    const walkers = model.entities("walkers", { valley: { values: { from: 0, to: 10 } }, step: { values: [0, 1] } });
    const { valley, step } = walkers.variables;
    model.rule(
      "height",
      model.each(walkers).penalize(soft(), (walker) => 1 + 10 * walker.valley + walker.step),
    );
    model.move("walk", (move) => () => {
      visit(valley.values[0], move.progress);
      if (valley.values[0] === 10 && move.progress > 0.1) move.set(valley, 0, move.random.below(10));
      else move.set(step, 0, 1 - step.values[0]);
      return true;
    });
    model.defaults({
      moves: { type: "custom", name: "walk" },
      annealing: { startTemperature: 2, endTemperature: 1, ...annealing },
    });
  });

const ridge = { walkers: [{ valley: 10, step: 0 }] };
const SEEDS = [1, 2, 3, 4, 5];
const valleysFound = (model, config) =>
  Promise.all(SEEDS.map(async (seed) => (await solve(model, ridge, { seed, ...config })).plan.walkers[0].valley));

test("a population finds the deepest valley, where one plan stays in its first", async () => {
  const stop = { moves: 250_000 };
  expect(await valleysFound(valleys({ population: 40 }), { stop })).toEqual([0, 0, 0, 0, 0]);
  expect(await valleysFound(valleys(), { stop })).not.toEqual([0, 0, 0, 0, 0]);
});

test("the cheaper plans take over, and the best has the end of the run", async () => {
  const [early, late] = [new Set(), new Set()];
  const visit = (valley, progress) => (progress > 0.6 ? late : early).add(valley);
  await solve(valleys({ population: 20 }, visit), ridge, { stop: { moves: 150_000 } });
  expect(early.size).toBeGreaterThan(5);
  expect([...late]).toEqual([Math.min(...early)]);
});

test("a run too short to feed a population is the run of one plan", async () => {
  const stop = { moves: 15_000 };
  expect(await valleysFound(valleys({ population: 40 }), { stop })).toEqual(await valleysFound(valleys(), { stop }));
});

test("changing between plans keeps the score right, and the run repeatable", async () => {
  const config = { seed: 3, stop: { moves: 30_000 } };
  const [plain, checked] = await Promise.all(
    ["reproducible", "fast-assert"].map((mode) => solve(valleys({ population: 5 }), ridge, { ...config, mode })),
  );
  expect([checked.plan, checked.steps]).toEqual([plain.plan, plain.steps]);
});

test("beside another acceptor, the model's population gives way and one that was asked for is refused", async () => {
  const beside = (annealing) => ({
    stop: { moves: 60_000 },
    phases: [{ type: "localSearch", acceptors: [{ type: "annealing", ...annealing }, { type: "lateAcceptance" }] }],
  });
  expect(await valleysFound(valleys({ population: 8 }), beside())).toEqual(await valleysFound(valleys(), beside()));
  const refusal = solve(valleys(), ridge, beside({ population: 8 }));
  await expect(refusal).rejects.toThrow(ConfigError);
  await expect(refusal).rejects.toThrow("must be the only acceptor");
});

describe("an island with a population", () => {
  const population = 8;
  const stop = { moves: 200_000 };
  const inValley = (valley) => ({ walkers: [{ valley, step: 0 }] });

  /** Starts in valley 5. Whenever it sends plans, it gets one back from another valley. Gives where it ends. */
  async function endsAfterMigrantsFrom(valley, ahead = 0) {
    const { snapshot } = await solve(valleys(), inValley(valley), { stop: { moves: 0 } });
    const members = [{ plan: snapshot, totals: Float64Array.of(1 + 10 * valley) }];
    let last = -1;
    const model = valleys({ population }, (visited) => {
      last = visited;
    });
    await new Promise((resolve, reject) => {
      const hear = (news) => {
        if (news.kind === "ended") resolve();
        if (news.kind === "failed") reject(new Error(news.message));
        if (news.kind === "migrants")
          obey({ kind: "migrants", migrants: { progress: news.migrants.progress + ahead, members } });
      };
      const obey = createIsland(
        () => model,
        hear,
        () => Promise.resolve(),
      );
      const config = { seed: 1, threads: 2, stop, mode: "fast-assert" };
      obey({ kind: "start", version: 0, situation: { plan: inValley(5), terms: {} }, config, startedAt: Date.now() });
    });
    return last;
  }

  test("goes on from a cheaper migrant, and not from a dearer one", async () => {
    expect([await endsAfterMigrantsFrom(2), await endsAfterMigrantsFrom(7)]).toEqual([2, 5]);
  });

  test("ignores a migrant that has cooled much further", async () => {
    expect(await endsAfterMigrantsFrom(2, 1)).toBe(5);
  });

  test("sends its plans to the next island in the ring", async () => {
    const model = valleys({ population });
    const passed = new Set();
    let sender = -1;
    let count = 0;
    function worker() {
      const number = count++;
      const thread = mockWorker(model);
      const { postMessage } = thread;
      thread.on("message", () => {
        sender = number;
      });
      thread.postMessage = (message) => {
        if (message.plansmith.kind === "migrants") passed.add(`${sender} to ${number}`);
        if (passed.size === 3 && message.plansmith.kind === "migrants") queueMicrotask(() => solver.stop());
        postMessage(message);
      };
      return thread;
    }
    const solver = solveInWorkers(model, ridge, { threads: 3, stop: { moves: 15_000_000 } }, { worker });
    await solver.result;
    expect([...passed]).toEqual(expect.arrayContaining(["0 to 1", "1 to 2", "2 to 0"]));
  });
});

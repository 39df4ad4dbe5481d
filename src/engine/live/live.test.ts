import { describe, expect, test } from "vitest";
import { mockWorker } from "../../test-support/mock-worker.ts";
import { board, depot, depotModel, queens } from "../../test-support/toy-models.ts";
import { solveInWorkers } from "../../threads/index.ts";
import { assignmentsOf, changePlan, defineModel, Random, scorePlan, soft, solve, startSolver } from "../index.ts";
import { createIsland } from "../parallel/island.ts";

const model = depotModel(false);
const solved = async (some = model) => (await solve(some, depot(1, 6, 8), { stop: { moves: 300 } })).plan;
const ids = (items) => items.map(({ id }) => id);
const tick = () => new Promise((resume) => setImmediate(resume));

const worker = (some = model) => mockWorker(some);

test.each([
  ["in this thread", startSolver],
  [
    "on islands",
    (some, problem, config, options) =>
      solveInWorkers(some, problem, config, { ...options, worker: () => worker(some) }),
  ],
])("the first whole plan does not wait for the throttle %s", async (_, start) => {
  const waiting: number[] = [];
  const onEvent = ({ type, score }) => {
    if (type === "best") waiting.push(score.unassigned);
    // Three queens always attack each other, so nothing else ends the run.
    if (waiting.length === 2) solver.stop();
  };
  const solver = start(queens, board(3), { stop: { moves: 1e6 } }, { onEvent, throttleMilliseconds: 1e9 });
  expect((await solver.result).reason).toBe("aborted");
  expect(waiting.slice(0, 2)).toEqual([3, 0]);
});

describe("pins", () => {
  test("with everything pinned, the run ends at once and says that nothing can move", async () => {
    const plan = await solved();
    const pins = ["boxes", "vans"].flatMap((list) => plan[list].map(({ id }) => ({ list, name: String(id) })));
    const result = await solve(model, plan, {}, { pins });
    expect([result.reason, result.moves]).toEqual(["nothingToMove", 0]);
    expect(result.snapshot).toEqual(scorePlan(model, plan).snapshot);
  });

  test("a pinned entity without a required value is an error that names it", async () => {
    const pinning = (list, name) => solve(model, depot(1, 6, 8), {}, { pins: [{ list, name }] });
    await expect(pinning("boxes", "4")).rejects.toThrow("boxes[4] (4) is pinned but has no bin");
    await expect(pinning("stops", "2")).rejects.toThrow("stops[2] (2) is pinned but is in no route");
    await expect(pinning("boxes", "99")).rejects.toThrow('There is no "99" among the boxes');
    await expect(pinning("bins", "0")).rejects.toThrow("the variables are");
  });

  test("hold one variable, and the head of a route", async () => {
    const { plan } = changePlan(model, await solved(), (draft) => {
      draft.vans[0].route = draft.stops.toSorted((a, b) => Math.abs(b.x) - Math.abs(a.x));
      draft.vans[1].route = [];
      for (const box of draft.boxes) Object.assign(box, { bin: draft.bins[0], day: 1 });
    });
    const pins = [
      { list: "vans", name: "0", head: 2 },
      ...plan.boxes.map(({ id }) => ({ list: "boxes", name: `${id}`, variable: "bin" })),
    ];
    const after = (await solve(model, plan, { stop: { moves: 2000 } }, { pins })).plan;
    expect(ids(after.vans[0].route).slice(0, 2)).toEqual(ids(plan.vans[0].route).slice(0, 2));
    expect(after.vans[1].route).not.toEqual([]);
    expect(new Set(after.boxes.map(({ bin }) => bin.id))).toEqual(new Set([0]));
    expect(after.boxes.map(({ day }) => day)).toContain(0);
  });

  test("follow an edit: a head shrinks, and a pin whose value is gone goes", async () => {
    const { plan } = changePlan(model, await solved(), (draft) => {
      draft.vans[0].route = [...draft.stops];
      draft.vans[1].route = [];
      draft.boxes[3].bin = draft.bins[1];
    });
    const pins = [
      { list: "vans", name: "0", head: 3 },
      { list: "boxes", name: "3" },
    ];
    const changed = changePlan(
      model,
      plan,
      (draft) => ({ ...draft, stops: draft.stops.slice(1), bins: draft.bins.slice(0, 1) }),
      { pins },
    );
    expect(changed.pins).toEqual([{ list: "vans", name: "0", head: 2 }]);
    expect(changed.plan.boxes[3].bin).toBeUndefined();
  });
});

test("time that runs out during construction never leaves a plan worse than the given one", async () => {
  const given = await solve(queens, board(300), { stop: { moves: 2000 } });
  const phases = [{ type: "construction", algorithm: "cheapestInsertion", redo: "odd" }];
  const result = await solve(queens, given.plan, { phases, stop: { seconds: 0.03 } });
  expect(result.reason).toBe("time");
  expect(result.score.compare(given.score)).toBeGreaterThanOrEqual(0);
});

test("an optional variable that scores best empty stays empty", async () => {
  const costly = defineModel((model) => {
    const items = model.entities("items", { size: { values: [1, 2], optional: true } });
    model.rule("cost", model.each(items).penalize(soft(), "size"));
    model.rule("base", model.eachIncludingUnassigned(items).penalize(soft()));
  });
  const { plan } = await solve(costly, { items: [{}, { size: 2 }] }, { stop: { moves: 500 } });
  expect(plan.items.map(({ size }) => size)).toEqual([undefined, undefined]);
});

test("a price on disruption keeps the plan where it is dear enough", async () => {
  const { plan } = changePlan(model, depot(2, 1, 9), (draft) => {
    draft.boxes[0].bin = draft.bins.find(({ room }) => room >= draft.boxes[0].size);
    draft.vans[0].route = [...draft.stops];
  });
  const replan = (weight) =>
    solve(
      model,
      plan,
      { mode: "full-assert", stop: { moves: 1500 } },
      { disruption: { from: assignmentsOf(model, plan), weight } },
    );
  const [free, dear] = [await replan(0), await replan(1000)];
  expect(free.snapshot).not.toEqual(dear.snapshot);
  expect(dear.snapshot).toEqual(scorePlan(model, plan).snapshot);
});

describe.each([
  ["one thread", (problem, config, options) => startSolver(model, problem, config, options)],
  [
    "islands",
    (problem, config, options) =>
      solveInWorkers(model, problem, { ...config, threads: 3 }, { ...options, worker, here: true }),
  ],
])("live changes on %s", (_, start) => {
  test("apply in order, leave the caller's objects alone, and score as a fresh load does", async () => {
    const problem = depot(4, 6, 8);
    const untouched = structuredClone(problem);
    const random = new Random(5);
    const seen = [];
    let weights = {};
    const onEvent = (event) => {
      if (event.type === "change") weights = event.weights;
      if ("plan" in event)
        seen.push([String(event.score), String(scorePlan(model, structuredClone(event.plan), { weights }).score)]);
    };
    const solver = start(problem, {}, { onEvent, throttleMilliseconds: 5 });
    for (let id = 100; id < 112; id++) {
      solver.add("stops", { id, x: random.below(20) });
      solver.add("boxes", { id, size: 1, bin: problem.bins[0] });
      solver.edit("bins", 0, { room: id - 90 });
      if (id % 3 === 0) solver.remove("stops", id - 100 < 8 ? id - 100 : id - 1);
      await solver.setTerms({ weights: { rent: random.below(3) } });
      for (let wait = random.below(4); wait > 0; wait--) await tick();
    }
    await solver.remove("bins", 1);
    while (seen.at(-1)[0].includes("init")) await tick();
    const { plan, score } = await solver.stop();
    expect([plan.bins.length, plan.bins[0].room, plan.boxes.length, plan.stops.length]).toEqual([1, 21, 18, 16]);
    expect(score.unassigned).toBe(0);
    expect(seen.map(([told]) => told)).toEqual(seen.map(([, recount]) => recount));
    expect(problem).toEqual(untouched);
  });

  test("a refused change alters nothing, and an idle run wakes for the next", async () => {
    const events = [];
    const solver = start(
      depot(4, 6, 8),
      { stop: { moves: 300 } },
      { keepAlive: true, onEvent: (event) => events.push(event) },
    );
    const idle = async (count) => {
      while (events.filter(({ type }) => type === "idle").length < count) await tick();
    };
    await idle(1);
    const before = events.findLast(({ type }) => type === "best");
    const half = (draft) => {
      draft.bins.pop();
      throw new Error("half-way");
    };
    await expect(solver.change(half)).rejects.toThrow("half-way");
    await expect(solver.remove("bins", 7)).rejects.toThrow('There is no "7"');
    await expect(solver.add("boxes", { id: 50, size: 1, bin: { id: 0 } })).rejects.toThrow("not in its range");
    await expect(solver.edit("boxes", 2, { day: 5 })).rejects.toThrow("not in its range");
    await expect(solver.edit("bins", before.plan.boxes[1].bin.id, { cost: 0.5 })).rejects.toThrow('"rent" gave');
    await expect(solver.change((draft) => ({ ...draft, bins: [] }))).rejects.toThrow("range is empty");
    await expect(solver.setTerms({ weights: { rant: 1 } })).rejects.toThrow('no rule "rant"');
    const same = await solver.setTerms({});
    expect([same.snapshot, String(same.score)]).toEqual([before.snapshot, String(before.score)]);
    await idle(2);
    await solver.add("stops", { id: 50, x: 3 });
    await idle(3);
    const { plan, moves } = await solver.stop();
    expect([moves, plan.vans.flatMap(({ route }) => route).length]).toEqual([900, 9]);
    await expect(solver.remove("bins", 0)).rejects.toThrow("The run is over");
  });
});

test("a fact that others still name cannot be removed", async () => {
  const problem = depot(1, 3, 3);
  const solver = startSolver(model, { ...problem, favourites: [{ bin: problem.bins[0] }] });
  await expect(solver.remove("bins", 0)).rejects.toThrow("while favourites still name it");
  await solver.stop();
});

describe("islands", () => {
  test.each(["error", "silence"])("finish when one dies with %s", async (way) => {
    const threads = [];
    const lost = [];
    const { result } = solveInWorkers(
      model,
      depot(4, 6, 8),
      { threads: 2, stop: { moves: 4000 } },
      {
        worker: () => threads[threads.push(worker()) - 1],
        onEvent(event) {
          if (event.type === "islandLost") lost.push(event.island);
          if (event.type !== "phase" || event.index > 0) return;
          threads[0].terminate();
          if (way === "error") threads[0].emit("error", new Error("out of memory"));
        },
      },
    );
    const { reason, score } = await result;
    expect([reason, score.unassigned, lost]).toEqual(["moves", 0, [0]]);
  });

  test("fail when all die, or the configuration is wrong", async () => {
    const broken = () => {
      throw new Error("no such file");
    };
    await expect(solveInWorkers(model, depot(1, 2, 2), { threads: 2 }, { worker: broken }).result).rejects.toThrow(
      "no such file",
    );
    const wrong = solveInWorkers(model, depot(1, 2, 2), { scorer: "simple" }, { worker });
    await expect(wrong.result).rejects.toMatchObject({ name: "ConfigError" });
    await expect(solve(model, depot(1, 2, 2), { threads: 2 })).rejects.toThrow("solveInWorkers");
  });

  test("one worker gives the very plan of one thread", async () => {
    const config = { seed: 9, stop: { moves: 2000 } };
    const there = await solveInWorkers(model, depot(4, 6, 8), config, { worker }).result;
    expect(there.snapshot).toEqual((await solve(model, depot(4, 6, 8), config)).snapshot);
  });

  test("an island goes on from a better plan that it is offered", async () => {
    const { snapshot, score } = await solve(queens, board(8, 0), { stop: { moves: 20_000 } });
    const phases = [{ type: "localSearch", moves: { type: "swap" } }];
    const told = [];
    const obey = createIsland(
      () => queens,
      (news) => told.push(news),
    );
    const stuck = { queens: board(8, 0).queens.map((queen) => ({ ...queen, row: queen.column % 2 })) };
    obey({
      kind: "start",
      version: 0,
      situation: { plan: stuck, terms: {} },
      config: { seed: 1, phases },
      startedAt: Date.now(),
    });
    await tick();
    obey({ kind: "offer", offer: { snapshot, levels: score.levels } });
    while (told.at(-1)?.kind !== "ended") await tick();
    expect(told.at(-1)).toMatchObject({ reason: "perfect", best: { snapshot } });
  });
});

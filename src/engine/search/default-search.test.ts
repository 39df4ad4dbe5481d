import { afterEach, describe, expect, test, vi } from "vitest";
import { gapOf, UNTUNED } from "../../test-support/untuned/kinds.ts";
import { times, total } from "../../test-support/untuned/problem.ts";
import { defineModel, hard, medium, overlapping, Random, same, soft, solve } from "../index.ts";

afterEach(() => vi.unstubAllGlobals());

// The size, the moves, and the largest gap in percent: what so short a run reaches, with some room.
const BOUNDS = {
  covering: [0.5, 200_000, 1],
  packing: [0.5, 300_000, 2],
  colouring: [0.5, 200_000, 0],
  choosing: [0.5, 200_000, 0.5],
  locating: [0.3, 600_000, 1],
  partitioning: [0.25, 300_000, 0],
  balancing: [0.25, 200_000, 1],
  selecting: [0.4, 200_000, 1],
  staffing: [0.3, 200_000, 4],
  matching: [0.3, 200_000, 1],
};

test.each(Object.keys(UNTUNED))("%s gets near its optimum with no settings", async (kind) => {
  const [size, moves, most] = BOUNDS[kind];
  const { model, problem, optimum } = UNTUNED[kind](new Random(1), size);
  const { score } = await solve(model, problem, { stop: { moves } });
  expect(score.feasible, `${score}`).toBe(true);
  expect(gapOf(score.levels, optimum)).toBeGreaterThanOrEqual(0);
  expect(gapOf(score.levels, optimum)).toBeLessThanOrEqual(most);
});

describe("an assignment under capacities", () => {
  const assignment = ({ weight = 1, amount = 1, shuffled = false, capacity = 172 } = {}) => {
    const random = new Random(3);
    const agents = times(6, (id) => ({ id }));
    const jobs = times(60, () => ({ size: 5 + random.below(20), costs: agents.map(() => 10 + random.below(90)) }));
    const model = defineModel((model, { agents }) => {
      const placed = model.each(model.entities("jobs", { agent: { values: agents } }));
      const loads = placed.groupBy("agent").sum("load", ({ size }) => amount * size);
      model.rule(
        "capacity",
        loads.penalize(hard(weight), ({ load }) => Math.max(0, load - amount * capacity)),
      );
      model.rule(
        "cost",
        placed.penalize(soft(weight), ({ costs, agent }) => amount * costs[agent.id]),
      );
    });
    return [model, { agents, jobs: shuffled ? random.shuffle(jobs) : jobs }];
  };
  const costOf = async (options, config) => {
    const { score } = await solve(...assignment(options), { stop: { moves: 100_000 }, ...config });
    expect(score.feasible, `${score}`).toBe(true);
    return -score.levels[1] / (options.weight ?? options.amount ?? 1);
  };

  test("ends as cheap at another scale, or in another order", async () => {
    const plain = await costOf({});
    for (const options of [{ weight: 1000 }, { amount: 1000 }, { shuffled: true }]) {
      expect(Math.abs((await costOf(options)) / plain - 1), JSON.stringify(options)).toBeLessThan(0.015);
    }
  });

  test("is good without a budget, and after very few moves", async () => {
    const plain = await costOf({});
    expect(await costOf({}, { stop: { unimprovedSteps: 5000 } })).toBeLessThan(1.04 * plain);
    expect(await costOf({}, { stop: { moves: 5000 } })).toBeLessThan(1.15 * plain);
  });

  test("repeats under a move limit, whatever the clock does", async () => {
    const config = { seed: 4, stop: { moves: 30_000, seconds: 1e6 } };
    const { snapshot } = await solve(...assignment(), config);
    let now = 0;
    vi.stubGlobal("performance", { now: () => (now += 5 * Math.random()) });
    expect((await solve(...assignment(), config)).snapshot).toEqual(snapshot);
  });

  test("with too little capacity, breaks no more than it must and is still cheap", async () => {
    const [model, problem] = assignment({ capacity: 130 });
    const { score } = await solve(model, problem, { stop: { moves: 100_000 } });
    expect(score.levels[0]).toBe(6 * 130 - problem.jobs.reduce((sum, { size }) => sum + size, 0));
    expect(-score.levels[1]).toBeLessThan(1.05 * (await costOf({})));
  });

  test.each(["lateAcceptance", "stepCounting", "greatDeluge", "entityTabu"])(
    "%s with no size keeps up with hill climbing",
    async (type) => {
      const by = (type) => costOf({}, { phases: [{ type: "localSearch", acceptors: [{ type }] }] });
      expect(await by(type)).toBeLessThan(1.03 * (await by("hillClimbing")));
    },
  );
});

test("a medium level is won before the soft one", async () => {
  const random = new Random(2);
  const jobs = times(80, () => ({ weight: 5 + random.below(20), costs: times(6, () => random.below(100)) }));
  const model = defineModel((model) => {
    model.score("hardMediumSoft");
    const all = model.entities("jobs", { van: { values: [0, 1, 2, 3, 4, 5], optional: true } });
    const loads = model.each(all).groupBy("van").sum("load", "weight");
    model.rule(
      "capacity",
      loads.penalize(hard(), ({ load }) => Math.max(0, load - 120)),
    );
    model.rule(
      "left",
      model
        .eachIncludingUnassigned(all)
        .filter(({ van }) => van === undefined)
        .penalize(medium()),
    );
    model.rule(
      "cost",
      model.each(all).penalize(soft(), ({ costs, van }) => costs[van]),
    );
  });
  const fewest = jobs
    .map(({ weight }) => weight)
    .sort((a, b) => a - b)
    .filter((_, at, sorted) => total(sorted.slice(0, at + 1)) > 6 * 120).length;
  const { score } = await solve(model, { jobs }, { stop: { moves: 150_000 } });
  expect(score.levels.slice(0, 2)).toEqual([0, -fewest]);
  // Half of what a choice at random would cost.
  expect(-score.levels[2]).toBeLessThan(25 * (jobs.length - fewest));
});

test("a whole plan comes within a tenth of the time limit, and improves in the next tenth", async () => {
  // Only the rule's function moves this clock, so that trying every room for every booking would take 15 s.
  let now = 0;
  vi.stubGlobal("performance", { now: () => now });
  const random = new Random(5);
  const rooms = times(50, () => ({ cost: 1 + random.below(20) }));
  const bookings = times(1500, () => random.below(400)).map((start) => ({ start, end: start + 1 + random.below(8) }));
  const model = defineModel((model) => {
    const booked = model.each(model.entities("bookings", { room: { values: rooms } }));
    model.rule("overlap", booked.uniquePairs(same("room"), overlapping("start", "end")).penalize(hard()));
    model.rule(
      "cost",
      booked
        .groupBy("room")
        .count()
        .penalize(soft(), ({ room, count }) => {
          now += 0.2;
          return room.cost * count;
        }),
    );
  });
  const found = [];
  const onEvent = ({ type, score, seconds }) => type === "best" && score.unassigned === 0 && found.push(seconds);
  await solve(model, { bookings }, { stop: { seconds: 30 } }, { onEvent });
  expect(found[0]).toBeLessThan(3);
  expect(found[1]).toBeLessThan(6);
});

test("kinds of move with nothing to do do not end a run while another has something", async () => {
  // Pauses make the one useful kind look slow, so that the idle ones are owed many turns.
  let [now, readings] = [0, 0];
  vi.stubGlobal("performance", { now: () => (now += ++readings % 97 === 0 ? 5 : 0.001) });
  const model = defineModel((model) => {
    const dials = model.entities("dials", { level: { values: [1, 2] } });
    model.rule("high", model.each(dials).penalize(soft(), "level"));
    model.move("idle", () => () => false);
  });
  const idle = { type: "custom", name: "idle" };
  const moves = { type: "union", weighting: "adaptive", moves: [{ type: "change" }, idle, idle, idle] };
  const config = { phases: [{ type: "localSearch", moves }], stop: { seconds: 1 } };
  expect((await solve(model, { dials: [{}] }, config)).reason).toBe("time");
});

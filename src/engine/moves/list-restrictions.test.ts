import { describe, expect, test } from "vitest";
import { EVERY_LIST_MOVE } from "../../test-support/list-moves.ts";
import {
  assignmentsOf,
  changePlan,
  defineModel,
  Random,
  reviewPlan,
  scorePlan,
  soft,
  solve,
  withAssignments,
} from "../index.ts";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Jobs on a line. Some need a large van, some are chained in order, and some only go together. */
function randomDay(seed, size) {
  const random = new Random(seed);
  const jobs = Array.from({ length: size }, (_, id) => ({ id, x: random.below(100), heavy: random.below(4) === 0 }));
  for (let at = 0; at + 4 < size; at += 6) {
    [jobs[at + 2].later, jobs[at].later] = [jobs[at], jobs[at + 1]];
    jobs[at + 3].mate = jobs[at + 4];
  }
  return { jobs, vans: [{ large: true, x: 0 }, { x: 50 }, { large: true, x: 99 }] };
}

const dayModel = (optional) =>
  defineModel((model) => {
    const { elements } = model.list("vans", "route", "jobs", {
      optional,
      point: ({ x }) => [x, 0],
      allowed: (job, van) => !job.heavy || van.large,
      before: (job) => job.later,
      companions: (job) => job.mate,
    });
    const leg = ({ x, previous, owner }) => Math.abs(x - (previous ?? owner).x);
    model.rule("driving", model.each(elements).penalize(soft(), leg));
    const left = model.eachIncludingUnassigned(elements).filter(({ owner }) => !owner);
    model.rule(
      "left out",
      left.penalize(soft(), ({ id }) => 5 * (id % 7)),
    );
  });

function faultsOf({ jobs, vans }) {
  const vanOf = (job) => vans.find(({ route }) => route.includes(job));
  return jobs.filter((job) => {
    const van = vanOf(job);
    if ([job.later, job.mate].some((other) => other && vanOf(other) !== van)) return true;
    return van && ((job.heavy && !van.large) || (job.later && van.route.indexOf(job) > van.route.indexOf(job.later)));
  });
}

describe.each([false, true])("with optional: %s", (optional) => {
  const model = dayModel(optional);

  test.each([
    { type: "construction", algorithm: "regretInsertion" },
    { type: "construction", algorithm: "greedyEdge", sample: 4 },
    { type: "localSearch" },
    { type: "localSearch", moves: EVERY_LIST_MOVE, acceptors: [{ type: "annealing", startTemperature: 50 }] },
    { type: "localSearch", moves: { type: "listSwap", order: "original" }, acceptors: [{ type: "entityTabu" }] },
    { type: "evolutionary", population: 3, descentMoves: 5 },
  ])("$type keeps owners, companions and order", async (phase) => {
    for (const seed of [optional ? 1 : 2]) {
      const config = { seed, mode: "fast-assert", stop: { moves: 800 }, phases: [phase] };
      const { plan, score } = await solve(model, randomDay(seed, 24), config);
      expect([score.unassigned, faultsOf(plan)]).toEqual([0, []]);
    }
  });

  test("local search reaches what brute force proves best", async () => {
    const day = randomDay(3, 6);
    const exact = await solve(model, day, { phases: [{ type: "bruteForce" }] });
    const found = await solve(model, day, { stop: { moves: 5000 } });
    expect(faultsOf(exact.plan)).toEqual([]);
    expect(String(found.score)).toBe(String(exact.score));
  });

  test("a given plan is mended where it breaks them", async () => {
    const day = randomDay(4, 24);
    day.vans[1].route = day.jobs;
    expect(faultsOf((await solve(model, day, { stop: { moves: 0 } })).plan)).toEqual([]);
  });
});

test("half of an optional group is an unfinished plan, and a change by hand cannot split one", () => {
  const day = randomDay(1, 6);
  day.vans[0].route = [day.jobs[0], day.jobs[1]];
  expect(scorePlan(dayModel(true), day).score.unassigned).toBe(1);
  const put = (owner, position) => () =>
    reviewPlan(dayModel(true), day).preview([{ variable: "vans.route", entity: 2, owner, position }]);
  expect(put(0, 0)().score.unassigned).toBe(0);
  expect(put(0, 1)).toThrow(/out of order/);
  expect(put(2, 0)).toThrow(/must stay with its companions/);
});

test("impossible restrictions are named", async () => {
  const run = (change) => {
    const day = randomDay(1, 6);
    change(day);
    return solve(dayModel(false), day, { stop: { moves: 0 } });
  };
  await expect(run(({ jobs }) => Object.assign(jobs[1], { later: jobs[2] }))).rejects.toThrow(/before itself/);
  await expect(run(({ jobs }) => Object.assign(jobs[1], { mate: { id: 3 } }))).rejects.toThrow(/not among the jobs/);
  const lone = (day) => Object.assign(day, { vans: [{ x: 0 }], jobs: [{ id: 0, name: "piano", x: 0, heavy: true }] });
  await expect(run(lone)).rejects.toThrow(/"piano"\) has no place in vans.route/);
});

test("an order needs no owner, and outlasts names and edits", async () => {
  const model = defineModel((model) => {
    const { elements } = model.order("sequence", "jobs", { before: (job) => job.later });
    const jobs = model.derived(elements, "end", ["previous.end"], (job) => (job.previous?.end ?? 0) + job.minutes);
    model.rule("waiting", model.each(jobs).penalize(soft(), "end"));
  });
  const jobs = [30, 5, 10, 20].map((minutes) => ({ name: `${minutes}`, minutes }));
  jobs[3].later = jobs[2];
  const { plan } = await solve(model, { jobs }, { mode: "full-assert", stop: { moves: 500 } });
  const namesOf = ({ sequence }) => sequence.map(({ name }) => name).join();
  expect(namesOf(plan)).toBe("5,20,10,30");
  expect(namesOf(withAssignments(model, { jobs }, assignmentsOf(model, plan)))).toBe("5,20,10,30");
  expect(namesOf(changePlan(model, plan, (draft) => void draft.jobs.shift()).plan)).toBe("5,20,10");
});

test("a job waits for both its machine and its crew", async () => {
  const model = defineModel((model) => {
    const queued = model.list("machines", "queue", "jobs").elements;
    const { elements } = model.list("crews", "jobs", queued, { prefix: "crew" });
    const end = (job) => Math.max(job.previous?.end ?? 0, job.crewPrevious?.end ?? 0) + job.minutes;
    const jobs = model.derived(elements, "end", ["previous.end", "crewPrevious.end"], end);
    model.rule("waiting", model.each(jobs).penalize(soft(), "end"));
  });
  const shop = { machines: [{}, {}, {}], crews: [{}, {}], jobs: [6, 5, 4, 3, 2, 1].map((minutes) => ({ minutes })) };
  const { plan, score } = await solve(model, shop, { mode: "full-assert", stop: { moves: 8000 } });
  // The crews are the bottleneck, and the shortest jobs go first.
  expect(score.levels[1]).toBe(-sum([1, 2, 4, 6, 9, 12]));
  expect(plan.crews.flatMap(({ jobs }) => jobs)).toHaveLength(6);
});

test.each([
  [{ x: 300, y: 0 }, 0, -300],
  [{ x: 300, y: 0 }, 1, -300],
  [undefined, 0, -290],
])("k-opt finds the way from a start to another end (%o)", async (end, pinned, best) => {
  const start = { x: 0, y: 0 };
  const model = defineModel((model) => {
    const options = { point: ({ x, y }) => [x, y], start: () => start, end: () => end, pinned: () => pinned };
    const legs = ({ x, previous = start, next }) => Math.abs(x - previous.x) + (next ? 0 : (end?.x ?? x) - x);
    model.rule("length", model.each(model.list("vans", "route", "stops", options).elements).penalize(soft(), legs));
  });
  const [first, ...rest] = Array.from({ length: 29 }, (_, at) => ({ x: 10 * at + 10, y: 0 }));
  const stops = [first, ...new Random(1).shuffle(rest)];
  const phases = [{ type: "localSearch", moves: { type: "kOpt" } }];
  const { score } = await solve(model, { stops, vans: [{ route: stops }] }, { stop: { moves: 10_000 }, phases });
  expect(score.levels[1]).toBe(best);
});

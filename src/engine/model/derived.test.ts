import { describe, expect, it } from "vitest";
import { defineModel, medium, Random, scorePlan, soft, solve } from "../index.ts";

const checked = (moves, more = {}) => ({ mode: "full-assert", stop: { moves }, ...more });
const general = (algorithm = "firstFit") => ({
  phases: [{ type: "construction", algorithm }, { type: "localSearch" }],
});

/** Jobs with up to two predecessors each, listed in random order. */
function tangle(seed, count = 9) {
  const random = new Random(seed);
  const jobs = [];
  for (let id = 0; id < count; id++) {
    const after = id === 0 ? [] : Array.from({ length: random.below(3) }, () => random.pick(jobs));
    jobs.push({ id, hours: 1 + random.below(5), after });
  }
  return { lines: [{ id: "a" }, { id: "b" }], jobs: random.shuffle(jobs) };
}

/** It has no fallback for a neighbour without an end, and tells `handed` of any such. */
const strict = (handed = () => {}, optional = false) =>
  defineModel((model) => {
    model.score("hardMediumSoft");
    const { elements } = model.list("lines", "queue", "jobs", { optional });
    const jobs = model.derived(elements, "end", ["previous.end", "after.end"], ({ previous, after, hours }) => {
      const ends = [...after, ...(previous ? [previous] : [])].map(({ end }) => end);
      if (ends.includes(undefined)) handed();
      return Math.max(0, ...ends) + hours;
    });
    const waiting = model.eachIncludingUnassigned(elements).filter(({ owner }) => !owner);
    model.rule("left out", waiting.penalize(medium()));
    model.rule("ends", model.each(jobs).penalize(soft(), "end"));
  });

function expectTimed({ lines }) {
  for (const { queue } of lines) {
    for (const [at, { end, after, hours }] of queue.entries()) {
      expect(end).toBe(Math.max(queue[at - 1]?.end ?? 0, ...after.map((job) => job.end)) + hours);
    }
  }
}

describe("construction with derived variables", () => {
  it.each(["firstFit", "firstFitDecreasing", "cheapestInsertion", "regretInsertion"])(
    "%s places predecessors first, in whatever order they are listed",
    async (algorithm) => {
      for (let seed = 1; seed <= 5; seed++) {
        let uncomputed = 0;
        const model = strict(() => uncomputed++);
        const { plan, score } = await solve(model, tangle(seed), checked(0, general(algorithm)));
        expect([score.unassigned, uncomputed]).toEqual([0, 0]);
        expectTimed(plan);
      }
    },
  );

  it.each([false, true])("keeps every value right through a search (optional: %s)", async (optional) => {
    const { plan, score } = await solve(strict(undefined, optional), tangle(7), checked(1500, general()));
    expect(score.levels[1]).toBe(0);
    expectTimed(plan);
  });

  it("makes way for a job whose successor stands before its predecessor", async () => {
    const cut = { hours: 1, after: [] };
    const weld = { hours: 2, after: [cut] };
    const paint = { hours: 3, after: [weld] };
    const { plan } = await solve(strict(), { lines: [{ queue: [paint, cut] }], jobs: [cut, paint, weld] }, checked(0));
    expect(plan.lines[0].queue.map(({ end }) => end)).toEqual([1, 3, 6]);
  });

  it("fills a variable of jobs that already stand in a list, from its head", async () => {
    const model = defineModel((model) => {
      model.entities("jobs", { delay: { values: [1, 0] } });
      const { elements } = model.list("lines", "queue", "jobs");
      const start = ({ previous, delay }) => (previous ? previous.start + previous.hours : 0) + delay;
      const jobs = model.derived(elements, "start", ["previous.start", "delay"], start);
      model.rule("waiting", model.each(jobs).penalize(soft(), "start"));
    });
    const jobs = [{ hours: 3, delay: 0 }, { hours: 2 }, { hours: 1 }];
    for (const queue of [[], jobs.toReversed()]) {
      const { score } = await solve(model, { lines: [{ queue }], jobs }, checked(500));
      expect(`${score}`).toBe("0hard/-4soft");
    }
  });

  it("names the jobs of a circle, in a given plan and in the links themselves", async () => {
    const cut = { name: "cut", hours: 1, after: [] };
    const weld = { name: "weld", hours: 0, after: [cut] };
    const pack = { name: "pack", hours: 1, after: [weld] };
    const jobs = [pack, cut, weld];
    const circle = /circle: jobs\[\d\] \("(cut|weld)"\) → jobs\[\d\] \("(cut|weld)"\) → jobs\[\d\] \("\1"\)\./;
    expect(() => scorePlan(strict(), { lines: [{ queue: [weld, cut, pack] }], jobs })).toThrow(circle);
    cut.after.push(weld);
    const lenient = defineModel((model) => {
      const { elements } = model.list("lines", "queue", "jobs");
      const end = ({ after, hours }) => (after[0]?.end ?? 0) + hours;
      model.rule("ends", model.each(model.derived(elements, "end", ["after.end"], end)).penalize(soft(), "end"));
    });
    for (const model of [strict(), lenient]) {
      await expect(solve(model, { lines: [{}], jobs }, checked(10))).rejects.toThrow(circle);
    }
  });
});

describe("derived variables", () => {
  it("may be dates and vectors, and depend on each other", async () => {
    const HOUR = 3_600_000;
    const opening = new Date("2027-03-01T08:00Z");
    const model = defineModel((model) => {
      const { elements } = model.list("lines", "queue", "jobs");
      model.derived(elements, "start", ["previous.end"], ({ previous }) => previous?.end ?? opening);
      model.derived(elements, "end", ["start"], ({ start, hours }) => new Date(start.getTime() + hours * HOUR));
      const jobs = model.derived(elements, "done", ["previous.done"], ({ previous, hours }) => {
        const [count, total] = previous ? previous.done : [0, 0];
        return [count + 1, total + hours];
      });
      model.rule(
        "ends",
        model.each(jobs).penalize(soft(), ({ end }) => (end - opening) / HOUR),
      );
    });
    const { plan } = await solve(
      model,
      { lines: [{}], jobs: [{ hours: 3 }, { hours: 1 }, { hours: 2 }] },
      checked(300),
    );
    expect(plan.jobs[0]).toMatchObject({
      start: new Date("2027-03-01T11:00Z"),
      end: new Date("2027-03-01T14:00Z"),
      done: [3, 6],
    });
  });

  it("see no circle in a link that only one of its two ends follows", async () => {
    const model = defineModel((model) => {
      const { elements } = model.list("lines", "queue", "jobs");
      const jobs = model.derived(elements, "end", ["previous.end", "twin.end"], ({ previous, twin, after, hours }) => {
        return Math.max(previous?.end ?? 0, after.length > 0 ? (twin.end ?? 0) : 0) + hours;
      });
      model.rule("ends", model.each(jobs).penalize(soft(), "end"));
    });
    const jobs = [1, 2, 3, 4].flatMap((hours) => {
      const first = { hours, after: [] };
      first.twin = { hours: 5 - hours, after: [first], twin: first };
      return [first.twin, first];
    });
    expectTimed((await solve(model, { lines: [{}, {}], jobs }, checked(1500, general()))).plan);
  });

  it("are computed once for each change, however many paths lead to them", () => {
    let calls = 0;
    const jobs = [];
    for (let id = 0; id < 40; id++) jobs.unshift({ hours: 1, after: jobs.slice(0, 3) });
    const model = defineModel((model) => {
      const delayed = model.entities("jobs", { hours: { values: [1] } });
      const timed = model.derived(delayed, "end", ["after.end", "hours"], ({ after, hours }) => {
        calls++;
        return Math.max(0, ...after.map(({ end }) => end)) + hours;
      });
      model.rule("last", model.each(timed).groupBy().max("last", "end").penalize(soft(), "last"));
    });
    // The plan is counted three times: two trials look for lookups from outside the model.
    expect([`${scorePlan(model, { jobs }).score}`, calls]).toEqual(["0hard/-40soft", 3 * 40]);
  });
});

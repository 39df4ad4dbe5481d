import { describe, expect, it } from "vitest";
import {
  defineModel,
  hard,
  lessThan,
  overlapping,
  Random,
  reviewPlan,
  ScoreMismatchError,
  same,
  scorePlan,
  soft,
  solve,
} from "../index.ts";
import { Dictionary } from "./network/dictionary.ts";
import { Trail } from "./network/trail.ts";

// What the random models leave out: see src/test-support/random-models.

const some = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const solved = async (model, problem, moves = 4000) => String((await solve(model, problem, { stop: { moves } })).score);

/** The items that a stream has for some jobs, which all have a day. */
function itemsOf(jobs, stream, values = [1]) {
  const seen = [];
  const model = defineModel((model) => {
    const all = model.each(model.entities("jobs", { day: { values } }));
    model.rule(
      "look",
      stream(all).penalize(soft(), (item) => seen.push({ ...item })),
    );
  });
  scorePlan(model, { jobs: jobs.map((job) => ({ day: 1, ...job })) });
  return seen;
}

describe("times", () => {
  // As much of Temporal's plain date as the engine uses.
  class PlainDate {
    #text;
    constructor(text) {
      this.#text = text;
    }
    get [Symbol.toStringTag]() {
      return "Temporal.PlainDate";
    }
    toString() {
      return this.#text;
    }
    valueOf() {
      throw new TypeError("Use compare");
    }
  }

  describe.each([Date, PlainDate])("of the kind %o", (Time) => {
    const on = (day) => new Time(`2031-05-0${day}`);
    const jobs = [
      [1, 3],
      [1, 2],
      [2, 5],
    ].map(([from, to]) => ({ from: on(from), to: on(to) }));

    it("are equal by value, and are put in order", () => {
      expect(itemsOf(jobs, (all) => all.groupBy("from").count()).map(({ count }) => count)).toEqual([2, 1]);
      expect(itemsOf(jobs, (all) => all.uniquePairs(overlapping("from", ({ to }) => to)))).toHaveLength(2);
      expect(itemsOf(jobs, (all) => all.join(all, lessThan("to", "to")))).toHaveLength(3);
      const [{ first, last }] = itemsOf(jobs, (all) =>
        all
          .groupBy()
          .min("first", "from")
          .max("last", ({ to }) => to),
      );
      expect([first, last].map(String)).toEqual([on(1), on(5)].map(String));
    });

    it("are found in a range by value, and a rule sees the range's own", async () => {
      const model = defineModel((model) => {
        const days = [1, 2, 3].map(on);
        const all = model.each(model.entities("jobs", { day: { values: () => days } }));
        model.rule(
          "late",
          all.penalize(soft(), ({ day }) => 3 - days.indexOf(day)),
        );
      });
      expect(String(scorePlan(model, { jobs: [{ day: on(2) }] }).score)).toBe("0hard/-2soft");
      expect(await solved(model, { jobs: [{ day: on(2) }] })).toBe("0hard/-1soft");
    });
  });

  it("the latest date also adds like a number", () => {
    const [{ last }] = itemsOf([{ at: new Date(500) }], (all) => all.groupBy().max("last", "at"));
    expect([last.getTime(), last + 1]).toEqual([500, 501]);
  });
});

describe("decimals", () => {
  const collected = (terms, method) =>
    itemsOf(
      terms.map((term) => ({ term })),
      (all) => all.groupBy()[method]("value", ({ term }) => term),
    )[0].value;

  it.each([
    [[0.1, 0.2, 0.3], 0.6],
    [[1e15, 0.001, -1e15], 0.001],
    [[45_035_996_273_704.95, 45_035_996_273_704.95, 0.01], 90_071_992_547_409.91],
    [[2 ** 53 - 1, 2, -4], 2 ** 53 - 3],
    [[1.000_000_000_001, -1], 1e-12],
    [[1 / 3, 1 / 3, 1 / 3], 1],
    [[0.1 * 3, 0.3], 0.6],
    [some(1000, () => 0.0007), 0.7],
  ])("add up exactly in any order, in case %#", (terms, total) => {
    for (const seed of [1, 2, 3]) expect(collected(new Random(seed).shuffle([...terms]), "sum")).toBe(total);
  });

  it.each([
    [[0.1, 0.2, 0.4], 0.14],
    [[9e14, 9e14 + 1, 9e14], 2],
    [[1e9 + 0.01, 1e9 + 0.03], 0.0004],
    [[1 / 7, 1 / 7], 0],
  ])("give an exact unfairness: %j", (terms, unfairness) => {
    expect(collected(terms, "unfairness")).toBe(unfairness);
  });
});

describe("a range of numbers", () => {
  const starts = (values) =>
    defineModel((model) => {
      const jobs = model.each(model.entities("jobs", { start: { values } }));
      model.rule(
        "late",
        jobs.penalize(soft(), ({ start, ready }) => Math.round(10 * (start - ready))),
      );
    });

  it.each([
    ["long ones", [0, 5e6], ({ ready }) => ({ from: ready, to: ready + 9e6, step: 1e6 })],
    ["some far apart", [3, 4e12], ({ ready }) => ({ from: ready, to: ready + 5 })],
    ["decimal ones", [0.1, 0.25], ({ ready }) => ({ from: ready, to: 2, step: 0.3 })],
    ["lists beside them", [2, 7], ({ ready }) => (ready > 2 ? [9, ready] : { from: ready, to: 4 })],
  ])("can be each entity's own: %s", async (_, readies, values) => {
    const { plan } = await solve(
      starts(values),
      { jobs: readies.map((ready) => ({ ready })) },
      { stop: { moves: 4000 } },
    );
    expect(plan.jobs.map(({ start }) => start)).toEqual(readies);
  });

  it("of one entity is never listed out, and bounds what it may hold", () => {
    const model = starts(({ ready }) => ({ from: ready, to: ready + 1e8 }));
    const jobs = some(1000, (ready) => ({ ready, start: ready }));
    expect(scorePlan(model, { jobs }).score.feasible).toBe(true);
    expect(reviewPlan(model, { jobs }).choices("jobs.start", 7)[0].name).toBe("7");
    expect(() => scorePlan(model, { jobs: [...jobs, { ready: 5, start: 4 }] })).toThrow(/not in its range/);
  });

  it("gives empty groups, however long it is, and can add further ones", () => {
    const days = (values, further) => itemsOf([{}], (all) => all.groupBy("day").includingEmpty(further), values).length;
    expect([days({ from: 1, to: 20_000 }), days([1], { day: { from: 0, to: 4 } })]).toEqual([20_000, 5]);
  });
});

describe("the problem's own entities", () => {
  const costly = (isDear) =>
    defineModel((model, problem) => {
      const jobs = model.each(model.entities("jobs", { day: { values: [3, 2, 1] } }));
      const dear = isDear(problem);
      model.rule(
        "cost",
        jobs.penalize(soft(), (job) => (dear(job) ? 10 : 1) * job.day),
      );
    });
  const problem = () => {
    const jobs = some(3, () => Object.freeze({}));
    return Object.freeze({ jobs, best: jobs[0], set: new Set([jobs[0]]), weak: new WeakMap([[jobs[0], true]]) });
  };

  it.each([
    [
      "a map made in the model",
      ({ jobs }) =>
        (
          (map) => (job) =>
            map.get(job)
        )(new Map([[jobs[0], true]])),
    ],
    [
      "a weak set made in the model",
      ({ jobs }) =>
        (
          (set) => (job) =>
            set.has(job)
        )(new WeakSet([jobs[0]])),
    ],
    [
      "a set in the problem",
      ({ set }) =>
        (job) =>
          set.has(job),
    ],
    [
      "a weak map in the problem",
      ({ weak }) =>
        (job) =>
          weak.get(job),
    ],
    [
      "===",
      ({ best }) =>
        (job) =>
          job === best,
    ],
  ])("are found by %s, in two runs on one frozen problem", async (_, isDear) => {
    const shared = problem();
    const scores = await Promise.all([0, 1].map(() => solved(costly(isDear), shared)));
    expect(scores).toEqual(["0hard/-12soft", "0hard/-12soft"]);
  });

  it("are found by derived variables and by a simple score", async () => {
    const model = defineModel((model, { best }) => {
      const jobs = model.entities("jobs", { day: { values: [2, 1] } });
      model.derived(jobs, "cost", ["day"], (job) => job.day * (job === best ? 10 : 1));
      model.simple(({ jobs }) => [0, -jobs.reduce((sum, job) => sum + (job.cost ?? 0) * (job === best ? 2 : 1), 0)]);
    });
    expect(await solved(model, problem())).toBe("0hard/-22soft");
  });

  it("are found by a lookup from outside the model in a count, and a run says that it cannot if they are frozen", async () => {
    const jobs = some(2, () => Object.freeze({ day: 1 }));
    const fees = new Map([[jobs[1], 7]]);
    const model = defineModel((model) => {
      const all = model.each(model.entities("jobs", { day: { values: [1, 2] } }));
      model.rule(
        "fee",
        all.penalize(soft(), (job) => fees.get(job) ?? 0),
      );
    });
    expect(String(scorePlan(model, { jobs }).score)).toBe("0hard/-7soft");
    await expect(solved(model, { jobs })).rejects.toThrow(/"fee" tells jobs\[1\] from its copy/);
  });
});

describe("what a function reads", () => {
  const following = (amount) =>
    defineModel((model, problem) => {
      const jobs = model.entities("jobs", { day: { values: [5, 4, 3, 2, 1] } });
      model.rule(
        "wait",
        model.each(problem.notes).penalize(soft(), (note) => amount(note, problem) ?? 0),
      );
      model.rule("apart", model.each(jobs).uniquePairs(same("day")).penalize(hard()));
    });
  const jobs = some(3, () => ({}));
  jobs[0].after = jobs[2];
  const notes = [{ at: 2, job: jobs[0], nested: [[7, jobs[2]]], byName: new Map([["last", jobs[2]]]) }];

  it.each([
    ["by position", ({ at }, { jobs }) => jobs[at].day],
    ["two links away", ({ job }) => job.after.day],
    ["in nested lists", ({ nested }) => nested[0][1].day],
    ["in a map", ({ byName }) => byName.get("last").day],
  ])("is followed to an entity %s", async (_, amount) => {
    expect(await solved(following(amount), { jobs, notes })).toBe("0hard/-1soft");
  });

  class Job {
    get end() {
      return this.day + 1;
    }
  }
  const literal = () => ({
    get end() {
      return this.day + 1;
    },
  });

  it.each([() => new Job(), literal])("is followed through a getter at the end of a path, in case %#", async (make) => {
    const model = defineModel((model, { notes }) => {
      const all = model.each(model.entities("jobs", { day: { values: [5, 4, 3, 2, 1] } }));
      model.rule("own", all.groupBy().sum("ends", "end").penalize(soft(), "ends"));
      model.rule(
        "named",
        model
          .each(notes)
          .filter(({ job }) => job.day)
          .penalize(soft(10), "job.end"),
      );
    });
    const job = make();
    expect(await solved(model, { jobs: [job, make()], notes: [{ job }] })).toBe("0hard/-24soft");
  });

  it("is followed through a list's positions, though only late moves lead it to read them", async () => {
    const model = defineModel((model) => {
      const stops = model.each(model.list("vans", "route", "stops").elements);
      const cost = (stop) => (stop.owner.id === 0 ? 9 : stop.listIndex + stop.owner.route.length);
      model.rule("cost", stops.penalize(soft(), cost));
    });
    const stops = some(3, () => ({}));
    expect(await solved(model, { stops, vans: [{ id: 0, route: stops }, { id: 1 }] })).toBe("0hard/-12soft");
  });

  it("is worked out once where it is only facts", async () => {
    let calls = 0;
    const model = defineModel((model, { homes }) => {
      const open = model.each(model.entities("shops", { open: { values: [true, false] } })).filter(({ open }) => open);
      const way = ({ left, right }) => {
        calls++;
        return Math.abs(left.x - right.x);
      };
      model.rule("way", model.each(homes).join(open).groupBy("left").min("way", way).penalize(soft(), "way"));
      model.rule("rent", open.penalize(soft(4)));
      model.rule("none", model.each(homes).ifNotExists(open).penalize(hard()));
    });
    const [homes, shops] = [
      [0, 1, 20],
      [1, 9, 19],
    ].map((xs) => xs.map((x) => ({ x })));
    expect(await solved(model, { homes, shops })).toBe("0hard/-10soft");
    expect(calls).toBeLessThan(100);
  });

  it("shows in the recount where it goes further than the engine can see", async () => {
    const model = defineModel((model, { jobs }) => {
      const all = model.each(model.entities("jobs", { day: { values: [5, 4, 3, 2, 1] } }));
      const days = model.each([{}]).groupBy().count();
      model.rule(
        "first",
        days.penalize(soft(), () => jobs[0].day ?? 0),
      );
      model.rule("any", all.penalize(soft()));
    });
    await expect(solved(model, { jobs: [{}] })).rejects.toThrow(ScoreMismatchError);
  });
});

it("a job shop with a list variable for each machine never deadlocks", async () => {
  const model = defineModel((model) => {
    const end = ({ previous, after, hours }) => Math.max(previous?.end ?? 0, after?.end ?? 0) + hours;
    const [sawn, glued] = ["saw", "glue"].map((name) => {
      const { elements } = model.list(`${name}s`, "queue", `${name}Steps`);
      return model.each(model.derived(elements, "end", ["previous.end", "after.end"], end));
    });
    model.rule("makespan", sawn.concat(glued).groupBy().max("last", "end").penalize(soft(), "last"));
  });
  // One job is sawn, glued and sawn again, and the other the other way round.
  const [a1, b1] = [{ hours: 2 }, { hours: 3 }];
  const [a2, b2] = [
    { hours: 1, after: a1 },
    { hours: 2, after: b1 },
  ];
  const [a3, b3] = [
    { hours: 1, after: a2 },
    { hours: 1, after: b2 },
  ];
  const shop = { saws: [{}], glues: [{}], sawSteps: [a3, b2, a1], glueSteps: [b3, a2, b1] };
  expect(await solved(model, shop)).toBe("0hard/-6soft");
  const deadlocked = { ...shop, saws: [{ queue: [b2, a1, a3] }], glues: [{ queue: [a2, b1, b3] }] };
  expect(() => scorePlan(model, deadlocked)).toThrow(/in a circle/);
});

describe("memory", () => {
  it("ifNotExists holds for more partners than a join could store", () => {
    const jobs = some(4000, (at) => ({ at }));
    expect(itemsOf(jobs, (all) => all.ifNotExists(all, lessThan("at")))).toEqual([{ day: 1, at: 3999 }]);
  });

  it("a key is forgotten once no row has it, or would have it again after an undo", () => {
    const [trail, dictionary] = [new Trail(), new Dictionary()];
    const codes = trail.ints(1);
    dictionary.columns.push({ codes, used: () => 1 });
    codes.set(0, dictionary.intern("first") + 1);
    trail.forget();
    for (let move = 0; move < 5000; move++) {
      for (const key of [`key ${move}`, [move], move]) codes.set(0, dictionary.intern(key) + 1);
      expect(dictionary.values[codes.data[0] - 1]).toBe(move);
      trail.undoTo(0, 0);
    }
    expect([dictionary.values[codes.data[0] - 1], dictionary.values.length < 200]).toEqual(["first", true]);
  });
});

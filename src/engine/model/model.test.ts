import { describe, expect, it } from "vitest";
import {
  defineModel,
  describeModel,
  hard,
  medium,
  restorePlan,
  Score,
  same,
  scorePlan,
  soft,
  solve,
} from "../index.ts";

const moves = (count, more = {}) => ({ stop: { moves: count }, ...more });

/** Boxes go on shelves, and a higher shelf costs more. */
const shelving = (variable = {}, options = {}, more = () => {}) =>
  defineModel((model, { shelves }) => {
    const boxes = model.entities("boxes", { shelf: { values: shelves, ...variable } }, options);
    model.rule("one-each", model.each(boxes).uniquePairs(same("shelf")).penalize(hard()));
    model.rule(
      "height",
      model.each(boxes).penalize(soft(), ({ shelf, weight }) => shelf.height * weight),
    );
    more(model, boxes);
  });

function store() {
  const shelves = [1, 2, 3].map((height) => ({ name: `shelf ${height}`, height }));
  return { shelves, boxes: [1, 2, 3].map((weight) => ({ name: `box ${weight}`, weight })) };
}

const heights = ({ boxes }) => boxes.map(({ shelf }) => shelf?.height);

function frozen(value) {
  for (const part of Object.values(Object.freeze(value))) if (typeof part === "object") frozen(part);
  return value;
}

describe("basic variables", () => {
  it("finds the best plan and leaves the caller's objects alone", async () => {
    const problem = frozen(store());
    const { plan, score, snapshot } = await solve(shelving(), problem, moves(500));
    expect([heights(plan), String(score)]).toEqual([[3, 2, 1], "0hard/-10soft"]);
    expect(plan.boxes[0].shelf).toBe(problem.shelves[2]);
    expect(restorePlan(shelving(), problem, structuredClone(snapshot))).toEqual(plan);
  });

  it("keeps the class of an entity", async () => {
    class Box {
      weight = 2;
      get double() {
        return 2 * this.weight;
      }
    }
    const { plan } = await solve(shelving(), { ...store(), boxes: [new Box()] }, moves(10));
    expect(plan.boxes[0].double).toBe(4);
  });

  it("never moves what is pinned", async () => {
    const problem = store();
    problem.boxes[2].shelf = problem.shelves[2];
    for (const model of [
      shelving({}, { pinned: (box) => box.weight === 3 }),
      shelving({ pinned: (box) => box.weight === 3 }),
    ]) {
      expect(heights((await solve(model, problem, moves(500))).plan)).toEqual([2, 1, 3]);
    }
  });

  it("says at once when nothing can move", async () => {
    const { plan } = await solve(shelving(), store(), moves(0));
    expect(await solve(shelving({}, { pinned: () => true }), plan)).toMatchObject({
      reason: "nothingToMove",
      moves: 0,
    });
  });

  it("keeps to each entity's own range", async () => {
    const problem = store();
    const model = shelving({ values: ({ weight }) => problem.shelves.slice(weight === 3 ? 1 : 0) });
    expect(heights((await solve(model, problem, moves(500))).plan)).toEqual([3, 1, 2]);
  });

  it("leaves an optional variable empty where that scores best", async () => {
    const reward = (model, boxes) =>
      model.rule(
        "stored",
        model.each(boxes).reward(soft(), ({ weight }) => (weight === 3 ? 9 : 0)),
      );
    const { plan, score } = await solve(shelving({ optional: true }, {}, reward), store(), moves(500));
    expect([heights(plan), score.feasible]).toEqual([[undefined, undefined, 1], true]);
  });

  it("samples a range of decimals without listing it", async () => {
    const model = defineModel((model) => {
      model.score("simple", { decimals: 1 });
      const dials = model.entities("dials", {
        value: { values: { from: -0.5, to: 1, step: 0.1 } },
        huge: { values: { from: 0, to: 1e9 } },
      });
      model.rule(
        "off",
        model.each(dials).penalize(soft(), ({ value }) => Math.abs(value - 0.3) + 0.2),
      );
    });
    const { plan, score } = await solve(model, { dials: [{}] }, moves(500));
    expect([plan.dials[0].value, String(score)]).toEqual([0.3, "-0.2"]);
  });

  it("takes other entities as values, and sees their variables", async () => {
    const model = defineModel((model, { people }) => {
      const all = model.entities("people", { mentor: { values: people }, floor: { values: [1, 2, 3] } });
      model.rule(
        "own",
        model
          .each(all)
          .filter(({ id, mentor }) => mentor.id === id)
          .penalize(hard()),
      );
      model.rule(
        "same floor",
        model
          .each(all)
          .filter(({ floor, mentor }) => mentor.floor === floor)
          .penalize(soft()),
      );
    });
    const { plan, reason } = await solve(
      model,
      { people: [0, 1, 2].map((id) => ({ id })) },
      moves(2000, { mode: "full-assert" }),
    );
    expect(reason).toBe("perfect");
    for (const { mentor, floor } of plan.people)
      expect([plan.people.includes(mentor), mentor.floor === floor]).toEqual([true, false]);
  });

  it("counts the plans", () => {
    expect(10 ** describeModel(shelving(), store()).searchSpaceLog10).toBeCloseTo(27);
  });
});

describe("lists and derived variables", () => {
  const shop = (options = {}, dependsOn = ["previous.end", "after.end", "speed"]) =>
    defineModel((model) => {
      model.score("hardMediumSoft");
      model.entities("jobs", { speed: { values: [1, 2] } });
      const queue = model.list("machines", "queue", "jobs", options);
      const jobs = model.derived(
        queue.elements,
        "end",
        dependsOn,
        (job) => Math.max(job.previous?.end ?? 0, job.after?.end ?? 0) + job.work / job.speed,
      );
      model.rule(
        "left out",
        model
          .eachIncludingUnassigned(queue.elements)
          .filter(({ owner }) => !owner)
          .penalize(medium()),
      );
      model.rule("waiting", model.each(jobs).penalize(soft(), "end"));
      model.rule(
        "haste",
        model.each(jobs).penalize(soft(3), ({ speed, listIndex }) => speed + listIndex),
      );
      model.rule(
        "length",
        model.each(queue.owners).penalize(soft(), ({ queue }) => queue.length ** 2),
      );
    });

  function orders() {
    const jobs = [8, 2, 6, 4, 2, 10].map((work, id) => ({ id, work }));
    jobs[1].after = jobs[0];
    jobs[2].after = jobs[1];
    return { machines: [{ id: 0 }, { id: 1 }], jobs };
  }

  it.each([false, true])(
    "keeps them current under every move, and refuses deadlocks (optional: %s)",
    async (optional) => {
      const types = ["change", "listChange", "listSwap", "sublistChange", "sublistSwap", "twoOpt", "tailSwap"];
      const phases = [
        {
          type: "localSearch",
          moves: { type: "union", moves: types.map((type) => ({ type })) },
          acceptors: [{ type: "annealing", startTemperature: 50 }],
        },
      ];
      const { plan } = await solve(shop({ optional }), orders(), moves(4000, { mode: "full-assert", phases }));
      expect(plan.machines.flatMap(({ queue }) => queue)).toHaveLength(6);
      for (const { queue } of plan.machines) {
        for (const [at, job] of queue.entries()) {
          expect(job.end).toBe(Math.max(queue[at - 1]?.end ?? 0, job.after?.end ?? 0) + job.work / job.speed);
        }
      }
    },
  );

  it("leaves a pinned head in place", async () => {
    const problem = orders();
    problem.machines[0].queue = [problem.jobs[5], problem.jobs[3]];
    problem.machines[1].queue = [problem.jobs[4]];
    const { plan } = await solve(shop({ pinned: ({ id }) => id === 1 || 1 }), problem, moves(2000));
    expect([plan.machines[0].queue[0].id, plan.machines[1].queue.map(({ id }) => id)]).toEqual([5, [4]]);
  });

  it("names a derived variable that reads more than it declares", async () => {
    await expect(
      solve(shop({}, ["previous.end", "speed"]), orders(), moves(2000, { mode: "full-assert" })),
    ).rejects.toThrow(/the end of jobs\[\d\].* stands at \d+, but a recount gives \d+/);
  });

  it("refuses an element that is listed twice", () => {
    const problem = orders();
    for (const machine of problem.machines) machine.queue = [problem.jobs[3]];
    expect(() => scorePlan(shop(), problem)).toThrow("jobs[3] (3) is listed twice in machines.queue");
  });
});

describe("a mistake is reported before solving", () => {
  it.each([
    [
      "a copy of a value",
      shelving(),
      (p) => Object.assign(p.boxes[1], { shelf: { ...p.shelves[0] } }),
      'boxes[1] ("box 2") has the shelf "shelf 1", which is not in its range. Use the very object',
    ],
    [
      "pinned without a value",
      shelving({ pinned: () => true }),
      () => {},
      'boxes[0] ("box 1") is pinned but has no shelf',
    ],
    ["an empty range", shelving(), (p) => p.shelves.splice(0), "needs a shelf, but its range is empty"],
    ["one object twice", shelving(), (p) => p.boxes.push(p.boxes[0]), "is also at position 3"],
    ["a missing list", shelving(), (p) => Object.assign(p, { boxes: undefined }), `The problem's "boxes" is undefined`],
    [
      "a level that the score lacks",
      shelving({}, {}, (m, b) => m.rule("x", m.each(b).penalize(medium()))),
      () => {},
      'The rule "x" needs a medium level',
    ],
    [
      "an unfinished rule",
      shelving({}, {}, (m, b) => m.rule("x", m.each(b))),
      () => {},
      'The rule "x" must end with penalize',
    ],
  ])("%s", async (_, model, spoil, message) => {
    const problem = store();
    spoil(problem);
    await expect(solve(model, problem, moves(1))).rejects.toThrow(message);
  });
});

describe("scores", () => {
  it.each(["-6", "0hard/-120soft", "0hard/-3medium/-120soft", "[0/0]hard/[-1/-2]soft", "-2init/0hard/-1.25soft"])(
    "reads and writes %s",
    (text) => {
      expect(String(Score.parse(text))).toBe(text);
    },
  );

  it("ranks an incomplete plan below every complete one, and hard above any soft", () => {
    const ranked = ["-1init/0hard/0soft", "-1hard/0soft", "0hard/-9007199254740991soft"].map(Score.parse);
    expect(ranked.toReversed().sort((a, b) => a.compare(b))).toEqual(ranked);
    expect(ranked.map(({ feasible }) => feasible)).toEqual([false, false, true]);
  });

  it.each([
    [0.5, 'The rule "odd" gave 0.5, which the score cannot hold'],
    [Number.NaN, 'The rule "odd" gave NaN'],
    [-1, 'The rule "odd" gave -1'],
    [2 ** 52, 'The rule "odd" takes the score past 2^53'],
  ])("refuses the amount %d", async (amount, message) => {
    const model = shelving({}, {}, (m, boxes) =>
      m.rule(
        "odd",
        m.each(boxes).penalize(soft(), () => amount),
      ),
    );
    await expect(solve(model, store(), moves(10))).rejects.toThrow(message);
  });

  it("takes weights from the configuration, and does not run a rule of weight zero", async () => {
    const model = shelving({}, {}, (m, boxes) =>
      m.rule(
        "odd",
        m.each(boxes).penalize(soft(), () => Number.NaN),
      ),
    );
    const { score } = await solve(model, store(), moves(200, { weights: { odd: 0, "one-each": 0, height: 2 } }));
    expect(String(score)).toBe("0hard/-12soft");
  });

  const twoAims = (shape, options) =>
    defineModel((model) => {
      model.score(shape, options);
      const dials = model.each(model.entities("dials", { value: { values: { from: 0, to: 10 } } }));
      model.rule("low", dials.penalize(soft(1, { level: 0 }), "value"));
      model.rule(
        "high",
        dials.penalize(soft(1, { level: 1 }), ({ value }) => 10 - value),
      );
    });

  it("orders the levels of a bendable score", async () => {
    expect(String((await solve(twoAims({ hard: 1, soft: 2 }), { dials: [{ value: 7 }] }, moves(500))).score)).toBe(
      "[0]hard/[0/-10]soft",
    );
  });

  it("follows the model's own comparison", async () => {
    const compare = (a, b) => Math.min(a[0], a[1]) - Math.min(b[0], b[1]);
    expect(
      (await solve(twoAims({ hard: 0, soft: 2 }, { compare }), { dials: [{ value: 0 }] }, moves(500))).plan.dials[0]
        .value,
    ).toBe(5);
  });
});

describe("assert modes", () => {
  const counting = (calculator) =>
    shelving({}, {}, (model, boxes) =>
      model.incremental((ledger) => {
        const height = ledger.account("height");
        const post = (box, sign) => height.post(sign * (box + 1) * (boxes.variables.shelf.values[box] + 1));
        return { reset() {}, before: (box) => post(box, -1), after: (box) => post(box, 1), ...calculator(height) };
      }),
    );
  const run = (calculator, mode) =>
    solve(counting(calculator), store(), moves(200, { mode, weights: { "one-each": 0 } }));

  it("passes a calculator that is right", async () => {
    expect(String((await run(() => ({}), "full-assert")).score)).toBe("0hard/-6soft");
  });

  it.each([
    [
      "fast-assert",
      () => ({ before() {} }),
      /shelf of boxes\[0\].*the rule "height" is off, once that is undone, by 1/,
    ],
    [
      "full-assert",
      () => ({ before() {}, after() {} }),
      /the move \{shelf of boxes\[0\] \("box 1"\): none → "shelf 1"\}, the rule "height" stands at 0, but a recount by the rules scorer gives 1/,
    ],
    ["full-assert", () => ({ preview: () => true }), /"height" was previewed to change by 0, but it changed by 1/],
    [
      "full-assert",
      () => ({ preview: (move) => move.limit < 1e9 && move.abandon() }),
      /abandoned the move .* but it costs/,
    ],
  ])("%s names the move, the rule and both figures", async (mode, calculator, message) => {
    await expect(run(calculator, mode)).rejects.toThrow(message);
  });

  it("catches a rule that reads more than it says, even with no assert mode", async () => {
    const model = shelving({}, {}, (m, boxes) =>
      m.rule(
        "blind",
        m
          .each(boxes)
          .reading()
          .penalize(soft(), ({ shelf }) => shelf.height ** 2 % 4),
      ),
    );
    const problem = store();
    for (const box of problem.boxes) box.shelf = problem.shelves[1];
    await expect(solve(model, problem, moves(500))).rejects.toThrow('they differ on "blind"');
  });
});

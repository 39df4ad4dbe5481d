import { describe, expect, test } from "vitest";
import {
  assignmentsOf,
  defineModel,
  describeModel,
  explainPlan,
  hard,
  Random,
  rows,
  scorePlan,
  soft,
  solve,
} from "../index.ts";

const OFF = "-";
const SHIFTS = ["E", "L", "N"];
const HOURS = { E: [7, 15], L: [14, 22], N: [22, 32] };
const works = (shift) => shift !== OFF;
// The clocks go forward in the night after day 2.
const moment = (day, hour) => 24 * day + hour - Number(24 * day + hour > 73);
const times = (shift, day) => HOURS[shift]?.map((hour) => moment(day, hour));
const hours = (shift, day) => (works(shift) ? times(shift, day)[1] - times(shift, day)[0] : 0);
const weekend = (day) => ((day + 8) % 4 < 2 ? Math.floor((day + 8) / 4) : undefined);
const upTo = (count, from = 0) => Array.from({ length: count }, (_, at) => from + at);
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
const over = (by) => Math.max(0, by);

function randomProblem(seed, people, days, hardShare = 0.4) {
  const random = new Random(seed);
  const staff = upTo(people).map((at) => ({
    name: `P${at}`,
    limit: 2 + random.below(2),
    before: upTo(random.below(4)).map(() => random.pick([OFF, ...SHIFTS])),
  }));
  const cells = staff.flatMap((person) => upTo(days).map((day) => ({ person, day, dislikes: random.pick(SHIFTS) })));
  const needs = upTo(days).flatMap((column) =>
    SHIFTS.map((value) => ({ column, value, least: random.below(2), most: 1, weight: 1 + random.below(3) })),
  );
  const weights = upTo(20).map(() => (random.next() < hardShare ? 0 : 1 + random.below(9)));
  return { staff, cells, needs, days, weights };
}

/** Each rule as it is declared, and as a plain count over a row, which has `undefined` where nothing is known. */
const ROW_RULES = {
  successions: [
    (table) => table.successions((first, second) => first === "L" && second === "E"),
    (at, days) => days.filter((day) => at(day - 1) === "L" && at(day) === "E").length,
  ],
  long: [
    (table) => table.runs(works, { most: ({ limit }) => limit }),
    (at, days, { limit }) => days.filter((day) => upTo(limit + 1).every((back) => HOURS[at(day - back)])).length,
  ],
  short: [
    (table) => table.runs((shift) => shift === OFF, { least: ({ limit }) => limit }),
    (at, days, { limit }) =>
      total(
        days.map((day) => {
          const length = upTo(9, 1).findIndex((back) => at(day - back) !== OFF);
          return works(at(day)) && length > 0 && at(day - length - 1) ? over(limit - length) : 0;
        }),
      ),
  ],
  rests: [
    (table) => table.rests(times, { least: ({ limit }) => 8 * limit + 1, per: 2 }),
    (at, days, { limit }) => total(days.map((day) => Math.ceil(over(8 * limit + 1 - restBefore(at, day)) / 2))),
  ],
  stretches: [
    (table) => table.stretches(times, { rest: 35, most: 3 }),
    (at, days) => days.filter((day) => HOURS[at(day)] && upTo(3).every((back) => !isRested(at, day - back, 35))).length,
  ],
  whole: [
    (table) => table.wholeBlocks(works, weekend),
    (at, days) => days.filter((day) => isSunday(day) && at(day - 1) && works(at(day - 1)) !== works(at(day))).length,
  ],
  blocks: [
    (table) => table.blocks(works, weekend, { most: 1 }),
    (at, days) =>
      over(days.filter((day) => weekend(day) && works(at(day)) && !(isSunday(day) && HOURS[at(day - 1)])).length - 1),
  ],
  least: [
    (table) => table.total(hours, { least: ({ limit }) => 8 * limit }),
    (at, days, { limit }) => over(8 * limit - total(days.map((day) => hours(at(day), day)))),
  ],
  most: [
    (table) => table.total(hours, { most: 40 }),
    (at, days) => over(total(days.map((day) => hours(at(day), day))) - 40),
  ],
  squared: [
    (table) => table.total(hours, { least: 24, most: 26, per: 4, squared: true }),
    (at, days) => Math.ceil(over(Math.abs(total(days.map((day) => hours(at(day), day))) - 25) - 1) / 4) ** 2,
  ],
  counts: [
    (table) => table.counts(({ limit }, shift) => ({ N: limit - 2, E: 2 })[shift]),
    (at, days, { limit }) =>
      over(days.filter((day) => at(day) === "N").length - limit + 2) +
      over(days.filter((day) => at(day) === "E").length - 2),
  ],
  windows: [
    (table) => table.windows(hours, { length: 3, most: 18 }),
    (at, days) =>
      total(
        days
          .filter((day) => works(at(day)))
          .map((day) => over(total(upTo(3).map((back) => hours(at(day - back) ?? OFF, day - back))) - 18)),
      ),
  ],
};

const isSunday = (day) => weekend(day) !== undefined && weekend(day) === weekend(day - 1);
const isRested = (at, day, least) => HOURS[at(day)] && restBefore(at, day) >= least;

function restBefore(at, day) {
  const last = upTo(20, 1).find((back) => at(day - back) !== OFF);
  if (!HOURS[at(day)] || !HOURS[at(day - last)]) return Number.POSITIVE_INFINITY;
  return times(at(day), day)[0] - times(at(day - last), day - last)[1];
}

const NAMES = [...Object.keys(ROW_RULES), "cover", "apart", "together", "dislikes"];

const modelWith = (more = () => {}) =>
  defineModel((model, { staff, needs, weights }) => {
    const cells = model.entities("cells", { shift: { values: [OFF, ...SHIFTS], pinned: (cell) => cell.pinned } });
    model.label("cells", ({ person, day }) => `${person.name} ${day}`);
    const before = { columns: [-3, -2, -1], value: (person, day) => person.before.at(day) };
    const table = rows(model, cells, "person", "day", { before });
    const weight = (name) => (weights[NAMES.indexOf(name)] ? soft(weights[NAMES.indexOf(name)]) : hard());
    const pairs = staff.length > 2 ? [[staff[0], staff[1]]] : [];
    for (const [name, [declare]] of Object.entries(ROW_RULES)) model.rule(name, declare(table).penalize(weight(name)));
    model.rule("cover", table.cover(needs).penalize(soft(5)));
    model.rule("apart", table.apart(pairs, works).penalize(weight("apart")));
    model.rule(
      "together",
      table
        .together(
          pairs.map(([one]) => [staff[2], one]),
          works,
        )
        .penalize(soft(3)),
    );
    model.rule(
      "dislikes",
      model
        .each(cells)
        .filter((cell) => cell.shift === cell.dislikes)
        .penalize(soft(2)),
    );
    more(model, cells, table);
  });
const model = modelWith();

function recount({ staff, cells, needs, days }) {
  const shiftOf = (row, day) => (day < 0 ? staff[row].before.at(day) : cells[row * days + day].shift);
  const ofRows = Object.entries(ROW_RULES).map(([name, [, count]]) => [
    name,
    total(staff.map((person, row) => count((day) => shiftOf(row, day), upTo(days), person))),
  ]);
  const found = ({ column, value }) => cells.filter(({ day, shift }) => day === column && shift === value).length;
  const worked = (row) => upTo(staff.length > 2 ? days : 0).filter((day) => works(shiftOf(row, day)));
  return {
    ...Object.fromEntries(ofRows),
    cover: total(needs.map((need) => need.weight * (over(need.least - found(need)) + over(found(need) - need.most)))),
    apart: worked(0).filter((day) => shiftOf(0, day) === shiftOf(1, day)).length,
    together: worked(2).filter((day) => shiftOf(2, day) !== shiftOf(0, day)).length,
    dislikes: cells.filter(({ shift, dislikes }) => shift === dislikes).length,
  };
}

const amountsOf = ({ rules }) => Object.fromEntries(rules.map(({ name, penalty, weight }) => [name, penalty / weight]));

function filled(problem, seed) {
  const random = new Random(seed);
  for (const cell of problem.cells) cell.shift = random.pick([OFF, OFF, ...SHIFTS]);
  return problem;
}

test("every rule on rows agrees with a plain recount, and its matches add up", () => {
  for (const seed of upTo(25)) {
    const plan = filled(randomProblem(seed, 3, 11), seed);
    expect(amountsOf(scorePlan(model, plan)), `seed ${seed}`).toEqual(recount(plan));
  }
  const { rules } = explainPlan(model, filled(randomProblem(1, 4, 11), 1));
  for (const { penalty, matches } of rules) expect(total(matches.map((match) => match.penalty))).toBe(penalty);
});

test.each([1, 2])("the running score of the general moves holds in full-assert mode (seed %i)", async (seed) => {
  const phases = [{ type: "construction" }, { type: "localSearch" }];
  const result = await solve(model, randomProblem(seed, 3, 9), {
    seed,
    mode: "full-assert",
    phases,
    stop: { moves: 400 },
  });
  expect(amountsOf(result)).toEqual(recount(result.plan));
});

test.each(upTo(8, 1))("a single row ends at the optimum that brute force finds (seed %i)", async (seed) => {
  const problem = randomProblem(seed, 1, 5, seed / 16);
  const searched = await solve(model, problem, { seed, stop: { moves: 1000 } });
  const { score } = await solve(model, problem, { phases: [{ type: "bruteForce" }] });
  if (score.feasible) expect(String(searched.score)).toBe(String(score));
  else expect(searched.score.feasible).toBe(false);
});

test("a long row is rebuilt a stretch at a time, and a seed repeats", async () => {
  const long = defineModel((model, { needs }) => {
    const table = rows(model, model.entities("cells", { shift: { values: [OFF, ...SHIFTS] } }), "person", "day");
    model.rule("runs", table.runs(works, { least: 2, most: 4 }).penalize(hard()));
    model.rule("windows", table.windows(hours, { length: 7, most: 40 }).penalize(hard()));
    model.rule("hours", table.total(hours, { least: 700, most: 708 }).penalize(hard()));
    model.rule("cover", table.cover(needs).penalize(soft(10)));
  });
  const problem = randomProblem(1, 3, 150);
  const built = await solve(long, problem, { phases: [{ type: "construction" }] });
  const [first, second] = await Promise.all([1, 2].map(() => solve(long, problem, { stop: { moves: 15_000 } })));
  expect([built.score.feasible, first.score.feasible, first.moves]).toEqual([true, true, 15_000]);
  expect(first.score.compare(built.score)).toBeGreaterThan(0);
  expect(assignmentsOf(long, second.plan)).toEqual(assignmentsOf(long, first.plan));
});

test("pins hold, even where they break a hard rule", async () => {
  const problem = randomProblem(3, 3, 8, 1);
  for (const cell of problem.cells.slice(0, 5)) Object.assign(cell, { shift: "N", pinned: true });
  Object.assign(problem.cells[20], { shift: "E" });
  const pins = [{ list: "cells", name: "P2 4" }];
  const { plan, score } = await solve(model, problem, { stop: { moves: 2000 } }, { pins });
  expect([...plan.cells.slice(0, 5), plan.cells[20]].map(({ shift }) => shift).join("")).toBe("NNNNNE");
  expect(score.unassigned).toBe(0);
});

test("a price on disruption keeps the published plan, and without one the plan changes", async () => {
  const published = filled(randomProblem(5, 3, 8, 0), 5);
  const from = assignmentsOf(model, published);
  const after = async (weight) =>
    assignmentsOf(
      model,
      (await solve(model, published, { stop: { moves: 2000 } }, { disruption: { from, weight } })).plan,
    );
  expect(await after(10_000)).toEqual(from);
  expect(await after(1)).not.toEqual(from);
});

test("a rule that ties cells together in another way is priced by the engine, in the search on rows", async () => {
  const tied = modelWith((model, cells) => {
    const earlies = model.each(cells).filter(({ shift }) => shift === "E");
    model.rule(
      "few",
      earlies
        .groupBy()
        .count()
        .penalize(hard(), ({ count }) => over(count - 1)),
    );
  });
  const problem = randomProblem(2, 3, 8, 0);
  const phases = [{ type: "construction", algorithm: "firstFit" }, { type: "rowSearch" }];
  const solved = (weights) => solve(tied, problem, { phases, weights, stop: { moves: 3000 } });
  const earlies = ({ plan }) => plan.cells.filter(({ shift }) => shift === "E").length;
  expect(earlies(await solved({ few: 0 }))).toBeGreaterThan(1);
  expect(earlies(await solved({}))).toBe(1);
  expect(describeModel(tied, problem).findings.join(" ")).toContain('Only the rules themselves can price "few"');
});

test("a breach tells its row, its stretch and what was found", () => {
  const told = modelWith((model, _cells, table) => {
    const nights = table.runs((shift) => shift === "N", { most: 1 }).penalize(hard());
    model.rule(
      "nights",
      nights.explain(({ row, first, last, found }) => `${row.name}: ${found}, ${first} to ${last}`),
    );
  });
  const plan = randomProblem(1, 1, 4);
  plan.staff[0].before = ["N"];
  for (const cell of plan.cells) cell.shift = "NN-N"[cell.day];
  const [match, ...rest] = explainPlan(told, plan).rules.find(({ name }) => name === "nights").matches;
  expect([match.sentence, match.penalty, rest]).toEqual(["P0: 3, -1 to 1", 2, []]);
  expect(match.things.map(({ name }) => name)).toEqual(["P0", "P0 0", "P0 1"]);
});

describe("mistakes are named", () => {
  const declaring = (declare, change = () => {}) => {
    const problem = randomProblem(1, 2, 3);
    change(problem);
    return () => scorePlan(modelWith(declare), problem);
  };
  test.each([
    ["lack one for the person", undefined, ({ cells }) => cells.pop()],
    ["has the same person and day as another", undefined, ({ cells }) => cells.push({ ...cells[0] })],
    ["not in the range of cells.shift", undefined, ({ needs }) => needs.push({ column: 0, value: "X" })],
    ["not a planned column", undefined, ({ needs }) => needs.push({ column: -1, value: "E" })],
    ["rows only once", (model, cells) => rows(model, cells, "person", "day")],
    ['"most"', (_model, _cells, table) => table.runs(works, { mots: 3 })],
    ["Give a number from 0 up", (_model, _cells, table) => table.total(() => Number.NaN, {})],
  ])("%s", (message, declare, change) => expect(declaring(declare, change)).toThrow(message));

  test("a phase on rows without rows", async () => {
    const plain = defineModel((model) => {
      model.rule("any", model.each(model.entities("cells", { shift: { values: SHIFTS } })).penalize(soft()));
    });
    const solving = solve(plain, randomProblem(1, 1, 2), { phases: [{ type: "rowSearch" }], stop: { moves: 9 } });
    await expect(solving).rejects.toThrow("rowSearch needs rows");
  });
});

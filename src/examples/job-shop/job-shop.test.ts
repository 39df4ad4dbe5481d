import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { assignmentsOf, gapOf, scorePlan, solve } from "../../engine/index.ts";
import { openFiles } from "../../files/open.ts";
import { decodeAny } from "../../formats/decode.ts";
import { hosted } from "../../planner/define.ts";
import { picturesOf } from "../../planner/views/pictures.ts";
import { readWeek } from "../shared/working-week.ts";
import { example } from "./index.ts";

const planner = hosted(example);
const solved = (problem, moves = 500, options = {}) => solve(example.model, problem, { stop: { moves } }, options);
const rowsOf = (plan) =>
  example.toJson(plan).plan.map(({ operation, machine, start }) => `${operation} ${machine} ${start}`);

// 1 March 2027 is a Monday.
const shop = (operations, more = {}) =>
  example.fromJson({
    start: "2027-03-01 08:00",
    machines: [
      { name: "Saw", hours: "Mon-Fri 8-16" },
      { name: "Oven", group: "Heat", hours: "Mon-Fri 8-16" },
    ],
    orders: [
      { name: "A", product: "Red", quantity: 10, due: "2027-03-01" },
      { name: "B", product: "Blue" },
    ],
    operations,
    ...more,
  });
const saw = (order, step, minutes, more = {}) => ({ order, step, machines: ["Saw"], minutes: [minutes], ...more });

describe("a workshop", () => {
  it("pauses overnight, waits by the clock, and keeps an operation in one go", async () => {
    const result = await solved(
      shop([
        saw("A", 10, 500, { each: 4, wait: 240 }),
        { order: "A", step: 20, group: "heat", minutes: [240], unbroken: true },
      ]),
    );
    expect(rowsOf(result.plan)).toEqual(["A 10 Saw 2027-03-01T08:00", "A 20 Oven 2027-03-03T08:00"]);
    expect(planner.summary(result.plan).tables[0].rows[0].Finish).toEqual({
      value: "2027-03-03T12:00",
      warning: "1 day 12 h late",
    });
    expect([result.reason, gapOf(result).words]).toEqual(["optimal", "proven best"]);
  });

  it("changes over by the most exact row, and keeps clear of a stop", async () => {
    const changeovers = [{ minutes: 30 }, { machine: "Saw", from: "red", to: "Blue", minutes: 10 }];
    const stops = [{ machines: ["Saw"], from: "2027-03-01 09:30", to: "2027-03-01 09:45", avoid: true }];
    const { plan } = await solved(shop([saw("A", 1, 60), saw("B", 1, 60)], { changeovers, stops }));
    expect(rowsOf(plan)).toEqual(["A 1 Saw 2027-03-01T08:00", "B 1 Saw 2027-03-01T09:45"]);
    expect(planner.handouts(plan)[0].duties[1].cells).toMatchObject({
      End: "2027-03-01T10:45",
      "Changeover first": "10 min",
    });
  });

  it.each([
    [[saw("A", 1, 5, { after: "3" }), saw("A", 2, 5), saw("A", 3, 5)], /in a circle: A (\d) → A \d → A \d → A \1/],
    [
      [{ order: "A", step: 1, group: "Laser", minutes: [5] }],
      'No machine can do A 1: none is in the work centre "Laser"',
    ],
    [[saw("A", 1, 600, { unbroken: true })], "it takes 10 h, and Saw is open for 8 h at most"],
    [[saw("A", 1, 5, { after: "7" })], "A 1 comes after step 7"],
    [[saw("A", 1, 5, { minutes: [1, 2] })], "A 1 has 2 times for 1 machine"],
  ])("names a fault before solving: %#", (operations, message) => {
    expect(() => shop(operations)).toThrow(message);
  });

  it("keeps the past and most of the rest after a breakdown and a rush order", async () => {
    const published = (await solved(planner.generate(60, 1), 3000)).plan;
    const edit = (plan, name, input) => planner.edits.find((each) => each.name === name).apply(plan, input);
    let changed = planner.change(published, (copy) => Object.assign(copy, { now: "2027-03-02T08:00" }));
    changed = edit(changed, "breakdown", { thing: "Lathe 1", values: { hours: 2 } });
    changed = edit(changed, "rush-order", { values: { quantity: 5 } });
    const disruption = { from: assignmentsOf(example.model, published), weight: 30 };
    const { plan, score } = await solved(changed, 3000, { disruption });
    const past = (one) => rowsOf(one).filter((row) => row.slice(-16) < "2027-03-02T08:00");
    expect([score.feasible, past(plan)]).toEqual([true, past(published)]);
    const kept = rowsOf(plan).filter((row) => rowsOf(published).includes(row)).length - past(plan).length;
    expect(kept).toBeGreaterThan((60 - past(plan).length) / 3);
  });

  it("goes from its own workbook to a timeline in real dates", async () => {
    const source = await decodeAny("workshop.xlsx", readFileSync("public/data/workshop.xlsx"));
    const opened = await openFiles([source], undefined, undefined, { start: "2027-03-01 06:00" });
    const { plan, score } = await solved(opened.problem, 200);
    const [machines, orders] = picturesOf(planner, plan);
    expect([opened.example.id, score.feasible, plan.orders[0].extra.Customer]).toEqual([
      "job-shop",
      true,
      expect.stringMatching(/^Customer/),
    ]);
    expect([machines.rows.length, orders.rows.length, orders.links.length]).toEqual([
      9,
      22,
      plan.operations.length - 22,
    ]);
    const last = Math.max(...machines.bars.map(({ span }) => span[1]));
    expect(machines.bars[machines.criticalPath.at(-1)].span[1]).toBe(last);
    // The timeline's ends are worked out apart from the engine's.
    const origin = Date.parse("2027-03-01T06:00Z") / 60_000;
    expect(machines.bars.map(({ span }) => span[1] - origin)).toEqual(plan.operations.map(({ end }) => end));
  });
});

describe("opening hours", () => {
  it("are read as people write them", () => {
    expect(readWeek("mon 6am - 2:30pm, Tue 06.00–12.00 & 13-14")).toEqual([
      [360, 870],
      [1800, 2160],
      [2220, 2280],
    ]);
    expect(readWeek("Sun 22:00-06:00")).toEqual([
      [0, 360],
      [9960, 10_080],
    ]);
    for (const wrong of ["8-16", "Mon", "Mon 25-26", "Mo-Xy 8-9"]) expect(() => readWeek(wrong)).toThrow(/Write/);
  });
});

describe("a benchmark file", () => {
  const read = (name, text) => planner.readProblem([{ name, text }]);

  it("is solved and written with its own machine numbers", async () => {
    const problem = read("two.fjs", "2 2 1.5\n2 2 1 3 2 5 1 2 2\n1 1 1 4\n");
    const { plan, score } = await solved(problem);
    const text = planner.writePlan(plan);
    expect([`${score}`, text]).toEqual([
      "0hard/-7soft",
      expect.stringMatching(/^0 0 [12] 0\n0 1 2 [35]\n1 0 1 [03]\n$/),
    ]);
    expect(`${scorePlan(example.model, planner.readPlan(problem, { name: "", text })).score}`).toBe(`${score}`);
  });

  it.each([
    ["2 2\n0 1 2 3\n0 1\n", /line 2.*machine for operation 2 of job 1/is],
    ["2 2\n0 1 1\n0 1\n", /line 2.*duration of operation 2/is],
    ["2 2\n0 1 1 1\n", /ends before job 2/],
  ])("is refused where it is wrong: %#", (text, message) => {
    expect(() => read("shop.txt", text)).toThrow(message);
  });
});

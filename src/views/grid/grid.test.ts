import { expect, test } from "vitest";
import { type Placement, reviewPlan, scorePlan, soft, solve } from "../../engine/index.ts";
import { hosted } from "../../planner/define.ts";
import { date, definePlanner, grid, one, text, whole } from "../../planner/index.ts";
import type { Planner } from "../../planner/planner.ts";
import { remarksOn } from "../../planner/views/blame.ts";
import type { GridPicture } from "../../planner/views/grid.ts";
import { GridPlan, gridSheet } from "../../planner/views/grid-plan.ts";
import { picturesOf } from "../../planner/views/pictures.ts";
import conference from "../../test-support/conference.ts";
import { Blame } from "../blame.ts";
import { dropOn } from "./dropping.ts";

const talks = hosted(conference);
const { plan, snapshot } = await solve(talks.model, talks.generate(5, 1), { stop: { moves: 2000 } });

const gridOf = <Problem>(planner: Planner<Problem>, problem: Problem, views = planner.views) =>
  structuredClone(picturesOf({ ...planner, views }, problem)[0]) as GridPicture;
const after = (placements: readonly Placement[] = []) => reviewPlan(talks.model, plan).preview(placements);

test.each(["room", "speakers"] as const)(
  "by %s, a dropped talk lands where the preview says, and crowds out none",
  (rows) => {
    const picture = gridOf(talks, plan, [grid({ of: "talks", rows, columns: "slot" })]);
    const before = new GridPlan(picture, snapshot);
    for (const talk of plan.talks.keys()) {
      for (const row of picture.rows.lines.keys()) {
        for (const column of picture.columns.lines.keys()) {
          const drop = dropOn(before, talk, row, column);
          const moved = new GridPlan(picture, after(drop?.placements).snapshot);
          expect(moved.piles(drop?.spot?.row ?? -1).find((pile) => pile.column === column)?.things).toEqual([talk]);
          if (rows === "room") expect(drop?.spot?.row).toBe(row);
        }
      }
    }
  },
);

test("a clash marks its talks with the rule's sentence, until one of them moves", () => {
  const values = ["talks.room", "talks.slot"].map((variable) => ({
    variable,
    entity: 4,
    value: snapshot.values[variable][0],
  }));
  const clash = after(values);
  const review = reviewPlan(talks.model, clash.plan);
  const remarks = remarksOn(review.explain(), [], (list) => review.names(list).length, clash.snapshot);
  const moved = [{ list: "talks", index: 4 }];
  expect(new Blame(remarks, clash.snapshot).mark(moved)).toBe("breach");
  expect(new Blame(remarks, clash.snapshot).lines(moved)[0]).toMatch(/^✕ .*Opening/);
  expect(new Blame(remarks, snapshot).mark(moved)).toBeUndefined();
});

test("soft costs are marked while they single things out, and broken hard rules always", () => {
  const rule = (hard: boolean, ...indexes: number[]) => ({
    hard,
    level: Number(!hard),
    matches: indexes.map((index) => ({ penalty: 1, sentence: "Costs.", things: [{ list: "talks", index }] })),
  });
  const marks = (...rules: ReturnType<typeof rule>[]) => {
    const blame = new Blame(remarksOn({ rules }, [], () => 20, snapshot));
    const talk = (index: number) => [{ list: "talks", index }];
    return [blame.mark(talk(0)), blame.mark(talk(1)), blame.lines(talk(1))];
  };
  const few = [rule(true, 0), rule(false, 1, 2, 3, 4, 5, 6)];
  expect(marks(...few)).toEqual(["breach", "flaw", ["△ Costs."]]);
  expect(marks(...few, rule(false, 7, 8, 9, 10, 11, 12))).toEqual(["breach", undefined, ["△ Costs."]]);
});

const rota = hosted(
  definePlanner({
    title: "Rota",
    settings: { now: date().optional() },
    tables: {
      shifts: { code: text().key(), hours: whole() },
      duties: { person: text().key(), day: date().key(), shift: one("shifts").planned() },
    },
    model(model, { shifts }) {
      const duties = model.entities("duties", { shift: { values: shifts, optional: true } });
      model.rule("work", "Every shift costs.", model.each(duties).penalize(soft()));
    },
    views: [
      grid({
        of: "duties",
        rows: "person",
        columns: "day",
        total: { of: "shift.hours", unit: "h" },
        cover: { by: "shift", needs: ({ hours }) => ({ least: hours > 8 ? 0 : 1 }) },
      }),
    ],
    sample: {
      now: "2027-03-06",
      shifts: [
        { code: "E", hours: 8 },
        { code: "N", hours: 10 },
      ],
      duties: [
        { person: "A", day: "2027-03-06", shift: "N" },
        { person: "A", day: "2027-03-05", shift: "E" },
        { person: "B", day: "2027-03-05" },
        { person: "B", day: "2027-03-06", shift: "E" },
      ],
    },
  }),
);

test("a rota has its days in order, totals, cover and a now, and its cells trade shifts", () => {
  const problem = rota.generate(4, 1);
  const [picture, { snapshot }] = [gridOf(rota, problem), scorePlan(rota.model, problem)];
  expect(gridSheet(picture, snapshot).map((row) => row.map(({ text }) => text))).toEqual([
    ["Person", "Fri 5 Mar", "Sat 6 Mar", "Total (h)"],
    ["A", "E", "N", "18"],
    ["B", "", "E", "8"],
    ["Cover"],
    ["E", "1", "1"],
    ["N", "0", "1"],
  ]);
  expect(picture).toMatchObject({ dated: false, columns: { now: 1, lines: [{ shaded: false }, { shaded: true }] } });
  expect(picture.columns.lines[0].group?.label).toBe("5–6 Mar");
  expect(dropOn(new GridPlan(picture, snapshot), 1, 1, 0)?.placements).toEqual([
    { variable: "duties.shift", entity: 2, value: 0 },
    { variable: "duties.shift", entity: 1, value: -1 },
  ]);
  expect(gridOf(rota, problem, [])).toMatchObject({ kind: "grid", isFixed: true });
});

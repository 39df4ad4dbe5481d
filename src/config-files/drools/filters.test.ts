import { expect, test } from "vitest";
import { solve } from "../../engine/index.ts";
import { findExample } from "../../examples/registry.ts";
import { source } from "../../test-support/reading.ts";
import { readSettings } from "../read.ts";

/** Runs tabu steps that each try every swap once. */
async function swapping(example, start, steps, filter) {
  const text = `<solver><localSearch>
    <termination><maximumStepCount>${steps}</maximumStepCount></termination>
    <swapMoveSelector>
      <selectionOrder>ORIGINAL</selectionOrder>${filter ? `<filterClass>a.${filter}</filterClass>` : ""}
    </swapMoveSelector>
    <acceptor><planningEntityTabuSize>2</planningEntityTabuSize></acceptor>
  </localSearch></solver>`;
  return solve(example.model, start, readSettings(source(text), example, start).config);
}

const pairsOf = (items, test) => items.flatMap((a, at) => items.slice(0, at).filter((b) => test(a, b))).length;

test("DifferentCourseSwapMoveFilter leaves the swaps between two courses", async () => {
  const example = await findExample("course-timetabling").load();
  const { plan } = await solve(example.model, example.generate(30, 1), { stop: { moves: 0 } });
  const { moves } = await swapping(example, plan, 1, "DifferentCourseSwapMoveFilter");
  const doable = (a, b) =>
    [a, b].every(({ course }) => course.available[a.period.index] && course.available[b.period.index]);
  expect(moves).toBe(pairsOf(plan.lectures, (a, b) => doable(a, b) && a.course !== b.course));
  expect((await swapping(example, plan, 1)).moves).toBeGreaterThan(moves);
});

test("DifferentGenderSwapMoveFilter leaves the swaps within a gender", async () => {
  const example = await findExample("dinner-party").load();
  const party = example.generate(24, 1);
  const byGender = [...party.guests].sort((a, b) => a.gender.localeCompare(b.gender));
  const start = example.readPlan(
    party,
    source(
      [0, 12]
        .map((at) =>
          byGender
            .slice(at, at + 12)
            .map(({ number }) => number)
            .join(" "),
        )
        .join("\n"),
    ),
  );
  const { moves } = await swapping(example, start, 1, "DifferentGenderSwapMoveFilter");
  expect(moves).toBe(pairsOf(party.guests, (a, b) => a.gender === b.gender));
});

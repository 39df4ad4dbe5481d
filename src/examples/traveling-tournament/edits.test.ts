import { expect, test } from "vitest";
import { assignmentsOf, reviewPlan, solve } from "../../engine/index.ts";
import { candidates, edits } from "./edits.ts";
import { firstFlaw } from "./fixtures.ts";
import { generate } from "./generate.ts";
import { model } from "./model.ts";

const apply = (name, plan, input = {}) => edits.find((edit) => edit.name === name).apply(plan, input);
const { plan } = await solve(model, generate(8, 1), { stop: { moves: 20_000 } });

test("every candidate changes the slot, and keeps a double round robin", () => {
  const review = reviewPlan(model, plan);
  for (const index of [0, 17, 111]) {
    const offered = candidates(plan, { list: "slots", index });
    expect(offered.length).toBeGreaterThan(plan.rounds);
    for (const placements of offered) {
      expect(placements[0].entity).toBe(index);
      expect(firstFlaw(review.preview(placements).snapshot.values["slots.fixture"], 8)).toBeUndefined();
    }
  }
});

test("a team plays away while its venue is unavailable", async () => {
  const home = plan.slots.findIndex(({ fixture }) => fixture.home);
  const closed = apply("venue-unavailable", plan, { thing: reviewPlan(model, plan).names("slots")[home] });
  const mended = await solve(model, closed, { stop: { feasible: true, moves: 200_000 } });
  expect([mended.score.feasible, mended.plan.slots[home].fixture.away]).toEqual([true, true]);
});

test("when teams join, the schedule is completed around the pinned matches", async () => {
  const pins = plan.teams.map(({ name }) => ({ list: "slots", name: `${name}, round 1` }));
  const grown = await solve(model, apply("teams-join", plan), { stop: { moves: 100 } }, { pins });
  expect(firstFlaw(grown.snapshot.values["slots.fixture"], 10)).toBeUndefined();
  const held = (league) => pins.map(({ name }) => assignmentsOf(model, league)["slots.fixture"][name]);
  expect(held(grown.plan)).toEqual(held(plan));
});

test("a large league that two teams join is soon feasible again", async () => {
  const before = await solve(model, generate(16, 1), { stop: { moves: 500 } });
  const grown = await solve(model, apply("teams-join", before.plan), { stop: { feasible: true, moves: 5000 } });
  expect(grown.score.feasible).toBe(true);
});

import { expect, test } from "vitest";
import { defineModel, hard, soft, solve } from "../index.ts";

const [small, middle, large] = [
  { room: [4, 4], rent: 0 },
  { room: [5, 5], rent: 0 },
  { room: [9, 9], rent: 1 },
];
const bins = [small, middle, large];

/** The crate pays rent in the large bin. It fits the middle one only when both parcels have left that. */
const packing = (pinned) => ({
  items: [
    { size: [5, 1], value: 100, bin: large },
    { size: [2, 3], value: 1, bin: middle, pinned },
    { size: [2, 2], value: 2, bin: middle },
  ],
});

const model = defineModel((model) => {
  const entities = model.entities(
    "items",
    { bin: { values: bins, home: () => small } },
    { pinned: ({ pinned }) => pinned, difficulty: ({ size }) => size[0] },
  );
  const items = model.each(entities);
  const loads = items.groupBy("bin").sumEach("load", "size", 2);
  model.rule("room", loads.filter(({ bin, load }) => bin.room.some((room, at) => load[at] > room)).penalize(hard()));
  model.rule(
    "rent",
    items.penalize(soft(), ({ bin, value }) => bin.rent * value),
  );
});

const climb = (problem, options = {}) =>
  solve(model, problem, {
    mode: "full-assert",
    phases: [{ type: "localSearch", acceptors: [{ type: "hillClimbing" }], moves: { type: "ejection", ...options } }],
    stop: { moves: 300 },
  });

test("an entity evicts others to their best values", async () => {
  const { plan } = await climb(packing(false));
  expect(plan.items.map(({ bin }) => bin)).toEqual([middle, large, small]);
});

test("a pinned entity is never evicted", async () => {
  const { plan, score } = await climb(packing(true));
  expect(plan.items[1].bin).toBe(middle);
  expect(String(score)).toBe("0hard/-100soft");
});

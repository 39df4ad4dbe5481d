import { expect, test } from "vitest";
import { scorePlan } from "../../engine/index.ts";
import { generate, plant } from "./generate.ts";
import { listing } from "./listing.ts";
import { model } from "./model.ts";

const sizes = [listing.sizes.least, 11, 47, ...listing.datasets.map(({ size }) => size)];

test.each(sizes)("the plan planted in a cloud of size %i is feasible", (size) => {
  for (const seed of [1, 2, 3]) expect(String(scorePlan(model, plant(size, seed)).score)).toMatch(/^0hard/);
});

test("another seed gives another cloud", () => {
  expect({ ...generate(60, 1), name: "" }).not.toEqual({ ...generate(60, 2), name: "" });
});

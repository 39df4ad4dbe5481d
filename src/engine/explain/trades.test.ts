import { expect, test } from "vitest";
import { comparePlans, defineModel, soft } from "../index.ts";

const [early, late] = [{ name: "Early" }, { name: "Late" }];
const modelWith = (options = {}) =>
  defineModel((model) => {
    const values = { nurse: { values: ["Ann", "Bo", "Cy", "Di"] }, ward: { values: [1, 2] } };
    model.rule("none", model.each(model.entities("places", values, options)).penalize(soft(0)));
  });
const place = (shift, nurse, ward = 1, more = {}) => ({ shift, nurse, ward, ...more });
const moves = (before, after, model = modelWith()) =>
  comparePlans(model, { places: before }, { places: after }).moved.map(({ from, to }) => `${from} to ${to}`);

test("equal places that trade are no change, and other places are", () => {
  const before = [place(early, "Ann"), place(early, "Bo"), place(late, "Cy")];
  expect(moves(before, [place(early, "Bo"), place(early, "Ann"), place(late, "Cy")])).toEqual([]);
  expect(moves(before, [place(early, "Bo"), place(early, "Di"), place(late, "Cy")])).toEqual(["Ann to Di"]);
  expect(moves(before, [place(early, "Bo", 2), place(early, "Ann"), place(late, "Cy")])).toEqual(["1 to 2"]);
  expect(moves(before, [place(early, "Cy"), place(early, "Bo"), place(late, "Ann")])).toHaveLength(2);
});

test("of a place less, only the nurse who lost hers is told", () => {
  const before = [place(early, "Ann"), place(early, "Bo")];
  expect(moves(before, [place(early, "Bo")])).toEqual(["Ann to undefined", "1 to undefined"]);
});

test("things with names or numbers of their own differ, unless the model calls them alike", () => {
  const numbered = (...nurses) => nurses.map((nurse, id) => place(early, nurse, 1, { id }));
  expect(moves(numbered("Ann", "Bo"), numbered("Bo", "Ann"))).toHaveLength(2);
  expect(moves(numbered("Ann", "Bo"), numbered("Bo", "Ann"), modelWith({ alike: ({ shift }) => shift }))).toEqual([]);
});

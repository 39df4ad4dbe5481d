import { expect, test } from "vitest";
import { board, depot, depotModel, queens } from "../../test-support/toy-models.ts";
import { defineModel, hard, scorePlan, soft, solve } from "../index.ts";

const problem = { items: Array.from({ length: 20 }, (_, id) => ({ id })) };

/** Nine rules and a derived variable, of which one throws once, on its nth call. */
const failing = (culprit, nth) => {
  let calls = 0;
  const counting = (name) => (item) => {
    if (name === culprit && ++calls === nth) throw new RangeError("out of tea");
    // A function of the variable alone would be called once for each value, before the search.
    return name === "gap" ? Math.abs(item.size - item.id) + 1 : item.gap;
  };
  return defineModel((model) => {
    const entities = model.entities("items", { size: { values: { from: 0, to: 30 } } });
    const items = model.derived(entities, "gap", ["size"], counting("gap"));
    model.rule(
      "rule 0",
      model
        .each(items)
        .filter((item) => counting("rule 0")(item) > 25)
        .penalize(hard()),
    );
    for (let at = 1; at < 9; at++) model.rule(`rule ${at}`, model.each(items).penalize(soft(), counting(`rule ${at}`)));
  });
};

test.each(["rule 0", "rule 1", "rule 4", "rule 8", "gap"])(
  "a throw in %s is named, and the best plan is kept",
  async (name) => {
    const model = failing(name, 2000);
    const bests = [];
    const onEvent = (event) => event.type === "best" && bests.push(event);
    const error = await solve(model, problem, { stop: { moves: 100_000 } }, { onEvent }).catch((thrown) => thrown);
    const part = name === "gap" ? "The derived variable items.gap" : `The rule "${name}"`;
    expect(error).toMatchObject({ name: "ModelError", message: `${part} threw RangeError: out of tea` });
    expect(error.cause).toBeInstanceOf(RangeError);
    expect(error.best.score.unassigned).toBe(0);
    expect(scorePlan(model, error.best.plan).score).toEqual(error.best.score);
    expect(bests.at(-1).score).toEqual(error.best.score);
  },
);

test("a throw while a rule is built is named too", () => {
  const model = defineModel((model, { facts }) => {
    model.entities("items", { size: { values: [1] } });
    model.rule(
      "facts",
      model.each(facts).penalize(soft(), (fact) => fact.missing.deep),
    );
  });
  expect(() => scorePlan(model, { ...problem, facts: [{}] })).toThrow('The rule "facts" threw TypeError');
});

test("one model and one configuration carry nothing over from problem to problem", async () => {
  const model = depotModel(false);
  const config = Object.freeze({ stop: { moves: 1000 } });
  const first = await solve(model, depot(1, 9, 9), config);
  await Promise.all([solve(model, depot(2, 30, 4), config), solve(queens, board(6), config)]);
  expect((await solve(model, depot(1, 9, 9), config)).snapshot).toEqual(first.snapshot);
});

import { expect, test } from "vitest";
import { defineModel, soft, solve } from "../../index.ts";

const entities = { filters: ["raised"] };
const change = { type: "change", entities };
const search = (moves) => ({ type: "localSearch", moves });

test.each([
  ["a change", { phases: [search(change)] }],
  ["a swap's second entity", { phases: [search({ type: "swap", secondEntities: entities })] }],
  ["a union", { phases: [search({ type: "union", moves: [{ type: "swap" }, change] })] }],
  ["a kick", { phases: [{ type: "iteratedLocalSearch", kick: change, descentMoves: 5 }] }],
  ["a sorter", { phases: [search({ ...change, entities: { cache: "step", order: "sorted", sorter: "level" } })] }],
  ["a construction", { phases: [{ type: "construction" }, { type: "construction", redo: "raised" }] }],
  ["the model's moves", { defaults: { moves: change } }],
  ["the model's search", { defaults: { search: [search(change)] } }],
])("beside a calculator, %s is handed entities with their present values", async (_, { phases, defaults = {} }) => {
  const isCurrent = new Set();
  const model = defineModel((model) => {
    const dials = model.entities("dials", { level: { values: [0, 1, 2] } });
    const { values } = dials.variables.level;
    const look = (dial) => isCurrent.add(dial.level === values[dial.at]).size;
    model.filter("raised", dials, (dial) => look(dial) > 0);
    model.rank("level", dials, look);
    model.rule("always", soft());
    model.incremental((ledger) => {
      const account = ledger.account("always");
      return { reset: () => account.post(1) };
    });
    model.defaults(defaults);
  });
  await solve(
    model,
    { dials: [0, 1, 2].map((at) => ({ at, level: at || undefined })) },
    { phases, stop: { moves: 50 } },
  );
  expect([...isCurrent]).toEqual([true]);
});

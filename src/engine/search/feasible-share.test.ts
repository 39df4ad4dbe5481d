import { expect, test } from "vitest";
import { defineModel, hard, soft, solve } from "../index.ts";

/** The share of a run that is spent at feasible plans, when the only hard rule is tempting to break. */
async function timeFeasible(feasibleShare) {
  let [feasible, all] = [0, 0];
  const model = defineModel((model) => {
    const switches = model.entities("switches", { on: { values: [0, 1] } });
    const { on } = switches.variables;
    model.rule("off", model.each(switches).penalize(hard(), "on"));
    model.rule(
      "dark",
      model.each(switches).penalize(soft(10), (one) => 2 - one.on),
    );
    model.move("flip", (move) => () => {
      if (move.progress > 0.3) [feasible, all] = [feasible + 1 - on.values[0], all + 1];
      move.set(on, 0, 1 - on.values[0]);
      return true;
    });
  });
  const temperatures = { startTemperature: 2, endTemperature: 2 };
  const prices = { hardPrice: 10, priceGrowth: 0, priceDecay: 1, priceInterval: 640, patience: 1, feasibleShare };
  const acceptors = [{ type: "annealing", ...temperatures, ...prices }];
  const phases = [{ type: "localSearch", moves: { type: "custom", name: "flip" }, acceptors }];
  await solve(model, { switches: [{ on: 0 }] }, { phases, stop: { moves: 200_000 } });
  return feasible / all;
}

test.each([0.15, 0.85])("the price of hard rules is steered to a feasible share of %f", async (share) => {
  expect(await timeFeasible(share)).toBeCloseTo(share, 1);
});

import { defineModel, hard, soft } from "../../engine/index.ts";
import { between, type Generate, times, total, untuned } from "./problem.ts";

interface Portfolio {
  budget: number;
  projects: { cost: number; gain: number; funded?: boolean }[];
}

const model = defineModel<Portfolio>((model, { budget }) => {
  const funded = model
    .each(model.entities("projects", { funded: { values: [true, false] } }))
    .filter(({ funded }) => funded);
  model.rule(
    "budget",
    funded
      .groupBy()
      .sum("cost", "cost")
      .penalize(hard(), ({ cost }) => Math.max(0, cost - budget)),
  );
  model.rule("gain", funded.reward(soft(), "gain"));
});

/** A knapsack whose gains follow its costs closely. Dynamic programming gives the optimum. */
export const choosing: Generate = (random, size) => {
  const projects = times(500 * size, () => between(random, 20, 200)).map((cost) => ({
    cost,
    gain: cost + between(random, 0, 30),
  }));
  const budget = Math.floor(total(projects.map(({ cost }) => cost)) / 4);
  const most = new Int32Array(budget + 1);
  for (const { cost, gain } of projects) {
    for (let spent = budget; spent >= cost; spent--) most[spent] = Math.max(most[spent], most[spent - cost] + gain);
  }
  return untuned(model, { budget, projects }, most[budget]);
};

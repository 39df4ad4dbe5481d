import { defineModel } from "../../engine/index.ts";
import { LIMITS } from "../../formats/limits.ts";
import { createCalculator } from "./calculator.ts";
import { exchange, goHome, largestFirst, oneForTwo, shift, sizeOf } from "./moves.ts";
import type { Cluster } from "./problem.ts";
import { addRules } from "./rules.ts";
import { neighborhoodsOf } from "./services.ts";

export const model = defineModel<Cluster>((model, cluster) => {
  const { machines, services } = cluster;
  const processes = model.entities(
    "processes",
    { machine: { values: machines, home: ({ initial }) => initial } },
    { difficulty: (process) => sizeOf(cluster, process) },
  );
  const { machine } = processes.variables;
  addRules(model, cluster, processes);
  if (services.length * neighborhoodsOf(machines).length <= LIMITS.cells) {
    model.incremental((ledger) => createCalculator(ledger, cluster, machine));
  }

  const sizes = Float64Array.from(cluster.processes, (process) => sizeOf(cluster, process));
  model.move("shift", (move) => shift(move, machine, largestFirst(sizes)));
  model.move("exchange", (move) => exchange(move, machine, largestFirst(sizes)));
  model.move("oneForTwo", (move) => oneForTwo(move, machine, largestFirst(sizes)));
  model.move("goHome", (move) => goHome(move, machine, cluster));

  const startTemperature = Math.max(1, (0.3 * sizes.reduce((sum, size) => sum + size, 0)) / sizes.length);
  // No gain may pay for a broken hard rule: once machines overflow, the search does not find its way back. A power
  // of two keeps the loss exact while an ejection passes through such a plan.
  const largest = sizes.reduce((most, size) => Math.max(most, size), 1);
  let hardPrice = 2 ** 20;
  while (hardPrice < 4 * largest + 20 * startTemperature) hardPrice *= 2;
  model.defaults({
    moves: {
      type: "union",
      moves: [
        { type: "custom", name: "shift", weight: 25 },
        { type: "custom", name: "exchange", weight: 55 },
        { type: "custom", name: "oneForTwo", weight: 10 },
        { type: "custom", name: "goHome", weight: 15 },
        { type: "ejection", weight: 4, until: 0.7, sample: 12, maximumSize: 8 },
      ],
    },
    annealing: { startTemperature, endTemperature: 1, linger: 1, hardPrice },
  });
});

import { defineModel } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { withEntityRule } from "../shared/entity-rule.ts";
import { createCalculator } from "./calculator.ts";
import type { Cloud, Resources } from "./problem.ts";
import { addRules, addServiceRules, addUnassignedRule } from "./rules.ts";
import { withServices } from "./services.ts";
import { addShortfalls } from "./shortfalls.ts";
import { simpleScore } from "./simple.ts";

const size = ({ cpu, memory, network }: Resources): number => cpu * memory * network;

export const model = defineModel<Cloud>((model, cloud) => {
  const { computers, allowUnassigned = false } = cloud;
  const processes = model.entities(
    "processes",
    { computer: { values: computers, strength: size, optional: allowUnassigned } },
    { difficulty: size },
  );

  // Overload costs a little less than the same capacity does on an average computer, so that poor computers empty.
  const total = (part: keyof Resources | "cost"): number =>
    computers.reduce((sum, computer) => sum + computer[part], 0) || 1;
  const price = (resource: keyof Resources): number => (0.8 * total("cost")) / total(resource);
  addRules(model, processes, { cpu: price("cpu"), memory: price("memory"), network: price("network") });
  if (!allowUnassigned) addShortfalls(model, cloud);
  model.simple(simpleScore);
  model.incremental((ledger) => {
    const { computer } = processes.variables;
    const plain = createCalculator(ledger, cloud, computer);
    const calculator = cloud.services ? withServices(plain, ledger, cloud, computer) : plain;
    if (!allowUnassigned) return calculator;
    return withEntityRule(calculator, ledger.account("unassigned"), computer, (_, host) => (host < 0 ? 1 : 0));
  });
  // A further process never frees any capacity, or any computer.
  boundByGrowing(model, ["cpu-capacity", "memory-capacity", "network-capacity"], ["computer-cost"], allowUnassigned);

  const meanCost = total("cost") / Math.max(1, computers.length);
  if (cloud.services) addServiceRules(model, processes, meanCost);
  if (allowUnassigned) {
    model.score("hardMediumSoft");
    // Dropping a process must never pay for itself by freeing a computer.
    addUnassignedRule(model, processes, 1.5 * computers.reduce((most, { cost }) => Math.max(most, cost), 1));
  }
  model.defaults({
    moves: {
      type: "union",
      moves: [
        { type: "swap", weight: 60, inConflict: 0.7 },
        { type: "change", weight: 30, inConflict: 0.7 },
        { type: "pillarSwap", weight: 5 },
        { type: "ruinAndRecreate", weight: 0.5 },
      ],
    },
    annealing: {
      startTemperature: meanCost / 20,
      endTemperature: meanCost / 100,
      // A larger cloud gains more from cooling slowly than from a choice of plans.
      population: cloud.processes.length <= 1500 ? 8 : 1,
      patience: 0.5,
      priceDecay: 0.1,
    },
  });
});

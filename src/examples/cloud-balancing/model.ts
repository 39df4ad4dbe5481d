import { defineModel } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { withEntityRule } from "../shared/entity-rule.ts";
import { createCalculator } from "./fast-paths/calculator.ts";
import { withServices } from "./fast-paths/services.ts";
import { simpleScore } from "./fast-paths/simple.ts";
import type { Cloud, Resources } from "./problem.ts";
import { addRules, addServiceRules, addUnassignedRule } from "./rules.ts";
import { addShortfalls } from "./shortfalls.ts";

const size = ({ cpu, memory, network }: Resources): number => cpu * memory * network;

export const model = defineModel<Cloud>((model, cloud) => {
  const { computers, allowUnassigned = false } = cloud;
  const processes = model.entities(
    "processes",
    { computer: { values: computers, strength: size, optional: allowUnassigned } },
    { difficulty: size },
  );

  addRules(model, processes);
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

  if (cloud.services) addServiceRules(model, processes);
  if (allowUnassigned) {
    model.score("hardMediumSoft");
    addUnassignedRule(model, processes);
  }
  // On a large cloud these few beat the engine's wider choice.
  model.defaults({
    moves: {
      type: "union",
      weighting: "adaptive",
      moves: [
        { type: "swap", inConflict: 0.7 },
        { type: "change", inConflict: 0.7 },
        { type: "pillarSwap" },
        { type: "ruinAndRecreate" },
      ],
    },
  });
});

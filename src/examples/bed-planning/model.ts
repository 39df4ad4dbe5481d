import { defineModel } from "../../engine/index.ts";
import { createCalculator } from "./calculator.ts";
import type { Bed, Hospital, Stay } from "./problem.ts";
import { addRules, ROOM_RULES } from "./rules.ts";

export const model = defineModel<Hospital>((model, hospital) => {
  const { beds, strict } = hospital;
  const distance = (stay: Stay, { room }: Bed): number =>
    ROOM_RULES.reduce(
      (sum, { weight, vital, perNight }) => sum + (strict && vital ? 10 : 1) * weight * perNight(stay, room),
      0,
    );
  const stays = model.entities(
    "stays",
    { bed: { values: beds, distance, span: ({ start, end }) => [start, end - 1] } },
    // In order of arrival, there is a free bed for everyone unless the hospital is overbooked.
    { difficulty: ({ start }) => -start },
  );
  addRules(model, hospital, stays);
  model.incremental((ledger) => createCalculator(ledger, hospital, stays.variables.bed));
  model.defaults({
    construction: { type: "construction", algorithm: "firstFitDecreasing" },
    moves: {
      type: "union",
      moves: [
        { type: "blockSwap", weight: 100, maximumSize: 1, nearby: beds.length },
        // Trading keeps a shared bed shared. Only this can part two patients that a given plan has put together.
        { type: "change", weight: 2, inConflict: 0.5 },
      ],
    },
    annealing: { startTemperature: 40, endTemperature: 2 },
  });
});

import { defineModel } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { admit } from "./fast-paths/admit.ts";
import { tradeNights } from "./fast-paths/trade-nights.ts";
import { bedName, patientName, roomName, stayName } from "./labels.ts";
import type { Hospital } from "./problem.ts";
import { addRules, ROOM_RULES } from "./rules.ts";
import { addShortfalls } from "./shortfalls.ts";

export const model = defineModel<Hospital>((model, hospital) => {
  const { allowUnassigned = false } = hospital;
  if (allowUnassigned) model.score("hardMediumSoft");
  const stays = model.entities(
    "stays",
    { bed: { values: hospital.beds, span: ({ start, end }) => [start, end - 1], optional: allowUnassigned } },
    // In order of arrival, there is a free bed for everyone unless the hospital is overbooked.
    { difficulty: ({ start }) => -start },
  );
  const { bed } = stays.variables;
  addRules(model, hospital, stays);
  if (!allowUnassigned) addShortfalls(model, hospital);
  model.label("beds", bedName);
  model.label("patients", patientName);
  model.label("rooms", roomName);
  model.label("stays", stayName);
  // A further stay never lowers a cost.
  const softRules = ROOM_RULES.filter(({ vital }) => !(hospital.strict && vital)).map(({ name }) => name);
  boundByGrowing(model, ["bed-conflict"], softRules, allowUnassigned);
  model.move("tradeNights", (move) => tradeNights(move, hospital, bed));
  if (allowUnassigned) model.move("admit", (move) => admit(move, hospital, bed));

  // Trades grow longer with the horizon, and so do their losses.
  const startTemperature = Math.min(100, Math.max(42, 3 * hospital.horizon));
  model.defaults({
    construction: { type: "construction", algorithm: "firstFitDecreasing" },
    moves: {
      type: "union",
      moves: [
        { type: "custom", name: "tradeNights", weight: 100 },
        // These are scored in full, so they answer to the rising price of a hard rule that stays broken.
        { type: "blockSwap", weight: hospital.strict ? 5 : 0, maximumSize: 1 },
        // Trading keeps a shared bed shared. Only this can part two patients who are in one.
        { type: "change", weight: hospital.strict ? 2 : 0.3, inConflict: 0.8 },
        ...(allowUnassigned ? [{ type: "custom", name: "admit", weight: 5 } as const] : []),
      ],
    },
    annealing: { startTemperature, endTemperature: startTemperature / 25 },
  });
});

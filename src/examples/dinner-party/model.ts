import { defineModel } from "../../engine/index.ts";
import { seatAlternately, swapWithinGender } from "./moves.ts";
import type { Party } from "./problem.ts";
import { addRules } from "./rules.ts";

export const model = defineModel<Party>((model, party) => {
  const seats = model.entities("seats", { guest: { values: party.guests } });
  const { guest } = seats.variables;
  addRules(model, seats);
  model.phase("seatAlternately", (move) => seatAlternately(move, party, guest));
  model.move("swapWithinGender", (move) => swapWithinGender(move, party, guest));
  model.filter(
    "sameGender",
    "moves",
    ({ size, values }) => size < 2 || party.guests[values[0]]?.gender === party.guests[values[1]]?.gender,
  );
  model.defaults({
    construction: { type: "custom", name: "seatAlternately" },
    moves: {
      type: "union",
      moves: [
        { type: "custom", name: "swapWithinGender", weight: 9 },
        // For a given seating, or a guest list, in which genders do not alternate.
        { type: "swap", weight: 1, inConflict: 0.5 },
      ],
    },
    annealing: { startTemperature: 0.2, endTemperature: 0.1 },
  });
});

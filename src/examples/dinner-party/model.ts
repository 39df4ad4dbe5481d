import { defineModel } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { fetchProfession, seatAlternately, swapWithinGender } from "./fast-paths/moves.ts";
import { guestName, seatName } from "./labels.ts";
import type { Party } from "./problem.ts";
import { addRules } from "./rules.ts";
import { addShortfalls } from "./shortfalls.ts";

export const model = defineModel<Party>((model, party) => {
  const seats = model.entities("seats", { guest: { values: party.guests } });
  const { guest } = seats.variables;
  addRules(model, seats, party);
  addShortfalls(model, party);
  model.label("guests", guestName);
  model.label("seats", (_, index) => seatName(party, index));
  model.phase("seatAlternately", (move) => seatAlternately(move, party, guest));
  model.move("swapWithinGender", (move) => swapWithinGender(move, party, guest));
  model.filter(
    "sameGender",
    "moves",
    ({ size, values }) => size < 2 || party.guests[values[0]]?.gender === party.guests[values[1]]?.gender,
  );
  model.move("fetchProfession", (move) => fetchProfession(move, party, guest));
  // A further guest never mends a pair of neighbours.
  boundByGrowing(model, ["one-seat-per-guest", "gender-alternation", "shared-hobby"]);
  model.defaults({
    construction: { type: "custom", name: "seatAlternately" },
    moves: {
      type: "union",
      weighting: "adaptive",
      moves: [
        { type: "custom", name: "swapWithinGender" },
        { type: "custom", name: "fetchProfession" },
        // For a given seating, or a guest list, in which genders do not alternate.
        { type: "swap", inConflict: 0.5 },
      ],
    },
    // A breach that is let in must be rare among all the guests, so a larger party needs it colder.
    annealing: { startTemperature: party.tables > 20 ? 0.09 : 0.15, endTemperature: 0.06, priceGrowth: 0 },
  });
});

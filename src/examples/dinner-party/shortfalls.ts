import type { ModelBuilder } from "../../engine/index.ts";
import { plural } from "../../formats/message-text.ts";
import { largest, tallied } from "../shared/sums.ts";
import { guestName, professionals } from "./labels.ts";
import { type Party, PROFESSIONS, sharedHobby, shortage } from "./problem.ts";

const SEATED_ONCE = "one-seat-per-guest";

export function addShortfalls(model: ModelBuilder<Party>, { guests, tables, seatsPerTable }: Party): void {
  model.shortfall(["gender-alternation", SEATED_ONCE], () => {
    if (seatsPerTable % 2 === 1) return `Women and men cannot alternate around ${plural(seatsPerTable, "seat")}.`;
    const women = guests.filter(({ gender }) => gender === "F").length;
    const men = guests.length - women;
    if (women === men) return undefined;
    return `To alternate there must be as many women as men, but there are ${plural(women, "woman", "women")} and ${plural(men, "man", "men")}.`;
  });
  model.shortfall(["shared-hobby", SEATED_ONCE], () => {
    const neighbours = Math.min(2, seatsPerTable - 1);
    const loner = guests.find((guest) => {
      let friends = 0;
      for (let at = 0; at < guests.length && friends < neighbours; at++) {
        if (guests[at] !== guest && sharedHobby(guest, guests[at])) friends++;
      }
      return friends < neighbours;
    });
    return loner && `${guestName(loner)} has ${plural(neighbours, "neighbour")}, but shares a hobby with fewer guests.`;
  });
  for (const profession of PROFESSIONS) {
    model.shortfall(["profession-mix", SEATED_ONCE], () => {
      const kinds = guests.flatMap((guest) => (guest.profession === profession ? guest.kind : []));
      const party = `The party has ${professionals(profession, kinds.length)}`;
      if (kinds.length < 2 * tables) return `${party}, and needs ${2 * tables}: two at each table.`;
      const others = kinds.length - largest(tallied(kinds), ([, count]) => count);
      // Where two of one kind will do, any two will.
      if (others >= tables || shortage(profession, 2, 1) === 0) return undefined;
      return `${party}, all but ${others} of one kind, and needs two kinds at each of ${plural(tables, "table")}.`;
    });
  }
}

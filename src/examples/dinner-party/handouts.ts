import type { Handout } from "../../planner/index.ts";
import { guestName } from "./labels.ts";
import type { Party } from "./problem.ts";

/** A card for each table. */
export const handouts = ({ tables, seats }: Party): Handout[] =>
  Array.from({ length: tables }, (_, table) => ({
    name: `Table ${table + 1}`,
    duties: seats
      .filter((seat) => seat.table === table)
      .flatMap(({ guest }, at) => {
        if (!guest) return [];
        const cells = { Seat: at + 1, Guest: guestName(guest), Hobbies: guest.hobbies.join(", ") };
        return { id: String(guest.number), title: guestName(guest), place: `seat ${at + 1}`, cells };
      }),
  }));

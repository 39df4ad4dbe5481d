import type { Snapshot } from "../../../engine/index.ts";
import { assign, trade } from "../../../views/drag/moves.ts";
import { firstSpot, type Spot } from "../../../views/drag/surface.ts";
import type { ListSpots } from "../../../views/list-surface.ts";
import { type TipLines, tipText } from "../../../views/Tooltip.tsx";
import { guestName, seatName } from "../labels.ts";
import type { Guest, Party } from "../problem.ts";

export const GUEST = "seats.guest";

/** The seats, `across` to a row. Left and right go round a table and on to the next, up and down from table to table. */
export function seatSpots(
  party: Party,
  snapshot: Snapshot,
  across: number,
  describe: (guest: Guest) => TipLines,
): ListSpots {
  const { seats, guests, seatsPerTable } = party;
  const guestOf = snapshot.values[GUEST];
  const seatOf = ({ row, column }: Spot): number => row * across + column;
  const spotOf = (seat: number): Spot | undefined =>
    seat in seats ? { row: Math.floor(seat / across), column: seat % across } : undefined;
  return {
    contents(spot) {
      const index = seatOf(spot);
      if (!(index in seats)) return undefined;
      const guest = guests[guestOf[index]];
      const words = tipText([...(guest ? describe(guest) : ["Nobody"]), seatName(party, index)]);
      return { things: [{ list: "seats", index }], words };
    },
    find: (things) =>
      firstSpot(things, ({ list, index }) =>
        spotOf(list === "seats" ? index : list === "guests" ? guestOf.indexOf(index) : -1),
      ),
    step: (spot, [right, down]) => spotOf(seatOf(spot) + right + down * seatsPerTable),
    drop({ list, index }, spot) {
      const seat = seatOf(spot);
      const other = guests[guestOf[seat]];
      return {
        words: `To ${seatName(party, seat)}${other ? `, trading places with ${guestName(other)}` : ""}`,
        placements:
          list === "seats"
            ? trade(snapshot, seat, { [GUEST]: guestOf[index] }, [index])
            : assign(snapshot, seat, { [GUEST]: index }),
      };
    },
  };
}

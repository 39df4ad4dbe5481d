import type { Draw, Move, Variable } from "../../engine/index.ts";
import type { Party } from "./problem.ts";

/** Gives the empty seats to the guests who have none, women and men in turn for as long as both last. */
export function seatAlternately(move: Move, { guests, seatsPerTable }: Party, guest: Variable): undefined {
  const seated = new Set(guest.values);
  const standing = (gender: string): number[] =>
    move.random.shuffle(guests.flatMap((one, at) => (one.gender === gender && !seated.has(at) ? at : [])));
  const queues = [standing("F"), standing("M")];
  for (let seat = 0; seat < guest.values.length; seat++) {
    const turn = (seat % seatsPerTable) % 2;
    if (guest.values[seat] < 0) move.set(guest, seat, queues[turn].pop() ?? queues[1 - turn].pop() ?? -1);
  }
}

/** Swaps two guests of one gender, which leaves the genders alternating wherever they do. */
export function swapWithinGender(move: Move, { guests }: Party, guest: Variable): Draw {
  const { random } = move;
  const { values } = guest;
  const seatsOf = move.holders(guest);
  const ofGender = (gender: string): number[] => guests.flatMap((one, at) => (one.gender === gender ? at : []));
  const peers = { F: ofGender("F"), M: ofGender("M") };
  return () => {
    const troubled = random.below(2) === 0 ? move.conflicted(guest) : -1;
    const seat = troubled >= 0 ? troubled : random.below(values.length);
    if (values[seat] < 0) return false;
    const other = random.pick(peers[guests[values[seat]].gender]);
    if (seatsOf.count(other) > 0) move.set(guest, seatsOf.at(other, 0), values[seat]);
    move.set(guest, seat, other);
    return true;
  };
}

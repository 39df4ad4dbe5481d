import type { Draw, Move, Variable } from "../../../engine/index.ts";
import { type Party, PROFESSIONS, shortage } from "../problem.ts";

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
export function swapWithinGender(move: Move, party: Party, guest: Variable): Draw {
  const { random } = move;
  const { values } = guest;
  const swapIn = swapper(move, party, guest);
  return () => {
    const troubled = random.below(2) === 0 ? move.conflicted(guest) : -1;
    const seat = troubled >= 0 ? troubled : random.below(values.length);
    if (values[seat] < 0) return false;
    // A colleague can mend the neighbours without upsetting two tables' professions.
    const own = PROFESSIONS.indexOf(party.guests[values[seat]].profession);
    return swapIn(seat, random.below(2) === 0 ? own : random.below(PROFESSIONS.length));
  };
}

/** Goes round the tables, and brings one a guest of a profession that it lacks. Genders still alternate. */
export function fetchProfession(move: Move, party: Party, guest: Variable): Draw {
  const { random } = move;
  const { guests, tables, seatsPerTable } = party;
  const swapIn = swapper(move, party, guest);
  const professionOf = guests.map(({ profession }) => PROFESSIONS.indexOf(profession));
  const [counts, kinds] = [0, 1].map(() => new Int32Array(PROFESSIONS.length));
  const firstKinds = PROFESSIONS.map(() => "");
  let table = 0;

  function lacking(): number {
    counts.fill(0);
    kinds.fill(0);
    for (let seat = table * seatsPerTable; seat < (table + 1) * seatsPerTable; seat++) {
      if (guest.values[seat] < 0) continue;
      const profession = professionOf[guest.values[seat]];
      const { kind } = guests[guest.values[seat]];
      if (counts[profession]++ === 0) firstKinds[profession] = kind;
      if (counts[profession] === 1 || kind !== firstKinds[profession]) kinds[profession]++;
    }
    const start = random.below(PROFESSIONS.length);
    for (let step = 0; step < PROFESSIONS.length; step++) {
      const at = (start + step) % PROFESSIONS.length;
      if (shortage(PROFESSIONS[at], counts[at], kinds[at]) > 0) return at;
    }
    return -1;
  }

  return () => {
    for (let looks = 0; looks < 8; looks++) {
      const profession = lacking();
      const seat = table * seatsPerTable + random.below(seatsPerTable);
      // A table that cannot be mended must not hold up the others.
      if (profession < 0 || random.below(32) === 0) table = (table + 1) % tables;
      if (profession >= 0) return guest.values[seat] >= 0 && swapIn(seat, profession);
    }
    return false;
  };
}

/** Returns a way to swap a seat's guest for a random one of the same gender and a given profession. */
function swapper(move: Move, { guests }: Party, guest: Variable): (seat: number, profession: number) => boolean {
  const { values } = guest;
  const seatsOf = move.holders(guest);
  const ofGender = (gender: string): number[][] =>
    PROFESSIONS.map((name) =>
      guests.flatMap((one, at) => (one.gender === gender && one.profession === name ? at : [])),
    );
  const pools = { F: ofGender("F"), M: ofGender("M") };
  return (seat, profession) => {
    const pool = pools[guests[values[seat]].gender][profession];
    if (pool.length === 0) return false;
    const other = move.random.pick(pool);
    if (seatsOf.count(other) > 0) move.set(guest, seatsOf.at(other, 0), values[seat]);
    move.set(guest, seat, other);
    return true;
  };
}

import { type Draw, KempeChain, type Move } from "../../engine/index.ts";
import { numbering, type Places } from "./numbering.ts";
import type { Timetable } from "./problem.ts";

const LONGEST_CHAIN = 10;

/** Tells whether a lecture's course has another lecture in a period. */
function repeating(timetable: Timetable, periods: Int32Array): (lecture: number, when: number) => boolean {
  const { courseOf, lecturesOf } = numbering(timetable);
  return (lecture, when) => {
    const siblings = lecturesOf[courseOf[lecture]];
    for (let at = 0; at < siblings.length; at++)
      if (periods[siblings[at]] === when && siblings[at] !== lecture) return true;
    return false;
  };
}

/** Sends a lecture to a period and a room, and whoever is there to where it came from. No room is ever double-booked. */
export function relocate(move: Move, timetable: Timetable, { period, room }: Places): Draw {
  const { random } = move;
  const { courseOf, lecturesOf } = numbering(timetable);
  const occupants = move.holders(period, room);
  const periods = period.values;
  const rooms = room.values;
  const repeats = repeating(timetable, periods);
  return () => {
    if (periods.length === 0) return false;
    const lecture = random.below(periods.length);
    const when = period.draw(lecture, random);
    if (repeats(lecture, when)) return false;
    // A room that the course already uses costs it no stability.
    const siblings = lecturesOf[courseOf[lecture]];
    const where = random.below(5) < 3 ? rooms[siblings[random.below(siblings.length)]] : random.below(room.size);
    const place = when * room.size + where;
    if (occupants.count(place) > 0) {
      const other = occupants.at(place, 0);
      if (other === lecture || repeats(other, periods[lecture])) return false;
      move.set(period, other, periods[lecture]);
      move.set(room, other, rooms[lecture]);
    }
    move.set(period, lecture, when);
    move.set(room, lecture, where);
    return true;
  };
}

/** Trades a Kempe chain between two periods. A lecture keeps its room if that is free, or else takes the best free one. */
export function chainWithRooms(move: Move, timetable: Timetable, { period, room }: Places): Draw {
  const { random } = move;
  const { courseOf, lecturesOf, students, seats } = numbering(timetable);
  const chain = new KempeChain(move, period);
  const occupants = move.holders(period, room);
  const { members } = chain;
  const periods = period.values;
  const rooms = room.values;
  /** What the chain adds to the occupants of each period and room. */
  const added = new Int32Array(period.size * room.size);
  const targets = new Int32Array(LONGEST_CHAIN);
  const chosen = new Int32Array(LONGEST_CHAIN);
  // Such a chain would only have two lectures of one course trade places.
  const repeats = repeating(timetable, periods);
  const isFree = (place: number): boolean => occupants.count(place) + added[place] === 0;

  function bestFreeRoom(lecture: number, when: number): number {
    const course = courseOf[lecture];
    const siblings = lecturesOf[course];
    let best = -1;
    let least = 0;
    for (let where = 0; where < room.size; where++) {
      if (!isFree(when * room.size + where)) continue;
      let familiar = false;
      for (let at = 0; at < siblings.length; at++) familiar ||= rooms[siblings[at]] === where;
      const cost = Math.max(0, students[course] - seats[where]) + (familiar ? 0 : 1);
      if (best >= 0 && (cost > least || (cost === least && seats[where] >= seats[best]))) continue;
      best = where;
      least = cost;
    }
    return best;
  }

  return () => {
    if (periods.length === 0) return false;
    const first = random.below(periods.length);
    const home = periods[first];
    const away = period.draw(first, random);
    if (repeats(first, away) || !chain.build(first, away, LONGEST_CHAIN)) return false;
    const { length } = chain;
    for (let at = 0; at < length; at++) {
      targets[at] = periods[members[at]] === home ? away : home;
      added[periods[members[at]] * room.size + rooms[members[at]]]--;
    }
    for (let at = 0; at < length; at++) {
      chosen[at] = isFree(targets[at] * room.size + rooms[members[at]]) ? rooms[members[at]] : -1;
      if (chosen[at] >= 0) added[targets[at] * room.size + chosen[at]]++;
    }
    let fits = true;
    for (let at = 0; at < length && fits; at++) {
      if (chosen[at] >= 0) continue;
      chosen[at] = bestFreeRoom(members[at], targets[at]);
      fits = chosen[at] >= 0;
      if (fits) added[targets[at] * room.size + chosen[at]]++;
    }
    for (let at = 0; at < length; at++) {
      added[periods[members[at]] * room.size + rooms[members[at]]] = 0;
      if (chosen[at] >= 0) added[targets[at] * room.size + chosen[at]] = 0;
      if (!fits) continue;
      move.set(period, members[at], targets[at]);
      move.set(room, members[at], chosen[at]);
    }
    return fits;
  };
}

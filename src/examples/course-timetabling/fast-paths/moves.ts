import { type Draw, KempeChain, type Move } from "../../../engine/index.ts";
import type { Places } from "../../shared/places.ts";
import type { PeriodClashes } from "./period-clashes.ts";

const LONGEST_CHAIN = 10;
// Most ideas fail at a glance, which costs far less than a move does. So a move looks at several for its lecture.
const IDEAS_TRIED = 10;

/**
 * Sends a lecture to a period and a room, and whoever is there to where it came from. No room is ever double-booked.
 * While the acceptable loss is below `bold`, lectures that are in no conflict do not try to enter one.
 */
export function relocate(move: Move, periodClashes: PeriodClashes, { period, room }: Places, bold: number): Draw {
  const { random } = move;
  const { courseOf, lecturesOf } = periodClashes.numbers;
  const occupants = move.holders(period, room);
  const periods = period.values;
  const rooms = room.values;
  return () => {
    if (periods.length === 0) return false;
    const lecture = random.below(periods.length);
    const course = courseOf[lecture];
    const home = periods[lecture];
    const wary = move.limit < bold && periodClashes.clashing(course, home) === 0;
    const siblings = lecturesOf[course];
    let clashed = false;
    for (let tries = 0; tries < IDEAS_TRIED; tries++) {
      const when = period.draw(lecture, random);
      const clashing = wary ? periodClashes.clashing(course, when) : 0;
      clashed ||= clashing > 0;
      if (clashing > 1 || periodClashes.repeats(course, home, when)) continue;
      // A room that the course already uses costs it no stability.
      const where = random.below(5) < 3 ? rooms[siblings[random.below(siblings.length)]] : random.below(room.size);
      const place = when * room.size + where;
      if (occupants.count(place) > 0) {
        const other = occupants.at(place, 0);
        const theirs = courseOf[other];
        if (other === lecture || periodClashes.repeats(theirs, when, home)) continue;
        // If they clash with nothing but each other, both meet as many rivals.
        if (wary && periodClashes.clashing(theirs, home) !== clashing && periodClashes.clashing(theirs, when) === 0)
          continue;
        move.set(period, other, home);
        move.set(room, other, rooms[lecture]);
      } else if (clashing > 0) continue;
      move.set(period, lecture, when);
      move.set(room, lecture, where);
      return true;
    }
    return clashed && move.abandon();
  };
}

/** Trades a Kempe chain between two periods. A lecture keeps its room if that is free, or else takes the best free one. */
export function chainWithRooms(move: Move, periodClashes: PeriodClashes, { period, room }: Places): Draw {
  const { random } = move;
  const { courseOf, lecturesOf, students, seats } = periodClashes.numbers;
  const chain = new KempeChain(move, period);
  const occupants = move.holders(period, room);
  const { members } = chain;
  const periods = period.values;
  const rooms = room.values;
  /** What the chain adds to the occupants of each period and room. */
  const added = new Int32Array(period.size * room.size);
  const targets = new Int32Array(LONGEST_CHAIN);
  const chosen = new Int32Array(LONGEST_CHAIN);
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
    // With a repeat, the chain would only have two lectures of one course trade places.
    if (periodClashes.repeats(courseOf[first], home, away) || !chain.build(first, away, LONGEST_CHAIN)) return false;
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

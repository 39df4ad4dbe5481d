import type { Calculator, Ledger, Move } from "../../engine/index.ts";
import { numbering, type Places } from "./numbering.ts";
import type { Timetable } from "./problem.ts";
import { Tallies } from "./tallies.ts";

const MOST_PREVIEWED = 16;

export function createCalculator(ledger: Ledger, timetable: Timetable, { period, room }: Places): Calculator {
  const numbers = numbering(timetable);
  const { courseOf, lecturesOf } = numbers;
  const tallies = new Tallies(ledger, timetable, numbers);
  const { days, dayOf, words, running, inRoom, onDay, ofRoom, daysUsed, clashes, alone } = tallies;
  const repeats = ledger.account("lectures", lecturesOf.length * period.size);
  const periods = period.values;
  const rooms = room.values;
  const counted = new Uint8Array(periods.length);
  /** Lectures by course and period, held or not. */
  const placed = new Int32Array(lecturesOf.length * period.size);
  const [moved, newPeriods, newRooms] = [0, 1, 2].map(() => new Int32Array(MOST_PREVIEWED));

  function count(lecture: number, sign: number): void {
    const course = courseOf[lecture];
    const when = periods[lecture];
    if (when < 0 || rooms[lecture] < 0) return;
    const cell = course * period.size + when;
    const others = sign > 0 ? placed[cell]++ : --placed[cell];
    counted[lecture] = 0;
    if (others === 0) {
      tallies.holdPeriod(course, when, sign);
      tallies.holdRoom(course, when, rooms[lecture], sign);
    } else {
      repeats.post(sign, cell);
      const rival = firstIn(course, when);
      if (lecture < rival) {
        tallies.holdRoom(course, when, rooms[rival], -sign);
        tallies.holdRoom(course, when, rooms[lecture], sign);
      }
    }
    if (sign > 0) counted[lecture] = 1;
  }

  function firstIn(course: number, when: number): number {
    const lectures = lecturesOf[course];
    let at = 0;
    while (counted[lectures[at]] === 0 || periods[lectures[at]] !== when) at++;
    return lectures[at];
  }

  /** Lists the lectures that a move changes. -1 where the bound does not hold, as when it undoes a repeat. */
  function gather({ size, entities, variables, values }: Move): number {
    let length = 0;
    for (let change = 0; change < size; change++) {
      const lecture = entities[change];
      if (length === 0 || moved[length - 1] !== lecture) {
        if (length === MOST_PREVIEWED || counted[lecture] === 0) return -1;
        for (let at = 0; at < length; at++) if (courseOf[moved[at]] === courseOf[lecture]) return -1;
        if (placed[courseOf[lecture] * period.size + periods[lecture]] > 1) return -1;
        moved[length] = lecture;
        newPeriods[length] = periods[lecture];
        newRooms[length++] = rooms[lecture];
      }
      if (values[change] < 0) return -1;
      if (variables[change] === room.id) newRooms[length - 1] = values[change];
      else newPeriods[length - 1] = values[change];
    }
    return length;
  }

  /** The least that the gathered changes can cost. It takes the lectures out of their places, and puts them back. */
  function leastLoss(length: number): number {
    let loss = ledger.loss;
    for (let at = 0; at < length; at++) {
      const course = courseOf[moved[at]];
      const when = periods[moved[at]];
      const place = when * room.size + rooms[moved[at]];
      running[when * words + (course >> 5)] ^= 1 << course;
      if (clashes[course] > 0) loss -= tallies.conflictPrice(course, when);
      if (--inRoom[place] > 0) loss -= tallies.occupancy.price(place);
      if (tallies.unavailable[course * period.size + when] === 1) loss -= tallies.availability.price();
    }
    for (let at = 0; at < length; at++) {
      const course = courseOf[moved[at]];
      const place = newPeriods[at] * room.size + newRooms[at];
      if (newPeriods[at] !== periods[moved[at]] && placed[course * period.size + newPeriods[at]] > 0) {
        loss += leastRepeatLoss(course, moved[at], newPeriods[at], length);
        continue;
      }
      loss += tallies.conflictPrice(course, newPeriods[at]);
      if (inRoom[place] > 0) loss += tallies.occupancy.price(place);
      if (newRooms[at] !== rooms[moved[at]]) loss += roomLoss(course, rooms[moved[at]], newRooms[at]);
      if (newPeriods[at] !== periods[moved[at]]) loss += leastDayLoss(course, periods[moved[at]], newPeriods[at]);
    }
    for (let at = 0; at < length; at++) {
      const course = courseOf[moved[at]];
      running[periods[moved[at]] * words + (course >> 5)] ^= 1 << course;
      inRoom[periods[moved[at]] * room.size + rooms[moved[at]]]++;
    }
    return loss;
  }

  // The lecture is no longer held, or is held in place of the one that it repeats, whose room is then free.
  function leastRepeatLoss(course: number, lecture: number, when: number, length: number): number {
    const where = rooms[firstIn(course, when)];
    if (inRoom[when * room.size + where] > 1) return Number.NEGATIVE_INFINITY;
    for (let at = 0; at < length; at++)
      if (newPeriods[at] === when && moved[at] !== lecture) return Number.NEGATIVE_INFINITY;
    const seated = tallies.standing(course, rooms[lecture]) + tallies.standing(course, where);
    return (
      repeats.price(course * period.size + when) -
      seated * tallies.capacity.price() -
      2 * tallies.stability.price() +
      leastDayLoss(course, periods[lecture], periods[lecture])
    );
  }

  function roomLoss(course: number, from: number, to: number): number {
    const more = (ofRoom[course * room.size + to] === 0 ? 1 : 0) - (ofRoom[course * room.size + from] === 1 ? 1 : 0);
    return (
      (tallies.standing(course, to) - tallies.standing(course, from)) * tallies.capacity.price() +
      more * tallies.stability.price()
    );
  }

  function leastDayLoss(course: number, from: number, to: number): number {
    const left = course * days + dayOf[from];
    const entered = course * days + dayOf[to];
    const more = left === entered ? 0 : (onDay[entered] === 0 ? 1 : 0) - (onDay[left] === 1 ? 1 : 0);
    const shorter = tallies.daysShort(course, daysUsed[course] + more) - tallies.daysShort(course, daysUsed[course]);
    return shorter * tallies.workingDays.price() - alone.mostSaved(course, from, to) * tallies.compactness.price();
  }

  /** What `leastLoss` left out by hoping for the best of compactness. Nothing is known where a lecture would repeat. */
  function hopeInVain(length: number): number {
    for (let at = 0; at < length; at++) {
      const when = newPeriods[at];
      if (when !== periods[moved[at]] && placed[courseOf[moved[at]] * period.size + when] > 0) return 0;
    }
    let more = 0;
    for (let at = 0; at < length; at++) {
      const course = courseOf[moved[at]];
      const from = periods[moved[at]];
      const to = newPeriods[at];
      if (from !== to) more += alone.mostSaved(course, from, to) + alone.trial(course, from, to);
    }
    for (let at = 0; at < length; at++)
      if (periods[moved[at]] !== newPeriods[at])
        alone.takeBack(courseOf[moved[at]], periods[moved[at]], newPeriods[at]);
    return more * tallies.compactness.price();
  }

  return {
    reset() {
      tallies.clear();
      placed.fill(0);
      counted.fill(0);
      for (let lecture = 0; lecture < periods.length; lecture++) count(lecture, 1);
    },
    before: (lecture) => count(lecture, -1),
    after: (lecture) => count(lecture, 1),
    // Most moves fail on a bound. The few that may pass are priced by making them.
    preview(move) {
      const length = gather(move);
      if (length <= 0) return false;
      const least = leastLoss(length);
      return (least > move.limit || least + hopeInVain(length) > move.limit) && move.abandon();
    },
  };
}

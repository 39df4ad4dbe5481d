import type { Attendee, LessonSet, Limit, Link, Placed, Prepared } from "./school.ts";
import type { BUILDING_MEASURES, WEEK_MEASURES } from "./tables.ts";

/** By period: how many lessons there are. */
type Tally = ArrayLike<number>;

/** How far a week is from a limit. A wish counts once for each breach, as in FET, and a must by how far it is broken. */
export type WeekMeasure = (lessons: Tally, who: Attendee, limit: Limit) => number;

const over = (excess: number, { weight }: Limit): number => (excess <= 0 ? 0 : weight > 0 ? 1 : excess);

export function weekMeasures({ slots, periods }: Prepared): Record<keyof typeof WEEK_MEASURES, WeekMeasure> {
  const { length } = periods;
  // Each of these takes the first period of a day.
  const busy = (lessons: Tally, day: number, times?: readonly boolean[]): number => {
    let count = 0;
    for (let at = day; at < day + slots; at++) if (lessons[at] > 0 && (!times || times[at])) count++;
    return count;
  };
  const first = (lessons: Tally, day: number): number => {
    for (let at = day; at < day + slots; at++) if (lessons[at] > 0) return at;
    return -1;
  };
  const last = (lessons: Tally, day: number): number => {
    for (let at = day + slots - 1; at >= day; at--) if (lessons[at] > 0) return at;
    return -1;
  };
  const free = (lessons: Tally, { closed }: Attendee, from: number, to: number): number => {
    let count = 0;
    for (let at = from; at < to; at++) if (lessons[at] === 0 && !closed[at]) count++;
    return count;
  };
  const gaps = (lessons: Tally, who: Attendee, day: number): number =>
    free(lessons, who, first(lessons, day), last(lessons, day));
  const daily =
    (measure: (lessons: Tally, who: Attendee, limit: Limit, day: number) => number): WeekMeasure =>
    (lessons, who, limit) => {
      let sum = 0;
      for (let day = 0; day < length; day += slots) sum += measure(lessons, who, limit, day);
      return sum;
    };
  return {
    mostGapsAWeek(lessons, who, limit) {
      let sum = 0;
      for (let day = 0; day < length; day += slots) sum += gaps(lessons, who, day);
      return Math.max(0, sum - limit.limit);
    },
    mostGapsADay: daily((lessons, who, { limit }, day) => Math.max(0, gaps(lessons, who, day) - limit)),
    mostPeriodsADay: daily((lessons, _, limit, day) => over(busy(lessons, day) - limit.limit, limit)),
    leastPeriodsADay: daily((lessons, { limits }, limit, day) => {
      const count = busy(lessons, day);
      // A short day is mended by filling it, or by emptying it where that is allowed.
      const mayBeEmpty = limits.leastDays?.[0].limit !== length / slots || limits.leastDays[0].weight > 0;
      return over(mayBeEmpty ? Math.min(count, limit.limit - count) : limit.limit - count, limit);
    }),
    mostInARow: daily((lessons, _, limit, day) => {
      let [sum, run] = [0, 0];
      for (let at = day; at < day + slots; at++) {
        run = lessons[at] > 0 ? run + 1 : 0;
        if (run === limit.limit + 1 || (run > limit.limit && limit.weight === 0)) sum++;
      }
      return sum;
    }),
    mostSpan: daily((lessons, _, limit, day) =>
      first(lessons, day) < 0 ? 0 : over(last(lessons, day) - first(lessons, day) + 1 - limit.limit, limit),
    ),
    leastRest: daily((lessons, _, limit, day) => {
      const [evening, morning] = [last(lessons, day), day + slots < length ? first(lessons, day + slots) : -1];
      return evening < 0 || morning < 0 ? 0 : over(limit.limit - (morning - evening - 1), limit);
    }),
    // Counting the periods of the lightest day shows the way to emptying it.
    mostDays(lessons, _, limit) {
      let [days, lightest] = [0, slots];
      for (let day = 0; day < length; day += slots) {
        const count = busy(lessons, day, limit.times);
        if (count === 0) continue;
        days++;
        lightest = Math.min(lightest, count);
      }
      return days <= limit.limit ? 0 : over(lightest + 2 * (days - limit.limit - 1), limit);
    },
    leastDays(lessons, _, { limit }) {
      let days = 0;
      for (let day = 0; day < length; day += slots) if (first(lessons, day) >= 0) days++;
      return Math.max(0, limit - days);
    },
    mostLateStarts(lessons, who, { limit }) {
      let [late, later] = [0, 0];
      for (let day = 0; day < length; day += slots) {
        const missed = free(lessons, who, day, first(lessons, day));
        if (missed > 0) late++;
        if (missed > 1) later += missed - 1;
      }
      return later + Math.max(0, late - limit);
    },
  };
}

/** These take a tally by period and then by building. */
export function buildingMeasures(
  { slots, periods }: Prepared,
  buildings: number,
): Record<keyof typeof BUILDING_MEASURES, WeekMeasure> {
  /** The changes of building in a day that have fewer than `gaps` periods for the way. */
  function changes(lessons: Tally, day: number, gaps: number): number {
    let [count, before, since] = [0, -1, 0];
    for (let at = day; at < day + slots; at++) {
      let building = buildings - 1;
      while (building >= 0 && lessons[at * buildings + building] === 0) building--;
      if (building >= 0 && before >= 0 && building !== before && at - since - 1 < gaps) count++;
      if (building >= 0) [before, since] = [building, at];
    }
    return count;
  }
  function total(lessons: Tally, gaps: number, allowed: number): number {
    let sum = 0;
    for (let day = 0; day < periods.length; day += slots) sum += Math.max(0, changes(lessons, day, gaps) - allowed);
    return sum;
  }
  return {
    mostMovesADay: (lessons, _, { limit }) => total(lessons, slots, limit),
    mostMovesAWeek: (lessons, _, { limit }) => Math.max(0, total(lessons, slots, 0) - limit),
    leastGapsToMove: (lessons, _, { limit }) => total(lessons, limit, 0),
  };
}

export function pairMeasures({
  breaks,
}: Prepared): Record<Link["measure"], (a: Placed, b: Placed, limit: number) => number> {
  const days = (a: Placed, b: Placed): number => Math.abs(a.start.day - b.start.day);
  /** The periods from the end of the earlier to the start of the later. */
  const between = (a: Placed, b: Placed): number =>
    a.start.index <= b.start.index
      ? b.start.index - a.start.index - a.length
      : a.start.index - b.start.index - b.length;
  const follows = (a: Placed, b: Placed): boolean => {
    let next = a.start.index + a.length;
    while (next < b.start.index && breaks[next]) next++;
    return a.start.day === b.start.day && next === b.start.index;
  };
  const isBefore = (a: Placed, b: Placed): boolean => a.start.index + a.length <= b.start.index;
  return {
    daysApart: (a, b, limit) => Math.max(0, limit - days(a, b)),
    backToBack: (a, b) => Number(days(a, b) === 0 && between(a, b) !== 0),
    mostDaysApart: (a, b, limit) => Math.max(0, days(a, b) - limit),
    gapsApart: (a, b, limit) => (days(a, b) === 0 ? Math.max(0, limit - between(a, b)) : 0),
    sameStart: (a, b) => Number(a.start.index !== b.start.index),
    sameDay: (a, b) => Number(days(a, b) > 0),
    samePeriod: (a, b) => Number(a.start.slot !== b.start.slot),
    noOverlap: (a, b) => Number(between(a, b) < 0),
    consecutive: (a, b) => Number(!follows(a, b)),
    adjacent: (a, b) => Number(!follows(a, b) && !follows(b, a)),
    inOrder: (a, b) => Number(!isBefore(a, b)),
    inOrderOnADay: (a, b) => Number(days(a, b) === 0 && !isBefore(a, b)),
    sameRoomIfAdjacent: (a, b) => Number(days(a, b) === 0 && between(a, b) === 0 && a.room.id !== b.room.id),
    endsTheDay: (last, other) => Number(days(last, other) === 0 && other.start.index > last.start.index),
  };
}

/** These take a tally of the set's own lessons. */
export function setMeasures({
  breaks,
  periods,
}: Prepared): Record<"inOneBlock" | "mostTimes" | "mostAtOnce", (lessons: Tally, set: LessonSet) => number> {
  return {
    inOneBlock(lessons, { size }) {
      const used = periods.filter(({ index }) => lessons[index] > 0);
      const [first, last] = [used[0], used[used.length - 1]];
      const holes = periods
        .slice(first.index, last.index)
        .filter(({ index }) => lessons[index] === 0 && !breaks[index]);
      return size - used.length + (first.day === last.day ? Math.min(2, holes.length) : 3);
    },
    mostTimes(lessons, { limit, times = [] }) {
      let used = 0;
      for (let at = 0; at < times.length; at++) if (times[at] && lessons[at] > 0) used++;
      return Math.max(0, used - limit);
    },
    mostAtOnce(lessons, { limit, times = [] }) {
      let excess = 0;
      for (let at = 0; at < times.length; at++) if (times[at] && lessons[at] > limit) excess += lessons[at] - limit;
      return excess;
    },
  };
}

import { Random } from "../../engine/index.ts";
import { numbered, withoutPlan } from "./build.ts";
import type { Period, Room, Session, Timing } from "./problem.ts";

const SUBJECTS = (
  "Algebra Anatomy Biology Chemistry Classics Computing Drama Ecology Economics Finance French Genetics Geography " +
  "Geology German History Law Logic Marketing Music Nursing Optics Philosophy Physics Politics Sociology Spanish Statistics"
).split(" ");
const EXAMS_PER_COHORT = 6;
const ELECTIVES_PER_COHORT = 6;
const SLOTS = [
  { time: "09:00", minutes: 180, penalty: 0 },
  { time: "13:30", minutes: 180, penalty: 0 },
  { time: "17:00", minutes: 120, penalty: 5 },
];
const SETTINGS = { twoInARow: 7, twoInADay: 5, periodSpread: 3, mixedDurations: 10, frontLoad: 5 };

/** An exam with its place in the planted timetable. */
interface Draft {
  readonly name: string;
  readonly minutes: number;
  readonly students: number[];
  readonly period: Period;
  exclusive: boolean;
  room?: Room;
}

export const generate = (size: number, seed: number): Session => withoutPlan(plant(size, seed));

/** A feasible timetable. Its periods come first; students, rooms and timings are then made to fit. */
export function plant(size: number, seed: number): Session {
  const random = new Random(seed);
  const periods = periodsOver(Math.max(3, Math.min(20, Math.round(0.6 * Math.sqrt(size)))));
  const subjects = random.shuffle([...SUBJECTS]);
  const exams: Draft[] = [];
  let free: Period[] = [];
  for (let at = 0; at < size; at++) {
    if (free.length === 0) free = random.shuffle([...periods]);
    const period = free.pop() as Period;
    const cohort = Math.floor(at / EXAMS_PER_COHORT);
    const level = Math.floor(cohort / subjects.length) + 1;
    const name = `${subjects[cohort % subjects.length]} ${100 * level + (at % EXAMS_PER_COHORT) + 1}`;
    const minutes = Math.min(period.minutes, random.pick([90, 120, 120, 120, 180]));
    exams.push({ name, minutes, students: [], period, exclusive: random.below(40) === 0 });
  }
  enrol(exams, random);
  const rooms = seat(exams, periods);
  return {
    name: `Generated exam session, ${size} exams, seed ${seed}`,
    exams,
    periods,
    rooms,
    timings: timingsFor(exams, random),
    settings: { ...SETTINGS, largeExams: Math.ceil(size / 8), latePeriods: Math.ceil(periods.length / 4) },
  };
}

/** Weekdays, from Monday the 7th of June 2027. */
function periodsOver(days: number): Period[] {
  const dates = Array.from({ length: days }, (_, day) => Date.UTC(2027, 5, 7 + day + 2 * Math.floor(day / 5)));
  return numbered(
    dates.flatMap((date) => SLOTS.map((slot) => ({ date: new Date(date).toJSON().slice(0, 10), ...slot }))),
  );
}

/** A student takes some exams of one cohort, above all its first, and up to two of its electives. */
function enrol(exams: readonly Draft[], random: Random): void {
  let student = 0;
  for (let first = 0; first < exams.length; first += EXAMS_PER_COHORT) {
    const own = exams.slice(first, first + EXAMS_PER_COHORT);
    const options = Array.from(
      { length: ELECTIVES_PER_COHORT },
      () => exams[(first + random.below(60)) % exams.length],
    );
    for (let left = 25 + random.below(1 + random.below(180)); left > 0; left--) {
      const electives = Array.from({ length: random.below(3) }, () => random.pick(options));
      const wishes = [...own.filter((_, at) => random.below(8) > at), ...electives];
      student++;
      for (const exam of new Map(wishes.map((wish) => [wish.period, wish])).values()) exam.students.push(student);
    }
  }
}

/** Shares out each period's exams, the largest first, and makes every room as large as its fullest sitting. */
function seat(exams: readonly Draft[], periods: readonly Period[]): Room[] {
  const held = periods.map((period) => exams.filter((exam) => exam.period === period));
  const count = Math.max(2, Math.ceil((0.8 * exams.length) / periods.length));
  const rooms = Array.from({ length: count }, () => ({ name: "", seats: 0, penalty: 0 }));
  for (const together of held) {
    const loads = rooms.map(() => 0);
    together.sort((a, b) => b.students.length - a.students.length);
    for (const [rank, exam] of together.entries()) {
      const room = rank % count;
      loads[room] += exam.students.length;
      rooms[room].seats = Math.max(rooms[room].seats, 10 * Math.ceil(loads[room] / 10));
      exam.room = rooms[room];
      exam.exclusive &&= room + count >= together.length;
    }
  }
  for (const [at, room] of rooms.entries()) {
    room.seats = Math.max(20, room.seats);
    room.name = `${room.seats >= 120 ? "Hall" : "Room"} ${at + 1}`;
    room.penalty = at % 6 === 5 ? 10 : 0;
  }
  return rooms;
}

function timingsFor(exams: readonly Draft[], random: Random): Timing[] {
  return Array.from({ length: Math.ceil(exams.length / 30) }).flatMap((): Timing[] => {
    const [a, b, c, d, e] = [0, 1, 2, 3, 4].map(() => random.below(exams.length));
    const twin = exams.findIndex(({ period }, at) => at !== a && period === exams[a].period);
    const lead = exams[b].period.index - exams[c].period.index;
    const timings: (Timing | false)[] = [
      twin >= 0 && { kind: "coincidence", a, b: twin },
      lead !== 0 && { kind: "after", a: lead > 0 ? b : c, b: lead > 0 ? c : b },
      exams[d].period !== exams[e].period && { kind: "exclusion", a: d, b: e },
    ];
    return timings.filter((timing) => timing !== false);
  });
}

import { Random } from "../../engine/index.ts";
import { periodsOf, withoutPlan } from "./build.ts";
import type { Course, Curriculum, Lecture, Period, Room, Timetable } from "./problem.ts";

const DAYS = 5;
const SLOTS = 5;
/** The share of all room periods that lectures fill. */
const OCCUPANCY = 0.82;

const DEPARTMENTS = Object.entries({
  Maths: ["Algebra", "Calculus", "Geometry", "Statistics", "Logic"],
  Physics: ["Mechanics", "Optics", "Acoustics", "Relativity", "Astronomy"],
  Biology: ["Botany", "Genetics", "Ecology", "Zoology", "Anatomy"],
  Computing: ["Algorithms", "Databases", "Networks", "Compilers", "Graphics"],
  Economics: ["Markets", "Finance", "Trade", "Accounting", "Banking"],
  Humanities: ["Ethics", "Poetry", "History", "Rhetoric", "Drama"],
});

/** A course with the periods of the planted timetable. */
interface Draft {
  readonly course: Course & { curricula: Curriculum[] };
  readonly periods: readonly Period[];
}

export const generate = (size: number, seed: number): Timetable => withoutPlan(plant(size, seed));

/** A feasible timetable. Its periods come first; teachers, absences, electives and rooms are then made to fit. */
export function plant(size: number, seed: number): Timetable {
  const random = new Random(seed);
  const periods = periodsOf(DAYS, SLOTS);
  const held = periods.map((): Course[] => []);
  const teachers = DEPARTMENTS.map((): Period[][] => []);
  const drafts: Draft[] = [];
  const curricula: Curriculum[] = [];

  for (let cohort = 0, left = size; left > 0; cohort++) {
    const [department, subjects] = DEPARTMENTS[cohort % DEPARTMENTS.length];
    const round = Math.floor(cohort / DEPARTMENTS.length);
    const [year, group] = [(round % 4) + 1, Math.floor(round / 4) + 1];
    const curriculum = { name: `${department} year ${year}${group > 1 ? `, group ${group}` : ""}` };
    curricula.push(curriculum);
    const enrolled = 25 + random.below(Math.floor(170 / year));
    // Taking the emptiest periods keeps the week level, so that few rooms are needed.
    const free = random.shuffle([...periods]).sort((a, b) => held[a.index].length - held[b.index].length);
    for (const subject of subjects) {
      const own = free.splice(0, Math.min(left, 2 + random.below(3)));
      if (own.length === 0) break;
      left -= own.length;
      const course = {
        name: `${subject} ${100 * year + group}`,
        teacher: `${department} ${hire(teachers[cohort % DEPARTMENTS.length], own)}`,
        students: Math.round(enrolled * (0.6 + 0.5 * random.next())),
        minimumDays: Math.min(own.length, 2 + random.below(3)),
        curricula: [curriculum],
        available: availability(periods, own, random),
      };
      for (const { index } of own) held[index].push(course);
      drafts.push({ course, periods: own });
    }
  }
  curricula.push(...electives(drafts, random));

  for (const courses of held) courses.sort((a, b) => b.students - a.students);
  const rooms = roomsFor(held, size);
  const lectures = drafts.flatMap(({ course, periods: own }) =>
    own.map((period): Lecture => ({ course, period, room: rooms[held[period.index].indexOf(course)] })),
  );
  const name = `Generated timetable, ${size} lectures, seed ${seed}`;
  const courses = drafts.map(({ course }) => course);
  return { name, days: DAYS, slotsPerDay: SLOTS, periods, rooms, curricula, courses, lectures };
}

const overlap = (a: readonly Period[], b: readonly Period[]): boolean => a.some((period) => b.includes(period));

/** The number of the first teacher who is free then and not yet fully booked, or of a new one. */
function hire(diaries: Period[][], periods: readonly Period[]): number {
  const diary = diaries.find((busy) => busy.length < 6 && !overlap(busy, periods));
  if (!diary) return diaries.push([...periods]);
  diary.push(...periods);
  return diaries.indexOf(diary) + 1;
}

/** Most courses cannot be held on a day or two, apart from the planted periods. */
function availability(periods: readonly Period[], own: readonly Period[], random: Random): boolean[] {
  const away = Array.from({ length: random.below(3) }, () => random.below(DAYS));
  return periods.map((period) => own.includes(period) || !away.includes(period.day));
}

/** Curricula that mix courses of neighbouring cohorts. They tie the departments together, which makes it hard. */
function electives(drafts: readonly Draft[], random: Random): Curriculum[] {
  const curricula: Curriculum[] = [];
  for (let first = 0; first < drafts.length; first += 2) {
    const members = [drafts[first]];
    for (let attempt = 0; attempt < 20 && members.length < 4; attempt++) {
      const other = drafts[(first + random.below(25)) % drafts.length];
      if (!members.some(({ periods }) => overlap(periods, other.periods))) members.push(other);
    }
    if (members.length < 2) continue;
    const curriculum = { name: `Elective track ${curricula.length + 1}` };
    for (const { course } of members) course.curricula.push(curriculum);
    curricula.push(curriculum);
  }
  return curricula;
}

/** Largest first. Each holds the course of the same rank in every period. */
function roomsFor(held: readonly Course[][], size: number): Room[] {
  const count = Math.max(Math.ceil(size / held.length / OCCUPANCY), ...held.map(({ length }) => length));
  return Array.from({ length: count }, (_, rank) => {
    const seats = 10 * Math.ceil(Math.max(30, ...held.map((courses) => courses[rank]?.students ?? 0)) / 10);
    return { name: `${seats >= 120 ? "Hall" : "Room"} ${rank + 1}`, seats };
  });
}

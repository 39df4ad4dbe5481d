import { rivalsIn } from "../conflicts.ts";
import type { Timetable } from "../problem.ts";

/** A timetable's courses and lectures by their positions, for the moves. */
export interface Numbering {
  /** By lecture. */
  readonly courseOf: Int32Array;
  /** By course, in order. */
  readonly lecturesOf: readonly Int32Array[];
  /** By course: the others that it conflicts with. */
  readonly rivalsOf: readonly Int32Array[];
  readonly students: Float64Array;
  /** By room. */
  readonly seats: Float64Array;
}

export function numbering(timetable: Timetable): Numbering {
  const { courses, lectures, rooms } = timetable;
  const rivalsOf = rivalsIn(timetable);
  const positions = new Map(courses.map((course, position) => [course, position]));
  const courseOf = Int32Array.from(lectures, ({ course }) => positions.get(course) ?? -1);
  const lecturesOf = courses.map((): number[] => []);
  for (const [lecture, course] of courseOf.entries()) lecturesOf[course].push(lecture);
  return {
    courseOf,
    lecturesOf: lecturesOf.map((own) => Int32Array.from(own)),
    rivalsOf: courses.map((course) => Int32Array.from(rivalsOf(course), (rival) => positions.get(rival) ?? -1)),
    students: Float64Array.from(courses, ({ students }) => students),
    seats: Float64Array.from(rooms, ({ seats }) => seats),
  };
}

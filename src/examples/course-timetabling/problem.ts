/** Courses that the same students follow. */
export interface Curriculum {
  readonly name: string;
}

/** Day and slot count from 0. `index` is `day * slotsPerDay + slot`, its position in the timetable's periods. */
export interface Period {
  readonly index: number;
  readonly day: number;
  readonly slot: number;
}

export interface Course {
  readonly name: string;
  readonly teacher: string;
  readonly students: number;
  readonly minimumDays: number;
  readonly curricula: readonly Curriculum[];
  /** By period index: whether the course may be held then. */
  readonly available: readonly boolean[];
}

export interface Room {
  readonly name: string;
  readonly seats: number;
}

export interface Lecture {
  readonly course: Course;
  readonly period?: Period;
  readonly room?: Room;
}

export interface Timetable {
  readonly name: string;
  readonly days: number;
  readonly slotsPerDay: number;
  readonly periods: readonly Period[];
  readonly rooms: readonly Room[];
  readonly curricula: readonly Curriculum[];
  readonly courses: readonly Course[];
  /** Course by course. Of a course's lectures in one period, only the first here counts as held. */
  readonly lectures: readonly Lecture[];
}

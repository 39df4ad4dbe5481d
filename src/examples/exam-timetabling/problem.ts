export interface Period {
  /** Its position in the session's periods. The gap between two periods is the difference of these. */
  readonly index: number;
  /** Counts the session's dates from 0. */
  readonly day: number;
  /** As in 2007-06-04. */
  readonly date: string;
  /** As in 09:00. */
  readonly time: string;
  readonly minutes: number;
  /** Charged for each exam in it. */
  readonly penalty: number;
}

export interface Room {
  readonly name: string;
  readonly seats: number;
  /** Charged for each exam in it. */
  readonly penalty: number;
}

export interface Exam {
  readonly name: string;
  readonly minutes: number;
  /** The numbers of those who take it. */
  readonly students: readonly number[];
  /** It may not share its room. */
  readonly exclusive: boolean;
  readonly period?: Period;
  readonly room?: Room;
}

export const TIMINGS = ["coincidence", "exclusion", "after"] as const;

/** Exam `a` is held with, apart from or after exam `b`. Both are positions in the session's exams. */
export interface Timing {
  readonly kind: (typeof TIMINGS)[number];
  readonly a: number;
  readonly b: number;
}

export const SETTINGS = [
  "twoInARow",
  "twoInADay",
  "periodSpread",
  "mixedDurations",
  "largeExams",
  "latePeriods",
  "frontLoad",
] as const;

/** The institution's weights. `periodSpread` and `latePeriods` count periods, and `largeExams` counts exams. */
export type Settings = Readonly<Record<(typeof SETTINGS)[number], number>>;

export interface Session {
  readonly name: string;
  readonly exams: readonly Exam[];
  /** In order of time. */
  readonly periods: readonly Period[];
  readonly rooms: readonly Room[];
  /** As given, with any repeats. */
  readonly timings: readonly Timing[];
  readonly settings: Settings;
}

import type { Exam, Session, Timing } from "./problem.ts";

/** Two exams, by position, and how many students take both. */
export interface Overlap {
  readonly a: number;
  readonly b: number;
  readonly students: number;
}

/** What follows from a session's data, whatever the plan. */
export interface Relations {
  readonly overlaps: readonly Overlap[];
  /** The timings that count. */
  readonly timings: readonly Timing[];
  /** By exam: whether it is among those that should come early. */
  readonly large: readonly boolean[];
  readonly firstLatePeriod: number;
}

export function relationsOf({ exams, periods, timings, settings }: Session): Relations {
  const overlaps = overlapsOf(exams);
  const large = exams.map(() => false);
  const bySize = [...exams.keys()].sort((a, b) => exams[b].students.length - exams[a].students.length);
  for (const exam of bySize.slice(0, settings.largeExams)) large[exam] = true;
  return { overlaps, timings: counted(timings, exams), large, firstLatePeriod: periods.length - settings.latePeriods };
}

/** Each student's exams, by position and in order. */
export function examsByStudent(exams: readonly Exam[]): Map<number, number[]> {
  const taken = new Map<number, number[]>();
  for (const [exam, { students }] of exams.entries()) {
    for (const student of students) {
      if (!taken.get(student)?.push(exam)) taken.set(student, [exam]);
    }
  }
  return taken;
}

function overlapsOf(exams: readonly Exam[]): Overlap[] {
  const taken = examsByStudent(exams);
  const shared = new Int32Array(exams.length);
  return exams.flatMap(({ students }, a) => {
    const others: number[] = [];
    for (const student of students) {
      for (const b of taken.get(student) ?? []) if (b > a && shared[b]++ === 0) others.push(b);
    }
    return others.map((b) => {
      const overlap = { a, b, students: shared[b] };
      shared[b] = 0;
      return overlap;
    });
  });
}

/** The competition's files repeat rules and tie exams to themselves. No student can sit two coinciding exams. */
function counted(timings: readonly Timing[], exams: readonly Exam[]): Timing[] {
  const seen = new Set<string>();
  return timings.filter(({ kind, a, b }) => {
    const key = kind === "after" || a < b ? `${kind} ${a} ${b}` : `${kind} ${b} ${a}`;
    if (a === b || seen.has(key)) return false;
    seen.add(key);
    const students = new Set(kind === "coincidence" ? exams[a].students : []);
    return !exams[b].students.some((student) => students.has(student));
  });
}

/** Whether exams in these two periods, given by index, break a timing. An exam without a period breaks none. */
export function breaks(kind: Timing["kind"], a: number, b: number): boolean {
  if (a < 0 || b < 0) return false;
  return kind === "coincidence" ? a !== b : kind === "exclusion" ? a === b : a <= b;
}

/** By exam: the others that the pairs name it with. */
export function partners(count: number, pairs: readonly { a: number; b: number }[]): number[][] {
  const lists = Array.from({ length: count }, (): number[] => []);
  for (const { a, b } of pairs) {
    lists[a].push(b);
    lists[b].push(a);
  }
  return lists;
}

/** By exam: all that coincidences tie it to, directly or not, and itself. Members of a group share one list. */
export function coinciding(count: number, timings: readonly Timing[]): number[][] {
  const tied = partners(
    count,
    timings.filter(({ kind }) => kind === "coincidence"),
  );
  const groups = new Array<number[]>(count);
  for (let exam = 0; exam < count; exam++) {
    if (groups[exam]) continue;
    const members = new Set([exam]);
    for (const member of members) for (const other of tied[member]) members.add(other);
    const group = [...members];
    for (const member of group) groups[member] = group;
  }
  return groups;
}

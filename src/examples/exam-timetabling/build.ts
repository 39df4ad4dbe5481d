import { checkCount, LIMITS } from "../../formats/limits.ts";
import { quote } from "../../formats/message-text.ts";
import { keysOf, type Value } from "../../formats/value.ts";
import type { Exam, Period, Session, Timing } from "./problem.ts";
import { examsByStudent } from "./relations.ts";

export const withoutPlan = (session: Session): Session => ({
  ...session,
  exams: session.exams.map(({ name, minutes, students, exclusive }) => ({ name, minutes, students, exclusive })),
});

export function studentsOf(values: readonly Value[]): number[] {
  const students = new Set<number>();
  for (const value of values) {
    const student = value.integer();
    if (students.has(student)) throw value.error(`Student ${student} is listed twice for one exam. Keep one.`);
    students.add(student);
  }
  return [...students];
}

const TIMING_WORDS = { EXAM_COINCIDENCE: "coincidence", EXCLUSION: "exclusion", AFTER: "after" } as const;

export const timingOf = (word: Value): Timing["kind"] => TIMING_WORDS[word.choice(keysOf(TIMING_WORDS))];

/** Numbers the periods and their days. */
export function numbered(periods: readonly Omit<Period, "index" | "day">[]): Period[] {
  const dates = [...new Set(periods.map(({ date }) => date))];
  return periods.map((period, index) => ({ index, day: dates.indexOf(period.date), ...period }));
}

/** Reads a date written day:month:year or year-month-day. */
export function dateOf(value: Value): string {
  const text = value.text();
  const parts =
    /^(\d\d?):(\d\d?):(\d{4})$/.exec(text)?.slice(1).reverse() ?? /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.slice(1);
  const date = parts?.map((part) => part.padStart(2, "0")).join("-");
  if (date && new Date(date).toJSON()?.startsWith(date)) return date;
  throw value.mismatch(`a date such as ${quote("30:05:2027")} or ${quote("2027-05-30")}`);
}

export function timeOf(value: Value): string {
  const parts = /^([01]?\d|2[0-3]):([0-5]\d)(:[0-5]\d)?$/.exec(value.text());
  if (!parts) throw value.mismatch(`a time such as ${quote("14:30")}`);
  return `${parts[1].padStart(2, "0")}:${parts[2]}`;
}

/** Refuses a session that the solver's tables could not hold. The error points at `exams`. */
export function checkSize(session: Session, exams: Pick<Value, "error">): Session {
  const enrolments = session.exams.reduce((sum, { students }) => sum + students.length, 0);
  checkCount(enrolments, LIMITS.enrolments, "enrolments", exams);
  let pairs = 0;
  for (const { length } of examsByStudent(session.exams).values()) pairs += (length * (length - 1)) / 2;
  const durations = new Set(session.exams.map(({ minutes }: Exam) => minutes)).size;
  if (pairs <= LIMITS.examPairs && durations * session.periods.length * session.rooms.length <= LIMITS.cells)
    return session;
  const excess =
    pairs > LIMITS.examPairs ? "students have over ten million pairs of exams" : "exams have too many durations";
  throw exams.error(`This session is too large: its ${excess}. Split it.`);
}

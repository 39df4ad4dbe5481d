import { plural } from "../../formats/message-text.ts";
import { dateInWords } from "../shared/text.ts";
import type { Exam, Period } from "./problem.ts";

export const periodName = ({ date, time }: Period): string => `${dateInWords(date)}, ${time}`;

/** An exam with its time, if it has one. */
export const held = ({ name, period }: Exam): string => (period ? `${name} (${periodName(period)})` : name);

export const sharing = ({ a, b, students }: { a: Exam; b: Exam; students: number }): string =>
  `${plural(students, "student has", "students have")} ${a.name} and ${b.name}`;

const dates = new Intl.DateTimeFormat("en-GB", { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" });

/** Mon 7 Jun */
export const dayName = ({ date }: Period): string => dates.format(new Date(date)).replace(",", "");

export const examLine = ({ name, students, minutes }: Exam): string =>
  `${name} · ${plural(students.length, "student")} · ${minutes} min`;

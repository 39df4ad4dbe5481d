import { plural } from "../../formats/words.ts";
import { dateInWords } from "../shared/words.ts";
import type { Exam, Period } from "./problem.ts";

export const periodName = ({ date, time }: Period): string => `${dateInWords(date)}, ${time}`;

/** An exam with its time, if it has one. */
export const held = ({ name, period }: Exam): string => (period ? `${name} (${periodName(period)})` : name);

export const sharing = ({ a, b, students }: { a: Exam; b: Exam; students: number }): string =>
  `${plural(students, "student has", "students have")} ${a.name} and ${b.name}`;

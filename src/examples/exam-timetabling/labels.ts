import { plural } from "../../formats/words.ts";
import type { Exam, Period } from "./problem.ts";

const dates = new Intl.DateTimeFormat("en-GB", { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" });

/** Mon 7 Jun */
export const dayName = ({ date }: Period): string => dates.format(new Date(date)).replace(",", "");

export const examLine = ({ name, students, minutes }: Exam): string =>
  `${name} · ${plural(students.length, "student")} · ${minutes} min`;

import { asWord } from "../../../formats/names.ts";
import { assigned } from "../../shared/assigned.ts";
import type { Timetable } from "../problem.ts";

export function writePlan({ lectures }: Timetable): string {
  const lines = lectures.map(({ course, room, period }) => {
    const { day, slot } = assigned(period);
    return `${asWord(course.name)} ${asWord(assigned(room).name)} ${day} ${slot}\n`;
  });
  return lines.join("");
}

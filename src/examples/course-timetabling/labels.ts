import type { ConsecutiveRun } from "../../engine/index.ts";
import { listOf, titled } from "../shared/text.ts";
import type { Course, Curriculum, Period, Room, Timetable } from "./problem.ts";

const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

export const dayName = (day: number): string => WEEKDAYS[day] ?? `Day ${day + 1}`;
export const periodName = ({ day, slot }: Period): string => `${dayName(day)}, slot ${slot + 1}`;
export const roomName = ({ name }: Room): string => (/^room|\s/i.test(name) ? name : `Room ${name}`);
export const courseName = ({ name }: Course): string => titled("Course", name);

export function lectureName({ lectures }: Timetable, index: number): string {
  let first = index;
  while (lectures[first - 1]?.course === lectures[index].course) first--;
  return `${courseName(lectures[index].course)}, lecture ${index - first + 1}`;
}

export function clash(a: Course, b: Course, period: Period): string {
  const shared = a.curricula.find((curriculum) => b.curricula.includes(curriculum));
  const tie = shared && a.teacher !== b.teacher ? `the curriculum ${shared.name}` : `the teacher ${a.teacher}`;
  return `${courseName(a)} and ${courseName(b)} share ${tie}, and are both held on ${periodName(period)}.`;
}

export function loneLectures({
  curriculum,
  day,
  runs,
}: {
  curriculum: Curriculum;
  day: number;
  runs: readonly ConsecutiveRun[];
}): string {
  const slots = runs.flatMap(({ first, length }) => (length === 1 ? String(first + 1) : []));
  const where = `${dayName(day)}, ${slots.length > 1 ? "slots" : "slot"} ${listOf(slots)}`;
  return `The curriculum ${curriculum.name} has no lecture just before or after ${where}.`;
}

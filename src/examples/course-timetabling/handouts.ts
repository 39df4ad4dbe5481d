import type { Handout } from "../../planner/index.ts";
import { courseName, periodName, roomName } from "./labels.ts";
import type { Course, Timetable } from "./problem.ts";

/** A week for each teacher, and one for each curriculum's students. */
export function handouts({ courses, curricula, lectures }: Timetable): Handout[] {
  const held = lectures
    .flatMap(({ course, period, room }) => (period && room ? { course, period, room } : []))
    .sort((a, b) => a.period.index - b.period.index);
  function weekOf(id: string, name: string, attends: (course: Course) => boolean): Handout {
    const duties = held
      .filter(({ course }) => attends(course))
      .map(({ course, period, room }) => ({
        // A course's lectures are all alike, so each goes by its period.
        title: `${courseName(course)} on ${periodName(period)}`,
        place: roomName(room),
        cells: { When: periodName(period), Course: courseName(course), Room: roomName(room), Teacher: course.teacher },
      }));
    return { id, name, figures: { Lectures: duties.length }, duties };
  }
  const teachers = [...new Set(courses.map(({ teacher }) => teacher))];
  return [
    ...teachers.map((name) => weekOf(`teacher ${name}`, name, ({ teacher }) => teacher === name)),
    ...curricula.map((one) => weekOf(`curriculum ${one.name}`, one.name, (course) => course.curricula.includes(one))),
  ];
}

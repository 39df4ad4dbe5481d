import type { ModelBuilder } from "../../engine/index.ts";
import { plural } from "../../formats/message-text.ts";
import { tallied, total } from "../shared/sums.ts";
import { courseName } from "./labels.ts";
import type { Course, Timetable } from "./problem.ts";

// Repeats in one period are not held, so every proof also rests on the rule "lectures".
export function addShortfalls(model: ModelBuilder<Timetable>, timetable: Timetable): void {
  const { courses, lectures, periods, rooms } = timetable;
  const countsByCourse = (): Map<Course, number> => new Map(tallied(lectures.map(({ course }) => course)));

  /** The first group of courses with more lectures than periods in which any of them can be held. */
  function crowded(groups: readonly (readonly [name: string, members: readonly Course[]])[]): string | undefined {
    const counts = countsByCourse();
    for (const [name, members] of groups) {
      const needed = total(members, (course) => counts.get(course) ?? 0);
      const open = periods.filter(({ index }) => members.some(({ available }) => available[index])).length;
      if (needed > open) return `${name} has ${plural(needed, "lecture")}, and ${plural(open, "period")} for them.`;
    }
    return undefined;
  }

  model.shortfall(["availability", "lectures"], () => crowded(courses.map((course) => [courseName(course), [course]])));
  model.shortfall(["conflicts", "availability", "lectures"], () => {
    const groups = new Map<string, Course[]>();
    for (const course of courses) {
      for (const name of [
        `The teacher ${course.teacher}`,
        ...course.curricula.map((one) => `The curriculum ${one.name}`),
      ]) {
        if (!groups.get(name)?.push(course)) groups.set(name, [course]);
      }
    }
    return crowded([...groups].filter(([, members]) => members.length > 1));
  });
  model.shortfall(["room-occupancy", "lectures"], () => {
    const places = rooms.length * periods.length;
    if (lectures.length <= places) return undefined;
    const week = `${plural(rooms.length, "room")} over ${plural(periods.length, "period")}`;
    return `There are ${plural(lectures.length, "lecture")}, and places for ${places} in ${week}.`;
  });
}

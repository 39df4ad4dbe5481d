import type { Course, Lecture, Timetable } from "./problem.ts";

/** Two different courses that share their teacher or a curriculum cannot be held at once. */
export const inConflict = (a: Course, b: Course): boolean =>
  a !== b && (a.teacher === b.teacher || a.curricula.some((curriculum) => b.curricula.includes(curriculum)));

/** Finds the courses that conflict with one, without testing every pair. */
export function rivalsIn({ courses }: Timetable): (course: Course) => Course[] {
  const tiesOf = (course: Course): unknown[] => [course.teacher, ...course.curricula];
  const tied = new Map<unknown, Course[]>();
  for (const course of courses) {
    for (const tie of tiesOf(course)) {
      if (!tied.has(tie)) tied.set(tie, []);
      tied.get(tie)?.push(course);
    }
  }
  return (course) =>
    [...new Set(tiesOf(course).flatMap((tie) => tied.get(tie) ?? []))].filter((other) => other !== course);
}

export function lecturesByCourse({ courses, lectures }: Timetable): Map<Course, Lecture[]> {
  const byCourse = new Map(courses.map((course): [Course, Lecture[]] => [course, []]));
  for (const lecture of lectures) byCourse.get(lecture.course)?.push(lecture);
  return byCourse;
}

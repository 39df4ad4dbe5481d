import { grid, type View } from "../../planner/index.ts";
import { teachersOf } from "./handouts.ts";
import type { Lesson, School } from "./school.ts";
import type { Period } from "./week.ts";

const classesOf = ({ course }: Lesson): string => course.classes.join(", ");

const SHORT_NAME = 4;

export function views(school: School): View<School>[] {
  const { periods, dayNames, bells, breaks, nowhere } = school;
  const shared = {
    of: "lessons",
    span: "length",
    color: "subject",
    columns: {
      by: "start",
      values: periods,
      label: ({ slot }: Period) => slot + 1,
      note: ({ slot }: Period) => bells[slot],
      group: ({ day }: Period) => dayNames[day],
      shaded: ({ index }: Period) => breaks[index],
    },
    tip: (lesson: Lesson) => [classesOf(lesson), teachersOf(lesson), lesson.room !== nowhere && lesson.room?.name],
  } as const;
  // Where cells are as short as "7A", a heading with both bells would leave room for little more than one day.
  const narrow = school.lessons.every((lesson) => classesOf(lesson).length <= SHORT_NAME) && {
    columns: {
      ...shared.columns,
      note: ({ slot }: Period) => bells[slot]?.split(/[-–]/)[0].trim(),
      tip: ({ slot }: Period) => bells[slot],
    },
  };
  const closedTo = (name: string, { index }: Period, isTeacher: boolean): boolean | undefined =>
    closed.get(`${isTeacher} ${name}`)?.[index];
  const closed = new Map(
    school.lessons.flatMap(({ attendees }) => attendees.map((who) => [`${who.isTeacher} ${who.name}`, who.closed])),
  );
  return [
    grid({
      ...shared,
      title: "By class",
      rows: { by: "groups", values: school.groups, called: ["class", "classes"] },
      text: "subject",
      detail: teachersOf,
      shared: school.classes.some(({ parts }) => parts.length > 0),
      spot: ({ name }, period) => (closedTo(name, period, false) ? { closed: true } : undefined),
      signs: { closed: "Not available" },
    }),
    grid({
      ...shared,
      ...narrow,
      title: "By teacher",
      rows: { by: "teachers", values: school.teachers },
      text: classesOf,
      detail: "subject",
      total: { of: "length" },
      spot: ({ name }, period) => (closedTo(name, period, true) ? { closed: true } : undefined),
      signs: { closed: "Not available" },
    }),
    ...(school.rooms.length > 0
      ? [
          grid<School, "lessons", "room", "start", never>({
            ...shared,
            ...narrow,
            title: "By room",
            rows: { by: "room", values: school.rooms, note: ({ type }) => type },
            text: classesOf,
            detail: "subject",
          }),
        ]
      : []),
  ];
}

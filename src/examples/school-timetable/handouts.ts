import { addDays, atTime, type Duty, type Handout, type Summary } from "../../planner/index.ts";
import { weekMeasures } from "./measures.ts";
import { placedIn } from "./plan.ts";
import type { Attendee, Placed, School } from "./school.ts";
import { minutesOf, weekdayCalled } from "./week.ts";

export const teachersOf = ({ teachers }: Pick<Placed, "teachers">): string =>
  teachers.map(({ name }) => name).join(", ");

function timeOf({ bells }: School, { start, length }: Placed): string {
  const [first, last] = [bells[start.slot], bells[start.slot + length - 1]];
  const [from, to] = [first, last].map(minutesOf);
  if (from && to) return [from.from, to.to].map((minutes) => atTime("2000-01-01", minutes).slice(11)).join("–");
  return length > 1 ? `${first} – ${last}` : first;
}

function dutyOf(school: School, lesson: Placed): Duty {
  const { weekOf, bells, dayNames, nowhere } = school;
  const { subject, course, start, length, room } = lesson;
  const [from, to] = [start.slot, start.slot + length - 1].map((slot) => minutesOf(bells[slot]));
  const [first, own] = [0, start.day].map((day) => weekdayCalled(dayNames[day]));
  const date = weekOf && addDays(weekOf, first >= 0 && own >= 0 ? (own - first + 7) % 7 : start.day);
  const place = room === nowhere ? undefined : room.name;
  const classes = course.classes.join(", ");
  return {
    title: `${subject} ${classes} on ${start.name}`,
    place,
    ...(date && from && to && { start: atTime(date, from.from), end: atTime(date, to.to) }),
    cells: {
      Day: dayNames[start.day],
      Time: timeOf(school, lesson),
      Subject: subject,
      Class: classes,
      Teacher: teachersOf(lesson),
      Room: place,
    },
  };
}

/** A page for each class and each teacher. */
export function handouts(school: School): Handout[] {
  const lessons = placedIn(school).sort((a, b) => a.start.index - b.start.index);
  const page = (id: string, name: string, has: (lesson: Placed) => boolean): Handout => ({
    id,
    name,
    duties: lessons.filter(has).map((lesson) => dutyOf(school, lesson)),
  });
  return [
    ...school.groups.map((group) => page(`class ${group.name}`, group.name, ({ groups }) => groups.includes(group))),
    ...school.teachers.map((one) => page(`teacher ${one.id}`, one.name, ({ teachers }) => teachers.includes(one))),
  ].filter(({ duties }) => duties.length > 0);
}

export function summary(school: School): Summary {
  const weeks = new Map<Attendee, number[]>();
  const lessons = placedIn(school);
  for (const { attendees, start, length } of lessons) {
    for (const who of attendees.filter(({ tag }) => !tag)) {
      const week = weeks.get(who) ?? school.periods.map(() => 0);
      for (let at = 0; at < length; at++) week[start.index + at]++;
      weeks.set(who, week);
    }
  }
  const { mostGapsAWeek } = weekMeasures(school);
  const [classes, teachers] = ["Class", "Teacher"].map((title) =>
    [...weeks]
      .filter(([who]) => who.isTeacher === (title === "Teacher"))
      .map(([who, week]) => ({
        [title]: who.name,
        Periods: week.reduce((sum, count) => sum + count, 0),
        Days: new Set(school.periods.flatMap(({ index, day }) => (week[index] > 0 ? day : []))).size,
        Gaps: mostGapsAWeek(week, who, { limit: 0, weight: 0 }),
      })),
  );
  const gaps = (rows: typeof classes): number => rows.reduce((sum, { Gaps }) => sum + Gaps, 0);
  return {
    figures: {
      "Lessons placed": `${lessons.length} of ${school.lessons.length}`,
      "Gaps of classes": gaps(classes),
      "Gaps of teachers": gaps(teachers),
    },
    tables: [
      { title: "Classes", rows: classes },
      { title: "Teachers", rows: teachers },
    ],
  };
}

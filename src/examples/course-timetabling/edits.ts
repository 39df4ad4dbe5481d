import { InputError } from "../../formats/input-error.ts";
import { namesOf } from "../../formats/names.ts";
import type { NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { choice, freshName, text, typical, whole } from "../../planner/what-ifs/edit-fields.ts";
import { edit, editOf, subjects, unused, without } from "../shared/define-edit.ts";
import { courseName, dayName, roomName } from "./labels.ts";
import type { Course, Lecture, Timetable } from "./problem.ts";

const ROOMS = subjects<Timetable>("rooms", "room", ({ rooms }) => rooms.map(roomName));
const COURSES = subjects<Timetable>("courses", "course", ({ courses }) => courses.map(courseName));
const NONE = "No curriculum";

/** Puts a changed copy in the place of each course, in its lectures too. */
function withCourses(timetable: Timetable, change: (course: Course) => Course): Timetable {
  const changed = new Map(timetable.courses.map((course) => [course, change(course)]));
  const lectures = timetable.lectures.map((lecture) => ({ ...lecture, course: changed.get(lecture.course) as Course }));
  return { ...timetable, courses: [...changed.values()], lectures };
}

const dayNames = ({ days }: Timetable): string[] => Array.from({ length: days }, (_, day) => dayName(day));

export const edits: NaturalEdit<Timetable>[] = [
  editOf(ROOMS, {
    name: "room-closes",
    title: "A room closes",
    change: (timetable, index) => ({
      ...timetable,
      rooms: without(timetable.rooms, index, "room"),
      lectures: timetable.lectures.map((lecture) => {
        const { room, ...roomless } = lecture;
        return room === timetable.rooms[index] ? roomless : lecture;
      }),
    }),
  }),
  edit({
    name: "room-opens",
    title: "A room opens",
    form: (timetable: Timetable) => ({
      name: text("Name", freshName("Room", ROOMS.names(timetable))),
      seats: whole(
        "Seats",
        typical(timetable.rooms, ({ seats }) => seats),
      ),
    }),
    change(timetable, room) {
      unused("room", room.name, namesOf(timetable.rooms));
      unused("room", roomName(room), ROOMS.names(timetable));
      return { ...timetable, rooms: [...timetable.rooms, room] };
    },
  }),
  editOf(COURSES, {
    name: "teacher-is-away",
    title: "A course's teacher is away for a day",
    form(timetable, index) {
      const { lectures, courses } = timetable;
      const days = dayNames(timetable);
      const held = lectures.find(({ course, period }) => course === courses[index] && period);
      return { day: choice("Day", days, days[held?.period?.day ?? 0]) };
    },
    change(timetable, index, answers) {
      const { teacher } = timetable.courses[index];
      const day = dayNames(timetable).indexOf(answers.day);
      const changed = withCourses(timetable, (course) => {
        if (course.teacher !== teacher) return course;
        const available = course.available.map((can, period) => can && timetable.periods[period].day !== day);
        if (available.includes(true)) return { ...course, available };
        throw new InputError(`${courseName(course)} would have no period left. Cancel the course instead.`);
      });
      const lectures = changed.lectures.map((lecture): Lecture => {
        const { course, period } = lecture;
        return course.teacher === teacher && period?.day === day ? { course } : lecture;
      });
      return { ...changed, lectures };
    },
  }),
  editOf(COURSES, {
    name: "enrolment-changes",
    title: "A course's enrolment changes",
    form: ({ courses }, index) => ({ students: whole("Students", courses[index].students) }),
    change: (timetable, index, { students }) =>
      withCourses(timetable, (course) => (course === timetable.courses[index] ? { ...course, students } : course)),
  }),
  edit({
    name: "course-added",
    title: "A course is added",
    form: ({ courses, curricula, periods }: Timetable) => ({
      name: text("Name", freshName("Course", courses.map(courseName))),
      teacher: text("Teacher", freshName("Teacher", [...new Set(courses.map(({ teacher }) => teacher))])),
      curriculum: choice("Curriculum", [NONE, ...namesOf(curricula)]),
      lectures: whole("Lectures", 2, 1, periods.length),
      students: whole(
        "Students",
        typical(courses, ({ students }) => students),
      ),
    }),
    change(timetable, { curriculum, lectures: length, ...given }) {
      const course: Course = {
        ...given,
        minimumDays: Math.min(length, timetable.days),
        curricula: timetable.curricula.filter(({ name }) => name === curriculum),
        available: timetable.periods.map(() => true),
      };
      unused("course", course.name, namesOf(timetable.courses));
      unused("course", courseName(course), COURSES.names(timetable));
      const lectures = [...timetable.lectures, ...Array.from({ length }, () => ({ course }))];
      return { ...timetable, courses: [...timetable.courses, course], lectures };
    },
  }),
  editOf(COURSES, {
    name: "course-cancelled",
    title: "A course is cancelled",
    change: (timetable, index) => ({
      ...timetable,
      courses: without(timetable.courses, index, "course"),
      lectures: timetable.lectures.filter(({ course }) => course !== timetable.courses[index]),
    }),
  }),
];

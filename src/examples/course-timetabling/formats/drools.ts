import type { DatasetObject } from "../../../formats/dataset.ts";
import { LIMITS } from "../../../formats/limits.ts";
import type { Notify } from "../../../formats/source.ts";
import type { Value } from "../../../formats/value.ts";
import type { DroolsMapping } from "../../../planner/drools-mapping.ts";
import { type Booking, TimetableBuilder, withBookings } from "../build.ts";
import type { Timetable } from "../problem.ts";

export const drools: DroolsMapping<Timetable> = {
  read,
  jsonFields: { renamed: { curriculumList: "curriculumSet" }, added: ["periodList", "pinned"] },
  entityClass: "Lecture",
  variables: { period: "period", room: "room" },
  scoreDrl: "curriculumcourse/solver/curriculumCourseScoreRules.drl",
  moves: {
    PeriodChangeMoveFactory: { move: { type: "change", variables: ["period"] } },
    RoomChangeMoveFactory: { move: { type: "change", variables: ["room"] } },
    LectureSwapMoveFactory: { move: { type: "swap" } },
  },
  filters: { DifferentCourseSwapMoveFilter: "differentCourses" },
};

const LISTS = [
  "teacher",
  "curriculum",
  "course",
  "day",
  "timeslot",
  "period",
  "room",
  "unavailablePeriodPenalty",
  "lecture",
];
const COURSE = ["code", "teacher", "lectureSize", "minWorkingDaySize", "curriculumList", "studentSize"];

function read(root: DatasetObject, name: string, notify?: Notify): Timetable {
  root.only("name", ...LISTS.map((list) => `${list}List`), "score");
  const codeOf = (object: DatasetObject): Value => object.only("code").value("code");
  const [teachers, curricula] = ["teacherList", "curriculumList"].map((field) => root.table(field, codeOf));
  const days = root.table("dayList", (day) => day.only("dayIndex").value("dayIndex"), 1, LIMITS.weekDays);
  const slots = root.table(
    "timeslotList",
    (slot) => slot.only("timeslotIndex").value("timeslotIndex"),
    1,
    LIMITS.slotsPerDay,
  );
  const readPeriod = (period: DatasetObject): NonNullable<Booking["time"]> => ({
    day: days.at(period.only("day", "timeslot"), "day"),
    slot: slots.at(period, "timeslot"),
  });
  const periods = root.table("periodList", readPeriod, days.size * slots.size, days.size * slots.size);
  const builder = new TimetableBuilder(root.origin.standingFor(days.size), root.origin.standingFor(slots.size));

  const readRoom = (room: DatasetObject): Value => {
    builder.addRoom({ name: room.only("code", "capacity").value("code"), seats: room.value("capacity") });
    return room.value("code");
  };
  const rooms = root.table("roomList", readRoom, 1);
  const members = curricula.items.map((): Value[] => []);
  const readCourse = (course: DatasetObject): Value => {
    const code = course.only(...COURSE).value("code");
    builder.addCourse({
      name: code,
      teacher: teachers.at(course, "teacher"),
      lectures: course.value("lectureSize"),
      minimumDays: course.value("minWorkingDaySize"),
      students: course.value("studentSize"),
    });
    for (const curriculum of course.list("curriculumList")) members[curricula.positionOf(curriculum)].push(code);
    return code;
  };
  const courses = root.table("courseList", readCourse, 1);
  for (const [at, code] of curricula.items.entries()) builder.addCurriculum(code, members[at]);
  for (const ban of root.list("unavailablePeriodPenaltyList")) {
    const { day, slot } = periods.at(ban.only("course", "period"), "period");
    builder.forbid(courses.at(ban, "course"), day, slot);
  }

  const lectures = root.list("lectureList");
  const pinned = lectures.find(
    (lecture) => lecture.isJson && lecture.optionalValue("pinned") && lecture.flag("pinned"),
  );
  if (pinned) notify?.(pinned.error("Pins are not read, so the solver may move pinned lectures.").message);
  const bookings = lectures.map((lecture) => ({
    course: courses.at(lecture.only("course", "lectureIndexInCourse", "period", "room"), "course"),
    room: rooms.optionalAt(lecture, "room"),
    time: periods.optionalAt(lecture, "period"),
  }));
  return withBookings(builder.build(root.optionalValue("name")?.text() || name), bookings);
}

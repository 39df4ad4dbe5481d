import { KeyedFile, type KeyedLine } from "../../../formats/keyed-file.ts";
import { Scanner, type Word } from "../../../formats/scanner.ts";
import { type Notify, type Source, stemOf } from "../../../formats/source.ts";
import { type Booking, TimetableBuilder, withBookings } from "../build.ts";
import type { Timetable } from "../problem.ts";

const HEADERS = ["NAME", "COURSES", "ROOMS", "DAYS", "PERIODS_PER_DAY", "CURRICULA"];
const EXTENDED_HEADERS = ["MIN_MAX_DAILY_LECTURES", "UNAVAILABILITYCONSTRAINTS", "ROOMCONSTRAINTS"];
const SECTIONS = ["COURSES", "ROOMS", "CURRICULA", "UNAVAILABILITY_CONSTRAINTS"];
const UNSCORED =
  "Daily lecture limits, double lectures, buildings and unsuitable rooms are not scored, as in the 2007 competition.";

/** Reads `.ctt`, or `.ectt`, whose extra fields do not affect the score. */
export function readProblem([source]: readonly Source[], notify?: Notify): Timetable {
  const file = new KeyedFile(source, classify);
  const extended = file.optionalHeader("UnavailabilityConstraints") !== undefined;
  const builder = new TimetableBuilder(file.header("Days"), file.header("Periods_per_day"));
  file.allowHeaders(...HEADERS, ...(extended ? EXTENDED_HEADERS : ["CONSTRAINTS"]));
  file.allowSections(...SECTIONS, ...(extended ? ["ROOM_CONSTRAINTS"] : []));
  file.header("Rooms").count(1);

  file.records("COURSES", "Courses", "courses", (words) => {
    const line = words.line("a course");
    builder.addCourse({
      name: line.next("the course's name"),
      teacher: line.next("the course's teacher"),
      lectures: line.next("the course's number of lectures"),
      minimumDays: line.next("the course's minimum days"),
      students: line.next("the course's number of students"),
    });
    if (extended) line.next("the course's wish for double lectures").integer(0, 1);
    line.end(`a course's ${extended ? "six" : "five"} values`);
  });
  file.records("ROOMS", "Rooms", "rooms", (words) => {
    const line = words.line("a room");
    builder.addRoom({ name: line.next("the room's name"), seats: line.next("the room's number of seats") });
    if (extended) line.next("the room's building");
    line.end(`a room's ${extended ? "three" : "two"} values`);
  });
  file.records("CURRICULA", "Curricula", "curricula", (words) => {
    const name = words.next("the curriculum's name");
    const count = words.next(`the number of courses in ${name.text()}`).count();
    const members: Word[] = [];
    while (members.length < count) members.push(words.next(`course ${members.length + 1} of ${name.text()}`));
    builder.addCurriculum(name, members);
  });
  const countKey = extended ? "UnavailabilityConstraints" : "Constraints";
  file.records("UNAVAILABILITY_CONSTRAINTS", countKey, "unavailable periods", (words) => {
    builder.forbid(words.next("the course"), words.next("the day"), words.next("the slot"));
  });
  if (extended) {
    notify?.(`${source.name}: ${UNSCORED}`);
    file.records("ROOM_CONSTRAINTS", "RoomConstraints", "unsuitable rooms", (words) => {
      builder.courses.find(words.next("the course"));
      builder.rooms.find(words.next("the room"));
    });
  }
  return builder.build(file.optionalHeader("Name")?.text() || stemOf(source));
}

export function readPlan(timetable: Timetable, source: Source): Timetable {
  const words = new Scanner(source);
  const bookings: Booking[] = [];
  while (!words.done && bookings.length <= timetable.lectures.length) {
    const line = words.line("a lecture");
    const [course, room, day, slot] = ["course", "room", "day", "slot"].map((what) => line.next(`the ${what}`));
    line.end("course, room, day and slot");
    bookings.push({ course, room, time: { day, slot } });
  }
  const plan = withBookings(timetable, bookings);
  const missing = plan.lectures.find(({ period }) => !period);
  if (!missing) return plan;
  throw words.error(
    `The plan has ${bookings.length} of the ${plan.lectures.length} lectures, and too few of ${missing.course.name}. ` +
      "Check that it is complete and belongs to this problem.",
  );
}

function classify(line: string, inSection: boolean): KeyedLine {
  if (/^END\.?$/i.test(line)) return { kind: "end" };
  // "Courses: 30" is a header and "COURSES:" a section, so letter case need not tell them apart.
  const section = /^(COURSES|ROOMS|CURRICULA|UNAVAILABILITY_CONSTRAINTS|ROOM_CONSTRAINTS)\s*:?$/i.exec(line);
  if (section) return { kind: "section", key: section[1], rest: "" };
  const header = inSection ? null : /^(\w+)\s*:\s*(.*)$/s.exec(line);
  return header ? { kind: "header", key: header[1], rest: header[2] } : { kind: "data" };
}

import { choice, type Data, date, decimal, flag, many, one, ordinal, table, text, whole } from "../../planner/index.ts";

/** Limits on the week of one teacher or class. */
export const WEEK_MEASURES = {
  mostGapsAWeek: "most gaps a week",
  mostGapsADay: "most gaps a day",
  mostPeriodsADay: "most periods a day",
  leastPeriodsADay: "least periods on a day with any",
  mostInARow: "most periods in a row",
  mostSpan: "most periods from first to last",
  mostDays: "most days a week",
  leastDays: "least days a week",
  mostLateStarts: "most days that start one period late",
  leastRest: "least free periods overnight",
} as const;

/** Limits on how one teacher or class goes between buildings. */
export const BUILDING_MEASURES = {
  mostMovesADay: "most changes of building a day",
  mostMovesAWeek: "most changes of building a week",
  leastGapsToMove: "least gaps to change building",
} as const;

/** What each two of some lessons keep to. */
export const PAIR_MEASURES = {
  daysApart: "least days apart",
  backToBack: "back to back if on one day",
  mostDaysApart: "most days apart",
  gapsApart: "least gaps apart",
  sameStart: "same start",
  sameDay: "same day",
  samePeriod: "same period of the day",
  noOverlap: "not at once",
  consecutive: "one right after the other",
  adjacent: "next to each other",
  inOrder: "in this order",
  inOrderOnADay: "in this order if on one day",
  sameRoomIfAdjacent: "same room if next to each other",
} as const;

/** Limits on some lessons taken together. */
export const SET_MEASURES = {
  inOneBlock: "in one block",
  mostTimes: "most of these times used",
  mostAtOnce: "most at once at these times",
} as const;

export const MEASURES = {
  break: "break",
  unavailable: "not available",
  starts: "starts at one of these times",
  within: "lies within these times",
  rooms: "in one of these rooms",
  homeRooms: "home rooms",
  mostRooms: "most different rooms",
  endsTheDay: "ends the pupils' day",
  ...WEEK_MEASURES,
  ...BUILDING_MEASURES,
  ...PAIR_MEASURES,
  ...SET_MEASURES,
} as const;

export const settings = {
  days: many(text()).needed().help("The days of the school week, such as Mon-Fri."),
  bells: many(text())
    .needed()
    .title("Bell times")
    .also("Periods")
    .help("The periods of a day, such as 08:30-09:15, 09:20-10:05, 10:25-11:10. Leave breaks out."),
  teacherRun: whole().default(5).range(1).title("Most periods in a row"),
  longBreak: whole().default(15).range(1).title("Minutes of a long break"),
  weekOf: date().optional().title("First day").help("The date of the first day, for calendar files."),
  roomsByRule: flag().title("Rooms only by rule").help("Whether a lesson without a room type goes without a room."),
};

export const tables = {
  courses: table(
    {
      classes: many(text()).names("classes").title("Class").also("Classes", "Form", "Group", "Students"),
      subject: text().also("Lesson", "Course"),
      teachers: many(one("teachers")).title("Teacher").also("Teachers"),
      periods: whole().range(1, 200).title("Lessons per week").also("Periods per week", "Hours per week", "Periods"),
      doubles: whole().default(0).also("Double lessons").help("So many times, two of its periods are one lesson."),
      inOnePiece: flag().help("Whether all its periods are one lesson."),
      roomType: text().optional().also("Room kind"),
      pupils: whole().optional().help("Empty means those of its classes."),
      tags: many(text()),
      code: text().optional().help("What Constraints call it."),
    },
    { title: "Lessons", row: "lesson", also: ["Courses", "Allocation"], help: "What each class is taught in a week." },
  ),
  teachers: table(
    {
      name: text().key(),
      daysOff: many(text()).also("Unavailable").help("Days, or periods such as Tue 1-3."),
    },
    { also: ["Staff"] },
  ),
  rooms: table(
    {
      name: text().key(),
      type: text().optional().also("Room type", "Kind").help("A type that no lesson asks for is a classroom."),
      seats: whole().optional().also("Capacity"),
      building: text().optional(),
    },
    { optional: true },
  ),
  classes: table(
    {
      name: text().key(),
      pupils: whole().default(0).also("Size", "Students"),
      parts: many(one("classes")).help("The classes or groups that it is split into. They may be parts of others too."),
      room: one("rooms").optional().title("Home room"),
    },
    { optional: true, help: "Needed only for sizes, home rooms, and years or groups that share pupils." },
  ),
  constraints: table(
    {
      measure: choice(MEASURES).title("Constraint"),
      weight: decimal().default(100).range(0, 100).help("100 is a must. Less is a wish, at that price."),
      everyone: choice({ teachers: "all teachers", classes: "all classes" }).optional().title("For"),
      teacher: text().optional(),
      class: text().optional(),
      subject: text().optional(),
      tag: text().optional(),
      lessons: many(text()).help("Codes. Empty means all lessons of the teacher, class, subject and tag."),
      limit: whole().optional(),
      times: many(text()).help("Such as Mon, Tue 3, Wed 1-4, or 6 for that period of every day."),
      rooms: many(one("rooms")),
    },
    { optional: true },
  ),
  unknown: table(
    { kind: text().title("Not honoured"), count: whole() },
    { optional: true, title: "Not honoured", help: "What a FET file asks for and no rule here can say." },
  ),
};

export const planColumns = {
  classes: many(text()).names("classes").title("Class"),
  subject: text(),
  teachers: many(one("teachers")).title("Teacher"),
  length: whole().title("Length"),
  code: text().optional(),
  day: text(),
  period: ordinal(),
  time: text().derived(),
  room: one("rooms").optional(),
};

export type Given = Data<typeof tables, typeof settings>;
export type Course = Given["courses"][number];
export type Teacher = Given["teachers"][number];
export type Constraint = Given["constraints"][number];
export type Measure = keyof typeof MEASURES;

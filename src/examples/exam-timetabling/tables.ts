import { namesOf } from "../../formats/names.ts";
import { date, derived, flag, number, optional, ordinal, required, text, time } from "../../formats/sheets/table.ts";
import { childrenOf, type Layout, Positions, PROBLEM_NAME } from "../../planner/layout.ts";
import type { Exam, Period, Session } from "./problem.ts";

interface Saved extends Pick<Session, "periods" | "rooms"> {
  readonly exams: readonly Pick<Exam, "name" | "students">[];
}

const EXAM = text("exam", "Exam", { refersTo: "exams" });
const PENALTY = number("penalty", "Penalty", { help: "Charged for each exam in it." });

const startOf = (period: Pick<Period, "date" | "time">): string => `${period.date} ${period.time}`;

export const layout: Layout<Session, Saved> = {
  settings: [
    PROBLEM_NAME,
    number("settings.twoInARow", "Two in a row", {
      help: "The penalty for a student's exams back to back on one day.",
    }),
    number("settings.twoInADay", "Two in a day", { help: "The penalty for a student's exams on one day, with a gap." }),
    number("settings.periodSpread", "Period spread", {
      help: "A student's exams should be more periods apart than this.",
    }),
    number("settings.mixedDurations", "Mixed durations", {
      help: "The penalty for each further duration in one room.",
    }),
    number("settings.largeExams", "Large exams", { help: "How many of the largest exams should be early." }),
    number("settings.latePeriods", "Late periods", { help: "How many of the last periods count as late." }),
    number("settings.frontLoad", "Front load", { help: "The penalty for a large exam in a late period." }),
  ],
  tables: [
    {
      key: "periods",
      name: "Periods",
      help: "In order of time.",
      required,
      columns: [date("date", "Date"), time("time", "Time"), number("minutes", "Minutes"), PENALTY],
    },
    {
      key: "rooms",
      namedBy: ["name"],
      name: "Rooms",
      help: "Exams may share a room.",
      required,
      columns: [text("name", "Room", { also: ["Name"] }), number("seats", "Seats", { also: ["Capacity"] }), PENALTY],
    },
    {
      key: "exams",
      namedBy: ["name"],
      name: "Exams",
      help: "Who takes each exam is in Enrolments.",
      required,
      mayBeEmpty: true,
      columns: [
        text("name", "Exam", { also: ["Name"] }),
        number("minutes", "Minutes"),
        flag("exclusive", "Room to itself", { optional }),
      ],
    },
    {
      key: "enrolments",
      name: "Enrolments",
      help: "A row for each student of each exam. Students go by numbers.",
      columns: [EXAM, number("student", "Student")],
    },
    {
      key: "timings",
      name: "Timings",
      help: "Exams that have to be together, apart or in some order.",
      columns: [
        EXAM,
        text("rule", "Is held", { words: { coincidence: "together with", exclusion: "apart from", after: "after" } }),
        text("other", "Other exam", { refersTo: "exams" }),
      ],
    },
  ],
  flatten: ({ exams }) => ({
    enrolments: exams.flatMap(({ name, students }) => students.map((student) => ({ exam: name, student }))),
  }),
  nest(settings, { exams, enrolments, ...tables }, notify) {
    // Gaps between exams go by the periods' positions, so a table that was sorted otherwise would be misread.
    const starts = tables.periods.map((period) => `${period.date.text()} ${period.time.text()}`);
    const early = starts.findIndex((start, at) => at > 0 && start < starts[at - 1]);
    if (early > 0)
      notify(`The periods count in the order of their rows, though ${starts[early]} comes after ${starts[early - 1]}.`);
    const enrolled = childrenOf(
      "exam",
      exams.map(({ name }) => name),
      enrolments,
      "exam",
    );
    return {
      ...settings,
      ...tables,
      exams: exams.map((exam, at) => ({ ...exam, students: enrolled[at].map(({ student }) => student) })),
    };
  },

  plan: [
    EXAM,
    date("date", "Date"),
    time("time", "Time"),
    ordinal("period", "Period", { optional }),
    text("room", "Room", { refersTo: "rooms" }),
    number("size", "Students", { derived }),
  ],
  // Only periods that start at the same time need their numbers.
  unused: ({ periods }) => (new Set(periods.map(startOf)).size === periods.length ? ["period"] : []),
  planRows: ({ exams }) =>
    exams.map(({ name, period, room, students }) => ({
      ...period,
      exam: name,
      period: period?.index,
      room: room?.name,
      size: students.length,
    })),
  withPlan(saved, each) {
    const positions = new Positions("exam", namesOf(saved.exams));
    const rooms = new Positions("room", namesOf(saved.rooms));
    const starts = saved.periods.map(startOf);
    const periods = new Positions("period", starts);
    const exams: object[] = [...saved.exams];
    each((row) => {
      const at = positions.take(row.exam);
      const start = (row.date.optional ?? row.time.optional) && `${row.date.text()} ${row.time.text()}`;
      const numbered = row.period.optional?.integer();
      const isThatOne = numbered !== undefined && starts[numbered] === start;
      const period = isThatOne ? numbered : start && periods.find(row.date.standingFor(start));
      exams[at] = { ...exams[at], period, room: row.room.optional && saved.rooms[rooms.find(row.room)].name };
    });
    return { ...saved, exams };
  },
};

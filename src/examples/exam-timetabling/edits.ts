import { InputError } from "../../formats/input-error.ts";
import { LIMITS } from "../../formats/limits.ts";
import { namesOf } from "../../formats/names.ts";
import type { NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { freshName, text, toggle, typical, whole } from "../../planner/what-ifs/edit-fields.ts";
import { edit, editOf, subjects, unused, without } from "../shared/define-edit.ts";
import { numbered } from "./build.ts";
import { periodName } from "./labels.ts";
import type { Session } from "./problem.ts";

const EXAMS = subjects<Session>("exams", "exam", ({ exams }) => namesOf(exams));
const ROOMS = subjects<Session>("rooms", "room", ({ rooms }) => namesOf(rooms));
const PERIODS = subjects<Session>("periods", "period", ({ periods }) => periods.map(periodName));

function checkRoomFor(session: Session, list: "exams" | "rooms"): void {
  const most = { exams: LIMITS.exams, rooms: LIMITS.examRooms }[list];
  if (session[list].length >= most) throw new InputError(`A session can have ${most} ${list} at most.`);
}

export const edits: NaturalEdit<Session>[] = [
  editOf(ROOMS, {
    name: "room-closes",
    title: "A room closes",
    change: (session, index) => ({
      ...session,
      rooms: without(session.rooms, index, "room"),
      exams: session.exams.map((exam) => (exam.room === session.rooms[index] ? { ...exam, room: undefined } : exam)),
    }),
  }),
  edit({
    name: "room-opens",
    title: "A room opens",
    form: ({ rooms }: Session) => ({
      name: text("Name", freshName("Room", namesOf(rooms))),
      seats: whole(
        "Seats",
        typical(rooms, ({ seats }) => seats),
      ),
      penalty: whole("Penalty for each exam in it", 0),
    }),
    change(session, room) {
      checkRoomFor(session, "rooms");
      unused("room", room.name, ROOMS.names(session));
      return { ...session, rooms: [...session.rooms, room] };
    },
  }),
  editOf(PERIODS, {
    name: "period-lost",
    title: "A period is lost",
    change(session, index) {
      const left = without(session.periods, index, "period");
      const periods = numbered(left.map(({ date, time, minutes, penalty }) => ({ date, time, minutes, penalty })));
      const successors = new Map(left.map((period, at) => [period, periods[at]]));
      const exams = session.exams.map((exam) => ({ ...exam, period: exam.period && successors.get(exam.period) }));
      return { ...session, periods, exams };
    },
  }),
  editOf(EXAMS, {
    name: "resit-added",
    title: "An exam gets a resit",
    only: ({ exams }, index) => exams[index].students.length > 0,
    form({ exams }, index) {
      const { name, students } = exams[index];
      return {
        name: text("Name", `${name} resit`),
        students: whole("Students, from the top of its list", students.length / 5, 1, Math.max(1, students.length)),
      };
    },
    change(session, index, { name, students }) {
      checkRoomFor(session, "exams");
      unused("exam", name, EXAMS.names(session));
      const { exams, timings } = session;
      const resit = {
        name,
        minutes: exams[index].minutes,
        students: exams[index].students.slice(0, students),
        exclusive: false,
      };
      return {
        ...session,
        exams: [...exams, resit],
        timings: [...timings, { kind: "after", a: exams.length, b: index }],
      };
    },
  }),
  editOf(EXAMS, {
    name: "exam-changes",
    title: "An exam changes",
    form: ({ exams }, index) => ({
      minutes: whole("Minutes", exams[index].minutes),
      exclusive: toggle("Needs a room to itself", exams[index].exclusive),
    }),
    change: (session, index, given) => ({
      ...session,
      exams: session.exams.with(index, { ...session.exams[index], ...given }),
    }),
  }),
  editOf(EXAMS, {
    name: "exam-cancelled",
    title: "An exam is cancelled",
    change(session, index) {
      const shifted = (exam: number): number => (exam > index ? exam - 1 : exam);
      const timings = session.timings
        .filter(({ a, b }) => a !== index && b !== index)
        .map(({ kind, a, b }) => ({ kind, a: shifted(a), b: shifted(b) }));
      return { ...session, exams: without(session.exams, index, "exam"), timings };
    },
  }),
];

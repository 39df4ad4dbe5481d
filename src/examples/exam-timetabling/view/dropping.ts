import { greatest, least, range } from "d3-array";
import type { Snapshot } from "../../../engine/index.ts";
import { assign } from "../../../views/drag/moves.ts";
import type { Drop } from "../../../views/drag/surface.ts";
import type { Period, Session } from "../problem.ts";
import { dayName } from "../words.ts";
import type { Seating } from "./faults.ts";

export const [PERIOD, ROOM] = ["exams.period", "exams.room"];

/** Exams may share a room, so none makes way. Without a room, an exam keeps its own if that has seats for it. */
export type DropExam = (exam: number, period: Period | undefined, room?: number) => Drop | undefined;

export function dropExam({ exams, rooms }: Session, snapshot: Snapshot, seating: Seating): DropExam {
  function roomFor(exam: number, period: number): number | undefined {
    const own = seating.rooms[exam];
    const left = (room: number): number =>
      rooms[room].seats - seating.studentsOf(seating.examsIn(period, room)) - exams[exam].students.length;
    if (own >= 0 && (seating.periods[exam] === period || left(own) >= 0)) return own;
    const all = range(rooms.length);
    return (
      least(
        all.filter((room) => left(room) >= 0),
        left,
      ) ?? greatest(all, left)
    );
  }
  return (exam, period, room = period && roomFor(exam, period.index)) => {
    if (!period || room === undefined || room < 0) return undefined;
    return {
      words: `To ${dayName(period)} at ${period.time}, in ${rooms[room].name}`,
      placements: assign(snapshot, exam, { [PERIOD]: period.index, [ROOM]: room }),
    };
  };
}

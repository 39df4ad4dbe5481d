import type { Move } from "../../../engine/index.ts";
import type { Places } from "../../shared/places.ts";
import type { Session } from "../problem.ts";
import { coinciding, partners, type Relations } from "../relations.ts";
import { RoomAssigner } from "./room-assigner.ts";

const ANY = Number.POSITIVE_INFINITY;

/**
 * Places the hardest exams first, each in its best period. It would rather make a clash than overfill a room: by the
 * score alone, all that is hard to place would pile up in one overfull room, and no single move could mend that.
 */
export function* placeExams(move: Move, session: Session, relations: Relations, places: Places): Iterable<void> {
  const { exams, periods } = session;
  const { period, room } = places;
  const assigner = new RoomAssigner(move, session, places);
  const groups = coinciding(exams.length, relations.timings);
  const clashes = partners(exams.length, relations.overlaps);
  const difficulty = (exam: number): number => clashes[exam].length + exams[exam].students.length;
  const waits = (exam: number): boolean => period.values[exam] < 0 || room.values[exam] < 0;

  /** Fills the move, or leaves it empty if there are too few seats. */
  function propose(group: readonly number[], to: number, slack: number): boolean {
    for (const exam of group) assigner.send(exam, to);
    assigner.seat(ANY, slack);
    return move.size > 0;
  }

  function place(group: readonly number[], slack: number): boolean {
    let best = -1;
    let least = ANY;
    for (const { index } of periods) {
      const fits = propose(group, index, slack);
      const loss = move.probe(least);
      if (!fits || loss >= least) continue;
      least = loss;
      best = index;
    }
    return best >= 0 && propose(group, best, slack);
  }

  for (const exam of [...exams.keys()].sort((a, b) => difficulty(b) - difficulty(a))) {
    if (!waits(exam)) continue;
    if (!place(groups[exam].filter(waits), 0)) place([exam], ANY);
    yield;
  }
}

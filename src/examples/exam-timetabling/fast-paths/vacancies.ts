import type { Holders, Move } from "../../../engine/index.ts";
import type { Places } from "../../shared/places.ts";
import type { Session } from "../problem.ts";
import type { RoomAssigner } from "./room-assigner.ts";

/** What rooms would add to a move, at a glance. It spares the room assigner most of the ideas that are bound to fail. */
export class Vacancies {
  /** By exam: what its room costs now, which is the most that leaving it can save. */
  readonly costs: Float64Array;
  /** By sitting: the seats that are left. */
  private readonly spare: Float64Array;
  private readonly sittingOf: Int32Array;
  private readonly occupants: Holders;
  private readonly rooms: number;

  constructor(
    move: Move,
    { exams, periods, rooms }: Session,
    { period, room }: Places,
    private readonly assigner: RoomAssigner,
  ) {
    this.rooms = rooms.length;
    this.costs = new Float64Array(exams.length);
    this.spare = Float64Array.from(periods.flatMap(() => rooms.map(({ seats }) => seats)));
    this.sittingOf = new Int32Array(exams.length).fill(-1);
    this.occupants = move.holders(period, room);
    const reseat = (exam: number): void => {
      const from = this.sittingOf[exam];
      const to =
        (period.values[exam] | room.values[exam]) < 0 ? -1 : period.values[exam] * this.rooms + room.values[exam];
      if (from === to) return;
      this.sittingOf[exam] = to;
      this.costs[exam] = assigner.presentCost(exam);
      if (from >= 0) this.count(from, assigner.sizes[exam]);
      if (to >= 0) this.count(to, -assigner.sizes[exam]);
    };
    move.follow(period, reseat);
    move.follow(room, reseat);
  }

  /** The penalty of the cheapest room that has seats left for an exam in a period, or Infinity. */
  cheapest(exam: number, period: number): number {
    const { assigner, spare } = this;
    const rooms = assigner.suitable[exam];
    for (let at = 0; at < rooms.length; at++)
      if (spare[period * this.rooms + rooms[at]] >= assigner.sizes[exam]) return assigner.penalties[rooms[at]];
    return Number.POSITIVE_INFINITY;
  }

  private count(sitting: number, freed: number): void {
    const { occupants } = this;
    this.spare[sitting] += freed;
    if (this.assigner.mixing === 0) return;
    for (let place = occupants.count(sitting) - 1; place >= 0; place--) {
      const exam = occupants.at(sitting, place);
      this.costs[exam] = this.assigner.presentCost(exam);
    }
  }
}

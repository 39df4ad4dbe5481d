import type { Move, Variable } from "../../engine/index.ts";
import { CLOSE, IN_A_DAY, IN_A_ROW, type Neighbours, nearnessOf, neighboursOf } from "./neighbours.ts";
import type { Session } from "./problem.ts";
import type { Relations } from "./relations.ts";

/** What each period would be like for each exam while the others stay put. Moves drop hopeless ideas by it. */
export class Outlook {
  readonly neighbours: Neighbours;
  private readonly width: number;
  /** By exam and period: how many of its students have another exam then. */
  private readonly busy: Int32Array;
  /** By two periods: what a student with an exam in each costs. It is zero outside `firstNear` to `lastNear`. */
  private readonly costs: Float64Array;
  private readonly firstNear: Int32Array;
  private readonly lastNear: Int32Array;
  /** By period for an ordinary exam, and then by period for a large one. */
  private readonly penalties: Float64Array;
  private readonly large: Uint8Array;

  constructor(move: Move, { exams, periods, settings }: Session, relations: Relations, period: Variable) {
    const width = periods.length;
    const [row, day, close, unpopular, late] = [
      "two-in-a-row",
      "two-in-a-day",
      "period-spread",
      "period-penalty",
      "front-load",
    ].map((rule) => move.weight(rule));
    const costs = periods.map((a) =>
      periods.map((b) => {
        const flags = nearnessOf(a, b, settings);
        return (flags & IN_A_ROW ? row : 0) + (flags & IN_A_DAY ? day : 0) + (flags & CLOSE ? close : 0);
      }),
    );
    this.width = width;
    this.costs = Float64Array.from(costs.flat());
    this.firstNear = Int32Array.from(costs, (own) => Math.max(0, own.findIndex(Boolean)));
    this.lastNear = Int32Array.from(costs, (own) => own.findLastIndex(Boolean));
    this.penalties = Float64Array.from(
      [0, late].flatMap((extra) =>
        periods.map(({ index, penalty }) => unpopular * penalty + (index >= relations.firstLatePeriod ? extra : 0)),
      ),
    );
    this.large = Uint8Array.from(relations.large, Number);

    const busy = new Int32Array(exams.length * width);
    this.neighbours = neighboursOf(exams.length, relations.overlaps);
    const { starts, others, shared } = this.neighbours;
    this.busy = busy;
    move.follow(period, (exam, from, to) => {
      for (let at = starts[exam], end = starts[exam + 1]; at < end; at++) {
        if (from >= 0) busy[others[at] * width + from] -= shared[at];
        if (to >= 0) busy[others[at] * width + to] += shared[at];
      }
    });
  }

  /** How many of an exam's students have another exam in a period. */
  clashing(exam: number, period: number): number {
    return this.busy[exam * this.width + period];
  }

  /** The exam's soft cost in a period, rooms apart. */
  cost(exam: number, period: number): number {
    const { busy, costs, width } = this;
    const own = exam * width;
    const row = period * width;
    let cost = this.penalties[this.large[exam] * width + period];
    for (let near = this.firstNear[period], last = this.lastNear[period]; near <= last; near++) {
      cost += busy[own + near] * costs[row + near];
    }
    return cost;
  }

  /** What a student costs who has an exam in each of two periods. */
  apart(one: number, other: number): number {
    return this.costs[one * this.width + other];
  }

  /**
   * An exam's share of the loss when exams trade two periods and leave no clash. Those that it meets in `to` come the
   * other way, and so stay as near as they were.
   */
  tradeLoss(exam: number, from: number, to: number): number {
    return this.cost(exam, to) - this.cost(exam, from) + this.clashing(exam, to) * this.costs[from * this.width + to];
  }
}

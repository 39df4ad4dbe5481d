import type { Move, Variable } from "../../../engine/index.ts";
import type { Session } from "../problem.ts";
import type { Relations } from "../relations.ts";
import { CLOSE, IN_A_DAY, IN_A_ROW, type Neighbours, nearnessOf, neighboursOf } from "./neighbours.ts";

/** What each period would be like for each exam while the others stay put. Moves drop hopeless ideas by it. */
export class PeriodCosts {
  readonly neighbours: Neighbours;
  private readonly width: number;
  /** By exam and period: how many of its students have another exam then. */
  private readonly busy: Int32Array;
  /** By two periods: what a student with an exam in each costs. */
  private readonly distances: Float64Array;
  /** By exam and period: the exam's soft cost there, rooms apart. */
  private readonly costs: Float64Array;

  constructor(move: Move, { exams, periods, settings }: Session, relations: Relations, period: Variable) {
    const width = periods.length;
    const [row, day, close, unpopular, late] = [
      "two-in-a-row",
      "two-in-a-day",
      "period-spread",
      "period-penalty",
      "front-load",
    ].map((rule) => move.weight(rule));
    const rows = periods.map((a) =>
      periods.map((b) => {
        const flags = nearnessOf(a, b, settings);
        return (flags & IN_A_ROW ? row : 0) + (flags & IN_A_DAY ? day : 0) + (flags & CLOSE ? close : 0);
      }),
    );
    const distances = Float64Array.from(rows.flat());
    // A period's distances are zero outside these.
    const firstNear = Int32Array.from(rows, (own) => Math.max(0, own.findIndex(Boolean)));
    const lastNear = Int32Array.from(rows, (own) => own.findLastIndex(Boolean));
    const busy = new Int32Array(exams.length * width);
    const costs = new Float64Array(exams.length * width);
    for (let exam = 0; exam < exams.length; exam++) {
      for (const { index, penalty } of periods) {
        const isLate = relations.large[exam] && index >= relations.firstLatePeriod;
        costs[exam * width + index] = unpopular * penalty + (isLate ? late : 0);
      }
    }
    this.width = width;
    this.distances = distances;
    this.busy = busy;
    this.costs = costs;
    this.neighbours = neighboursOf(exams.length, relations.overlaps);

    const { starts, others, shared } = this.neighbours;
    const count = (exam: number, when: number, sign: number): void => {
      const first = firstNear[when];
      const last = lastNear[when];
      for (let at = starts[exam], end = starts[exam + 1]; at < end; at++) {
        const own = others[at] * width;
        const students = sign * shared[at];
        busy[own + when] += students;
        for (let near = first; near <= last; near++) costs[own + near] += students * distances[when * width + near];
      }
    };
    move.follow(period, (exam, from, to) => {
      if (from >= 0) count(exam, from, -1);
      if (to >= 0) count(exam, to, 1);
    });
  }

  /** How many of an exam's students have another exam in a period. */
  clashing(exam: number, period: number): number {
    return this.busy[exam * this.width + period];
  }

  /** The exam's soft cost in a period, rooms apart. */
  cost(exam: number, period: number): number {
    return this.costs[exam * this.width + period];
  }

  /** What a student costs who has an exam in each of two periods. */
  apart(one: number, other: number): number {
    return this.distances[one * this.width + other];
  }

  /**
   * An exam's share of the loss when exams trade two periods and leave no clash. Those that it meets in `to` come the
   * other way, and so stay as near as they were.
   */
  tradeLoss(exam: number, from: number, to: number): number {
    return this.cost(exam, to) - this.cost(exam, from) + this.clashing(exam, to) * this.apart(from, to);
  }
}

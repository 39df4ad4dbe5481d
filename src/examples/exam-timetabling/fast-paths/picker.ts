import type { Move, Variable } from "../../../engine/index.ts";
import type { Session } from "../problem.ts";
import type { Relations } from "../relations.ts";

/** How many places apart in order of size two exams may be to count as similar. */
const SIMILAR = 100;
/** The share of moves that start from an exam which breaks a hard rule, while there is one. */
const REPAIRS = 0.05;
/** The share of moves that start from any exam, however little it has at stake. */
const UNBIASED = 0.1;
/** The others start from an exam whose stakes are this many times the acceptable loss, or from the top twentieth. */
const LEAST_STAKES = 10;
/** An exam that has moved sits out this many picks. Otherwise those that fit anywhere would take most of the time. */
const REST = 12;

/** By exam: about how much its cost varies from one period to another. It sets the scale of the temperatures. */
export function stakesOf({ exams, periods, settings }: Session, { overlaps }: Relations): Float64Array {
  const squares = new Float64Array(exams.length);
  for (const { a, b, students } of overlaps) for (const exam of [a, b]) squares[exam] += students * students;
  const dearest = 1 + Math.max(settings.twoInARow, settings.twoInADay);
  return squares.map((square) => dearest * Math.sqrt(square / periods.length));
}

/** Picks the exams to move. While it is hot, small ones would go anywhere and stay nowhere, so they mostly wait. */
export class Picker {
  /** The latest `first` gave an exam that breaks a hard rule. */
  repairing = false;
  /** The exams from the largest down, and each one's place among them. */
  readonly bySize: Int32Array;
  private readonly ranks: Int32Array;
  /** How many of the largest to pick from, by the number of leading zeros in the acceptable loss. */
  private readonly worthwhile: Int32Array;
  /** By exam: the picks that it has yet to sit out. */
  private readonly resting: Uint8Array;

  constructor(
    private readonly move: Move,
    session: Session,
    relations: Relations,
    private readonly period: Variable,
  ) {
    const { exams } = session;
    const stakes = stakesOf(session, relations);
    this.bySize = Int32Array.from(exams.keys()).sort((a, b) => exams[b].students.length - exams[a].students.length);
    this.ranks = new Int32Array(exams.length);
    for (const [rank, exam] of this.bySize.entries()) this.ranks[exam] = rank;
    this.worthwhile = Int32Array.from({ length: 33 }, (_, zeros) => {
      const least = LEAST_STAKES * Math.floor(2 ** (31 - zeros));
      return Math.max(Math.ceil(exams.length / 20), stakes.filter((stake) => stake >= least).length);
    });
    const resting = new Uint8Array(exams.length);
    this.resting = resting;
    move.follow(period, (exam) => {
      resting[exam] = REST;
    });
  }

  first(): number {
    const { move, bySize, resting } = this;
    const chance = move.random.next();
    const conflicted = chance < REPAIRS ? move.conflicted(this.period) : -1;
    this.repairing = conflicted >= 0;
    if (conflicted >= 0) return conflicted;
    // Without a limit, as in tabu search, there is no temperature to go by.
    const any = chance > 1 - UNBIASED || move.limit >= 2 ** 30;
    const among = any ? bySize.length : this.worthwhile[Math.clz32(Math.max(0, move.limit))];
    for (;;) {
      const exam = bySize[move.random.below(among)];
      if (resting[exam] === 0) return exam;
      resting[exam]--;
    }
  }

  /** Where `count` exams in a row start that are similar in size to this one. */
  similarTo(exam: number, count: number): number {
    const first = Math.max(0, this.ranks[exam] - SIMILAR);
    const last = Math.min(this.bySize.length, this.ranks[exam] + SIMILAR + 1) - count;
    return first + this.move.random.below(Math.max(0, last - first) + 1);
  }
}

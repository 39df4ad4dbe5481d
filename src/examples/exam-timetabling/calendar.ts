import type { Account, Ledger } from "../../engine/index.ts";
import { CLOSE, IN_A_DAY, IN_A_ROW, type Neighbours, nearnessOf, neighboursOf } from "./neighbours.ts";
import { type Session, TIMINGS, type Timing } from "./problem.ts";
import { breaks, type Relations } from "./relations.ts";

interface BookedTiming extends Timing {
  readonly account: Account;
  readonly cell: number;
}

/** The calculator's account of the rules that look only at periods. */
export class Calendar {
  /** By exam, as booked so far. */
  private readonly periods: Int32Array;
  private readonly neighbours: Neighbours;
  /** By two periods, each plus one so that "none" has a place. */
  private readonly nearness: Uint8Array;
  private readonly width: number;
  private readonly timingsOf: BookedTiming[][];
  private readonly large: Uint8Array;
  private readonly firstLate: number;
  private readonly conflict: Account;
  private readonly inARow: Account;
  private readonly inADay: Account;
  private readonly spread: Account;
  private readonly frontLoad: Account;

  constructor(ledger: Ledger, { exams, periods, settings }: Session, relations: Relations) {
    const { overlaps, timings } = relations;
    this.conflict = ledger.account("exam-conflict", overlaps.length);
    this.inARow = ledger.account("two-in-a-row");
    this.inADay = ledger.account("two-in-a-day");
    this.spread = ledger.account("period-spread");
    this.frontLoad = ledger.account("front-load");
    this.periods = new Int32Array(exams.length).fill(-1);
    this.large = Uint8Array.from(relations.large, Number);
    this.firstLate = Math.max(0, relations.firstLatePeriod);

    this.neighbours = neighboursOf(exams.length, overlaps);
    this.width = periods.length + 1;
    this.nearness = new Uint8Array(this.width * this.width);
    for (const a of periods) {
      for (const b of periods) this.nearness[(a.index + 1) * this.width + b.index + 1] = nearnessOf(a, b, settings);
    }

    this.timingsOf = exams.map(() => []);
    for (const kind of TIMINGS) {
      const own = timings.filter((timing) => timing.kind === kind);
      const account = ledger.account(kind, own.length);
      for (const [cell, { a, b }] of own.entries()) {
        for (const exam of [a, b]) this.timingsOf[exam].push({ kind, a, b, account, cell });
      }
    }
  }

  clear(): void {
    this.periods.fill(-1);
  }

  /** Books an exam's move to a period, or to -1. */
  place(exam: number, to: number): void {
    const { periods, nearness } = this;
    const { starts, others, shared, overlaps } = this.neighbours;
    const from = periods[exam];
    if (from === to) return;
    const fromRow = (from + 1) * this.width + 1;
    const toRow = (to + 1) * this.width + 1;
    let inARow = 0;
    let inADay = 0;
    let close = 0;
    for (let at = starts[exam], end = starts[exam + 1]; at < end; at++) {
      const there = periods[others[at]];
      if (there < 0) continue;
      if (there === from || there === to) this.conflict.post(there === to ? 1 : -1, overlaps[at]);
      const was = nearness[fromRow + there];
      const is = nearness[toRow + there];
      inARow += shared[at] * ((is & IN_A_ROW) - (was & IN_A_ROW));
      inADay += shared[at] * ((is & IN_A_DAY) - (was & IN_A_DAY));
      close += shared[at] * ((is & CLOSE) - (was & CLOSE));
    }
    this.inARow.post(inARow);
    this.inADay.post(inADay / IN_A_DAY);
    this.spread.post(close / CLOSE);
    this.frontLoad.post(this.lateness(exam, from, to));
    const timings = this.timingsOf[exam];
    for (let at = 0; at < timings.length; at++)
      timings[at].account.post(this.shift(timings[at], exam, to), timings[at].cell);
    periods[exam] = to;
  }

  inConflict(exam: number): boolean {
    const { periods } = this;
    const { starts, others } = this.neighbours;
    if (periods[exam] < 0) return false;
    for (let at = starts[exam]; at < starts[exam + 1]; at++) {
      if (periods[others[at]] === periods[exam]) return true;
    }
    return this.timingsOf[exam].some(({ kind, a, b }) => breaks(kind, periods[a], periods[b]));
  }

  private lateness(exam: number, from: number, to: number): number {
    return this.large[exam] * ((to >= this.firstLate ? 1 : 0) - (from >= this.firstLate ? 1 : 0));
  }

  /** How a timing's penalty changes when one of its exams goes to a period. */
  private shift({ kind, a, b }: Timing, exam: number, to: number): number {
    const { periods } = this;
    const after = breaks(kind, a === exam ? to : periods[a], b === exam ? to : periods[b]);
    return (after ? 1 : 0) - (breaks(kind, periods[a], periods[b]) ? 1 : 0);
  }
}

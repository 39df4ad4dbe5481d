import type { Account, Ledger } from "../../engine/index.ts";
import type { Session } from "./problem.ts";

/** The calculator's account of the sittings: the exams that share a period and a room. */
export class Sittings {
  private readonly rooms: number;
  private readonly kinds: number;
  // By exam. `sittingOf` is -1 unless it has both a period and a room.
  private readonly sittingOf: Int32Array;
  private readonly sizes: Int32Array;
  private readonly minutes: Float64Array;
  private readonly kindOf: Int32Array;
  private readonly exclusive: Uint8Array;
  // By sitting.
  private readonly seats: Float64Array;
  private readonly lengths: Float64Array;
  private readonly periodPenalties: Float64Array;
  private readonly roomPenalties: Float64Array;
  private readonly students: Int32Array;
  private readonly exams: Int32Array;
  private readonly exclusives: Int32Array;
  /** Exams by sitting and kind of duration. */
  private readonly alike: Uint16Array;
  private readonly capacity: Account;
  private readonly duration: Account;
  private readonly exclusivity: Account;
  private readonly mixed: Account;
  private readonly periodPenalty: Account;
  private readonly roomPenalty: Account;

  constructor(ledger: Ledger, { exams, periods, rooms }: Session) {
    const all = periods.flatMap((period) => rooms.map((room) => ({ period, room })));
    const durations = [...new Set(exams.map(({ minutes }) => minutes))];
    this.rooms = rooms.length;
    this.kinds = durations.length;
    this.sittingOf = new Int32Array(exams.length).fill(-1);
    this.sizes = Int32Array.from(exams, ({ students }) => students.length);
    this.minutes = Float64Array.from(exams, ({ minutes }) => minutes);
    this.kindOf = Int32Array.from(this.minutes, (minutes) => durations.indexOf(minutes));
    this.exclusive = Uint8Array.from(exams, ({ exclusive }) => Number(exclusive));
    this.seats = Float64Array.from(all, ({ room }) => room.seats);
    this.lengths = Float64Array.from(all, ({ period }) => period.minutes);
    this.periodPenalties = Float64Array.from(all, ({ period }) => period.penalty);
    this.roomPenalties = Float64Array.from(all, ({ room }) => room.penalty);
    this.students = new Int32Array(all.length);
    this.exams = new Int32Array(all.length);
    this.exclusives = new Int32Array(all.length);
    this.alike = new Uint16Array(all.length * this.kinds);
    this.capacity = ledger.account("room-capacity", all.length);
    this.duration = ledger.account("period-duration", exams.length);
    this.exclusivity = ledger.account("room-exclusive", all.length);
    this.mixed = ledger.account("mixed-durations");
    this.periodPenalty = ledger.account("period-penalty");
    this.roomPenalty = ledger.account("room-penalty");
  }

  clear(): void {
    this.sittingOf.fill(-1);
    for (const counts of [this.students, this.exams, this.exclusives, this.alike]) counts.fill(0);
  }

  /** Books an exam's move. Either value may be -1. */
  place(exam: number, period: number, room: number): void {
    const from = this.sittingOf[exam];
    const to = (period | room) < 0 ? -1 : period * this.rooms + room;
    if (from >= 0) this.count(exam, from, -1);
    if (to >= 0) this.count(exam, to, 1);
    this.sittingOf[exam] = to;
  }

  inConflict(exam: number): boolean {
    const at = this.sittingOf[exam];
    if (at < 0) return false;
    return this.students[at] > this.seats[at] || this.intruded(at) > 0 || this.minutes[exam] > this.lengths[at];
  }

  private count(exam: number, sitting: number, sign: number): void {
    const { exams, alike } = this;
    const kind = sitting * this.kinds + this.kindOf[exam];
    const intruded = this.intruded(sitting);
    const company = sign > 0 ? exams[sitting]++ : --exams[sitting];
    const ofItsKind = sign > 0 ? alike[kind]++ : --alike[kind];
    this.exclusives[sitting] += sign * this.exclusive[exam];
    this.capacity.post(this.seat(sitting, sign * this.sizes[exam]), sitting);
    this.exclusivity.post(this.intruded(sitting) - intruded, sitting);
    if (company > 0 && ofItsKind === 0) this.mixed.post(sign);
    if (this.minutes[exam] > this.lengths[sitting]) this.duration.post(sign, exam);
    this.periodPenalty.post(sign * this.periodPenalties[sitting]);
    this.roomPenalty.post(sign * this.roomPenalties[sitting]);
  }

  /** Adds students to a sitting. Returns 1 if that overfills it, and -1 if it is overfull no longer. */
  private seat(sitting: number, more: number): number {
    const spare = this.seats[sitting] - this.students[sitting];
    this.students[sitting] += more;
    return (more > spare ? 1 : 0) - (spare < 0 ? 1 : 0);
  }

  /** How many exams of a sitting lack the room to themselves that they need. */
  private intruded(sitting: number): number {
    return this.exams[sitting] > 1 ? this.exclusives[sitting] : 0;
  }
}

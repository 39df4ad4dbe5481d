import type { Roster } from "../problem.ts";

/** Each nurse's row of the roster, as bit masks of days. */
export class Rows {
  /** By nurse: the days worked, and how many different shifts. */
  readonly works: Int32Array;
  readonly counts: Int32Array;
  /** By nurse and shift type: the days worked. */
  readonly masks: Int32Array;
  /** By nurse and day: how many assignments. */
  readonly onDay: Int32Array;
  // By assignment.
  readonly dayOf: Int32Array;
  readonly shiftOf: Int32Array;
  private readonly typeOf: Int32Array;
  private readonly onShift: Int32Array;
  private readonly days: number;
  private readonly types: number;

  constructor({ nurses, days, shiftTypes, shifts, assignments }: Roster) {
    this.days = days.length;
    this.types = shiftTypes.length;
    this.works = new Int32Array(nurses.length);
    this.counts = new Int32Array(nurses.length);
    this.masks = new Int32Array(nurses.length * this.types);
    this.onDay = new Int32Array(nurses.length * this.days);
    this.onShift = new Int32Array(nurses.length * shifts.length);
    this.dayOf = Int32Array.from(assignments, ({ shift }) => shift.day);
    this.shiftOf = Int32Array.from(assignments, ({ shift }) => shift.index);
    this.typeOf = Int32Array.from(assignments, ({ shift }) => shift.type.index);
  }

  clear(): void {
    for (const numbers of [this.works, this.counts, this.masks, this.onDay, this.onShift]) numbers.fill(0);
  }

  /** Gives a nurse an assignment (1) or takes it away (-1). False if the nurse has another place on the same shift. */
  count(assignment: number, nurse: number, sign: number): boolean {
    const { onDay, onShift } = this;
    const bit = 1 << this.dayOf[assignment];
    const day = nurse * this.days + this.dayOf[assignment];
    const shift = nurse * this.days * this.types + this.shiftOf[assignment];
    if ((sign > 0 ? onDay[day]++ : --onDay[day]) === 0) this.works[nurse] ^= bit;
    if ((sign > 0 ? onShift[shift]++ : --onShift[shift]) > 0) return false;
    this.masks[nurse * this.types + this.typeOf[assignment]] ^= bit;
    this.counts[nurse] += sign;
    return true;
  }
}

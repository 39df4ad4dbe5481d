import type { Hospital } from "../problem.ts";
import { mixing } from "../rules.ts";

/** The women and men in each one-gender room, night by night. */
export class Genders {
  /** By room: what its mixing counts. */
  readonly mixed: Int32Array;
  private readonly present: Int32Array;
  private readonly oneGender: Uint8Array;
  /** By stay: the cells of its first night and of the one after its last, in the first room. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly width: number;
  private readonly strict: boolean;

  constructor({ horizon, strict, rooms, stays }: Hospital) {
    this.width = 2 * horizon;
    this.strict = strict;
    this.mixed = new Int32Array(rooms.length);
    this.present = new Int32Array(rooms.length * this.width);
    this.oneGender = Uint8Array.from(rooms, ({ policy }) => Number(policy === "D"));
    this.starts = Int32Array.from(stays, ({ start, patient }) => 2 * start + Number(patient.gender === "M"));
    this.ends = Int32Array.from(stays, ({ end }) => 2 * end);
  }

  /** Counts a stay into a room or out of it, and returns the change in mixing. */
  count(stay: number, room: number, sign: number): number {
    if (this.oneGender[room] === 0) return 0;
    const { present, strict } = this;
    const end = room * this.width + this.ends[stay];
    let change = 0;
    for (let cell = room * this.width + this.starts[stay]; cell < end; cell += 2) {
      const own = present[cell];
      const other = present[cell ^ 1];
      present[cell] = own + sign;
      if (other > 0) change += mixing(own + sign, other, strict) - mixing(own, other, strict);
    }
    this.mixed[room] += change;
    return change;
  }
}

import { grown } from "../../arrays.ts";
import { lasting, ValueMap } from "../../model/equality.ts";
import type { Reach } from "../../model/links.ts";
import type { IntCells } from "./trail.ts";

/** Whole numbers this near zero are looked up in an array, which spares the hashing. */
const NEAR_ZERO = 2 ** 19;
const FEWEST_FORGOTTEN = 64;

const nearZero = (value: unknown): value is number =>
  typeof value === "number" && (value | 0) === value && value >= -NEAR_ZERO && value < NEAR_ZERO;

/** Numbers 0, -1, 1, -2 and so on from 0, so that a short array holds those nearest to zero. */
const placeOf = (integer: number): number => (integer << 1) ^ (integer >> 31);

/** By row: its code plus one. No row from `used()` on has ever had one. */
interface Column {
  readonly codes: IntCells;
  used(): number;
}

/** Numbers the values of a key. Both sides of a join share one. */
export class Dictionary {
  readonly values: unknown[] = [];
  /** More values may turn up while solving. */
  open = false;
  /** With these, a value that turned up is forgotten once no row has it, and its code is used again. */
  readonly columns: Column[] = [];
  /** Each is told of every value. */
  private readonly reaches: Reach[] = [];
  private readonly codes = new ValueMap<number>();
  /** By the place of a whole number near zero: its code plus one. Those are not in `codes`. */
  private ofIntegers = new Int32Array(0);
  /** How many values were known beforehand. */
  private permanent = 0;
  private free: number[] = [];
  private limit = FEWEST_FORGOTTEN;

  /** The code of a value that is known beforehand, or -1 for no value. */
  code(value: unknown): number {
    const code = this.lookUp(value) ?? this.add(value);
    this.permanent = this.values.length;
    return code;
  }

  /** The same for a value that turns up while solving. */
  intern(value: unknown): number {
    return this.lookUp(value) ?? this.add(value);
  }

  /** -1 for a new value. */
  find(value: unknown): number {
    return this.lookUp(value) ?? -1;
  }

  tell(reach: Reach): void {
    reach.addAll(this.values);
    this.reaches.push(reach);
  }

  private lookUp(value: unknown): number | undefined {
    if (!nearZero(value)) return value === undefined || value === null ? -1 : this.codes.get(value);
    const place = placeOf(value);
    return place < this.ofIntegers.length && this.ofIntegers[place] > 0 ? this.ofIntegers[place] - 1 : undefined;
  }

  private add(given: unknown): number {
    const turnedUp = this.columns.length > 0;
    if (turnedUp && this.free.length === 0 && this.values.length >= this.limit) this.forget();
    const value = lasting(given);
    const code = this.free.pop() ?? this.values.length;
    this.values[code] = value;
    this.enter(value, code);
    return code;
  }

  private enter(value: unknown, code: number): void {
    if (nearZero(value)) {
      const place = placeOf(value);
      if (place >= this.ofIntegers.length) this.ofIntegers = grown(this.ofIntegers, place + 1);
      this.ofIntegers[place] = code + 1;
      return;
    }
    this.codes.add(value, code);
    for (const reach of this.reaches) reach.add(value, code);
  }

  /** Keeps what a row has, and what it would have again if the current move were undone. */
  private forget(): void {
    const { values } = this;
    const kept = new Uint8Array(values.length + 1).fill(1, 0, this.permanent + 1);
    let rows = 0;
    for (const { codes, used } of this.columns) {
      const end = used();
      rows += end;
      for (let row = 0; row < end; row++) kept[codes.data[row]] = 1;
      for (const old of codes.overwritten()) kept[old] = 1;
    }
    this.codes.clear();
    for (const reach of this.reaches) reach.clear();
    for (let code = values.length - 1; code >= 0; code--) {
      const value = values[code];
      if (kept[code + 1] === 1) this.enter(value, code);
      else {
        if (nearZero(value)) this.ofIntegers[placeOf(value)] = 0;
        values[code] = undefined;
        this.free.push(code);
      }
    }
    // Room for as many again makes the cost of looking through the rows constant for each new value.
    const live = values.length - this.free.length;
    this.limit = live + Math.max(live, rows, FEWEST_FORGOTTEN);
  }
}

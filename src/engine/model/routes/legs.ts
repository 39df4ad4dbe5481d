import { upTo } from "../../arrays.ts";

/** A table for more places would take over 64 MB, so their legs are measured each time. */
const MOST_REMEMBERED = 4096;
const PAIRS_SAMPLED = 200;
const CLUSTER = 16;

type Table = Uint16Array | Float32Array | Float64Array;
const NO_TABLE = new Uint16Array(0);

/** The lengths or driving times of the legs between numbered places. Each is measured when it is first asked for. */
export class Legs {
  /** Judged from a sample, so it may steer a search but never decide a score. */
  seemsSymmetric = false;
  private remembers = false;
  /** Zero stands for a leg that has not been measured. */
  private byOrigin: Table = NO_TABLE;
  private byDestination: Table = NO_TABLE;
  /** By place. Near places have near columns, so that the legs which a search tries stay in the processor's cache. */
  private columns = new Int32Array(0);

  constructor(
    private readonly size: number,
    private readonly measure: (from: number, to: number) => number,
  ) {}

  /** Call before asking for many legs. The first `stops` places can be both left and reached. */
  remember(stops: number): this {
    const { size, measure } = this;
    if (this.remembers) return this;
    let short = true;
    let narrow = true;
    this.seemsSymmetric = true;
    for (let pair = 0; pair < PAIRS_SAMPLED && stops > 0; pair++) {
      const [a, b] = [0x9e3779b1, 0x85ebca6b].map((factor) => (Math.imul(pair + 1, factor) >>> 8) % stops);
      if (a === b) continue;
      const length = measure(a, b);
      short &&= Number.isInteger(length) && length >= 0 && length < 2 ** 15;
      narrow &&= Math.fround(length) === length;
      this.seemsSymmetric &&= length === measure(b, a);
    }
    if (size > MOST_REMEMBERED) return this;
    const order = upTo(size);
    cluster(order.subarray(0, stops), measure, new Float64Array(stops));
    this.columns = new Int32Array(size);
    for (const [column, place] of order.entries()) this.columns[place] = column;
    const Kind = short ? Uint16Array : narrow ? Float32Array : Float64Array;
    this.byOrigin = new Kind(size * size);
    // A search tries one stop in many gaps, and is faster when all of that stop's legs lie together.
    this.byDestination = this.seemsSymmetric ? this.byOrigin : new Kind(size * size);
    this.remembers = true;
    return this;
  }

  between(from: number, to: number): number {
    if (!this.remembers) return +this.measure(from, to);
    const length = this.byOrigin[from * this.size + this.columns[to]];
    return length !== 0 ? length : +this.note(this.byOrigin, from, to, from, to);
  }

  /** Like `between` for two stops, in one row of memory for each destination. It trusts `seemsSymmetric`. */
  towards(to: number, from: number): number {
    if (!this.remembers) return +this.measure(from, to);
    const length = this.byDestination[to * this.size + this.columns[from]];
    if (length !== 0) return length;
    return +(this.seemsSymmetric
      ? this.note(this.byOrigin, to, from, to, from)
      : this.note(this.byDestination, to, from, from, to));
  }

  /** The legs from a stop to the places `first` to `last` of a route. One loop lets the reads of memory overlap. */
  gather(stop: number, places: Int32Array, first: number, last: number, into: Float64Array): void {
    const { byOrigin, columns } = this;
    const row = stop * this.size;
    let missing = !this.remembers;
    for (let at = missing ? last + 1 : first; at <= last; at++) {
      const length = byOrigin[row + columns[places[at]]];
      into[at] = length;
      if (length === 0) missing = true;
    }
    if (missing) for (let at = first; at <= last; at++) into[at] = this.between(stop, places[at]);
  }

  private note(table: Table, row: number, other: number, from: number, to: number): number {
    const length = this.measure(from, to);
    const cell = row * this.size + this.columns[other];
    table[cell] = length;
    if (table[cell] !== length) table[cell] = 0;
    return length;
  }
}

/** Puts near stops next to each other, by halving them again and again between two that lie far apart. */
function cluster(stops: Int32Array, measure: (from: number, to: number) => number, keys: Float64Array): void {
  if (stops.length <= CLUSTER) return;
  const farthest = (from: number): number => {
    for (const stop of stops) keys[stop] = stop === from ? 0 : measure(from, stop);
    return stops.reduce((far, stop) => (keys[stop] > keys[far] ? stop : far));
  };
  const other = farthest(farthest(stops[0]));
  for (const stop of stops) if (stop !== other) keys[stop] -= measure(other, stop);
  stops.sort((a, b) => keys[a] - keys[b]);
  cluster(stops.subarray(0, stops.length >> 1), measure, keys);
  cluster(stops.subarray(stops.length >> 1), measure, keys);
}

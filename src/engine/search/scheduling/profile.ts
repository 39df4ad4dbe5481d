import { countBelow } from "../../model/schedule/calendar.ts";
import type { Capacity, Shop } from "../../model/schedule/shop.ts";

/** What is left of the resources over time, as tasks are booked one by one. */
export interface Profile {
  clear(): void;
  /** The first start from a time on at which a mode's needs are met for so long. A need that never is, is passed over. */
  earliest(mode: number, from: number, length: number): number;
  book(mode: number, start: number, end: number): void;
}

// Beyond these, steps are faster than a number for each unit of time, or take less memory.
const LONGEST_MEAN = 40;
const MOST_CELLS = 2 ** 22;

export function profileFor(shop: Shop): Profile {
  const { capacities = [], horizon = Number.POSITIVE_INFINITY } = shop.data;
  const small = (amount: number): boolean => Number.isInteger(amount) && amount < 2 ** 29;
  const packs =
    shop.meanDuration <= LONGEST_MEAN &&
    horizon * capacities.length <= MOST_CELLS &&
    !shop.fixed.some((start) => start < 0) &&
    capacities.every((steps) => steps.every(([, capacity]) => small(capacity))) &&
    shop.modes.every(({ needs = [], release }) => release >= 0 && needs.every(([, amount]) => small(amount)));
  return packs ? new PackedProfile(shop, horizon) : new StepProfile(shop);
}

const peakOf = (capacity: Capacity): number => capacity.reduce((peak, [, each]) => Math.max(peak, each), 0);

/**
 * A row of integers with one for each unit of time. Several resources share a row, each in its own bits under a guard
 * bit, so that one subtraction tests them all.
 */
class PackedProfile implements Profile {
  private readonly length: number;
  private readonly full: Int32Array;
  private readonly free: Int32Array;
  /** By mode, from `first[mode]` on: where a row starts, the needs in it, and its guard bits. */
  private readonly first: Int32Array;
  private readonly rows: Int32Array;
  private readonly needs: Int32Array;
  private readonly guards: Int32Array;
  private used = 0;

  constructor({ data: { capacities = [] }, modes, duration }: Shop, horizon: number) {
    const length = horizon + duration.reduce((longest, each) => Math.max(longest, each), 1);
    this.length = length;
    const guards = [0];
    let taken = 0;
    const places = capacities.map((steps) => {
      const bits = 32 - Math.clz32(peakOf(steps));
      if (taken + bits + 1 > 31) [taken, guards[guards.length]] = [0, 0];
      guards[guards.length - 1] |= 1 << (taken + bits);
      taken += bits + 1;
      return { row: guards.length - 1, shift: taken - bits - 1, peak: peakOf(steps) };
    });
    this.full = new Int32Array(guards.length * length);
    for (const [row, bits] of guards.entries()) this.full.fill(bits, row * length, (row + 1) * length);
    for (const [resource, steps] of capacities.entries()) {
      const { row, shift } = places[resource];
      for (const [at, [from, capacity]] of steps.entries()) {
        const end = Math.min(length, steps[at + 1]?.[0] ?? length);
        for (let time = Math.max(0, from); time < end; time++) this.full[row * length + time] += capacity << shift;
      }
    }
    this.free = this.full.slice();
    const entries = modes.map(({ needs = [] }) => {
      const byRow = new Map<number, number>();
      for (const [resource, amount] of needs) {
        const { row, shift, peak } = places[resource];
        byRow.set(row, (byRow.get(row) ?? 0) + (Math.min(amount, peak) << shift));
      }
      return [...byRow];
    });
    this.first = new Int32Array(modes.length + 1);
    for (const [mode, { length }] of entries.entries()) this.first[mode + 1] = this.first[mode] + length;
    this.rows = Int32Array.from(entries.flat(), ([row]) => row * length);
    this.needs = Int32Array.from(entries.flat(), ([, need]) => need);
    this.guards = Int32Array.from(entries.flat(), ([row]) => guards[row]);
  }

  clear(): void {
    const { free, full, used, length } = this;
    for (let row = 0; row < full.length; row += length) for (let at = row; at < row + used; at++) free[at] = full[at];
    this.used = 0;
  }

  earliest(mode: number, from: number, duration: number): number {
    const { free } = this;
    const first = this.first[mode];
    const end = this.first[mode + 1];
    const length = duration | 0;
    const last = this.length - length;
    let start = from | 0;
    for (let entry = first, met = 0; met < end - first; entry = entry + 1 < end ? entry + 1 : first) {
      const row = this.rows[entry];
      const need = this.needs[entry];
      const guard = this.guards[entry];
      const tried = start;
      // A window is tested from its far end, so that a conflict rules out all starts up to it.
      for (let clear = start; start <= last; ) {
        let time = start + length - 1;
        while (time >= clear && ((free[row + time] - need) & guard) === guard) time--;
        if (time < clear) break;
        clear = start + length;
        start = time + 1;
      }
      met = start === tried ? met + 1 : 1;
    }
    return start;
  }

  book(mode: number, start: number, end: number): void {
    const { free } = this;
    const to = Math.min(end | 0, this.length);
    if (to > this.used) this.used = to;
    for (let entry = this.first[mode]; entry < this.first[mode + 1]; entry++) {
      const row = this.rows[entry];
      const need = this.needs[entry];
      const guard = this.guards[entry];
      for (let at = row + (start | 0); at < row + to; at++) {
        const left = free[at] - need;
        // Only pinned tasks can overbook, and then nothing more fits.
        free[at] = (left & guard) === guard ? left : guard;
      }
    }
  }
}

/** Amounts with decimals do not add up exactly. */
const SLACK = 1e-9;

/** For each resource, the times at which what is left of it changes. */
class StepProfile implements Profile {
  private readonly times: Float64Array[];
  private readonly free: Float64Array[];
  private readonly counts: Int32Array;
  private readonly capacities: readonly Capacity[];

  constructor(private readonly shop: Shop) {
    this.capacities = shop.data.capacities ?? [];
    const sizes = this.capacities.map(({ length }) => length + 1);
    for (const { needs = [] } of shop.modes) for (const [resource] of needs) sizes[resource] += 2;
    this.times = sizes.map((size) => new Float64Array(size).fill(Number.NEGATIVE_INFINITY));
    this.free = sizes.map((size) => new Float64Array(size));
    this.counts = new Int32Array(sizes.length);
    this.clear();
  }

  clear(): void {
    for (let resource = 0; resource < this.counts.length; resource++) {
      const steps = this.capacities[resource];
      this.free[resource][0] = 0;
      for (let at = 0; at < steps.length; at++) {
        this.times[resource][at + 1] = steps[at][0];
        this.free[resource][at + 1] = steps[at][1];
      }
      this.counts[resource] = steps.length + 1;
    }
  }

  earliest(mode: number, from: number, length: number): number {
    const needs = this.shop.modes[mode].needs;
    if (!needs || length === 0) return from;
    let start = from;
    for (let entry = 0, met = 0; met < needs.length; entry = entry + 1 < needs.length ? entry + 1 : 0) {
      const resource = needs[entry][0];
      const need = needs[entry][1] - SLACK;
      const times = this.times[resource];
      const free = this.free[resource];
      const count = this.counts[resource];
      const tried = start;
      for (let at = countBelow(times, start + 1, count) - 1; at < count && times[at] < start + length; at++) {
        if (free[at] < need) start = at + 1 < count ? times[at + 1] : tried;
      }
      met = start === tried ? met + 1 : 1;
    }
    return start;
  }

  book(mode: number, start: number, end: number): void {
    const needs = this.shop.modes[mode].needs;
    if (!needs || start === end) return;
    for (let entry = 0; entry < needs.length; entry++) {
      const resource = needs[entry][0];
      const first = this.split(resource, start);
      const last = this.split(resource, end);
      for (let at = first; at < last; at++) this.free[resource][at] -= needs[entry][1];
    }
  }

  /** Makes a step start at a time, and returns its place. */
  private split(resource: number, time: number): number {
    const times = this.times[resource];
    const free = this.free[resource];
    const count = this.counts[resource];
    const place = countBelow(times, time, count);
    if (place < count && times[place] === time) return place;
    for (let at = count; at >= place; at--) {
      times[at] = times[at - 1];
      free[at] = free[at - 1];
    }
    times[place] = time;
    this.counts[resource]++;
    return place;
  }
}

import { beyond, shortOf } from "../counting.ts";
import type { Contract } from "../problem.ts";
import { ones, runsIn } from "./row-costs.ts";

// Where each table starts. A month has at most six weekends, of at most four days.
const FREE_RUNS = 0;
const WORKING_RUNS = 32;
const SHIFT_COUNTS = 64;
const WEEKEND_SETS = 96;
const WEEKENDS = 160;

/** What a set of worked days costs under one contract, weights included, by look-ups alone. */
export class DayPrices {
  private readonly table: Float64Array;
  /** For each weekend: its first day, and a mask as long as it. */
  private readonly weekends: Int32Array;

  /** `prices` go by `ROW_RULES`. */
  constructor(
    contract: Contract,
    private readonly days: number,
    prices: Float64Array,
  ) {
    const { weekends } = contract;
    this.weekends = Int32Array.from(weekends.flatMap(({ first, length }) => [first, (1 << length) - 1]));
    const table = new Float64Array(WEEKENDS + 16 * weekends.length);
    const limits = [
      [contract.minimumAssignments, contract.maximumAssignments],
      [contract.minimumWorkingDays, contract.maximumWorkingDays],
      [contract.minimumFreeDays, contract.maximumFreeDays],
      [contract.minimumWorkingWeekends, contract.maximumWorkingWeekends],
    ];
    const price = (pair: number, amount: number): number =>
      prices[2 * pair] * shortOf(limits[pair][0], amount) + prices[2 * pair + 1] * beyond(limits[pair][1], amount);
    for (let length = 0; length <= days; length++) {
      table[SHIFT_COUNTS + length] = price(0, length);
      table[WORKING_RUNS + length] = price(1, length);
      table[FREE_RUNS + length] = price(2, length);
    }
    for (let worked = 0; worked < 1 << weekends.length; worked++) {
      for (const run of worked.toString(2).match(/1+/g) ?? []) table[WEEKEND_SETS + worked] += price(3, run.length);
    }
    for (const [at, { length }] of weekends.entries()) {
      for (let bits = 0; bits < 16; bits++) {
        table[WEEKENDS + 16 * at + bits] = prices[8] * contract.completeWeekends * (runsIn(bits) * length - ones(bits));
      }
    }
    this.table = table;
  }

  /** For one shift on each day in `works`. Requests are left out. */
  of(works: number): number {
    const { table, weekends } = this;
    let price = table[SHIFT_COUNTS + ones(works)];
    let end = this.days;
    let kind = ((works >> (end - 1)) & 1) * WORKING_RUNS;
    // A bit for the first day of each run, taken from the last run back.
    for (let starts = ((works ^ (works << 1)) & ~(-1 << end)) | 1; starts !== 0; kind ^= WORKING_RUNS) {
      const start = 31 - Math.clz32(starts);
      price += table[kind + end - start];
      starts ^= 1 << start;
      end = start;
    }
    let worked = 0;
    for (let at = 0; at < weekends.length; at += 2) {
      const bits = (works >> weekends[at]) & weekends[at + 1];
      worked |= ((bits + 15) >> 4) << (at >> 1);
      price += table[WEEKENDS + 8 * at + bits];
    }
    return price + table[WEEKEND_SETS + worked];
  }
}

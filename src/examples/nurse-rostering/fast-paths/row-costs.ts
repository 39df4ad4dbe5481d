import type { Contract, Limit, Nurse, Roster } from "../problem.ts";

/** A row keeps a bit for each day in one whole number. */
export const MOST_MASKED_DAYS = 31;

/** The rules that judge a nurse's whole row, in the order of `RowCosts.amounts`. */
export const ROW_RULES = [
  "minimum-assignments",
  "maximum-assignments",
  "minimum-consecutive-working-days",
  "maximum-consecutive-working-days",
  "minimum-consecutive-free-days",
  "maximum-consecutive-free-days",
  "minimum-consecutive-working-weekends",
  "maximum-consecutive-working-weekends",
  "complete-weekends",
  "day-on-requests",
  "identical-weekend-shifts",
  "unwanted-patterns",
  "shift-on-requests",
];
const FIRST_SHIFT_RULE = 9;

export function ones(bits: number): number {
  const pairs = bits - ((bits >> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}

export const runsIn = (bits: number): number => ones(bits & ~(bits >> 1));

/** Taking a bit off every run, `length` times, leaves what the runs have beyond that length. */
function excess(bits: number, length: number): number {
  let rest = bits;
  for (let left = Math.min(length, MOST_MASKED_DAYS); left > 0; left--) rest &= rest >> 1;
  return ones(rest);
}

const longRuns = (bits: number, { value, weight }: Limit): number => weight && weight * excess(bits, value);

const shortRuns = (bits: number, { value, weight }: Limit): number =>
  value > 1 ? weight * (runsIn(bits) * value - ones(bits) + excess(bits, value)) : 0;

/** Scores a nurse's row from bit masks of days. */
export class RowCosts {
  /** By rule: the penalties of the row last scored. */
  readonly amounts = new Float64Array(ROW_RULES.length);
  readonly prices = new Float64Array(ROW_RULES.length);
  private readonly nurses: readonly Nurse[];
  private readonly types: number;
  private readonly period: number;
  /** By nurse, for each pattern of the contract: its position, starts, length, and shift types or -1s. */
  private readonly patterns: readonly Int32Array[];
  private readonly weekendDays: Int32Array;

  constructor({ nurses, contracts, shiftTypes, days }: Roster) {
    this.nurses = nurses;
    this.types = shiftTypes.length;
    this.period = 2 ** days.length - 1;
    const packed = new Map(
      contracts.map((contract) => {
        const numbers = contract.patterns.flatMap(({ starts, length, types }, position) => [
          position,
          starts.reduce((mask, day) => mask | (1 << day), 0),
          length,
          ...Array.from({ length }, (_, at) => types[at]?.index ?? -1),
        ]);
        return [contract, Int32Array.from(numbers)];
      }),
    );
    this.patterns = nurses.map(({ contract }) => packed.get(contract) as Int32Array);
    this.weekendDays = Int32Array.from(nurses, ({ contract }) =>
      contract.weekends.reduce((mask, { first, length }) => mask | (((1 << length) - 1) << first), 0),
    );
  }

  /** The priced cost of working `count` shifts on the days in `works`. */
  ofDays(nurse: number, works: number, count: number): number {
    const { amounts } = this;
    const { contract } = this.nurses[nurse];
    const { minimumAssignments: least, maximumAssignments: most, weekends } = contract;
    const free = this.period & ~works;
    let worked = 0;
    let missing = 0;
    for (let at = 0; at < weekends.length; at++) {
      const { first, length } = weekends[at];
      const bits = (works >> first) & ((1 << length) - 1);
      // Adding 15 carries into bit 4 unless no day is worked: a test without a branch.
      worked |= ((bits + 15) >> 4) << at;
      missing += WEEKEND_RUNS[bits] * length - WEEKEND_DAYS[bits];
    }
    amounts[0] = least.weight * Math.max(0, least.value - count);
    amounts[1] = most.weight * Math.max(0, count - most.value);
    amounts[2] = shortRuns(works, contract.minimumWorkingDays);
    amounts[3] = longRuns(works, contract.maximumWorkingDays);
    amounts[4] = shortRuns(free, contract.minimumFreeDays);
    amounts[5] = longRuns(free, contract.maximumFreeDays);
    amounts[6] = shortRuns(worked, contract.minimumWorkingWeekends);
    amounts[7] = longRuns(worked, contract.maximumWorkingWeekends);
    amounts[8] = contract.completeWeekends * missing;
    return this.priced(0, FIRST_SHIFT_RULE);
  }

  /** The priced cost of the rest. From `offset` on, `masks` has the days worked on each shift type. */
  ofShifts(nurse: number, works: number, masks: Int32Array, offset: number): number {
    const { amounts, types } = this;
    const { contract, daysOn, shiftsOn } = this.nurses[nurse];
    const weekendDays = this.weekendDays[nurse];
    let differing = 0;
    for (let type = contract.identicalWeekendShifts > 0 ? types - 1 : -1; type >= 0; type--) {
      const worked = masks[offset + type] & weekendDays;
      // Weekends are at most four days long and at least three apart, so no shift here reaches the next one.
      const begun = (worked | (worked >> 1) | (worked >> 2) | (worked >> 3)) & weekendDays & ~(weekendDays << 1);
      differing += ones(Math.imul(begun, 15) & weekendDays & ~worked);
    }
    amounts[9] = 0;
    if (daysOn.size > 0) for (const [day, weight] of daysOn) amounts[9] += weight * ((~works >> day) & 1);
    amounts[10] = contract.identicalWeekendShifts * differing;
    amounts[11] = patternCost(this.patterns[nurse], contract, works, masks, offset);
    amounts[12] = 0;
    if (shiftsOn.size > 0) {
      for (const [shift, weight] of shiftsOn) {
        amounts[12] += weight * ((~masks[offset + (shift % types)] >> (shift / types)) & 1);
      }
    }
    return this.priced(FIRST_SHIFT_RULE, amounts.length);
  }

  private priced(from: number, to: number): number {
    const { amounts, prices } = this;
    let sum = 0;
    for (let rule = from; rule < to; rule++) sum += amounts[rule] * prices[rule];
    return sum;
  }
}

// By the bits of a weekend, which has at most four days.
const WEEKEND_DAYS = Uint8Array.from({ length: 16 }, (_, bits) => ones(bits));
const WEEKEND_RUNS = Uint8Array.from({ length: 16 }, (_, bits) => runsIn(bits));

function patternCost(
  patterns: Int32Array,
  contract: Contract,
  works: number,
  masks: Int32Array,
  offset: number,
): number {
  let cost = 0;
  for (let at = 0; at < patterns.length; at += 3 + patterns[at + 2]) {
    const length = patterns[at + 2];
    let found = patterns[at + 1];
    if (patterns[at + 3] >= 0) {
      for (let day = 0; day < length; day++) found &= masks[offset + patterns[at + 3 + day]] >> day;
    } else {
      let later = 0;
      for (let day = 1; day < length; day++) later |= works >> day;
      found &= ~works & later;
    }
    if (found !== 0) cost += contract.patterns[patterns[at]].weight * ones(found);
  }
  return cost;
}

import type { Draw, Move, Variable } from "../../../engine/index.ts";
import type { Roster } from "../problem.ts";
import { DayPrices } from "./day-prices.ts";
import { ROW_RULES, RowCosts } from "./row-costs.ts";
import { Rows } from "./rows.ts";
import { shiftCostsOf } from "./shift-costs.ts";

const LONGEST_RUN = 14;
/** How many pairs of nurses a draw looks at before it gives up, and how many runs of days for each. */
const PAIRS = 4;
const RUNS = 4;

/**
 * Two nurses trade their shifts over a run of days. Unlike the engine's block swap, it prices a trade on bit masks, so
 * that only one which can pass is ever made.
 */
export function tradeDays(move: Move, roster: Roster, variable: Variable): Draw {
  const { random } = move;
  const { nurses } = roster;
  const days = roster.days.length;
  const types = roster.shiftTypes.length;
  const width = days * types;
  const rows = new Rows(roster);
  const { works, masks, onDay, dayOf, shiftOf } = rows;
  const costs = new RowCosts(roster);
  costs.prices.set(ROW_RULES.map((rule) => move.weight(rule)));
  const tables = new Map(roster.contracts.map((contract) => [contract, new DayPrices(contract, days, costs.prices)]));
  const dayPrices = nurses.map(({ contract }) => tables.get(contract) as DayPrices);
  const shiftPrices = new Float64Array(nurses.length * width);
  /** By nurse: the price of the shifts one by one, and of the whole row with them. */
  const [ofShifts, ofRow] = [0, 1].map(() => new Float64Array(nurses.length));
  for (const { rule, amounts, idle } of shiftCostsOf(roster)) {
    const weight = move.weight(rule);
    for (const [cell, amount] of amounts.entries()) shiftPrices[cell] += weight * amount;
    for (const [at, nurse] of nurses.entries()) ofShifts[at] += weight * idle(nurse);
  }
  const stale = new Uint8Array(nurses.length).fill(1);
  /** By nurse and day: the XOR of the assignments, which is the assignment where there is just one. */
  const held = new Int32Array(nurses.length * days);
  /** By nurse: the days that cannot be traded, for a pin or an absence, and those with several shifts. */
  const closed = Int32Array.from(nurses, ({ absent }) => [...absent].reduce((mask, day) => mask | (1 << day), 0));
  const doubled = new Int32Array(nurses.length);
  const movable = new Set(variable.movable);
  for (const [assignment, nurse] of variable.values.entries())
    if (!movable.has(assignment)) closed[nurse] |= 1 << dayOf[assignment];
  const traded = new Int32Array(2 * types);

  function count(assignment: number, nurse: number, sign: number): void {
    const day = dayOf[assignment];
    if (rows.count(assignment, nurse, sign)) ofShifts[nurse] += sign * shiftPrices[nurse * width + shiftOf[assignment]];
    held[nurse * days + day] ^= assignment;
    doubled[nurse] = onDay[nurse * days + day] > 1 ? doubled[nurse] | (1 << day) : doubled[nurse] & ~(1 << day);
    stale[nurse] = 1;
  }

  move.follow(variable, (assignment, from, to) => {
    if (from >= 0) count(assignment, from, -1);
    if (to >= 0) count(assignment, to, 1);
  });

  function priceOfRow(nurse: number): number {
    if (stale[nurse] === 1) {
      stale[nurse] = 0;
      ofRow[nurse] =
        ofShifts[nurse] + dayPrices[nurse].of(works[nurse]) + costs.ofShifts(nurse, works[nurse], masks, nurse * types);
    }
    return ofRow[nurse];
  }

  /** What the shifts that one nurse works on some days cost more with the other. */
  function handOver(from: number, to: number, run: number): number {
    let more = 0;
    for (let bits = works[from] & run; bits !== 0; bits &= bits - 1) {
      const shift = shiftOf[held[from * days + lowestOf(bits)]];
      more += shiftPrices[to * width + shift] - shiftPrices[from * width + shift];
    }
    return more;
  }

  /** Whether the two rows cost no more than `most` after the trade. No part is below zero, so any may settle it. */
  function affords(a: number, b: number, run: number, most: number): boolean {
    const flipped = (works[a] ^ works[b]) & run;
    let left = most - dayPrices[a].of(works[a] ^ flipped);
    if (left < 0) return false;
    left -= dayPrices[b].of(works[b] ^ flipped);
    if (left < 0) return false;
    left -= ofShifts[a] + ofShifts[b] + handOver(a, b, run) + handOver(b, a, run);
    if (left < 0) return false;
    for (let type = 0; type < types; type++) {
      const swapped = (masks[a * types + type] ^ masks[b * types + type]) & run;
      traded[type] = masks[a * types + type] ^ swapped;
      traded[types + type] = masks[b * types + type] ^ swapped;
    }
    left -= costs.ofShifts(a, works[a] ^ flipped, traded, 0);
    return left >= 0 && left >= costs.ofShifts(b, works[b] ^ flipped, traded, types);
  }

  function send(from: number, to: number, run: number): void {
    for (let bits = works[from] & run; bits !== 0; bits &= bits - 1)
      move.set(variable, held[from * days + lowestOf(bits)], to);
  }

  function drawRun(): number {
    const size = 1 + random.below(LONGEST_RUN);
    // A run may hang over either end, or the days there would seldom be in one.
    const first = random.below(days + size - 1) - size + 1;
    return first < 0 ? (1 << (size + first)) - 1 : ((1 << size) - 1) << first;
  }

  return () => {
    let priced = false;
    for (let pairs = nurses.length < 2 ? 0 : PAIRS; pairs > 0; pairs--) {
      const a = random.below(nurses.length);
      const b = random.below(nurses.length);
      let open = 0;
      for (let type = 0; type < types; type++) open |= masks[a * types + type] ^ masks[b * types + type];
      open &= ~(closed[a] | closed[b] | doubled[a] | doubled[b]);
      if (open === 0) continue;
      const most = priceOfRow(a) + priceOfRow(b) + move.limit;
      for (let runs = RUNS; runs > 0; runs--) {
        const run = drawRun() & open;
        if (run === 0) continue;
        priced = true;
        if (!affords(a, b, run, most)) continue;
        send(a, b, run);
        send(b, a, run);
        return true;
      }
    }
    return priced && move.abandon();
  };
}

const lowestOf = (bits: number): number => 31 - Math.clz32(bits & -bits);

import { grown } from "../../arrays.ts";
import type { Layer } from "./automaton.ts";
import type { RowCosts, Tally } from "./costs.ts";

const NEVER = Number.POSITIVE_INFINITY;
/** A multiplier's step grows while its direction holds, and otherwise halves, down to this share of the unit. */
const GROWTH = 1.3;
const LEAST_STEP = 0.02;

/**
 * The cheapest way to finish a row from each state, by dynamic programming from right to left over the automaton alone.
 * Counters are only priced, by their Lagrange multipliers. It works on **steps**: the columns that are free, and those
 * that a window reaches from them. Between two stretches of steps, the row stays as it is.
 */
export class Bound {
  steps = 0;
  /** By step. */
  readonly places: Int32Array;
  readonly layers: Layer[] = [];
  /** The state that a stretch starts from, or -1 within one. */
  readonly entries: Int32Array;
  /** How many free steps follow. */
  readonly freeLeft: Int32Array;
  /** By step and value: what it costs, with the multipliers. */
  readonly prices: Float64Array;
  /** The tallies, starting with the `projected` ones: those whose sums the way ahead is watched for. */
  tallies: Tally[] = [];
  projected = 0;
  /** By tally: its multiplier here, and its sum outside the steps. */
  multipliers = new Float64Array(0);
  outside = new Float64Array(0);
  /** By step, value and projected tally; and by ticks and projected tally. */
  adds = new Float64Array(0);
  tickAdds = new Float64Array(0);
  readonly tickPrices: Float64Array;
  /** By the step before, from 1, and state: the cost of the rest, and what that adds to each projected tally. */
  ahead = new Float64Array(0);
  addsAhead = new Float64Array(0);
  mostStates = 1;
  /** About how many edges were looked at. */
  effort = 0;
  private readonly exits: Int32Array;
  private readonly isFree: Uint8Array;
  private choices = new Int32Array(0);
  private readonly cheapest: Float64Array;
  private readonly cheapestValue: Int32Array;
  private readonly sumsOutside: Float64Array;
  private readonly sums: Float64Array;
  /** By sum: the first projected tally on it. By tally: the next. */
  private readonly firstTally: Int32Array;
  private nextTally = new Int32Array(0);
  private readonly tail: number;

  constructor(private readonly costs: RowCosts) {
    const { width, values } = costs.grid;
    this.places = new Int32Array(width);
    this.entries = new Int32Array(width);
    this.exits = new Int32Array(width);
    this.freeLeft = new Int32Array(width);
    this.isFree = new Uint8Array(width);
    this.prices = new Float64Array(width * values.length);
    this.cheapest = new Float64Array(values.length);
    this.cheapestValue = new Int32Array(width * values.length);
    this.tickPrices = new Float64Array(1 << costs.ticked.length);
    this.sumsOutside = costs.sums.slice();
    this.sums = costs.sums.slice();
    this.firstTally = new Int32Array(costs.sums.length);
    this.tail = Math.max(1, ...costs.windows.map(({ length }) => length)) - 1;
  }

  /** Lays out the steps. Unless all is free, `costOf` must just have seen the line, and have taken it. */
  open(row: number, line: Int32Array, free: Uint8Array, whole: boolean): void {
    const { costs, places, entries, exits, sumsOutside } = this;
    const { start, width } = costs.grid;
    let steps = 0;
    this.mostStates = 1;
    if (whole) sumsOutside.fill(0);
    else sumsOutside.set(costs.sums);
    for (let at = start, reach = -1; at < width; at++) {
      if (free[at]) reach = at + this.tail;
      if (at > reach && !whole) continue;
      const layer = costs.layers[row][at - start];
      const state = costs.states[at - start];
      const goesOn = steps > 0 && places[steps - 1] === at - 1;
      if (goesOn) exits[steps - 1] = -1;
      entries[steps] = goesOn ? -1 : at === start ? 0 : state;
      exits[steps] = at === width - 1 ? -1 : costs.states[at - start + 1];
      places[steps] = at;
      this.isFree[steps] = free[at];
      this.layers[steps++] = layer;
      this.mostStates = Math.max(this.mostStates, layer.states, layer.statesAfter);
      if (!whole) this.add(sumsOutside, at, line[at], layer.ticks[layer.edgeOf[state * this.size + line[at]]], -1);
    }
    this.steps = steps;
    for (let step = steps - 1, left = 0; step >= 0; left += this.isFree[step--]) this.freeLeft[step] = left;
  }

  /** Solves at these prices, by place and value, and then adjusts the multipliers. False if there is no way through. */
  solve(row: number, line: Int32Array, prices: Float64Array): boolean {
    this.chooseTallies(row);
    this.price(row, line, prices);
    for (let step = this.steps - 1; step >= 0; step--) this.stepBack(step);
    if (this.ahead[this.entries[0]] === NEVER) return false;
    this.adjustMultipliers();
    return true;
  }

  /** No way that costs this much at the multipliers can beat the line that `costOf` saw last. */
  ceiling(line: Int32Array): number {
    const { costs, size } = this;
    let ceiling = costs.ofLimits;
    for (let step = 0; step < this.steps; step++) {
      const at = this.places[step];
      const { edgeOf, cost, ticks } = this.layers[step];
      const edge = edgeOf[costs.states[at - costs.grid.start] * size + line[at]];
      ceiling += this.prices[step * size + line[at]] + cost[edge] + this.tickPrices[ticks[edge]];
    }
    for (let tally = 0; tally < this.projected; tally++) {
      const { sum, least, most, under, over, per, squared } = this.tallies[tally];
      const multiplier = this.multipliers[tally];
      if (multiplier === 0) continue;
      ceiling += multiplier * ((multiplier > 0 ? most : least) - costs.sums[sum]);
      if (squared) ceiling += (multiplier * multiplier * per * per) / (4 * (multiplier > 0 ? over : under));
    }
    return ceiling - 1e-7;
  }

  private get size(): number {
    return this.costs.grid.values.length;
  }

  private add(sums: Float64Array, at: number, value: number, ticks: number, sign: number): void {
    const { starts, addsTo, adds, ticked } = this.costs;
    const cell = at * this.size + value;
    for (let add = starts[cell]; add < starts[cell + 1]; add++) sums[addsTo[add]] += sign * adds[add];
    for (let bits = ticks, bit = 0; bits > 0; bits >>= 1, bit++) sums[ticked[bit]] += sign * (bits & 1);
  }

  /** A hard most that is not binding needs no projection: the beam only has to stay within it. */
  private chooseTallies(row: number): void {
    const { costs, tallies, firstTally, size } = this;
    const all = costs.tallies[row];
    const isProjected = ({ multiplier, hard, least, sum }: Tally): boolean =>
      multiplier !== 0 || !hard || least > -NEVER || costs.ticked.includes(sum);
    tallies.length = 0;
    for (const tally of all) if (isProjected(tally)) tallies.push(tally);
    const projected = tallies.length;
    for (const tally of all) if (!isProjected(tally)) tallies.push(tally);
    this.projected = projected;
    if (this.outside.length < all.length) {
      this.outside = new Float64Array(all.length);
      this.multipliers = new Float64Array(all.length);
      this.nextTally = new Int32Array(all.length);
      this.adds = new Float64Array(this.prices.length * all.length);
      this.tickAdds = new Float64Array(this.tickPrices.length * all.length);
    }
    const cells = (this.steps + 1) * this.mostStates;
    if (this.ahead.length < cells) this.ahead = grown(this.ahead, cells);
    if (this.choices.length < cells) this.choices = grown(this.choices, cells);
    if (this.addsAhead.length < cells * projected) this.addsAhead = grown(this.addsAhead, cells * projected);
    firstTally.fill(-1);
    this.tickPrices.fill(0);
    this.adds.fill(0, 0, this.steps * size * projected);
    for (let tally = 0; tally < tallies.length; tally++) {
      const { sum, multiplier } = tallies[tally];
      this.outside[tally] = this.sumsOutside[sum];
      this.multipliers[tally] = multiplier;
      if (tally >= projected) continue;
      this.nextTally[tally] = firstTally[sum];
      firstTally[sum] = tally;
      const bit = costs.ticked.indexOf(sum);
      for (let ticks = 0; ticks < this.tickPrices.length; ticks++) {
        const added = bit < 0 ? 0 : (ticks >> bit) & 1;
        this.tickAdds[ticks * projected + tally] = added;
        this.tickPrices[ticks] += added * multiplier;
      }
    }
  }

  private price(row: number, line: Int32Array, given: Float64Array): void {
    const { costs, prices, adds, projected, firstTally, nextTally, multipliers, size } = this;
    const { cells, starts, addsTo, adds: amounts } = costs;
    const first = row * costs.grid.width * size;
    for (let step = 0; step < this.steps; step++) {
      const at = this.places[step];
      const only = this.isFree[step] ? -1 : line[at];
      for (let value = 0; value < size; value++) {
        const cell = at * size + value;
        let price = only < 0 ? cells[first + cell] + given[cell] : value === only ? 0 : NEVER;
        for (let add = starts[cell]; add < starts[cell + 1]; add++) {
          for (let tally = firstTally[addsTo[add]]; tally >= 0; tally = nextTally[tally]) {
            adds[(step * size + value) * projected + tally] = amounts[add];
            price += amounts[add] * multipliers[tally];
          }
        }
        prices[step * size + value] = price;
      }
    }
  }

  private stepBack(step: number): void {
    const { ahead, addsAhead, adds, tickAdds, tickPrices, prices, cheapest, cheapestValue, choices } = this;
    const { projected, mostStates, size } = this;
    const { states, statesAfter, classOf, classes, starts, edgeClass, next, cost, ticks } = this.layers[step];
    const here = step * mostStates;
    const after = here + mostStates;
    if (step === this.steps - 1 || this.entries[step + 1] >= 0) this.close(step, statesAfter);
    for (let each = 0; each < classes; each++) cheapest[each] = NEVER;
    for (let value = 0; value < size; value++) {
      const price = prices[step * size + value];
      if (price >= cheapest[classOf[value]]) continue;
      cheapest[classOf[value]] = price;
      cheapestValue[step * size + classOf[value]] = value;
    }
    const entry = this.entries[step];
    for (let state = Math.max(0, entry), end = entry < 0 ? states : entry + 1; state < end; state++) {
      let best = NEVER;
      let chosen = -1;
      for (let edge = starts[state], last = starts[state + 1]; edge < last; edge++) {
        const total = cheapest[edgeClass[edge]] + cost[edge] + tickPrices[ticks[edge]] + ahead[after + next[edge]];
        if (total >= best) continue;
        best = total;
        chosen = edge;
      }
      ahead[here + state] = best;
      choices[here + state] = chosen;
      if (chosen < 0) continue;
      const own = (step * size + cheapestValue[step * size + edgeClass[chosen]]) * projected;
      const ticked = ticks[chosen] * projected;
      const later = (after + next[chosen]) * projected;
      for (let tally = 0, to = (here + state) * projected; tally < projected; tally++)
        addsAhead[to + tally] = adds[own + tally] + tickAdds[ticked + tally] + addsAhead[later + tally];
    }
    this.effort += starts[states] + size;
  }

  /** A stretch must end in the state that the row has there, from where the next stretch is reached. */
  private close(step: number, states: number): void {
    const { ahead, addsAhead, projected } = this;
    const after = (step + 1) * this.mostStates;
    const exit = this.exits[step];
    if (step === this.steps - 1) {
      ahead.fill(exit < 0 ? 0 : NEVER, after, after + states);
      if (exit >= 0) ahead[after + exit] = 0;
      addsAhead.fill(0, after * projected, (after + states) * projected);
      return;
    }
    const entry = after + this.entries[step + 1];
    const rest = ahead[entry];
    ahead.fill(NEVER, after, after + states);
    ahead[after + exit] = rest;
    addsAhead.copyWithin((after + exit) * projected, entry * projected, (entry + 1) * projected);
  }

  /** One subgradient step, from the sums along the cheapest way. */
  private adjustMultipliers(): void {
    const { sums, size } = this;
    sums.set(this.sumsOutside);
    for (let step = 0, state = 0; step < this.steps; step++) {
      if (this.entries[step] >= 0) state = this.entries[step];
      const { edgeClass, ticks, next } = this.layers[step];
      const edge = this.choices[step * this.mostStates + state];
      this.add(sums, this.places[step], this.cheapestValue[step * size + edgeClass[edge]], ticks[edge], 1);
      state = next[edge];
    }
    for (const tally of this.tallies) adjust(tally, sums[tally.sum], this.costs.unit);
  }
}

/** Moves a multiplier towards the slope that the tally's cost has at this sum. */
function adjust(tally: Tally, sum: number, unit: number): void {
  const { least, most, under, over, per, squared, multiplier, usual } = tally;
  if ((sum === most && multiplier >= 0) || (sum === least && multiplier <= 0)) return;
  const miss = sum > most ? sum - most : sum < least ? sum - least : 0;
  const slope = ((miss > 0 ? over : under) / per) * (squared ? (2 * miss) / per : Math.sign(miss));
  const direction = Math.sign(slope - multiplier);
  if (direction === 0) return;
  const step = Math.max((LEAST_STEP * unit) / usual, tally.step * (direction === tally.direction ? GROWTH : 0.5));
  tally.step = Math.min(step, Math.abs(slope - multiplier));
  tally.direction = direction;
  tally.multiplier = tally.step < step ? slope : multiplier + direction * step;
  // A limit on one side only never earns a multiplier that pushes towards the other.
  if (least === -NEVER) tally.multiplier = Math.max(0, tally.multiplier);
  if (most === NEVER) tally.multiplier = Math.min(0, tally.multiplier);
}

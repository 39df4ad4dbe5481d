import { amountOf } from "../rules/rule.ts";
import type { Bound } from "./bound.ts";
import { costOfTally, type RowCosts } from "./costs.ts";

export const WIDEST = 64;
const NEVER = Number.POSITIVE_INFINITY;

// What is kept of each projected tally for one step, side by side.
const LEAST = 0;
const MOST = 1;
const UNDER = 2;
const OVER = 3;
const MULTIPLIER = 4;
const SQUARED = 5;
const CERTAIN = 6;
const STIFFNESS = 7;
const SHIFT = 8;
const OFFSET = 9;
const FIELDS = 10;

/**
 * Builds a row from left to right, keeping only the most promising beginnings. Those carry their counters exactly.
 * They are ranked by the bound, plus an augmented Lagrangian term on the sum that each counter is heading for.
 */
export class Beam {
  /** About how many candidates were looked at. */
  effort = 0;
  private count = 0;
  private ceiling = NEVER;
  /** By beginning. */
  private readonly states = new Int32Array(WIDEST);
  private readonly spent = new Float64Array(WIDEST);
  private sums = new Float64Array(0);
  private nextSums = new Float64Array(0);
  /** By step and beginning. */
  private readonly parents: Uint8Array;
  private readonly values: Int32Array;
  /** The candidates of a step. `order` lists their slots, the best first. */
  private kept = 0;
  private readonly order = new Int32Array(WIDEST);
  private readonly ranks = new Float64Array(WIDEST);
  private readonly keptSpent = new Float64Array(WIDEST);
  private readonly keptSignatures = new Float64Array(WIDEST);
  private readonly keptStates = new Int32Array(WIDEST);
  private readonly keptMoves = new Int32Array(WIDEST);
  private terms = new Float64Array(0);
  /** By sum: the tallies that are not projected. */
  private readonly firstChecked: Int32Array;
  private nextChecked = new Int32Array(0);
  private readonly windowSums: Float64Array;
  private readonly size: number;

  constructor(
    private readonly costs: RowCosts,
    private readonly bound: Bound,
  ) {
    this.size = costs.grid.values.length;
    this.parents = new Uint8Array(costs.grid.width * WIDEST);
    this.values = new Int32Array(costs.grid.width * WIDEST);
    this.firstChecked = new Int32Array(costs.sums.length);
    this.windowSums = new Float64Array(costs.windows.length);
  }

  /** Writes the best row under the ceiling that it finds over the steps of `line`. `stiffness` prices a projected miss. */
  build(row: number, line: Int32Array, width: number, stiffness: number, ceiling: number): boolean {
    const { bound } = this;
    this.ceiling = ceiling;
    this.begin();
    for (let step = 0; step < bound.steps; step++) {
      if (bound.entries[step] >= 0) this.states.fill(bound.entries[step], 0, this.count);
      this.stiffen(stiffness / Math.max(bound.freeLeft[step], 1e-6));
      this.kept = 0;
      for (let parent = 0; parent < this.count; parent++) this.extend(row, line, step, parent, width);
      this.effort += this.count * this.size;
      if (this.kept === 0) return false;
      this.advance(step);
    }
    for (let step = bound.steps - 1, at = this.best(); step >= 0; at = this.parents[step-- * WIDEST + at])
      line[bound.places[step]] = this.values[step * WIDEST + at];
    return true;
  }

  private begin(): void {
    const { tallies, projected, outside, multipliers } = this.bound;
    if (this.nextChecked.length < tallies.length) {
      this.sums = new Float64Array(WIDEST * tallies.length);
      this.nextSums = this.sums.slice();
      this.terms = new Float64Array(FIELDS * tallies.length);
      this.nextChecked = new Int32Array(tallies.length);
    }
    const { terms, firstChecked } = this;
    this.count = 1;
    this.spent[0] = 0;
    firstChecked.fill(-1);
    for (let tally = 0, at = 0; tally < tallies.length; tally++, at += FIELDS) {
      const { least, most, under, over, per, squared, hard, sum } = tallies[tally];
      const scale = squared ? per * per : per;
      this.sums[tally] = outside[tally];
      terms[at + LEAST] = least;
      terms[at + MOST] = most;
      terms[at + UNDER] = under / scale;
      terms[at + OVER] = over / scale;
      terms[at + MULTIPLIER] = multipliers[tally];
      terms[at + SQUARED] = Number(squared);
      terms[at + CERTAIN] = hard ? over / scale : 0;
      if (tally < projected) continue;
      this.nextChecked[tally] = firstChecked[sum];
      firstChecked[sum] = tally;
    }
  }

  /** The fewer steps are left, the harder a miss is to make up for. The offset keeps each term from going below 0. */
  private stiffen(stiffness: number): void {
    const { terms } = this;
    const { tallies, projected } = this.bound;
    for (let tally = 0, at = 0; tally < projected; tally++, at += FIELDS) {
      const { usual } = tallies[tally];
      const own = (2 * stiffness) / (usual * usual);
      const multiplier = terms[at + MULTIPLIER];
      const limit = multiplier === 0 ? 0 : terms[at + (multiplier > 0 ? MOST : LEAST)];
      const bend = terms[at + SQUARED] / (4 * terms[at + (multiplier > 0 ? OVER : UNDER)]) - 1 / (2 * own);
      terms[at + STIFFNESS] = own;
      terms[at + SHIFT] = multiplier / own;
      terms[at + OFFSET] = multiplier * (limit + multiplier * bend);
    }
  }

  private extend(row: number, line: Int32Array, step: number, parent: number, width: number): void {
    const { bound, costs, size, terms, sums, ranks, order } = this;
    const { prices, ahead, addsAhead, adds, tickAdds, tickPrices, projected } = bound;
    const { edgeOf, next, cost, ticks } = bound.layers[step];
    const after = (step + 1) * bound.mostStates;
    const edges = this.states[parent] * size;
    const own = parent * bound.tallies.length;
    const spentBefore = this.spent[parent];
    const checks = bound.tallies.length > projected;
    let windowsKnown = false;
    let worst = this.kept < width ? NEVER : ranks[order[width - 1]];
    for (let value = 0; value < size; value++) {
      const edge = edgeOf[edges + value];
      if (edge < 0) continue;
      const state = next[edge];
      let spent = spentBefore + prices[step * size + value] + cost[edge] + tickPrices[ticks[edge]];
      let rank = ahead[after + state];
      if (spent + rank >= worst || spent + rank >= this.ceiling) continue;
      const added = (step * size + value) * projected;
      const ticked = ticks[edge] * projected;
      const later = (after + state) * projected;
      let signature = 0;
      let certain = 0;
      for (let tally = 0, at = 0; tally < projected; tally++, at += FIELDS) {
        const sum = sums[own + tally] + adds[added + tally] + tickAdds[ticked + tally];
        const heading = sum + addsAhead[later + tally];
        const most = terms[at + MOST];
        const above = heading + terms[at + SHIFT] - most;
        const miss = above > 0 ? above : terms[at + LEAST] - heading - terms[at + SHIFT];
        signature = signature * 61.7 + sum;
        rank += terms[at + OFFSET] - terms[at + MULTIPLIER] * heading;
        if (sum > most) certain += terms[at + CERTAIN] * (sum - most);
        if (miss <= 0) continue;
        // The cheapest mix of paying for the miss and making up for it.
        const weight = terms[at + (above > 0 ? OVER : UNDER)];
        const stiffness = terms[at + STIFFNESS];
        if (terms[at + SQUARED] > 0) rank += ((stiffness * weight) / (stiffness + 2 * weight)) * miss * miss;
        else if (miss * stiffness <= weight) rank += 0.5 * stiffness * miss * miss;
        else rank += weight * (miss - (0.5 * weight) / stiffness);
      }
      rank += certain;
      if (spent + rank >= worst) continue;
      const cell = bound.places[step] * size + value;
      if (checks) spent += this.excess(own, cell);
      if (costs.windows.length > 0) {
        if (!windowsKnown) this.sumWindows(line, step, parent);
        windowsKnown = true;
        spent += this.windowCost(row, cell);
      }
      if (spent + rank >= worst || spent + certain + ahead[after + state] >= this.ceiling) continue;
      this.keep(spent + rank, spent, state, signature, parent * size + value, width);
      if (this.kept === width) worst = ranks[order[width - 1]];
    }
  }

  /** What a cell adds beyond the limits of the tallies that are not projected. */
  private excess(own: number, cell: number): number {
    const { starts, addsTo, adds } = this.costs;
    const { terms, firstChecked, nextChecked } = this;
    let cost = 0;
    for (let add = starts[cell]; add < starts[cell + 1]; add++) {
      for (let tally = firstChecked[addsTo[add]]; tally >= 0; tally = nextChecked[tally]) {
        const over = this.sums[own + tally] + adds[add] - terms[tally * FIELDS + MOST];
        if (over > 0) cost += terms[tally * FIELDS + OVER] * Math.min(over, adds[add]);
      }
    }
    return cost;
  }

  /** Of each window that ends at this step: the sum before it. */
  private sumWindows(line: Int32Array, step: number, parent: number): void {
    const { size, parents, values } = this;
    const { places } = this.bound;
    const { windows } = this.costs;
    for (let window = 0; window < windows.length; window++) {
      const { amounts, length } = windows[window];
      let sum = 0;
      for (let at = places[step] - 1, back = step - 1, held = parent; at > places[step] - length && at >= 0; at--) {
        let value = line[at];
        if (back >= 0 && places[back] === at) {
          value = values[back * WIDEST + held];
          held = parents[back-- * WIDEST + held];
        }
        if (value >= 0) sum += amounts[at * size + value];
      }
      this.windowSums[window] = sum;
    }
  }

  private windowCost(row: number, cell: number): number {
    const { windows } = this.costs;
    let cost = 0;
    for (let window = 0; window < windows.length; window++) {
      const { amounts, most, per, price } = windows[window];
      if (amounts[cell] > 0) cost += price * amountOf(this.windowSums[window] + amounts[cell] - most[row], per);
    }
    return cost;
  }

  /** Puts a candidate in its place. Of two with the same state and sums, only the better stays. */
  private keep(rank: number, spent: number, state: number, signature: number, move: number, width: number): void {
    const { order, ranks, keptStates, keptSignatures } = this;
    let at = 0;
    while (at < this.kept && (keptSignatures[order[at]] !== signature || keptStates[order[at]] !== state)) at++;
    if (at < this.kept) {
      if (ranks[order[at]] <= rank) return;
    } else if (at < width) order[this.kept++] = at;
    else at--;
    const slot = order[at];
    for (; at > 0 && ranks[order[at - 1]] > rank; at--) order[at] = order[at - 1];
    order[at] = slot;
    ranks[slot] = rank;
    keptStates[slot] = state;
    keptSignatures[slot] = signature;
    this.keptSpent[slot] = spent;
    this.keptMoves[slot] = move;
  }

  /** The candidates become the beginnings. */
  private advance(step: number): void {
    const { bound, size, sums, nextSums, firstChecked, nextChecked } = this;
    const { adds, tickAdds, projected } = bound;
    const { edgeOf, ticks } = bound.layers[step];
    const { starts, addsTo, adds: amounts } = this.costs;
    const count = bound.tallies.length;
    for (let at = 0; at < this.kept; at++) {
      const move = this.keptMoves[this.order[at]];
      const parent = (move / size) | 0;
      const value = move - parent * size;
      const added = (step * size + value) * projected;
      const ticked = ticks[edgeOf[this.states[parent] * size + value]] * projected;
      this.parents[step * WIDEST + at] = parent;
      this.values[step * WIDEST + at] = value;
      for (let tally = 0; tally < projected; tally++)
        nextSums[at * count + tally] = sums[parent * count + tally] + adds[added + tally] + tickAdds[ticked + tally];
      if (count === projected) continue;
      for (let tally = projected; tally < count; tally++) nextSums[at * count + tally] = sums[parent * count + tally];
      const cell = bound.places[step] * size + value;
      for (let add = starts[cell]; add < starts[cell + 1]; add++) {
        for (let tally = firstChecked[addsTo[add]]; tally >= 0; tally = nextChecked[tally])
          nextSums[at * count + tally] += amounts[add];
      }
    }
    for (let at = 0; at < this.kept; at++) {
      this.states[at] = this.keptStates[this.order[at]];
      this.spent[at] = this.keptSpent[this.order[at]];
    }
    this.count = this.kept;
    this.sums = nextSums;
    this.nextSums = sums;
  }

  /** The finished row that really costs least, now that its sums are known. */
  private best(): number {
    const { tallies, projected, multipliers } = this.bound;
    let [best, least] = [0, NEVER];
    for (let at = 0; at < this.count; at++) {
      let cost = this.spent[at];
      for (let tally = 0; tally < projected; tally++) {
        const sum = this.sums[at * tallies.length + tally];
        cost += costOfTally(tallies[tally], sum) - multipliers[tally] * sum;
      }
      if (cost >= least) continue;
      least = cost;
      best = at;
    }
    return best;
  }
}

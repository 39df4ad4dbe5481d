import type { Rule, Scoring } from "../../scoring/scoring.ts";
import type { Grid } from "../model/grid.ts";
import { amountOf, type Pattern, type Window } from "../rules/rule.ts";
import { Automata, type Layer, type Part } from "./automaton.ts";
import { tabulate } from "./cell-costs.ts";
import type { SortedRules } from "./sorted-rules.ts";

/** How much more a level's unit costs than the dearest unit of the level below. */
const LEVEL_RATIO = 1000;
const NEVER = Number.POSITIVE_INFINITY;

/** A counter of one row, with the multiplier by which the search prices it. */
export interface Tally {
  /** Which of the table's sums it limits. */
  readonly sum: number;
  readonly least: number;
  readonly most: number;
  /** What a miss of one `per` costs, below and above. */
  readonly under: number;
  readonly over: number;
  readonly per: number;
  readonly squared: boolean;
  readonly hard: boolean;
  /** What a cell that counts usually adds. */
  readonly usual: number;
  multiplier: number;
  /** Of the multiplier's last change. */
  step: number;
  direction: number;
}

export const costOfTally = ({ least, most, under, over, per, squared }: Tally, sum: number): number =>
  under * amountOf(least - sum, per, squared) + over * amountOf(sum - most, per, squared);

/** What each row costs by itself, with all levels of the score on one scale. */
export class RowCosts {
  /** By row, place and value. A value that the cell may not take costs infinity. */
  readonly cells: Float64Array;
  /** By row. */
  readonly layers: Layer[][];
  readonly tallies: Tally[][];
  readonly windows: (Window & { readonly price: number })[] = [];
  /** By place and value, from `starts`: the sums that it adds to, and how much. */
  readonly starts: Int32Array;
  readonly addsTo: Int32Array;
  readonly adds: Float64Array;
  /** By bit of an edge's ticks: the sum that it adds 1 to. */
  readonly ticked: number[] = [];
  /** Of the line that `costOf` saw last: its sums, and its state before each planned column and after the last. */
  readonly sums: Float64Array;
  readonly states: Int32Array;
  /** The part of its cost that is due to counters and windows. */
  ofLimits = 0;
  /** A row that costs this much breaks a hard rule. */
  readonly broken: number;
  /** The dearest usual unit of the last level, and a step that is small beside it but large beside the cheapest. */
  readonly dearest: number;
  readonly unit: number;
  private readonly levelPrices: Float64Array;
  private readonly automata: Automata;
  private readonly strict: Uint8Array;

  constructor(
    readonly grid: Grid,
    { levels, hardLevels }: Scoring,
    { ofRows, covers, ofCells, others }: SortedRules,
  ) {
    const { rows, width, values } = grid;
    const charged = new Map(ofCells.map((rule) => [rule, this.chargesOf(rule)]));
    const units: (readonly [Rule, number])[] = [
      ...[...ofRows.map(([rule]) => rule), ...others].map((rule) => [rule, 1] as const),
      ...covers.map(([rule, list]) => [rule, meanOf(list.map(({ weight }) => weight))] as const),
      ...[...charged].map(([rule, { amounts }]) => [rule, meanOf(amounts)] as const),
    ];
    const unitsAt = (level: number): number[] =>
      units.flatMap(([rule, usual]) => (rule.level === level && usual > 0 ? rule.weight * usual : []));
    this.levelPrices = new Float64Array(levels).fill(1);
    for (let level = levels - 2; level >= 0; level--)
      this.levelPrices[level] = this.levelPrices[level + 1] * Math.max(1, ...unitsAt(level + 1)) * LEVEL_RATIO;
    const last = unitsAt(levels - 1);
    this.dearest = last.length > 0 ? Math.max(...last) : 1;
    this.unit = Math.sqrt(this.dearest * Math.min(this.dearest, ...last)) / 10;
    this.broken = hardLevels > 0 ? this.levelPrices[hardLevels - 1] / 2 : NEVER;
    this.cells = new Float64Array(rows.length * width * values.length);
    for (const [rule, { places, amounts }] of charged) {
      const price = this.priceOf(rule);
      for (let at = 0; at < places.length; at++) this.cells[places[at]] += price * amounts[at];
    }
    this.forbid();

    const parts: Part[] = [];
    const sources: (Float64Array | Pattern)[] = [];
    this.tallies = rows.map(() => []);
    for (const [rule, { patterns = [], counters, window }] of ofRows) {
      const price = this.priceOf(rule);
      for (const pattern of patterns) parts.push({ pattern, price, hard: rule.hard, tick: 0 });
      if (window) this.windows.push({ ...window, price });
      for (const { of, least, most, per, squared } of counters?.() ?? []) {
        if (!sources.includes(of)) sources.push(of);
        const isTable = of instanceof Float64Array;
        const [usual, highest] = isTable ? [meanOf(of) || 1, this.highestOf(of)] : [1, width];
        const isWhole = isTable && per === 1 && !squared && of.every(Number.isInteger);
        const shared = { sum: sources.indexOf(of), per, squared, hard: rule.hard, usual };
        for (const row of rows.keys()) {
          const limits = { least: least[row] > 0 ? least[row] : -NEVER, most: most[row] < highest ? most[row] : NEVER };
          if (isWhole && limits.most === 0) {
            this.chargeEach(row, of, price);
            limits.most = NEVER;
          }
          this.addTally(row, { ...shared, ...limits, under: price, over: price });
        }
      }
    }
    const used = new Set(this.tallies.flatMap((tallies) => tallies.map(({ sum }) => sum)));
    const [addsTo, adds]: number[][] = [[], []];
    const tables = sources.flatMap((of, sum) => (of instanceof Float64Array && used.has(sum) ? { of, sum } : []));
    this.starts = new Int32Array(width * values.length + 1);
    for (let cell = 0; cell < width * values.length; cell++) {
      for (const { of, sum } of tables) {
        if (of[cell] === 0) continue;
        addsTo.push(sum);
        adds.push(of[cell]);
      }
      this.starts[cell + 1] = adds.length;
    }
    this.addsTo = Int32Array.from(addsTo);
    this.adds = Float64Array.from(adds);
    for (const [sum, pattern] of sources.entries()) {
      if (pattern instanceof Float64Array || !used.has(sum)) continue;
      parts.push({ pattern, price: 0, hard: false, tick: 1 << (this.ticked.push(sum) - 1) });
    }
    this.sums = new Float64Array(sources.length);
    this.states = new Int32Array(width - grid.start + 1);
    this.automata = new Automata(grid, parts);
    this.strict = new Uint8Array(rows.length).fill(1);
    this.layers = rows.map((_, row) => this.automata.layersOf(row, true));
  }

  priceOf({ weight, level }: Rule): number {
    return weight * this.levelPrices[level];
  }

  /** Starts a row's multipliers from those of another, which are a better guess than zero. */
  inherit(row: number, from: number): void {
    for (const tally of this.tallies[row]) {
      const { multiplier = 0 } =
        this.tallies[from].find(({ sum, hard }) => sum === tally.sum && hard === tally.hard) ?? {};
      const fits = Number.isFinite(multiplier > 0 ? tally.most : tally.least);
      if (fits && Math.abs(multiplier) * tally.per < Math.min(tally.under, tally.over, this.broken / LEVEL_RATIO))
        tally.multiplier = multiplier;
    }
  }

  /** Lets a row break its hard patterns, since its pins leave no other way. False if it already may. */
  relax(row: number): boolean {
    if (!this.strict[row]) return false;
    this.strict[row] = 0;
    this.layers[row] = this.automata.layersOf(row, false);
    return true;
  }

  /** Infinity for a line that is not complete, or that the row's automaton does not take. */
  costOf(row: number, line: Int32Array): number {
    const { grid, cells, sums, states, starts, addsTo, adds, ticked } = this;
    const { start, width } = grid;
    const size = grid.values.length;
    const layers = this.layers[row];
    let cost = 0;
    sums.fill(0);
    for (let at = start, state = 0; at < width; at++) {
      const layer = layers[at - start];
      const edge = line[at] < 0 ? -1 : layer.edgeOf[state * size + line[at]];
      if (edge < 0) return NEVER;
      const cell = at * size + line[at];
      cost += layer.cost[edge] + cells[row * width * size + cell];
      for (let add = starts[cell]; add < starts[cell + 1]; add++) sums[addsTo[add]] += adds[add];
      for (let bits = layer.ticks[edge], bit = 0; bits > 0; bits >>= 1, bit++) sums[ticked[bit]] += bits & 1;
      state = layer.next[edge];
      states[at - start + 1] = state;
    }
    const ofSteps = cost;
    for (const tally of this.tallies[row]) cost += costOfTally(tally, sums[tally.sum]);
    for (const { amounts, length, most, per, price } of this.windows) {
      for (let at = 0, sum = 0; at < width; at++) {
        const own = line[at] < 0 ? 0 : amounts[at * size + line[at]];
        const left = at - length;
        sum += left < 0 || line[left] < 0 ? own : own - amounts[left * size + line[left]];
        if (sum > most[row] && own > 0 && at >= start) cost += price * amountOf(sum - most[row], per);
      }
    }
    this.ofLimits = cost - ofSteps;
    return cost;
  }

  private placeOf(entity: number): number {
    const { rowOf, columnOf, width, start, values } = this.grid;
    return (rowOf[entity] * width + start + columnOf[entity]) * values.length;
  }

  private chargesOf(rule: Rule): { places: number[]; amounts: number[] } {
    const [places, amounts]: number[][] = [[], []];
    tabulate(this.grid, rule, (entity, value, amount) => {
      places.push(this.placeOf(entity) + value);
      amounts.push(amount);
    });
    return { places, amounts };
  }

  private forbid(): void {
    const { variable, set } = this.grid;
    for (let entity = 0; variable.restricted && entity < set.size; entity++) {
      const place = this.placeOf(entity);
      for (let value = 0; value < variable.size; value++)
        if (!variable.permits(entity, value)) this.cells[place + value] = NEVER;
    }
  }

  /** A sum that may not rise above zero is no more than a cost on each cell. */
  private chargeEach(row: number, amounts: Float64Array, price: number): void {
    for (let cell = 0; cell < amounts.length; cell++) this.cells[row * amounts.length + cell] += price * amounts[cell];
  }

  private highestOf(amounts: Float64Array): number {
    const { start, width, values } = this.grid;
    let sum = 0;
    for (let at = start; at < width; at++)
      sum += Math.max(...amounts.subarray(at * values.length, (at + 1) * values.length));
    return sum;
  }

  /** A least and a most on one sum become one tally, although they are two rules. */
  private addTally(row: number, given: Omit<Tally, "multiplier" | "step" | "direction">): void {
    if (given.least === -NEVER && given.most === NEVER) return;
    const tallies = this.tallies[row];
    const at = tallies.findIndex(
      (other) =>
        (["sum", "per", "squared", "hard"] as const).every((key) => other[key] === given[key]) &&
        Math.min(other.least, given.least) === -NEVER &&
        Math.max(other.most, given.most) === NEVER &&
        Math.max(other.least, given.least) <= Math.min(other.most, given.most),
    );
    const [other = given] = at < 0 ? [] : tallies.splice(at, 1);
    const [low, high] = [other.least > given.least ? other : given, other.most < given.most ? other : given];
    const { sum, per, squared, hard, usual } = given;
    const [least, under, most, over] = [low.least, low.under, high.most, high.over];
    const step = (5 * this.unit) / usual;
    tallies.push({ sum, least, most, under, over, per, squared, hard, usual, multiplier: 0, step, direction: 0 });
  }
}

/** Of the sizes of the numbers that are not zero. */
function meanOf(numbers: ArrayLike<number>): number {
  let [sum, count] = [0, 0];
  for (let at = 0; at < numbers.length; at++) {
    sum += Math.abs(numbers[at]);
    if (numbers[at] !== 0) count++;
  }
  return count > 0 ? sum / count : 0;
}

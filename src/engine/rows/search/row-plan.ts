import { Signal } from "../../model/signal.ts";
import type { Run } from "../../search/run.ts";
import type { Grid } from "../model/grid.ts";
import { Beam, WIDEST } from "./beam.ts";
import { Bound } from "./bound.ts";
import { RowCosts } from "./costs.ts";
import { CoverPrices, type Steering } from "./cover-prices.ts";
import { OtherRules } from "./other-rules.ts";
import { sortRules } from "./sorted-rules.ts";

/** How one row is rebuilt. Without `steering`, the covers cost what they really do, so the plan never gets worse. */
export interface Effort {
  readonly steering?: Steering;
  readonly width: number;
  /** What a counter's projected miss costs, in units. */
  readonly firmness: number;
  /** The most columns that are freed. */
  readonly columns: number;
  /** In units, on each value of each cell. */
  readonly noise: number;
}

/** How often the multipliers are adjusted before a row is first built, and how often that may then be tried. */
const FIRST_ROUNDS = 2;
const FIRST_TRIES = 6;
/** Where other rules count, their prices hold only near the present plan. */
const MOST_COLUMNS_PROBED = 10;
const EDGES_A_MOVE = 40;
const NEVER = Number.POSITIVE_INFINITY;

/** The search's own copy of the rows. It writes better plans to the working plan, where the rules score them. */
export class RowPlan {
  readonly covers: CoverPrices;
  readonly others: OtherRules | undefined;
  readonly lines: Int32Array[];
  /** How many cells the last rebuild decided. */
  freed = 0;
  private readonly costs: RowCosts;
  private readonly bound: Bound;
  private readonly beam: Beam;
  private readonly own: Float64Array;
  private readonly free: Uint8Array;
  private readonly prices: Float64Array;
  private readonly probed: Float64Array;
  private readonly trial: Int32Array;
  /** By row: the first place that is not pinned, or the width. */
  private readonly firstOpen: Int32Array;
  private readonly best: Int32Array[];
  private filled = 0;
  private bestCost = NEVER;
  /** The rows that differ from the best plan, and those in which that differs from the working plan. */
  private readonly strayed: Signal;
  private readonly unwritten: Signal;

  constructor(
    private readonly grid: Grid,
    private readonly run: Run,
  ) {
    const { rows, width, values, cells, variable, start } = grid;
    const found = sortRules(grid, run.scoring);
    // Without views, a rule's functions cannot be called.
    const viewed = run.director.plan.view !== undefined;
    const rules = viewed ? found : { ...found, ofCells: [], others: [...found.others, ...found.ofCells] };
    this.costs = new RowCosts(grid, run.scoring, rules);
    this.covers = new CoverPrices(this.costs, rules);
    this.others = rules.others.length > 0 ? new OtherRules(run.director, this.costs, rules.others) : undefined;
    this.bound = new Bound(this.costs);
    this.beam = new Beam(this.costs, this.bound);
    this.lines = rows.map(() => new Int32Array(width));
    this.best = rows.map(() => new Int32Array(width));
    this.own = new Float64Array(rows.length);
    this.free = new Uint8Array(width);
    this.prices = new Float64Array(width * values.length);
    this.probed = this.prices.slice();
    this.trial = new Int32Array(width);
    this.firstOpen = Int32Array.from(cells, (row) => {
      const column = row.findIndex((entity) => !variable.pinned[entity]);
      return column < 0 ? width : start + column;
    });
    this.strayed = new Signal(rows.length);
    this.unwritten = new Signal(rows.length);
  }

  /** The cost under all rules except `OtherRules`. */
  get cost(): number {
    let cost = this.covers.cost;
    for (let row = 0; row < this.own.length; row++) cost += this.own[row];
    return cost;
  }

  /** Starts from the working plan. */
  load(): void {
    for (const [row, line] of this.lines.entries()) {
      this.best[row].set(this.grid.read(row, line));
      this.own[row] = this.costs.costOf(row, line);
    }
    this.covers.load(this.lines);
    this.bestCost = this.cost;
    this.strayed.clear();
    this.unwritten.clear();
  }

  /** How many of a row's cells come after its pinned beginning. */
  openIn(row: number): number {
    return this.grid.width - this.firstOpen[row];
  }

  /** Fills the empty cells of a row. */
  fill(row: number, effort: Effort): void {
    const line = this.lines[row];
    for (let at = this.grid.start; at < line.length; at++) this.free[at] = Number(line[at] < 0);
    this.costs.inherit(row, this.filled);
    this.filled = row;
    this.decide(row, effort, true);
  }

  /** Rebuilds a row, or a part of a long one. True if it changed. */
  rebuild(row: number, effort: Effort): boolean {
    const { free, costs } = this;
    const { random } = this.run.director;
    const [first, open] = [this.firstOpen[row], this.openIn(row)];
    const isBroken = this.own[row] >= costs.broken;
    const most = this.others ? Math.min(effort.columns, 1 + random.below(MOST_COLUMNS_PROBED)) : effort.columns;
    const whole = this.own[row] === NEVER || (isBroken && random.below(4) === 0);
    free.fill(0);
    if (whole || open <= most) free.fill(1, first);
    else {
      // Two stretches let a row move work from one to the other. Each may hang over an end, so the ends get their turn.
      const stretches = most >= 8 && random.below(4) > 0 ? 2 : 1;
      const length = Math.ceil(most / stretches);
      for (let stretch = 0; stretch < stretches; stretch++) {
        const from = Math.max(0, Math.min(open - length, random.below(open) - (length >> 1)));
        free.fill(1, first + from, first + from + length);
      }
    }
    const firmness = isBroken ? effort.firmness * (1 << random.below(6)) : effort.firmness;
    return this.decide(row, isBroken ? { ...effort, firmness, width: WIDEST >> 1 } : effort, this.own[row] === NEVER);
  }

  /** Writes the best plan that it has seen. */
  write(): void {
    const { unwritten, grid, run } = this;
    if (unwritten.count === 0) return;
    for (const row of unwritten.rows.subarray(0, unwritten.count)) {
      const [cells, line] = [grid.cells[row], this.best[row]];
      for (let column = 0; column < cells.length; column++)
        if (line[grid.start + column] >= 0) run.director.set(grid.variable, cells[column], line[grid.start + column]);
    }
    unwritten.clear();
    run.keep();
  }

  /** Takes the rows as they stand for the best plan. */
  save(): void {
    const { strayed } = this;
    for (let at = 0; at < strayed.count; at++) {
      this.best[strayed.rows[at]].set(this.lines[strayed.rows[at]]);
      this.unwritten.mark(strayed.rows[at]);
    }
    strayed.clear();
    this.bestCost = this.cost;
  }

  private decide(row: number, effort: Effort, afresh: boolean): boolean {
    const { costs, bound, beam, trial, free, prices, grid } = this;
    const line = this.lines[row];
    this.price(row, effort);
    if (!afresh) costs.costOf(row, line);
    bound.open(row, line, free, afresh);
    while (!bound.solve(row, line, prices)) {
      if (!afresh || !costs.relax(row)) return false;
      bound.open(row, line, free, true);
    }
    // The prices of other rules hold for single changes only, and so give no bound.
    const ceiling = afresh || this.others ? NEVER : bound.ceiling(line);
    let changed = false;
    for (let tried = 0; tried < (afresh ? FIRST_TRIES : 1); tried++) {
      for (let round = 0; afresh && round < FIRST_ROUNDS + 2 * tried; round++) bound.solve(row, line, prices);
      const [width, stiffness] = [Math.min(WIDEST, effort.width << tried), effort.firmness * costs.unit * (1 << tried)];
      trial.set(line);
      changed = (beam.build(row, trial, width, stiffness, ceiling) && this.take(row)) || changed;
      if (this.own[row] < costs.broken || this.others) break;
    }
    const rate = effort.steering?.rate ?? 1;
    for (let at = grid.start; at < grid.width; at++) if (free[at]) this.covers.follow(row, at, line[at], rate);
    this.run.director.work += 1 + Math.ceil((bound.effort + beam.effort) / EDGES_A_MOVE);
    bound.effort = beam.effort = 0;
    if (changed && (this.others || this.cost < this.bestCost - 1e-6)) this.save();
    if (this.others) this.write();
    return changed;
  }

  private price(row: number, { steering, noise }: Effort): void {
    const { prices, probed, free, covers, others } = this;
    const { start, width, values } = this.grid;
    const { random } = this.run.director;
    const [size, spread] = [values.length, noise * this.costs.unit];
    this.freed = 0;
    for (let at = start; at < width; at++) {
      if (!free[at]) continue;
      this.freed++;
      for (let cell = at * size; cell < (at + 1) * size; cell++) prices[cell] = spread * random.next();
      if (steering) covers.addPrices(row, at, prices, steering);
      else covers.addCosts(row, at, this.lines[row][at], prices);
      if (!others) continue;
      probed.fill(0, at * size, (at + 1) * size);
      others.addCosts(row, at, probed);
      for (let cell = at * size; cell < (at + 1) * size; cell++) prices[cell] += probed[cell];
    }
  }

  /** Takes the trial line if it is cheaper at the present prices. */
  private take(row: number): boolean {
    const { trial, prices, probed, covers } = this;
    const { start, width, values } = this.grid;
    const line = this.lines[row];
    let [loss, differs] = [0, false];
    for (let at = start, cell = start * values.length; at < width; at++, cell += values.length) {
      if (trial[at] === line[at]) continue;
      differs = true;
      if (line[at] < 0) continue;
      loss += prices[cell + trial[at]] - probed[cell + trial[at]] - prices[cell + line[at]] + probed[cell + line[at]];
    }
    const own = this.costs.costOf(row, trial);
    if (!differs) {
      // A row that has just been relaxed has a cost at last.
      this.own[row] = own;
      return false;
    }
    if (this.own[row] < NEVER && loss + own - this.own[row] + (this.others?.costOf(row, trial) ?? 0) >= 0) return false;
    for (let at = start; at < width; at++) {
      if (trial[at] === line[at]) continue;
      covers.count(row, at, line[at], -1);
      covers.count(row, at, trial[at], 1);
    }
    line.set(trial);
    this.own[row] = own;
    this.strayed.mark(row);
    return true;
  }
}

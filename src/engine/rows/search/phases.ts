import { upTo } from "../../arrays.ts";
import type { Run, Work } from "../../search/run.ts";
import type { Grid } from "../model/grid.ts";
import { effortAt, exactEffort } from "./effort.ts";
import { type Effort, RowPlan } from "./row-plan.ts";

/** The first cycles are short, so that someone who watches soon has a good plan. Each has a most share of the budget. */
const OPENING = [30, 200];
const OPENING_SHARE = 0.08;
const FEWEST_SWEEPS = 5;
const LONGEST_CYCLE = 2000;
/** The last part of a cycle is a descent. */
const STEERED = 0.97;
/** Where other rules or variables count, the general moves get what is left after this share, or after the opening. */
const SHARE_BESIDE_OTHERS = 0.5;

const planOf = (grid: Grid, run: Run): RowPlan => run.cached("rows", () => new RowPlan(grid, run));

/** Fills the rows that have empty cells, one after the other. */
export function* buildRows(grid: Grid, run: Run): Work {
  if (grid.variable.empty === 0) return;
  const plan = planOf(grid, run);
  const effort = effortAt(0, 0, grid.width);
  plan.load();
  for (const row of run.director.random.shuffle(upTo(grid.rows.length))) {
    if (!plan.lines[row].includes(-1, grid.start)) continue;
    if (!run.clockAllows()) yield;
    plan.fill(row, effort);
  }
  plan.save();
  plan.write();
}

/** Rebuilds row after row against prices on the covers, in cycles from loose prices to firm ones. */
export function* searchRows(grid: Grid, run: Run): Work {
  if (run.director.unassigned > 0) return;
  if (!run.clockAllows()) yield;
  const plan = planOf(grid, run);
  const sweeper = new Sweeper(grid, run, plan);
  if (sweeper.columns === 0) return;
  const { basics, lists } = run.director.plan;
  const isAlone = !plan.others && basics.length + lists.length === 1;
  const budget = run.budget();
  const spent = (): number => (budget?.() ?? 0) / (isAlone ? 1 : SHARE_BESIDE_OTHERS);
  plan.load();
  yield* sweeper.sweep(exactEffort(0, sweeper.columns));
  // The share of the budget that a sweep takes. Without a budget it is 0.
  let pace = spent();
  for (let cycle = 0; isAlone || (budget ? spent() < 1 : cycle < OPENING.length); cycle++) {
    const begin = spent();
    const { sweeps, share } = cycleOf(cycle, Math.max(1e-9, 1 - begin), pace);
    for (let done = 0, progress = 0; progress < STEERED; ) {
      yield* sweeper.sweep(effortAt(progress / STEERED, sweeps, sweeper.columns));
      pace = (spent() - begin) / ++done;
      progress = share === undefined ? done / sweeps : (spent() - begin) / share;
    }
    for (let before = Number.POSITIVE_INFINITY; plan.cost < before - 1e-6; ) {
      before = plan.cost;
      yield* sweeper.sweep(exactEffort(sweeps, sweeper.columns));
    }
    if (run.offered && run.adopt()) plan.load();
  }
}

/** About how many sweeps a cycle has. With a `share` of the budget, that is what ends it. */
function cycleOf(cycle: number, left: number, pace: number): { sweeps: number; share?: number } {
  const opening = OPENING[cycle];
  if (pace <= 0) return { sweeps: opening ?? LONGEST_CYCLE };
  if (opening * pace < OPENING_SHARE) return { sweeps: opening };
  if (cycle === 0 && pace < OPENING_SHARE / FEWEST_SWEEPS)
    return { sweeps: OPENING_SHARE / pace, share: OPENING_SHARE };
  const share = left / Math.max(1, Math.round(left / pace / LONGEST_CYCLE));
  return { sweeps: share / pace, share };
}

class Sweeper {
  /** The most that are open in a row. */
  readonly columns: number;
  private readonly order: Int32Array;
  private readonly cells: number;

  constructor(
    grid: Grid,
    private readonly run: Run,
    private readonly plan: RowPlan,
  ) {
    this.order = upTo(grid.rows.length).filter((row) => plan.openIn(row) > 0);
    this.columns = this.order.reduce((most, row) => Math.max(most, plan.openIn(row)), 0);
    this.cells = this.order.reduce((sum, row) => sum + plan.openIn(row), 0);
  }

  /** Visits each row once. Each cell that is decided counts as a move, and each row that changes as a step. */
  *sweep(effort: Effort): Work {
    const { run, plan } = this;
    let freed = 0;
    for (const row of run.director.random.shuffle(this.order)) {
      while (!run.open()) yield;
      const changed = plan.rebuild(row, effort);
      freed += plan.freed;
      if (!run.countSeveral(plan.freed, changed)) plan.write();
    }
    plan.write();
    if (effort.steering) plan.covers.revise(effort.steering, freed / this.cells);
  }
}

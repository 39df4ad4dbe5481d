import type { Placements } from "../placements.ts";
import type { Run } from "../run.ts";

/** The search for one entity's best placement, which can pause for the clock. */
export class PlacementSearch {
  found = false;
  private ways = 0;
  private way = 0;
  private best = -1;
  /** The levels of the best way, and of the next best. With only one way, that is as bad as can be. */
  readonly leading: Float64Array;
  readonly second: Float64Array;
  private readonly levels: Float64Array;

  constructor(
    private readonly run: Run,
    private readonly placements: Placements,
    private readonly pickEarly: boolean,
    private readonly wantsSecond: boolean,
  ) {
    this.levels = run.director.ledger.levels.slice();
    this.leading = this.levels.slice();
    this.second = this.levels.slice();
  }

  open(entity: number, sample: number | undefined): boolean {
    this.ways = this.placements.open(entity, sample);
    this.way = 0;
    this.best = -1;
    this.found = this.placements.optional();
    this.leading.set(this.run.director.ledger.levels);
    this.second.fill(-Number.MAX_SAFE_INTEGER);
    return this.ways > 0;
  }

  get tried(): number {
    return Math.min(this.ways, this.way + 1);
  }

  /** False when it has paused. */
  search(): boolean {
    const { run, placements, levels, leading } = this;
    const { director } = run;
    const { ledger } = director;
    const { compare, ordered } = ledger.scoring;
    for (; this.way < this.ways; this.way++) {
      if (!run.clockAllows()) return false;
      placements.propose(this.way);
      const limit =
        this.found && ordered && !this.wantsSecond ? ledger.strictLossOf(leading) : Number.POSITIVE_INFINITY;
      if ((run.tracer ?? director).probeLevels(limit, levels) === Number.POSITIVE_INFINITY) continue;
      const lead = this.found ? compare(levels, leading) : 1;
      const loser = lead > 0 ? leading : levels;
      if (this.wantsSecond && this.found && compare(loser, this.second) > 0) this.second.set(loser);
      // On a tie, having a value beats having none.
      if (lead < 0 || (lead === 0 && this.best >= 0)) continue;
      this.found = true;
      this.best = this.way;
      for (let level = 0; level < levels.length; level++) leading[level] = levels[level];
      if (this.pickEarly && compare(levels, ledger.levels) >= 0) break;
    }
    return true;
  }

  take(): void {
    if (this.best < 0) return;
    this.placements.propose(this.best);
    this.run.keep();
  }
}

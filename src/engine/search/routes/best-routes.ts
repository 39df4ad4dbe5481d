import { grown, upTo } from "../../arrays.ts";
import { Signal } from "../../model/signal.ts";
import type { Rebuilder } from "../../moves/routes/rebuilder.ts";
import type { Run } from "../run.ts";

/** The best routes that a search has found on its own copy of the plan. `publish` writes them to the working plan. */
export class BestRoutes {
  missing = Number.POSITIVE_INFINITY;
  lostRank = 0;
  cost = 0;
  /** The vehicles whose best route is not the one in the working plan. */
  readonly unpublished: Signal;
  private readonly stops: Int32Array[];
  private readonly lengths: Int32Array;
  /** The vehicles whose route may differ from their best. */
  private readonly unsaved: Signal;
  /** By vehicle of the search: the one of the working plan that drives its route. */
  private readonly drivers: Int32Array;

  /** Each of the `pools` lists vehicles that nobody can tell apart. Their routes go to the first of them. */
  constructor(
    private readonly rebuilder: Rebuilder,
    private readonly pools: readonly (readonly number[])[] = [],
  ) {
    const { routes } = rebuilder.plan;
    this.stops = routes.map(() => new Int32Array(0));
    this.drivers = upTo(routes.length);
    this.lengths = new Int32Array(routes.length);
    this.unsaved = new Signal(routes.length);
    this.unpublished = new Signal(routes.length);
    this.unsaved.markAll();
  }

  /** Keeps the changes in hand, and saves the plan if it is the best so far. */
  keep(): void {
    const { rebuilder, unsaved } = this;
    const { plan, jobs } = rebuilder;
    for (let at = 0; at < plan.touched.count; at++) unsaved.mark(plan.touched.rows[at]);
    rebuilder.keep();
    if (plan.overload > 0) return;
    const cost = plan.cost + jobs.lostPrize;
    if (
      !(
        (jobs.missing - this.missing || jobs.lostRank - this.lostRank || cost - this.cost) <
        -1e-6 - 1e-12 * Math.abs(cost)
      )
    )
      return;
    this.missing = jobs.missing;
    this.lostRank = jobs.lostRank;
    this.cost = cost;
    for (let each = 0; each < unsaved.count; each++) {
      const vehicle = unsaved.rows[each];
      const { stops, length } = plan.routes[vehicle];
      if (length > this.stops[vehicle].length) this.stops[vehicle] = grown(this.stops[vehicle], length);
      const saved = this.stops[vehicle];
      for (let at = 0; at < length; at++) saved[at] = stops[at + 1];
      this.lengths[vehicle] = length;
      this.unpublished.mark(vehicle);
    }
    unsaved.clear();
  }

  /** Takes the search back to the best routes. */
  restore(): void {
    const { unsaved } = this;
    this.rebuilder.load(unsaved.rows.slice(0, unsaved.count), (vehicle) => this.contents(vehicle));
    unsaved.clear();
  }

  /** Writes the best routes to the working plan. Returns how many stops it wrote, or -1 if that was not doable. */
  publish(run: Run): number {
    const { director } = run;
    const { unpublished } = this;
    let written = 0;
    for (const pool of this.pools) this.closeGaps(pool);
    for (const vehicle of unpublished.rows.subarray(0, unpublished.count)) {
      director.refill(this.rebuilder.plan.table.lists, this.drivers[vehicle], this.contents(vehicle));
      written += this.lengths[vehicle];
    }
    unpublished.clear();
    if (director.tally && director.apply() < Number.POSITIVE_INFINITY) director.tally.step();
    return run.keep() ? written : -1;
  }

  /** Hands the last vehicle's route to the first idle one, until no idle one stands before one that drives. */
  private closeGaps(pool: readonly number[]): void {
    const { drivers, lengths, unpublished } = this;
    const inOrder = pool.toSorted((a, b) => drivers[a] - drivers[b]);
    for (let [first, last] = [0, inOrder.length - 1]; first < last; ) {
      const [idle, driving] = [inOrder[first], inOrder[last]];
      if (lengths[idle] > 0) first++;
      else if (lengths[driving] === 0) last--;
      else {
        [drivers[idle], drivers[driving]] = [drivers[driving], drivers[idle]];
        unpublished.mark(idle);
        unpublished.mark(driving);
        [first, last] = [first + 1, last - 1];
      }
    }
  }

  private contents(vehicle: number): Int32Array {
    return this.stops[vehicle].subarray(0, this.lengths[vehicle]);
  }
}

import { nameOf } from "../../model/describe-value.ts";
import { LEGS_FOR_PRIZE } from "../../moves/routes/jobs.ts";
import type { Rebuilder } from "../../moves/routes/rebuilder.ts";
import { OUTWEIGHS, type Routing } from "../../scoring/routes/routing.ts";
import { exp, log } from "../portable-math.ts";
import type { Run, Work } from "../run.ts";
import { TimeGradient } from "../time-gradient.ts";
import { BestRoutes } from "./best-routes.ts";
import { OverloadPenalty } from "./overload-penalty.ts";
import { rebuilderFor, routingFor } from "./route-building.ts";

/** The first temperature, in units of a typical leg's cost. A small problem has the time to start hotter. */
const heatFor = (stops: number): number => Math.max(1, Math.min(2.8, 30 / Math.sqrt(stops)));
/** The last temperature, as a share of the first. */
const COOLING = 0.025;
/** How many exchanges of tails are tried before each round. */
const TAILS = 2;
/** By how many usual legs the price of a job rises in each round that it waits. */
const IMPATIENCE = 0.02;
/** The share of the budget after which the search ends, if it has never served every required stop. */
const PATIENCE = 0.4;
/** The most of the budget that goes into minimising the fleet. */
const SHRINKING = 0.25;
const ROUNDS_PER_REVISION = 64;
const THRESHOLDS = 1024;

/**
 * Simulated annealing with ruin and recreate. It works on its own copy of the routes, and writes each better plan to
 * the working plan, where the rules score it. It ends early if it cannot serve every required stop within the limits,
 * or if the rules' score contradicts its own.
 */
export function* routeSearch(run: Run): Work {
  const routing = routingFor(run, "routeSearch");
  if (!run.open()) yield;
  if (routing.table.lists.elements.size === 0 || routing.table.vehicles.length === 0) return;
  const spent = run.budget();
  const gradient = new TimeGradient(run, spent);
  const start = run.moves;
  const share = spent ?? ((): number => (run.moves - start) / (100_000 + 1000 * run.size));
  run.director.tally?.label<void>("listRuinAndRecreate", () => true)();
  let search = new RouteSearch(run, routing, gradient, share);
  try {
    while (search.advance()) {
      yield;
      if (run.offered && search.publish() && run.adopt()) search = new RouteSearch(run, routing, gradient, share);
    }
  } finally {
    search.publish();
  }
}

/** The plan last written to the working plan: its score by the rules, and its cost as the search counts it. */
interface Published {
  readonly levels: Float64Array;
  readonly lostRank: number;
  readonly cost: number;
}

class RouteSearch {
  private readonly rebuilder: Rebuilder;
  private readonly best: BestRoutes;
  private readonly thresholds = Float64Array.from({ length: THRESHOLDS }, (_, at) => -log((at + 0.5) / THRESHOLDS));
  private rounds = 0;
  private publishAt = 0;
  private published: Published | undefined = undefined;
  private trusted = true;
  private temperature = 0;
  /** It opens with a short descent, so that there is soon a good plan to show. */
  private descending = true;
  /** The unit of temperature: what a usual leg costs, or where only prizes count, what a usual one brings. */
  private readonly leg: number;
  private readonly overloading: OverloadPenalty | undefined;
  private shrinking: boolean;
  private impatient = true;
  /** The progress at which cooling starts. */
  private cooledFrom = 0;

  /** `share` tells how much of the budget is spent. Without a budget it goes by the problem's size. */
  constructor(
    private readonly run: Run,
    routing: Routing,
    private readonly gradient: TimeGradient,
    private readonly share: () => number,
  ) {
    this.rebuilder = rebuilderFor(run, routing);
    // Vehicles without names go by their numbers, which should have no gaps. Another rule might tell them apart.
    const areNumbered =
      routing.others.length === 0 && routing.table.lists.owners.items.every((owner) => nameOf(owner) === undefined);
    this.best = new BestRoutes(this.rebuilder, areNumbered ? this.rebuilder.plan.fleet.kinds : []);
    this.rebuilder.mend();
    this.best.keep();
    const { plan, jobs } = this.rebuilder;
    this.leg = jobs.leg * (plan.fleet.guided && routing.table.lists.optional ? LEGS_FOR_PRIZE : 1);
    this.overloading = OverloadPenalty.of(this.rebuilder);
    const cheapest = plan.fleet.fixedCosts.reduce((least, cost) => Math.min(least, cost));
    // A vehicle that costs more than all the driving that it could save is worth doing without at any price.
    this.shrinking = !routing.table.lists.optional && !this.rebuilder.mixed && cheapest > jobs.leg * run.size;
  }

  /** Runs rounds until the solver wants to look at the clock. False when the search should end. */
  advance(): boolean {
    const { run, rebuilder, best } = this;
    const { director } = run;
    const { exchanges, insertion, jobs } = rebuilder;
    while (run.open() && this.trusted) {
      if (this.rounds % ROUNDS_PER_REVISION === 0 && !this.revise()) return false;
      for (let left = TAILS; left > 0; left--) {
        if (exchanges.tails(this.drawLimit())) best.keep();
        else rebuilder.undo();
      }
      const accepted = rebuilder.round(this.drawLimit());
      if (accepted) best.keep();
      else rebuilder.undo();
      if (jobs.missing > 0 || (this.impatient && jobs.lostRank > 0)) this.raisePrices();
      if (this.shrinking && !this.descending && jobs.missing === 0) this.shrink();
      run.count(accepted);
      director.work += 20 + (insertion.work >> 4);
      insertion.work = 0;
      if (++this.rounds >= this.publishAt) this.publish();
    }
    return this.trusted;
  }

  /** Writes the best plan to the working plan, if it is complete and new. False once the rules have disagreed. */
  publish(): boolean {
    const { run, best, published } = this;
    if (best.unpublished.count === 0 || best.missing > 0 || !this.trusted) return this.trusted;
    const { ledger } = run.director;
    const written = best.publish(run);
    // Scoring a stop by the rules takes far less than a round, so this keeps their share of the time small.
    this.publishAt = this.rounds + 2 * written;
    const pinned = this.rebuilder.plan.table.lists.pinned.some((head) => head > 0);
    this.trusted = written >= 0 && (ledger.feasible || pinned) && (!published || this.isConfirmed(published));
    this.published = { levels: ledger.levels.slice(), lostRank: best.lostRank, cost: best.cost };
    return this.trusted;
  }

  /** Whether the score has improved by as much as the search expects. */
  private isConfirmed({ levels: before, lostRank, cost }: Published): boolean {
    const { ledger } = this.run.director;
    const { best } = this;
    // A gain in what comes before the cost is only approximated.
    if (best.lostRank !== lostRank || cost - best.cost >= OUTWEIGHS / 2 || this.rebuilder.plan.fleet.guided) {
      return ledger.scoring.compare(ledger.levels, before) >= 0;
    }
    const gain = ledger.levels.reduce((sum, now, level) => sum + now - before[level], 0);
    return Math.abs(gain - (cost - best.cost)) < 0.5;
  }

  private drawLimit(): number {
    return (
      this.temperature * this.thresholds[this.run.director.random.below(THRESHOLDS)] + 1e-9 * this.rebuilder.jobs.leg
    );
  }

  /** Sets the temperature, and passes from one stage to the next. False when the search should end. */
  private revise(): boolean {
    const { rebuilder, best, run } = this;
    const { plan, jobs } = rebuilder;
    const share = this.share();
    if (best.missing > 0 && share > PATIENCE) return false;
    this.descending &&= this.rounds < 5 * run.size && share < 0.05;
    if (this.descending) return true;
    const progress = this.gradient.progress();
    if (this.shrinking && share > SHRINKING) this.stopShrinking(progress);
    if (this.impatient && (share > 0.5 || plan.fleet.guided)) {
      this.impatient = false;
      if (best.missing === 0 && jobs.lostRank > 0) this.goBack();
    }
    if (progress < this.cooledFrom) this.cooledFrom = 0;
    const cooled = this.shrinking ? 0 : (progress - this.cooledFrom) / (1 - this.cooledFrom || 1);
    this.temperature = this.leg * heatFor(run.size) * exp(cooled * log(COOLING));
    if (!this.shrinking && best.missing === 0) this.overloading?.revise();
    run.director.progress = progress;
    return true;
  }

  private raisePrices(): void {
    const { waiting, prices, required, ranks, leg } = this.rebuilder.jobs;
    const { random } = this.run.director;
    for (let left = Math.min(waiting.count, 16); left > 0; left--) {
      const job = waiting.rows[waiting.count <= 16 ? left - 1 : random.below(waiting.count)];
      if (required[job] === 1 || (this.impatient && ranks[job] > 0)) prices[job] += IMPATIENCE * leg;
    }
  }

  /** Sets the search to serve every stop with one vehicle fewer, unless the loads rule that out. */
  private shrink(): void {
    const { plan, insertion } = this.rebuilder;
    const { width, capacities } = plan.fleet;
    const tooFew = (kind: number): boolean =>
      plan.routes.reduce((sum, { loads }) => sum + loads[kind], 0) > (plan.used - 1) * capacities[kind];
    if (
      plan.used < 2 ||
      Array.from({ length: width }, (_, kind) => kind).some(tooFew) ||
      !this.rebuilder.emptyShortest()
    ) {
      this.stopShrinking(this.gradient.progress());
      return;
    }
    insertion.fleetSize = plan.used;
    this.best.keep();
  }

  private stopShrinking(progress: number): void {
    this.shrinking = false;
    this.cooledFrom = progress;
    this.rebuilder.insertion.fleetSize = this.rebuilder.plan.table.fleetSize;
    this.goBack();
  }

  private goBack(): void {
    this.best.restore();
    this.rebuilder.jobs.resetPrices();
  }
}

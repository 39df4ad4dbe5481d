import type { Neighbours } from "../../nearby/neighbours.ts";
import type { Random } from "../../random.ts";
import type { Routing } from "../../scoring/routes/routing.ts";
import { arrange } from "../string-removal.ts";
import { Exchanges } from "./exchanges.ts";
import { ANYWHERE, Insertion, NEARBY, UNUSED } from "./insertion.ts";
import { Jobs, neighboursOf } from "./jobs.ts";
import { RoutePlan } from "./route-plan.ts";
import { Ruin } from "./ruin.ts";

// The shares of rounds that do something more than the usual.
const EMPTYING = 0.01;
const OPENING = 0.05;
const TRADING = 0.2;
const ELSEWHERE = 0.5;
/** How many waiting jobs get another chance in a round. */
const OFFERED = 15;
/** In half of the rounds an optional stop may cost this many times its prize, in the hope that others join it. */
const BOLDNESS = 3;

/** Ruin and recreate for routes. It never breaks a limit: a job that fits nowhere waits unserved, at a penalty. */
export class Rebuilder {
  readonly plan: RoutePlan;
  readonly jobs: Jobs;
  readonly insertion: Insertion;
  readonly exchanges: Exchanges;
  readonly ruin: Ruin;
  /** Whether a required job that is served may be made to wait. */
  postpones = true;
  private readonly near: Neighbours;
  /** There are vehicles of several kinds. */
  readonly mixed: boolean;
  /** Starting a route costs more than one stop can make up for. */
  private readonly lumpy: boolean;
  private readonly prized: boolean;

  constructor(
    routing: Routing,
    private readonly random: Random,
    private readonly size = 10,
  ) {
    this.plan = new RoutePlan(routing);
    this.near = neighboursOf(routing);
    this.jobs = new Jobs(routing, this.plan, this.near);
    this.insertion = new Insertion(this.plan, this.near, random);
    this.ruin = new Ruin(this.plan, this.jobs, this.near, random);
    this.exchanges = new Exchanges(this.plan, this.ruin, this.near, random);
    this.mixed = this.plan.fleet.kinds.filter(({ length }) => length > 0).length > 1;
    this.prized = !this.plan.fleet.guided && routing.prizes.some((prize) => prize > 0);
    this.lumpy = this.mixed || this.prized || this.plan.fleet.fixedCosts.some((cost) => cost > 0);
  }

  /** Takes over some routes. `stopsOf` gives a vehicle's stops. */
  load(vehicles: ArrayLike<number>, stopsOf: (vehicle: number) => Int32Array): void {
    const { plan, ruin } = this;
    const note = (stops: Int32Array): void => {
      for (const stop of stops) ruin.loose.mark(this.jobs.jobOf[stop]);
    };
    for (let at = 0; at < vehicles.length; at++) {
      const stops = stopsOf(vehicles[at]);
      const { stops: held, length } = plan.routes[vehicles[at]];
      note(held.subarray(1, length + 1));
      note(stops);
      plan.assign(vehicles[at], stops, 0, stops.length);
    }
    if (vehicles.length === plan.routes.length) note(this.jobs.jobOf);
    this.keep();
  }

  /** Takes out whatever breaks a limit, a restriction or the size of the fleet. `keep` must follow. */
  mend(): void {
    const { plan, ruin } = this;
    for (let vehicle = 0; vehicle < plan.routes.length; vehicle++) ruin.mend(vehicle);
    while (plan.used > this.insertion.fleetSize && this.emptyShortest());
  }

  /** Takes all stops from the vehicle that has the fewest, and no pins. False if there is none. */
  emptyShortest(): boolean {
    const { routes, table } = this.plan;
    let shortest = -1;
    for (const [vehicle, { length }] of routes.entries()) {
      if (length > 0 && table.lists.pinned[vehicle] === 0 && (shortest < 0 || length < routes[shortest].length))
        shortest = vehicle;
    }
    if (shortest < 0) return false;
    this.ruin.route(shortest);
    this.ruin.close();
    return true;
  }

  /** Serves a waiting job, if it fits anywhere and is worth it. `keep` must follow. */
  serve(job: number): void {
    const { jobs } = this;
    this.ruin.loose.mark(job);
    this.insertion.place(
      job,
      jobs.required[job] || jobs.ranks[job] > 0 ? Number.POSITIVE_INFINITY : jobs.prices[job],
      ANYWHERE,
    );
  }

  /** One ruin and recreate. True if it adds at most `limit`. Either way, `keep` or `undo` must follow. */
  round(limit: number): boolean {
    const { plan, jobs, ruin, random, insertion } = this;
    const { waiting, prices, required, ranks } = jobs;
    const { loose } = ruin;
    const { guided } = plan.fleet;
    let budget = plan.cost + limit;
    this.destroy();
    const { rows, count } = loose;
    arrange(rows, count, random.pick(jobs.orders), random);
    for (let at = 0; at < count && waiting.count > 0; at++)
      if (waiting.flags[rows[at]] === 1) budget += prices[rows[at]];
    const opening = this.lumpy && random.next() < OPENING;
    const boldness = this.prized && random.below(2) === 0 ? 1 + random.next() * (BOLDNESS - 1) : 1;
    for (let at = 0; at < count; at++) {
      const job = rows[at];
      // Each stop that is still to come may put the one after it back in its published place.
      const room = budget - plan.cost + (count - at - 1) * plan.changePrice;
      if (at === 0 && opening && insertion.place(job, room, UNUSED)) continue;
      const urgent = required[job] === 1 || ranks[job] > 0;
      const most = urgent ? room : Math.min(room, prices[job] * boldness);
      const stuck = urgent && !guided && (waiting.count > 0 || plan.used >= insertion.fleetSize);
      if (insertion.place(job, most, stuck ? ANYWHERE : NEARBY)) continue;
      budget -= prices[job];
      if (plan.cost - (count - at - 1) * plan.changePrice > budget || (!this.postpones && required[job] === 1))
        return false;
    }
    if (boldness > 1 || opening) budget -= this.dropUnprofitable(count);
    if (this.mixed) for (let at = plan.touched.count - 1; at >= 0; at--) this.exchanges.refit(plan.touched.rows[at]);
    return plan.cost <= budget;
  }

  keep(): void {
    const { loose } = this.ruin;
    for (let at = 0; at < loose.count; at++) this.jobs.setWaiting(loose.rows[at], this.waits(loose.rows[at]));
    loose.clear();
    this.plan.keep();
  }

  undo(): void {
    const { loose } = this.ruin;
    const { waiting } = this.jobs;
    const { vehicleOf, table } = this.plan;
    for (let at = 0; at < loose.count && waiting.count > 0; at++) {
      const job = loose.rows[at];
      if (waiting.flags[job] === 0) continue;
      // Those of its stops that were served get their vehicle back with their route.
      for (const stop of table.restrictions?.groups[job] ?? [job]) {
        if (vehicleOf[stop] >= 0 && this.plan.touched.flags[vehicleOf[stop]] === 1) vehicleOf[stop] = -1;
      }
    }
    loose.clear();
    this.plan.undo();
  }

  private destroy(): void {
    const { plan, jobs, ruin, random } = this;
    const { waiting } = jobs;
    const { pinned } = plan.table.lists;
    const pressing = jobs.missing > 0 || (jobs.lostRank > 0 && !plan.fleet.guided);
    const centre =
      pressing && random.below(2) === 0
        ? waiting.rows[random.below(waiting.count)]
        : random.below(plan.vehicleOf.length);
    const home = plan.vehicleOf[centre];
    if (this.lumpy && home >= 0 && random.next() < EMPTYING) ruin.route(home);
    ruin.strings(centre, this.size);
    if (waiting.count > 0) {
      // What a route is spared here it can spend anywhere, if its limits and not the prices hold it back.
      const elsewhere = jobs.lostRank > 0 && random.next() < ELSEWHERE;
      ruin.offer(centre, elsewhere ? OFFERED / 3 : OFFERED);
      if (elsewhere) ruin.offer(waiting.rows[random.below(waiting.count)], 1 + random.below(OFFERED / 2));
    }
    if (pressing) ruin.take(waiting.rows[random.below(waiting.count)]);
    ruin.close();
    if (!this.mixed || home < 0 || pinned[home] > 0 || random.next() >= TRADING) return;
    const drawn = random.below(3);
    const other =
      drawn === 0
        ? plan.spare(random.below(plan.idle.length))
        : drawn === 1
          ? random.below(pinned.length)
          : plan.touched.rows[random.below(plan.touched.count)];
    if (other >= 0 && pinned[other] === 0 && plan.fleet.kindOf[other] !== plan.fleet.kindOf[home])
      this.exchanges.vehicles(home, other);
  }

  /** Takes out again the single stops whose detour is more than their prize, and returns their prizes. */
  private dropUnprofitable(count: number): number {
    const { plan, jobs, ruin } = this;
    const { distances, restrictions } = plan.table;
    let lost = 0;
    for (let at = 0; at < count; at++) {
      const stop = ruin.loose.rows[at];
      const vehicle = plan.vehicleOf[stop];
      if (vehicle < 0 || jobs.required[stop] === 1 || restrictions?.groups[stop]) continue;
      const route = plan.routes[vehicle];
      const position = route.positionOf(stop);
      const shortcut = distances.between(route.stops[position - 1], route.stops[position + 1]);
      const saving =
        route.length === 1
          ? route.cost
          : plan.fleet.rates[vehicle] * (route.legs[position - 1] + route.legs[position] - shortcut);
      if (saving <= jobs.prices[stop]) continue;
      plan.vehicleOf[stop] = -1;
      plan.compact(vehicle);
      lost += plan.routes[vehicle].sound ? jobs.prices[stop] : Number.POSITIVE_INFINITY;
    }
    return lost;
  }

  private waits(job: number): boolean {
    const { vehicleOf, table } = this.plan;
    return table.restrictions?.groups[job]?.some((stop) => vehicleOf[stop] < 0) ?? vehicleOf[job] < 0;
  }
}

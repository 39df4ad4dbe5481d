import { grown } from "../../arrays.ts";
import type { Neighbours } from "../../nearby/neighbours.ts";
import type { Random } from "../../random.ts";
import type { Route } from "./route.ts";
import type { RoutePlan } from "./route-plan.ts";
import type { Ruin } from "./ruin.ts";

const NEIGHBOURS = 10;
const NEVER = Number.POSITIVE_INFINITY;

/** Changes that move whole stretches of routes, which taking out and putting back single stops seldom achieves. */
export class Exchanges {
  private stops = new Int32Array(64);
  private count = 0;

  constructor(
    private readonly plan: RoutePlan,
    private readonly ruin: Ruin,
    private readonly near: Neighbours,
    private readonly random: Random,
  ) {}

  /**
   * Makes a stop meet a neighbour: two routes trade their tails, or join their heads, or a stretch of one is reversed.
   * True if that adds at most `limit` and breaks nothing. Either way, `keep` or `undo` must follow.
   */
  tails(limit: number): boolean {
    const { plan, random } = this;
    const { vehicleOf, routes, fleet, cost } = plan;
    const { distances, lists } = plan.table;
    const stop = random.below(vehicleOf.length);
    const others = this.near.of(stop);
    if (others.length === 0) return false;
    const other = others[random.below(Math.min(others.length, NEIGHBOURS))];
    const a = vehicleOf[stop];
    const b = vehicleOf[other];
    if (a < 0 || b < 0) return false;
    const reversed = a === b || (!fleet.timed && random.below(2) === 0);
    if (reversed && !distances.seemsSymmetric) return false;
    const one = routes[a];
    const two = routes[b];
    // The legs that leave these two positions are cut.
    const shift = reversed ? random.below(2) : 0;
    const i = one.positionOf(stop) - shift;
    const j = two.positionOf(other) - (reversed ? shift : 1);
    if (i < lists.pinned[a] || j < lists.pinned[b] || (reversed && a !== b && lists.pinned[b] > 0)) return false;
    if (reversed && a !== b ? j === 0 || i === one.length : a === b && Math.abs(i - j) < 2) return false;
    const joints = reversed
      ? distances.between(one.stops[i], two.stops[j]) + distances.between(one.stops[i + 1], two.stops[j + 1])
      : distances.between(stop, other) +
        (j === 0 && i === one.length ? 0 : distances.between(two.stops[j], one.stops[i + 1]));
    const saved = !reversed && j === 0 && i === one.length ? fleet.fixedCosts[b] : 0;
    const added = fleet.rates[a] * (joints - one.legs[i] - two.legs[j]) - saved;
    if (added > limit && one.overload + two.overload === 0) return false;
    if (added + (a === b ? 0 : this.surcharge(a, b, i, j, reversed)) > limit) return false;
    this.count = 0;
    if (a === b) {
      this.add(one, 1, Math.min(i, j));
      this.addReversed(one, Math.min(i, j) + 1, Math.max(i, j));
      this.add(one, Math.max(i, j) + 1, one.length);
      plan.assign(a, this.stops, 0, this.count);
    } else {
      this.add(one, 1, i);
      if (reversed) this.addReversed(two, 1, j);
      else this.add(two, j + 1, two.length);
      const split = this.count;
      if (reversed) this.addReversed(one, i + 1, one.length);
      else this.add(two, 1, j);
      this.add(reversed ? two : one, (reversed ? j : i) + 1, (reversed ? two : one).length);
      plan.assign(a, this.stops, 0, split);
      plan.assign(b, this.stops, split, this.count);
    }
    return plan.cost - cost <= limit && this.keepsAll(a) && this.keepsAll(b);
  }

  /** Two vehicles trade their routes. Stops that then break a limit or a restriction are taken out. */
  vehicles(a: number, b: number): void {
    this.trade(a, b);
    this.ruin.mend(a);
    this.ruin.mend(b);
  }

  /** Hands a route to the unused vehicle that drives it most cheaply, if that is cheaper than now. */
  refit(vehicle: number): void {
    const { plan } = this;
    const { fleet, table } = plan;
    const { stops, length, loads, distance, legs, cost } = plan.routes[vehicle];
    if (length === 0 || table.lists.pinned[vehicle] > 0) return;
    let best = -1;
    let least = cost;
    for (let kind = 0; kind < plan.idle.length; kind++) {
      const other = kind === fleet.kindOf[vehicle] ? -1 : plan.spare(kind);
      if (other < 0) continue;
      let fits = true;
      for (let load = 0; load < fleet.width; load++)
        fits &&= loads[load] <= fleet.capacities[other * fleet.width + load];
      if (!fits) continue;
      const { start, end } = table.vehicles[other];
      const driven =
        distance -
        legs[0] -
        legs[length] +
        table.distances.between(start, stops[1]) +
        table.distances.between(stops[length], end);
      if (fleet.fixedCosts[other] + fleet.rates[other] * driven >= least) continue;
      for (let at = 1; at <= length && table.restrictions; at++) fits &&= table.restrictions.allows(stops[at], other);
      const exact = fits ? plan.walkedCost(other, stops, 1, length + 1, driven) : least;
      if (exact >= least || !plan.walkedSound) continue;
      best = other;
      least = exact;
    }
    if (best >= 0) this.trade(vehicle, best);
  }

  private trade(a: number, b: number): void {
    const { plan } = this;
    this.count = 0;
    this.add(plan.routes[b], 1, plan.routes[b].length);
    const split = this.count;
    this.add(plan.routes[a], 1, plan.routes[a].length);
    plan.assign(a, this.stops, 0, split);
    plan.assign(b, this.stops, split, this.count);
  }

  /** What an exchange adds for overload, or Infinity where it is plainly late. That spares most from being made. */
  private surcharge(a: number, b: number, i: number, j: number, reversed: boolean): number {
    const { routes, fleet, table } = this.plan;
    const { width, amounts, capacities } = fleet;
    const one = routes[a];
    const two = routes[b];
    if (fleet.timed && table.times) {
      if (one.departures[i] + table.times.between(one.stops[i], two.stops[j + 1]) > two.deadlines[j + 1]) return NEVER;
      if (
        i < one.length &&
        two.departures[j] + table.times.between(two.stops[j], one.stops[i + 1]) > one.deadlines[i + 1]
      )
        return NEVER;
    }
    let excess = -one.overload - two.overload;
    for (let kind = 0; kind < width; kind++) {
      let head = 0;
      let otherHead = 0;
      for (let at = 1; at <= i; at++) head += amounts[one.stops[at] * width + kind];
      for (let at = 1; at <= j; at++) otherHead += amounts[two.stops[at] * width + kind];
      const load = head + (reversed ? otherHead : two.loads[kind] - otherHead);
      excess += Math.max(0, load - capacities[a * width + kind]);
      excess += Math.max(0, one.loads[kind] + two.loads[kind] - load - capacities[b * width + kind]);
    }
    return excess === 0 ? 0 : excess * this.plan.overloadPrice;
  }

  private keepsAll(vehicle: number): boolean {
    return this.plan.routes[vehicle].sound && this.ruin.misplacedIn(vehicle) < 0;
  }

  private add({ stops }: Route, first: number, last: number): void {
    if (this.count + last > this.stops.length) this.stops = grown(this.stops, this.count + last);
    for (let at = first; at <= last; at++) this.stops[this.count++] = stops[at];
  }

  private addReversed(route: Route, first: number, last: number): void {
    const from = this.count;
    this.add(route, first, last);
    this.stops.subarray(from, this.count).reverse();
  }
}

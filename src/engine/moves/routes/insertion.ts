import { grown } from "../../arrays.ts";
import type { ListRestrictions } from "../../model/list-restrictions.ts";
import type { Legs } from "../../model/routes/legs.ts";
import type { Neighbours } from "../../nearby/neighbours.ts";
import type { Random } from "../../random.ts";
import { keepsBreak, spanWith } from "./clocks.ts";
import type { Route } from "./route.ts";
import type { RoutePlan } from "./route-plan.ts";

/** The chance of overlooking a gap, which keeps a search from rebuilding the same plan for ever. */
const BLINK = 0.01;
const NEIGHBOURS = 20;
const MOST_KINDS_TRIED = 8;

/** Where to look for a gap: near the stop, also far from it if need be, or only in unused vehicles. */
export const NEARBY = 0;
export const ANYWHERE = 1;
export const UNUSED = 2;

/** Puts a stop, or a pickup and its delivery, where that costs least and breaks no limit. */
export class Insertion {
  /** How many vehicles may be in use. */
  fleetSize: number;
  /** How many gaps have been looked at. */
  work = 0;
  private stop = 0;
  /** The stop's delivery, or -1. */
  private partner = -1;
  // The best place so far: the vehicle or -1, the positions after which the two stops go, and what that adds.
  private vehicle = -1;
  private after = 0;
  private partnerAfter = 0;
  private least = 0;
  /** What the route in hand charges whatever the gap: for using its vehicle, or for overload. */
  private surcharge = 0;
  /** Each promising gap is checked by a walk. */
  private careful = false;
  /** The stops' nearest neighbours in one array, which is quicker to reach. A row is filled when first needed. */
  private readonly nearest: Int32Array;
  private readonly candidates: Int32Array;
  /** By vehicle plus one: it is among the candidates. No vehicle at all always counts as listed. */
  private readonly listed: Uint8Array;
  private onward = new Float64Array(64);
  private trial = new Int32Array(64);
  private readonly positions: Int32Array;
  private readonly restrictions: ListRestrictions | undefined;
  private readonly routes: readonly Route[];
  private readonly distances: Legs;
  /** Where windows must be kept. */
  private readonly times: Legs | undefined;
  private readonly pinned: Int32Array;
  private readonly capacities: Float64Array;
  /** Of the stop and its delivery. */
  private readonly demand: Float64Array;

  constructor(
    private readonly plan: RoutePlan,
    private readonly near: Neighbours,
    private readonly random: Random,
  ) {
    this.fleetSize = plan.table.fleetSize;
    this.restrictions = plan.table.restrictions;
    this.routes = plan.routes;
    this.distances = plan.table.distances;
    this.times = plan.fleet.timed ? plan.table.times : undefined;
    this.pinned = plan.table.lists.pinned;
    this.capacities = plan.fleet.capacities;
    this.demand = new Float64Array(plan.fleet.width);
    this.nearest = new Int32Array(plan.vehicleOf.length * NEIGHBOURS).fill(-1);
    this.candidates = new Int32Array(plan.routes.length + 1);
    this.listed = new Uint8Array(plan.routes.length + 1).fill(1, 0, 1);
    this.positions = new Int32Array(plan.vehicleOf.length);
  }

  /** Places all that is unplaced of a stop's group, for at most `limit`, or else none of it. */
  place(stop: number, limit: number, reach: number): boolean {
    const { plan, restrictions } = this;
    const group = restrictions?.groups[stop];
    if (restrictions === undefined || group === undefined) return this.insert(stop, -1, -1, limit, reach);
    const { vehicleOf, cost } = plan;
    if (
      group.length === 2 &&
      restrictions.later[group[0]].length > 0 &&
      vehicleOf[group[0]] + vehicleOf[group[1]] === -2
    ) {
      return this.insert(group[0], group[1], -1, limit, reach);
    }
    const waiting = group.filter((member) => vehicleOf[member] < 0);
    let vehicle = Math.max(...group.map((member) => vehicleOf[member]));
    for (const [at, member] of waiting.entries()) {
      if (this.insert(member, -1, vehicle, limit - (plan.cost - cost), reach)) {
        vehicle = vehicleOf[member];
        continue;
      }
      for (const each of waiting) vehicleOf[each] = -1;
      if (at > 0) plan.compact(vehicle);
      return false;
    }
    return true;
  }

  /** With `bound`, only that vehicle will do. The quick checks mostly suffice, so they are trusted first. */
  private insert(stop: number, partner: number, bound: number, limit: number, reach: number): boolean {
    const { plan } = this;
    this.stop = stop;
    this.partner = partner;
    const { width, amounts } = plan.fleet;
    for (let kind = 0; kind < width; kind++) {
      this.demand[kind] = amounts[stop * width + kind] + (partner < 0 ? 0 : amounts[partner * width + kind]);
    }
    for (this.careful = plan.fleet.walkCosts; ; this.careful = true) {
      this.find(bound, limit, reach);
      const { vehicle } = this;
      if (vehicle < 0) return false;
      if (partner >= 0) plan.insert(vehicle, this.partnerAfter, partner);
      plan.insert(vehicle, this.after, stop);
      if (plan.routes[vehicle].sound) return true;
      plan.vehicleOf[stop] = -1;
      if (partner >= 0) plan.vehicleOf[partner] = -1;
      plan.compact(vehicle);
      if (this.careful) return false;
    }
  }

  private find(bound: number, limit: number, reach: number): void {
    const { plan, routes, listed, candidates } = this;
    const { idle } = plan;
    this.vehicle = -1;
    this.least = limit;
    if (bound >= 0) {
      this.consider(bound);
      return;
    }
    const count = reach === UNUSED ? 0 : this.listNearby();
    for (let at = 0; at < count; at++) if (routes[candidates[at]].length > 0) this.consider(candidates[at]);
    const kinds = plan.used < this.fleetSize ? idle.length : 0;
    for (let left = kinds, kind = kinds > 1 ? this.random.below(kinds) : 0, tried = 0; left > 0; left--) {
      if (++kind >= kinds) kind = 0;
      if (idle[kind] === 0) continue;
      this.consider(plan.spare(kind));
      if (++tried >= MOST_KINDS_TRIED && (this.vehicle >= 0 || reach === NEARBY)) break;
    }
    // Far routes are worth a look before a new one is started.
    const further = reach !== UNUSED && (this.vehicle >= 0 ? routes[this.vehicle].length === 0 : reach === ANYWHERE);
    for (let vehicle = 0, left = further ? plan.used : 0; left > 0; vehicle++) {
      if (routes[vehicle].length === 0) continue;
      if (listed[vehicle + 1] === 0) this.consider(vehicle);
      left--;
    }
    for (let at = 0; at < count; at++) listed[candidates[at] + 1] = 0;
  }

  /** Lists the vehicles that have been changed or serve a neighbour. It does not branch, since no pattern could be learnt. */
  private listNearby(): number {
    const { nearest, listed, candidates, stop } = this;
    const { touched, vehicleOf } = this.plan;
    let count = 0;
    for (; count < touched.count; count++) {
      candidates[count] = touched.rows[count];
      listed[touched.rows[count] + 1] = 1;
    }
    const row = stop * NEIGHBOURS;
    if (nearest[row] < 0)
      nearest.fill(stop, row, row + NEIGHBOURS).set(this.near.of(stop).subarray(0, NEIGHBOURS), row);
    for (let rank = row; rank < row + NEIGHBOURS; rank++) {
      const vehicle = vehicleOf[nearest[rank]];
      candidates[count] = vehicle;
      count += 1 - listed[vehicle + 1];
      listed[vehicle + 1] = 1;
    }
    return count;
  }

  /** Kept small, since most routes are turned down here. */
  private consider(vehicle: number): void {
    const { demand, capacities } = this;
    const { loads, sound, overload, length } = this.routes[vehicle];
    let excess = 0;
    for (let kind = 0; kind < demand.length; kind++) {
      const over = loads[kind] + demand[kind] - capacities[vehicle * demand.length + kind];
      if (over > 0) excess += over;
    }
    let surcharge = length === 0 ? this.plan.fleet.fixedCosts[vehicle] : 0;
    if (excess > overload) surcharge += (excess - overload) * this.plan.overloadPrice;
    if (!sound || !(surcharge - this.plan.changePrice < this.least)) return;
    this.surcharge = surcharge;
    this.scan(vehicle);
  }

  private scan(vehicle: number): void {
    const { plan, stop, restrictions } = this;
    const route = this.routes[vehicle];
    let first = this.pinned[vehicle];
    let last = route.length;
    if (restrictions !== undefined) {
      if (!restrictions.allowsGroup(stop, vehicle)) return;
      if (this.partner < 0 && restrictions.earlier[stop].length + restrictions.later[stop].length > 0) {
        for (let at = 0; at < last; at++) this.positions[route.stops[at + 1]] = at;
        const places = { owner: plan.vehicleOf, position: this.positions };
        first = Math.max(first, restrictions.firstGap(stop, vehicle, places));
        last = Math.min(last, restrictions.lastGap(stop, vehicle, places));
      }
    }
    if (this.times !== undefined) {
      const { departures, deadlines } = route;
      const { ready, due, service } = plan.table;
      const done = ready[stop] + service[stop];
      const closing = due[stop];
      while (first <= last && deadlines[first + 1] < done) first++;
      while (first <= last && departures[last] > closing) last--;
    }
    if (first > last) return;
    this.work += last - first + 1;
    if (this.partner >= 0) this.scanPairs(vehicle, first, last);
    else this.scanGaps(vehicle, first, last);
  }

  private scanGaps(vehicle: number, first: number, last: number): void {
    const { stop, distances } = this;
    const { stops, legs } = this.routes[vehicle];
    const { seemsSymmetric } = distances;
    if (last + 2 > this.onward.length) this.onward = grown(this.onward, last + 2);
    const { onward } = this;
    const rate = this.plan.fleet.rates[vehicle];
    const fixed = this.surcharge - this.plan.changePrice;
    distances.gather(stop, stops, first + 1, last + 1, onward);
    let there = first === 0 ? distances.between(stops[0], stop) : distances.towards(stop, stops[first]);
    let least = this.least - fixed;
    for (let at = first; at <= last; at++) {
      const detour = there + onward[at + 1] - legs[at];
      if (rate * detour < least && (this.times === undefined || this.inTime(vehicle, at, there, onward[at + 1]))) {
        this.offer(vehicle, at, at, detour);
        least = this.least - fixed;
      }
      there = seemsSymmetric || at === last ? onward[at + 1] : distances.towards(stop, stops[at + 1]);
    }
  }

  /** `there` and `onward` are the distances of the two new legs. */
  private inTime(vehicle: number, at: number, there: number, onward: number): boolean {
    const { stop, distances } = this;
    const times = this.times as Legs;
    const route = this.routes[vehicle];
    const { stops, drives, departures, deadlines, busy } = route;
    const { table, fleet, pauses, spanned } = this.plan;
    const { ready, due, service } = table;
    const coming = times === distances ? there : times.between(stops[at], stop);
    const arrival = departures[at] + coming;
    if (arrival > due[stop]) return false;
    const going = times === distances ? onward : times.between(stop, stops[at + 1]);
    if (Math.max(arrival, ready[stop]) + service[stop] + going > deadlines[at + 1]) return false;
    if (fleet.simple) return true;
    const longest = fleet.longestTimes[vehicle];
    if (busy + coming + service[stop] + going - drives[at] > longest) return false;
    if (spanned[vehicle]) return spanWith(route, table, at, stop, coming, going) <= longest;
    const pause = pauses[vehicle];
    return pause === undefined || keepsBreak(route, table, pause, at, stop, coming, going);
  }

  /** For each place of the pickup it goes on along the route with the clock, and tries the delivery everywhere. */
  private scanPairs(vehicle: number, first: number, last: number): void {
    const { plan, stop, partner, times } = this;
    const { distances, ready, due, service } = plan.table;
    const { stops, legs, drives, departures, deadlines, length } = plan.routes[vehicle];
    const rate = plan.fleet.rates[vehicle];
    const fixed = this.surcharge - this.plan.changePrice;
    for (let at = first; at <= last; at++) {
      let clock = 0;
      if (times !== undefined) {
        clock = departures[at] + times.between(stops[at], stop);
        if (clock > due[stop]) continue;
        clock = Math.max(clock, ready[stop]) + service[stop];
      }
      const there = distances.between(stops[at], stop) - legs[at];
      const alone = there + distances.between(stop, stops[at + 1]);
      if (!(fixed + rate * alone < this.least)) continue;
      for (let after = at, origin = stop; after <= length; after++) {
        const target = stops[after + 1];
        const detour =
          (after === at ? there : alone - legs[after]) +
          distances.between(origin, partner) +
          distances.between(partner, target);
        this.work++;
        if (fixed + rate * detour < this.least) {
          const arrival = times === undefined ? 0 : clock + times.between(origin, partner);
          const onTime =
            times === undefined ||
            (arrival <= due[partner] &&
              Math.max(arrival, ready[partner]) + service[partner] + times.between(partner, target) <=
                deadlines[after + 1]);
          if (onTime) this.offer(vehicle, at, after, detour);
        }
        if (times !== undefined && after < length) {
          clock += after === at ? times.between(stop, target) : drives[after];
          if (clock > deadlines[after + 1]) break;
          clock = Math.max(clock, ready[target]) + service[target];
          if (clock > due[partner]) break;
        }
        origin = target;
      }
    }
  }

  private offer(vehicle: number, after: number, partnerAfter: number, detour: number): void {
    const { plan } = this;
    const { fleet } = plan;
    const route = plan.routes[vehicle];
    if (route.distance + detour > fleet.ranges[vehicle] || (route.length > 0 && this.random.next() < BLINK)) return;
    let added = this.surcharge + fleet.rates[vehicle] * detour;
    if (this.careful) {
      added = this.walk(vehicle, after, partnerAfter, route.distance + detour) - route.cost;
      if (!plan.walkedSound || !(added < this.least)) return;
    } else if (plan.changePrice > 0) {
      added += this.changes(vehicle, after, partnerAfter);
      if (!(added < this.least)) return;
    }
    this.vehicle = vehicle;
    this.after = after;
    this.partnerAfter = partnerAfter;
    this.least = added;
  }

  /** What the stop, and its delivery, add in changes to a published plan. */
  private changes(vehicle: number, after: number, partnerAfter: number): number {
    const { plan, stop, partner } = this;
    const { stops } = plan.routes[vehicle];
    const between = (previous: number, added: number, next: number): number =>
      plan.changeAt(vehicle, previous, added) +
      plan.changeAt(vehicle, added, next) -
      plan.changeAt(vehicle, previous, next);
    const first = between(stops[after], stop, stops[after + 1]);
    if (partner < 0) return first;
    return first + between(after === partnerAfter ? stop : stops[partnerAfter], partner, stops[partnerAfter + 1]);
  }

  private walk(vehicle: number, after: number, partnerAfter: number, distance: number): number {
    const { stops, length } = this.plan.routes[vehicle];
    if (length + 2 > this.trial.length) this.trial = grown(this.trial, length + 2);
    const { trial } = this;
    let count = 0;
    for (let at = 0; at <= length; at++) {
      if (at > 0) trial[count++] = stops[at];
      if (at === after) trial[count++] = this.stop;
      if (at === partnerAfter && this.partner >= 0) trial[count++] = this.partner;
    }
    this.work += 2 * count;
    return this.plan.walkedCost(vehicle, trial, 0, count, distance);
  }
}

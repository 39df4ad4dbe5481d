import type { Legs } from "../../model/routes/legs.ts";
import { costOf, type RouteTable, TIME_WINDOW, type TimedBreak, TRAVEL } from "../../model/routes/table.ts";
import { fullest, Walk } from "../../model/routes/walk.ts";
import { Signal } from "../../model/signal.ts";
import type { Routing } from "../../scoring/routes/routing.ts";
import { timeBreak, timeDuration } from "./clocks.ts";
import { Fleet } from "./fleet.ts";
import { Route } from "./route.ts";

const NEVER = Number.POSITIVE_INFINITY;

/** A search's own copy of the routes, on which a change is far cheaper to make and undo than on the working plan. */
export class RoutePlan {
  readonly table: RouteTable;
  readonly fleet: Fleet;
  readonly routes: Route[];
  /** By stop, or -1. */
  readonly vehicleOf: Int32Array;
  /** The vehicles whose routes have changed since the last `keep` or `undo`. */
  readonly touched: Signal;
  /** Of all routes. */
  cost = 0;
  used = 0;
  /** What a unit of overload adds to the cost. With Infinity, an overloaded route is not sound. */
  overloadPrice = NEVER;
  /** Of all routes, while it has a price. */
  overload = 0;
  /** What a stop costs that has left its place in a published plan. */
  readonly changePrice: number;
  private readonly published: Routing["published"];
  /** By kind of vehicle: how many are unused. */
  readonly idle: Int32Array;
  /** By vehicle: its one break, and whether it has a longest time, where running times check those without a walk. */
  readonly pauses: (TimedBreak | undefined)[];
  readonly spanned: boolean[];
  private readonly walked: boolean[];
  /** Whether the route last walked keeps every limit. */
  walkedSound = true;
  /** By vehicle: the route as it was, while it is touched, and otherwise a spare one. */
  private readonly backups: Route[];
  private keptCost = 0;
  private keptOverload = 0;
  private readonly spares: Int32Array;
  /** By vehicle: the lateness of its pinned stops. */
  private readonly excused: Float64Array;
  private readonly walk: Walk;
  private readonly weights: Float64Array;
  private readonly times: Legs | undefined;

  constructor(routing: Routing) {
    const { table, weights } = routing;
    const { lists, vehicles } = table;
    this.table = table;
    this.weights = weights;
    this.published = routing.published;
    this.changePrice = routing.published?.price ?? 0;
    table.distances.remember(lists.elements.size);
    table.times?.remember(lists.elements.size);
    this.fleet = new Fleet(routing);
    this.times = this.fleet.timed ? table.times : undefined;
    // The search never breaks a restriction, so the walk need not look.
    this.walk = new Walk({ ...table, restrictions: undefined });
    this.routes = vehicles.map(() => new Route(this.fleet.width));
    this.backups = vehicles.map(() => new Route(this.fleet.width));
    this.vehicleOf = new Int32Array(lists.elements.size).fill(-1);
    this.touched = new Signal(vehicles.length);
    this.idle = Int32Array.from(this.fleet.kinds, ({ length }) => length);
    this.spares = new Int32Array(this.idle.length);
    this.excused = Float64Array.from(vehicles, (_, vehicle) => {
      const head = Math.min(lists.pinned[vehicle], lists.lengths[vehicle]);
      return this.walk.measure(vehicle, lists.lists[vehicle], 0, head)[TIME_WINDOW];
    });
    const { fleet, excused } = this;
    // Running times take every stop to be on time, which a pinned one need not be.
    this.walked = fleet.walked.map((walked, vehicle) => walked || (!fleet.simple && excused[vehicle] > 0));
    this.pauses = vehicles.map(({ breaks }, vehicle) => (fleet.timed && !this.walked[vehicle] ? breaks[0] : undefined));
    this.spanned = this.walked.map((walked, vehicle) => !walked && fleet.longestTimes[vehicle] < NEVER);
  }

  /** Gives a vehicle these stops. Any that it loses are left without a vehicle, unless another has taken them. */
  assign(vehicle: number, source: Int32Array, from: number, to: number): void {
    const route = this.edit(vehicle);
    const { vehicleOf } = this;
    const before = route.length;
    for (let at = 1; at <= before; at++) if (vehicleOf[route.stops[at]] === vehicle) vehicleOf[route.stops[at]] = -1;
    const length = to - from;
    route.reserve(length);
    const { stops, loads } = route;
    stops[0] = this.table.vehicles[vehicle].start;
    stops[length + 1] = this.table.vehicles[vehicle].end;
    for (let kind = 0; kind < loads.length; kind++) loads[kind] = 0;
    for (let at = 1; at <= length; at++) {
      stops[at] = source[from + at - 1];
      vehicleOf[stops[at]] = vehicle;
      this.carry(loads, stops[at], 1);
    }
    route.length = length;
    route.distance = 0;
    for (let at = 0; at <= length; at++) route.distance += this.link(route, at);
    this.finish(vehicle, before);
  }

  /** Puts a stop after a position. */
  insert(vehicle: number, after: number, stop: number): void {
    const route = this.edit(vehicle);
    const before = route.length;
    route.reserve(before + 1);
    const { stops, legs, drives } = route;
    route.distance -= legs[after];
    for (let at = before + 1; at > after; at--) {
      stops[at + 1] = stops[at];
      legs[at + 1] = legs[at];
    }
    if (this.times !== undefined) for (let at = before; at > after; at--) drives[at + 1] = drives[at];
    stops[after + 1] = stop;
    route.length = before + 1;
    route.distance += this.link(route, after) + this.link(route, after + 1);
    this.carry(route.loads, stop, 1);
    this.vehicleOf[stop] = vehicle;
    this.finish(vehicle, before);
  }

  /** Drops from a route the stops whose `vehicleOf` has been cleared. */
  compact(vehicle: number): void {
    const route = this.edit(vehicle);
    const { vehicleOf } = this;
    const { stops, legs, drives, length: before } = route;
    let kept = 0;
    let distance = 0;
    let gap = false;
    for (let at = 1; at <= before + 1; at++) {
      const stop = stops[at];
      if (at <= before && vehicleOf[stop] !== vehicle) {
        this.carry(route.loads, stop, -1);
        gap = true;
        continue;
      }
      stops[kept + 1] = stop;
      if (at > before) route.length = kept;
      if (gap) this.link(route, kept);
      else {
        legs[kept] = legs[at - 1];
        drives[kept] = drives[at - 1];
      }
      distance += legs[kept++];
      gap = false;
    }
    route.distance = distance;
    this.finish(vehicle, before);
  }

  keep(): void {
    this.touched.clear();
    this.keptCost = this.cost;
    this.keptOverload = this.overload;
  }

  /** Stops that were without a vehicle before are the caller's to clear. */
  undo(): void {
    const { touched, routes, backups, vehicleOf } = this;
    for (let each = 0; each < touched.count; each++) {
      const vehicle = touched.rows[each];
      const route = backups[vehicle];
      backups[vehicle] = routes[vehicle];
      routes[vehicle] = route;
      this.count(vehicle, backups[vehicle].length, route.length);
      const { stops, length } = route;
      for (let at = 1; at <= length; at++) vehicleOf[stops[at]] = vehicle;
    }
    touched.clear();
    this.cost = this.keptCost;
    this.overload = this.keptOverload;
  }

  /** Call between changes, with a finite price. */
  priceOverload(price: number): void {
    this.cost = 0;
    for (const route of this.routes) {
      if (route.overload > 0) route.cost += route.overload * (price - this.overloadPrice);
      this.cost += route.cost;
    }
    this.overloadPrice = price;
    this.keep();
  }

  /** An unused vehicle of a kind, or -1. */
  spare(kind: number): number {
    if (this.idle[kind] === 0) return -1;
    const vehicles = this.fleet.kinds[kind];
    if (this.routes[vehicles[this.spares[kind]]].length > 0) {
      let at = 0;
      while (this.routes[vehicles[at]].length > 0) at++;
      this.spares[kind] = at;
    }
    return vehicles[this.spares[kind]];
  }

  /** What a vehicle's route would cost, by walking it. It also sets `walkedSound`. */
  walkedCost(vehicle: number, stops: Int32Array, from: number, to: number, distance?: number): number {
    const { weights, walk } = this;
    const amounts = walk.measure(vehicle, stops, from, to, distance);
    let cost = this.fleet.guided ? walk.distance : 0;
    this.walkedSound = true;
    for (let rule = 0; rule < amounts.length; rule++) {
      if (amounts[rule] === 0) continue;
      if (weights[rule] < NEVER) cost += weights[rule] * amounts[rule];
      else if (rule !== TIME_WINDOW || amounts[rule] > this.excused[vehicle]) this.walkedSound = false;
    }
    return cost + this.changesIn(vehicle, stops, from, to);
  }

  /** What it costs in changes that a stop follows a place on a vehicle's route. Depots cost nothing. */
  changeAt(vehicle: number, previous: number, stop: number): number {
    const { length } = this.vehicleOf;
    const isMoved = stop < length && this.published?.lists.movedAt(stop, vehicle, previous < length ? previous : -1);
    return isMoved ? this.changePrice : 0;
  }

  private changesIn(vehicle: number, stops: Int32Array, from: number, to: number): number {
    let cost = 0;
    for (let at = from; at < to && this.changePrice > 0; at++)
      cost += this.changeAt(vehicle, at > from ? stops[at - 1] : -1, stops[at]);
    return cost;
  }

  private edit(vehicle: number): Route {
    const { routes, backups, touched } = this;
    if (touched.flags[vehicle] === 0) {
      const route = backups[vehicle];
      touched.mark(vehicle);
      backups[vehicle] = routes[vehicle];
      route.copy(routes[vehicle], this.times !== undefined);
      routes[vehicle] = route;
    }
    return routes[vehicle];
  }

  /** Measures the leg that leaves a position. An unused vehicle does not drive at all. */
  private link({ stops, legs, drives, length }: Route, at: number): number {
    const { times } = this;
    const { distances } = this.table;
    legs[at] = length === 0 ? 0 : distances.between(stops[at], stops[at + 1]);
    if (times === undefined) return legs[at];
    drives[at] = times === distances || length === 0 ? legs[at] : times.between(stops[at], stops[at + 1]);
    return legs[at];
  }

  private carry(loads: Float64Array, stop: number, sign: number): void {
    const { amounts, width } = this.fleet;
    for (let kind = 0; kind < width; kind++) loads[kind] += sign * amounts[stop * width + kind];
  }

  private finish(vehicle: number, before: number): void {
    const { fleet, table } = this;
    const { width, capacities } = fleet;
    const route = this.routes[vehicle];
    const { length, distance, loads } = route;
    const pinned = table.lists.pinned[vehicle];
    let sound = distance <= fleet.ranges[vehicle];
    let overload = 0;
    for (let kind = 0; kind < width; kind++) {
      if (loads[kind] > capacities[vehicle * width + kind])
        overload += loads[kind] - capacities[vehicle * width + kind];
    }
    if (overload > 0 && this.overloadPrice === NEVER) {
      sound = false;
      overload = 0;
    }
    if (this.times !== undefined && !this.retime(route, vehicle, pinned)) sound = false;
    if (!fleet.simple && !this.keepsOtherLimits(route, vehicle)) sound = false;
    let cost = 0;
    if (this.walked[vehicle]) {
      cost = this.walkedCost(vehicle, route.stops, 1, length + 1, distance);
      sound &&= this.walkedSound;
    } else if (length > 0) {
      cost = fleet.guided ? distance : this.weights[TRAVEL] * costOf(distance, table.vehicles[vehicle].distanceCost);
      cost += fleet.fixedCosts[vehicle];
      if (this.changePrice > 0) cost += this.changesIn(vehicle, route.stops, 1, length + 1);
    }
    if (overload > 0) cost += overload * this.overloadPrice;
    this.overload += overload - route.overload;
    route.overload = overload;
    route.sound = sound || length <= pinned;
    this.cost += cost - route.cost;
    route.cost = cost;
    this.count(vehicle, before, length);
  }

  /** It goes on after a fault, since a route with only its pinned stops counts as sound and needs its times. */
  private keepsOtherLimits(route: Route, vehicle: number): boolean {
    const { table, fleet } = this;
    const own = table.vehicles[vehicle];
    const pause = this.pauses[vehicle];
    let keeps = pause === undefined || timeBreak(route, table, own, pause);
    if (this.spanned[vehicle] && timeDuration(route, table) > fleet.longestTimes[vehicle]) keeps = false;
    for (let at = 0; keeps && at < fleet.peaks.length; at++) {
      const peak = fleet.peaks[at];
      keeps = fullest(peak[0], route.stops, 1, route.length + 1) <= own.capacities[peak[1]];
    }
    return keeps;
  }

  private count(vehicle: number, before: number, after: number): void {
    if (before > 0 === after > 0) return;
    this.used += after > 0 ? 1 : -1;
    if (this.table.lists.pinned[vehicle] === 0) this.idle[this.fleet.kindOf[vehicle]] -= after > 0 ? 1 : -1;
  }

  /** Leaves out breaks, and the gaps between a stop's windows. False if the route is late even so. */
  private retime(route: Route, vehicle: number, pinned: number): boolean {
    const { stops, drives, departures, deadlines, length } = route;
    const { ready, due, service, vehicles } = this.table;
    let clock = vehicles[vehicle].from;
    let busy = drives[length];
    let onTime = true;
    departures[0] = clock;
    for (let at = 1; at <= length; at++) {
      const stop = stops[at];
      clock += drives[at - 1];
      busy += drives[at - 1] + service[stop];
      if (clock > due[stop] && at > pinned) onTime = false;
      if (clock < ready[stop]) clock = ready[stop];
      clock += service[stop];
      departures[at] = clock;
    }
    route.busy = busy;
    let deadline = vehicles[vehicle].to;
    if (clock + drives[length] > deadline) onTime = false;
    deadlines[length + 1] = deadline;
    for (let at = length; at > 0; at--) {
      const stop = stops[at];
      deadline -= drives[at] + service[stop];
      if (deadline > due[stop]) deadline = due[stop];
      deadlines[at] = deadline;
    }
    return onTime;
  }
}

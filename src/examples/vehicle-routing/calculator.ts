import type { Account, Calculator, Ledger, ListVariable, Move } from "../../engine/index.ts";
import { isSymmetric, type LegLength } from "../../formats/distances.ts";
import type { Deliveries, Stop } from "./problem.ts";

const DEPOT = 0;

/** Scores a changed route afresh, and keeps enough about each stop to price an insertion in constant time. */
export class RouteCalculator implements Calculator {
  private readonly overload: Account;
  private readonly extraVehicles: Account;
  private readonly lateness: Account | undefined;
  private readonly unserved: Account | undefined;
  private readonly distance: Account;
  private readonly capacity: number;
  private readonly fleet: number;
  private readonly symmetric: boolean;
  // By stop, which is the customer's number plus one.
  private readonly demand: Float64Array;
  private readonly ready: Float64Array;
  private readonly due: Float64Array;
  private readonly service: Float64Array;
  /** The leg that leads here, and where it starts. The depot's is set before each scan of a route. */
  private readonly legIn: Float64Array;
  private readonly origins: Int32Array;
  private readonly departure: Float64Array;
  /** On a route that is on time: the latest arrival that keeps it so. */
  private readonly latest: Float64Array;
  // By vehicle, as last posted.
  private readonly loads: Float64Array;
  private readonly delays: Float64Array;
  private readonly distances: Float64Array;
  private readonly lastLegs: Float64Array;
  private readonly driving: Uint8Array;
  private readonly visits: Int32Array;
  private used = 0;
  private readonly changed: Int32Array;
  private readonly isChanged: Uint8Array;
  private changes = 0;

  constructor(
    ledger: Ledger,
    private readonly route: ListVariable,
    problem: Deliveries,
    private readonly leg: LegLength,
  ) {
    const stops = [problem.depot, ...problem.customers];
    const byStop = (value: (stop: Stop) => number): Float64Array => Float64Array.from(stops, value);
    const vehicles = problem.vehicles.length;
    this.overload = ledger.account("vehicle-capacity");
    this.extraVehicles = ledger.account("fleet-size");
    this.lateness = problem.hasWindows ? ledger.account("time-window") : undefined;
    this.unserved = problem.allowUnassigned ? ledger.account("unassigned") : undefined;
    this.distance = ledger.account("distance");
    this.capacity = problem.capacity;
    this.fleet = problem.fleet ?? vehicles;
    this.symmetric = isSymmetric(problem.distances);
    this.demand = byStop(({ demand }) => demand);
    this.ready = byStop(({ ready }) => ready);
    this.due = byStop(({ due }) => due);
    this.service = byStop(({ service }) => service);
    this.legIn = new Float64Array(stops.length);
    this.origins = new Int32Array(stops.length).fill(-1);
    this.departure = byStop(({ ready }) => ready);
    this.latest = byStop(({ due }) => due);
    this.loads = new Float64Array(vehicles);
    this.delays = new Float64Array(vehicles);
    this.distances = new Float64Array(vehicles);
    this.lastLegs = new Float64Array(vehicles);
    this.driving = new Uint8Array(vehicles);
    this.visits = new Int32Array(vehicles);
    this.changed = new Int32Array(vehicles);
    this.isChanged = new Uint8Array(vehicles);
  }

  reset(): void {
    for (const posted of [this.loads, this.delays, this.distances, this.driving, this.visits]) posted.fill(0);
    this.unserved?.post(this.route.elements.size);
    this.used = 0;
    for (let vehicle = 0; vehicle < this.loads.length; vehicle++) this.afterList(vehicle);
  }

  afterList(vehicle: number): void {
    if (this.isChanged[vehicle] === 0) this.changed[this.changes++] = vehicle;
    this.isChanged[vehicle] = 1;
  }

  settle(): void {
    let { used } = this;
    while (this.changes > 0) {
      const vehicle = this.changed[--this.changes];
      const drives = this.route.lengths[vehicle] > 0 ? 1 : 0;
      this.isChanged[vehicle] = 0;
      used += drives - this.driving[vehicle];
      this.driving[vehicle] = drives;
      this.unserved?.post(this.visits[vehicle] - this.route.lengths[vehicle]);
      this.visits[vehicle] = this.route.lengths[vehicle];
      this.measure(vehicle);
      if (this.lateness) this.schedule(vehicle, this.lateness);
    }
    this.postFleet(used);
    this.used = used;
  }

  preview({ rewrites }: Move): boolean {
    const { count, owners, starts, sources, firsts, lasts } = rewrites;
    const { lists } = this.route;
    const { leg, legIn, origins, lateness, demand, ready, due, service } = this;
    let { used } = this;
    for (let rewrite = 0; rewrite < count; rewrite++) {
      const vehicle = owners[rewrite];
      let from = DEPOT;
      let clock = ready[DEPOT];
      let load = 0;
      let distance = 0;
      let delay = 0;
      let visits = 0;
      for (let piece = starts[rewrite]; piece < starts[rewrite + 1]; piece++) {
        const source = sources[piece];
        const step = firsts[piece] <= lasts[piece] ? 1 : -1;
        visits += step * (lasts[piece] - firsts[piece]) + 1;
        for (let at = firsts[piece], end = lasts[piece] + step; at !== end; at += step) {
          const stop = (source < 0 ? at : lists[source][at]) + 1;
          const length = origins[stop] === from ? legIn[stop] : leg(from, stop);
          load += demand[stop];
          distance += length;
          from = stop;
          if (!lateness) continue;
          clock += length;
          if (clock > due[stop]) delay += clock - due[stop];
          clock = larger(clock, ready[stop]) + service[stop];
        }
      }
      const back = leg(from, DEPOT);
      used += (from === DEPOT ? 0 : 1) - this.driving[vehicle];
      this.overload.post(this.excess(load) - this.excess(this.loads[vehicle]));
      this.distance.post(distance + back - this.distances[vehicle]);
      this.unserved?.post(this.visits[vehicle] - visits);
      lateness?.post(delay + larger(0, clock + back - due[DEPOT]) - this.delays[vehicle]);
    }
    this.postFleet(used);
    return true;
  }

  priceInsertions(customer: number, vehicle: number, limit: number, losses: Float64Array): boolean {
    const stop = customer + 1;
    const load = this.loads[vehicle];
    const overload = this.excess(load + this.demand[stop]) - this.excess(load);
    let fixed = overload > 0 ? overload * this.overload.price() : 0;
    if (this.driving[vehicle] === 0 && this.used >= this.fleet) fixed += this.extraVehicles.price();
    if (this.unserved) fixed -= this.unserved.price();
    // Where legs are rounded or given by a table, a detour can save: at most the whole route, and all its lateness.
    const room = limit - fixed + this.distance.price() * this.distances[vehicle];
    if (room < 0 && this.delays[vehicle] === 0) return false;
    return this.lateness
      ? this.priceTimedGaps(stop, vehicle, fixed, limit, room, this.lateness.price(), losses)
      : this.priceGaps(stop, vehicle, fixed, limit, losses);
  }

  private priceGaps(stop: number, vehicle: number, fixed: number, limit: number, losses: Float64Array): boolean {
    const { leg, legIn, symmetric } = this;
    const list = this.route.lists[vehicle];
    const length = this.route.lengths[vehicle];
    const price = this.distance.price();
    let any = false;
    let there = symmetric ? leg(stop, DEPOT) : leg(DEPOT, stop);
    legIn[DEPOT] = this.lastLegs[vehicle];
    for (let at = 0; at <= length; at++) {
      const to = at < length ? list[at] + 1 : DEPOT;
      const onward = leg(stop, to);
      const loss = fixed + price * (there + onward - legIn[to]);
      losses[at] = loss;
      if (loss <= limit) any = true;
      there = symmetric ? onward : leg(to, stop);
    }
    return any;
  }

  /** `room` is the most that lateness may cost, at `price` for each unit. */
  private priceTimedGaps(
    stop: number,
    vehicle: number,
    fixed: number,
    limit: number,
    room: number,
    price: number,
    losses: Float64Array,
  ): boolean {
    const { leg, legIn, departure, latest } = this;
    const list = this.route.lists[vehicle];
    const length = this.route.lengths[vehicle];
    const perLength = this.distance.price();
    const isLate = this.delays[vehicle] > 0;
    const tolerated = isLate || price === 0 ? Number.POSITIVE_INFINITY : room / price;
    const ready = this.ready[stop];
    const due = this.due[stop];
    const service = this.service[stop];
    let any = false;
    legIn[DEPOT] = this.lastLegs[vehicle];
    for (let at = 0, from = DEPOT, to = DEPOT; at <= length; at++, from = to) {
      to = at < length ? list[at] + 1 : DEPOT;
      losses[at] = Number.POSITIVE_INFINITY;
      if (departure[from] - due > tolerated || ready + service - latest[to] > tolerated) continue;
      const there = this.symmetric ? leg(stop, from) : leg(from, stop);
      const onward = leg(stop, to);
      const arrival = departure[from] + there;
      const next = larger(arrival, ready) + service + onward;
      let loss = fixed + perLength * (there + onward - legIn[to]) + price * larger(0, arrival - due);
      if (isLate || next > latest[to]) {
        if (!isLate && loss + price * (next - latest[to]) > limit) continue;
        loss += price * this.extraDelay(vehicle, at, next);
      }
      losses[at] = loss;
      if (loss <= limit) any = true;
    }
    return any;
  }

  /** How much later in all the stops from a position on would be, if the vehicle reached the first at `arrival`. */
  private extraDelay(vehicle: number, position: number, arrival: number): number {
    const { departure, legIn, due } = this;
    const list = this.route.lists[vehicle];
    const length = this.route.lengths[vehicle];
    let extra = 0;
    for (let at = position, clock = arrival; at <= length; at++) {
      const stop = at < length ? list[at] + 1 : DEPOT;
      const driven = legIn[stop];
      const before = departure[at > 0 ? list[at - 1] + 1 : DEPOT] + driven;
      if (at > position) clock += driven;
      if (clock === before) break;
      extra += larger(0, clock - due[stop]) - larger(0, before - due[stop]);
      clock = larger(clock, this.ready[stop]) + this.service[stop];
    }
    return extra;
  }

  private measure(vehicle: number): void {
    const { leg, legIn, origins, demand } = this;
    const list = this.route.lists[vehicle];
    const length = this.route.lengths[vehicle];
    let from = DEPOT;
    let load = 0;
    let distance = 0;
    for (let at = 0; at < length; at++) {
      const stop = list[at] + 1;
      if (origins[stop] !== from) legIn[stop] = leg(from, stop);
      origins[stop] = from;
      distance += legIn[stop];
      load += demand[stop];
      from = stop;
    }
    this.lastLegs[vehicle] = leg(from, DEPOT);
    distance += this.lastLegs[vehicle];
    this.overload.post(this.excess(load) - this.excess(this.loads[vehicle]));
    this.distance.post(distance - this.distances[vehicle]);
    this.loads[vehicle] = load;
    this.distances[vehicle] = distance;
  }

  private schedule(vehicle: number, lateness: Account): void {
    const { legIn, ready, due, service, departure, latest } = this;
    const list = this.route.lists[vehicle];
    const length = this.route.lengths[vehicle];
    let clock = ready[DEPOT];
    let delay = 0;
    for (let at = 0; at < length; at++) {
      const stop = list[at] + 1;
      clock += legIn[stop];
      if (clock > due[stop]) delay += clock - due[stop];
      clock = larger(clock, ready[stop]) + service[stop];
      departure[stop] = clock;
    }
    delay += larger(0, clock + this.lastLegs[vehicle] - due[DEPOT]);
    lateness.post(delay - this.delays[vehicle]);
    this.delays[vehicle] = delay;
    clock = due[DEPOT] - this.lastLegs[vehicle];
    for (let at = length - 1; at >= 0; at--) {
      const stop = list[at] + 1;
      clock -= service[stop];
      if (clock > due[stop]) clock = due[stop];
      latest[stop] = clock;
      clock -= legIn[stop];
    }
  }

  private postFleet(used: number): void {
    this.extraVehicles.post(larger(used, this.fleet) - larger(this.used, this.fleet));
  }

  private excess(load: number): number {
    return larger(0, load - this.capacity);
  }
}

// biome-ignore lint/complexity/useMathMinMax: Math.max is slower, since it looks out for NaN and negative zero.
const larger = (a: number, b: number): number => (a > b ? a : b);

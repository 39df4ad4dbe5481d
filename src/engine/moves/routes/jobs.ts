import { TIME_WINDOW } from "../../model/routes/table.ts";
import { Signal } from "../../model/signal.ts";
import { Neighbours } from "../../nearby/neighbours.ts";
import type { Routing } from "../../scoring/routes/routing.ts";
import type { RoutePlan } from "./route-plan.ts";

/** How many neighbours a ruin may pass while it looks for further routes. */
const REACH = 64;
const STOPS_SAMPLED = 200;
const OUTLIER = 1000;
/** What a stop that should be served costs while it is not, in usual legs, beyond a route of its own. */
const LEGS_FOR_WAITING = 10;
/** Where distance only guides the search, a usual prize is worth this many usual legs. */
export const LEGS_FOR_PRIZE = 3;

export function neighboursOf({ table }: Routing): Neighbours {
  const { lists, distances } = table;
  const { elements } = lists;
  distances.remember(elements.size);
  if (elements.options.point) return elements.neighbours(REACH);
  // Where a detour differs by direction, the way there and back tells how near a stop is.
  const distance = (a: number, b: number): number =>
    distances.between(a, b) + (distances.seemsSymmetric ? 0 : distances.between(b, a));
  return new Neighbours({ size: elements.size, distance }, REACH);
}

/** About how long the legs of a good plan are. Windows keep a vehicle from the nearest stops. */
export function usualLeg({ table, weights }: Routing, near: Neighbours): number {
  const { size } = table.lists.elements;
  const rank = Math.min(near.count, weights[TIME_WINDOW] > 0 ? 16 : 4) - 1;
  const count = rank < 0 ? 0 : Math.min(size, STOPS_SAMPLED, Math.ceil(1e6 / size));
  const legs = Float64Array.from({ length: count }, (_, sample) => {
    const stop = Math.floor(((sample + 0.5) * size) / count);
    return Math.abs(table.distances.between(stop, near.of(stop)[rank]));
  }).sort();
  // A huge length that stands for a missing road says nothing about the others.
  const usual = legs.filter((leg) => leg <= OUTLIER * (legs[count >> 1] || leg));
  return usual.reduce((sum, leg) => sum + leg, 0) / usual.length || 1;
}

/** A job is a stop, or a group of stops that go together. It goes by its first stop. */
export class Jobs {
  readonly jobOf: Int32Array;
  /** The jobs that are not wholly served. */
  readonly waiting: Signal;
  /** By job: how much serving it counts before any cost does, and what leaving it out adds to the cost. */
  readonly ranks: Float64Array;
  readonly prizes: Float64Array;
  /** By job: what the search charges while it waits. */
  readonly prices: Float64Array;
  /** By job: no plan may leave it out. */
  readonly required: Uint8Array;
  /** Of the waiting jobs: how many are required, and their ranks and prizes. */
  missing = 0;
  lostRank = 0;
  lostPrize = 0;
  /** What a usual leg costs. */
  readonly leg: number;
  private readonly firstPrices: Float64Array;
  /** Keys for the order in which jobs are served again, each as often as it should be drawn. Undefined is a random order. */
  readonly orders: (Float64Array | undefined)[];

  constructor(routing: Routing, { table, fleet }: RoutePlan, near: Neighbours) {
    const { lists, restrictions, distances, vehicles, ready, due, service } = table;
    const { size } = lists.elements;
    const byStop = (value: (stop: number) => number): Float64Array =>
      Float64Array.from({ length: size }, (_, stop) => value(stop));
    this.jobOf = Int32Array.from({ length: size }, (_, stop) => restrictions?.groups[stop]?.[0] ?? stop);
    const byJob = (value: (stop: number) => number): Float64Array => {
      const sums = new Float64Array(size);
      for (let stop = 0; stop < size; stop++) sums[this.jobOf[stop]] += value(stop);
      return sums;
    };
    this.waiting = new Signal(size);
    // Where distance costs nothing, prizes are all that counts.
    this.ranks = byJob((stop) => routing.ranks[stop] + (fleet.guided ? routing.prizes[stop] : 0));
    const { published } = routing;
    const dropping = (stop: number): number => (published?.lists.movedAt(stop, -1, -1) ? published.price : 0);
    this.prizes = byJob((stop) => (fleet.guided ? 0 : routing.prizes[stop] + dropping(stop)));
    const isPinned = (stop: number): boolean =>
      lists.owner[stop] >= 0 && lists.position[stop] < lists.pinned[lists.owner[stop]];
    this.required = Uint8Array.from(
      byJob((stop) => Number(!lists.optional || isPinned(stop))),
      Math.sign,
    );
    const hourly = fleet.walkCosts ? vehicles.reduce((most, { timeCost }) => Math.max(most, timeCost), 0) : 0;
    const rate = fleet.rates.reduce((sum, each) => sum + each, 0) / vehicles.length;
    const length = usualLeg(routing, near);
    this.leg = length * (rate || hourly || 1);

    const home = vehicles[0];
    const trip = byStop((stop) => distances.between(home.start, stop) + distances.between(stop, home.end));
    const dearest = fleet.fixedCosts.reduce((most, each) => Math.max(most, each), 0);
    const highest = fleet.rates.reduce((most, each) => Math.max(most, each), 0);
    const driving = (stop: number): number => (table.times?.between(home.start, stop) ?? 0) * 2 + service[stop];
    const ownRoute = byJob((stop) => Math.abs(trip[stop]) * highest + hourly * driving(stop));
    const ranked = this.ranks.filter((rank) => rank > 0);
    const usualRank = ranked.reduce((sum, rank) => sum + rank, 0) / ranked.length;
    const leastRank = ranked.reduce((least, rank) => Math.min(least, rank), usualRank);
    const waiting = LEGS_FOR_WAITING * this.leg;
    const longest = ownRoute.reduce((most, each) => Math.max(most, each), 0);
    this.firstPrices = byStop((job) => {
      if (this.required[job]) return waiting + dearest + (lists.optional ? 1000 * longest : ownRoute[job]);
      const share = this.ranks[job] / (fleet.guided ? usualRank : leastRank) || 0;
      return this.prizes[job] + share * (fleet.guided ? LEGS_FOR_PRIZE * this.leg : waiting + dearest + longest);
    });
    this.prices = this.firstPrices.slice();

    const { width, amounts } = fleet;
    const bulk = byJob((stop) => {
      let share = 0;
      for (let kind = 0; kind < width; kind++)
        share += amounts[stop * width + kind] / Math.min(fleet.capacities[kind] || 1, 2 ** 53);
      return -share;
    });
    const far = trip.map((distance) => -distance);
    this.orders = [...Array(4).fill(undefined), ...Array(4).fill(width > 0 ? bulk : undefined), far, far, trip];
    if (fleet.timed)
      this.orders.push(
        byStop((stop) => due[stop] - ready[stop]),
        ready,
        due.map((time) => -time),
      );
    if (lists.optional) this.orders.push(...Array(3).fill(this.prices.map((price) => -price)));
  }

  /** Notes whether a job waits. */
  setWaiting(job: number, waits: boolean): void {
    const { waiting } = this;
    if ((waiting.flags[job] === 1) === waits) return;
    if (waits) waiting.mark(job);
    else waiting.drop(waiting.rows.indexOf(job));
    const sign = waits ? 1 : -1;
    this.missing += sign * this.required[job];
    this.lostRank += sign * this.ranks[job];
    this.lostPrize += sign * this.prizes[job];
  }

  resetPrices(): void {
    this.prices.set(this.firstPrices);
  }
}

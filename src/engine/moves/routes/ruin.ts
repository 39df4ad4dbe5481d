import { Signal } from "../../model/signal.ts";
import type { Neighbours } from "../../nearby/neighbours.ts";
import type { Random } from "../../random.ts";
import { drawString, type Stretch } from "../string-removal.ts";
import type { Jobs } from "./jobs.ts";
import type { RoutePlan } from "./route-plan.ts";

/** Takes jobs out of routes. A group goes as a whole, but for its pinned stops. */
export class Ruin {
  /** The jobs to serve again, with any waiting ones that get another chance. */
  readonly loose: Signal;
  private readonly holed: Signal;
  private readonly pinned: Uint8Array;
  private readonly string: Stretch = { from: 0, to: 0, sparedFrom: 0, sparedTo: 0 };

  constructor(
    private readonly plan: RoutePlan,
    private readonly jobs: Jobs,
    private readonly near: Neighbours,
    private readonly random: Random,
  ) {
    const { owner, position, pinned } = plan.table.lists;
    this.loose = new Signal(owner.length);
    this.holed = new Signal(pinned.length);
    this.pinned = Uint8Array.from(owner, (of, stop) => Number(of >= 0 && position[stop] < pinned[of]));
  }

  /** Strings of stops from the routes that pass near one stop, about `size` in all (Christiaens and Vanden Berghe 2020). */
  strings(centre: number, size: number): void {
    const { plan, jobs, holed, random, string } = this;
    const { vehicleOf, routes } = plan;
    const { pinned } = plan.table.lists;
    const longest = Math.max(1, Math.min(size, (vehicleOf.length - jobs.waiting.count) / Math.max(1, plan.used)));
    const strings = Math.floor(1 + random.next() * ((4 * size) / (1 + longest) - 1));
    const others = this.near.of(centre);
    for (let rank = -1; rank < others.length && holed.count < strings; rank++) {
      const stop = rank < 0 ? centre : others[rank];
      const vehicle = vehicleOf[stop];
      if (vehicle < 0 || holed.flags[vehicle] === 1 || this.pinned[stop] === 1) continue;
      const route = routes[vehicle];
      drawString(random, route.positionOf(stop) - 1, pinned[vehicle], route.length, longest, string);
      for (let at = string.from; at < string.to; at++) {
        if (at < string.sparedFrom || at >= string.sparedTo) this.take(route.stops[at + 1]);
      }
    }
  }

  /** Gives up to `count` waiting jobs around a stop another chance. */
  offer(centre: number, count: number): void {
    const { jobOf, waiting } = this.jobs;
    const others = this.near.of(centre);
    for (let rank = -1, left = count; rank < others.length && left > 0; rank++) {
      const job = jobOf[rank < 0 ? centre : others[rank]];
      if (waiting.flags[job] === 0 || this.loose.flags[job] === 1) continue;
      this.take(job);
      left--;
    }
  }

  route(vehicle: number): void {
    const { stops, length } = this.plan.routes[vehicle];
    for (let at = 1; at <= length; at++) if (this.pinned[stops[at]] === 0) this.take(stops[at]);
  }

  /** Loosens a stop's job. Its routes keep their holes until `close`. */
  take(stop: number): void {
    const group = this.plan.table.restrictions?.groups[stop];
    this.loose.mark(this.jobs.jobOf[stop]);
    if (group === undefined) this.lift(stop);
    else for (let at = 0; at < group.length; at++) this.lift(group[at]);
  }

  /** Closes the holes. Where a route then breaks a limit, it takes out further stops until none does. */
  close(): void {
    const { plan, holed } = this;
    while (holed.count > 0) {
      const vehicle = holed.rows[holed.count - 1];
      holed.drop(holed.count - 1);
      plan.compact(vehicle);
      this.relieve(vehicle);
    }
  }

  /** Takes stops out of a route until it breaks no restriction and no limit. */
  mend(vehicle: number): void {
    for (let stop = this.misplacedIn(vehicle); stop >= 0; stop = this.misplacedIn(vehicle)) {
      this.take(stop);
      this.close();
    }
    this.relieve(vehicle);
    this.close();
  }

  /** Takes a random stop out of a route that breaks a limit. */
  private relieve(vehicle: number): void {
    const { sound, stops, length } = this.plan.routes[vehicle];
    const head = this.plan.table.lists.pinned[vehicle];
    if (!sound) this.take(stops[head + 1 + this.random.below(length - head)]);
  }

  /** A stop that is not pinned, and whose vehicle is not allowed, lacks part of its group or is out of order. Else -1. */
  misplacedIn(vehicle: number): number {
    const { restrictions } = this.plan.table;
    if (restrictions === undefined) return -1;
    const { vehicleOf, routes } = this.plan;
    const route = routes[vehicle];
    for (let at = 1; at <= route.length; at++) {
      const stop = route.stops[at];
      const misplaced =
        !restrictions.allows(stop, vehicle) ||
        restrictions.groups[stop]?.some((member) => vehicleOf[member] !== vehicle) ||
        restrictions.earlier[stop].some((other) => vehicleOf[other] === vehicle && route.positionOf(other) > at);
      if (misplaced && this.pinned[stop] === 0) return stop;
    }
    return -1;
  }

  private lift(stop: number): void {
    const { vehicleOf } = this.plan;
    if (vehicleOf[stop] < 0 || this.pinned[stop] === 1) return;
    this.holed.mark(vehicleOf[stop]);
    vehicleOf[stop] = -1;
  }
}

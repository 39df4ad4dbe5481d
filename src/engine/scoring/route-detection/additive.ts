import type { Random } from "../../random.ts";
import type { ListProbe } from "./list-probe.ts";

const ROUTES_CHECKED = 24;
const PAIRS_CHECKED = 8;

export const close = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 + 1e-9 * Math.abs(a);

/** Some different elements, at random. */
export function someElements(random: Random, size: number, count: number): number[] {
  const chosen = new Set<number>();
  while (chosen.size < Math.min(size, count)) chosen.add(random.below(size));
  return [...chosen];
}

/**
 * Reads a measure of whole routes as a sum of legs, from what it gives for routes of one stop and of two. Owners may
 * start and end in places of their own, and pay their own rate for each leg.
 */
export class Additive {
  /** By owner: half of the way out and back, and by how much the way out is the longer, for each stop. */
  private readonly trips: { readonly halves: Float64Array; readonly skews: Float64Array; readonly rate: number }[] = [];
  private skewed = false;
  private readonly pairs: number[][];

  constructor(
    private readonly probe: ListProbe,
    private readonly measure: () => number,
    private readonly random: Random,
  ) {
    this.pairs = Array.from({ length: PAIRS_CHECKED }, () => someElements(random, probe.lists.elements.size, 2));
    const isSymmetric = (): boolean => this.pairs.every(([a, b]) => close(this.leg(a, b), this.leg(b, a)));
    // Only sums can be observed, so a trip may be split in any way. One that makes legs symmetric lets routes be reversed.
    if (isSymmetric()) return;
    this.skewed = true;
    this.skewed = isSymmetric();
  }

  /** At the first owner's rate. */
  leg(from: number, to: number): number {
    return this.legOf(0, from, to);
  }

  rate(owner: number): number {
    const known = this.trips[owner]?.rate;
    if (known !== undefined || owner === 0) return known ?? 1;
    const [own, first] = [owner, 0].map((of) =>
      this.pairs.reduce((sum, [a, b]) => sum + this.legOf(of, a, b, true) + this.legOf(of, b, a, true), 0),
    );
    return close(own, first) || !(own / first > 0 && first !== 0) ? 1 : own / first;
  }

  /** The way from an owner's start to a stop, or with a `sign` of -1 from the stop to its end, at the owner's rate. */
  terminal(owner: number, stop: number, sign: number): number {
    const { size } = this.probe.lists.elements;
    const unknown = (): Float64Array => new Float64Array(size).fill(Number.NaN);
    this.trips[owner] ??= { halves: unknown(), skews: unknown(), rate: this.rate(owner) };
    const { halves, skews } = this.trips[owner];
    if (Number.isNaN(halves[stop])) halves[stop] = this.of(owner, stop) / 2;
    if (!this.skewed) return halves[stop];
    if (Number.isNaN(skews[stop]))
      skews[stop] = stop === 0 ? 0 : (this.of(owner, stop, 0) - this.of(owner, 0, stop)) / 2;
    return halves[stop] + sign * skews[stop];
  }

  /** Equal for owners that the measure seems to treat alike. */
  signature(owner: number): string {
    return this.pairs.map(([a, b]) => `${this.of(owner, a)} ${this.of(owner, a, b)}`).join();
  }

  /** Whether it gives the measure of random routes. With `jointly`, that of two routes at once must be their sum. */
  holds(jointly: boolean): boolean {
    const { probe, random } = this;
    const { elements, owners } = probe.lists;
    for (let checked = 0; checked < ROUTES_CHECKED; checked++) {
      const stops = someElements(random, elements.size, checked % 8 === 7 ? 60 : 3 + random.below(6));
      const owner = random.below(owners.size);
      const split = jointly && owners.size > 1 && checked % 2 === 0 ? stops.length >> 1 : stops.length;
      const routes = [
        [owner, stops.slice(0, split)],
        [(owner + 1) % owners.size, stops.slice(split)],
      ] as const;
      const expected = routes.reduce((sum, [of, route]) => sum + this.sum(of, route), 0);
      probe.clear();
      for (const [of, route] of routes) probe.addAll(route, of);
      if (!close(this.measure(), expected)) return false;
    }
    return true;
  }

  /** What the legs of a route add up to. */
  sum(owner: number, stops: readonly number[]): number {
    if (stops.length === 0) return 0;
    const legs = stops.reduce((sum, stop, at) => (at === 0 ? 0 : sum + this.leg(stops[at - 1], stop)), 0);
    return (
      this.terminal(owner, stops[0], 1) +
      legs * this.trips[owner].rate +
      this.terminal(owner, stops.at(-1) as number, -1)
    );
  }

  /** With `afresh`, it leaves the skew out and remembers nothing. */
  private legOf(owner: number, from: number, to: number, afresh = false): number {
    if (afresh) return this.of(owner, from, to) - (this.of(owner, from) + this.of(owner, to)) / 2;
    return this.of(owner, from, to) - this.terminal(owner, from, 1) - this.terminal(owner, to, -1);
  }

  private of(owner: number, first: number, second = -1): number {
    this.probe.clear().add(first, owner);
    if (second >= 0) this.probe.add(second, owner);
    return this.measure();
  }
}

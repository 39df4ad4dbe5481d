import type { Random } from "../../random.ts";
import { close, someElements } from "./additive.ts";
import { DERIVED, type ListProbe } from "./list-probe.ts";

const FAR_BELOW = -(2 ** 50);
const HIGHEST = 2 ** 46;
const SAMPLES = 12;

/** The greatest whole number from 0 up that passes a test which fails from some point on. -1 if none does. */
export function greatestPassing(test: (value: number) => boolean): number {
  if (test(HIGHEST)) return Number.POSITIVE_INFINITY;
  let [low, high] = [-1, 1024];
  for (; test(high); high *= 64) low = high;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (test(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * Reads a derived variable that is passed along a list, such as a time or a load, as
 * `value = max(floor, previous value + step)`, with the greatest value that some hard rules allow.
 */
export class RunningValue {
  /** By element: the value below which it never passes anything on. */
  readonly floors: Float64Array;
  /** Above every floor. */
  private readonly high: number;

  /** `followers` are the derived variables that depend only on their own element. `broken` asks the hard rules. */
  private constructor(
    private readonly probe: ListProbe,
    private readonly variable: number,
    private readonly followers: readonly number[],
    private readonly broken: () => boolean,
    private readonly pairs: readonly number[][],
  ) {
    const { size } = probe.lists.elements;
    const other = (element: number): number => (element + 1) % size;
    const lowest = Float64Array.from({ length: size }, (_, element) => this.after(other(element), FAR_BELOW, element));
    this.high = 2 ** Math.ceil(Math.log2(lowest.reduce((most, value) => Math.max(most, value), 512))) * 2;
    // A wait for the window may be counted at the element itself, or only on the way to the next.
    const waitsHere = pairs.every(
      ([a, b]) => close(this.after(a, FAR_BELOW, b), lowest[b]) || lowest[b] < FAR_BELOW / 2,
    );
    this.floors = waitsHere
      ? lowest
      : lowest.map((_, each) => this.after(each, FAR_BELOW, other(each)) - this.step(each, other(each)));
  }

  /** One for each derived variable that reads a derived value of the element before. */
  static allIn(probe: ListProbe, broken: () => boolean, random: Random): RunningValue[] {
    const pairs = Array.from({ length: SAMPLES }, () => someElements(random, probe.lists.elements.size, 2));
    const looksBack = (variable: number): boolean =>
      pairs.some(([a, b]) => {
        probe.clear().add(a, 0).add(b, 0).derive().watch().compute(variable, b);
        return (probe.reads & DERIVED) !== 0 && probe.touched.flags[a] === 1;
      });
    const all = [...probe.derived.keys()];
    const followers = all.filter((variable) => !looksBack(variable));
    return all.flatMap((variable) =>
      followers.includes(variable) ? [] : new RunningValue(probe, variable, followers, broken, pairs),
    );
  }

  step(from: number, to: number): number {
    return this.after(from, this.high, to) - this.high;
  }

  /** At the head of an owner's list. */
  first(owner: number, element: number): number {
    this.probe.clear().add(element, owner).compute(this.variable, element);
    return this.probe.values[this.variable][element] as number;
  }

  /** The greatest value that the rules allow an element, with or without another after it. */
  limit(owner: number, element: number, last: boolean): number {
    const { probe } = this;
    const next = (element + 1) % probe.lists.elements.size;
    return greatestPassing((value) => {
      probe.clear().add(element, owner);
      if (!last) probe.add(next, owner);
      this.set(element, value);
      // Only the element itself is judged.
      probe.count = 1;
      try {
        return !this.broken();
      } finally {
        probe.count = last ? 1 : 2;
      }
    });
  }

  /** It grows by each element's own amount, wherever that comes from. */
  get isLoad(): boolean {
    return this.pairs.every(([a, b]) => this.floors[b] < FAR_BELOW / 2 && close(this.step(a, b), this.first(0, b)));
  }

  /** Equal for owners that it seems to treat alike. */
  signature(owner: number): string {
    return this.pairs
      .slice(0, 3)
      .map(([a]) => `${this.first(owner, a)} ${this.limit(owner, a, true)}`)
      .join();
  }

  private after(from: number, value: number, to: number): number {
    const { probe, variable } = this;
    probe.clear().add(from, 0).add(to, 0);
    this.set(from, value);
    probe.compute(variable, to);
    return probe.values[variable][to] as number;
  }

  /** Any other running values are zero. */
  private set(element: number, value: number): void {
    const { probe, followers } = this;
    for (let each = 0; each < probe.values.length; each++)
      probe.values[each][element] = each === this.variable ? value : 0;
    for (let at = 0; at < followers.length; at++) probe.compute(followers[at], element);
  }
}

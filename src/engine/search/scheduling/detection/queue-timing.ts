import { type Link, remembered, type ShopData } from "../../../model/schedule/shop.ts";
import { Random } from "../../../random.ts";
import { type Element, onlyAt, type QueueProbe } from "./queue-probe.ts";
import { FAR, orFar } from "./staging.ts";

/** A mode of a task: one clock of an element, with one owner. */
export interface Place {
  readonly task: number;
  readonly element: Element;
  readonly stage: number;
  readonly owner: number;
  readonly machine: number;
}

/** About how many derived values may be computed to look for changeovers, and how many checks there are at least, and at most. */
const BUDGET = 20_000;
const CHECKS = 300;
const MOST_CHECKS = 2000;
const FEWEST_PARTNERS = 2;

const same = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-4;
/** Differences of far times have lost their last digits. */
const rounded = (time: number): number => Math.round(time * 1e4) / 1e4;

/**
 * Reads derived variables as the timing of a shop: a task starts once the one before it on its machine and all its
 * predecessors are done. It measures durations, lags and changeovers by making one of those late at a time.
 */
export class QueueTiming {
  /** By task: its modes, as places in `places`. */
  private readonly modesOf: number[][] = [];
  /** By machine. */
  private readonly modesOn: number[][];
  private readonly firstTask = new Map<Element, number>();
  /** By mode: a few other modes of its machine. */
  private readonly partners: number[][];
  /** By mode: how long before the end of its task the clock stands. */
  private tails: readonly number[] = [];
  private attached = false;
  /** By mode: what `queued` gives for its first partner. */
  private drivenGaps: readonly (number | undefined)[] = [];

  constructor(
    private readonly probe: QueueProbe,
    readonly places: readonly Place[],
    private readonly machines: number,
    private readonly alikeModes: boolean,
  ) {
    this.modesOn = Array.from({ length: machines }, () => []);
    for (const [mode, { task, element, stage, machine }] of places.entries()) {
      this.modesOf[task] ??= [];
      this.modesOf[task].push(mode);
      this.modesOn[machine].push(mode);
      if (stage === 0) this.firstTask.set(element, task);
    }
    const stages = places[0].element.clocks.length;
    const most = Math.max(FEWEST_PARTNERS, Math.floor(BUDGET / places.length / stages));
    const seen = new Int32Array(machines);
    this.partners = places.map(({ machine }) => {
      const all = this.modesOn[machine];
      const own = seen[machine]++;
      const count = Math.min(most, all.length - 1);
      return Array.from(
        { length: count },
        (_, at) => all[(own + 1 + Math.floor((at * (all.length - 1)) / count)) % all.length],
      );
    });
  }

  /** The shop that gives the same times as the derived variables do in every check, if there is one. */
  fit(): ShopData | undefined {
    const { places, partners } = this;
    const queued = this.byMode((_, mode) => partners[mode].map((before) => this.queued(places[before].element, mode)));
    this.drivenGaps = queued.map(([gap]) => gap);
    const linked = this.links();
    const alone = this.byMode(({ element, owner, stage }) => (stage > 0 ? FAR : this.probe.measure(element, owner)[0]));
    // A clock that is an end adds a task's duration as it comes to it, and one that is a start, as it leaves it.
    const heads = alone.map((time, mode) => Math.min(time, ...queued[mode]));
    const tails = places.map(() => FAR);
    for (const [mode, gaps] of queued.entries()) {
      for (const [at, before] of partners[mode].entries()) tails[before] = Math.min(tails[before], gaps[at]);
    }
    for (const { gaps } of linked) {
      for (const [from, to, gap] of gaps)
        [tails[from], heads[to]] = [Math.min(tails[from], gap), Math.min(heads[to], gap)];
    }
    const known = (times: number[]): number[] => times.map((time) => (time === FAR ? 0 : time));
    const sum = (times: number[]): number => known(times).reduce((total, time) => total + time, 0);
    const none = places.map(() => 0);
    const [head, tail] = sum(heads) >= sum(tails) ? [known(heads), none] : [none, known(tails)];
    this.tails = tail;
    if (places.some((_, mode) => head[mode] + tail[mode] < 0)) return undefined;
    const varies = queued.some((gaps, mode) =>
      gaps.some((gap, at) => !same(gap, head[mode] + tail[partners[mode][at]])),
    );
    for (const attached of varies ? [false, true] : [false]) {
      const release = this.byMode(({ element, owner, stage }, mode) => {
        if (stage > 0) return 0;
        const before = places[partners[mode][0]]?.element;
        if (!before) return alone[mode] - head[mode];
        const [earliest] = this.probe.measure(element, owner, before, onlyAt(before, -1, 0));
        return Math.max(0, rounded(earliest - (attached ? queued[mode][0] : head[mode])));
      });
      const opening = places.map(({ stage }, mode) => {
        const start = stage > 0 ? 0 : rounded(alone[mode] - head[mode]);
        return attached ? start - release[mode] : start > release[mode] ? start : 0;
      });
      const changeover = remembered(this.modesOf.length, places.length, (before, mode) => {
        if (before < 0 || !varies) return before < 0 ? opening[mode] : 0;
        const its = this.modesOf[before].find((each) => places[each].machine === places[mode].machine) as number;
        return orFar(() => rounded(this.queued(places[its].element, mode) - head[mode] - tail[its]));
      });
      const data: ShopData = {
        tasks: this.modesOf.map((modes) => ({
          locked: isLocked(places[modes[0]].element),
          modes: modes.map((mode) => ({
            machine: places[mode].machine,
            duration: head[mode] + tail[mode],
            release: release[mode],
          })),
        })),
        links: linked.map(({ link, gaps: [[from, to, gap]] }) => ({
          ...link,
          lag: rounded(gap - head[to] - tail[from] - (attached ? opening[to] : 0)),
        })),
        machines: this.machines,
        changeover: varies || opening.some((time) => time !== 0) ? changeover : undefined,
        attached,
        permutation: places[0].element.clocks.length > 1,
      };
      this.attached = attached;
      if (this.agrees(data)) return data;
    }
    return undefined;
  }

  /** Stages the element of a mode so that the mode's task ends at a time, if it can end so early. */
  show(mode: number, end: number, before?: number): void {
    const { element, owner, stage } = this.places[mode];
    if (before === -1) this.probe.drive(element, owner);
    else {
      const previous = before === undefined ? this.driverOf(mode) : this.places[this.modesOf[before][0]].element;
      const gap = (before === undefined ? this.drivenGaps[mode] : undefined) ?? this.queued(previous, mode);
      const time = end - this.tails[mode] - gap;
      const clocks = this.probe.drive(element, owner, previous, onlyAt(previous, stage, time));
      // After another changeover, the task might end earlier than it can after this one.
      const { name, index } = element.clocks[stage];
      if (this.attached && index === undefined && clocks[stage] > end - this.tails[mode]) {
        this.probe.staging.derive(element.lists.elements, element.view, { [name]: end - this.tails[mode] });
      }
    }
  }

  /** The earliest end that `show` can stage. */
  earliestEnd(mode: number): number {
    const { element, owner, stage } = this.places[mode];
    if (this.attached) return 0;
    const previous = this.driverOf(mode);
    const clock = this.probe.measure(element, owner, previous, onlyAt(previous, -1, 0))[stage];
    return Math.ceil(Math.max(0, clock + this.tails[mode]));
  }

  /** Measures each mode, or where the owner cannot matter, one for all of a task that have the same partners. */
  private byMode<Value>(measure: (place: Place, mode: number) => Value): Value[] {
    const { places, partners } = this;
    const values: Value[] = [];
    const repeats = (mode: number): boolean =>
      places[mode - 1]?.task === places[mode].task &&
      partners[mode].length === partners[mode - 1].length &&
      partners[mode].every((other, at) => places[other].task === places[partners[mode - 1][at]].task);
    for (const [mode, place] of places.entries())
      values.push(this.alikeModes && repeats(mode) ? values[mode - 1] : measure(place, mode));
    return values;
  }

  /** An element that has its machine to itself follows itself. */
  private driverOf(mode: number): Element {
    return this.places[this.partners[mode][0] ?? mode].element;
  }

  /** How far a mode's clock lies after that of an element before it. */
  private queued(previous: Element, mode: number): number {
    const { element, owner, stage } = this.places[mode];
    return rounded(this.probe.measure(element, owner, previous, onlyAt(previous, stage, FAR))[stage] - FAR);
  }

  /** The links that hold a task up, each with how far the clocks lie apart, for some pairs of modes. */
  private links(): { link: Omit<Link, "lag">; gaps: [from: number, to: number, gap: number][] }[] {
    const { places, probe, modesOf } = this;
    const gap = (from: number, to: number): number =>
      probe.staging.within(() => {
        const [source, { element, owner, stage }] = [places[from], places[to]];
        probe.clearSources(element);
        const previous = this.driverOf(from);
        const clocks = probe.drive(source.element, source.owner, previous, onlyAt(previous, source.stage, FAR));
        return rounded((stage > 0 ? clocks : probe.place(element, owner))[stage] - clocks[source.stage]);
      });
    return modesOf.flatMap((modes, to) => {
      const { element, stage } = places[modes[0]];
      const sources = stage > 0 ? [to - 1] : element.sources.map((source) => this.firstTask.get(source) as number);
      return sources.flatMap((from) => {
        const pairs = [
          ...modes.map((mode) => [modesOf[from][0], mode]),
          ...modesOf[from].slice(1).map((mode) => [mode, modes[0]]),
        ];
        const gaps = pairs.map(([a, b]): [number, number, number] => [a, b, gap(a, b)]);
        return gaps[0][2] < -FAR / 2 ? [] : [{ link: { from, to }, gaps }];
      });
    });
  }

  /** Compares the shop with the derived variables, for random neighbours at random times. */
  private agrees({ tasks, links, changeover, attached }: ShopData): boolean {
    const { places, probe, modesOf, tails } = this;
    const random = new Random(1);
    const modes = tasks.flatMap((task) => task.modes);
    const linksTo = tasks.map((): Link[] => []);
    for (const link of links) linksTo[link.to].push(link);
    const span = modes.reduce((sum, { duration, release }) => Math.max(sum + duration, release * 2), 1);
    const firsts = [...places.keys()].filter((mode) => places[mode].stage === 0);
    const check = (first: number): boolean => {
      const { element, owner, machine } = places[first];
      const scale = span / 2 ** random.below(12);
      const times = (): number[] => element.clocks.map(() => Math.floor(random.next() * scale));
      const ends = new Map<number, number>();
      for (const source of element.sources) {
        const mode = random.pick(modesOf[this.firstTask.get(source) as number]);
        ends.set(
          places[mode].task,
          probe.drive(source, places[mode].owner, this.driverOf(mode), times())[0] + tails[mode],
        );
      }
      const before = random.pick(this.modesOn[machine]);
      const alone = before === first || ends.has(places[before].task) || random.below(8) === 0;
      const free = times();
      const clocks = probe.place(element, owner, alone ? undefined : places[before].element, free);
      // With several clocks there is one owner, so the modes of an element lie side by side.
      return clocks.every((clock, stage) => {
        const mode = first + stage;
        const { task } = places[mode];
        const ready = Math.max(
          modes[mode].release,
          ...linksTo[task].map(({ from, lag }) => (ends.get(from) as number) + lag),
        );
        const vacant = alone ? 0 : free[stage] + tails[before + stage];
        const pause = changeover?.(alone ? -1 : places[before + stage].task, mode) ?? 0;
        const end =
          (attached ? Math.max(ready, vacant) + pause : Math.max(ready, vacant + pause)) + modes[mode].duration;
        ends.set(task, end);
        return Math.abs(end - tails[mode] - clock) <= 1e-3;
      });
    };
    for (let done = 0; done < Math.max(CHECKS, Math.min(MOST_CHECKS, firsts.length)); done++) {
      const first = firsts.length > MOST_CHECKS ? random.pick(firsts) : firsts[done % firsts.length];
      if (!probe.staging.within(() => check(first))) return false;
    }
    return true;
  }
}

export const isLocked = ({ lists, row }: Element): boolean =>
  lists.owner[row] >= 0 && lists.position[row] < lists.pinned[lists.owner[row]];

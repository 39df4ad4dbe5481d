import { type Arrangement, orderBy } from "../../model/schedule/arrangement.ts";
import type { Shop } from "../../model/schedule/shop.ts";
import type { Random } from "../../random.ts";
import { exp, log } from "../portable-math.ts";
import { Budgets, otherMode } from "./budgets.ts";
import { type Profile, profileFor } from "./profile.ts";
import { type ScheduleSearch, type Tails, Verdict } from "./search.ts";

/** The first and the last temperature, in mean durations. */
const HOT = 0.08;
const COLD = 0.022;
/** A first pass that is so many mean durations beyond the limit is seldom mended by the second. */
const HOPELESS = 1;

/** An order, and the ends that it decodes to. Backwards, time runs from the finish. */
interface Pass {
  readonly order: Int32Array;
  readonly end: Float64Array;
}

/**
 * Annealing for the makespan of a project. A move shifts a task or two in the order, or changes a mode. The result is
 * decoded, and decoded again in the opposite direction, last end first, which closes its gaps (the justification of
 * Valls, Ballestín and Quintanilla, 2005). So the direction alternates with every step.
 */
export class ForwardBackward implements ScheduleSearch {
  readonly name = "shift with justification";
  verdict: Verdict = Verdict.refused;
  private current: Pass;
  private readonly trial: Pass;
  private turned: Pass;
  private backward = false;
  private cost = 0;
  private readonly mode: Int32Array;
  private readonly kept: { readonly starts: Float64Array; readonly mode: Int32Array; over: number; makespan: number };
  private readonly profile: Profile;
  private readonly budgets: Budgets;
  private readonly flexible: Int32Array;
  private readonly marks: Uint8Array;
  private counts = new Int32Array(0);

  constructor(
    private readonly shop: Shop,
    private readonly tails: Tails,
    private readonly random: Random,
  ) {
    const { size } = shop;
    [this.current, this.trial, this.turned] = [0, 1, 2].map(() => ({
      order: new Int32Array(size),
      end: new Float64Array(size),
    }));
    this.mode = new Int32Array(size);
    this.kept = { starts: new Float64Array(size), mode: new Int32Array(size), over: 0, makespan: 0 };
    this.profile = profileFor(shop);
    this.budgets = new Budgets(shop);
    this.flexible = Int32Array.from([...shop.data.tasks.keys()].filter((task) => shop.modeCount(task) > 1));
    this.marks = new Uint8Array(size);
  }

  load({ order, mode }: Arrangement): void {
    this.current.order.set(order);
    this.mode.set(mode);
    this.budgets.load(mode);
    this.backward = false;
    this.kept.over = Number.POSITIVE_INFINITY;
    this.settle(this.decode(this.current, false, 0, Number.POSITIVE_INFINITY));
  }

  best(): Arrangement {
    return { order: orderBy(this.shop, this.kept.starts), mode: this.kept.mode };
  }

  step(progress: number): number {
    const { shop, random, current, trial, turned, mode, budgets, backward } = this;
    const temperature = shop.meanDuration * HOT * exp(progress * log(COLD / HOT));
    trial.order.set(current.order);
    let from = shop.size;
    const changed: number[] = [];
    if (this.flexible.length > 0 && random.below(2) === 0) {
      const task = random.pick(this.flexible);
      for (let next = otherMode(shop, mode[task], random); next >= 0 && changed.length < 3; ) {
        const its = shop.taskOf[next];
        changed.unshift(mode[its]);
        budgets.exchange(mode[its], next);
        mode[its] = next;
        from = Math.min(from, trial.order.indexOf(its));
        next = budgets.repair(mode, task, random);
      }
    }
    if (changed.length === 0 || random.below(2) === 0) from = Math.min(from, this.shift());
    if (changed.length === 0 && random.below(2) === 0) from = Math.min(from, this.shift());
    const limit = this.cost - temperature * log(1 - random.next()) - this.charge();
    let makespan = this.decode(trial, backward, from, limit + HOPELESS * shop.meanDuration);
    if (makespan < Number.POSITIVE_INFINITY) {
      this.turn(trial, turned.order);
      makespan = this.decode(turned, !backward, 0, limit);
    }
    if (makespan <= limit) {
      this.current = turned;
      this.turned = current;
      this.backward = !backward;
      this.settle(makespan);
    } else {
      this.verdict = Verdict.refused;
      for (const old of changed) {
        budgets.exchange(mode[shop.taskOf[old]], old);
        mode[shop.taskOf[old]] = old;
      }
    }
    return 1 + (shop.size >> 1);
  }

  /** What going over the budgets costs, in time. */
  private charge(): number {
    return (this.budgets.over / this.budgets.unit) * this.shop.meanDuration;
  }

  private settle(makespan: number): void {
    const { kept, mode, shop } = this;
    const { over } = this.budgets;
    const cost = makespan + this.charge();
    this.verdict = cost < this.cost ? Verdict.better : Verdict.taken;
    this.cost = cost;
    if (over > kept.over || (over === kept.over && makespan >= kept.makespan)) return;
    const { end } = this.current;
    for (let task = 0; task < shop.size; task++) {
      kept.starts[task] = this.backward ? -end[task] : end[task] - shop.duration[mode[task]];
    }
    kept.mode.set(mode);
    kept.over = over;
    kept.makespan = makespan;
    this.verdict = Verdict.best;
  }

  /** Moves a random task of the trial order to a random place between its links. Returns the first place changed. */
  private shift(): number {
    const { shop, random, marks } = this;
    const { order } = this.trial;
    const at = random.below(order.length);
    const task = order[at];
    this.mark(task, 1);
    let low = at;
    let high = at;
    while (low > 0 && marks[order[low - 1]] === 0) low--;
    while (high + 1 < shop.size && marks[order[high + 1]] === 0) high++;
    this.mark(task, 0);
    const target = low + random.below(high - low + 1);
    for (let place = at; place > target; place--) order[place] = order[place - 1];
    for (let place = at; place < target; place++) order[place] = order[place + 1];
    order[target] = task;
    return Math.min(at, target);
  }

  private mark(task: number, flag: number): void {
    const { predecessors, successors } = this.shop;
    for (let at = predecessors.first[task]; at < predecessors.first[task + 1]; at++)
      this.marks[predecessors.task[at]] = flag;
    for (let at = successors.first[task]; at < successors.first[task + 1]; at++) this.marks[successors.task[at]] = flag;
  }

  /** The makespan, or Infinity once it is beyond a limit. Tasks before a position stay as in the current pass. */
  private decode({ order, end }: Pass, backward: boolean, from: number, limit: number): number {
    const { shop, profile, mode: modes } = this;
    const { first, task: linked, lag } = backward ? shop.successors : shop.predecessors;
    const releases = backward ? this.tails : shop.release;
    const tails = backward ? shop.release : this.tails;
    const known = this.current.end;
    let makespan = 0;
    profile.clear();
    for (let at = 0; at < order.length; at++) {
      const task = order[at];
      const mode = modes[task];
      const duration = shop.duration[mode];
      let start = known[task] - duration;
      if (at >= from) {
        start = releases[mode];
        for (let link = first[task]; link < first[task + 1]; link++) {
          const ready = end[linked[link]] + lag[link];
          if (ready > start) start = ready;
        }
        start = profile.earliest(mode, start, duration);
      }
      profile.book(mode, start, start + duration);
      end[task] = start + duration;
      if (end[task] + tails[mode] > makespan) {
        makespan = end[task] + tails[mode];
        if (makespan > limit) return Number.POSITIVE_INFINITY;
      }
    }
    return makespan;
  }

  /** Sorts the tasks of a pass by their ends, the last first. Equals are reversed, which keeps links in order. */
  private turn({ order, end }: Pass, into: Int32Array): void {
    const { length } = order;
    let last = 0;
    for (let task = 0; task < length; task++) if (end[task] > last) last = end[task];
    // A counting sort by coarse times, which an insertion sort finishes.
    const scale = Math.min(1, (4 * length) / (last + 1));
    const buckets = ((last * scale) | 0) + 2;
    if (this.counts.length < buckets) this.counts = new Int32Array(2 * buckets);
    const counts = this.counts.fill(0, 0, buckets);
    for (let task = 0; task < length; task++) counts[((end[task] * scale) | 0) + 1]++;
    for (let bucket = 1; bucket < buckets; bucket++) counts[bucket] += counts[bucket - 1];
    for (let at = 0; at < length; at++) into[length - 1 - counts[(end[order[at]] * scale) | 0]++] = order[at];
    for (let sorted = 1; scale < 1 && sorted < length; sorted++) {
      const task = into[sorted];
      let at = sorted;
      for (; at > 0 && end[into[at - 1]] < end[task]; at--) into[at] = into[at - 1];
      into[at] = task;
    }
  }
}

import type { Shop } from "../../model/schedule/shop.ts";
import { Signal } from "../../model/signal.ts";
import type { Rule } from "../../scoring/scoring.ts";
import type { Decoder, Times } from "./decoder.ts";
import type { Finish, Terms } from "./detection/structure.ts";

/** Says what decoded schedules cost, level by level. Lower is better. */
export interface Judge {
  /** Of the schedule that was last kept. */
  readonly costs: Float64Array;
  load(decoder: Decoder): void;
  /** The costs after the decoder's last update. `keep` or `drop` must follow. */
  price(decoder: Decoder): Float64Array;
  keep(): void;
  drop(): void;
}

/** Prices a schedule from the terms that were found in the rules. Missed deadlines count at the first level. */
export class Costs implements Judge {
  readonly costs: Float64Array;
  private readonly priced: Float64Array;
  private readonly byTask: readonly Terms[];
  private readonly finishes: readonly (Finish & { readonly rule: Rule })[];
  private readonly finishesOf: readonly number[][];
  private readonly held: Float64Array;
  private readonly pending: Float64Array;
  private readonly touched: Signal;

  constructor(
    private readonly shop: Shop,
    terms: readonly Terms[],
    levels: number,
  ) {
    this.costs = new Float64Array(levels);
    this.priced = new Float64Array(levels);
    this.byTask = terms.flatMap(({ rule, curves, changeovers }) =>
      curves || changeovers ? [{ rule, curves, changeovers }] : [],
    );
    this.finishes = terms.flatMap(({ rule, finishes = [] }) => finishes.map((finish) => ({ ...finish, rule })));
    const finishesOf = Array.from({ length: shop.size }, (): number[] => []);
    for (const [at, { tasks }] of this.finishes.entries()) for (const task of tasks) finishesOf[task].push(at);
    this.finishesOf = finishesOf;
    this.held = new Float64Array(this.finishes.length);
    this.pending = new Float64Array(this.finishes.length);
    this.touched = new Signal(this.finishes.length);
  }

  load(times: Times): void {
    const { costs, held } = this;
    costs.fill(0);
    for (let task = 0; task < this.shop.size; task++) costs[0] += times.breach[task];
    for (const terms of this.byTask) {
      for (let task = 0; task < this.shop.size; task++) {
        costs[terms.rule.level] += terms.rule.weight * costOfTask(terms, task, times);
      }
    }
    for (const [at, finish] of this.finishes.entries()) {
      held[at] = costOfFinish(finish, times);
      costs[finish.rule.level] += finish.rule.weight * held[at];
    }
  }

  price(decoder: Decoder): Float64Array {
    const { priced, touched, byTask, finishes } = this;
    const { changed, changedCount, old } = decoder;
    for (let level = 0; level < priced.length; level++) priced[level] = this.costs[level];
    for (let at = 0; at < changedCount; at++) {
      const task = changed[at];
      priced[0] += decoder.breach[task] - old.breach[task];
      if (touched.count === finishes.length) continue;
      const own = this.finishesOf[task];
      for (let each = 0; each < own.length; each++) touched.mark(own[each]);
    }
    for (let each = 0; each < byTask.length; each++) {
      const terms = byTask[each];
      let change = 0;
      for (let at = 0; at < changedCount; at++) {
        change += costOfTask(terms, changed[at], decoder) - costOfTask(terms, changed[at], old);
      }
      priced[terms.rule.level] += terms.rule.weight * change;
    }
    for (let at = 0; at < touched.count; at++) {
      const finish = touched.rows[at];
      const { rule } = finishes[finish];
      this.pending[finish] = costOfFinish(finishes[finish], decoder);
      priced[rule.level] += rule.weight * (this.pending[finish] - this.held[finish]);
    }
    return priced;
  }

  keep(): void {
    const { touched, costs } = this;
    for (let level = 0; level < costs.length; level++) costs[level] = this.priced[level];
    for (let at = 0; at < touched.count; at++) this.held[touched.rows[at]] = this.pending[touched.rows[at]];
    touched.clear();
  }

  drop(): void {
    this.touched.clear();
  }
}

function costOfTask({ curves, changeovers }: Terms, task: number, times: Times): number {
  const mode = times.mode[task];
  if (changeovers !== undefined) return changeovers(times.before[task], mode);
  const curve = curves?.[mode];
  return curve === undefined ? 0 : curve.at(times.end[task], times.start[task]);
}

function costOfFinish({ tasks, offsets, curve }: Finish, { end, mode }: Times): number {
  let last = Number.NEGATIVE_INFINITY;
  for (let at = 0; at < tasks.length; at++) {
    const time = end[tasks[at]] + offsets[mode[tasks[at]]];
    if (time > last) last = time;
  }
  return curve.at(last, last);
}

/** What a rule comes to in a schedule, before its weight. */
export function totalOf(terms: Terms, times: Times): number {
  let total = 0;
  for (let task = 0; task < times.end.length; task++) total += costOfTask(terms, task, times);
  for (const finish of terms.finishes ?? []) total += costOfFinish(finish, times);
  return total;
}

/** Negative where the first costs are the lower. */
export function compareCosts(a: Float64Array, b: Float64Array): number {
  for (let level = 0; level < a.length; level++) if (Math.abs(a[level] - b[level]) > 1e-7) return a[level] - b[level];
  return 0;
}

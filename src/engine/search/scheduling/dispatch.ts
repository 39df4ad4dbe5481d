import { type Arrangement, orderBy } from "../../model/schedule/arrangement.ts";
import { countBelow } from "../../model/schedule/calendar.ts";
import type { Shop } from "../../model/schedule/shop.ts";
import type { Run, Work } from "../run.ts";
import { Decoder, type Times } from "./decoder.ts";

/** About how many starts may be compared in all. */
const COMPARISONS = 1_000_000;
/** In a very large shop, a first plan is wanted sooner than that would take. */
const [VERY_LARGE, FEWER_COMPARISONS] = [5000, 200_000];
const WAITING = 2 ** 50;

/**
 * Builds a schedule a task at a time. Of the tasks with the lowest keys whose predecessors are placed, it takes the one that can
 * start first, in the mode that ends first. Tasks with a `fixed` start keep it, and their mode in `modes`.
 */
export function* dispatch(
  run: Run,
  shop: Shop,
  keys: Float64Array,
  fixed: Float64Array,
  modes: Int32Array,
): Work<Arrangement & { readonly times: Times }> {
  const { size, predecessors, successors, machine, firstMode } = shop;
  const decoder = new Decoder(shop, fixed);
  const { last } = decoder;
  const isFixed = (task: number): boolean => !Number.isNaN(fixed[task]);
  const ranked = orderBy(shop, keys);
  const ranks = new Int32Array(size);
  for (const [rank, task] of ranked.entries()) ranks[task] = rank;
  const width =
    shop.hasResources || shop.data.permutation
      ? 1
      : Math.ceil((size > VERY_LARGE ? FEWER_COMPARISONS : COMPARISONS) / shop.modes.length);
  // By machine: the pinned tasks that are still to come, the earliest last.
  const pinned = Array.from(last, (): number[] => []);
  for (const task of [...ranked].filter(isFixed).sort((a, b) => fixed[b] - fixed[a]))
    pinned[machine[modes[task]]]?.push(task);
  const waiting = Int32Array.from(ranks, (_, task) => predecessors.of(task).length);
  const [ready, readyFixed]: number[][] = [[], []];
  const offer = (task: number): void => {
    const into = isFixed(task) && !shop.data.permutation ? readyFixed : ready;
    into.splice(countBelow(into, ranks[task]), 0, ranks[task]);
  };
  for (const task of ranked) if (waiting[task] === 0) offer(task);
  // It also chooses the mode. One that would hold up a pinned task has to wait for that.
  const startOf = (task: number): number => {
    if (isFixed(task)) return fixed[task];
    let start = 0;
    for (let mode = firstMode[task], end = Number.POSITIVE_INFINITY; mode < firstMode[task + 1]; mode++) {
      const own = machine[mode];
      const time = decoder.earliest(task, mode, own < 0 ? -1 : last[own]);
      const next = own >= 0 && pinned[own].length > 0 ? pinned[own][pinned[own].length - 1] : -1;
      const blocked = next >= 0 && decoder.reached + (shop.data.changeover?.(task, modes[next]) ?? 0) > fixed[next];
      const delay = blocked ? WAITING : 0;
      if (decoder.reached + delay >= end) continue;
      start = time + delay;
      end = decoder.reached + delay;
      modes[task] = mode;
    }
    return start;
  };
  const order = new Int32Array(size);
  decoder.begin(modes);
  for (let at = 0; at < size; at++) {
    let chosen = readyFixed.length > 0 ? ranked[readyFixed[0]] : -1;
    let first = chosen < 0 ? Number.POSITIVE_INFINITY : fixed[chosen];
    for (let place = 0; place < ready.length && place < width; place++) {
      const start = startOf(ranked[ready[place]]);
      if (start >= first) continue;
      chosen = ranked[ready[place]];
      first = start;
    }
    const own = machine[modes[chosen]];
    decoder.place(chosen, modes[chosen], own < 0 ? -1 : last[own]);
    order[at] = chosen;
    if (own >= 0) last[own] = chosen;
    if (own >= 0 && isFixed(chosen)) pinned[own].splice(pinned[own].lastIndexOf(chosen), 1);
    const from = readyFixed[0] === ranks[chosen] ? readyFixed : ready;
    from.splice(from.indexOf(ranks[chosen]), 1);
    for (const next of successors.of(chosen)) if (--waiting[next] === 0) offer(next);
    run.director.spend(1 + ((Math.min(width, ready.length) * shop.modeCount(chosen)) >> 2));
    if (!run.clockAllows()) yield;
  }
  return { order, mode: modes, times: decoder };
}

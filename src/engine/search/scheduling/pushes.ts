import { type Arrangement, orderBy } from "../../model/schedule/arrangement.ts";
import { inLinkOrder, type Shop } from "../../model/schedule/shop.ts";
import { Decoder } from "./decoder.ts";

/**
 * The schedule after some tasks were moved by hand: no task starts earlier than in `starts`, and each is pushed only as
 * far as it must be. A moved task goes ahead of one whose first half it lands in, and otherwise behind it.
 */
export function pushed(
  shop: Shop,
  starts: Float64Array,
  mode: Int32Array,
  moved: ReadonlySet<number>,
): Arrangement & { readonly starts: Float64Array } {
  const { size, predecessors, successors, duration, machine, fixed } = shop;
  const { first, task: linked, lag, fromStart, toEnd } = predecessors;
  const decoder = new Decoder(
    shop,
    fixed,
    shop.release.map((release, at) => Math.max(release, starts[shop.taskOf[at]])),
  );
  const endOf = (task: number, start: number): number =>
    shop.modes[mode[task]].calendar?.end(start, duration[mode[task]]) ?? start + duration[mode[task]];
  // Where the links alone would put each task decides its place in the order.
  const keys = starts.slice();
  for (const task of inLinkOrder(predecessors, successors)) {
    for (let at = first[task]; at < first[task + 1] && Number.isNaN(fixed[task]); at++) {
      const from = fromStart[at] ? keys[linked[at]] : endOf(linked[at], keys[linked[at]]);
      keys[task] = Math.max(keys[task], from + lag[at] - (toEnd[at] ? duration[mode[task]] : 0));
    }
  }
  const held = (task: number, start: number): boolean => keys[task] > start;
  for (const task of moved) {
    const [own, wanted] = [machine[mode[task]], keys[task]];
    if (held(task, starts[task])) continue;
    keys[task] -= 0.5;
    for (let other = 0; own >= 0 && other < size; other++) {
      if (other === task || machine[mode[other]] !== own || keys[other] > wanted) continue;
      const inFirstHalf = wanted < (keys[other] + endOf(other, keys[other])) / 2;
      if (inFirstHalf && Number.isNaN(fixed[other])) keys[task] = Math.min(keys[task], keys[other] - 0.5);
    }
  }
  const order = orderBy(shop, keys);
  // Whatever would run into a pinned task has to wait until that is done.
  for (let left = size; left >= 0; left--) {
    decoder.decode({ order, mode });
    const blocked = order.find((task) => {
      const before = decoder.before[task];
      return (
        !Number.isNaN(fixed[task]) &&
        before >= 0 &&
        Number.isNaN(fixed[before]) &&
        decoder.end[before] + decoder.pause[task] > fixed[task] &&
        keys[before] <= fixed[task]
      );
    });
    if (blocked === undefined) break;
    keys[decoder.before[blocked]] = fixed[blocked] + 0.5;
    order.set(orderBy(shop, keys));
  }
  return { order, mode, starts: decoder.start };
}

import { floatsOf, upTo } from "../arrays.ts";
import type { Ranking } from "./options.ts";

/** The positions of the items from the lowest rank to the highest. Ties keep their order. */
export function ascending<Item>(items: readonly Item[], ranking: Ranking<Item>): Int32Array {
  const order = upTo(items.length);
  if (typeof ranking !== "function") return order.sort((a, b) => ranking.compare(items[a], items[b]) || a - b);
  const weights = floatsOf(items.length, (at) => ranking(items[at]));
  return order.sort((a, b) => weights[a] - weights[b] || a - b);
}

/** For each item, its place in an order. */
export function placesIn(order: Int32Array): Int32Array {
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}

import type { Shop } from "../../model/schedule/shop.ts";
import type { Terms } from "./detection/structure.ts";
import { flowShopOf } from "./flow-shop.ts";
import type { Tails } from "./search.ts";

/** Whether terms can tell two schedules apart. */
export function matter({ firstMode, taskOf }: Shop, { curves = [], finishes = [], changeovers }: Terms): boolean {
  const differs = (mode: number): boolean => curves[mode]?.at(0, 0) !== curves[firstMode[taskOf[mode]]]?.at(0, 0);
  return (
    Boolean(changeovers) ||
    finishes.some(({ curve }) => curve.timed) ||
    curves.some((curve, mode) => curve?.timed || differs(mode))
  );
}

/** No task is better off for ending later. */
export const regular = ({ curves = [], finishes = [] }: Terms): boolean =>
  [...curves, ...finishes.map(({ curve }) => curve)].every((curve) => curve?.regular ?? true);

/** Where the first level that matters has nothing but a cost on the last end of all: the tails that go with it. */
export function makespanIn(shop: Shop, terms: readonly Terms[]): Tails | undefined {
  const level = Math.min(...terms.map(({ rule }) => rule.level));
  const [first, second] = terms.filter(({ rule }) => rule.level === level);
  if (second || first?.finishes?.length !== 1 || !regular(first) || !shop.plainLinks) return undefined;
  const [{ tasks, offsets }] = first.finishes;
  const members = new Set(tasks);
  if (shop.data.tasks.some((_, task) => !members.has(task) && shop.successors.of(task).length === 0)) return undefined;
  const counts = (mode: number): boolean => members.has(shop.taskOf[mode]);
  const least = offsets.reduce(
    (low, offset, mode) => (counts(mode) ? Math.min(low, offset) : low),
    Number.POSITIVE_INFINITY,
  );
  return offsets.map((offset, mode) => (counts(mode) ? offset - least : 0));
}

export type Method = "flowShop" | "tabu" | "forwardBackward";

/** The search that is made for the makespan of such a shop, if there is one. */
export function methodFor(shop: Shop, tails: Tails): Method | undefined {
  const { machines, links, attached, permutation, capacities = [], budgets = [] } = shop.data;
  if (shop.hasDeadlines || shop.hasCalendars || attached) return undefined;
  if (permutation) return flowShopOf(shop, tails) && "flowShop";
  if (!shop.hasResources) return links.length > 0 && budgets.length === 0 ? "tabu" : undefined;
  const steady = capacities.every((steps) => steps.length === 1 && steps[0][0] <= 0);
  return steady && machines === 0 && tails.every(Number.isInteger) ? "forwardBackward" : undefined;
}

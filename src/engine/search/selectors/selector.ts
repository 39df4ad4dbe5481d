import type { Draw, Move } from "../../builder/move.ts";
import type { Selection } from "../../config/schema.ts";
import { drawIndex } from "../../random.ts";
import { MoveCache } from "./move-cache.ts";
import type { RunState } from "./run-state.ts";
import { comesToAnEnd, filterOf, isCached, type Order, rankingOf, weightsOf } from "./selection.ts";
import type { Space } from "./spaces.ts";

/** A node of the tree of move selectors. */
export interface Selector {
  readonly draw: Draw;
  /** Missing when it is endless. */
  readonly exhausted?: () => boolean;
  /** Starts a step. */
  restart?(): void;
  /** Does a little towards filling its caches, and says whether they are full. */
  ready?(): boolean;
  /** Of an adaptive union: where the effort goes now. */
  summary?(): string;
}

/** Selects from numbered moves, in any order. */
export function listSelector(run: RunState, space: Space, selection: Selection, order: Order): Selector {
  const { director, blueprint } = run;
  const passes = filterOf<Move>(blueprint, selection.filters, "moves");
  const ranked = selection.sorter ?? selection.probability;
  const weigh = ranked === undefined ? undefined : weightsOf(rankingOf(blueprint, ranked, "moves"), ranked);
  const key = selection.cache === "solver" ? JSON.stringify(selection) : undefined;
  const newCache = (): MoveCache | undefined =>
    isCached(selection) && (passes ?? weigh)
      ? run.cached(key, () => new MoveCache(director, space, selection, passes, weigh))
      : undefined;
  let cache = newCache();
  let taken = 0;
  // A shuffle that stores only the places that it has disturbed.
  const swapped = new Map<number, number>();
  const count = (): number => cache?.count ?? space.size();

  function nextPlace(): number {
    if (order === "probabilistic") return cache?.drawPlace() ?? -1;
    if (taken >= count()) return -1;
    if (order === "random") return drawIndex(director.random, count());
    if (order !== "shuffled") return taken++;
    const other = taken + drawIndex(director.random, count() - taken);
    const place = swapped.get(other) ?? other;
    swapped.set(other, swapped.get(taken) ?? taken);
    swapped.delete(taken++);
    return place;
  }

  return {
    draw() {
      const place = nextPlace();
      return place >= 0 && (cache ? cache.make(place) : space.make(place) && (passes?.(director) ?? true));
    },
    exhausted: comesToAnEnd(order) ? () => (cache?.full ?? true) && taken >= count() : undefined,
    ready: () => cache?.fill() ?? true,
    restart() {
      // A cache that outlasts the step knows its moves by their numbers, so the selections under it must hold still.
      if (!cache || selection.cache === "step") space.restart?.();
      taken = 0;
      if (swapped.size > 0) swapped.clear();
      if (selection.cache === "step") cache = newCache();
    },
  };
}

/** What a parent does for all its children alike. */
export const tending = (children: readonly Selector[]): Pick<Selector, "restart" | "ready"> => ({
  restart() {
    for (const child of children) child.restart?.();
  },
  ready: () => children.every((child) => child.ready?.() ?? true),
});

const isSpent = (selector: Selector): boolean => selector.exhausted?.() ?? false;
const allSpent = (children: readonly Selector[]): Selector["exhausted"] =>
  children.every(({ exhausted }) => exhausted) ? () => children.every(isSpent) : undefined;

/** All the moves of one child, then of the next. */
export function inTurn(children: readonly Selector[]): Selector {
  return {
    ...tending(children),
    exhausted: allSpent(children),
    draw: () => children.find((child) => !isSpent(child))?.draw() ?? false,
  };
}

/** Picks a child for each move, by weight, among those that have moves left. */
export function atRandom(run: RunState, children: readonly Selector[], weights: readonly number[]): Selector {
  const weighty = children.filter((_, at) => weights[at] > 0);
  const shares = weights.filter((weight) => weight > 0);
  return {
    ...tending(weighty),
    exhausted: allSpent(weighty),
    draw() {
      // Each child in turn takes over with its share of the weight seen so far.
      let seen = 0;
      let chosen: Selector | undefined;
      for (let at = 0; at < weighty.length; at++) {
        if (isSpent(weighty[at])) continue;
        seen += shares[at];
        if (!chosen || run.director.random.next() * seen < shares[at]) chosen = weighty[at];
      }
      return chosen?.draw() ?? false;
    },
  };
}

import type { Draw } from "../builder/move.ts";
import { ConfigError } from "../config/error.ts";
import type { MoveOf } from "../config/schema.ts";
import type { Lists } from "../model/list-variable.ts";
import { Candidates } from "../nearby/candidates.ts";
import type { Director } from "./director.ts";
import { doubleBridge } from "./tour/double-bridge.ts";
import { LinKernighan } from "./tour/lin-kernighan.ts";
import { type ListSpace, listSpace } from "./tour/list-space.ts";
import { ListTour } from "./tour/list-tour.ts";

// Effort is counted, in roughly nanoseconds, since reading a clock would keep runs from repeating.
/** Rewriting a list takes time for each element, so a move on a long list gathers several changes first. */
const EFFORT_PER_ELEMENT = 200;
const LEAST_EFFORT = 50_000;
const MOST_EFFORT = 3_000_000;
const EFFORT_OF_CHEAP_MOVE = 100;

const DEEPEST = 100;
const SMALLEST_TOUR = 4;

/**
 * Reorders one list by Lin-Kernighan chains: first wherever other moves have changed it, then after a kick. It steers
 * by the list's distance alone, and leaves the verdict to the score. Each chain that it tries counts as a move.
 */
export function kOpt(move: Director, lists: Lists, config: MoveOf<"kOpt">): Draw {
  const { elements, owner, lengths, pinned } = lists;
  if (!elements.measurable) throw new ConfigError(`The move kOpt needs a distance or a point for ${lists.key}.`);
  if (elements.size === 0) return () => false;
  let search: TourSearch | undefined;
  return () => {
    const of = owner[move.random.below(elements.size)];
    if (of < 0 || lengths[of] - pinned[of] < 2 || lengths[of] + 1 < SMALLEST_TOUR) return false;
    if (search) return search.draw(of);
    // On a long list this takes a while, so the solver gets to look at the clock before the first search.
    search = new TourSearch(move, lists, listSpace(lists), config);
    move.spend(elements.size);
    return false;
  };
}

class TourSearch {
  private readonly copy: ListTour;
  private readonly candidates: Candidates;
  private readonly chains: LinKernighan;
  private readonly kicks: boolean;

  constructor(
    private readonly move: Director,
    lists: Lists,
    private readonly space: ListSpace,
    { nearby = 8, depth = 12, kicks = true }: MoveOf<"kOpt">,
  ) {
    this.copy = new ListTour(lists, space);
    this.candidates = new Candidates(space, nearby);
    this.chains = new LinKernighan(this.copy.tour, space.distance, this.candidates, Math.min(depth, DEEPEST));
    this.kicks = kicks;
  }

  draw(owner: number): boolean {
    const { move, copy, chains } = this;
    const { tour, unsettled } = copy;
    const { limit } = move;
    copy.follow(owner);
    if (tour.size < SMALLEST_TOUR || (!this.kicks && unsettled.size === 0)) return false;
    tour.work = chains.work = this.candidates.work = 0;
    const budget = Math.max(LEAST_EFFORT, Math.min(MOST_EFFORT, EFFORT_PER_ELEMENT * tour.size));
    // A move without a limit is a sample or a kick, and may well be thrown away with any descent that it holds.
    const isTrial = limit === Number.POSITIVE_INFINITY;
    const settles = !isTrial || !this.kicks;
    let loss = 0;
    do {
      const { flips } = tour;
      let change = 0;
      if (settles && unsettled.size > 0) chains.queue.add(unsettled.take());
      else if (this.kicks) change = doubleBridge(tour, this.space.distance, this.candidates, chains.queue, move.random);
      else break;
      // A kick that has parted a list's end from its start is not worth mending.
      if (!copy.keepsEnds) chains.queue.clear();
      change -= this.descend(budget + MOST_EFFORT);
      if (change <= limit && loss + change <= limit && copy.keepsPins) loss += change;
      else tour.rollBack(flips);
    } while (this.effort < budget);
    move.spend(Math.ceil(this.effort / EFFORT_OF_CHEAP_MOVE));
    if (!copy.propose(move)) return move.abandon();
    if (isTrial && settles) copy.unsettle();
    return true;
  }

  private descend(mostEffort: number): number {
    const { chains } = this;
    const { queue } = chains;
    let gain = 0;
    for (; queue.size > 0 && this.effort < mostEffort; this.move.tried++) gain += chains.improveNext();
    while (queue.size > 0) this.copy.unsettled.add(queue.take());
    return gain;
  }

  private get effort(): number {
    return this.copy.tour.work + 120 * this.chains.work + 12 * this.candidates.work;
  }
}

import type { Lists } from "../model/list-variable.ts";
import { greedyTour } from "../moves/tour/greedy-tour.ts";
import { listSpace } from "../moves/tour/list-space.ts";
import type { Run, Work } from "./run.ts";

/** About what `greedyTour` does between two yields, in cheap moves. */
const WORK_PER_STRETCH = 500;

/**
 * Joins all elements into one tour by distance alone, shortest legs first, and returns them in that order. A lone,
 * empty list takes the tour as it is. Other lists are left for first fit, which in this order fills them by district.
 */
export function* greedyEdge(run: Run, lists: Lists): Work<Int32Array | undefined> {
  const { director } = run;
  const { owners, elements, pinned, lengths } = lists;
  if (owners.size === 0 || lists.empty === 0 || !elements.measurable) return undefined;
  const space = listSpace(lists);
  const building = greedyTour(space);
  let step = building.next();
  for (; !step.done; step = building.next()) {
    director.spend(WORK_PER_STRETCH);
    if (!run.clockAllows()) yield;
  }
  const tour = step.value;
  const home = tour.indexOf(space.homes[0]);
  const order = tour.map((_, at) => tour[(home + at) % tour.length]).filter((node) => node < elements.size);
  if (owners.size === 1 && lengths[0] + pinned[0] === 0 && !lists.optional && !lists.advised && space.ends[0] < 0) {
    director.rewrite(lists, 0);
    for (const element of order) director.put(element);
    run.keep();
  }
  return order;
}

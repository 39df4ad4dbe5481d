import type { Lists } from "../model/list-variable.ts";
import type { Run, Work } from "../solver/run.ts";
import { greedyTour } from "../tour/greedy-tour.ts";
import { listSpace } from "../tour/list-space.ts";

/** About what `greedyTour` does between two yields, in cheap moves. */
const WORK_PER_STRETCH = 500;

/** Fills a lone, empty list by distance alone, shortest legs first. Any other list is left as it is. */
export function* greedyEdge(run: Run, lists: Lists): Work {
  const { director } = run;
  const { owners, elements, pinned, lengths } = lists;
  if (owners.size !== 1 || lengths[0] + pinned[0] > 0 || elements.size === 0 || !elements.measurable) return;
  const space = listSpace(lists);
  const building = greedyTour(space);
  for (;;) {
    director.spend(WORK_PER_STRETCH);
    if (!run.clockAllows()) yield;
    const { done, value: order } = building.next();
    if (!done) continue;
    const home = order.indexOf(space.homes[0]);
    director.rewrite(lists, 0);
    for (let step = 1; step < order.length; step++) director.put(order[(home + step) % order.length]);
    run.keep();
    return;
  }
}

import { findExample } from "../src/examples/registry.ts";
import { isPlanner } from "../src/planner/define.ts";
import type { Planner } from "../src/planner/planner.ts";

/** The planners that a worker serves. The page names each by its key, as in a link. */
export interface Planners {
  load(key: string): Promise<Planner<unknown>>;
  keyOf(planner: Planner<unknown>): string;
  /** There if the worker serves a user's planner, and no other. */
  readonly own?: () => Promise<Planner<unknown>>;
}

export const bundledPlanners: Planners = { load: async (id) => findExample(id).load(), keyOf: ({ id }) => id };

/** A link has room for a key of 100 characters. */
const LONGEST_ID = 80;

/**
 * A user's planner, whose key is `HOME/ID`. No example's id has a slash, so their links and saved work stay apart.
 * `get` gives the default export of its module.
 */
export function ownPlanner(home: string, get: () => Promise<unknown>): Planners {
  let loading: Promise<Planner<unknown>> | undefined;
  const own = (): Promise<Planner<unknown>> => {
    loading ??= get().then((exported) => {
      if (isPlanner(exported)) return exported;
      throw new Error("This file exports no planner. Write: export default definePlanner({ … })");
    });
    return loading;
  };
  return { own, load: own, keyOf: ({ id }) => `${home}/${encodeURIComponent(id).slice(0, LONGEST_ID)}` };
}

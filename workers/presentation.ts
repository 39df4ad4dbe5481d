import type { ModelDescription, Review } from "../src/engine/index.ts";
import type { Planner } from "../src/planner/planner.ts";
import { picturesOf } from "../src/planner/views/pictures.ts";
import type { Loaded } from "./protocol.ts";

/** All that the page needs to show a planner, without running any of its code. */
export function presentationOf(
  planner: Planner<unknown>,
  problem: unknown,
  { rules }: ModelDescription,
  review: Review<unknown>,
): Pick<Loaded, "about" | "pictures"> {
  const { description, about = description ? [description] : [], credits, source } = planner;
  const hasCost = rules.length === 0 || rules.some(({ hard }) => !hard);
  const costName = planner.costName ?? (hasCost ? "Penalty" : undefined);
  return {
    about: { problem: about, credits, costName, source },
    pictures: picturesOf(planner, problem, review),
  };
}

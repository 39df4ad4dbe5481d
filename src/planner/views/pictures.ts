import { type Review, reviewPlan } from "../../engine/index.ts";
import { distinct } from "../layout.ts";
import type { Planner } from "../planner.ts";
import { fittingViews } from "./fitting.ts";
import { Outline } from "./outline.ts";
import type { Picture } from "./picture.ts";

/** The pictures of a planner's views, for a problem with as much of its plan as is set. `only` picks one of them. */
export function picturesOf<Problem>(
  planner: Planner<Problem>,
  plan: Problem,
  review: Review<Problem> = reviewPlan(planner.model, plan),
  only?: number,
): Picture[] {
  const nouns = Object.fromEntries(planner.schema?.tables.map(({ name, row }) => [name, row]) ?? []);
  const outline = new Outline(plan, review, nouns);
  const { watch } = outline;
  const pictures = watch.during(() => {
    const declared = typeof planner.views === "function" ? planner.views(plan) : (planner.views ?? []);
    const isAllDated = watch.wasRead;
    const views = declared.length > 0 ? declared : watch.aside(() => fittingViews(outline));
    return (only === undefined ? views : views.slice(only, only + 1)).map((view) => {
      watch.wasRead = isAllDated;
      return { ...view(outline), dated: watch.wasRead };
    });
  });
  const titles = distinct(pictures.map(({ title }) => title));
  return pictures.map((picture, at) => ({ ...picture, title: titles[at] }));
}

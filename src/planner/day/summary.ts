import { type Review, reviewPlan, type Terms, type Thing } from "../../engine/index.ts";
import type { Planner } from "../planner.ts";
import type { SummaryTable, Unplaced } from "./declaration.ts";
import { type Display, type DisplayTable, figuresOf, tableOf } from "./display.ts";
import { handoutsOf } from "./handouts.ts";

/** A summary, ready for a page, a sheet or a terminal. */
export interface DisplaySummary {
  readonly figures: readonly (readonly [string, Display])[];
  readonly tables: readonly DisplayTable[];
  readonly unplaced: readonly Unplaced[];
}

/** Each reason takes a search through a thing's places. */
const MOST_EXPLAINED = 20;

export function summaryOf<Problem>(planner: Planner<Problem>, plan: Problem, terms: Terms = {}): DisplaySummary {
  const { figures, tables = [], unplaced } = planner.summary?.(plan) ?? { tables: [countsOf(planner, plan)] };
  return {
    figures: figuresOf(figures),
    tables: tables.filter(({ rows }) => rows.length > 0).map(({ title, rows }) => tableOf(title, rows)),
    unplaced: unplaced ?? leftOut(reviewPlan(planner.model, plan, terms)),
  };
}

const countsOf = <Problem>(planner: Planner<Problem>, plan: Problem): SummaryTable => ({
  title: "How the work is shared",
  rows: handoutsOf(planner, plan).map(({ name, duties, figures }) => ({
    Name: name,
    ...(figures ?? { Has: duties.filter(({ minor }) => !minor).length }),
  })),
});

/** What a plan that is still being made lacks has no reason yet. */
function leftOut(review: Review<unknown>): Unplaced[] {
  if (review.preview([]).score.unassigned > 0) return [];
  return review
    .explain()
    .unassigned.map((thing, at) => ({ what: thing.name, why: at < MOST_EXPLAINED ? reasonFor(review, thing) : "" }));
}

function reasonFor(review: Review<unknown>, thing: Thing): string {
  const [best] = review.alternatives(thing, { limit: 1 });
  if (!best) return "No place is open to it.";
  const broken = best.changes.find(({ hard, before, after }) => hard && after > before);
  const breach = best.added.find(({ rule }) => rule === broken?.name);
  if (breach) return `Even its best place breaks a must: ${breach.sentence}`;
  const gains = best.score.compare(review.preview([]).score) > 0;
  return gains ? `There is room, which solving would find: ${best.sentence}.` : "It costs more than leaving it out.";
}

import type { BasicVariable } from "../../model/basic-variable.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";
import type { Scoring } from "../../scoring/scoring.ts";
import { bySet } from "../basic-moves.ts";
import { placingOrder } from "../structure/difficulty.ts";
import { type Relation, relationsOf } from "../structure/relations.ts";
import { timetableOf } from "../structure/timetable.ts";
import { MoveCatalogue } from "./catalogue.ts";

/** What the rules show about one type of entity. */
export interface Inference {
  readonly basics: readonly BasicVariable[];
  readonly relations: readonly Relation[];
  readonly catalogue: MoveCatalogue;
}

const known = new WeakMap<Scoring, Inference[]>();

/** Reads the rules once for each run, and only if something asks. */
export function infer(plan: WorkingPlan, scoring: Scoring): readonly Inference[] {
  const inferences =
    known.get(scoring) ??
    bySet(plan.basics).map((basics) => {
      const relations = relationsOf(plan, basics, scoring.rules);
      return {
        basics,
        relations,
        catalogue: new MoveCatalogue(basics, relations, timetableOf(plan, basics, scoring.rules)),
      };
    });
  known.set(scoring, inferences);
  return inferences;
}

/** The entities of a set, the hardest to place first: as the model ranks them, or else as its rules suggest. */
export function hardestFirst(plan: WorkingPlan, scoring: Scoring, set: EntitySet): Int32Array {
  if (set.options.difficulty) return set.hardestFirst();
  return placingOrder(set, infer(plan, scoring).find(({ basics }) => basics[0].entities === set)?.relations ?? []);
}

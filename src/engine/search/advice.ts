import type { Blueprint } from "../builder/blueprint.ts";
import type { Defaults } from "../builder/builder.ts";
import type { Scoring } from "../scoring/scoring.ts";

/** How the engine would search a model, from what it has found in it. The model's own defaults go before it. */
export interface Advice extends Omit<Defaults, "scorer"> {
  /** What was found and chosen, in plain sentences. */
  readonly findings: readonly string[];
}

/** Looks for one kind of structure, and gives nothing where the model lacks it. */
export type Adviser = (blueprint: Blueprint, scoring: Scoring) => Advice | undefined;

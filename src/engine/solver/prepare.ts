import { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import { checkPhaseOptions } from "../config/parse.ts";
import type { PhaseConfig, SolverConfig, StopConfig } from "../config/schema.ts";
import type { Terms } from "../model/terms.ts";
import { CheckedDirector } from "../moves/checked-director.ts";
import { Director } from "../moves/director.ts";
import { infer } from "../moves/inferred/inference.ts";
import { Random } from "../random.ts";
import { generatePricing } from "../scoring/codegen/generate.ts";
import { listFindings } from "../scoring/route-detection/findings.ts";
import { routeScorer } from "../scoring/routes/scorer.ts";
import { createScorer } from "../scoring/scorers/create.ts";
import { Scoring } from "../scoring/scoring.ts";
import { Run } from "../search/run.ts";
import { readsEntities } from "../search/selectors/reads-entities.ts";
import { canCompile, type Specialise } from "../specialise.ts";
import { phasesFor } from "./defaults.ts";
import { allowForLookups } from "./lookups.ts";

export interface Prepared {
  readonly run: Run;
  /** Fills in what some phases leave open. */
  phases(given: readonly PhaseConfig[] | undefined): PhaseConfig[];
}

/** The run has a time limit, and no limit on a count. */
function goesByClock({ stop, phases = [] }: SolverConfig): boolean {
  const stops = [stop, ...phases.map((phase) => phase.stop)];
  return stop?.seconds !== undefined && stops.every((each) => (each?.moves ?? each?.steps) === undefined);
}

/** As `prepare`, but the views may be the caller's own objects, so the run must work inside its plan's `withViews`. */
export const prepareBorrowing: typeof prepare = (model, problem, config, terms, specialise, clock) => {
  const blueprint = allowForLookups(new Blueprint(model, problem, terms), terms.weights, "change");
  return blueprint.plan.withViews(() => prepareBlueprint(blueprint, config, terms, specialise, clock));
};

/** Builds all that a run needs before its first phase. */
export function prepare(
  model: Model<unknown>,
  problem: unknown,
  config: SolverConfig,
  terms: Terms,
  specialise: Specialise,
  clock: () => number,
): Prepared {
  return prepareBlueprint(new Blueprint(model, problem, terms), config, terms, specialise, clock);
}

function prepareBlueprint(
  blueprint: Blueprint,
  config: SolverConfig,
  terms: Terms,
  specialise: Specialise,
  clock: () => number,
): Prepared {
  const { mode, judge, seed = 1 } = config;
  const started = clock();
  const { plan } = blueprint;
  const { construction, search = [], moves, annealing } = blueprint.preferred;
  const searching = { type: "localSearch", moves, acceptors: [{ type: "annealing", ...annealing }] };
  checkPhaseOptions("One of the model's defaults", [searching, ...search, construction ?? searching]);
  for (const lists of plan.lists) lists.dropMisplaced();
  const scoring = new Scoring(blueprint, terms.weights);
  // Before there are views, so that the findings are the ones that `describeModel` gives.
  if (!blueprint.preferred.moves || config.phases) infer(plan, scoring);
  listFindings(blueprint, scoring);
  const kind = config.scorer ?? scoring.scorers[0];
  // Interpreted code is several times slower than the network, so it serves only where a seed must repeat.
  const generate = canCompile() || !goesByClock(config) ? generatePricing : undefined;
  const scorer =
    routeScorer(kind, blueprint, scoring, specialise) ??
    createScorer(kind, blueprint, scoring, specialise, { searching: true, generate });
  // Views cannot be built once moves are made, and a calculator alone would not keep them.
  if (readsEntities(config.phases ?? [], blueprint.preferred)) {
    plan.observe(specialise);
    plan.needEverything();
  }
  const recounter = mode?.endsWith("assert") && createScorer(judge ?? scoring.truth, blueprint, scoring, specialise);
  const director = recounter
    ? new CheckedDirector(plan, scorer, new Random(seed), recounter, mode === "full-assert")
    : new Director(plan, scorer, new Random(seed));
  return {
    run: new Run(blueprint, director, leavingTime(config.stop ?? {}, clock() - started), clock),
    phases: (given) => plan.withViews(() => phasesFor(blueprint, scoring, given)),
  };
}

/** In seconds. A recount shorter than this may overrun the time limit. */
const BRIEF_RECOUNT = 0.5;

/** Shortens the time limit, by a quarter at most, to leave time for the recount. */
function leavingTime(stop: StopConfig, setUp: number): StopConfig {
  const { seconds } = stop;
  // A recount takes about half as long as set-up.
  const recount = setUp / 2;
  if (seconds === undefined || recount <= BRIEF_RECOUNT) return stop;
  return { ...stop, seconds: seconds - Math.min(recount - BRIEF_RECOUNT, seconds / 4) };
}

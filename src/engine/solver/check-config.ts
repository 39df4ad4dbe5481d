import type { Model } from "../builder/builder.ts";
import { parseConfig } from "../config/parse.ts";
import type { SolverConfig } from "../config/schema.ts";
import type { Terms } from "../model/terms.ts";
import { phaseNamed } from "../search/custom-phase.ts";
import { shared } from "../specialise.ts";

import { searches, workOf } from "./phases.ts";
import { prepareBorrowing } from "./prepare.ts";

/** Throws the `ConfigError` that a run with this configuration would, without solving. */
export function checkConfig<Problem>(
  model: Model<Problem>,
  problem: NoInfer<Problem>,
  config: SolverConfig,
  terms: Omit<Terms, "weights"> = {},
): void {
  const settings = parseConfig(config);
  // A run of its own: setting a phase up draws random numbers and fills caches, which would alter the real one.
  const { run, phases } = prepareBorrowing(
    model,
    problem,
    settings,
    { ...terms, weights: settings.weights },
    shared,
    () => 0,
  );
  run.blueprint.plan.withViews(() => {
    for (const phase of phases(settings.phases)) {
      run.startPhase(phase.stop ?? {}, searches(phase));
      // A run that has not read the clock allows no work, so a phase sets itself up and yields.
      if (phase.type === "custom") phaseNamed(run.blueprint, phase.name);
      else workOf(run, phase).next();
    }
  });
}

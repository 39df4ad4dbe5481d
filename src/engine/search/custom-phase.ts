import type { Blueprint } from "../builder/blueprint.ts";
import type { CustomPhase } from "../builder/move.ts";
import { ConfigError } from "../config/error.ts";
import { listed } from "../model/describe-value.ts";
import { ModelError } from "../model/errors.ts";
import type { Run, Work } from "./run.ts";

export function phaseNamed({ phases }: Blueprint, name: string): CustomPhase {
  const phase = phases.get(name);
  if (phase) return phase;
  throw new ConfigError(`There is no phase "${name}". The model has ${listed(phases.keys())}.`);
}

export function* customPhase(run: Run, name: string): Work {
  const phase = phaseNamed(run.blueprint, name);
  const keep = (): void => {
    if (run.keep()) return;
    throw new ModelError(`The phase "${name}" moved something pinned, or gave an entity a value that it may not take.`);
  };
  run.director.limit = Number.POSITIVE_INFINITY;
  for (const _ of phase(run.director) ?? []) {
    keep();
    // The engine cannot tell how long the phase's own code took.
    run.director.work += 16;
    if (!run.clockAllows()) yield;
  }
  keep();
}

import { ConfigError, ModelError } from "../errors.ts";
import { listed } from "../model/wording.ts";
import type { Run, Work } from "../solver/run.ts";

export function* customPhase(run: Run, name: string): Work {
  const { phases } = run.blueprint;
  const phase = phases.get(name);
  if (!phase) throw new ConfigError(`There is no phase "${name}". The model has ${listed(phases.keys())}.`);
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

import { ConfigError } from "../config/error.ts";
import type { WorkingPlan } from "../model/working-plan.ts";
import type { Adviser } from "./advice.ts";
import type { Run, Work } from "./run.ts";

/** How to solve declared rows. Their declaration brings it along, so the solver itself imports none of it. */
export interface RowMethod {
  readonly advise: Adviser;
  build(run: Run): Work;
  search(run: Run): Work;
}

// A registered symbol, since a model's file may have been bundled with a copy of the engine.
const ROWS = Symbol.for("plansmith.rows");

export const attachRows = (plan: WorkingPlan, method: RowMethod): boolean => Reflect.set(plan, ROWS, method);

export const rowMethodOf = (plan: WorkingPlan): RowMethod | undefined => Reflect.get(plan, ROWS);

export const adviseOnRows: Adviser = (blueprint, scoring) => rowMethodOf(blueprint.plan)?.advise(blueprint, scoring);

/** For a phase that cannot do without rows. */
export function rowMethodFor({ blueprint }: Run, phase: string): RowMethod {
  const method = rowMethodOf(blueprint.plan);
  if (method) return method;
  throw new ConfigError(`${phase} needs rows, and this model has none. Declare them with rows, or leave it out.`);
}

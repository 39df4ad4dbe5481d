import { type Scored, scorePlan } from "../../src/engine/index.ts";
import { type Opened, openPlan } from "../../src/files/open.ts";
import type { Answer } from "./protocol.ts";

export interface Penalties {
  readonly hard: number;
  readonly soft: number;
}

export function penaltiesOf({ rules }: Pick<Scored<unknown>, "rules">): Penalties {
  const sum = (hard: boolean): number =>
    rules.reduce((total, rule) => total + (rule.hard === hard ? rule.penalty : 0), 0);
  return { hard: sum(true), soft: sum(false) };
}

/** Reads and scores a solver's plan as `plansmith score` does, and throws if the solver counted otherwise. */
export function check({ example, problem }: Opened, { plan, hard = 0, soft }: Answer): Penalties | undefined {
  if (plan === undefined) return undefined;
  const scored = scorePlan(example.model, openPlan(example, problem, { name: "The solver's plan", text: plan }));
  const found = penaltiesOf(scored);
  if (found.hard === hard && found.soft === soft) return found;
  // The competition hides a course's second lecture in a period from all other rules, and Timefold's model does not.
  const repeats = scored.rules.some(({ name, penalty }) => name === "lectures" && penalty > 0);
  if (repeats && hard > 0) return found;
  throw new Error(
    `The solver scores its plan ${hard} hard and ${soft} soft, but the checker ${found.hard} and ${found.soft}.`,
  );
}

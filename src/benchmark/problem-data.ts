import { examples } from "../examples/registry.ts";
import { openProblem } from "../files/open.ts";
import { writeJson } from "../files/plansmith-json.ts";
import type { Source } from "../formats/source.ts";
import { isPlanner } from "../planner/define.ts";
import type { Planner } from "../planner/planner.ts";

/** A problem as text, which is all that reaches a thread or another machine. */
export interface ProblemData {
  readonly sources: readonly Source[];
  /** A plan to start from, for a user's model. An example's is in its source. */
  readonly start?: Source;
}

export const isExampleId = (model: string): boolean => examples.some(({ id }) => id === model);

/** A planner's problem travels as Plansmith JSON, whatever it was read from. */
export const packed = (example: Planner<unknown>, problem: unknown): ProblemData => ({
  sources: [{ name: "problem.json", text: writeJson(example, problem) }],
});

export function unpacked(example: Planner<unknown>, { sources, start }: ProblemData): unknown {
  if (isPlanner(example as unknown)) return openProblem(example, sources);
  const problem = example.readProblem(sources);
  return start ? example.readPlan(problem, start) : problem;
}

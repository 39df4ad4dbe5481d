import type { Example } from "../examples/example.ts";
import { openProblem } from "../examples/files/open.ts";
import { writeJson } from "../examples/files/plansmith-json.ts";
import { examples } from "../examples/registry.ts";
import type { Source } from "../formats/source.ts";

/** A problem as text, which is all that reaches a thread or another machine. */
export interface ProblemData {
  readonly sources: readonly Source[];
  /** A plan to start from, for a user's model. An example's is in its source. */
  readonly start?: Source;
}

export const isExampleId = (model: string): boolean => examples.some(({ id }) => id === model);

/** An example's problem travels as Plansmith JSON, whatever it was read from. */
export const packed = (example: Example<unknown>, problem: unknown): ProblemData => ({
  sources: [{ name: "problem.json", text: writeJson(example, problem) }],
});

export function unpacked(example: Example<unknown>, { sources, start }: ProblemData): unknown {
  if (isExampleId(example.id)) return openProblem(example, sources);
  const problem = example.readProblem(sources);
  return start ? example.readPlan(problem, start) : problem;
}

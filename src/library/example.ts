import type { Model } from "../engine/index.ts";
import { openPlan, openProblem } from "../files/open.ts";
import { withOptions } from "../files/options.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { sourceOf } from "../formats/decode.ts";
import { InputError } from "../formats/input-error.ts";
import type { Source } from "../formats/source.ts";
import { type DefinedPlanner, hosted } from "../planner/define.ts";

/** A bundled example. Text that cannot be read throws an error named `InputError`, with its `line`. */
export interface Example<Problem> {
  /** For `solve`, `scorePlan` and the rest. */
  readonly model: Model<Problem>;
  /** For `toJson` and `fromJson`, or to export from a file that the command takes. */
  readonly planner: DefinedPlanner<Problem>;
  /** Makes up a solvable problem of about `size` entities. The same size and seed give the same problem. */
  generate(size: number, seed?: number): Problem;
  /** Reads the example's own format (two files for machine reassignment), Plansmith JSON or an OptaPlanner dataset. */
  readProblem(...texts: string[]): Problem;
  /** A copy of the problem with the plan in `text`. */
  readPlan(problem: Problem, text: string): Problem;
  /** A complete plan in the example's solution format, or as Plansmith JSON if it has none. */
  writePlan(plan: Problem): string;
  /** The problem, with as much of its plan as is set, as Plansmith JSON, which the app opens. */
  writeJson(plan: Problem): string;
  /** A copy in which exactly these variants of the rules are on. `plansmith datasets` lists an example's. */
  withOptions(problem: Problem, options: readonly string[]): Problem;
}

/** The problem that a planner's tables give. */
export type ProblemOf<Of> = Of extends DefinedPlanner<infer Problem> ? Problem : never;

/** The part of an example that the package promises. */
export function publish<Problem>(planner: DefinedPlanner<Problem>): Example<Problem> {
  const example = hosted(planner);
  return {
    model: example.model,
    planner,
    generate(size, seed = 1) {
      const { least, most, unit } = example.sizes;
      if (Number.isInteger(size) && size >= least && size <= most) return example.generate(size, seed);
      throw new InputError(`A problem of ${example.id} has from ${least} to ${most} ${unit}, not ${size}.`);
    },
    readProblem: (...texts) =>
      openProblem(
        example,
        texts.map((text, at) => source(texts.length > 1 ? `problem ${at + 1}` : "problem", text)),
      ),
    readPlan: (problem, text) => openPlan(example, problem, source("plan", text)),
    writePlan: (plan) => (example.planExtension ? example.writePlan(plan) : writeJson(example, plan)),
    writeJson: (plan) => writeJson(example, plan),
    withOptions: (problem, options) => withOptions(example, problem, options),
  };
}

function source(name: string, text: string): Source {
  if (typeof text !== "string") throw new InputError('Give the file as text, as readFile(path, "utf8") does.');
  return sourceOf(name, text);
}

import type { Model } from "../engine/index.ts";
import type { Source } from "../formats/source.ts";

/**
 * The solving half of an example: no React, no Node. A plan is a problem with its variables set, and both are
 * plain data that survives `structuredClone`. Readers throw an `InputError`.
 */
export interface Example<Problem> {
  readonly id: string;
  readonly model: Model<Problem>;
  /** Reads the official problem format. Most examples take one file. */
  readProblem(sources: readonly Source[]): Problem;
  /** Reads the official solution format, and returns a copy of the problem with that plan. */
  readPlan(problem: Problem, source: Source): Problem;
  /** Writes a complete plan in the official solution format. */
  writePlan(plan: Problem): string;
  /** The usual ending of a solution file, without the dot. */
  readonly planExtension: string;
  /** The problem and as much of its plan as is set, without shared references: the body of a Plansmith JSON file. */
  toJson(plan: Problem): unknown;
  fromJson(data: unknown, source: Source): Problem;
  /** A solvable problem with about `size` entities. The same size and seed give the same problem. */
  generate(size: number, seed: number): Problem;
  /** The problem's size, such as `{ computers: 100, processes: 300 }`. */
  measure(problem: Problem): Record<string, number>;
}

import type { Model } from "../builder/builder.ts";
import { ConfigError } from "../config/error.ts";
import type { SolverConfig } from "../config/schema.ts";
import { opening } from "./opening.ts";
import type { Result, SolveOptions } from "./result.ts";
import { Search } from "./search.ts";

/**
 * Searches for the best plan, starting from the one that the problem holds, and leaves the problem as it is.
 * With no stop rule it runs until `options.signal` aborts it, or no score could be better.
 */
export async function solve<Problem>(
  model: Model<Problem>,
  problem: NoInfer<Problem>,
  config: SolverConfig = {},
  options: SolveOptions<NoInfer<Problem>> = {},
): Promise<Result<Problem>> {
  const result = await searchHere(model, problem, config, options).run();
  const { reason, seconds, moves, steps } = result;
  options.onEvent?.({ type: "end", reason, seconds, moves, steps });
  return result;
}

export function searchHere<Problem>(
  model: Model<Problem>,
  problem: Problem,
  given: SolverConfig,
  options: SolveOptions<Problem>,
): Search<Problem> {
  const { situation, config, clock } = opening(problem, given, options);
  if ((config.threads ?? 1) > 1) {
    throw new ConfigError("Several threads need workers. Call solveInWorkers from plansmith/worker, or drop threads.");
  }
  return new Search(model, situation, config, options, clock);
}

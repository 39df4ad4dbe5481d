import { parseConfig } from "../config/parse.ts";
import type { SolverConfig } from "../config/schema.ts";
import type { Situation } from "./driver.ts";
import type { SolveOptions } from "./result.ts";

/** What a run starts from, in this thread or in several. */
export function opening<Problem>(
  plan: Problem,
  given: SolverConfig,
  { pins, disruption }: SolveOptions<Problem>,
): { situation: Situation<Problem>; config: SolverConfig & { seed: number }; clock: () => number } {
  const started = performance.now();
  const { weights, ...config } = parseConfig(given);
  const seed = config.seed ?? (config.mode === "random" ? Math.floor(Math.random() * 2 ** 32) : 1);
  return {
    situation: { plan, terms: { weights, pins, disruption } },
    config: { ...config, seed },
    clock: () => (performance.now() - started) / 1000,
  };
}

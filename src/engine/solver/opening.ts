import { ConfigError, checkCall } from "../config/error.ts";
import { parseConfig } from "../config/parse.ts";
import type { SolverConfig } from "../config/schema.ts";
import { namesOf } from "../spelling.ts";
import type { Situation } from "./driver.ts";
import type { SolveOptions } from "./result.ts";

const OPTIONS = [
  ...namesOf<SolveOptions<unknown>>({
    pins: true,
    disruption: true,
    signal: true,
    onEvent: true,
    throttleMilliseconds: true,
    pause: true,
    countMoveKinds: true,
  }),
  // Those of a run that can be steered, and of one in workers.
  ...["keepAlive", "worker", "name", "here"],
];

/** What a run starts from, in this thread or in several. */
export function opening<Problem>(
  plan: Problem,
  given: SolverConfig,
  options: SolveOptions<Problem>,
): { situation: Situation<Problem>; config: SolverConfig & { seed: number }; clock: () => number } {
  const started = performance.now();
  const { pins, disruption } = options;
  const misplaced = ["stop", "seed", "phases", "weights", "threads"].find((name) => Reflect.get(options, name));
  if (misplaced) throw new ConfigError(`"${misplaced}" belongs in a run's configuration, and not among its options.`);
  checkCall("A run", options, OPTIONS);
  const { weights, ...config } = parseConfig(given);
  const seed = config.seed ?? (config.mode === "random" ? Math.floor(Math.random() * 2 ** 32) : 1);
  return {
    situation: { plan, terms: { weights, pins, disruption } },
    config: { ...config, seed },
    clock: () => (performance.now() - started) / 1000,
  };
}

import type { SolverConfig, StopConfig } from "../config/schema.ts";

type Seeded = SolverConfig & { readonly seed: number };

/** One island's part of a configuration: its own seed, and its share of the limits on moves and steps. */
export function shareOf(config: Seeded, island: number, count: number): Seeded {
  const part = (total: number | undefined): number | undefined =>
    total === undefined ? total : Math.floor((total + count - 1 - island) / count);
  const shared = (stop: StopConfig): StopConfig => ({
    ...stop,
    moves: part(stop.moves),
    steps: part(stop.steps),
    any: stop.any?.map(shared),
    all: stop.all?.map(shared),
  });
  return {
    ...config,
    // Far apart, so that the islands of one seed are not those of the next.
    seed: (config.seed + island * 0x9e3779b9) % 2 ** 32,
    log: island === 0 ? config.log : undefined,
    stop: config.stop && shared(config.stop),
    phases: config.phases?.map((phase) => (phase.stop ? { ...phase, stop: shared(phase.stop) } : phase)),
  };
}

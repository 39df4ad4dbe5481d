import { ConfigError } from "../config/error.ts";
import type { AcceptorConfig } from "../config/schema.ts";
import type { Acceptor } from "./acceptor.ts";
import { exp } from "./portable-math.ts";
import type { Run } from "./run.ts";
import { createTabu } from "./tabu.ts";
import { TimeGradient } from "./time-gradient.ts";

type Of<Type> = Extract<AcceptorConfig, { type: Type }>;

export function createAcceptor(config: Exclude<AcceptorConfig, { type: "annealing" }>, run: Run): Acceptor {
  switch (config.type) {
    case "hillClimbing":
      return stepCounting(run, 1);
    case "stepCounting":
      return stepCounting(run, config.size);
    case "lateAcceptance":
      return lateAcceptance(run, config.size);
    case "greatDeluge":
      return greatDeluge(run, config);
    case "linearAnnealing":
      return linearAnnealing(run, config);
    default:
      return createTabu(config, run);
  }
}

/** Accepts what is no worse than a bar, or than the present score. `raise` sets the bar after each step. */
function barred({ director: { ledger } }: Run, bar: Float64Array, raise: (levels: Float64Array) => void): Acceptor {
  const { compare } = ledger.scoring;
  const threshold = bar.slice();
  return {
    threshold,
    accepts: (levels) => compare(levels, threshold) >= 0,
    step(levels) {
      raise(levels);
      copy(compare(levels, bar) < 0 ? levels : bar, threshold);
    },
  };
}

// For two or three numbers, a loop is several times faster than `set`.
function copy(from: Float64Array, to: Float64Array): void {
  for (let level = 0; level < to.length; level++) to[level] = from[level];
}

/** A search with a memory of n steps settles in about this many times n steps for each entity. */
const SETTLING_STEPS = 2;
const LONGEST_MEMORY = 2 ** 16;

/** The memory, in steps, with which the search can just settle in the rest of its budget. */
function memoryOf(run: Run, size: number | undefined): () => number {
  if (size !== undefined) return () => size;
  const gradient = new TimeGradient(run, run.budget());
  return () => Math.min(LONGEST_MEMORY, 1 + Math.floor(gradient.stepsLeft() / (SETTLING_STEPS * (run.size + 1))));
}

/** The bar is the score `size` steps ago. */
function lateAcceptance(run: Run, size: number | undefined): Acceptor {
  const bar = run.director.ledger.levels.slice();
  const width = bar.length;
  const length = size ?? LONGEST_MEMORY;
  const memory = memoryOf(run, size);
  const history = new Float64Array(length * width).map((_, at) => bar[at % width]);
  let next = 0;
  let reach = size ?? 1;
  return barred(run, bar, (levels) => {
    for (let level = 0; level < width; level++) history[next * width + level] = levels[level];
    next = (next + 1) % length;
    // Reaching further back at once would bring back scores that the search has left behind.
    reach = Math.min(reach + 1, memory());
    const then = (next + length - reach) % length;
    for (let level = 0; level < width; level++) bar[level] = history[then * width + level];
  });
}

/** The bar moves up to the present score every `size` steps. */
function stepCounting(run: Run, size: number | undefined): Acceptor {
  const bar = run.director.ledger.levels.slice();
  const memory = memoryOf(run, size);
  let steps = 0;
  return barred(run, bar, (levels) => {
    if (++steps < memory()) return;
    steps = 0;
    copy(levels, bar);
  });
}

/** The margin under the best score that a flood without settings starts with, as a share of one entity's penalty. */
const ENTITY_MARGIN = 4;

/**
 * The bar starts at `startRatio` times the best penalty. Each step it closes `riseRate` of its distance to zero.
 * Without a rate it keeps a margin under the best score, which shrinks to nothing over the budget.
 */
function greatDeluge(run: Run, { startRatio: given, riseRate }: Of<"greatDeluge">): Acceptor {
  const { best } = run;
  const startRatio = given ?? (riseRate === undefined ? 1 + Math.min(0.1, ENTITY_MARGIN / (run.size + 1)) : 1.1);
  const gradient = new TimeGradient(run, run.budget());
  const water = best.levels.map((level) => level - Math.abs(level) * (startRatio - 1));
  return barred(run, water, () => {
    const margin = (startRatio - 1) * (1 - gradient.progress());
    for (let level = 0; level < water.length; level++) {
      if (riseRate !== undefined) water[level] += Math.abs(water[level]) * riseRate;
      else water[level] = best.levels[level] - Math.abs(best.levels[level]) * margin;
    }
  });
}

/** Drools Planner's annealing: a temperature for each level, cooled in a straight line to zero. */
function linearAnnealing(run: Run, { startTemperature }: Of<"linearAnnealing">): Acceptor {
  const { ledger, random } = run.director;
  const start = ledger.scoring.levelsOf(startTemperature, "startTemperature");
  if (start.some((level) => level < 0))
    throw new ConfigError(`The startTemperature ${startTemperature} has a level below zero.`);
  const gradient = new TimeGradient(run, run.budget());
  return {
    accepts(levels) {
      if (ledger.scoring.compare(levels, ledger.levels) >= 0) return true;
      const warmth = 1 - gradient.progress();
      let power = 0;
      for (let level = 0; level < levels.length; level++) {
        if (levels[level] < ledger.levels[level])
          power += (ledger.levels[level] - levels[level]) / (start[level] * warmth);
      }
      return power < 30 && random.next() < exp(-power);
    },
    step() {},
  };
}

import {
  type Model,
  type PhaseConfig,
  restorePlan,
  type Snapshot,
  type SolverConfig,
  type SolverEvent,
  type StopConfig,
  scorePlan,
  solve,
} from "../src/engine/index.ts";
import type { Trace, TracedStep, TraceStart, TriedMove } from "./protocol.ts";
import { toScoreData, toScoredPlan } from "./updates.ts";

const STEPS_PER_TRACE = 20;
const MOVES_SHOWN = 300;
/** A search that has tried this many moves since its last step counts as stuck. */
const PATIENCE = 30_000;

/** What is left of a stop rule without the clock. An `all` that waits for the clock is never met. */
function timeless({ all, any, ...limits }: StopConfig = {}): StopConfig {
  const { seconds: _seconds, unimprovedSeconds: _unimproved, diminishingReturns: _returns, ...counts } = limits;
  return { ...counts, all: all?.map(timeless), any: any?.map(timeless) };
}

/**
 * Some steps of a run, with the moves that were tried for each. A run cannot pause, but without time limits it
 * repeats exactly, so it is run again from its start and cut off once it has got far enough.
 */
export async function traceSteps(
  model: Model<unknown>,
  problem: unknown,
  config: SolverConfig,
  start: TraceStart,
): Promise<Trace> {
  const enough = new AbortController();
  const steps: (Omit<TracedStep, "plan"> & { snapshot: Snapshot })[] = [];
  let [number, stage, stuck, isCut] = [0, 0, false, false];
  let phase: PhaseConfig;
  let tried: TriedMove[] = [];
  let counts = { accepted: 0, refused: 0, tabu: 0 };
  let before = toScoreData(scorePlan(model, problem, config).score);

  const onEvent = (event: SolverEvent<unknown>): void => {
    if (isCut) return;
    if (event.type === "phase") [phase, stage] = [event.phase, stage + 1];
    if (event.type === "move") {
      const { move, score, verdict } = event;
      if (tried.length < MOVES_SHOWN) tried.push({ move, verdict, score: score && toScoreData(score) });
      counts[verdict]++;
      stuck = counts.accepted + counts.refused + counts.tabu >= PATIENCE && counts.accepted === 0;
    }
    if (event.type === "step" && event.snapshot) {
      const { move, snapshot } = event;
      const score = toScoreData(event.score);
      if (++number >= start.number && stage > (start.afterStage ?? 0)) {
        const at = tried.findLastIndex((one) => one.move === move && one.score?.text === score.text);
        const winner = at >= 0 ? at : tried.push({ move, score, verdict: "accepted" }) - 1;
        steps.push({ number, stage, phase, before, tried, counts, winner, snapshot });
      }
      [tried, counts, before] = [[], { accepted: 0, refused: 0, tabu: 0 }, score];
    }
    // Skipping a phase that never ends has to give up.
    isCut = stuck || steps.length === STEPS_PER_TRACE || (steps.length === 0 && number > start.number + PATIENCE);
    if (isCut) enough.abort();
  };

  const settings: SolverConfig = {
    ...config,
    log: "trace",
    seed: config.seed ?? 1,
    stop: timeless(config.stop),
    phases: config.phases?.map((each) => (each.stop ? { ...each, stop: timeless(each.stop) } : each)),
  };
  const { reason } = await solve(model, problem, settings, { signal: enough.signal, onEvent });
  return {
    steps: steps.map(({ snapshot, ...step }) => ({
      ...step,
      plan: toScoredPlan(scorePlan(model, restorePlan(model, problem, snapshot), config)),
    })),
    end: stuck ? { after: number, reason: "stuck" } : isCut ? undefined : { after: number, reason },
  };
}

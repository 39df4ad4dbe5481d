import { type Model, type Scored, type SolverConfig, type SolverEvent, solve } from "../src/engine/index.ts";
import type { Outcome, ScoredPlan, Update } from "./protocol.ts";

export function toScoredPlan({ snapshot, score, rules }: Scored<unknown>): ScoredPlan {
  const { shape, levels, feasible, unassigned } = score;
  const hardLevels = typeof shape === "string" ? Number(shape !== "simple") : shape.hard;
  const penalties = levels.map((level) => 0 - level);
  const hard = penalties.slice(0, hardLevels).reduce((sum, penalty) => sum + Math.max(0, penalty), 0);
  return {
    snapshot,
    rules,
    score: { text: String(score), feasible, unassigned, hard, soft: penalties.slice(hardLevels) },
  };
}

/** Merges events while the receiver is busy, so a slow page skips plans instead of queueing them. */
export async function solveWithUpdates(
  model: Model<unknown>,
  problem: unknown,
  config: SolverConfig,
  signal: AbortSignal,
  onUpdate: (update: Update) => Promise<void>,
): Promise<Outcome> {
  let waiting: Update | undefined;
  let sending = false;

  const send = async (): Promise<void> => {
    sending = true;
    // Events of one slice of the run travel together.
    await Promise.resolve();
    while (waiting) {
      const update = waiting;
      waiting = undefined;
      await onUpdate(update).catch(() => undefined);
    }
    sending = false;
  };
  const onEvent = (event: SolverEvent<unknown>): void => {
    const { seconds, moves, steps } = event;
    waiting = { improvements: [], ...waiting, seconds, moves, steps };
    if (event.type === "phase") waiting = { ...waiting, phase: event.phase };
    if (event.type === "best") {
      const best = toScoredPlan(event);
      waiting = { ...waiting, best, improvements: [...waiting.improvements, { seconds, score: best.score }] };
    }
    if (!sending) void send();
  };

  try {
    const result = await solve(model, problem, config, { signal, onEvent });
    const { seconds, moves, steps, reason } = result;
    return { improvements: [], ...waiting, seconds, moves, steps, reason, best: toScoredPlan(result) };
  } finally {
    waiting = undefined;
  }
}

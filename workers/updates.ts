import {
  type Front,
  type Model,
  type Score,
  type Scored,
  type SolverConfig,
  type SolverEvent,
  solve,
} from "../src/engine/index.ts";
import type { FrontData, Outcome, ScoreData, ScoredPlan, Update } from "./protocol.ts";

/** A console that got every move would bring the browser to a halt. */
const MOST_LOG_LINES = 1000;

export function toScoreData(score: Score): ScoreData {
  const { shape, levels, feasible, unassigned } = score;
  const hardLevels = typeof shape === "string" ? Number(shape !== "simple") : shape.hard;
  const penalties = levels.map((level) => 0 - level);
  const hard = penalties.slice(0, hardLevels).reduce((sum, penalty) => sum + Math.max(0, penalty), 0);
  return { text: String(score), feasible, unassigned, hard, soft: penalties.slice(hardLevels) };
}

export const toScoredPlan = ({ snapshot, score, rules }: Scored<unknown>): ScoredPlan => ({
  snapshot,
  rules,
  score: toScoreData(score),
});

const toFrontData = ({ objectives, plans }: Front<unknown>): FrontData => ({
  objectives,
  plans: plans.map((plan) => ({ ...toScoredPlan(plan), penalties: plan.penalties })),
});

function logLine(event: SolverEvent<unknown> & { type: "log" | "step" | "move" }): string {
  if (event.type === "log") return event.message;
  return `${event.type === "step" ? "Step" : `  ${event.verdict}`} ${event.score ?? "(given up)"}: ${event.move}`;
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
  let logged = 0;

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
    if (event.type === "log" || event.type === "step" || event.type === "move") {
      if (logged++ < MOST_LOG_LINES) console.info(logLine(event));
      return;
    }
    const { seconds, moves, steps } = event;
    waiting = { improvements: [], ...waiting, seconds, moves, steps };
    if (event.type === "phase") waiting = { ...waiting, phase: event.phase };
    if (event.type === "front") waiting = { ...waiting, front: toFrontData(event) };
    if (event.type === "best") {
      const best = toScoredPlan(event);
      waiting = { ...waiting, best, improvements: [...waiting.improvements, { seconds, score: best.score }] };
    }
    if (!sending) void send();
  };

  try {
    const result = await solve(model, problem, config, { signal, onEvent });
    const { seconds, moves, steps, reason } = result;
    const front = result.front && toFrontData(result.front);
    return { improvements: [], ...waiting, seconds, moves, steps, reason, front, best: toScoredPlan(result) };
  } finally {
    waiting = undefined;
  }
}

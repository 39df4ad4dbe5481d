import type { Front, Model, Score, Scored, SolverConfig, SolverEvent, Terms } from "../src/engine/index.ts";
import { solveInWorkers, type WorkerSolverOptions } from "../src/threads/index.ts";
import type { FrontData, Outcome, ScoreData, ScoredPlan, Update } from "./scores.ts";

/** A console that got every move would bring the browser to a halt. */
const MOST_LOG_LINES = 1000;
/** The longest that a run waits for its first plan to be drawn: in milliseconds, and as a share of its time limit. */
const MOST_PAUSE = { milliseconds: 200, share: 0.02 };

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

export interface LiveRun {
  readonly outcome: Promise<Outcome>;
  /** Does nothing once the run is over. */
  goOnFrom(plan: unknown, terms: Terms, edition: number): Promise<void>;
}

/**
 * Merges events while the receiver is busy, so a slow page skips plans instead of queueing them. The run pauses once,
 * while its first plan is drawn: just then it is being compiled, which would take the cores from the page.
 */
export function solveWithUpdates(
  model: Model<unknown>,
  problem: unknown,
  config: SolverConfig,
  { edition, ...options }: WorkerSolverOptions<unknown> & { edition: number },
  onUpdate: (update: Update) => Promise<void>,
): LiveRun {
  let waiting: Update | undefined;
  let coming = edition;
  let over = false;
  let sending = false;
  let sent: Promise<void> | undefined;
  let logged = 0;
  let bests = 0;
  let paused = false;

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
    waiting = { improvements: [], ...waiting, edition, seconds, moves, steps };
    if (event.type === "end") over = true;
    if (event.type === "islandLost") waiting = { ...waiting, lost: (waiting.lost ?? 0) + 1 };
    if (event.type === "change") {
      edition = coming;
      waiting = { ...waiting, edition, best: undefined, front: undefined, improvements: [] };
    }
    if (event.type === "phase") waiting = { ...waiting, phase: event.phase };
    if (event.type === "progress") waiting = { ...waiting, moveKinds: event.moveKinds };
    if (event.type === "front") waiting = { ...waiting, front: toFrontData(event) };
    if (event.type === "best") {
      bests++;
      const best = toScoredPlan(event);
      waiting = { ...waiting, best, improvements: [...waiting.improvements, { seconds, score: best.score }] };
    }
    if (!sending) sent = send();
  };
  const pause = (): Promise<unknown> | undefined => {
    // The first best is the plan that the run started from.
    if (paused || bests < 2) return undefined;
    paused = true;
    const most = Math.min(MOST_PAUSE.milliseconds, 1000 * MOST_PAUSE.share * (config.stop?.seconds ?? Infinity));
    return Promise.race([sent, new Promise((resume) => setTimeout(resume, most))]);
  };

  const solver = solveInWorkers(model, problem, config, {
    ...options,
    here: true,
    countMoveKinds: true,
    onEvent,
    pause,
  });
  return {
    outcome: solver.result
      .then((result) => {
        const { seconds, moves, steps, reason, moveKinds } = result;
        const found = { front: result.front && toFrontData(result.front), best: toScoredPlan(result) };
        return { improvements: [], ...waiting, edition, seconds, moves, steps, reason, moveKinds, ...found };
      })
      .catch(async (error) => {
        // Of an error only its name and message reach the page, so the best plan has to get there first.
        await sent;
        throw error;
      })
      .finally(() => {
        waiting = undefined;
      }),
    async goOnFrom(plan, { weights, pins, disruption }, next) {
      coming = next;
      // All three are named, so that one which is gone does not stay.
      if (!over) await solver.change(() => plan, { weights, pins, disruption });
    },
  };
}

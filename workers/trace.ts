import {
  describeModel,
  type Model,
  type ModelDescription,
  type PhaseConfig,
  type Ref,
  restorePlan,
  type Snapshot,
  type SolverConfig,
  type SolverEvent,
  type StopConfig,
  scorePlan,
  solve,
  type Terms,
} from "../src/engine/index.ts";
import type { Holds, ScoreData, Trace, TracedStep, TraceStart, TriedMove } from "./protocol.ts";
import { toScoreData, toScoredPlan } from "./updates.ts";

const STEPS_PER_TRACE = 20;
const MOVES_SHOWN = 300;
/** Once there is a step to show, no one is kept waiting longer than this for more. */
const GATHERING_SECONDS = 0.3;
/** With no step for this long, or no end to a phase that is skipped, a trace gives up. */
const PATIENCE_SECONDS = 4;

/** What is left of a stop rule without the clock. An `all` that waits for the clock is never met. */
function timeless({ all, any, ...limits }: StopConfig = {}): StopConfig {
  const { seconds: _seconds, unimprovedSeconds: _unimproved, diminishingReturns: _returns, ...counts } = limits;
  return { ...counts, all: all?.map(timeless), any: any?.map(timeless) };
}

/** Construction tells of a move before it is made, when it may read differently. It takes the first of the best. */
function winnerIn(tried: readonly TriedMove[], move: string, { hard, soft }: ScoreData): number {
  const scoresAlike = ({ score }: TriedMove): boolean => score?.hard === hard && String(score.soft) === String(soft);
  const at = tried.findLastIndex((one) => one.move === move && scoresAlike(one));
  return at >= 0 || !tried.some(({ score }) => score?.unassigned) ? at : tried.findIndex(scoresAlike);
}

/** An element has moved if it has another owner, or other neighbours, whichever way round. */
function movedIn(variables: ModelDescription["variables"], before: Snapshot, after: Snapshot): Ref[] {
  return variables.flatMap(({ key, list, elements }): Ref[] => {
    if (!elements) {
      return Array.from(after.values[key]).flatMap((value, index) =>
        value === before.values[key][index] ? [] : { list, index },
      );
    }
    const [old, now] = [before, after].map(({ lists }) => {
      const placeOf = (route: Int32Array, owner: number, at: number): string =>
        `${owner} ${[route[at - 1], route[at + 1]].sort()}`;
      return new Map(
        lists[key].flatMap((route, owner) =>
          Array.from(route, (element, at) => [element, placeOf(route, owner, at)] as const),
        ),
      );
    });
    return [...now].flatMap(([index, place]) => (old.get(index) === place ? [] : { list: elements, index }));
  });
}

/** These two work on a copy of the plan, and so have no moves to show. The local search behind them has. */
const isSilent = ({ type }: PhaseConfig): boolean => ["routeSearch", "scheduling", "rowSearch"].includes(type);

/** The default phases without the silent ones. Undefined where there are none to leave out. */
function phasesWithMoves(model: Model<unknown>, problem: unknown, terms: Terms): PhaseConfig[] | undefined {
  const { phases } = describeModel(model, problem, terms);
  const kept = phases.filter((phase, at) => !isSilent(phase) || at === phases.length - 1);
  return kept.length < phases.length ? kept : undefined;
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
  holds?: Holds,
): Promise<Trace> {
  const terms = { ...holds, weights: config.weights };
  const enough = new AbortController();
  const steps: (Omit<TracedStep, "plan"> & { snapshot: Snapshot })[] = [];
  let [number, stage, stuck, isCut] = [0, 0, false, false];
  let waitingSince = 0;
  let phase: PhaseConfig;
  let tried: TriedMove[] = [];
  let counts = { accepted: 0, refused: 0, tabu: 0 };
  const first = scorePlan(model, problem, terms);
  const { variables } = describeModel(model, problem);
  let [before, earlier] = [toScoreData(first.score), first.snapshot];

  const onEvent = (event: SolverEvent<unknown>): void => {
    if (isCut) return;
    if (event.type === "phase") [phase, stage] = [event.phase, stage + 1];
    if (event.type === "move") {
      const { move, score, verdict } = event;
      if (tried.length < MOVES_SHOWN) tried.push({ move, verdict, score: score && toScoreData(score) });
      counts[verdict]++;
    }
    if (event.type === "step" && event.snapshot) {
      const { move, snapshot } = event;
      const score = toScoreData(event.score);
      number++;
      const isWanted = number >= start.number && stage > (start.afterStage ?? 0);
      if (isWanted ? steps.length === 0 : number < start.number) waitingSince = event.seconds;
      if (isWanted) {
        const at = winnerIn(tried, move, score);
        const winner = at >= 0 ? at : tried.push({ move, score, verdict: "accepted" }) - 1;
        steps.push({
          number,
          stage,
          phase,
          before,
          tried,
          counts,
          winner,
          snapshot,
          moved: movedIn(variables, earlier, snapshot),
        });
      }
      [tried, counts, before, earlier] = [[], { accepted: 0, refused: 0, tabu: 0 }, score, snapshot];
    }
    const waited = event.seconds - waitingSince;
    stuck = steps.length === 0 && waited > PATIENCE_SECONDS;
    isCut = stuck || steps.length === STEPS_PER_TRACE || (steps.length > 0 && waited > GATHERING_SECONDS);
    if (isCut) enough.abort();
  };

  const settings: SolverConfig = {
    ...config,
    log: "trace",
    threads: undefined,
    seed: config.seed ?? 1,
    stop: timeless(config.stop),
    phases: (config.phases ?? phasesWithMoves(model, problem, terms))?.map((each) =>
      each.stop ? { ...each, stop: timeless(each.stop) } : each,
    ),
  };
  const { reason } = await solve(model, problem, settings, { ...holds, signal: enough.signal, onEvent });
  return {
    steps: steps.map(({ snapshot, ...step }) => ({
      ...step,
      plan: toScoredPlan(scorePlan(model, restorePlan(model, problem, snapshot), terms)),
    })),
    end: stuck ? { after: number, reason: "stuck" } : isCut ? undefined : { after: number, reason },
  };
}

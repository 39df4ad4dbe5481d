import { parseConfig } from "../config/parse.ts";
import type { PhaseConfig, SolverConfig } from "../config/schema.ts";
import { ScoreMismatchError } from "../errors.ts";
import { Blueprint } from "../model/blueprint.ts";
import type { Model } from "../model/builder.ts";
import { CheckedDirector } from "../moves/checked-director.ts";
import { Director } from "../moves/director.ts";
import { Random } from "../random.ts";
import { createScorer } from "../score/scorers.ts";
import { Scoring } from "../score/scoring.ts";
import { construction } from "../search/construction.ts";
import { customPhase } from "../search/custom-phase.ts";
import { type IteratedPhase, iteratedLocalSearch } from "../search/iterated-local-search.ts";
import { type LocalSearchPhase, localSearch } from "../search/local-search.ts";
import { shared, specialise } from "../specialise.ts";
import { phasesFor } from "./defaults.ts";
import { breathe } from "./event-loop.ts";
import { Reporter } from "./reporter.ts";
import type { EndReason, Result, SolveOptions } from "./result.ts";
import { Run, type Work } from "./run.ts";
import { scorePlan } from "./scored.ts";

// The longest that the solver keeps the thread to itself, in seconds.
const SLICE = 0.015;

/**
 * Searches for the best plan, starting from the one that the problem holds, and leaves the problem as it is.
 * With no stop rule it runs until `options.signal` aborts it, or no score could be better.
 */
export async function solve<Problem>(
  model: Model<Problem>,
  problem: Problem,
  config: SolverConfig = {},
  options: SolveOptions<Problem> = {},
): Promise<Result<Problem>> {
  const started = performance.now();
  const clock = (): number => (performance.now() - started) / 1000;
  const settings = parseConfig(config);
  const seed = settings.seed ?? (settings.mode === "random" ? Math.floor(Math.random() * 2 ** 32) : 1);
  const blueprint = new Blueprint(model, problem);
  const director = createDirector(blueprint, settings, new Random(seed));
  const run = new Run(blueprint, director, settings.stop ?? {}, clock);
  const reporter = new Reporter(run, options);
  const phases = (given: readonly PhaseConfig[] | undefined): PhaseConfig[] =>
    phasesFor(blueprint, run.scoring, given, director.scorer.kind === "simple");
  let breathedAt = 0;

  /** Returns why the whole run is over, or else why the phase is. */
  async function runPhase(phase: PhaseConfig, index: number): Promise<{ over?: EndReason; done?: EndReason }> {
    run.startPhase(phase.stop ?? {}, searches(phase));
    const work = workOf(run, phase);
    try {
      for (let first = true; ; first = false) {
        if (run.seconds - breathedAt >= SLICE) {
          await breathe();
          breathedAt = clock();
        }
        run.glance();
        reporter.update();
        const over = options.signal?.aborted ? "aborted" : run.reason();
        const done = run.phaseReason();
        if (over ?? done) return { over, done };
        if (first) reporter.send({ type: "phase", index, phase, ...reporter.progress });
        if (work.next().done) return { done: "finished" };
      }
    } finally {
      work.return();
    }
  }

  // A search needs a whole plan. The model's own construction comes first, and first fit places what that leaves.
  const fillers = phases([{ type: "construction" }, { type: "construction", stop: {} }]);
  async function runPhases(): Promise<EndReason> {
    let reason: EndReason = "finished";
    const started = new Set<string>();
    for (const [index, phase] of phases(settings.phases).entries()) {
      for (const each of searches(phase) ? [...fillers, phase] : [phase]) {
        const name = JSON.stringify(each);
        if (each !== phase && (run.best.unassigned === 0 || started.has(name))) continue;
        started.add(name);
        const { over, done } = await runPhase(each, index);
        if (over) return over;
        reason = done ?? reason;
      }
    }
    return reason;
  }

  const reason = await runPhases();
  run.seconds = clock();
  const result = conclude(model, settings, director, reporter.best({ reason, seed }));
  reporter.update(true);
  reporter.send({ type: "end", reason, ...reporter.progress });
  return result;
}

const searches = ({ type }: PhaseConfig): boolean => type !== "construction" && type !== "custom";

function workOf(run: Run, phase: PhaseConfig): Work {
  switch (phase.type) {
    case "construction":
      return construction(run, phase);
    case "localSearch":
      return localSearch(run, phase as LocalSearchPhase);
    case "iteratedLocalSearch":
      return iteratedLocalSearch(run, phase as IteratedPhase);
    case "custom":
      return customPhase(run, phase.name);
  }
}

function createDirector(
  blueprint: Blueprint,
  { weights, scorer: kind, mode, judge }: SolverConfig,
  random: Random,
): Director {
  const scoring = new Scoring(blueprint, weights);
  const scorer = createScorer(kind ?? scoring.scorers[0], blueprint, scoring, specialise);
  if (mode !== "fast-assert" && mode !== "full-assert") return new Director(blueprint.plan, scorer, random);
  const recounter = createScorer(judge ?? scoring.truth, blueprint, scoring, shared);
  return new CheckedDirector(blueprint.plan, scorer, random, recounter, mode === "full-assert");
}

/**
 * Rules that read more than they declare drift without a sign, so their result is counted once more. That also gives
 * a simple scorer's plan its costs by rule. Someone who has pressed Stop is not kept waiting for it.
 */
function conclude<Problem>(
  model: Model<Problem>,
  { weights }: SolverConfig,
  { scorer, book }: Director,
  result: Result<Problem>,
): Result<Problem> {
  if (scorer.kind === "incremental" || book.scoring.truth !== "rules" || result.reason === "aborted") return result;
  const { score, rules } = scorePlan(model, result.plan, { weights });
  if (score.compare(result.score) === 0) return Object.assign(result, { rules });
  const rule = result.rules.find(({ penalty }, at) => penalty !== rules[at].penalty);
  throw new ScoreMismatchError(
    `The ${scorer.kind} scorer ended at ${result.score}, but a recount by the rules gives ${score}` +
      `${rule ? `; they differ on "${rule.name}"` : ""}. Run in full-assert mode to find the move.`,
  );
}

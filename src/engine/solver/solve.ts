import { parseConfig } from "../config/parse.ts";
import type { PhaseConfig, SolverConfig } from "../config/schema.ts";
import { ScoreMismatchError } from "../errors.ts";
import type { Model } from "../model/builder.ts";
import type { Director } from "../moves/director.ts";
import { shared, specialise } from "../specialise.ts";
import { breathe } from "./event-loop.ts";
import { checkConfig, prepare, searches, workOf } from "./prepare.ts";
import { Reporter } from "./reporter.ts";
import type { EndReason, Result, SolveOptions } from "./result.ts";
import { scorePlan } from "./scored.ts";
import { Tracer } from "./tracer.ts";

// The longest that the solver keeps the thread to itself, in seconds.
const SLICE = 0.015;
// Fewer moves than this do not repay compiling each rule its own code.
const BRIEF_MOVES = 3000;

/**
 * Searches for the best plan, starting from the one that the problem holds, and leaves the problem as it is.
 * With no stop rule it runs until `options.signal` aborts it, or no score could be better.
 */
export async function solve<Problem>(
  model: Model<Problem>,
  problem: NoInfer<Problem>,
  config: SolverConfig = {},
  options: SolveOptions<NoInfer<Problem>> = {},
): Promise<Result<Problem>> {
  const started = performance.now();
  const clock = (): number => (performance.now() - started) / 1000;
  const settings = parseConfig(config);
  const seed = settings.seed ?? (settings.mode === "random" ? Math.floor(Math.random() * 2 ** 32) : 1);
  // A mistake in a later search must not wait for an earlier one to finish.
  if ((settings.phases ?? []).filter(searches).length > 1) checkConfig(model, problem, settings);
  const brief = (settings.stop?.moves ?? BRIEF_MOVES) < BRIEF_MOVES;
  const { run, phases } = prepare(model, problem, { ...settings, seed }, brief ? shared : specialise, clock);
  const reporter = new Reporter(run, options);
  if (settings.log) run.tracer = new Tracer(run, settings.log, (event) => reporter.send(event));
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
        if (first) reporter.send({ type: "phase", index, phase, ...run.progress });
        const { done: finished, value: proof } = work.next();
        if (finished) return proof === "optimal" ? { over: proof } : { done: "finished" };
      }
    } finally {
      work.return(undefined);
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
        const { moves, steps, best, scoring } = run;
        const score = scoring.scoreOf(best.levels, best.unassigned);
        run.tracer?.log(
          `Phase ${index + 1}, ${each.type}, ended (${over ?? done}) at ${score}, after ${moves} moves and ${steps} steps in all.`,
        );
        if (over) return over;
        reason = done ?? reason;
      }
    }
    return reason;
  }

  const reason = await runPhases();
  run.seconds = clock();
  const result = conclude(
    model,
    settings,
    run.director,
    reporter.best({ reason, seed, ...(run.front && { front: reporter.front() }) }),
  );
  reporter.update(true);
  reporter.send({ type: "end", reason, ...run.progress });
  return result;
}

/**
 * Rules that read more than they declare drift without a sign, so their result is counted once more. That also gives
 * a simple scorer's plan its costs by rule. Someone who has stopped the rules is not kept waiting for it.
 */
function conclude<Problem>(
  model: Model<Problem>,
  { weights }: SolverConfig,
  { scorer, book }: Director,
  result: Result<Problem>,
): Result<Problem> {
  const trusted = scorer.kind === "incremental" || (scorer.kind === "rules" && result.reason === "aborted");
  if (trusted || book.scoring.truth !== "rules") return result;
  const { score, rules } = scorePlan(model, result.plan, { weights });
  if (score.compare(result.score) === 0) return Object.assign(result, { rules });
  const rule = result.rules.find(({ penalty }, at) => penalty !== rules[at].penalty);
  throw new ScoreMismatchError(
    `The ${scorer.kind} scorer ended at ${result.score}, but a recount by the rules gives ${score}` +
      `${rule ? `; they differ on "${rule.name}"` : ""}. Run in full-assert mode to find the move.`,
  );
}

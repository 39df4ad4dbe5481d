import type { Model } from "../builder/builder.ts";
import type { PhaseConfig, SolverConfig } from "../config/schema.ts";
import { ModelError, ScoreMismatchError } from "../model/errors.ts";
import { MoveTally } from "../moves/move-tally.ts";
import type { Migrants, Migration } from "../search/migration.ts";
import type { EndReason, Progress } from "../search/progress.ts";
import type { Offer } from "../search/run.ts";
import { Tracer } from "../search/tracer.ts";
import { shared, specialise } from "../specialise.ts";
import { checkConfig } from "./check-config.ts";
import type { Driver, Situation } from "./driver.ts";
import { yieldToEventLoop } from "./event-loop.ts";
import { searches, workOf } from "./phases.ts";
import { type Prepared, prepareBorrowing } from "./prepare.ts";
import { recount, salvaged } from "./recount.ts";
import { Reporter } from "./reporter.ts";
import type { Result, SolveOptions, SolverEvent } from "./result.ts";
import { scorePlan } from "./scored.ts";

// The longest time, in seconds, between two yields to the event loop.
const SLICE = 0.015;
// A run with fewer moves than this is too short to gain from compiling code for each rule.
const BRIEF_MOVES = 3000;
// A short descent that repairs what a change broke. Annealing at a high temperature would undo the rest of the plan.
const MENDING: PhaseConfig = {
  type: "localSearch",
  acceptors: [{ type: "hillClimbing" }],
  stop: { seconds: 0.25, unimprovedSeconds: 0.05 },
};

/** Runs the phases of a configuration in this thread. A change of the problem builds a new run, which carries on. */
export class Search<Problem> implements Driver<Problem> {
  private prepared: Prepared;
  private reporter!: Reporter<Problem>;
  /** A change that the run has yet to take up. */
  private pending: Situation<Problem> | undefined;
  private stopped = false;
  /** A phase has done some work. */
  private begun = false;
  private yieldedAt = 0;
  /** Where the stop rules count from. */
  private origin: Progress = { seconds: 0, moves: 0, steps: 0 };
  /** The search that a change would interrupt. It goes on afterwards with what is left of its budget. */
  private place: { readonly index: number; readonly origin: Progress } | undefined;

  constructor(
    private readonly model: Model<Problem>,
    private situation: Situation<Problem>,
    private readonly config: SolverConfig & { readonly seed: number },
    private readonly options: SolveOptions<Problem>,
    private readonly clock: () => number,
    /** Sends plans to the next island, if there is one. */
    private readonly emigrate?: Migration["send"],
  ) {
    // A mistake in a later search must not wait for an earlier one to finish.
    if ((config.phases ?? []).filter(searches).length > 1) {
      checkConfig(model, situation.plan, { ...config, weights: situation.terms.weights }, situation.terms);
    }
    try {
      this.prepared = this.build();
    } catch (error) {
      // An assert mode can find a mismatch before the first move, when the given plan is still the best.
      if (error instanceof ScoreMismatchError) error.best ??= scorePlan(model, situation.plan, situation.terms);
      throw error;
    }
  }

  get changed(): boolean {
    return this.pending !== undefined;
  }

  current(): Situation<Problem> {
    return this.pending ?? { plan: this.reporter.best({}).plan, terms: this.situation.terms };
  }

  replace(situation: Situation<Problem>, afresh: boolean): void {
    this.pending = situation;
    if (!afresh) return;
    this.origin = { ...this.prepared.run.progress, seconds: this.clock() };
    this.place = undefined;
  }

  /** Hands over another island's plan, to go on from if it beats the best one here. */
  offer(offer: Offer): void {
    if (this.pending) return;
    this.prepared.run.offered = offer;
  }

  /** Hands over the plans that another island's annealing sent. */
  immigrate(migrants: Migrants): void {
    const { migration } = this.prepared.run;
    if (migration && !this.pending) migration.arrived = migrants;
  }

  stop(): void {
    this.stopped = true;
  }

  async run(): Promise<Result<Problem>> {
    const result = await this.search();
    const { run } = this.prepared;
    // A run that is stopped while it sets up has only just counted its plan.
    const counted = !this.begun && run.improvements === 0 && run.director.scorer.kind === run.scoring.truth;
    try {
      if (!counted) recount(this.model, result, this.situation.terms);
    } catch (error) {
      this.fail(error);
    }
    return Object.assign(result, { seconds: this.clock() });
  }

  /** Like `run` without the recount. An island uses it, since the result is recounted where the islands are merged. */
  async search(): Promise<Result<Problem>> {
    for (;;) {
      const changed = this.pending;
      if (changed) {
        this.situation = changed;
        this.pending = undefined;
        const { progress } = this.prepared.run;
        this.prepared = this.build();
        this.prepared.run.carryOn(progress, this.origin);
        this.reporter.afterChange();
      }
      const reason = await this.runPhases(changed !== undefined).catch((error) => this.fail(error));
      if (this.pending) continue;
      const { reporter } = this;
      this.prepared.run.seconds = this.clock();
      const front = reporter.front();
      const moveKinds = this.prepared.run.director.tally?.counts();
      const extras = { ...(front && { front }), ...(moveKinds && { moveKinds }) };
      const result = reporter.best({ reason, seed: this.config.seed, ...extras });
      reporter.update(true);
      if (!this.pending) return result;
    }
  }

  private fail(error: unknown): never {
    this.reporter.update(true);
    if (error instanceof ModelError || error instanceof ScoreMismatchError) {
      error.best = salvaged(this.model, this.reporter.best({}), this.situation.terms);
    }
    throw error;
  }

  private build(): Prepared {
    const { model, situation, config, options, clock } = this;
    const brief = (config.stop?.moves ?? BRIEF_MOVES) < BRIEF_MOVES;
    const prepared = prepareBorrowing(
      model,
      situation.plan,
      config,
      situation.terms,
      brief ? shared : specialise,
      clock,
    );
    const { run } = prepared;
    // Events about the old problem are dropped once a change is pending, since they would arrive after its event.
    const tell = (event: SolverEvent<Problem>): unknown => this.pending || options.onEvent?.(event);
    const { emigrate } = this;
    const islands = config.threads ?? 1;
    if (emigrate && islands > 1) run.migration = { islands, send: (migrants) => this.pending || emigrate(migrants) };
    const { loan } = run.blueprint.plan;
    const onEvent =
      options.onEvent && (loan ? (event: SolverEvent<Problem>) => loan.while(false, () => tell(event)) : tell);
    const reporter = new Reporter(run, { ...options, onEvent });
    if (config.log) run.tracer = new Tracer(run, config.log, (event) => reporter.send(event));
    if (options.countMoveKinds)
      run.director.tally = new MoveTally(run.director.ledger, run, this.prepared?.run.director.tally?.counts());
    this.reporter = reporter;
    return prepared;
  }

  private async runPhases(changed: boolean): Promise<EndReason> {
    const { run, phases } = this.prepared;
    // A search needs a whole plan. The model's own construction comes first, and first fit places what that leaves.
    const [own, firstFit] = phases([{ type: "construction" }, { type: "construction", stop: {} }]);
    const mending = run.scoring.ordered ? phases([MENDING]) : [];
    const resumed = this.place;
    const started = new Set<string>();
    let reason: EndReason = "finished";
    let unmended = changed;
    const all = phases(this.config.phases);
    for (const [index, phase] of all.entries()) {
      // The changed problem may have fewer default phases.
      if (resumed && index < Math.min(resumed.index, all.length - 1)) continue;
      const before = !searches(phase) ? [] : unmended ? [firstFit, ...mending] : [own, firstFit];
      for (const each of [...before, phase]) {
        const name = JSON.stringify(each);
        if (each !== phase && !unmended && (run.best.unassigned === 0 || started.has(name))) continue;
        started.add(name);
        const origin = each === phase && resumed?.index === index ? resumed.origin : undefined;
        if (each === phase && searches(phase)) this.place = { index, origin: origin ?? run.progress };
        const { over, done } = await this.runPhase(each, index, origin);
        const { moves, steps, best, scoring } = run;
        const score = scoring.scoreOf(best.levels, best.unassigned);
        run.tracer?.log(
          `Phase ${index + 1}, ${each.type}, ended (${over ?? done}) at ${score}, after ${moves} moves and ${steps} steps in all.`,
        );
        if (over) return over;
        reason = done ?? reason;
      }
      unmended &&= !searches(phase);
    }
    return reason;
  }

  /** Returns why the whole run is over, or else why the phase is. */
  private async runPhase(
    phase: PhaseConfig,
    index: number,
    origin: Progress | undefined,
  ): Promise<{ over?: EndReason; done?: EndReason }> {
    const { reporter, options } = this;
    const { run } = this.prepared;
    const { plan } = run.blueprint;
    const work = plan.withViews(() => {
      run.startPhase(phase.stop ?? {}, searches(phase), origin);
      return workOf(run, phase);
    });
    try {
      for (let first = true; ; first = false) {
        if (run.seconds - this.yieldedAt >= SLICE) {
          plan.loan?.end();
          await yieldToEventLoop();
          plan.loan?.begin();
          this.yieldedAt = this.clock();
        }
        plan.loan?.begin();
        run.checkClock();
        reporter.update();
        if (options.pause) plan.loan?.end();
        const pause = options.pause?.();
        if (pause) await pause;
        plan.loan?.begin();
        const over = this.stopped || this.pending || options.signal?.aborted ? "aborted" : run.reason();
        const done = run.phaseReason();
        if (over ?? done) return { over, done };
        if (first) reporter.send({ type: "phase", index, phase, ...run.progress });
        this.begun = true;
        const { done: finished, value: proof } = work.next();
        if (finished) return proof === "optimal" ? { over: proof } : { done: "finished" };
      }
    } finally {
      plan.loan?.end();
      plan.withViews(() => work.return(undefined));
    }
  }
}

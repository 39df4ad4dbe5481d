import type { Blueprint } from "../builder/blueprint.ts";
import type { Draw } from "../builder/move.ts";
import type { StopConfig } from "../config/schema.ts";
import { ModelError } from "../model/errors.ts";
import type { Snapshot } from "../model/scored.ts";
import { type Director, NOT_DOABLE, type Outcome } from "../moves/director.ts";
import { KeptPlan } from "../moves/kept-plan.ts";
import { changeTo } from "../moves/snapshots.ts";
import type { Scoring } from "../scoring/scoring.ts";
import type { Migration } from "./migration.ts";
import type { ParetoFront } from "./pareto-front.ts";
import type { EndReason, Progress, Tried } from "./progress.ts";
import { type Counter, type Standing, StopRule } from "./stop-rule.ts";
import type { Tracer } from "./tracer.ts";

/**
 * The work of a phase, as a generator. It yields between moves whenever `Run.open` is false, so that the solver can
 * read the clock. Once the run is over it is never resumed.
 */
export type Work<Result = void> = Generator<void, Result, void>;

/** A plan from another island, with its levels in whole units. */
export interface Offer {
  readonly snapshot: Snapshot;
  readonly levels: ArrayLike<number>;
}

// The clock is read about this often, in seconds.
const CLOCK_INTERVAL = 0.001;
const MOST_WORK = 50_000;
const MOST_ACTIVITY = 5;
/** What a new best plan adds to the activity. */
const BEST_ACTIVITY = 20;
const IDLE_DRAWS = 100_000;

/** The state of one run that all its phases share: the counters, the best plan, and when to stop. */
export class Run implements Standing {
  /** The elapsed time when the clock was last read. */
  seconds = 0;
  moves = 0;
  steps = 0;
  improvedAtSeconds = 0;
  improvedAtSteps = 0;
  /** How often the best plan has been beaten. */
  improvements = 0;
  /** The sum of the losses of all uphill steps. */
  uphill = 0.5;
  /**
   * The reward by which kinds of move are compared: the sum over all steps of the change in loss, divided by the
   * temperature. One step adds at most `MOST_ACTIVITY`.
   */
  activity = 0.5;
  /** The inverse temperature. Outside annealing it is huge, so any change adds the most activity. */
  coldness = Number.MAX_VALUE;
  tracer: Tracer | undefined = undefined;
  /** The plans that the latest Pareto phase found. */
  front: ParetoFront | undefined = undefined;
  offered: Offer | undefined = undefined;
  /** Set when the run is one of several islands. */
  migration: Migration | undefined = undefined;
  readonly best: KeptPlan;
  readonly scoring: Scoring;
  /** How many things there are to place. */
  readonly size: number;
  private stop: StopRule;
  private readonly perfectible: boolean;
  /** The score's upper bound. It is computed when a search begins, so that the first plan does not wait for it. */
  private bestPossible: Float64Array | undefined = undefined;
  private phaseStop: StopRule;
  /** When the current phase first started, if a change of the problem interrupted it. */
  private phaseOrigin: Progress | undefined = undefined;
  private searching = false;
  private watchesScore = false;
  private allowance = 4;
  private workUntil = 0;
  private movesLeft = 0;
  private stepsLeft = 0;
  private idleLeft = 0;
  private movesAtIdle = 0;
  private earlierWork = 0;
  /** The outcome of the current move, for the trace. */
  private outcome: Outcome = NOT_DOABLE;
  private readonly caches = new Map<string, unknown>();

  constructor(
    readonly blueprint: Blueprint,
    readonly director: Director,
    private readonly stopConfig: StopConfig,
    readonly clock: () => number,
  ) {
    const { basics, lists } = blueprint.plan;
    this.best = new KeptPlan(director);
    this.scoring = director.ledger.scoring;
    const placed = new Set([...basics.map(({ entities }) => entities), ...lists.map(({ elements }) => elements)]);
    this.size = [...placed].reduce((sum, { size }) => sum + size, 0);
    this.stop = new StopRule(stopConfig, this);
    this.phaseStop = this.stop;
    this.perfectible = this.scoring.ordered && this.scoring.onlyPenalties;
  }

  get progress(): Progress {
    return { seconds: this.seconds, moves: this.moves, steps: this.steps };
  }

  /** All the effort so far. One unit is about one cheap move. Unlike time, it is the same in every repeat of a run. */
  get work(): number {
    return this.earlierWork + this.director.work;
  }

  /** Calls `make` once for each key in a run. Without a key, nothing is cached. */
  cached<Made>(key: string | undefined, make: () => Made): Made {
    if (key === undefined) return make();
    if (!this.caches.has(key)) this.caches.set(key, make());
    return this.caches.get(key) as Made;
  }

  /** Continues from the counters of the run that a change of the problem ended. Stop rules count from `origin`. */
  carryOn({ moves, steps }: Progress, origin: Progress): void {
    this.moves = moves;
    this.steps = this.improvedAtSteps = steps;
    this.seconds = this.improvedAtSeconds = this.clock();
    this.stop = new StopRule(this.stopConfig, this, origin);
  }

  /** Switches to the plan that another island offered, if it beats the best one. Call it between steps. */
  adopt(): boolean {
    const { offered, best } = this;
    this.offered = undefined;
    if (this.migration?.active) return false;
    if (!offered || best.unassigned > 0 || this.scoring.compare(offered.levels, best.levels) <= 0) return false;
    changeTo(this.director, offered.snapshot);
    return this.keep();
  }

  /** Goes back to the best plan, for a phase to start from. `origin` is when an interrupted phase first started. */
  startPhase(stop: StopConfig, searching: boolean, origin?: Progress): void {
    const { director } = this;
    director.ledger.priceStrictly();
    director.progress = 0;
    this.coldness = Number.MAX_VALUE;
    this.uphill = 0.5;
    director.tally?.startPhase();
    if (this.best.lead() < 0) this.best.restore();
    this.seconds = this.clock();
    if (this.migration) this.migration.active = false;
    this.adopt();
    this.phaseOrigin = origin;
    this.phaseStop = new StopRule(stop, this, origin);
    this.searching = searching;
    // If everything is pinned there is only one plan, so no bound is needed.
    if (searching && !director.plan.frozen) this.bestPossible ??= this.scoring.bestPossible();
    this.watchesScore = this.stop.watchesScore || this.phaseStop.watchesScore;
    this.allowance = 4;
    this.movesAtIdle = -1;
  }

  /** Whether a search may draw another move without yielding. */
  open(): boolean {
    return this.director.work < this.workUntil && this.movesLeft > 0 && this.stepsLeft > 0;
  }

  /** Like `open`, for work that counts neither moves nor steps. */
  clockAllows(): boolean {
    return this.director.work < this.workUntil;
  }

  /** Draws a move, scores it and counts it. `step` or `reject` must follow. */
  attempt(draw: Draw): Outcome {
    const outcome = this.director.attempt(draw);
    this.outcome = outcome;
    if (outcome === NOT_DOABLE) {
      if (--this.idleLeft === 0) this.workUntil = 0;
    } else {
      const tried = Math.min(this.director.tried, this.movesLeft);
      this.moves += tried;
      this.movesLeft -= tried;
    }
    return outcome;
  }

  /** A phase ends after many draws in a row that give no doable move. This leaves the next draw out of that count. */
  discountNextDraw(): void {
    if (this.idleLeft < 2 ** 29) this.idleLeft++;
  }

  /** Ends the phase, since nothing can move. */
  giveUp(): void {
    this.idleLeft = -(2 ** 29);
    this.movesAtIdle = this.moves;
    this.workUntil = 0;
  }

  /** Counts a move, and a step if it was taken. It is for searches that make their moves without the director. */
  count(taken = true): void {
    this.moves++;
    this.movesLeft--;
    if (!taken) return;
    this.steps++;
    this.stepsLeft--;
  }

  /** Like `count`, for a step that tried several moves. It never counts past a limit, and is false at the limit. */
  countSeveral(moves: number, taken: boolean): boolean {
    const further = Math.min(moves, this.movesLeft) - 1;
    this.moves += further;
    this.movesLeft -= further;
    this.count(taken);
    return this.movesLeft > 0 && this.stepsLeft > 0;
  }

  /** Undoes the current move. */
  reject(verdict: Tried["verdict"] = "refused"): void {
    if (this.tracer !== undefined) this.trace(this.tracer, verdict);
    this.director.undo();
  }

  /** Accepts the scored move as a step of the search. */
  step(): void {
    if (this.tracer !== undefined) this.trace(this.tracer, "accepted").step();
    const { loss } = this.director.ledger;
    if (loss > 0) this.uphill += loss;
    this.activity += Math.min(MOST_ACTIVITY, Math.abs(loss) * this.coldness);
    this.director.tally?.step();
    this.director.commit();
    this.steps++;
    this.stepsLeft--;
    if (this.best.lead() > 0) this.improve();
  }

  /** Keeps the current move without counting it. False if it is not doable. */
  keep(): boolean {
    if (this.tracer && this.director.apply() < Number.POSITIVE_INFINITY) this.tracer.step();
    const kept = this.director.keep();
    const lead = this.best.lead();
    if (lead > 0) this.improve();
    // A tie is saved too, because construction is meant to fill an optional variable where that costs nothing.
    else if (lead === 0) this.best.save();
    return kept;
  }

  /** Reads the clock, and sets how much work the phase may do before the next reading. */
  checkClock(): void {
    const { director } = this;
    const now = this.clock();
    const took = now - this.seconds;
    this.seconds = now;
    if (took > 2 * CLOCK_INTERVAL)
      this.allowance = Math.max(1, Math.floor((Math.min(director.work, this.allowance) * CLOCK_INTERVAL) / took));
    else if (took < CLOCK_INTERVAL / 2 && director.work >= this.allowance)
      this.allowance = Math.min(MOST_WORK, this.allowance * 2);
    this.earlierWork += director.work;
    director.work = 0;
    this.workUntil = this.allowance;
    this.movesLeft = this.distanceTo("moves");
    this.stepsLeft = this.distanceTo("steps");
    // Restart the countdown of idle draws if any move was doable since it began. If none was, nothing can move.
    if (this.movesAtIdle < 0 || (this.idleLeft <= 0 && this.moves > this.movesAtIdle)) {
      this.idleLeft = Math.min(2 ** 24, Math.min(IDLE_DRAWS, 500 * (this.size + 4)) + 20 * this.size);
      this.movesAtIdle = this.moves;
      // A move that abandons itself counts as doable, so with everything pinned the countdown would never end the
      // phase.
      if (this.director.plan.frozen) this.idleLeft = -(2 ** 29);
    }
  }

  /** Why the whole run is over, if it is. */
  reason(): EndReason | undefined {
    return this.perfect ? "perfect" : this.atBound() ? "optimal" : this.stop.reason(this.searching);
  }

  /** Why the phase is over, if it is. */
  phaseReason(): EndReason | undefined {
    return this.searching && this.idleLeft <= 0 ? "nothingToMove" : this.phaseStop.reason(this.searching);
  }

  /**
   * Returns a function that gives the share of the phase's remaining budget that is spent, or undefined without a
   * limit. Limits on moves and steps take precedence over time, so that runs are repeatable.
   */
  budget(): (() => number) | undefined {
    for (const counter of ["moves", "steps", "seconds"] satisfies Counter[]) {
      const start = (this.phaseOrigin ?? this)[counter];
      const length = Math.min(this.stop.horizon(counter), this.phaseStop.horizon(counter)) - start;
      if (length === Number.POSITIVE_INFINITY) continue;
      if (length <= 0) return () => 1;
      if (counter === "seconds") return () => (this.seconds - start) / length;
      return counter === "moves" ? () => (this.moves - start) / length : () => (this.steps - start) / length;
    }
    return undefined;
  }

  /** The phase has only a time limit. It is not repeatable anyway, so its decisions may depend on the clock. */
  get timed(): boolean {
    const limited = (counter: Counter): boolean =>
      Math.min(this.stop.horizon(counter), this.phaseStop.horizon(counter)) < Number.POSITIVE_INFINITY;
    return limited("seconds") && !limited("moves") && !limited("steps");
  }

  get secondsLeft(): number {
    return Math.min(this.stop.horizon("seconds"), this.phaseStop.horizon("seconds")) - this.seconds;
  }

  // Only a search ends at a perfect score. Construction goes on, since it may still fill optional variables for free.
  private get perfect(): boolean {
    const { best } = this;
    return this.perfectible && this.searching && best.unassigned === 0 && best.levels.every((level) => level === 0);
  }

  private atBound(): boolean {
    const { best, bestPossible, scoring } = this;
    if (!bestPossible || !this.searching || best.unassigned > 0) return false;
    const lead = scoring.compare(best.levels, bestPossible);
    if (lead <= 0) return lead === 0;
    throw new ModelError(
      `A plan scores ${scoring.scoreOf(best.levels, 0)}, though the model's lower bounds allow no better than ` +
        `${scoring.scoreOf(bestPossible, 0)}. One of them is too high.`,
    );
  }

  // The outcome is reset so that a move which the forager replays as its step is not reported twice.
  private trace(tracer: Tracer, verdict: Tried["verdict"]): Tracer {
    tracer.tried(this.outcome, verdict);
    this.outcome = NOT_DOABLE;
    return tracer;
  }

  private improve(): void {
    const { best } = this;
    best.save();
    this.improvements++;
    this.activity += BEST_ACTIVITY;
    this.improvedAtSeconds = this.seconds;
    this.improvedAtSteps = this.steps;
    if (best.unassigned > 0) return;
    const met = this.watchesScore && (this.stop.reason(this.searching) ?? this.phaseStop.reason(this.searching));
    const bounded = this.bestPossible !== undefined && this.scoring.compare(best.levels, this.bestPossible) >= 0;
    if (met || bounded || (best.levels[best.levels.length - 1] === 0 && this.perfect)) this.workUntil = 0;
  }

  private distanceTo(counter: "moves" | "steps"): number {
    return Math.min(
      2 ** 29,
      this.stop.checkpoint(counter) - this[counter],
      this.phaseStop.checkpoint(counter) - this[counter],
    );
  }
}

import type { Draw } from "../builder/move.ts";
import { ConfigError } from "../config/error.ts";
import type { Filled, PhaseOf } from "../config/schema.ts";
import { NOT_DOABLE, PRICED } from "../moves/director.ts";
import { Recording } from "../moves/recording.ts";
import type { Acceptor } from "./acceptor.ts";
import { createAcceptor } from "./acceptors.ts";
import { type Annealing, createAnnealing } from "./annealing.ts";
import { Neighbourhood } from "./neighbourhood.ts";
import { type Prices, shiftingPrices } from "./prices.ts";
import type { Tried } from "./progress.ts";
import type { Run, Work } from "./run.ts";
import { kindsOf, selectorFor } from "./selectors/tree.ts";

type Config = Filled<PhaseOf<"localSearch" | "hyperHeuristic">>;
type PickEarly = NonNullable<NonNullable<Config["forager"]>["pickEarly"]> | "firstNotWorse";

/** The local search phase. A selector draws moves, the acceptors filter them, and the forager picks one as the step. */
export function* localSearch(run: Run, { type, moves, acceptors: configs = [], forager = {} }: Config): Work {
  const selector = selectorFor(
    type === "hyperHeuristic"
      ? { type: "union", weighting: "adaptive", moves: kindsOf(moves).map((kind) => ({ ...kind, weight: undefined })) }
      : moves,
    run,
  );
  const neighbourhood = new Neighbourhood(run, selector);
  const acceptors = configs.flatMap((config) => (config.type === "annealing" ? [] : createAcceptor(config, run)));
  const [cooled, twice] = configs.filter((config) => config.type === "annealing");
  if (twice) throw new ConfigError("A search can have only one annealing acceptor. Remove the other.");
  if (cooled && forager.hardPrice) {
    throw new ConfigError("Annealing prices the hard rules itself. Set its hardPrice instead of the forager's.");
  }
  if ((cooled?.population ?? 1) > 1 && configs.length > 1) {
    throw new ConfigError(
      "Annealing with a population must be the only acceptor. Remove the others, or the population.",
    );
  }
  const annealing = cooled && (yield* createAnnealing(run, cooled, neighbourhood.drawAny));
  const prices = forager.hardPrice ? shiftingPrices(run.director.ledger, forager.hardPrice) : undefined;
  // Tabu search and hill climbing rely on the forager to pick the best of many moves. The other acceptors let few moves
  // through, so the first one is taken.
  const choosy = configs.every((config) => config.type.endsWith("Tabu") || config.type === "hillClimbing");
  const tabu = acceptors.some((acceptor) => acceptor.tabu);
  const usual = !choosy ? 1 : neighbourhood.finite ? Number.POSITIVE_INFINITY : tabu ? 1000 : 1;
  // Comparing a thousand moves pays only at a local optimum. Until then tabu search takes any move that is not worse.
  const hasty = tabu && !neighbourhood.finite && forager.acceptedCount === undefined;
  const { acceptedCount = usual, pickEarly = hasty ? "firstNotWorse" : "never" } = forager;
  const search = new LocalSearch(run, neighbourhood, annealing, acceptors, prices);
  try {
    for (;;) {
      if (run.offered && run.adopt()) neighbourhood.restart();
      if (acceptedCount > 1 || tabu || prices || neighbourhood.finite) yield* search.forage(acceptedCount, pickEarly);
      else {
        search.takeAccepted();
        yield;
      }
    }
  } finally {
    if (selector.summary) run.tracer?.log(`The effort ended up as: ${selector.summary()}.`);
  }
}

class LocalSearch {
  private readonly levels: Float64Array;
  private readonly chosen: Recording;

  constructor(
    private readonly run: Run,
    private readonly neighbourhood: Neighbourhood,
    private readonly annealing: Annealing | undefined,
    private readonly acceptors: readonly Acceptor[],
    private readonly prices?: Prices,
  ) {
    this.levels = new Float64Array(run.director.ledger.levels.length);
    this.chosen = new Recording(run.director);
    neighbourhood.restart();
  }

  /** The hot loop: every accepted move is a step. It runs until the solver wants to look at the clock. */
  takeAccepted(): void {
    const { run, annealing } = this;
    const { draw } = this.neighbourhood;
    if (!annealing) this.bound();
    while (this.seek(draw)) {
      if (this.judge() === "accepted") {
        this.step();
        if (!annealing) this.bound();
      } else run.reject();
    }
  }

  /** Draws until a move is scored in full. Most are refused early, and this loop is kept small enough to inline. */
  private seek(draw: Draw): boolean {
    const { run, annealing } = this;
    while (run.open()) {
      annealing?.drawLimit();
      if (run.attempt(draw) === PRICED) return true;
      run.reject();
    }
    return false;
  }

  /** One step: the best of the first `wanted` accepted moves, ties at random, or else the best refused one. */
  *forage(wanted: number, pickEarly: PickEarly): Work {
    const { run, neighbourhood, annealing, levels, chosen } = this;
    const { director } = run;
    const { ledger, random } = director;
    const { compare } = ledger.scoring;
    const toBeat = {
      never: undefined,
      firstBestScoreImproving: run.best.levels,
      firstLastStepImproving: ledger.levels,
      firstNotWorse: ledger.levels,
    };
    const early = toBeat[pickEarly];
    const leading = levels.slice();
    let leadingLoss = 0;
    let accepted = 0;
    let ties = 0;
    // Random selection is endless, so a step that finds too few acceptable moves must be cut short.
    const most = neighbourhood.finite ? Number.POSITIVE_INFINITY : Math.max(100, 10 * wanted);
    if (!run.open()) yield;
    for (let priced = 0; accepted < wanted && priced < most && !neighbourhood.exhausted; ) {
      if (!run.open()) yield;
      if (annealing) annealing.drawLimit();
      else director.limit = Number.POSITIVE_INFINITY;
      const outcome = run.attempt(neighbourhood.draw);
      if (outcome !== NOT_DOABLE) priced++;
      const verdict = outcome === PRICED ? this.judge() : "refused";
      const passed = verdict === "accepted";
      if (passed && accepted++ === 0) ties = 0;
      // Annealing may have stopped scoring a refused move half-way, so such a move is never kept as a fallback.
      if (passed || (outcome === PRICED && accepted === 0 && !annealing)) {
        ledger.levelsAfter(levels);
        const taken =
          passed &&
          (wanted === 1 ||
            (early !== undefined && compare(levels, early) > (pickEarly === "firstNotWorse" ? -Number.MIN_VALUE : 0)));
        const lead = ties === 0 || taken ? 1 : ledger.strict ? compare(levels, leading) : leadingLoss - ledger.loss;
        if (lead >= 0) ties = lead > 0 ? 1 : ties + 1;
        if (lead > 0 || (lead === 0 && random.below(ties) === 0)) {
          if (taken) return this.step();
          leading.set(levels);
          leadingLoss = ledger.loss;
          chosen.record();
        }
      }
      run.reject(verdict);
    }
    director.limit = Number.POSITIVE_INFINITY;
    if (ties > 0 && director.attempt(chosen.replay) === PRICED) {
      ledger.levelsAfter(levels);
      this.step();
    } else {
      director.undo();
      neighbourhood.restart();
    }
  }

  private judge(): Tried["verdict"] {
    const { acceptors, levels } = this;
    const { ledger, limit } = this.run.director;
    if (!(ledger.loss <= limit)) return "refused";
    if (acceptors.length > 0) ledger.levelsAfter(levels);
    for (let at = 0; at < acceptors.length; at++) {
      if (!acceptors[at].accepts(levels)) return acceptors[at].tabu ? "tabu" : "refused";
    }
    return "accepted";
  }

  private step(): void {
    for (let at = 0; at < this.acceptors.length; at++) this.acceptors[at].step(this.levels);
    this.run.step();
    this.annealing?.stepped();
    this.prices?.revise(false);
    this.neighbourhood.restart();
  }

  /** Turns the acceptors' thresholds into a limit, so that a hopeless move can be given up early. */
  private bound(): void {
    const { director } = this.run;
    let limit = Number.POSITIVE_INFINITY;
    for (const { threshold } of this.acceptors) {
      if (threshold && director.ledger.scoring.ordered)
        limit = Math.min(limit, director.ledger.strictLossOf(threshold));
    }
    director.limit = limit;
  }
}

import type { AcceptorConfig, MoveConfig, PhaseOf } from "../config/schema.ts";
import { NOT_DOABLE, PRICED } from "../moves/director.ts";
import type { Draw } from "../moves/move.ts";
import { Recording } from "../moves/recording.ts";
import { selector } from "../moves/selectors.ts";
import type { Run, Work } from "../solver/run.ts";
import { type Acceptor, createAcceptor } from "./acceptors.ts";
import { type Annealing, createAnnealing } from "./annealing.ts";

export type LocalSearchPhase = PhaseOf<"localSearch"> & { moves: MoveConfig; acceptors: AcceptorConfig[] };

export function* localSearch(run: Run, { moves, acceptors: configs, forager = {} }: LocalSearchPhase): Work {
  const draw = selector(moves, run.blueprint, run.director);
  const cooled = configs.find((config) => config.type === "annealing");
  const annealing = cooled && (yield* createAnnealing(run, cooled, draw));
  const acceptors = configs.flatMap((config) => (config.type === "annealing" ? [] : createAcceptor(config, run)));
  const tabu = configs.some(({ type }) => type === "entityTabu");
  const { acceptedCount = tabu && !annealing ? 1000 : 1, pickEarly = "never" } = forager;
  const search = new LocalSearch(run, draw, annealing, acceptors);
  if (acceptedCount === 1 && !tabu) {
    for (;;) {
      search.takeAccepted();
      yield;
    }
  }
  for (;;) yield* search.forage(acceptedCount, pickEarly);
}

class LocalSearch {
  private readonly levels: Float64Array;
  private readonly chosen: Recording;

  constructor(
    private readonly run: Run,
    private readonly draw: Draw,
    private readonly annealing: Annealing | undefined,
    private readonly acceptors: readonly Acceptor[],
  ) {
    this.levels = new Float64Array(run.director.book.levels.length);
    this.chosen = new Recording(run.director);
  }

  /** The hot loop: every accepted move is a step. It runs until the solver wants to look at the clock. */
  takeAccepted(): void {
    const { run, draw, annealing } = this;
    const { director } = run;
    if (!annealing) this.bound();
    while (run.open()) {
      if (annealing) annealing.drawLimit();
      if (run.attempt(draw) === PRICED && this.accepted()) {
        this.step();
        if (!annealing) this.bound();
      } else director.undo();
    }
  }

  /** One step: the best of the first `wanted` accepted moves, ties at random, or else the best refused one. */
  *forage(wanted: number, pickEarly: NonNullable<NonNullable<LocalSearchPhase["forager"]>["pickEarly"]>): Work {
    const { run, draw, annealing, levels, chosen } = this;
    const { director } = run;
    const { book, random } = director;
    const { compare } = book.scoring;
    const toBeat = { never: undefined, firstBestScoreImproving: run.best.levels, firstLastStepImproving: book.levels }[
      pickEarly
    ];
    const leading = levels.slice();
    let leadingLoss = 0;
    let accepted = 0;
    let ties = 0;
    // Random selection is endless, so a step that finds too few acceptable moves must be cut short.
    for (let priced = 0; accepted < wanted && priced < Math.max(100, 10 * wanted); ) {
      if (!run.open()) yield;
      if (annealing) annealing.drawLimit();
      else director.limit = Number.POSITIVE_INFINITY;
      const outcome = run.attempt(draw);
      if (outcome !== NOT_DOABLE) priced++;
      if (outcome === PRICED) {
        book.levelsAfter(levels);
        const passed = this.accepted();
        if (passed && toBeat && compare(levels, toBeat) > 0) return this.step();
        if (passed && accepted++ === 0) ties = 0;
        if (passed || (accepted === 0 && !annealing)) {
          const lead = ties === 0 ? 1 : annealing ? leadingLoss - book.loss : compare(levels, leading);
          if (lead >= 0) ties = lead > 0 ? 1 : ties + 1;
          if (lead > 0 || (lead === 0 && random.below(ties) === 0)) {
            leading.set(levels);
            leadingLoss = book.loss;
            chosen.record();
          }
        }
      }
      director.undo();
    }
    director.limit = Number.POSITIVE_INFINITY;
    if (ties > 0 && director.attempt(chosen.replay) === PRICED) {
      book.levelsAfter(levels);
      this.step();
    } else director.undo();
  }

  private accepted(): boolean {
    const { acceptors, levels } = this;
    const { book, limit } = this.run.director;
    if (!(book.loss <= limit)) return false;
    if (acceptors.length > 0) book.levelsAfter(levels);
    for (let at = 0; at < acceptors.length; at++) if (!acceptors[at].accepts(levels)) return false;
    return true;
  }

  private step(): void {
    for (let at = 0; at < this.acceptors.length; at++) this.acceptors[at].step(this.levels);
    this.run.step();
    this.annealing?.stepped();
  }

  /** Turns the acceptors' thresholds into a limit, so that a hopeless move can be given up early. */
  private bound(): void {
    const { director } = this.run;
    let limit = Number.POSITIVE_INFINITY;
    for (const { threshold } of this.acceptors) {
      if (threshold && director.book.scoring.ordered) limit = Math.min(limit, director.book.strictLossOf(threshold));
    }
    director.limit = limit;
  }
}

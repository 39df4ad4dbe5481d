import { ConfigError } from "../config/error.ts";
import type { MoveConfig } from "../config/schema.ts";
import type { Acceptor } from "./acceptor.ts";
import type { Run } from "./run.ts";
import { drawByTotals } from "./selectors/selection.ts";
import { type Selector, tending } from "./selectors/selector.ts";
import { kindsOf, selectorFor } from "./selectors/tree.ts";

const WORK_PER_LESSON = 5000;
const MEMORY = 0.9;
// Every kind keeps some of the effort, since what pays changes as the search cools.
const SPREAD_EVENLY = 0.15;
const NEW_BEST_BONUS = 5;

/** Chooses among kinds of move, and shifts the effort to those whose steps improve the plan most often for their work. */
export class MoveLearner {
  readonly selector: Selector;
  /** Refuses nothing. It is how the learner hears of steps. */
  readonly listener: Acceptor;
  private readonly kinds: MoveConfig[];
  private readonly gains: Float64Array;
  private readonly works: Float64Array;
  private readonly draws: Float64Array;
  private readonly efforts: Float64Array;
  private readonly totals: Float64Array;
  private kind = 0;
  private workAtDraw: number;
  private workAtLesson: number;

  constructor(
    private readonly run: Run,
    moves: MoveConfig,
  ) {
    this.kinds = kindsOf(moves);
    const children = this.kinds.map((kind) => selectorFor(kind, run));
    if (children.length === 0 || children.some(({ exhausted }) => exhausted)) {
      throw new ConfigError(
        'A hyperHeuristic draws its moves without end, so it needs some, all in the order "random" or "probabilistic".',
      );
    }
    [this.gains, this.works, this.draws, this.efforts, this.totals] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(children.length),
    );
    this.efforts.fill(1 / children.length);
    let total = 0;
    for (const [kind, { weight = 1 }] of this.kinds.entries()) {
      total += weight;
      this.totals[kind] = total;
    }
    this.workAtDraw = this.workAtLesson = run.work;
    this.selector = { ...tending(children), draw: () => children[this.choose()].draw() };
    const { book } = run.director;
    let leader = 0;
    this.listener = {
      accepts: () => true,
      leads: () => {
        leader = this.kind;
      },
      step: (levels) => {
        if (book.loss < 0) this.gains[leader] += book.scoring.compare(levels, run.best.levels) > 0 ? NEW_BEST_BONUS : 1;
      },
    };
  }

  /** Where the effort goes now. */
  summary(): string {
    const name = (kind: MoveConfig): string => (kind.type === "custom" ? kind.name : kind.type);
    return this.kinds.map((kind, at) => `${name(kind)} ${Math.round(100 * this.efforts[at])}%`).join(", ");
  }

  private choose(): number {
    const { work, director } = this.run;
    this.works[this.kind] += work - this.workAtDraw;
    this.workAtDraw = work;
    if (work - this.workAtLesson >= WORK_PER_LESSON) this.learn();
    this.kind = drawByTotals(this.totals, this.totals.length, director.random);
    this.draws[this.kind]++;
    return this.kind;
  }

  private learn(): void {
    const { gains, works, draws, efforts, totals } = this;
    this.workAtLesson = this.workAtDraw;
    const rates = gains.map((gain, kind) => gain / (works[kind] + 1));
    const sum = rates.reduce((all, rate) => all + rate, 0);
    for (let kind = 0; kind < rates.length; kind++) {
      if (sum > 0) efforts[kind] = SPREAD_EVENLY / rates.length + ((1 - SPREAD_EVENLY) * rates[kind]) / sum;
      // A costly kind is drawn less often for the same effort.
      totals[kind] = (kind === 0 ? 0 : totals[kind - 1]) + (efforts[kind] * (draws[kind] + 1)) / (works[kind] + 1);
      gains[kind] *= MEMORY;
      works[kind] *= MEMORY;
      draws[kind] *= MEMORY;
    }
  }
}

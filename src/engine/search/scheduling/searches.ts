import type { Run, Work } from "../run.ts";
import { Budgets } from "./budgets.ts";
import { totalOf } from "./costs.ts";
import { Decoder } from "./decoder.ts";
import { close } from "./detection/curve.ts";
import type { Structure, Terms } from "./detection/structure.ts";
import { type ScheduleSearch, Verdict } from "./search.ts";

/** Between two writes to the working plan, a search does this many times the work of one write. */
const PATIENCE = 40;
/** Without a budget, the first round has so many moves for each task, and each further one twice as many. */
const FIRST_ROUND = 500;
const MOST_IDLE = 2000;
const UNTIL_FEASIBLE = 0.7;

/** Runs searches in turn, and writes their best schedules to the working plan, where the rules score them. */
export class Searches {
  /** The rules have agreed with the terms on every schedule, and found none broken that it should have met. */
  trusted = true;
  private idle = false;
  private readonly budget: (() => number) | undefined;
  private readonly decoder: Decoder;
  private roundStart: number;
  private roundLength: number;

  constructor(
    private readonly run: Run,
    private readonly structure: Structure,
    private readonly terms: readonly Terms[],
  ) {
    this.budget = run.budget();
    this.decoder = new Decoder(structure.shop);
    this.roundStart = run.moves;
    this.roundLength = FIRST_ROUND * structure.shop.size;
  }

  progress(): number {
    return this.budget?.() ?? (this.run.moves - this.roundStart) / this.roundLength;
  }

  nextRound(): boolean {
    if (this.hopeless()) return false;
    this.roundStart = this.run.moves;
    this.roundLength *= 2;
    return this.trusted && !this.idle && this.progress() < 1;
  }

  /** With `cooled`, the search starts so far into its own course. */
  *follow(search: ScheduleSearch, until: number, cooled = 0): Work {
    const { run } = this;
    let credit = 0;
    // Decoding alone may have improved the plan that the search starts from.
    let waiting = true;
    const handOver = (): void => {
      const { work } = run;
      waiting = false;
      this.handOver(search);
      credit = -PATIENCE * (run.work - work);
    };
    if (!this.trusted || this.hopeless() || this.progress() >= until) return;
    try {
      yield* this.steps(search, until, cooled, (work) => {
        credit += work;
        waiting ||= search.verdict === Verdict.best;
        if (waiting && credit >= 0) handOver();
        return this.trusted;
      });
    } finally {
      if (waiting) handOver();
    }
  }

  /** For a search that makes every step in the working plan. */
  *followRules(search: ScheduleSearch, until: number): Work {
    yield* this.steps(search, until, 0, () => true);
  }

  /** Where no decoded schedule is feasible, the least breach of the rules may be one that decoding never makes. */
  private hopeless(): boolean {
    const { best, scoring } = this.run;
    if (!this.structure.freeStarts || this.progress() < UNTIL_FEASIBLE) return false;
    return best.levels.some((level, at) => at < scoring.hardLevels && level < 0);
  }

  private *steps(search: ScheduleSearch, until: number, cooled: number, stepped: (work: number) => boolean): Work {
    const { run, structure } = this;
    const from = this.progress();
    if (run.best.lead() < 0) run.best.restore();
    search.load(structure.read());
    this.idle = false;
    const { tally } = run.director;
    tally?.label<void>(search.name, () => true)();
    for (let count = 0, idle = 0, share = 0; ; count++) {
      if (!run.open()) {
        yield;
        if (run.offered && run.adopt()) search.load(structure.read());
      }
      if ((count & 15) === 0) share = this.hopeless() ? 1 : (this.progress() - from) / (until - from);
      if (!(share < 1)) return;
      const work = search.step(Math.max(cooled, share));
      run.director.spend(Math.max(1, work));
      idle = work === 0 ? idle + 1 : 0;
      if (work > 0) run.count();
      const { verdict } = search;
      if (work > 0 && verdict >= Verdict.taken) tally?.stepApart(verdict >= Verdict.better, verdict === Verdict.best);
      this.idle = idle > MOST_IDLE;
      if (!stepped(work) || this.idle) return;
    }
  }

  private handOver(search: ScheduleSearch): void {
    const { run, structure, decoder } = this;
    const { director, scoring } = run;
    const schedule = search.best();
    decoder.decode(schedule);
    structure.write(director, schedule, decoder.start);
    director.spend(structure.shop.size);
    const doable = run.keep();
    // How a schedule that misses a deadline or a budget ranks is for the rules alone to say.
    const budgets = new Budgets(structure.shop);
    budgets.load(schedule.mode);
    if (budgets.over > 0 || decoder.breach.some((breach) => breach > 0)) return;
    const { totals, rules } = director.ledger;
    // Pinned tasks may break a rule among themselves.
    const pinned = structure.shop.fixed.some((start) => !Number.isNaN(start));
    const broken = !pinned && rules.some((rule, at) => structure.met.has(rule) && totals[at] > 0);
    const agrees = (terms: Terms): boolean =>
      close(totals[rules.indexOf(terms.rule)] / scoring.scale, totalOf(terms, decoder));
    this.trusted &&= doable && !broken && this.terms.every(agrees);
  }
}

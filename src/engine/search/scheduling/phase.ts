import { ConfigError } from "../../config/error.ts";
import type { Run, Work } from "../run.ts";
import { Budgets } from "./budgets.ts";
import { checked } from "./check.ts";
import { Costs, type Terms } from "./costs.ts";
import { Decoder } from "./decoder.ts";
import { dispatch } from "./dispatch.ts";
import { FlowLine, flowLineOf } from "./flow-line.ts";
import { ForwardBackward } from "./forward-backward.ts";
import { makespanIn, matter, methodFor, regular } from "./objective.ts";
import { OrderAnnealing } from "./order-annealing.ts";
import { RuleJudge } from "./rule-judge.ts";
import type { ScheduleSearch } from "./search.ts";
import { findSchedule } from "./structure/find.ts";
import type { Structure } from "./structure/structure.ts";
import { CriticalPathTabu } from "./tabu.ts";

/** Up to which share of the budget each search runs, where the terms are not all that counts. */
const UNTIL_TIES = 0.95;
const UNTIL_RULES = 0.15;
const UNTIL_GAPS = 0.6;
/** A search does so many times the work of handing a schedule over, before it hands over another. */
const PATIENCE = 40;
/** Without a budget, the first round has so many moves for each task, and each further one twice as many. */
const FIRST_ROUND = 500;
const MOST_IDLE = 2000;

/** Fills a schedule's empty variables by dispatching. It leaves any other model, and lists that are partly filled. */
export function* dispatching(run: Run): Work {
  const found = findSchedule(run.blueprint, run.scoring);
  const placed = found?.structure.placed();
  if (!found || !placed?.starts.some(Number.isNaN)) return;
  if (!run.clockAllows()) yield;
  const schedule = yield* dispatch(run, found.structure.shop, found.terms, placed.starts, placed.modes);
  found.structure.write(run.director, schedule, schedule.start);
  run.keep();
}

/** Searches over the order and the modes of a schedule's tasks. It ends early where other moves have more to offer. */
export function* scheduling(run: Run): Work {
  const found = findSchedule(run.blueprint, run.scoring);
  if (!found) {
    throw new ConfigError("The phase scheduling needs a schedule, and the model shows none. Use localSearch.");
  }
  if (!run.clockAllows()) yield;
  if (run.director.unassigned > 0) return;
  const { structure, terms: all, others } = yield* checked(run, found);
  const { shop, freeStarts, whole } = structure;
  const { random } = run.director;
  const { levels, hardLevels } = run.scoring;
  const terms = all.filter((each) => matter(shop, each));
  const searches = new Searches(run, structure);
  const annealing = new OrderAnnealing(shop, terms, new Costs(shop, terms, levels), hardLevels, random);
  const first = makespanSearch(run, structure, terms) ?? annealing;
  if (others.length === 0) {
    const final = whole && (!freeStarts || terms.every(regular));
    const ties = first !== annealing && new Set(terms.map(({ rule }) => rule.level)).size > 1;
    const end = final ? 1 : UNTIL_GAPS;
    do {
      yield* searches.follow(first, ties ? UNTIL_TIES * end : end);
      if (first !== annealing) yield* searches.follow(annealing, end, ties ? 1 : 0);
    } while (final && searches.nextRound());
    if (searches.trusted) return;
  } else if (terms.length > 0 && !run.blueprint.disruption) yield* searches.follow(first, UNTIL_RULES);
  if (!freeStarts) return;
  const byRules = new OrderAnnealing(shop, terms, new RuleJudge(run, structure), hardLevels, random);
  yield* searches.followRules(byRules, Math.max(UNTIL_GAPS, (1 + searches.progress()) / 2));
}

function makespanSearch(
  { director: { random } }: Run,
  { shop }: Structure,
  terms: readonly Terms[],
): ScheduleSearch | undefined {
  const tails = makespanIn(shop, terms);
  const method = tails && methodFor(shop, tails);
  if (!tails || !method) return undefined;
  if (method === "tabu") return new CriticalPathTabu(shop, tails, random);
  if (method === "forwardBackward") return new ForwardBackward(shop, tails, random);
  const jobs = flowLineOf(shop, tails);
  return jobs && new FlowLine(shop, jobs, random);
}

/** Runs searches one after another, and hands their best schedules to the rules, which have the last word. */
class Searches {
  /** No schedule that a search took to be better has turned out worse, or broken a rule that it should have met. */
  trusted = true;
  private idle = false;
  private readonly budget: (() => number) | undefined;
  private readonly decoder: Decoder;
  private roundStart: number;
  private roundLength: number;

  constructor(
    private readonly run: Run,
    private readonly structure: Structure,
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
    this.roundStart = this.run.moves;
    this.roundLength *= 2;
    return this.trusted && !this.idle && this.progress() < 1;
  }

  /** With `cooled`, the search starts so far into its own course. */
  *follow(search: ScheduleSearch, until: number, cooled = 0): Work {
    const { run } = this;
    const handed = run.best.levels.map(() => Number.NEGATIVE_INFINITY);
    let credit = 0;
    const handOver = (): void => {
      const { work } = run;
      search.improved = false;
      this.handOver(search, handed);
      credit = -PATIENCE * (run.work - work);
    };
    if (!this.trusted || this.progress() >= until) return;
    try {
      yield* this.steps(search, until, cooled, (work) => {
        credit += work;
        if (search.improved && credit >= 0) handOver();
        return this.trusted;
      });
    } finally {
      if (search.improved) handOver();
    }
  }

  /** For a search that makes every step in the working plan. */
  *followRules(search: ScheduleSearch, until: number): Work {
    yield* this.steps(search, until, 0, () => true);
  }

  private *steps(search: ScheduleSearch, until: number, cooled: number, stepped: (work: number) => boolean): Work {
    const { run, structure } = this;
    const from = this.progress();
    if (run.best.lead() < 0) run.best.restore();
    search.load(structure.read());
    this.idle = false;
    for (let count = 0, idle = 0, share = 0; ; count++) {
      if (!run.open()) {
        yield;
        if (run.offered && run.adopt()) search.load(structure.read());
      }
      if ((count & 15) === 0) share = (this.progress() - from) / (until - from);
      if (!(share < 1)) return;
      const work = search.step(Math.max(cooled, share));
      run.director.spend(Math.max(1, work));
      idle = work === 0 ? idle + 1 : 0;
      if (work > 0) run.count();
      this.idle = idle > MOST_IDLE;
      if (!stepped(work) || this.idle) return;
    }
  }

  private handOver(search: ScheduleSearch, handed: Float64Array): void {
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
    const { levels, totals, rules } = director.book;
    const broken = rules.some((rule, at) => structure.met.has(rule) && totals[at] > 0);
    const pinned = structure.shop.fixed.some((start) => !Number.isNaN(start));
    if (!doable || (broken && !pinned) || scoring.compare(levels, handed) < 0) this.trusted = false;
    handed.set(levels);
  }
}

import { ConfigError } from "../../config/error.ts";
import type { Arrangement } from "../../model/schedule/arrangement.ts";
import type { Random } from "../../random.ts";
import type { Run, Work } from "../run.ts";
import { checked } from "./check.ts";
import { Costs, compareCosts } from "./costs.ts";
import type { Times } from "./decoder.ts";
import { findSchedule } from "./detection/find.ts";
import type { Structure, Terms } from "./detection/structure.ts";
import { dispatch } from "./dispatch.ts";
import { FlowAnnealing } from "./flow-annealing.ts";
import { FlowBeam } from "./flow-beam.ts";
import { type FlowShop, flowShopOf } from "./flow-shop.ts";
import { ForwardBackward } from "./forward-backward.ts";
import { makespanIn, matter, methodFor, regular } from "./objective.ts";
import { OrderAnnealing } from "./order-annealing.ts";
import { prioritiesFor } from "./priorities.ts";
import { RuleJudge } from "./rule-judge.ts";
import type { ScheduleSearch } from "./search.ts";
import { Searches } from "./searches.ts";
import { CriticalPathTabu } from "./tabu.ts";

/** The shares of the budget at which a flow shop turns to annealing, and the makespan to the levels that break its ties. */
const UNTIL_ANNEALING = 0.6;
const UNTIL_TIES = 0.95;
/** The shares at which the search on cost terms gives way: to rules that they miss, and to moves that leave gaps. */
const UNTIL_RULES = 0.15;
const UNTIL_GAPS = 0.6;

/** Fills a schedule's empty variables by dispatching. It leaves any other model, and lists that are partly filled. */
export function* dispatching(run: Run): Work {
  const found = findSchedule(run.blueprint, run.scoring);
  const placed = found?.structure.placed();
  if (!found || !placed?.starts.some(Number.isNaN)) return;
  if (!run.clockAllows()) yield;
  const { structure, terms } = found;
  const { shop } = structure;
  const judge = new Costs(shop, terms, run.scoring.levels);
  let best: (Arrangement & { times: Times; costs: Float64Array }) | undefined;
  for (const keys of prioritiesFor(shop, terms, placed.starts)) {
    const schedule = yield* dispatch(run, shop, keys, placed.starts, placed.modes.slice());
    judge.load(schedule.times);
    if (!best || compareCosts(judge.costs, best.costs) < 0) best = { ...schedule, costs: judge.costs.slice() };
  }
  if (best) structure.write(run.director, best, best.times.start);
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
  const searches = new Searches(run, structure, all);
  const annealing = new OrderAnnealing(shop, terms, new Costs(shop, terms, levels), hardLevels, random);
  const special = makespanSearches(structure, terms, random);
  const ties = special.length > 0 && new Set(terms.map(({ rule }) => rule.level)).size > 1;
  function* byTerms(until: number): Work {
    for (const [search, share] of special) yield* searches.follow(search, share * until * (ties ? UNTIL_TIES : 1));
    yield* searches.follow(annealing, until, ties ? 1 : 0);
  }
  if (others.length === 0) {
    const final = whole && (!freeStarts || terms.every(regular));
    do yield* byTerms(final ? 1 : UNTIL_GAPS);
    while (final && searches.nextRound());
    if (searches.trusted) return;
  } else if (terms.length > 0 && !run.blueprint.disruption) yield* byTerms(UNTIL_RULES);
  if (!freeStarts) return;
  const byRules = new OrderAnnealing(shop, terms, new RuleJudge(run, structure), hardLevels, random);
  yield* searches.followRules(byRules, Math.max(UNTIL_GAPS, (1 + searches.progress()) / 2));
}

/** The searches that are made for the makespan, in turn, each with the share of their time at which it ends. */
function makespanSearches({ shop }: Structure, terms: readonly Terms[], random: Random): [ScheduleSearch, number][] {
  const tails = makespanIn(shop, terms);
  const method = tails && methodFor(shop, tails);
  if (!tails || !method) return [];
  if (method === "tabu") return [[new CriticalPathTabu(shop, tails, random), 1]];
  if (method === "forwardBackward") return [[new ForwardBackward(shop, tails, random), 1]];
  const flow = flowShopOf(shop, tails) as FlowShop;
  return [
    [new FlowBeam(flow), UNTIL_ANNEALING],
    [new FlowAnnealing(flow, random), 1],
  ];
}

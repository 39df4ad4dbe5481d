import { ConfigError } from "../config/error.ts";
import type { Filled, PhaseOf } from "../config/schema.ts";
import { listed } from "../model/describe-value.ts";
import { PRICED } from "../moves/director.ts";
import { changeTo } from "../moves/snapshots.ts";
import type { ScoreLedger } from "../scoring/ledger.ts";
import { createAnnealing } from "./annealing.ts";
import { Neighbourhood } from "./neighbourhood.ts";
import { ParetoFront } from "./pareto-front.ts";
import type { Run, Work } from "./run.ts";
import { selectorFor } from "./selectors/tree.ts";

// No objective is ever free, or the search would wander far from the front.
const LEAST_SHARE = 0.01;

/**
 * Looks for the feasible plans that no other beats on every objective. It anneals one plan, and every so often
 * draws new prices for the objectives and goes on from the plan of the front that suits them best.
 */
export function* paretoSearch(run: Run, config: Filled<PhaseOf<"pareto">>): Work {
  const { director } = run;
  const { ledger, random } = director;
  const objectives = objectivesOf(ledger, config.objectives);
  const moves = new Neighbourhood(run, selectorFor(config.moves, run));
  const annealing = yield* createAnnealing(
    run,
    { ...run.blueprint.preferred.annealing, type: "annealing", population: 1 },
    moves.drawAny,
  );
  const front = new ParetoFront(director, objectives, config.size ?? 40);
  run.front = front;
  ledger.reweighed = true;
  front.offer();
  const stint = Math.max(300, 30 * run.size);
  for (;;) {
    const spans = front.spans();
    const shares = spans.map(() => LEAST_SHARE + random.next() * random.next());
    const prices = shares.map((share, at) => share / spans[at]);
    // The dearest objective keeps its usual price, so that the temperature and the hard prices stay in scale.
    const dearest = Math.max(...prices);
    for (const account of ledger.accounts) {
      const objective = objectives.findIndex((rules) => rules.includes(account.rule));
      if (!ledger.rules[account.rule].hard) ledger.setPrice(account, objective < 0 ? 0 : prices[objective] / dearest);
    }
    const start = ledger.feasible ? front.cheapest(prices) : undefined;
    if (start) {
      changeTo(director, start);
      director.keep();
    }
    for (const end = run.moves + stint; run.moves < end; ) {
      if (!run.open()) yield;
      annealing.drawLimit();
      if (run.attempt(moves.drawAny) === PRICED && ledger.loss <= director.limit) {
        run.step();
        annealing.stepped();
        moves.restart();
        front.offer();
      } else run.reject();
    }
  }
}

/** Each objective's rules. Unless they are named: each soft level, or where there is only one, each soft rule. */
function objectivesOf({ rules }: ScoreLedger, named: readonly (readonly string[])[] | undefined): number[][] {
  const soft = [...rules.keys()].filter((rule) => !rules[rule].hard && rules[rule].weight > 0);
  const names = listed(soft.map((rule) => rules[rule].name));
  if (!named) {
    const levels = [...new Set(soft.map((rule) => rules[rule].level))].sort((a, b) => a - b);
    if (levels.length > 1) return levels.map((level) => soft.filter((rule) => rules[rule].level === level));
    if (soft.length > 1) return soft.map((rule) => [rule]);
    throw new ConfigError(
      `A Pareto search trades soft rules against each other, so it needs two. This model has ${names}.`,
    );
  }
  const twice = named.flat().find((name, at, all) => all.indexOf(name) !== at);
  if (twice) throw new ConfigError(`The rule "${twice}" is in two objectives. Keep it in one.`);
  return named.map((objective) =>
    objective.map((name) => {
      const rule = soft.find((each) => rules[each].name === name);
      if (rule === undefined)
        throw new ConfigError(`"${name}" cannot be an objective. The soft rules in use are ${names}.`);
      return rule;
    }),
  );
}

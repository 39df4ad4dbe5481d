import type { Blueprint } from "../../builder/blueprint.ts";
import { DISRUPTION } from "../../builder/disruption.ts";
import { ConfigError } from "../../config/error.ts";
import type { ScorerKind } from "../../config/schema.ts";
import { checkPaths } from "../../graph/check-paths.ts";
import { listed } from "../../model/describe-value.ts";
import { ModelError } from "../../model/errors.ts";
import { Score } from "../../model/score.ts";
import type { Specialise } from "../../specialise.ts";
import type { generatePricing } from "../codegen/generate.ts";
import { ScoreLedger } from "../ledger.ts";
import { compileRules } from "../network/compile.ts";
import { Trail } from "../network/trail.ts";
import type { Rule, Scoring } from "../scoring.ts";
import { findDistantReads } from "./distant-reads.ts";
import type { Scorer } from "./scorer.ts";

interface ScorerOptions {
  readonly searching?: boolean;
  /**
   * Prices rules by generated code where it can. Their matches cannot be listed then. It is passed in, so that a
   * program that only scores does not carry it.
   */
  readonly generate?: typeof generatePricing;
  /** A lower limit on the matches of one join or flatten, which reserves less memory. */
  readonly mostMatches?: number;
  /** Only `countAll` is called, once, and never undone. Such a scorer is much quicker to build. */
  readonly countsOnce?: boolean;
}

export function createScorer(
  wanted: ScorerKind,
  blueprint: Blueprint,
  scoring: Scoring,
  specialise: Specialise,
  { searching = false, generate, mostMatches, countsOnce = false }: ScorerOptions = {},
): Scorer {
  const { plan, createCalculator, disruption } = blueprint;
  // Rules are incremental too, and stand in where a model has no calculator.
  const kind = wanted === "incremental" && !createCalculator && scoring.truth === "rules" ? "rules" : wanted;
  if (!scoring.scorers.includes(kind)) {
    throw new ConfigError(`This model has no ${kind} scorer. It has ${listed(scoring.scorers)}.`);
  }
  const trail = new Trail(!countsOnce);
  if (kind === "incremental" && createCalculator) {
    const ledger = new ScoreLedger(scoring, scoring.rules);
    const written = createCalculator(ledger);
    const calculator = disruption?.around(written, ledger.account(DISRUPTION)) ?? written;
    const countChanges = (): boolean => {
      calculator.settle?.();
      return true;
    };
    const countAll = (): void => {
      calculator.reset();
      calculator.settle?.();
    };
    return { kind, ledger, trail, calculator, effort: 1, countAll, countChanges };
  }
  if (countsOnce) plan.needEverything();
  plan.observe(specialise, searching && kind === "rules");
  if (kind === "simple") return simpleScorer(blueprint, scoring, trail);
  const active = scoring.rules.filter(({ weight }) => weight > 0);
  checkPaths(plan, active);
  findDistantReads(plan, active);
  const ledger = new ScoreLedger(scoring, scoring.rules);
  const generated = generate?.(plan, trail, specialise, ledger);
  const rest = ledger.rules.filter((rule) => !generated?.rules.includes(rule));
  const network = {
    kind,
    ledger,
    trail,
    calculator: undefined,
    effort: 1,
    ...compileRules(plan, trail, specialise, ledger, rest, mostMatches, countsOnce),
  };
  const pricer = generated?.finish();
  plan.traps.disarm();
  if (!pricer) return network;
  const countAll = (): void => {
    network.countAll();
    pricer.countAll();
  };
  return { ...network, pricer, countAll };
}

function simpleScorer({ plan, simpleScore, disruption }: Blueprint, scoring: Scoring, trail: Trail): Scorer {
  plan.needEverything();
  const rules = Array.from({ length: scoring.levels }, (_, level): Rule => {
    const name = `level ${level} of the simple score`;
    return { name, level, hard: level < scoring.hardLevels, weight: 1, penalties: [], rewards: false };
  });
  const ledger = new ScoreLedger(scoring, rules);
  const accounts = rules.map(({ name }) => ledger.account(name));
  const last = trail.floats(scoring.levels);
  const weightOf = (name: string): number => {
    const rule = scoring.rules.find((each) => each.name === name);
    if (!rule) throw new ModelError(`The simple score asks for the weight of "${name}", which is not a rule.`);
    return rule.weight;
  };
  const priced = disruption && scoring.rules.at(-1);
  const count = (): boolean => {
    const score = simpleScore?.(plan.view, weightOf);
    const levels = score instanceof Score ? score.levels : score;
    if (levels?.length !== scoring.levels) {
      throw new ModelError(`The simple score must return ${scoring.levels} numbers, one for each level of the score.`);
    }
    for (let level = 0; level < levels.length; level++) {
      const now = levels[level] - (disruption && priced?.level === level ? priced.weight * disruption.count() : 0);
      accounts[level].post(last.data[level] - now);
      last.set(level, now);
    }
    return true;
  };
  const effort = 1 + Math.ceil(plan.entityCount / 8);
  return { kind: "simple", ledger, trail, calculator: undefined, effort, countAll: count, countChanges: count };
}

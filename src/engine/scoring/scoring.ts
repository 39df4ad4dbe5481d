import type { Blueprint } from "../builder/blueprint.ts";
import { ConfigError } from "../config/error.ts";
import type { ScorerKind } from "../config/schema.ts";
import type { Penalty } from "../graph/nodes.ts";
import type { DeclaredRule } from "../graph/weights.ts";
import { listed } from "../model/describe-value.ts";
import { ModelError } from "../model/errors.ts";
import {
  type CompareLevels,
  compareInOrder,
  hardLevelCount,
  levelCount,
  Score,
  type ScoreShape,
} from "../model/score.ts";
import type { RuleCost } from "../model/scored.ts";

/** A rule with the level and weight that it has in one run. */
export interface Rule {
  readonly name: string;
  readonly description?: string;
  readonly level: number;
  readonly hard: boolean;
  readonly weight: number;
  readonly price?: number;
  /** None when only a calculator can count it. */
  readonly penalties: readonly Penalty[];
  readonly rewards: boolean;
}

/** By rule, where the model has lower bounds: the least total, in whole units. Undefined for a reward without one. */
type Least = readonly (number | undefined)[] | undefined;

/** What a model's score means in one run: its levels, its rules and their weights. */
export class Scoring {
  readonly shape: ScoreShape;
  readonly scale: number;
  readonly levels: number;
  readonly hardLevels: number;
  readonly rules: readonly Rule[];
  /** Compares levels as the ledger keeps them, in whole units. */
  readonly compare: CompareLevels;
  /** Levels compare in order, so a loss says whether a plan got worse. */
  readonly ordered: boolean;
  /** The kinds of scorer that the model supports, the default first. */
  readonly scorers: readonly ScorerKind[];

  private bounds: { readonly least: Least } | undefined;

  constructor(
    private readonly blueprint: Blueprint,
    weights: Readonly<Record<string, number>> = {},
  ) {
    const { shape, scale, compare, rules } = blueprint;
    this.shape = shape;
    this.scale = scale;
    this.levels = levelCount(shape);
    this.hardLevels = hardLevelCount(shape);
    this.ordered = compare === compareInOrder;
    this.compare = this.ordered || scale === 1 ? compare : (a, b) => compare(this.unscaled(a), this.unscaled(b));
    const names = rules.map(({ name }) => name);
    const unknown = Object.keys(weights).find((name) => !names.includes(name));
    if (unknown) throw new ConfigError(`There is no rule "${unknown}" to weigh. The rules are ${listed(names)}.`);
    this.rules = rules.map((rule) =>
      this.weigh(rule, Object.hasOwn(weights, rule.name) ? weights[rule.name] : undefined),
    );
    const own = blueprint.disruption ? this.rules.slice(0, -1) : this.rules;
    const has: [ScorerKind, unknown][] = [
      ["incremental", blueprint.createCalculator],
      ["rules", own.length > 0 && own.every(({ penalties }) => penalties.length > 0)],
      ["simple", blueprint.simpleScore],
    ];
    const first = (kind: ScorerKind): number => Number(kind === blueprint.preferred.scorer);
    this.scorers = has.flatMap(([kind, present]) => (present ? [kind] : [])).sort((a, b) => first(b) - first(a));
    if (this.scorers.length === 0) {
      throw new ModelError("The model cannot score a plan. Add rules that end in penalize or reward, or a calculator.");
    }
  }

  /** The reference scorer, which the others are checked against: the rules, if the model has any. */
  get truth(): ScorerKind {
    return this.scorers.includes("rules") ? "rules" : this.scorers[0];
  }

  /** No rule can give points, so a score of zero cannot be beaten. */
  get onlyPenalties(): boolean {
    return this.truth === "rules" && this.rules.every(({ rewards, weight }) => weight === 0 || !rewards);
  }

  /** The levels that no plan can beat, in whole units, where the model's lower bounds tell. */
  bestPossible(): Float64Array | undefined {
    const { least, rules } = this;
    if (!least || !this.ordered || rules.some(({ hard }, rule) => !hard && least[rule] === undefined)) return undefined;
    const levels = new Float64Array(this.levels);
    for (const [rule, { hard, level, weight }] of rules.entries())
      if (!hard) levels[level] -= weight * (least[rule] ?? 0);
    return levels;
  }

  /** It is worked out when first asked for, since a proof may take a while. */
  private get least(): Least {
    if (this.bounds) return this.bounds.least;
    // A lower bound may assume any hard rule, so none holds once one of those is switched off.
    const lapsed = this.rules.some(({ hard, weight }) => hard && weight === 0);
    const amounts = lapsed ? undefined : this.blueprint.leastAmounts();
    const leastOf = ({ name, rewards, penalties, weight }: Rule): number | undefined => {
      const amount = amounts?.get(name);
      if (amount !== undefined) return Math.ceil(amount * this.scale - 1e-6);
      return weight > 0 && (rewards || penalties.length === 0) ? undefined : 0;
    };
    this.bounds = { least: amounts?.size ? this.rules.map(leastOf) : undefined };
    return this.bounds.least;
  }

  scoreOf(levels: ArrayLike<number>, unassigned: number): Score {
    return new Score(this.shape, this.unscaled(levels), unassigned);
  }

  /** A score's levels in whole units. */
  levelsOf(text: string, setting: string): Float64Array {
    const score = Score.parse(text);
    if (score.levels.length !== this.levels) {
      const like = this.scoreOf(new Float64Array(this.levels), 0);
      throw new ConfigError(`The setting ${setting} is ${text}, but this model's scores look like ${like}.`);
    }
    return Float64Array.from(score.levels, (level) => Math.round(level * this.scale));
  }

  costsOf(totals: ArrayLike<number>): RuleCost[] {
    return this.rules.map(({ name, description, level, hard, weight }, rule) => {
      const least = hard ? undefined : this.least?.[rule];
      const cost = { name, description, level, hard, weight, penalty: (totals[rule] * weight) / this.scale + 0 };
      return least === undefined ? cost : { ...cost, least: (least * weight) / this.scale + 0 };
    });
  }

  private unscaled(levels: ArrayLike<number>): number[] {
    return Array.from(levels, (level) => level / this.scale);
  }

  private weigh({ name, description, impact }: DeclaredRule, weight = impact.weight): Rule {
    const { kind, price } = impact;
    if (!Number.isSafeInteger(weight) || weight < 0) {
      throw new ModelError(`The rule "${name}" has the weight ${weight}. Use a whole number from 0 up.`);
    }
    const middle = this.shape === "hardMediumSoft" ? 1 : 0;
    const [first, end] = {
      hard: [0, this.hardLevels],
      medium: [1, 1 + middle],
      soft: [this.hardLevels + middle, this.levels],
    }[kind];
    const level = first + impact.level;
    if (!Number.isInteger(level) || level < first || level >= end) {
      const wanted = impact.level === 0 ? `a ${kind} level` : `${kind} level ${impact.level}`;
      throw new ModelError(
        `The rule "${name}" needs ${wanted}, which the score lacks. Set its shape with model.score.`,
      );
    }
    const { penalties = [] } = impact as { penalties?: Penalty[] };
    const rewards = penalties.some((penalty) => penalty.rewards);
    return { name, description, level, hard: kind === "hard", weight, price, penalties, rewards };
  }
}

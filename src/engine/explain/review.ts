import { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import { pinnedIn } from "../builder/pins.ts";
import { checkCall } from "../config/error.ts";
import { ModelError } from "../model/errors.ts";
import type { Ref, Thing } from "../model/names.ts";
import type { Score } from "../model/score.ts";
import type { RuleCost, Scored } from "../model/scored.ts";
import type { Terms } from "../model/terms.ts";
import { Director } from "../moves/director.ts";
import { Random } from "../random.ts";
import { createScorer } from "../scoring/scorers/create.ts";
import { Scoring } from "../scoring/scoring.ts";
import { allowForLookups } from "../solver/lookups.ts";
import { withPlan } from "../solver/scored.ts";
import { shared } from "../specialise.ts";
import { candidatesFor, rangeOf } from "./candidates.ts";
import { type RuleChange, ruleChanges } from "./compare.ts";
import { blameFor, type Explanation, shortfallsOf, unassignedIn } from "./explanation.ts";
import { type Match, matchesOf } from "./matches.ts";
import { type Placement, place, placementsInWords } from "./placement.ts";
import { type ScheduleOutline, ScheduleReview } from "./schedule.ts";
import { type VariableOutline, variablesOf } from "./variables.ts";

/** The plan as it would be after a change by hand. */
export interface Preview<Problem> extends Scored<Problem> {
  /** The rules whose penalty would differ. */
  readonly changes: readonly RuleChange[];
}

/** Another way to plan one entity, with the reasons for its score. */
export interface Alternative<Problem> extends Preview<Problem> {
  readonly placements: readonly Placement[];
  readonly sentence: string;
  /** Of the rules in `changes`: the matches that it would bring, and those that it would end. */
  readonly added: readonly Match[];
  readonly removed: readonly Match[];
}

/** Answers questions about one plan. It keeps the rules built, so a preview costs about as much as a move. */
export interface Review<Problem> {
  explain(): Explanation;
  /** The names of the items of one of the problem's lists, in order. */
  names(list: string): readonly string[];
  /** The plan's variables, with their values in the order that a snapshot counts them. */
  variables(): VariableOutline[];
  /** The values in an entity's range. Of a long range of numbers, an even spread. */
  choices(variable: string, entity: number): { readonly value: number; readonly name: string }[];
  /** All that the model and the pins hold: variables of entities, elements of lists, and owners of closed lists. */
  pinned(): { readonly thing: Thing; readonly variable: string }[];
  /** Makes the placements one after another, on a copy. A pin or a range in the way is a `ModelError`. */
  preview(placements: readonly Placement[]): Preview<Problem>;
  /** The links and the critical path of a declared schedule, if the model has one. */
  schedule(): ScheduleOutline | undefined;
  /** The best few (5 unless given) among the `candidates`: by default other values, swaps and places in a list. */
  alternatives(
    entity: Ref,
    options?: { readonly limit?: number; readonly candidates?: Iterable<readonly Placement[]> },
  ): Alternative<Problem>[];
}

/** Opens a plan, complete or not, for explanations, previews and alternatives. */
export function reviewPlan<Problem>(model: Model<Problem>, plan: NoInfer<Problem>, terms: Terms = {}): Review<Problem> {
  const blueprint = allowForLookups(new Blueprint(model, plan, terms), terms.weights, "change");
  return blueprint.plan.withViews(() => new Reviewer(blueprint, terms));
}

/** Tells why a plan has its score: each rule's matches in sentences, and the blame on each fact and entity. */
export function explainPlan<Problem>(model: Model<Problem>, plan: NoInfer<Problem>, terms: Terms = {}): Explanation {
  return reviewPlan(model, plan, terms).explain();
}

/** An alternative that upsets more of a schedule is none, and takes long to score. */
const MOST_PUSHED = 200;

class Reviewer<Problem> implements Review<Problem> {
  private readonly scoring: Scoring;
  private readonly director: Director;
  private readonly scheduled: ScheduleReview;
  private readonly present = new Map<string, Match[]>();

  constructor(
    private readonly blueprint: Blueprint,
    { weights }: Terms,
  ) {
    this.scoring = new Scoring(blueprint, weights);
    // With traps, the entities that a lookup leads to are followed.
    if (blueprint.plan.loan && this.scoring.truth === "rules") blueprint.plan.observe(shared, true);
    const scorer = createScorer(this.scoring.truth, blueprint, this.scoring, shared);
    // A sentence may read what its rule does not.
    if (scorer.kind === "rules") blueprint.plan.needEverything();
    this.director = new Director(blueprint.plan, scorer, new Random(1));
    this.scheduled = new ScheduleReview(blueprint, this.scoring);
  }

  explain(): Explanation {
    const { blueprint, scoring } = this;
    const rules = blueprint.plan.withViews(() =>
      this.costs().map((rule) => ({ ...rule, matches: this.presentMatches(rule.name) })),
    );
    return {
      score: this.score(),
      rules,
      blame: blameFor(rules, scoring),
      unassigned: unassignedIn(blueprint),
      shortfalls: shortfallsOf(blueprint, scoring),
    };
  }

  names(list: string): readonly string[] {
    return this.blueprint.names.of(list).names;
  }

  variables(): VariableOutline[] {
    return variablesOf(this.blueprint);
  }

  choices(key: string, entity: number): { value: number; name: string }[] {
    const { plan, names } = this.blueprint;
    const variable = plan.basics.find((each) => each.key === key);
    if (!variable) throw new ModelError(`There is no variable "${key}" with a range of values.`);
    return rangeOf(variable, entity).map((value) => ({ value, name: names.value(variable, value) }));
  }

  pinned(): { thing: Thing; variable: string }[] {
    return pinnedIn(this.blueprint);
  }

  preview(placements: readonly Placement[]): Preview<Problem> {
    const outcome = this.blueprint.plan.withViews(() => {
      const before = this.costs();
      const all = placements.some(pushes) ? this.trying(placements, this.scheduled.pushes(placements)) : placements;
      return typeof all === "string" ? all : this.trying(all, () => this.previewed(before));
    });
    if (typeof outcome === "string") throw new ModelError(outcome);
    return outcome;
  }

  schedule(): ScheduleOutline | undefined {
    return this.blueprint.plan.withViews(() => this.scheduled.outline());
  }

  alternatives(
    { list, index }: Ref,
    options: { limit?: number; candidates?: Iterable<readonly Placement[]> } = {},
  ): Alternative<Problem>[] {
    const { limit = 5, candidates } = options;
    checkCall("A request for alternatives", options, ["limit", "candidates"]);
    const { blueprint, scoring } = this;
    const set = blueprint.plan.sets.find(({ name }) => name === list);
    if (!blueprint.names.items(list)?.[index]) throw new ModelError(`The problem has no ${list}[${index}].`);
    const ranked = new Map<string, { placements: readonly Placement[]; levels: Float64Array; unassigned: number }>();
    const all = [
      ...(candidates ?? this.scheduleCandidates(list, index) ?? (set ? candidatesFor(blueprint.plan, set, index) : [])),
    ];
    return blueprint.plan.withViews(() => {
      for (const placements of all) {
        const tried = this.trying(placements, () => ({ levels: this.levels(), unassigned: blueprint.plan.unassigned }));
        if (placements.length > 0 && typeof tried !== "string") {
          ranked.set(JSON.stringify(placements), { placements, ...tried });
        }
      }
      return [...ranked.values()]
        .sort((a, b) => a.unassigned - b.unassigned || scoring.compare(b.levels, a.levels))
        .slice(0, limit)
        .map(({ placements }) => this.alternative(placements));
    });
  }

  /** Each with all that it pushes. */
  private scheduleCandidates(list: string, index: number): (readonly Placement[])[] | undefined {
    return this.blueprint.plan.withViews(() =>
      this.scheduled.candidates(list, index)?.flatMap((placements) => {
        const all = this.trying(placements, this.scheduled.pushes(placements));
        return typeof all === "string" || all.length > MOST_PUSHED ? [] : [all];
      }),
    );
  }

  private alternative(placements: readonly Placement[]): Alternative<Problem> {
    const preview = this.preview(placements);
    const before = preview.changes.flatMap(({ name }) => this.presentMatches(name));
    const { sentence, after } = this.trying(placements, () => ({
      sentence: placementsInWords(this.blueprint, placements),
      after: preview.changes.flatMap(({ name }) => this.matches(name)),
    })) as { sentence: string; after: Match[] };
    return Object.assign(preview, {
      placements,
      sentence,
      added: without(after, before),
      removed: without(before, after),
    });
  }

  /** Looks at the plan with the placements made, or tells what is in their way. */
  private trying<Seen extends object>(placements: readonly Placement[], look: () => Seen): Seen | string {
    try {
      for (const placement of placements) {
        const obstacle = place(this.director, this.blueprint, placement);
        if (obstacle) return obstacle;
      }
      return look();
    } finally {
      this.director.undo();
    }
  }

  private previewed(before: readonly RuleCost[]): Preview<Problem> {
    const rules = this.costs();
    const scored = { score: this.score(), rules, changes: ruleChanges(before, rules) };
    return withPlan(this.blueprint, this.blueprint.plan.snapshot(), scored);
  }

  private levels(): Float64Array {
    return this.director.ledger.levelsAfter(new Float64Array(this.scoring.levels));
  }

  private score(): Score {
    return this.scoring.scoreOf(this.levels(), this.blueprint.plan.unassigned);
  }

  private costs(): RuleCost[] {
    const { ledger, scorer } = this.director;
    if (scorer.kind === "simple") return [];
    return this.scoring.costsOf(ledger.changes().map((change, rule) => change + ledger.totals[rule]));
  }

  private presentMatches(rule: string): Match[] {
    const matches = this.present.get(rule) ?? this.matches(rule);
    this.present.set(rule, matches);
    return matches;
  }

  /** A calculator knows only totals, so each of its rules is one match. */
  private matches(name: string): Match[] {
    const { scoring, blueprint } = this;
    const at = scoring.rules.findIndex((rule) => rule.name === name);
    const posted = this.director.scorer.posted;
    if (posted) return matchesOf(scoring.rules[at], posted.get(name) ?? [], blueprint.names, scoring.scale);
    const { penalty, description } = this.costs()[at];
    return penalty === 0 ? [] : [{ rule: name, penalty, sentence: description ?? name, things: [] }];
  }
}

const pushes = (placement: Placement): boolean => "pushes" in placement && placement.pushes === true;

function without(matches: readonly Match[], others: readonly Match[]): Match[] {
  const keyOf = ({ rule, penalty, sentence }: Match): string => `${rule} ${penalty} ${sentence}`;
  const counts = new Map<string, number>();
  for (const key of others.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return matches.filter((match) => {
    const left = counts.get(keyOf(match)) ?? 0;
    counts.set(keyOf(match), left - 1);
    return left <= 0;
  });
}

import { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import { assignmentsIn, EarlierLists } from "../model/assignments.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import type { EntitySet } from "../model/entity-set.ts";
import type { Lists } from "../model/list-variable.ts";
import type { Thing } from "../model/names.ts";
import type { Naming } from "../model/naming.ts";
import { checkTerms } from "../model/option-names.ts";
import type { Score } from "../model/score.ts";
import type { RuleCost } from "../model/scored.ts";
import type { Terms } from "../model/terms.ts";
import { scoreBlueprint } from "../solver/scored.ts";
import { placeHeld, valueHeld } from "./placement.ts";
import { type Pair, withoutTrades } from "./trades.ts";

/** A rule's penalty in two plans. */
export interface RuleChange {
  readonly name: string;
  readonly level: number;
  readonly hard: boolean;
  readonly before: number;
  readonly after: number;
}

/** How two plans differ. */
export interface Comparison {
  readonly before: Score;
  readonly after: Score;
  /** The rules whose penalty differs. */
  readonly rules: readonly RuleChange[];
  /** `from` or `to` is missing where there was or is no value. A thing that is gone has the index -1. */
  readonly moved: readonly {
    readonly thing: Thing;
    readonly variable: string;
    readonly from?: string;
    readonly to?: string;
  }[];
}

/**
 * Tells what moved between two plans, and which rules gained or lost. It goes by ids or names, so the problems may
 * differ. Equal entities that merely trade their values, such as two places on one shift, have not moved.
 */
export function comparePlans<Problem>(
  model: Model<Problem>,
  before: NoInfer<Problem>,
  after: NoInfer<Problem>,
  terms: Terms = {},
): Comparison {
  const { weights = {}, disruption } = terms;
  checkTerms(terms);
  const [old, now] = [before, after].map((plan) => new Blueprint(model, plan, { disruption }));
  // A rule that only one of the two problems has is weighed only there.
  const weighed = (own: Blueprint, other: Blueprint): Terms["weights"] =>
    Object.fromEntries(Object.entries(weights).filter(([name]) => own.hasRule(name) || !other.hasRule(name)));
  const [first, second] = [scoreBlueprint(old, weighed(old, now)), scoreBlueprint(now, weighed(now, old))];
  return {
    before: first.score,
    after: second.score,
    rules: ruleChanges(first.rules, second.rules),
    moved: movedBetween(old, now),
  };
}

export function ruleChanges(before: readonly RuleCost[], after: readonly RuleCost[]): RuleChange[] {
  const penalty = (costs: readonly RuleCost[], name: string): number =>
    costs.find((rule) => rule.name === name)?.penalty ?? 0;
  return [...new Map([...before, ...after].map((rule) => [rule.name, rule])).values()]
    .map(({ name, level, hard }) => ({ name, level, hard, before: penalty(before, name), after: penalty(after, name) }))
    .filter((rule) => rule.before !== rule.after);
}

/** One variable of two plans. */
interface Column {
  readonly variable: string;
  readonly list: string;
  /** In words. */
  from(old: number): string | undefined;
  to(now: number): string | undefined;
  /** For an entity that is placed in both plans. */
  stayed(pair: Pair): boolean;
  readonly pairs: readonly Pair[];
}

/** Every thing of a list with what it was before, then those that are gone. */
function pairsOf(old: Naming, now: Naming): Pair[] {
  const successors = old.names.map((_, at) => now.follow(old, at));
  const origins = new Map(successors.map((index, at) => [index, at]));
  return [
    ...now.names.map((_, index): Pair => [origins.get(index) ?? -1, index]),
    ...successors.flatMap((index, at): Pair[] => (index < 0 ? [[at, -1]] : [])),
  ];
}

/** Each earlier entity's value by its position now: -1 for none, and -2 for one that is gone. */
function valuesBefore(old: Blueprint, now: Blueprint, variable: BasicVariable): number[] {
  const earlier = old.plan.basics.find(({ key }) => key === variable.key);
  if (!earlier) return [];
  const [named, namedNow] = [old.names.ofValues(earlier), now.names.ofValues(variable)];
  return Array.from(earlier.values, (value) => {
    if (value < 0) return -1;
    const position = namedNow
      ? named
        ? namedNow.follow(named, value)
        : namedNow.positionOf(String(earlier.range.at(value)))
      : variable.range.positionOf(Number(earlier.range.at(value)));
    return position < 0 ? -2 : position;
  });
}

function basicColumns(old: Blueprint, now: Blueprint, set: EntitySet): Column[] {
  const basics = now.plan.basics.filter(({ entities }) => entities === set);
  if (basics.length === 0) return [];
  const before = basics.map((basic) => valuesBefore(old, now, basic));
  const pairs = withoutTrades(
    pairsOf(old.names.of(set.name), now.names.of(set.name)),
    [old.plan.sets.find(({ name }) => name === set.name), set],
    [before, basics.map(({ values }) => values)],
  );
  return basics.map((basic, at): Column => {
    const earlier = old.plan.basics.find(({ key }) => key === basic.key);
    return {
      variable: basic.key,
      list: set.name,
      from: (entity) => earlier && valueHeld(old.names, earlier, entity),
      to: (entity) => valueHeld(now.names, basic, entity),
      stayed: ([was, is]) => before[at][was] === basic.values[is],
      pairs,
    };
  });
}

function listColumn(old: Blueprint, now: Blueprint, lists: Lists): Column {
  const list = lists.elements.name;
  const earlier = old.plan.lists.find(({ key }) => key === lists.key);
  const places = new EarlierLists(now.names, lists, assignmentsIn(old));
  return {
    variable: lists.key,
    list,
    from: (element) => earlier && placeHeld(old.names, earlier, element),
    to: (element) => placeHeld(now.names, lists, element),
    stayed: ([, element]) => places.owner[element] >= 0 && !places.moved(element),
    pairs: pairsOf(old.names.of(list), now.names.of(list)),
  };
}

function movedBetween(old: Blueprint, now: Blueprint): Comparison["moved"] {
  const columns = [
    ...now.plan.sets.flatMap((set) => basicColumns(old, now, set)),
    ...now.plan.lists.map((lists) => listColumn(old, now, lists)),
  ];
  return columns.flatMap((column) =>
    column.pairs.flatMap(([was, index]) => {
      const { variable, list } = column;
      const from = was < 0 ? undefined : column.from(was);
      const to = index < 0 ? undefined : column.to(index);
      if (from === undefined || to === undefined ? from === to : column.stayed([was, index])) return [];
      const name = index < 0 ? old.names.of(list).names[was] : now.names.of(list).names[index];
      return [{ thing: { list, index, name }, variable, from, to }];
    }),
  );
}

import { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import { assignmentsIn, EarlierLists, earlierValues } from "../model/assignments.ts";
import type { Thing } from "../model/names.ts";
import { checkTerms } from "../model/option-names.ts";
import type { Score } from "../model/score.ts";
import type { RuleCost } from "../model/scored.ts";
import type { Assignments, Terms } from "../model/terms.ts";
import { scoreBlueprint } from "../solver/scored.ts";
import { placeHeld, valueHeld } from "./placement.ts";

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

/** Tells what moved between two plans, and which rules gained or lost. It goes by ids or names, so the problems may differ. */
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

/** One variable of a plan, in words. */
interface Column {
  readonly variable: string;
  readonly list: string;
  held(entity: number): string | undefined;
  /** Makes the test for whether an entity that is placed in both plans has stayed. */
  stayed(earlier: Assignments): (entity: number) => boolean;
}

const columnsOf = ({ plan, names }: Blueprint): Column[] => [
  ...plan.basics.map(
    (basic): Column => ({
      variable: basic.key,
      list: basic.entities.name,
      held: (entity) => valueHeld(names, basic, entity),
      stayed(earlier) {
        const values = earlierValues(names, basic, earlier);
        return (entity) => values[entity] === basic.values[entity];
      },
    }),
  ),
  ...plan.lists.map(
    (lists): Column => ({
      variable: lists.key,
      list: lists.elements.name,
      held: (element) => placeHeld(names, lists, element),
      stayed(earlier) {
        const places = new EarlierLists(names, lists, earlier);
        return (element) => places.owner[element] >= 0 && !places.moved(element);
      },
    }),
  ),
];

function movedBetween(old: Blueprint, now: Blueprint): Comparison["moved"] {
  const earlier = assignmentsIn(old);
  return columnsOf(now).flatMap(({ variable, list, held, stayed }) => {
    const heldBefore = columnsOf(old).find((column) => column.variable === variable)?.held;
    const [oldNames, names] = [old.names.of(list), now.names.of(list)];
    const stays = stayed(earlier);
    const successors = oldNames.names.map((_, oldIndex) => names.follow(oldNames, oldIndex));
    const origins = new Map(successors.map((index, oldIndex) => [index, oldIndex]));
    const things = [
      ...names.names.map((name, index) => ({ name, index, oldIndex: origins.get(index) ?? -1 })),
      ...oldNames.names.flatMap((name, oldIndex) => (successors[oldIndex] < 0 ? [{ name, index: -1, oldIndex }] : [])),
    ];
    return things.flatMap(({ name, index, oldIndex }) => {
      const from = oldIndex < 0 ? undefined : heldBefore?.(oldIndex);
      const to = index < 0 ? undefined : held(index);
      const same = from === undefined || to === undefined ? from === to : stays(index);
      return same ? [] : [{ thing: { list, index, name }, variable, from, to }];
    });
  });
}

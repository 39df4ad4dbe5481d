import type { Penalty } from "../graph/nodes.ts";
import type { DeclaredRule } from "../graph/weights.ts";
import { soft } from "../graph/weights.ts";
import { EarlierLists, earlierValues, holdsIds } from "../model/assignments.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import { listed } from "../model/describe-value.ts";
import type { EntitySet } from "../model/entity-set.ts";
import { ModelError } from "../model/errors.ts";
import type { Lists } from "../model/list-variable.ts";
import type { NamedPlan, Names } from "../model/names.ts";
import { Signal } from "../model/signal.ts";
import type { Assignments, Disruption } from "../model/terms.ts";
import type { Account, Calculator } from "./calculator.ts";

export const DISRUPTION = "disruption";

/** One variable's part in the rule. */
interface Part {
  readonly set: EntitySet;
  readonly reads: readonly string[];
  /** 1 for an entity that has left the published plan, else 0. */
  cost(entity: number): number;
  /** For a basic variable: the same, were the entity to have that value. */
  costAt?(entity: number, value: number): number;
  /** For a list: the same, were the element to follow `previous` in that owner's list. */
  costAfter?(element: number, owner: number, previous: number): number;
  sentence(entity: number): string;
  /** For a basic variable: each entity's published value, or -1. */
  readonly earlier?: Int32Array;
  /** For a list: where its elements stood. */
  readonly earlierLists?: EarlierLists;
}

/** The price on leaving a published plan, for each of the three ways to score. */
export class DisruptionRule {
  readonly declared: DeclaredRule;
  /** The basic variables by id, then the lists. */
  private readonly parts: readonly Part[];
  private readonly basics: readonly BasicVariable[];

  constructor({ plan, names }: NamedPlan, rules: readonly DeclaredRule[], { from, weight }: Disruption) {
    const keys = [...plan.basics, ...plan.lists].map(({ key }) => key);
    const unknown = Object.keys(from).find((key) => !keys.includes(key) && !holdsIds(key));
    if (unknown) throw new ModelError(`The published plan sets "${unknown}", but the variables are ${listed(keys)}.`);
    if (rules.some(({ name }) => name === DISRUPTION)) {
      throw new ModelError(`The model has its own rule "${DISRUPTION}". Rename it to put a price on disruption.`);
    }
    this.basics = plan.basics;
    this.parts = [
      ...plan.basics.map((variable) => basicPart(names, variable, from)),
      ...plan.lists.map((lists) => listPart(names, lists, from)),
    ];
    const penalties = this.parts.map(
      ({ set, reads, cost, sentence }): Penalty => ({
        input: { kind: "positions", set, reads },
        amount: cost,
        rewards: false,
        sentence: sentence as (row: unknown) => string,
      }),
    );
    const impact = { ...soft(weight), penalties };
    this.declared = { name: DISRUPTION, description: "The published plan changes as little as it can.", impact };
  }

  /** Each entity's value in the published plan, or -1. */
  published({ id }: BasicVariable): Int32Array {
    return this.parts[id].earlier as Int32Array;
  }

  publishedLists({ id }: Lists): EarlierLists {
    return this.parts[this.basics.length + id].earlierLists as EarlierLists;
  }

  count(): number {
    let count = 0;
    for (const { set, cost } of this.parts) for (let entity = 0; entity < set.size; entity++) count += cost(entity);
    return count;
  }

  /** Has a hand-written calculator count this rule too. Rewrites of lists are then priced by making them. */
  around(inner: Calculator, account: Account): Calculator {
    const { parts, basics } = this;
    const held = parts.map(({ set }) => new Uint8Array(set.size));
    const touched = parts.map(({ set }) => new Signal(set.size));
    const touchStretch = (owner: number, from: number, to: number, { id, lists, lengths }: Lists): void => {
      for (let at = from; at <= to && at < lengths[owner]; at++) touched[basics.length + id].mark(lists[owner][at]);
    };
    return {
      reset() {
        inner.reset();
        for (const each of held) each.fill(0);
        for (const each of touched) each.markAll();
      },
      before: inner.before?.bind(inner),
      after(entity, entities) {
        inner.after?.(entity, entities);
        for (const variable of basics) if (variable.entities === entities) touched[variable.id].mark(entity);
      },
      beforeList(owner, from, to, variable) {
        inner.beforeList?.(owner, from, to, variable);
        touchStretch(owner, from, to, variable as unknown as Lists);
      },
      afterList(owner, from, to, variable) {
        inner.afterList?.(owner, from, to, variable);
        touchStretch(owner, from, to, variable as unknown as Lists);
      },
      settle() {
        inner.settle?.();
        for (let part = 0; part < parts.length; part++) {
          const { rows, count } = touched[part];
          for (let at = 0; at < count; at++) {
            const now = parts[part].cost(rows[at]);
            account.post(now - held[part][rows[at]]);
            held[part][rows[at]] = now;
          }
          touched[part].clear();
        }
      },
      preview(move) {
        if (!inner.preview || move.rewrites.count > 0) return false;
        const { variables, entities, values } = move;
        for (let at = 0; at < move.size; at++) {
          const id = variables[at];
          account.post((parts[id].costAt?.(entities[at], values[at]) ?? 0) - held[id][entities[at]]);
        }
        return inner.preview(move);
      },
      priceInsertions:
        inner.priceInsertions &&
        ((element, owner, limit, losses, variable) => {
          const price = account.price();
          // An insertion can put two elements back in their published places.
          if (!inner.priceInsertions?.(element, owner, limit + 2 * price, losses, variable)) return false;
          const { costAfter = () => 0 } = parts[basics.length + variable.id];
          const now = held[basics.length + variable.id];
          const [list, length] = [variable.lists[owner], variable.lengths[owner]];
          for (let at = 0; at <= length; at++) {
            const own = costAfter(element, owner, at > 0 ? list[at - 1] : -1) - now[element];
            losses[at] += price * (at < length ? own + costAfter(list[at], owner, element) - now[list[at]] : own);
          }
          return true;
        }),
      inConflict: inner.inConflict?.bind(inner),
    };
  }
}

function basicPart(names: Names, variable: BasicVariable, from: Assignments): Part {
  const { entities, values, optional } = variable;
  const earlier = earlierValues(names, variable, from);
  const costAt = (entity: number, value: number): number =>
    earlier[entity] >= 0 && value !== earlier[entity] && (value >= 0 || optional) ? 1 : 0;
  return {
    set: entities,
    reads: [variable.name],
    cost: (entity) => costAt(entity, values[entity]),
    costAt,
    earlier,
    sentence(entity) {
      const name = names.of(entities.name).names[entity];
      const old = names.value(variable, earlier[entity]);
      if (values[entity] < 0) return `${name} no longer has ${old}.`;
      return `${name} moved from ${old} to ${names.value(variable, values[entity])}.`;
    },
  };
}

function listPart(names: Names, lists: Lists, from: Assignments): Part {
  const earlier = new EarlierLists(names, lists, from);
  return {
    set: lists.elements,
    reads: lists.shadows.slice(0, 2),
    earlierLists: earlier,
    cost: (element) => (earlier.moved(element) ? 1 : 0),
    costAfter: (element, owner, previous) => (earlier.movedAt(element, owner, previous) ? 1 : 0),
    sentence(element) {
      const name = names.of(lists.elements.name).names[element];
      const [old, now] = [earlier, lists].map(({ owner }) => names.of(lists.owners.name).names[owner[element]]);
      if (now === undefined) return `${name} is no longer with ${old}.`;
      return old === now ? `${name} has another place with ${now}.` : `${name} moved from ${old} to ${now}.`;
    },
  };
}

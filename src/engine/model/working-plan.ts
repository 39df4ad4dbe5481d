import type { Specialise } from "../specialise.ts";
import type { BasicVariable } from "./basic-variable.ts";
import { copyGraph, recordOrigins } from "./copy-graph.ts";
import { Derivation } from "./derivation.ts";
import type { EntitySet, View } from "./entity-set.ts";
import { ModelError } from "./errors.ts";
import { addFixedLinks, addVariableLinks } from "./links.ts";
import type { Lists } from "./list-variable.ts";
import type { Snapshot } from "./scored.ts";
import type { Signal } from "./signal.ts";

/** The plan that a solver changes: dense numbers, and for those who read objects, views that follow them. */
export class WorkingPlan {
  readonly sets: EntitySet[] = [];
  /** The lists of facts that rules start from. */
  readonly facts: EntitySet[] = [];
  readonly basics: BasicVariable[] = [];
  readonly lists: Lists[] = [];
  readonly derivation: Derivation = new Derivation(this);
  /** The problem made of views. Undefined until the plan is observed. */
  view: unknown = undefined;
  private readonly homes = new Map<unknown, readonly [EntitySet, number]>();
  private copies = new Map<unknown, unknown>();
  private readonly signals: Signal[] = [];

  constructor(readonly problem: unknown) {}

  get entityCount(): number {
    return this.sets.reduce((sum, { size }) => sum + size, 0);
  }

  /** Pins hold everything. */
  get frozen(): boolean {
    const isFixed = ({ lengths, pinned, empty }: Lists): boolean =>
      lengths.every((length, owner) => pinned[owner] >= length + Math.sign(empty));
    return this.basics.every(({ movable }) => movable.length === 0) && this.lists.every(isFixed);
  }

  /** How many required variables are empty. */
  get unassigned(): number {
    let count = 0;
    for (let id = 0; id < this.basics.length; id++) if (!this.basics[id].optional) count += this.basics[id].empty;
    for (let id = 0; id < this.lists.length; id++) count += this.lists[id].unassigned;
    return count;
  }

  /** The basic variables of one type of entity. */
  basicsOf(set: EntitySet): BasicVariable[] {
    return this.basics.filter(({ entities }) => entities === set);
  }

  /** Builds the views. A hand-written calculator reads only numbers, and runs faster without them. */
  observe(own: Specialise): void {
    if (this.view !== undefined) return;
    const all = [...this.sets, ...this.facts];
    this.copies = copyGraph(
      [this.problem, ...this.facts.map(({ items }) => items), ...this.basics.map(({ range }) => range.listed)],
      this.sets.flatMap(({ items }) => items),
    );
    const viewOf = (item: unknown): View => this.viewOf(item);
    this.view = viewOf(this.problem);
    for (const set of all) set.views = set.items.map(viewOf);
    for (const set of this.sets) for (const [row, view] of set.views.entries()) this.homes.set(view, [set, row]);
    for (const variable of this.basics) {
      const { name, entities, values, range, field } = variable;
      const listed = range.listed?.map(viewOf);
      field.coding = listed && { codes: values, values: listed };
      const show = listed
        ? own(showListed)(entities.views, name, values, listed)
        : own(showNumber)(entities.views, name, values, range.at);
      variable.show = show;
      for (let entity = 0; entity < entities.size; entity++) show(entity);
    }
    for (const lists of this.lists) lists.observe();
    for (const set of all) {
      addFixedLinks(set, this.homes);
      addVariableLinks(set, this.basicsOf(set), this.homes);
      for (const { target } of set.links.values()) target.viewed = true;
      this.signals.push(set.completed, ...Array.from(set.fields.values(), ({ changed }) => changed));
    }
    const mixed = this.facts.find(({ views }) => views.some((view) => this.homes.has(view)));
    if (mixed) throw new ModelError("A rule starts from a list that holds entities. Filter each(entities) instead.");
    for (const { entities } of this.derivation.variables) entities.viewed = true;
    this.derivation.connect(this.homes, own);
    this.markEverything();
    this.derivation.load();
    this.clearSignals();
  }

  /** Keeps even the costly fields current, for a reader that does not say what it reads. */
  needEverything(): void {
    for (const set of this.sets) {
      set.viewed = true;
      for (const field of set.fields.values()) field.needed = true;
    }
  }

  viewOf(item: unknown): View {
    return (this.copies.get(item) ?? item) as View;
  }

  /** The set that a view belongs to, if it is an entity's. */
  homeOf(view: unknown): EntitySet | undefined {
    return this.homes.get(view)?.[0];
  }

  markEverything(): void {
    for (const signal of this.signals) signal.markAll();
  }

  clearSignals(): void {
    const { signals } = this;
    for (let place = 0; place < signals.length; place++) if (signals[place].count > 0) signals[place].clear();
  }

  snapshot(): Snapshot {
    return {
      values: Object.fromEntries(this.basics.map(({ key, values }) => [key, values.slice()])),
      lists: Object.fromEntries(
        this.lists.map((of) => [of.key, of.lists.map((_, owner) => of.contents(owner).slice())]),
      ),
    };
  }

  /** A copy of the problem with the variables of a snapshot. It has no derived variables yet. */
  planOf(snapshot: Snapshot): unknown {
    const copies = copyGraph(
      [this.problem],
      this.sets.flatMap(({ items, planned }) => (planned ? items : [])),
    );
    recordOrigins(copies);
    const copyOf = (item: unknown): View => (copies.get(item) ?? item) as View;
    for (const { key, name, entities, range } of this.basics) {
      for (const [entity, value] of snapshot.values[key].entries()) {
        const copy = copyOf(entities.items[entity]);
        if (value >= 0) copy[name] = copyOf(range.at(value));
        else if (copy[name] !== undefined && copy[name] !== null) copy[name] = undefined;
      }
    }
    for (const { key, name, owners, elements } of this.lists) {
      for (const [owner, list] of snapshot.lists[key].entries()) {
        copyOf(owners.items[owner])[name] = Array.from(list, (element) => copyOf(elements.items[element]));
      }
    }
    return copies.get(this.problem) ?? { ...(this.problem as object) };
  }
}

const showListed =
  (views: readonly View[], name: string, values: Int32Array, range: readonly unknown[]) =>
  (entity: number): void => {
    views[entity][name] = values[entity] < 0 ? undefined : range[values[entity]];
  };

const showNumber =
  (views: readonly View[], name: string, values: Int32Array, at: (position: number) => unknown) =>
  (entity: number): void => {
    views[entity][name] = values[entity] < 0 ? undefined : at(values[entity]);
  };

import type { Specialise } from "../specialise.ts";
import type { BasicVariable } from "./basic-variable.ts";
import { type Copies, copyGraph, recordOrigins } from "./copy-graph.ts";
import { Derivation } from "./derivation.ts";
import type { EntitySet, Home, Homes, View } from "./entity-set.ts";
import { ModelError } from "./errors.ts";
import { addFixedLinks, addVariableLinks } from "./links.ts";
import type { Lists } from "./list-variable.ts";
import { canBorrow, type Loan } from "./loan.ts";
import type { Snapshot } from "./scored.ts";
import type { Signal } from "./signal.ts";
import { Traps } from "./traps.ts";

// A range of numbers up to this size is listed, so that rules can use lookup tables as for any listed values.
const MOST_CODED = 2 ** 12;
// Setting and removing a trap takes about two microseconds.
const MOST_TRAPS = 2 ** 17;

/**
 * The plan that a solver changes. Each variable is a typed array of positions in its range. For a model's functions it
 * also keeps views: copies of the entities whose properties follow those arrays.
 */
export class WorkingPlan {
  readonly sets: EntitySet[] = [];
  /** The lists of facts that rules start from. */
  readonly facts: EntitySet[] = [];
  readonly basics: BasicVariable[] = [];
  readonly lists: Lists[] = [];
  readonly derivation: Derivation = new Derivation(this);
  readonly traps = new Traps();
  /** The problem made of views. Undefined until the plan is observed. */
  view: unknown = undefined;
  /** Called with that view while it is still a plain copy of the problem. */
  onCopied: ((view: unknown) => void) | undefined = undefined;
  /** Set where the caller's own objects must be the views. Then all that reads or writes views goes in `withViews`. */
  loan: Loan | undefined = undefined;
  homes: Homes = new Map();
  private copies: Copies | undefined;
  private copied: Set<unknown> | undefined;
  private readonly signals: Signal[] = [];

  constructor(readonly problem: unknown) {}

  get entityCount(): number {
    return this.sets.reduce((sum, { size }) => sum + size, 0);
  }

  /** Everything is pinned, so no move is possible. */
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

  /** The problem's own objects already hold every value that rules read, so they could be scored without views. */
  get heldInPlace(): boolean {
    const held = ({ entities, name, values, range }: BasicVariable): boolean =>
      entities.items.every(
        (item, row) => (item as View)[name] === (values[row] < 0 ? undefined : range.at(values[row])),
      );
    return this.sets.reduce((sum, set) => sum + set.fields.size, 0) === this.basics.length && this.basics.every(held);
  }

  withViews<Result>(work: () => Result): Result {
    return this.loan ? this.loan.while(true, work) : work();
  }

  /** The basic variables of one type of entity. */
  basicsOf(set: EntitySet): BasicVariable[] {
    return this.basics.filter(({ entities }) => entities === set);
  }

  /**
   * Builds the views. A hand-written calculator reads only numbers, and runs faster without them.
   * With `probing`, the traps are armed, and the caller must disarm them.
   */
  observe(specialise: Specialise, probing = false): void {
    if (this.view !== undefined) return;
    const { loan } = this;
    const fieldNames = new Set(loan ? [] : this.sets.flatMap(({ fields }) => [...fields.keys()]));
    this.copies = copyGraph(
      [this.problem, ...this.facts.map(({ items }) => items), ...this.basics.map(({ range }) => range.listed)],
      itemsOf(this.sets),
      undefined,
      (item, name) => fieldNames.has(name) && this.sets.some((set) => set.fields.has(name) && set.rowOf(item) >= 0),
      loan && {
        standsFor: (item) => (item !== this.problem && canBorrow(loan.ownOf(item)) ? loan.ownOf(item) : undefined),
        adopt: (object, copy) => loan.add(object, copy),
      },
    );
    this.takeViews();
    const cells = this.sets.reduce((sum, { size, fields }) => sum + size * fields.size, 0);
    const armed = probing && cells <= MOST_TRAPS;
    const costly = this.lists.flatMap((lists) => lists.costly);
    // Runs may share borrowed objects, so no trap lasts on them.
    if (loan) for (const field of costly) field.need();
    // They are read first, since a trap on a borrowed object hides what it held.
    const given = this.sets.map(({ fields, items }) =>
      Array.from(fields.keys(), (name) => ({ name, values: items.map((item) => (item as View)[name]) })),
    );
    this.traps.arm(this.sets, armed ? costly : costly.filter(({ needed }) => !needed), armed);
    for (const [at, { views }] of this.sets.entries()) {
      for (const { name, values } of given[at])
        for (let row = 0; row < views.length; row++) views[row][name] = this.viewOf(values[row]);
    }
    this.onCopied?.(this.view);
    for (const variable of this.basics) {
      const { name, entities, values, range, field } = variable;
      const show = field.coding
        ? specialise(showListed)(entities.views, name, values, field.coding.values)
        : specialise(showNumber)(entities.views, name, values, range.at);
      variable.show = show;
      for (let entity = 0; entity < entities.size; entity++) show(entity);
      if (variable.size <= MOST_CODED) variable.listValues();
    }
    for (const lists of this.lists) lists.observe(this.traps);
    this.addLinks();
    for (const { entities } of this.derivation.variables) entities.viewed = true;
    this.derivation.connect(this.homes, specialise);
    this.derive();
  }

  /**
   * For a plan that is only counted: where the problem's own objects hold all that rules read, they serve as the views.
   * Nothing is written to them.
   */
  observeInPlace(): void {
    if (this.view !== undefined || this.loan || !this.heldInPlace) return;
    this.takeViews();
    for (const variable of this.basics) if (variable.size <= MOST_CODED) variable.listValues();
    this.addLinks();
  }

  /** Keeps even the costly fields current, for a reader that does not say what it reads. */
  needEverything(): void {
    for (const set of this.sets) {
      set.viewed = true;
      for (const field of set.fields.values()) field.need();
    }
  }

  viewOf(item: unknown): View {
    return (this.copies?.get(item) ?? item) as View;
  }

  /** The set that a view belongs to, if it is an entity's. */
  homeOf(view: unknown): EntitySet | undefined {
    return this.homes.get(view)?.[0];
  }

  /** False while the problem's own objects serve as the views. */
  get hasCopies(): boolean {
    return this.copies !== undefined;
  }

  /** Whether a value is the view of an entity, or of something that leads to one. */
  isCopy(value: unknown): boolean {
    if (typeof value !== "object") return false;
    if (!this.copied) {
      const copied = new Set<unknown>();
      this.copies?.each((_, copy) => copied.add(copy));
      this.copied = copied;
    }
    return this.copied.has(value);
  }

  /** Whether a property of a view changes while solving. */
  varies(view: unknown, name: string): boolean {
    for (let home = this.homes.get(view); home; home = home[2]) if (home[0].fields.has(name)) return true;
    return false;
  }

  /** Computes every derived variable from the present values. */
  derive(): void {
    this.markEverything();
    this.derivation.load();
    this.clearSignals();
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
    const copies = copyGraph([this.problem], itemsOf(this.sets.filter(({ planned }) => planned)));
    recordOrigins(copies, this.loan?.ownOf);
    const copyOf = (item: unknown): View => (copies.get(item) ?? item) as View;
    for (const { key, name, entities, range } of this.basics) {
      const values = snapshot.values[key];
      for (let entity = 0; entity < values.length; entity++) {
        const value = values[entity];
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

  private takeViews(): void {
    const viewOf = (item: unknown): View => this.viewOf(item);
    this.view = viewOf(this.problem);
    const sets = [...this.sets, ...this.facts];
    for (const set of sets) set.views = this.copies ? set.items.map(viewOf) : (set.items as readonly View[]);
    this.homes = this.copies ? homesOfViews(this.sets) : homesOfItems(this.sets);
    for (const set of sets) set.homes = this.homes;
    for (const { range, field, values } of this.basics) {
      field.coding = range.listed && { codes: values, values: range.listed.map(viewOf) };
    }
  }

  private addLinks(): void {
    for (const set of [...this.sets, ...this.facts]) {
      addFixedLinks(set);
      addVariableLinks(set);
      for (const { target } of set.links.values()) target.viewed = true;
      this.signals.push(set.completed, ...Array.from(set.fields.values(), ({ changed }) => changed));
    }
    const mixed = this.facts.find(({ views }) => views.some((view) => this.homes.has(view)));
    if (mixed) throw new ModelError("A rule starts from a list that holds entities. Filter each(entities) instead.");
  }
}

function homesOfViews(sets: readonly EntitySet[]): Homes {
  const homes = new Map<unknown, Home>();
  for (const set of sets) {
    const { views } = set;
    for (let row = 0; row < views.length; row++) homes.set(views[row], [set, row, homes.get(views[row])]);
  }
  return homes;
}

/** The sets know the rows of their own items, so no further map is needed. */
function homesOfItems(sets: readonly EntitySet[]): Homes {
  const get = (item: unknown): Home | undefined => {
    if (typeof item !== "object") return undefined;
    let home: Home | undefined;
    for (const set of sets) {
      const row = set.rowOf(item);
      if (row >= 0) home = [set, row, home];
    }
    return home;
  };
  return { get, has: (item) => get(item) !== undefined };
}

// For long lists, `concat` is many times faster than `flatMap`.
const itemsOf = (sets: readonly EntitySet[]): unknown[] => ([] as unknown[]).concat(...sets.map(({ items }) => items));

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

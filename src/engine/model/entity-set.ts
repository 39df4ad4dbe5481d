import { upTo } from "../arrays.ts";
import { Neighbours, type Space } from "../nearby/neighbours.ts";
import { nameOf, shown } from "./describe-value.ts";
import { ModelError } from "./errors.ts";
import type { Entities, Variable } from "./handles.ts";
import type { EntityOptions } from "./options.ts";
import { ascending } from "./ranking.ts";
import { type Marker, Signal } from "./signal.ts";

export type View = Record<string, unknown>;

/** A property of an entity that changes while solving. */
export class Field {
  /** The entities whose property changed since the plan was last scored. */
  readonly changed: Signal;
  /** Something reads it. Costly fields are kept only then. */
  needed = false;
  /** Of a costly field that nothing reads yet: starts to keep it. Its trap tells of the first function that does. */
  start: (() => void) | undefined = undefined;
  trap: { read: (row: number) => unknown; remove(valueAt: (row: number) => unknown): void } | undefined = undefined;
  /** Of a basic variable: gives a function that marks the entities which have a value. */
  holders: (() => (value: number, into: Marker) => void) | undefined = undefined;
  /** Where the property is one of a known list: each entity's position in that list, or -1. */
  coding?: { readonly codes: Int32Array; readonly values: readonly unknown[] };

  constructor(size: number) {
    this.changed = new Signal(size);
  }

  need(): void {
    const { start } = this;
    this.needed = true;
    this.start = undefined;
    start?.();
  }
}

/** An entity's set and row, and its further home if it is in two sets. */
export type Home = readonly [set: EntitySet, row: number, further?: Home];

/** Where each entity's view belongs. */
export type Homes = Pick<ReadonlyMap<unknown, Home>, "get" | "has">;

/** A property that names entities of one set. */
export interface Link {
  readonly target: EntitySet;
  /** The entity that each one names, where that is a single one for good. */
  readonly fixed?: Int32Array;
  /** Marks the entities that name this one. */
  sources(target: number, into: Marker): void;
}

/** Entities of one type, or the facts that a rule starts from, numbered from 0. */
export class EntitySet implements Entities {
  readonly size: number;
  readonly variables: Record<string, Variable> = {};
  readonly fields = new Map<string, Field>();
  readonly links = new Map<string, Link>();
  /** For each entity, how many of its variables are empty. */
  readonly missing: Uint8Array;
  /** The entities that became complete, or ceased to be. */
  readonly completed: Signal;
  /** The copies that rules read, whose variables follow the working plan. */
  views: readonly View[] = [];
  homes: Homes = new Map();
  /** By row: the entities that functions were found to read from it, whether it names them or not. */
  readonly reached: (Set<unknown> | undefined)[] = [];
  options: EntityOptions<unknown> = {};
  /** A plan sets a property on these, so it holds copies of them. */
  planned = false;
  /** Some code reads the views. Rules that use only paths do not, and save writing them. */
  viewed = false;
  /** The model's own way to name them. */
  naming: ((item: unknown, index: number) => string) | undefined = undefined;
  private readonly signals: Signal[];
  private readonly nearest = new Map<number, Neighbours>();
  private rows: Map<unknown, number> | undefined;

  constructor(
    readonly name: string,
    readonly items: readonly unknown[],
  ) {
    this.size = items.length;
    this.missing = new Uint8Array(this.size);
    this.completed = new Signal(this.size);
    this.signals = [this.completed];
  }

  addField(name: string): Field {
    if (this.fields.has(name)) throw new ModelError(`${this.name}.${name} is declared twice. Remove or rename one.`);
    const field = new Field(this.size);
    this.fields.set(name, field);
    this.signals.push(field.changed);
    return field;
  }

  /** -1 for anything that is not one of the problem's entities of this type. */
  rowOf(item: unknown): number {
    return this.rowsByItem().get(item) ?? -1;
  }

  /** Some object is in the list twice. */
  get hasRepeats(): boolean {
    return this.rowsByItem().size < this.size;
  }

  /** Adds to what a row has reached. True if any of it is new. */
  reach(row: number, entities: ReadonlySet<unknown>): boolean {
    const known = this.reached[row] ?? new Set();
    const { size } = known;
    for (const entity of entities) known.add(entity);
    this.reached[row] = known;
    return known.size > size;
  }

  label(row: number): string {
    if (this.naming) return this.naming(this.items[row], row);
    const name = nameOf(this.items[row]);
    return `${this.name}[${row}]${name === undefined ? "" : ` (${shown(name)})`}`;
  }

  /** One variable of the entity was emptied (1) or filled (-1). */
  countMissing(row: number, change: number, observed: boolean): void {
    const before = this.missing[row];
    this.missing[row] = before + change;
    // Marking every field lets a rule watch only the fields that it reads.
    if (observed && (before === 0 || before + change === 0)) for (const signal of this.signals) signal.mark(row);
  }

  /** The most difficult first; without a difficulty, as given. Of two equals, the later is the more difficult. */
  hardestFirst(): Int32Array {
    const { difficulty } = this.options;
    return difficulty ? ascending(this.items, difficulty).reverse() : upTo(this.size);
  }

  get measurable(): boolean {
    return Boolean(this.options.distance ?? this.options.point);
  }

  /** Measures the entities, or other items of their kind. */
  space(items = this.items): Space {
    const size = items.length;
    const { distance, point } = this.options;
    const x = new Float64Array(point ? size : 0);
    const y = new Float64Array(x.length);
    if (point) for (let row = 0; row < size; row++) [x[row], y[row]] = point(items[row]);
    const straight = (a: number, b: number): number =>
      Math.sqrt((x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]));
    return { size, distance: distance ? (a, b) => distance(items[a], items[b]) : straight, ...(point && { x, y }) };
  }

  neighbours(count: number): Neighbours {
    const known = this.nearest.get(count) ?? new Neighbours(this.space(), count);
    this.nearest.set(count, known);
    return known;
  }

  private rowsByItem(): Map<unknown, number> {
    if (this.rows) return this.rows;
    this.rows = new Map();
    for (let row = 0; row < this.size; row++) this.rows.set(this.items[row], row);
    return this.rows;
  }
}

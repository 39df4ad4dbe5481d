import { Blueprint } from "../../builder/blueprint.ts";
import { copyGraph } from "../../model/copy-graph.ts";
import type { DerivedVariable } from "../../model/derived.ts";
import type { EntitySet, View } from "../../model/entity-set.ts";
import type { Lists } from "../../model/list-variable.ts";
import { Signal } from "../../model/signal.ts";

/** The kinds of variable that a function can read, as bits. */
export const OWNER = 1;
export const NEIGHBOUR = 2;
export const INDEX = 4;
export const DERIVED = 8;
const WHOLE_LIST = 16;
/** Any variable that does not follow from the probed list. */
export const FOREIGN = 32;

const ROW = Symbol("row");
type Numbered = View & { [ROW]: number };

/**
 * A private copy of a problem and its model, on which a few elements can be laid out in any way, to see what the
 * model's functions make of them. It notes which variables they read.
 */
export class ListProbe {
  readonly blueprint: Blueprint;
  readonly lists: Lists;
  /** The derived variables of the elements, and their values by element. */
  readonly derived: readonly DerivedVariable[];
  readonly values: unknown[][];
  readonly owner: Int32Array;
  readonly position: Int32Array;
  /** The rows that streams start from: the first `count` elements here, the owners in use, and one fact. */
  readonly elements: number[] = [];
  count = 0;
  readonly owners: number[] = [];
  ownerCount = 0;
  fact = 0;
  /** What has been read since `watch`, and of which elements. */
  reads = 0;
  readonly touched: Signal;
  private readonly previous: Int32Array;
  private readonly next: Int32Array;

  constructor({ model, plan }: Blueprint, id: number) {
    const copies = copyGraph(
      [plan.problem],
      plan.sets.flatMap(({ items }) => items),
    );
    this.blueprint = new Blueprint(model, copies.get(plan.problem));
    this.lists = this.blueprint.plan.lists[id];
    const { elements, owners, shadows, name } = this.lists;
    [this.owner, this.position, this.previous, this.next] = shadows.map(() => new Int32Array(elements.size).fill(-1));
    this.derived = this.blueprint.plan.derivation.variables.filter(({ entities }) => entities === elements);
    this.values = this.derived.map(() => new Array(elements.size).fill(undefined));
    this.touched = new Signal(elements.size);

    const { owner, position, previous, next } = this;
    const at = (items: readonly unknown[], rows: Int32Array) => (row: number) =>
      rows[row] < 0 ? undefined : items[rows[row]];
    const known = new Map<string, readonly [number, (row: number) => unknown]>([
      [shadows[0], [OWNER, at(owners.items, owner)]],
      [shadows[1], [NEIGHBOUR, at(elements.items, previous)]],
      [shadows[2], [NEIGHBOUR, at(elements.items, next)]],
      [shadows[3], [INDEX, (row) => position[row]]],
      ...this.derived.map(({ name }, each) => [name, [DERIVED, (row: number) => this.values[each][row]]] as const),
    ]);
    const listOf = (row: number): unknown[] =>
      this.elements
        .slice(0, this.count)
        .flatMap((element) => (owner[element] === row ? [elements.items[element]] : []));
    for (const set of this.blueprint.plan.sets) {
      for (const [row, item] of set.items.entries()) (item as Numbered)[ROW] = row;
      for (const field of set.fields.keys()) {
        const [bit, read] =
          (set === elements && known.get(field)) ||
          (set === owners && field === name ? [WHOLE_LIST, listOf] : [FOREIGN, () => undefined]);
        this.trap(set, field, bit, read);
      }
    }
  }

  /** Takes everything off the probe. */
  clear(): this {
    const { elements, owner, position, previous, next, values } = this;
    for (let at = 0; at < this.count; at++) {
      const element = elements[at];
      owner[element] = position[element] = previous[element] = next[element] = -1;
      for (let each = 0; each < values.length; each++) values[each][element] = undefined;
    }
    this.count = 0;
    this.ownerCount = 0;
    return this;
  }

  /** Adds an element after the last one added, if that has the same owner. An owner of -1 leaves it in no list. */
  add(element: number, owner: number): this {
    const last = this.count > 0 ? this.elements[this.count - 1] : -1;
    this.elements[this.count++] = element;
    if (owner < 0) return this;
    const follows = last >= 0 && this.owner[last] === owner;
    this.owner[element] = owner;
    this.position[element] = follows ? this.position[last] + 1 : 0;
    if (follows) {
      this.previous[element] = last;
      this.next[last] = element;
    } else this.owners[this.ownerCount++] = owner;
    return this;
  }

  addAll(elements: Iterable<number>, owner: number): this {
    for (const element of elements) this.add(element, owner);
    return this;
  }

  /** Computes one derived variable of an element. */
  compute(variable: number, element: number): void {
    this.values[variable][element] = this.derived[variable].compute(this.lists.elements.items[element] as View);
  }

  /** Computes all derived variables along the lists, each after those declared before it. */
  derive(): this {
    for (let at = 0; at < this.count; at++) {
      if (this.owner[this.elements[at]] < 0) continue;
      for (let variable = 0; variable < this.derived.length; variable++) this.compute(variable, this.elements[at]);
    }
    return this;
  }

  watch(): this {
    this.reads = 0;
    this.touched.clear();
    return this;
  }

  /** Whether, since `watch`, only these kinds of variable were read, and only of elements on the probe. */
  readOnly(kinds: number): boolean {
    const { touched, elements, count } = this;
    for (let at = 0; at < touched.count; at++) {
      const place = elements.indexOf(touched.rows[at]);
      if (place < 0 || place >= count) return false;
    }
    return (this.reads & ~kinds) === 0;
  }

  private trap(set: EntitySet, field: string, bit: number, read: (row: number) => unknown): void {
    const note = (row: number): unknown => {
      this.reads |= bit;
      if (set === this.lists.elements) this.touched.mark(row);
      return read(row);
    };
    // One getter for all keeps the items alike, and so quick to read.
    function get(this: Numbered): unknown {
      return note(this[ROW]);
    }
    for (const item of set.items) Object.defineProperty(item, field, { get, enumerable: true });
  }
}

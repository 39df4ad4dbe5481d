import { grown } from "../arrays.ts";
import type { EntitySet, Field, View } from "./entity-set.ts";
import { ModelError } from "./errors.ts";
import type { ListOptions, Stale } from "./options.ts";
import type { Marker, Signal } from "./signal.ts";
import { shown } from "./words.ts";

const CLOSED = 2 ** 30;
const SHADOWS = ["owner", "previous", "next", "listIndex"];

/** Each owner's ordered elements, and for each element where it stands. */
export class Lists {
  readonly key: string;
  readonly lists: Int32Array[];
  readonly lengths: Int32Array;
  readonly pinned: Int32Array;
  readonly owner: Int32Array;
  readonly position: Int32Array;
  readonly previous: Int32Array;
  readonly next: Int32Array;
  readonly optional: boolean;
  /** Each is told the owners that a step changed. */
  readonly watchers: Signal[] = [];
  version = 0;
  /** How many elements are in no list. */
  empty: number;
  private observed = false;
  private readonly listField: Field;
  private readonly ownerField: Field;
  private readonly previousField: Field;
  private readonly nextField: Field;
  private readonly indexField: Field;

  constructor(
    readonly id: number,
    readonly owners: EntitySet,
    readonly name: string,
    readonly elements: EntitySet,
    readonly options: ListOptions<unknown, unknown>,
    stale?: Stale,
  ) {
    this.key = `${owners.name}.${name}`;
    this.optional = options.optional ?? false;
    const taken = SHADOWS.find((shadow) => elements.items.some((item) => shadow in (item as View)));
    if (taken) throw new ModelError(`${elements.name} have a property "${taken}", which ${this.key} sets. Rename it.`);
    this.listField = owners.addField(name);
    [this.ownerField, this.previousField, this.nextField, this.indexField] = SHADOWS.map((s) => elements.addField(s));
    [this.owner, this.previous, this.next, this.position] = SHADOWS.map(() => new Int32Array(elements.size).fill(-1));
    this.lists = owners.items.map(() => new Int32Array(8));
    this.lengths = new Int32Array(owners.size);
    this.empty = elements.size;
    for (let element = 0; element < elements.size; element++) elements.missing[element]++;
    for (let owner = 0; owner < owners.size; owner++) this.load(owner, stale);
    this.pinned = new Int32Array(owners.size);
    for (const [owner, item] of owners.items.entries()) this.pin(owner, options.pinned?.(item) ?? 0);
    this.addLinks();
  }

  /** Pins at least so many elements at the head of a list, or with `true`, the whole list. */
  pin(owner: number, head: number | boolean): void {
    if (typeof head === "number" && !(Number.isInteger(head) && head >= 0 && head <= this.lengths[owner])) {
      throw new ModelError(
        `${this.owners.label(owner)} pins ${head} elements, but its ${this.name} has ${this.lengths[owner]}. ` +
          "Pin no more than that, or pin the whole list with true.",
      );
    }
    this.pinned[owner] = Math.max(this.pinned[owner], head === true ? CLOSED : Number(head));
  }

  checkOpen(): void {
    if (this.empty > 0 && !this.optional && this.pinned.every((head) => head === CLOSED)) {
      throw new ModelError(`${this.key} has no list that can take elements. Add an owner, or set optional: true.`);
    }
  }

  /** Replaces a stretch of a list. What it held keeps its old place until `release` is called. */
  splice(owner: number, from: number, to: number, source: Int32Array, start: number, end: number): void {
    const shift = end - start - (to - from);
    const length = this.lengths[owner] + shift;
    if (length > this.lists[owner].length) this.lists[owner] = grown(this.lists[owner], length);
    const list = this.lists[owner];
    if (shift > 0) for (let at = length - 1; at >= to + shift; at--) list[at] = list[at - shift];
    else if (shift < 0) for (let at = to + shift; at < length; at++) list[at] = list[at - shift];
    for (let at = start; at < end; at++) list[from + at - start] = source[at];
    this.lengths[owner] = length;
    const last = Math.min(to + shift, length - 1);
    for (let at = Math.max(0, from - 1); at <= last; at++) {
      this.place(list[at], owner, at, at > 0 ? list[at - 1] : -1, at + 1 < length ? list[at + 1] : -1);
    }
    if (shift !== 0) for (let at = last + 1; at < length; at++) this.position[list[at]] = at;
    this.version = (this.version + 1) & (CLOSED - 1);
    if (this.observed) this.showList(owner, from, shift === 0 ? to : length);
  }

  /** Takes an element out of the plan, unless a splice has put it back. */
  release(element: number): void {
    const owner = this.owner[element];
    const at = this.position[element];
    if (owner >= 0 && (at >= this.lengths[owner] || this.lists[owner][at] !== element)) {
      this.place(element, -1, -1, -1, -1);
    }
  }

  /** From now on the views follow the lists. */
  observe(): void {
    const { owners, elements } = this;
    this.observed = true;
    this.ownerField.coding = { codes: this.owner, values: owners.views };
    this.previousField.coding = { codes: this.previous, values: elements.views };
    this.nextField.coding = { codes: this.next, values: elements.views };
    for (const [element, view] of elements.views.entries()) {
      view.owner = viewOf(owners, this.owner[element]);
      view.previous = viewOf(elements, this.previous[element]);
      view.next = viewOf(elements, this.next[element]);
      view.listIndex = this.position[element];
    }
    for (const [owner, view] of owners.views.entries()) {
      view[this.name] = Array.from(this.contents(owner), (element) => elements.views[element]);
    }
  }

  contents(owner: number): Int32Array {
    return this.lists[owner].subarray(0, this.lengths[owner]);
  }

  /** Rules follow the lists, and read only each element's owner, previous and next. */
  get readByLinks(): boolean {
    return this.observed && !this.listField.needed && !this.indexField.needed;
  }

  /** Sets an element's owner and neighbours. Rules hear of it only with `signalled`. */
  link(element: number, owner: number, previous: number, next: number, signalled: boolean): void {
    const wasOut = this.owner[element] < 0;
    if (wasOut !== owner < 0) {
      this.empty += wasOut ? -1 : 1;
      this.elements.countMissing(element, wasOut ? -1 : 1, signalled);
    }
    if (this.observed) this.showLinks(element, owner, previous, next, signalled);
    this.owner[element] = owner;
    this.previous[element] = previous;
    this.next[element] = next;
  }

  private place(element: number, owner: number, at: number, previous: number, next: number): void {
    this.link(element, owner, previous, next, this.observed);
    this.position[element] = at;
  }

  private showLinks(element: number, owner: number, previous: number, next: number, signalled: boolean): void {
    const view = this.elements.views[element];
    if (owner !== this.owner[element]) {
      view.owner = viewOf(this.owners, owner);
      if (owner < 0) view.listIndex = -1;
      if (signalled) this.ownerField.changed.mark(element);
    }
    if (previous !== this.previous[element]) {
      view.previous = viewOf(this.elements, previous);
      if (signalled) this.previousField.changed.mark(element);
    }
    if (next !== this.next[element]) {
      view.next = viewOf(this.elements, next);
      if (signalled) this.nextField.changed.mark(element);
    }
  }

  private showList(owner: number, from: number, to: number): void {
    const { views } = this.elements;
    const list = this.lists[owner];
    if (this.listField.needed) {
      const shownList = this.owners.views[owner][this.name] as View[];
      for (let at = from; at < to; at++) shownList[at] = views[list[at]];
      while (shownList.length > this.lengths[owner]) shownList.pop();
      this.listField.changed.mark(owner);
    }
    if (this.indexField.needed) {
      for (let at = from; at < to; at++) {
        views[list[at]].listIndex = at;
        this.indexField.changed.mark(list[at]);
      }
    }
  }

  private addLinks(): void {
    const { owners, elements } = this;
    const by = (rows: Int32Array) => (target: number, into: Marker) => rows[target] >= 0 && into.mark(rows[target]);
    owners.links.set(this.name, { target: elements, sources: by(this.owner) });
    elements.links.set("previous", { target: elements, sources: by(this.next) });
    elements.links.set("next", { target: elements, sources: by(this.previous) });
    elements.links.set("owner", {
      target: owners,
      sources: (owner, into) => {
        for (let at = 0; at < this.lengths[owner]; at++) into.mark(this.lists[owner][at]);
      },
    });
  }

  private load(owner: number, stale: Stale | undefined): void {
    const { owners, elements, name } = this;
    const given = (owners.items[owner] as View)[name] ?? [];
    if (!Array.isArray(given)) throw new ModelError(`The ${name} of ${owners.label(owner)} is not a list.`);
    const kept = stale
      ? given.filter((item) => elements.rowOf(item) >= 0 || !stale(owners.items[owner], this, item))
      : given;
    const rows = Int32Array.from(kept, (item) => {
      const element = elements.rowOf(item);
      if (element < 0) {
        throw new ModelError(
          `The ${name} of ${owners.label(owner)} holds ${shown(item)}, which is not among the ${elements.name}. ` +
            "Use the very object from that list, not a copy.",
        );
      }
      if (this.position[element] >= 0) {
        throw new ModelError(`${elements.label(element)} is listed twice in ${this.key}. Remove one of the two.`);
      }
      this.position[element] = 0;
      return element;
    });
    this.splice(owner, 0, 0, rows, 0, rows.length);
  }
}

const viewOf = (set: EntitySet, row: number): View | undefined => (row < 0 ? undefined : set.views[row]);

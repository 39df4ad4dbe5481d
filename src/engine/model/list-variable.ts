import { grown, intsOf } from "../arrays.ts";
import { shown } from "./describe-value.ts";
import type { EntitySet, Field, View } from "./entity-set.ts";
import { asRecord } from "./equality.ts";
import { ModelError } from "./errors.ts";
import { type Allowed, ListRestrictions, type Tie, tiesFrom } from "./list-restrictions.ts";
import { checkOptions, LIST_OPTIONS, RANKING_OPTIONS } from "./option-names.ts";
import type { ListOptions, Stale } from "./options.ts";
import type { Marker, Signal } from "./signal.ts";
import type { Traps } from "./traps.ts";

const CLOSED = 2 ** 30;
const SHADOWS = ["owner", "previous", "next", "listIndex"];

/** The name of the set whose one item is the problem itself, which owns an order. */
export const WHOLE_PROBLEM = "";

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
  /** The properties under which rules see an element's owner, previous, next and position. */
  readonly shadows: readonly string[];
  /** What the model declares. No move breaks these. */
  readonly required: ListRestrictions | undefined;
  /** Those, and what hard rules ask for too. Construction and the engine's own moves keep to them. */
  advised: ListRestrictions | undefined;
  /** Each is told the owners that a step changed. */
  readonly watchers: Signal[] = [];
  version = 0;
  /** How many elements are in no list. */
  empty: number;
  /** How many of those belong to a required group that is partly listed. */
  private stranded = 0;
  private observed = false;
  /** The links show a rewrite that the lists and positions do not. */
  private relinked = false;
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
    this.key = owners.name === WHOLE_PROBLEM ? name : `${owners.name}.${name}`;
    checkOptions(`The list ${this.key}`, options, LIST_OPTIONS);
    checkOptions(`The difficulty of ${this.key}`, options.difficulty, RANKING_OPTIONS);
    this.optional = options.optional ?? false;
    const { prefix } = options;
    const shadows = SHADOWS.map((shadow) => (prefix ? prefix + shadow[0].toUpperCase() + shadow.slice(1) : shadow));
    this.shadows = shadows;
    if (elements.fields.has(shadows[0])) {
      throw new ModelError(`${elements.name} are in another list already. Give ${this.key} a prefix of its own.`);
    }
    const taken = shadows.find((shadow) => elements.items.some((item) => shadow in (item as View)));
    if (taken) throw new ModelError(`${elements.name} have a property "${taken}", which ${this.key} sets. Rename it.`);
    this.listField = owners.addField(name);
    [this.ownerField, this.previousField, this.nextField, this.indexField] = shadows.map((s) => elements.addField(s));
    this.required = this.advised = this.restrictionsFrom(options);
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

  /** How many elements a finished plan would still need to list. */
  get unassigned(): number {
    return this.optional ? this.stranded : this.empty;
  }

  /** Whether an unlisted element may stay so. */
  omissible(element: number): boolean {
    return this.optional && (this.required?.ownerOfGroup(element, this) ?? -1) < 0;
  }

  /** Where an owner's route starts. */
  startOf(owner: number): unknown {
    return (this.options.start ?? this.options.depot)?.(this.owners.items[owner]);
  }

  endOf(owner: number): unknown {
    return (this.options.end ?? this.options.depot)?.(this.owners.items[owner]);
  }

  restrictionsFrom({ allowed, companions, before }: Lists["options"]): ListRestrictions | undefined {
    const { elements, owners } = this;
    return this.restricted(allowed && ((element, owner) => allowed(elements.items[element], owners.items[owner])), [
      ...tiesFrom(elements, "companions", companions),
      ...tiesFrom(elements, "before", before),
    ]);
  }

  /** Adds to what is advised. A required element that no owner would be left for may have any. */
  advise(allowed: Allowed | undefined, ties: readonly Tie[]): void {
    const { advised: known, optional } = this;
    const both = allowed && this.restricted((e, owner) => allowed(e, owner) && (known?.allows(e, owner) ?? true), []);
    const allows: Allowed | undefined =
      both && ((e, owner) => (optional || both.ownersFor(e).length > 0 ? both : known)?.allows(e, owner) ?? true);
    this.advised = this.restricted(allows ?? known?.allowed, [...(known?.ties ?? []), ...ties]);
  }

  /** Takes out what stands against the required restrictions and is not pinned. Call it before any move is made. */
  dropMisplaced(): void {
    const { required, elements } = this;
    if (!required) return;
    const misplaced = elements.items.map((_, element) => required.misplaced(element, this));
    const wrong = misplaced.map((own, element) => required.groups[element]?.some((each) => misplaced[each]) ?? own);
    for (let owner = 0; owner < this.owners.size; owner++) {
      const held = this.contents(owner).slice();
      const kept = held.filter((element, at) => at < this.pinned[owner] || !wrong[element]);
      this.splice(owner, 0, held.length, kept, 0, kept.length);
      for (const element of held) this.release(element);
    }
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

  /** The properties that cost most to keep current: each element's position, and each owner's list. */
  get costly(): readonly Field[] {
    return [this.indexField, this.listField];
  }

  /** From now on the views follow the lists. A costly property that has a trap waits for a function to read it. */
  observe(traps: Traps): void {
    const { owners, elements, shadows } = this;
    this.observed = true;
    this.ownerField.coding = { codes: this.owner, values: owners.views };
    this.previousField.coding = { codes: this.previous, values: elements.views };
    this.nextField.coding = { codes: this.next, values: elements.views };
    for (const [element, view] of elements.views.entries()) {
      view[shadows[0]] = viewOf(owners, this.owner[element]);
      view[shadows[1]] = viewOf(elements, this.previous[element]);
      view[shadows[2]] = viewOf(elements, this.next[element]);
    }
    const viewsOf = (rows: Iterable<number>): View[] => asRecord(Array.from(rows, (each) => elements.views[each]));
    const keep = (set: EntitySet, name: string, field: Field, values: readonly ((row: number) => unknown)[]): void => {
      const [byLists, byLinks] = values;
      const { trap } = field;
      if (!trap) {
        field.need();
        for (const [row, view] of set.views.entries()) view[name] = byLists(row);
        return;
      }
      // No rule has read the property before, so nothing that has been counted is out of date.
      const start = (): void => {
        if (this.relinked) field.start = start;
        else traps.whenDisarmed(() => field.trap?.remove(byLists));
      };
      field.start = start;
      trap.read = (row) => {
        field.need();
        return this.relinked ? byLinks(row) : field.trap ? byLists(row) : set.views[row][name];
      };
      if (field.needed) field.need();
    };
    keep(elements, shadows[3], this.indexField, [
      (element) => this.position[element],
      (element) => this.linked(this.owner[element]).indexOf(element),
    ]);
    keep(owners, this.name, this.listField, [
      (owner) => viewsOf(this.contents(owner)),
      (owner) => viewsOf(this.linked(owner)),
    ]);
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
    this.relinked = signalled;
    if (wasOut !== owner < 0) {
      this.empty += wasOut ? -1 : 1;
      this.elements.countMissing(element, wasOut ? -1 : 1, signalled);
      if (this.required !== undefined) this.countStranded(this.required.groups[element], wasOut ? -1 : 1);
    }
    if (this.observed) this.showLinks(element, owner, previous, next, signalled);
    this.owner[element] = owner;
    this.previous[element] = previous;
    this.next[element] = next;
  }

  private restricted(allowed: Allowed | undefined, ties: readonly Tie[]): ListRestrictions | undefined {
    const { elements, owners, optional } = this;
    if (!allowed && ties.length === 0) return undefined;
    return new ListRestrictions(elements, owners.size, allowed, ties, optional || owners.size > 1);
  }

  private countStranded(group: readonly number[] | undefined, change: number): void {
    if (!group) return;
    const out = group.filter((member) => this.owner[member] < 0).length;
    this.stranded += ((out + change) % group.length) - (out % group.length);
  }

  private place(element: number, owner: number, at: number, previous: number, next: number): void {
    this.link(element, owner, previous, next, this.observed);
    this.relinked = false;
    this.position[element] = at;
  }

  /** An owner's elements as the links have them. */
  private linked(owner: number): number[] {
    const elements: number[] = [];
    const first = owner < 0 ? -1 : this.owner.findIndex((of, each) => of === owner && this.previous[each] < 0);
    for (let element = first; element >= 0; element = this.next[element]) elements.push(element);
    return elements;
  }

  private showLinks(element: number, owner: number, previous: number, next: number, signalled: boolean): void {
    const { shadows } = this;
    const view = this.elements.views[element];
    if (owner !== this.owner[element]) {
      view[shadows[0]] = viewOf(this.owners, owner);
      if (owner < 0) view[shadows[3]] = -1;
      if (signalled) this.ownerField.changed.mark(element);
    }
    if (previous !== this.previous[element]) {
      view[shadows[1]] = viewOf(this.elements, previous);
      if (signalled) this.previousField.changed.mark(element);
    }
    if (next !== this.next[element]) {
      view[shadows[2]] = viewOf(this.elements, next);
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
        views[list[at]][this.shadows[3]] = at;
        this.indexField.changed.mark(list[at]);
      }
    }
  }

  private addLinks(): void {
    const { owners, elements } = this;
    const by = (rows: Int32Array) => (target: number, into: Marker) => rows[target] >= 0 && into.mark(rows[target]);
    owners.links.set(this.name, { target: elements, sources: by(this.owner) });
    elements.links.set(this.shadows[1], { target: elements, sources: by(this.next) });
    elements.links.set(this.shadows[2], { target: elements, sources: by(this.previous) });
    elements.links.set(this.shadows[0], {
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
    const rows = intsOf(kept.length, (at) => {
      const item = kept[at];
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

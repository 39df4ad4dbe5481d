import { grown } from "../arrays.ts";
import type { Calculator } from "../builder/calculator.ts";
import type { ListVariable } from "../model/handles.ts";
import type { Lists } from "../model/list-variable.ts";

const [VARIABLE, OWNER, FROM, TO, START, END, FIRST_OF_BATCH, STRIDE] = [0, 1, 2, 3, 4, 5, 6, 7];

/** A stack of replacements of a stretch of a list. A batch of them is made at once, and has each owner once. */
export class Splices {
  count = 0;
  private heads = new Int32Array(8 * STRIDE);
  private elements = new Int32Array(64);

  variableAt(splice: number): number {
    return this.heads[splice * STRIDE + VARIABLE];
  }

  ownerAt(splice: number): number {
    return this.heads[splice * STRIDE + OWNER];
  }

  fromAt(splice: number): number {
    return this.heads[splice * STRIDE + FROM];
  }

  toAt(splice: number): number {
    return this.heads[splice * STRIDE + TO];
  }

  /** The first or last element that a splice puts in, or -1 if it puts in none. */
  endOf(splice: number, last: boolean): number {
    const start = this.heads[splice * STRIDE + START];
    const end = this.heads[splice * STRIDE + END];
    return start === end ? -1 : this.elements[last ? end - 1 : start];
  }

  /** Where the topmost batch starts. */
  get lastBatch(): number {
    return this.heads[(this.count - 1) * STRIDE + FIRST_OF_BATCH];
  }

  open(variable: number, owner: number, from: number, to: number, batch = 0): void {
    const at = this.count++ * STRIDE;
    if (at === this.heads.length) this.heads = grown(this.heads, 0);
    const { heads } = this;
    heads[at + VARIABLE] = variable;
    heads[at + OWNER] = owner;
    heads[at + FROM] = from;
    heads[at + TO] = to;
    heads[at + START] = heads[at + END] = at === 0 ? 0 : heads[at - STRIDE + END];
    heads[at + FIRST_OF_BATCH] = batch;
  }

  addOne(element: number): void {
    const at = this.reserve(1);
    this.elements[at] = element;
  }

  /** Adds positions `first` to `last` of a list, in that direction. */
  add(list: Int32Array, first: number, last: number): void {
    let at = this.reserve(Math.abs(last - first) + 1);
    const { elements } = this;
    if (first <= last) for (let from = first; from <= last; from++) elements[at++] = list[from];
    else for (let from = first; from >= last; from--) elements[at++] = list[from];
  }

  /** Makes and drops the splices from `first` on, and pushes the batch that undoes them. Returns the work done. */
  perform(first: number, all: readonly Lists[], inverse: Splices, calculator: Calculator | undefined): number {
    const { heads } = this;
    const end = this.count * STRIDE;
    const batch = inverse.count;
    let work = 0;
    for (let at = first * STRIDE; at < end; at += STRIDE) {
      const lists = all[heads[at + VARIABLE]];
      const owner = heads[at + OWNER];
      const from = heads[at + FROM];
      const to = heads[at + TO];
      calculator?.beforeList?.(owner, from, to, lists as unknown as ListVariable);
      inverse.open(lists.id, owner, from, from + heads[at + END] - heads[at + START], batch);
      if (to > from) inverse.add(lists.lists[owner], from, to - 1);
      work += lists.lengths[owner] - from;
    }
    for (let at = first * STRIDE; at < end; at += STRIDE) {
      const lists = all[heads[at + VARIABLE]];
      lists.splice(
        heads[at + OWNER],
        heads[at + FROM],
        heads[at + TO],
        this.elements,
        heads[at + START],
        heads[at + END],
      );
    }
    this.count = first;
    inverse.finish(batch, all, calculator);
    return 1 + (work >> 4);
  }

  /** On the undoing batch, which knows what the lists held: lets go of what is no longer in any. */
  private finish(batch: number, all: readonly Lists[], calculator: Calculator | undefined): void {
    const { heads, elements } = this;
    const end = this.count * STRIDE;
    for (let at = batch * STRIDE; at < end; at += STRIDE) {
      const lists = all[heads[at + VARIABLE]];
      for (let place = heads[at + START]; place < heads[at + END]; place++) lists.release(elements[place]);
    }
    for (let at = batch * STRIDE; calculator?.afterList && at < end; at += STRIDE) {
      const lists = all[heads[at + VARIABLE]] as unknown as ListVariable;
      calculator.afterList(heads[at + OWNER], heads[at + FROM], heads[at + TO], lists);
    }
  }

  private reserve(length: number): number {
    const end = (this.count - 1) * STRIDE + END;
    const at = this.heads[end];
    this.heads[end] = at + length;
    if (at + length > this.elements.length) this.elements = grown(this.elements, at + length);
    return at;
  }
}

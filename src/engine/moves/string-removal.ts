import type { Move } from "../builder/move.ts";
import type { ListVariable } from "../model/handles.ts";
import type { ListRestrictions } from "../model/list-restrictions.ts";
import type { Lists } from "../model/list-variable.ts";
import { Signal } from "../model/signal.ts";
import type { Random } from "../random.ts";
import type { NearElements } from "./near-elements.ts";

/** The chance that a run of elements left standing inside a string grows by one more. */
const SPARING = 0.9;
const ROUNDS_PER_COUNT = 256;

/** Some positions of a list, but for a run inside them. */
export interface Stretch {
  from: number;
  to: number;
  sparedFrom: number;
  sparedTo: number;
}

/** Draws a string that passes a position, and lies between a list's pinned head and its end. */
export function drawString(
  random: Random,
  position: number,
  head: number,
  length: number,
  longest: number,
  into: Stretch,
): Stretch {
  const size = Math.floor(1 + random.next() * Math.min(length - head, longest));
  let spared = size > 1 && size < length - head ? random.below(2) : 0;
  while (spared > 0 && size + spared < length - head && random.next() < SPARING) spared++;
  const span = size + spared;
  const earliest = Math.max(head, position - span + 1);
  into.from = earliest + random.below(Math.min(position, length - span) - earliest + 1);
  into.to = into.from + span;
  into.sparedFrom = spared > 0 ? into.from + 1 + random.below(size - 1) : into.to;
  into.sparedTo = into.sparedFrom + spared;
  return into;
}

/** Takes strings of consecutive elements out of lists that pass near one element (Christiaens and Vanden Berghe 2020). */
export class StringRemoval {
  /** The elements to put back. Where elements may be left out, some that already were come along. */
  readonly removed: Signal;
  /** The owners whose lists were changed. */
  readonly touched: Signal;
  /** The elements that stand next to the holes. */
  readonly edges: Signal;
  /** The positions to take out of one list, in order. */
  private readonly holes: number[] = [];
  private readonly string: Stretch = { from: 0, to: 0, sparedFrom: 0, sparedTo: 0 };
  private longest = 1;
  private countdown = 0;

  /** `size` is both the longest string and about how many elements go in all. */
  constructor(
    private readonly move: Move,
    private readonly lists: Lists,
    private readonly near: NearElements,
    private readonly size: number,
  ) {
    this.removed = new Signal(lists.elements.size);
    this.touched = new Signal(lists.owners.size);
    this.edges = new Signal(lists.elements.size);
  }

  /** Leaves the removals pending. */
  ruin(): void {
    const { removed, touched, lists, size } = this;
    const { random } = this.move;
    removed.clear();
    touched.clear();
    this.edges.clear();
    if (--this.countdown < 0) this.measureLists();
    const strings = Math.floor(1 + random.next() * ((4 * size) / (1 + this.longest) - 1));
    const centre = random.below(lists.elements.size);
    const others = this.near.of(centre);
    for (let rank = -1; rank < others.length && touched.count < strings; rank++) {
      const element = rank < 0 ? centre : others[rank];
      const owner = lists.owner[element];
      if (owner < 0) {
        if (removed.count < size) removed.mark(element);
      } else if (touched.flags[owner] === 0 && lists.position[element] >= lists.pinned[owner]) {
        this.cut(owner, lists.position[element]);
      }
    }
    if (lists.advised) this.takeCompanions(lists.advised);
    this.rewrite();
  }

  private takeCompanions({ groups }: ListRestrictions): void {
    const { removed, lists } = this;
    for (let at = 0; at < removed.count; at++) {
      for (const member of groups[removed.rows[at]] ?? []) {
        const owner = lists.owner[member];
        if (owner >= 0 && lists.position[member] < lists.pinned[owner]) continue;
        removed.mark(member);
        if (owner >= 0) this.touched.mark(owner);
      }
    }
  }

  private rewrite(): void {
    const { move, lists, removed, touched, holes } = this;
    for (let each = 0; each < touched.count; each++) {
      const owner = touched.rows[each];
      let count = 0;
      for (let at = 0; at < removed.count; at++) {
        if (lists.owner[removed.rows[at]] !== owner) continue;
        const position = lists.position[removed.rows[at]];
        let rank = count++;
        for (; rank > 0 && holes[rank - 1] > position; rank--) holes[rank] = holes[rank - 1];
        holes[rank] = position;
      }
      move.rewrite(lists as unknown as ListVariable, owner);
      for (let at = 0; at < count; at++) move.take(owner, at > 0 ? holes[at - 1] + 1 : 0, holes[at]);
      move.take(owner, holes[count - 1] + 1, lists.lengths[owner]);
    }
  }

  private cut(owner: number, position: number): void {
    const { lists, string } = this;
    const list = lists.lists[owner];
    const length = lists.lengths[owner];
    const { from, to, sparedFrom, sparedTo } = drawString(
      this.move.random,
      position,
      lists.pinned[owner],
      length,
      this.longest,
      string,
    );
    for (let at = from; at < to; at++) if (at < sparedFrom || at >= sparedTo) this.removed.mark(list[at]);
    if (from > 0) this.edges.mark(list[from - 1]);
    if (to < length) this.edges.mark(list[to]);
    this.touched.mark(owner);
  }

  private measureLists(): void {
    const { lengths, elements, empty } = this.lists;
    const used = lengths.reduce((count, length) => count + Math.sign(length), 0);
    this.longest = Math.max(1, Math.min(this.size, (elements.size - empty) / Math.max(1, used)));
    this.countdown = ROUNDS_PER_COUNT;
  }
}

/** Sorts a few rows by their keys, or without keys shuffles them. */
export function arrange(rows: Int32Array, count: number, keys: Float64Array | undefined, random: Random): void {
  for (let sorted = 1; sorted < count; sorted++) {
    const row = rows[sorted];
    let at = keys ? sorted : random.below(sorted + 1);
    if (keys) for (; at > 0 && keys[rows[at - 1]] > keys[row]; at--) rows[at] = rows[at - 1];
    else rows[sorted] = rows[at];
    rows[at] = row;
  }
}

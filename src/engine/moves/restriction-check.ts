import type { Rewrites } from "../builder/move.ts";
import type { ListRestrictions } from "../model/list-restrictions.ts";
import type { Lists } from "../model/list-variable.ts";
import { Signal } from "../model/signal.ts";

/** Checks pending rewrites against a list variable's restrictions. A violation that exists already may remain. */
export class RestrictionCheck {
  /** The tied elements in the rewritten lists, with the places that they would have. */
  private readonly moved: Signal;
  private readonly owner: Int32Array;
  private readonly position: Int32Array;
  private readonly counted = new Set<readonly number[]>();

  constructor(
    private readonly lists: Lists,
    private readonly restrictions: ListRestrictions,
  ) {
    this.moved = new Signal(lists.elements.size);
    this.owner = new Int32Array(lists.elements.size);
    this.position = new Int32Array(lists.elements.size);
  }

  /** How many more optional elements would be left out of a list that their group is in. Infinity for a breach. */
  check(rewrites: Rewrites): number {
    const { count, variables, owners, starts, sources, firsts, lasts } = rewrites;
    const { lists, restrictions, moved } = this;
    const tied = restrictions.ties.length > 0;
    moved.clear();
    for (let rewrite = 0; tied && lists.optional && rewrite < count; rewrite++) {
      if (variables[rewrite] !== lists.id) continue;
      for (const element of lists.contents(owners[rewrite])) this.note(element, -1, -1);
    }
    for (let rewrite = 0; rewrite < count; rewrite++) {
      if (variables[rewrite] !== lists.id) continue;
      const owner = owners[rewrite];
      let position = 0;
      for (let piece = starts[rewrite]; piece < starts[rewrite + 1]; piece++) {
        const source = sources[piece];
        if (source === owner && !tied) continue;
        const step = firsts[piece] <= lasts[piece] ? 1 : -1;
        for (let at = firsts[piece]; at !== lasts[piece] + step; at += step) {
          const element = source < 0 ? at : lists.lists[source][at];
          if (source !== owner && !restrictions.allows(element, owner)) return Number.POSITIVE_INFINITY;
          if (tied) this.note(element, owner, position++);
        }
      }
    }
    for (let at = 0; at < moved.count; at++) if (this.breaks(moved.rows[at])) return Number.POSITIVE_INFINITY;
    return tied && lists.optional ? this.stranded() : 0;
  }

  private note(element: number, owner: number, position: number): void {
    const { groups, earlier, later } = this.restrictions;
    if (!groups[element] && earlier[element].length + later[element].length === 0) return;
    this.moved.mark(element);
    this.owner[element] = owner;
    this.position[element] = position;
  }

  private ownerOf(element: number): number {
    return this.moved.flags[element] === 1 ? this.owner[element] : this.lists.owner[element];
  }

  private breaks(element: number): boolean {
    const { owner: was, position: stood } = this.lists;
    const { groups, later } = this.restrictions;
    const owner = this.owner[element];
    if (owner < 0) return false;
    for (const other of later[element]) {
      const ahead = this.moved.flags[other] === 1 && this.owner[other] === owner;
      if (!ahead || this.position[other] > this.position[element]) continue;
      if (was[element] < 0 || was[other] !== was[element] || stood[other] > stood[element]) return true;
    }
    if (owner === was[element]) return false;
    return groups[element]?.some((other) => this.ownerOf(other) >= 0 && this.ownerOf(other) !== owner) ?? false;
  }

  private stranded(): number {
    const { moved, counted, lists } = this;
    let more = 0;
    for (let at = 0; at < moved.count; at++) {
      const element = moved.rows[at];
      const group = this.restrictions.groups[element];
      if (!group || this.owner[element] < 0 === lists.owner[element] < 0 || counted.has(group)) continue;
      counted.add(group);
      more += group.filter((member) => this.ownerOf(member) < 0).length % group.length;
      more -= group.filter((member) => lists.owner[member] < 0).length % group.length;
    }
    if (counted.size > 0) counted.clear();
    return more;
  }
}

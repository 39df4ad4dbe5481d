import { copyGraph, originOf, recordOrigins } from "../model/copy-graph.ts";
import type { View } from "../model/entity-set.ts";
import { reachable } from "../model/object-graph.ts";

/** A deep copy of a plan, for an edit to change as it likes. */
export class Draft<Problem> {
  readonly plan: Problem;
  /** By copy. */
  private readonly originals = new Map<unknown, unknown>();

  constructor(plan: Problem) {
    const copies = recordOrigins(copyGraph([], [...reachable(plan)]));
    copies.each((original, copy) => this.originals.set(copy, original));
    this.plan = copies.get(plan) as Problem;
  }

  /**
   * An edit may bring in objects of an earlier plan, such as a new lecture whose course is the caller's own object.
   * Those stand for their copies in the draft, so they are replaced by them, in a copy that shares nothing.
   */
  settle(edited: Problem): Problem {
    const all = [...reachable(edited)];
    const own = new Map(all.flatMap((item) => (this.originals.has(item) ? [[originOf(item), item] as const] : [])));
    if (own.size === all.length) return edited;
    const standIn = (item: object): object => own.get(originOf(item)) ?? item;
    const copies = recordOrigins(copyGraph([], [...reachable(edited, standIn)], standIn));
    copies.each((item, copy) => this.originals.has(item) && this.originals.set(copy, this.originals.get(item)));
    return copies.get(edited) as Problem;
  }

  /** Whether a value that is out of range was left behind by the edit, rather than put there by it. */
  leftBehind(entity: unknown, variable: string, value: unknown, wasInRange: boolean): boolean {
    const original = this.originals.get(entity) as View | undefined;
    const earlier = this.originals.get(value) ?? value;
    if (original) return [original[variable]].flat().includes(earlier);
    return typeof value === "object" ? this.originals.has(value) : wasInRange;
  }
}

import { grown } from "../arrays.ts";
import type { ListRestrictions } from "../model/list-restrictions.ts";
import type { Lists } from "../model/list-variable.ts";
import { Signal } from "../model/signal.ts";
import type { Director } from "./director.ts";
import type { NearElements } from "./near-elements.ts";
import type { StringRemoval } from "./string-removal.ts";

/** The chance of overlooking a gap, which keeps a search from rebuilding the same plan for ever. */
const BLINK = 0.01;
const ROAMING = 0.05;
/** Probing a gap costs far more than having a calculator price it, so only this many neighbours get that. */
const NEIGHBOURS_PROBED = 8;

/** Finds the gap where an unlisted element costs least, among those in the lists near it and in an empty one. */
export class CheapestGap {
  /** The gap's list, or -1 when none is within the limit, and the position after it. */
  owner = -1;
  at = 0;
  private element = 0;
  /** The owner of the element's companions, or -1. */
  private bound = -1;
  /** What the best gap so far adds to the loss, or else the limit. */
  private least = 0;
  private losses = new Float64Array(64);
  private readonly seenOwners: Signal;
  /** A gap goes by the element after it, and the last of a list by a number after the elements'. */
  private readonly seenGaps: Signal;

  constructor(
    private readonly move: Director,
    private readonly lists: Lists,
    private readonly near: NearElements,
    private readonly nearby: number,
    private readonly removal: StringRemoval,
  ) {
    this.seenOwners = new Signal(lists.owners.size);
    this.seenGaps = new Signal(lists.elements.size + lists.owners.size);
  }

  /** `spare` is an owner with an empty list, or -1. */
  find(element: number, limit: number, spare: number): void {
    this.element = element;
    this.least = limit;
    this.owner = -1;
    const { lists } = this;
    const { advised } = lists;
    this.bound = advised?.ownerOfGroup(element, lists) ?? -1;
    if (this.move.pricesInsertions) this.scanLists(spare);
    else this.probeGaps(spare);
    if (advised) this.tryPermitted(advised);
  }

  /** Near lists may all be barred, so a restricted element also gets a list and gaps that are open to it. */
  private tryPermitted(restrictions: ListRestrictions): void {
    const { lists, element, bound, move } = this;
    const owners = restrictions.ownersFor(element);
    if (bound < 0 && owners.length === 0) return;
    const owner = bound < 0 ? move.random.pick(owners) : bound;
    if (move.pricesInsertions) {
      this.scan(owner);
      return;
    }
    const first = Math.max(lists.pinned[owner], restrictions.firstGap(element, owner, lists));
    const gaps = Math.min(lists.lengths[owner], restrictions.lastGap(element, owner, lists)) - first + 1;
    for (let tried = 0; tried < Math.min(gaps, NEIGHBOURS_PROBED); tried++) {
      this.probe(owner, first + (gaps <= NEIGHBOURS_PROBED ? tried : move.random.below(gaps)));
    }
  }

  private permits(owner: number, at: number): boolean {
    const { lists, element, bound } = this;
    const { advised } = lists;
    if (advised === undefined) return true;
    if (bound < 0 ? !advised.allowsGroup(element, owner) : owner !== bound) return false;
    return at >= advised.firstGap(element, owner, lists) && at <= advised.lastGap(element, owner, lists);
  }

  private scanLists(spare: number): void {
    const { owner, owners } = this.lists;
    const { touched } = this.removal;
    const others = this.near.of(this.element);
    const { flags: seen } = this.seenOwners;
    this.seenOwners.clear();
    for (let at = 0; at < touched.count; at++) this.scan(touched.rows[at]);
    for (let rank = 0, end = Math.min(this.nearby, others.length); rank < end; rank++) {
      const of = owner[others[rank]];
      if (of >= 0 && seen[of] === 0) this.scan(of);
    }
    this.scan(spare);
    if (this.looksFurther(spare)) for (let each = 0; each < owners.size; each++) if (this.isUsed(each)) this.scan(each);
  }

  private scan(owner: number): void {
    if (owner < 0 || this.seenOwners.flags[owner] === 1) return;
    const { lists } = this;
    const length = lists.lengths[owner];
    this.seenOwners.mark(owner);
    if (length >= this.losses.length) this.losses = grown(this.losses, length + 1);
    const { losses } = this;
    if (!this.move.priceInsertions(lists, this.element, owner, this.least, losses)) return;
    for (let at = lists.pinned[owner]; at <= length; at++)
      if (losses[at] <= this.least && this.permits(owner, at)) this.offer(owner, at, losses[at]);
  }

  private probeGaps(spare: number): void {
    const { owner, elements, lengths, pinned } = this.lists;
    const { touched, edges } = this.removal;
    const others = this.near.of(this.element);
    this.seenGaps.clear();
    for (let rank = 0, left = NEIGHBOURS_PROBED; rank < others.length && left > 0; rank++) {
      if (owner[others[rank]] < 0) continue;
      this.probeBeside(others[rank]);
      left--;
    }
    for (let at = 0; at < edges.count; at++) this.probeBeside(edges.rows[at]);
    for (let at = 0; at < touched.count; at++) {
      const each = touched.rows[at];
      this.probe(each, pinned[each]);
      this.probe(each, lengths[each]);
    }
    if (spare >= 0) this.probe(spare, 0);
    if (!this.looksFurther(spare)) return;
    for (let left = this.nearby; left > 0; left--) this.probeBeside(this.move.random.below(elements.size));
  }

  private probeBeside(other: number): void {
    const { owner, position } = this.lists;
    if (owner[other] < 0) return;
    this.probe(owner[other], position[other]);
    this.probe(owner[other], position[other] + 1);
  }

  private probe(owner: number, at: number): void {
    const { move, lists, seenGaps } = this;
    const gap = at < lists.lengths[owner] ? lists.lists[owner][at] : lists.elements.size + owner;
    if (at < lists.pinned[owner] || seenGaps.flags[gap] === 1 || !this.permits(owner, at)) return;
    seenGaps.mark(gap);
    const { loss } = move.ledger;
    move.insert(lists, this.element, owner, at);
    const added = move.probe(loss + this.least) - loss;
    if (added <= this.least) this.offer(owner, at, added);
  }

  private offer(owner: number, at: number, loss: number): void {
    const isTie = loss === this.least && this.owner >= 0;
    if (isTie || loss === Number.POSITIVE_INFINITY || this.move.random.next() < BLINK) return;
    this.owner = owner;
    this.at = at;
    this.least = loss;
  }

  /** Far lists are worth a look before a new one is started, and now and then while the plan breaks a hard rule. */
  private looksFurther(spare: number): boolean {
    return (spare >= 0 && this.owner === spare) || (!this.move.ledger.feasible && this.move.random.next() < ROAMING);
  }

  private isUsed(owner: number): boolean {
    return this.lists.lengths[owner] > 0;
  }
}

import type { Move } from "../../builder/move.ts";
import type { ListVariable } from "../../model/handles.ts";
import type { Lists } from "../../model/list-variable.ts";
import type { ListSpace } from "./list-space.ts";
import { NodeQueue } from "./node-queue.ts";
import { Tour } from "./tour.ts";

/** A private copy of one owner's list, closed into a tour, on which flips are cheap. Pinned elements share one node. */
export class ListTour {
  readonly tour: Tour;
  /** The nodes whose legs were changed by other moves. */
  readonly unsettled: NodeQueue;
  private owner = -1;
  private version = -1;
  private home = 0;
  private end = -1;
  /** The position of the first element that is in the tour. */
  private start = 0;
  private readonly nodes: Int32Array;
  /** The first and last position of each piece of the list, in the tour's order. */
  private readonly pieces: number[] = [];

  constructor(
    private readonly lists: Lists,
    private readonly space: ListSpace,
  ) {
    this.tour = new Tour(space.size);
    this.unsettled = new NodeQueue(space.size);
    this.nodes = new Int32Array(space.size);
  }

  /** Makes the tour match an owner's list, whatever became of the last proposal. */
  follow(owner: number): void {
    const { tour, lists, nodes, unsettled } = this;
    if (owner === this.owner && lists.version === this.version) {
      tour.rollBack(0);
      return;
    }
    this.version = lists.version;
    if (owner === this.owner && this.matches()) {
      tour.commit();
      return;
    }
    tour.rollBack(0);
    if (owner !== this.owner) unsettled.clear();
    this.owner = owner;
    this.home = this.space.homes[owner];
    this.end = this.space.ends[owner];
    this.start = Math.max(0, lists.pinned[owner] - 1);
    const size = this.nodeCount;
    nodes[size - 1] = this.end;
    nodes[0] = this.home;
    nodes.set(lists.contents(owner).subarray(this.start), 1);
    for (let at = 0, before = nodes[size - 1]; at < size; before = nodes[at++]) {
      if (this.joins(before, nodes[at])) continue;
      unsettled.add(before);
      unsettled.add(nodes[at]);
    }
    tour.load(nodes, size);
  }

  /** Has every node looked at again. */
  unsettle(): void {
    for (let at = 0; at < this.tour.size; at++) this.unsettled.add(this.tour.order[at]);
  }

  /** Whether the tour still comes home by way of the list's end. */
  get keepsEnds(): boolean {
    return this.end < 0 || this.joins(this.home, this.end);
  }

  /** That, and whether it still leaves home by way of the pinned elements. */
  get keepsPins(): boolean {
    const { lists, owner } = this;
    if (!this.keepsEnds) return false;
    return lists.pinned[owner] === 0 || this.joins(this.home, lists.lists[owner][this.start]);
  }

  /** Rewrites the list in the tour's order. False if that is the order that it has. */
  propose(move: Move): boolean {
    const { pieces, lists, owner, start, tour } = this;
    if (tour.flips === 0) return false;
    this.cutIntoPieces();
    let forward = 0;
    for (let at = 0; at < pieces.length; at += 2) forward += pieces[at + 1] - pieces[at];
    // A tour has no direction, so take the one that the pins need, or else that reverses the least.
    const first = tour.next(this.home);
    const isTurned =
      lists.pinned[owner] > 0 ? first !== lists.lists[owner][start] : this.end < 0 ? forward < 0 : first === this.end;
    if (isTurned) pieces.reverse();
    if (pieces.length === 2 && pieces[0] <= pieces[1]) return false;
    move.rewrite(lists as unknown as ListVariable, owner).take(owner, 0, start);
    for (let at = 0; at < pieces.length; at += 2) {
      if (pieces[at] <= pieces[at + 1]) move.take(owner, pieces[at], pieces[at + 1] + 1);
      else move.takeReversed(owner, pieces[at + 1], pieces[at] + 1);
    }
    return true;
  }

  private get nodeCount(): number {
    return this.lists.lengths[this.owner] - this.start + (this.end < 0 ? 1 : 2);
  }

  private cutIntoPieces(): void {
    const { pieces, tour } = this;
    const { order, size } = tour;
    const { position } = this.lists;
    pieces.length = 0;
    let last = -2;
    for (let left = size - 1, at = tour.position[this.home]; left > 0; left--) {
      if (++at === size) at = 0;
      if (order[at] === this.end) continue;
      const place = position[order[at]];
      if (Math.abs(place - last) !== 1) {
        if (last >= 0) pieces.push(last);
        pieces.push(place);
      }
      last = place;
    }
    pieces.push(last);
  }

  private matches(): boolean {
    const list = this.lists.lists[this.owner];
    const length = this.lists.lengths[this.owner];
    const { order, position, size } = this.tour;
    if (size !== this.nodeCount) return false;
    const step = this.tour.next(this.home) === list[this.start] ? 1 : size - 1;
    for (let at = this.start, place = position[this.home]; at < length; at++) {
      place += place + step < size ? step : step - size;
      if (order[place] !== list[at]) return false;
    }
    return true;
  }

  private joins(a: number, b: number): boolean {
    const { tour } = this;
    return tour.position[a] >= 0 && (tour.next(a) === b || tour.previous(a) === b);
  }
}

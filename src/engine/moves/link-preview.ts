import { grown } from "../arrays.ts";
import type { Rewrites } from "../builder/move.ts";
import type { Lists } from "../model/list-variable.ts";

/**
 * Shows rewrites to the rules without making them: only the owners and neighbours of elements change, and the lists
 * stay as they are. That is all that most rules read, and it is far less to do and to take back.
 */
export class LinkPreview {
  /** Fours of an element and its old owner, previous and next. */
  private log = new Int32Array(256);
  private top = 0;

  constructor(private readonly lists: Lists) {}

  /** Not where rules read a list or a position in it, or where an element would be left in no list. */
  suits({ count, variables, owners, starts, sources, firsts, lasts }: Rewrites): boolean {
    const { lists } = this;
    if (!lists.readByLinks) return false;
    let dropped = 0;
    for (let rewrite = 0; rewrite < count; rewrite++) {
      if (variables[rewrite] !== lists.id) return false;
      dropped += lists.lengths[owners[rewrite]];
    }
    for (let piece = 0; piece < starts[count]; piece++)
      if (sources[piece] >= 0) dropped -= Math.abs(lasts[piece] - firsts[piece]) + 1;
    return dropped === 0;
  }

  show({ count, owners, starts, sources, firsts, lasts }: Rewrites): void {
    const { lists } = this.lists;
    for (let rewrite = 0; rewrite < count; rewrite++) {
      const owner = owners[rewrite];
      const end = starts[rewrite + 1];
      let before = -1;
      for (let piece = starts[rewrite]; piece < end; piece++) {
        const source = sources[piece];
        const first = firsts[piece];
        const last = lasts[piece];
        let after = piece + 1 < end ? firsts[piece + 1] : -1;
        if (after >= 0 && sources[piece + 1] >= 0) after = lists[sources[piece + 1]][after];
        if (source < 0) {
          this.link(first, owner, before, after);
          before = first;
          continue;
        }
        const list = lists[source];
        const step = first <= last ? 1 : -1;
        // Inside a piece that keeps its list and its direction, nothing changes.
        const stride = source === owner && step > 0 ? last - first : step;
        for (let at = first; at !== last; at += stride)
          this.link(list[at], owner, at === first ? before : list[at - step], list[at + step]);
        this.link(list[last], owner, first === last ? before : list[last - step], after);
        before = list[last];
      }
    }
  }

  hide(): void {
    const { lists, log } = this;
    for (let at = this.top - 4; at >= 0; at -= 4) lists.link(log[at], log[at + 1], log[at + 2], log[at + 3], false);
    this.top = 0;
  }

  private link(element: number, owner: number, previous: number, next: number): void {
    const { lists, top } = this;
    if (lists.previous[element] === previous && lists.next[element] === next && lists.owner[element] === owner) return;
    if (top === this.log.length) this.log = grown(this.log, 0);
    const { log } = this;
    log[top] = element;
    log[top + 1] = lists.owner[element];
    log[top + 2] = lists.previous[element];
    log[top + 3] = lists.next[element];
    this.top = top + 4;
    lists.link(element, owner, previous, next, true);
  }
}

import { grown } from "../arrays.ts";
import type { Rewrites } from "../builder/move.ts";
import type { Lists } from "../model/list-variable.ts";
import { RestrictionCheck } from "./restriction-check.ts";
import type { Splices } from "./splices.ts";

/** New lists, described by pieces of the present ones, so that a calculator can price them by their joints. */
export class PendingRewrites implements Rewrites {
  count = 0;
  variables = new Int32Array(8);
  owners = new Int32Array(8);
  starts = new Int32Array(9);
  sources = new Int32Array(32);
  firsts = new Int32Array(32);
  lasts = new Int32Array(32);
  /** How many more required elements would be in no list. */
  dropped = 0;

  /** The part of `dropped` that is due to groups of optional elements. */
  private stranded = 0;
  private readonly restrictionChecks: readonly RestrictionCheck[];

  constructor(private readonly all: readonly Lists[]) {
    this.restrictionChecks = all.flatMap((lists) =>
      lists.required ? [new RestrictionCheck(lists, lists.required)] : [],
    );
  }

  clear(): void {
    this.count = 0;
    this.dropped = 0;
    this.stranded = 0;
  }

  open(lists: Lists, owner: number): void {
    const { count } = this;
    if (count === this.owners.length) {
      this.variables = grown(this.variables, 0);
      this.owners = grown(this.owners, 0);
      this.starts = grown(this.starts, 0);
    }
    this.variables[count] = lists.id;
    this.owners[count] = owner;
    this.starts[count + 1] = this.starts[count];
    this.count = count + 1;
    if (!lists.optional) this.dropped += lists.lengths[owner];
  }

  put(element: number): void {
    const { owner, position } = this.all[this.variables[this.count - 1]];
    const at = owner[element] < 0 ? element : position[element];
    this.append(owner[element], at, at);
  }

  append(source: number, first: number, last: number): void {
    const { count, starts } = this;
    const piece = starts[count];
    if (!this.all[this.variables[count - 1]].optional) this.dropped -= Math.abs(last - first) + 1;
    // Joining pieces that follow on shows a list that has not changed for what it is.
    if (piece > starts[count - 1] && source >= 0 && this.sources[piece - 1] === source && first <= last) {
      if (this.firsts[piece - 1] <= this.lasts[piece - 1] && this.lasts[piece - 1] + 1 === first) {
        this.lasts[piece - 1] = last;
        return;
      }
    }
    if (piece === this.sources.length) {
      this.sources = grown(this.sources, 0);
      this.firsts = grown(this.firsts, 0);
      this.lasts = grown(this.lasts, 0);
    }
    this.sources[piece] = source;
    this.firsts[piece] = first;
    this.lasts[piece] = last;
    starts[count] = piece + 1;
  }

  /** 1 if some list would change, 0 if none would, and -1 if a pinned element would move or a restriction break. */
  effect(): number {
    let effect = 0;
    for (let rewrite = 0; rewrite < this.count; rewrite++) {
      const { lengths, pinned } = this.all[this.variables[rewrite]];
      const owner = this.owners[rewrite];
      const head = this.keptHead(rewrite);
      if (head === lengths[owner] && this.starts[rewrite + 1] - this.starts[rewrite] === (head > 0 ? 1 : 0)) continue;
      if (head < pinned[owner]) return -1;
      effect = 1;
    }
    return effect === 1 && this.restrictionChecks.length > 0 && !this.admitted() ? -1 : effect;
  }

  /** Writes out each rewrite as one splice, without the head and the tail that stay. */
  spell(into: Splices): void {
    const { sources, firsts, lasts } = this;
    for (let rewrite = 0; rewrite < this.count; rewrite++) {
      const { id, lists, lengths } = this.all[this.variables[rewrite]];
      const owner = this.owners[rewrite];
      const from = this.keptHead(rewrite);
      const start = this.starts[rewrite] + (from > 0 ? 1 : 0);
      let end = this.starts[rewrite + 1];
      let to = lengths[owner];
      const tail = end - 1;
      if (end > start && sources[tail] === owner && lasts[tail] === to - 1 && firsts[tail] >= from) to = firsts[--end];
      if (from === to && start === end) continue;
      into.open(id, owner, from, to);
      for (let piece = start; piece < end; piece++) {
        if (sources[piece] < 0) into.addOne(firsts[piece]);
        else into.add(lists[sources[piece]], firsts[piece], lasts[piece]);
      }
    }
  }

  private admitted(): boolean {
    const stranded = this.restrictionChecks.reduce((sum, restrictionCheck) => sum + restrictionCheck.check(this), 0);
    if (stranded === Number.POSITIVE_INFINITY) return false;
    this.dropped += stranded - this.stranded;
    this.stranded = stranded;
    return true;
  }

  private keptHead(rewrite: number): number {
    const piece = this.starts[rewrite];
    const kept =
      piece < this.starts[rewrite + 1] && this.sources[piece] === this.owners[rewrite] && this.firsts[piece] === 0;
    return kept ? this.lasts[piece] + 1 : 0;
  }
}

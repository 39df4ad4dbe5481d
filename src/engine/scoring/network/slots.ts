import { ModelError } from "../../model/errors.ts";
import type { IntCells, Trail } from "./trail.ts";

/** The most matches that one join or flatten may hold at a time. Memory is only used for those that exist. */
export const MOST_MATCHES = 2 ** 22;

export class TooManyMatches extends ModelError {}

/** Hands out rows to matches that come and go. Freed rows go out first, so the rows in use stay low. */
export class Slots {
  private readonly free: IntCells;
  /** The first free row plus one, and how many rows were ever used. */
  private readonly state: IntCells;

  constructor(
    trail: Trail,
    readonly size: number,
    private readonly rule: string,
  ) {
    this.free = trail.ints(size);
    this.state = trail.ints(2);
  }

  used(): number {
    return this.state.data[1];
  }

  take(): number {
    const { state } = this;
    const freed = state.data[0] - 1;
    if (freed >= 0) {
      state.set(0, this.free.data[freed]);
      return freed;
    }
    const used = state.data[1];
    if (used === this.size) this.overflow();
    state.set(1, used + 1);
    return used;
  }

  overflow(): never {
    throw new TooManyMatches(
      `The rule "${this.rule}" has over ${this.size} matches at once. Narrow its join with same(), or count with groupBy.`,
    );
  }

  give(slot: number): void {
    this.free.set(slot, this.state.data[0]);
    this.state.set(0, slot + 1);
  }
}

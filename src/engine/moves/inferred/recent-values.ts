import type { Move } from "../../builder/move.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import type { Random } from "../../random.ts";

const KEPT = 8;

/** The last few values that each entity has had. The search has accepted them, so they suit it better than most. */
export class RecentValues {
  private readonly values: Int32Array;
  private readonly counts: Uint8Array;
  private readonly random: Random;

  constructor(
    move: Move,
    private readonly variable: BasicVariable,
  ) {
    const { size } = variable.entities;
    this.random = move.random;
    this.values = new Int32Array(size * KEPT);
    this.counts = new Uint8Array(size);
    move.follow(variable, (entity, from) => this.add(entity, from));
  }

  /** An entity that has not moved yet gets any value that it may take. */
  draw(entity: number): number {
    const count = this.counts[entity];
    const place = this.random.below(count < KEPT ? count + 1 : KEPT);
    return place === count ? this.variable.draw(entity, this.random) : this.values[entity * KEPT + place];
  }

  private add(entity: number, value: number): void {
    if (value < 0) return;
    const { values } = this;
    const first = entity * KEPT;
    const count = this.counts[entity];
    let at = first;
    while (at < first + count && values[at] !== value) at++;
    if (at === first + KEPT) at--;
    else if (at === first + count) this.counts[entity]++;
    for (; at > first; at--) values[at] = values[at - 1];
    values[first] = value;
  }
}

const known = new WeakMap<object, WeakMap<Move, unknown>>();

/** Makes a table once for each run, so that several kinds of move can share it. */
export function sharedTable<Table>(move: Move, key: object, make: () => Table): Table {
  const tables = known.get(key) ?? new WeakMap();
  known.set(key, tables);
  if (!tables.has(move)) tables.set(move, make());
  return tables.get(move) as Table;
}

export const recentValues = (move: Move, variable: BasicVariable): RecentValues =>
  sharedTable(move, variable, () => new RecentValues(move, variable));

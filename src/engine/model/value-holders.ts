import type { Marker } from "./signal.ts";

/** For each value of a variable, the entities that have it now, as linked lists. It follows every write. */
export class ValueHolders {
  private readonly held: Int32Array;
  private readonly heads: Int32Array;
  private readonly nexts: Int32Array;
  private readonly previouses: Int32Array;

  constructor(values: Int32Array, size: number) {
    this.held = new Int32Array(values.length).fill(-1);
    this.heads = new Int32Array(size).fill(-1);
    this.nexts = new Int32Array(values.length);
    this.previouses = new Int32Array(values.length);
    for (const [entity, value] of values.entries()) this.move(entity, value);
  }

  move(entity: number, to: number): void {
    const { heads, nexts, previouses } = this;
    const from = this.held[entity];
    this.held[entity] = to;
    if (from >= 0) {
      if (previouses[entity] < 0) heads[from] = nexts[entity];
      else nexts[previouses[entity]] = nexts[entity];
      if (nexts[entity] >= 0) previouses[nexts[entity]] = previouses[entity];
    }
    if (to < 0) return;
    nexts[entity] = heads[to];
    previouses[entity] = -1;
    if (heads[to] >= 0) previouses[heads[to]] = entity;
    heads[to] = entity;
  }

  readonly mark = (value: number, into: Marker): void => {
    for (let entity = this.heads[value]; entity >= 0; entity = this.nexts[entity]) into.mark(entity);
  };
}

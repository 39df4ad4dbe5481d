import { grown } from "../arrays.ts";
import type { Holders } from "../builder/move.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import { Signal } from "../model/signal.ts";

const NOBODY = new Int32Array(0);

export class HolderIndex implements Holders {
  private readonly counts: Int32Array;
  private readonly members: Int32Array[];
  private readonly keys: Int32Array;
  private readonly places: Int32Array;
  private readonly changed: Signal;

  constructor(
    readonly first: BasicVariable,
    readonly second: BasicVariable | undefined,
  ) {
    const entities = first.entities.size;
    this.counts = new Int32Array(first.size * (second?.size ?? 1));
    this.members = new Array(this.counts.length).fill(NOBODY);
    this.keys = new Int32Array(entities).fill(-1);
    this.places = new Int32Array(entities);
    this.changed = new Signal(entities);
    first.watchers.push(this.changed);
    second?.watchers.push(this.changed);
    this.changed.markAll();
    this.catchUp();
  }

  count(key: number): number {
    return this.counts[key];
  }

  at(key: number, place: number): number {
    return this.members[key][place];
  }

  catchUp(): void {
    const { first, second, changed, counts, members, keys, places } = this;
    for (let at = 0; at < changed.count; at++) {
      const entity = changed.rows[at];
      const old = keys[entity];
      let key = first.values[entity];
      if (second && key >= 0) key = second.values[entity] < 0 ? -1 : key * second.size + second.values[entity];
      if (key === old) continue;
      keys[entity] = key;
      if (old >= 0) {
        const last = members[old][--counts[old]];
        members[old][places[entity]] = last;
        places[last] = places[entity];
      }
      if (key >= 0) {
        if (counts[key] === members[key].length) members[key] = grown(members[key], 4);
        places[entity] = counts[key];
        members[key][counts[key]++] = entity;
      }
    }
    changed.clear();
  }
}

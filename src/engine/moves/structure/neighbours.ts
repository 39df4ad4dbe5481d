import type { Random } from "../../random.ts";
import type { Relation } from "./relations.ts";

/** Groups of entities, with the groups that each entity is in. */
export class Groups {
  private readonly starts: Int32Array;
  private readonly memberships: Int32Array;

  constructor(
    readonly members: readonly Int32Array[],
    entities: number,
  ) {
    this.starts = new Int32Array(entities + 1);
    for (const group of members) for (const entity of group) this.starts[entity + 1]++;
    for (let entity = 0; entity < entities; entity++) this.starts[entity + 1] += this.starts[entity];
    this.memberships = new Int32Array(this.starts[entities]);
    const next = this.starts.slice();
    for (const [at, group] of members.entries()) for (const entity of group) this.memberships[next[entity]++] = at;
  }

  count(entity: number): number {
    return this.starts[entity + 1] - this.starts[entity];
  }

  /** The number of one of an entity's groups. */
  at(entity: number, place: number): number {
    return this.memberships[this.starts[entity] + place];
  }

  /** The members of one of an entity's groups. */
  draw(entity: number, random: Random): Int32Array | undefined {
    const count = this.count(entity);
    return count === 0 ? undefined : this.members[this.at(entity, count === 1 ? 0 : random.below(count))];
  }

  /** Another member of one of an entity's groups, or -1. */
  drawOther(entity: number, random: Random): number {
    const group = this.draw(entity, random);
    if (!group || group.length < 2) return -1;
    const other = group[random.below(group.length - 1)];
    return other === entity ? group[group.length - 1] : other;
  }
}

/** Each entity's neighbours: all that meet it in one of some relations. They are found when first asked for. */
export class Neighbours {
  /** How many pairs there are to test, at most. */
  readonly pairs: number;
  private readonly groups: readonly Groups[];
  private readonly known: (Int32Array | undefined)[];

  constructor(
    private readonly relations: readonly Relation[],
    entities: number,
  ) {
    this.groups = relations.map(({ groups }) => new Groups(groups, entities));
    this.pairs = relations.flatMap(({ groups }) => groups).reduce((sum, { length }) => sum + length * length, 0);
    this.known = new Array(entities).fill(undefined);
  }

  of(entity: number): Int32Array {
    return this.known[entity] ?? this.find(entity);
  }

  private find(entity: number): Int32Array {
    const found = new Set<number>();
    for (const [at, groups] of this.groups.entries()) {
      const { test } = this.relations[at];
      for (let place = 0; place < groups.count(entity); place++) {
        for (const other of groups.members[groups.at(entity, place)]) {
          if (other !== entity && (test?.(entity, other) ?? true)) found.add(other);
        }
      }
    }
    this.known[entity] = Int32Array.from(found);
    return this.known[entity];
  }
}

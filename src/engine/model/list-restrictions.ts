import { shown } from "./describe-value.ts";
import type { EntitySet } from "./entity-set.ts";
import { ModelError } from "./errors.ts";

/** Two elements that share a list. With `ordered`, the first comes earlier in it. */
export interface Tie {
  readonly first: number;
  readonly second: number;
  readonly ordered: boolean;
}

export type Allowed = (element: number, owner: number) => boolean;

/** Where the elements stand. */
export interface Places {
  readonly owner: Int32Array;
  readonly position: Int32Array;
}

const NONE: readonly number[] = [];

/** Which owners the elements of a list variable may have, which elements go together, and in what order. */
export class ListRestrictions {
  /** By element: all that share its list, itself included, earlier ones first. Undefined for one that is alone. */
  readonly groups: (readonly number[] | undefined)[];
  readonly earlier: (readonly number[])[];
  readonly later: (readonly number[])[];
  private readonly choices: (Int32Array | undefined)[];
  private readonly flags: (Uint8Array | undefined)[];

  /** Without `grouped`, ties only order elements: a lone list that must hold them all keeps them together anyway. */
  constructor(
    private readonly elements: EntitySet,
    private readonly owners: number,
    readonly allowed: Allowed | undefined,
    readonly ties: readonly Tie[],
    grouped: boolean,
  ) {
    const each = <Value>(value: Value): Value[] => new Array<Value>(elements.size).fill(value);
    this.choices = each(undefined);
    this.flags = each(undefined);
    this.groups = each(undefined);
    this.earlier = each(NONE);
    this.later = each(NONE);
    for (const { first, second, ordered } of ties) {
      if (!ordered) continue;
      this.earlier[second] = [...this.earlier[second], first];
      this.later[first] = [...this.later[first], second];
    }
    const order = this.inOrder();
    if (grouped) this.group(order);
  }

  allows(element: number, owner: number): boolean {
    return this.allowed === undefined || (this.flags[element] ?? this.tabulate(element))[owner] === 1;
  }

  /** Whether the owner may have the element and all that go with it. */
  allowsGroup(element: number, owner: number): boolean {
    return this.groups[element]?.every((member) => this.allows(member, owner)) ?? this.allows(element, owner);
  }

  /** The owners that may have the element and all that go with it. */
  ownersFor(element: number): Int32Array {
    this.choices[element] ??= Int32Array.from({ length: this.owners }, (_, owner) => owner).filter((owner) =>
      this.allowsGroup(element, owner),
    );
    return this.choices[element];
  }

  /** The owner of those that go with an element, or -1 while none of them is listed. */
  ownerOfGroup(element: number, { owner }: Places): number {
    for (const member of this.groups[element] ?? NONE)
      if (member !== element && owner[member] >= 0) return owner[member];
    return -1;
  }

  /** The first gap of a list that comes after all that must precede an unlisted element. */
  firstGap(element: number, of: number, places: Places): number {
    return this.earlier[element] === NONE ? 0 : Math.max(-1, ...this.reached(element, of, places, this.earlier)) + 1;
  }

  /** The last gap before all that must follow it, or Infinity. */
  lastGap(element: number, of: number, places: Places): number {
    if (this.later[element] === NONE) return Number.POSITIVE_INFINITY;
    return Math.min(...this.reached(element, of, places, this.later));
  }

  /** Whether a listed element stands where it must not. */
  misplaced(element: number, places: Places): boolean {
    const { owner, position } = places;
    const of = owner[element];
    if (of < 0) return false;
    return (
      !this.allowsGroup(element, of) ||
      (this.groups[element] ?? NONE).some((member) => owner[member] >= 0 && owner[member] !== of) ||
      position[element] < this.firstGap(element, of, places) ||
      position[element] > this.lastGap(element, of, places)
    );
  }

  /** The positions of the nearest listed elements along some links. It looks through the unlisted ones. */
  private reached(element: number, of: number, places: Places, links: readonly (readonly number[])[]): number[] {
    const seen = new Set(links[element]);
    const positions: number[] = [];
    for (const other of seen) {
      if (places.owner[other] === of) positions.push(places.position[other]);
      else for (const further of links[other]) seen.add(further);
    }
    return positions;
  }

  private tabulate(element: number): Uint8Array {
    const flags = new Uint8Array(this.owners);
    for (let owner = 0; owner < this.owners; owner++) flags[owner] = this.allowed?.(element, owner) ? 1 : 0;
    this.flags[element] = flags;
    return flags;
  }

  private inOrder(): number[] {
    const waiting = this.earlier.map(({ length }) => length);
    const order = [...waiting.keys()].filter((element) => waiting[element] === 0);
    for (const element of order) for (const next of this.later[element]) if (--waiting[next] === 0) order.push(next);
    if (order.length === waiting.length) return order;
    // Going back from any element that still waits ends up in the circle.
    let stuck = waiting.findIndex((count) => count > 0);
    for (const _ of waiting) stuck = this.earlier[stuck].find((other) => waiting[other] > 0) ?? stuck;
    throw new ModelError(`${this.elements.label(stuck)} must come before itself, by way of others. Break that circle.`);
  }

  private group(order: readonly number[]): void {
    const leaders = order.map((_, element) => element);
    const leaderOf = (element: number): number => {
      let at = element;
      for (; leaders[at] !== at; at = leaders[at]) leaders[at] = leaders[leaders[at]];
      return at;
    };
    for (const { first, second } of this.ties) leaders[leaderOf(first)] = leaderOf(second);
    const members = order.map((): number[] => []);
    for (const element of order) members[leaderOf(element)].push(element);
    for (const group of members) if (group.length > 1) for (const element of group) this.groups[element] = group;
  }
}

/** The ties that an option of a list declares, such as `before`. */
export function tiesFrom(
  elements: EntitySet,
  option: "before" | "companions",
  others: ((element: never) => unknown) | undefined,
): Tie[] {
  if (!others) return [];
  return elements.items.flatMap((item, first) => {
    const given = others(item as never) ?? [];
    const isList = elements.rowOf(given) < 0 && typeof given === "object" && Symbol.iterator in given;
    return (isList ? [...(given as Iterable<unknown>)] : [given]).map((other) => {
      const second = elements.rowOf(other);
      if (second >= 0) return { first, second, ordered: option === "before" };
      throw new ModelError(
        `The option ${option} gives ${shown(other)} for ${elements.label(first)}, which is not among the ` +
          `${elements.name}. Use the very object from that list, not a copy.`,
      );
    });
  });
}

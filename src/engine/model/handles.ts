import type { Random } from "../random.ts";

declare const seen: unique symbol;

/**
 * One type of entity. Hand-written moves and calculators know an entity by its position in the problem's list.
 * `Item` is how rules see an entity whose variables are set, and `Loose` how they see any.
 */
export interface Entities<Item = unknown, Variables = unknown, Loose = Item> {
  readonly name: string;
  readonly size: number;
  readonly variables: Variables;
  /** Only carries types. */
  readonly [seen]?: { item: Item; loose: Loose };
}

/** A variable that gives each entity one value. Values are known by their position in the range. */
export interface Variable<Value = unknown> {
  /** Tells the variables of a move's changes apart. */
  readonly id: number;
  readonly name: string;
  /** How many values the range has. */
  readonly size: number;
  /** Each entity's value in the working plan, or -1. Change it only through a move. */
  readonly values: Int32Array;
  /** The entities that are not pinned. */
  readonly movable: Int32Array;
  valueAt(value: number): Value;
  /** Whether a move may give the entity that value. */
  permits(entity: number, value: number): boolean;
  /** A random value among those that the entity may take, or -1 if there is none. */
  draw(entity: number, random: Random): number;
}

/** An element of a list, as rules see it. */
export type Listed<Element, Owner> = Element & {
  readonly owner: Owner;
  readonly previous: Listed<Element, Owner> | undefined;
  readonly next: Listed<Element, Owner> | undefined;
  readonly listIndex: number;
};

/** A derived variable has the type that the entity declares for its property, and is otherwise a number. */
export type DerivedValue<Item, Name extends string> = Name extends keyof Item
  ? unknown extends Item[Name]
    ? Item[Name] & number
    : NonNullable<Item[Name]> extends number
      ? number
      : NonNullable<Item[Name]>
  : number;

/** An element of a list that has a prefix. `Element` is what its neighbours are. */
export type Prefixed<Element, Owner, Prefix extends string> = { readonly [Key in `${Prefix}Owner`]: Owner } & {
  readonly [Key in `${Prefix}Previous` | `${Prefix}Next`]: Element | undefined;
} & { readonly [Key in `${Prefix}ListIndex`]: number };

/** An entity with a derived variable, as rules see it. */
export type Derived<Item, Name extends string, Value = DerivedValue<Item, Name>> = Item extends {
  readonly listIndex: number;
}
  ? Omit<Item, "previous" | "next"> & { readonly [Key in Name]: Value } & {
      readonly previous: Derived<Item, Name, Value> | undefined;
      readonly next: Derived<Item, Name, Value> | undefined;
    }
  : Item & { readonly [Key in Name]: Value };

/** A variable that gives each owner an ordered list of elements. Change its arrays only through a move. */
export interface ListVariable<Owner = unknown, Element = unknown> {
  readonly id: number;
  readonly name: string;
  readonly owners: Entities<Owner>;
  readonly elements: Entities<Listed<Element, Owner>, unknown, Element & { readonly owner: Owner | undefined }>;
  /** By owner. Only the first `lengths[owner]` numbers count, and a move may replace the array. */
  readonly lists: readonly Int32Array[];
  readonly lengths: Int32Array;
  /** By owner: how many elements at the head are pinned. More than the length closes the list. */
  readonly pinned: Int32Array;
  /** By element, with -1 for none. */
  readonly owner: Int32Array;
  readonly position: Int32Array;
  readonly previous: Int32Array;
  readonly next: Int32Array;
  /** Differs after every change to any list, undoing included. */
  readonly version: number;
}

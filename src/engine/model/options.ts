/** Numbers from `from` to `to`, both included, `step` apart (1 unless given). They are never listed out. */
export interface NumberRange {
  readonly from: number;
  readonly to: number;
  readonly step?: number;
}

/** Ranks things by a weight, or by a comparator that is positive when its first argument ranks higher. */
export type Ranking<Item> = ((item: Item) => number) | { readonly compare: (a: Item, b: Item) => number };

export interface VariableOptions<Entity, Value> {
  /** The range: facts, other entities or numbers, for all entities or for each one. */
  readonly values:
    | readonly Value[]
    | ((entity: Entity) => readonly Value[] | (Value extends number ? NumberRange : never))
    | (Value extends number ? NumberRange : never);
  /** A finished plan may leave it empty. */
  readonly optional?: boolean;
  /** Values that the search need not try. Unlike the range, it does not make a given plan invalid. */
  readonly allowed?: (entity: Entity, value: Value) => boolean;
  readonly pinned?: (entity: Entity) => boolean;
  /** A stronger value can take more. Construction tries weak values first for a best fit. */
  readonly strength?: Ranking<Value>;
  /** How poorly a value suits an entity. Nearby changes draw from the nearest values. */
  readonly distance?: (entity: Entity, value: Value) => number;
  /** Where an entity belongs by default, such as its place in the plan in force. Ejection tries to send it there. */
  readonly home?: (entity: Entity) => Value;
  /** The entities that must not share a value with this one. Kempe chains follow these links. */
  readonly clashes?: (entity: Entity) => Iterable<Entity>;
  /** The first and last position, such as a day, at which an entity takes up its value. Block swaps need it. */
  readonly span?: (entity: Entity) => readonly [first: number, last: number];
  /** The entities that must share a value with this one. Kempe chains take along those that do. */
  readonly companions?: (entity: Entity) => Iterable<Entity>;
}

/** What nearby moves need. */
export interface NearbyOptions<Item> {
  readonly distance?: (a: Item, b: Item) => number;
  /** Coordinates, so that near items are found without measuring every pair. Alone, they give the distance too. */
  readonly point?: (item: Item) => readonly [number, number];
}

export interface EntityOptions<Entity> extends NearbyOptions<Entity> {
  /** Construction places the most difficult entities first. */
  readonly difficulty?: Ranking<Entity>;
  /** Pins all of an entity's variables. */
  readonly pinned?: (entity: Entity) => boolean;
  /** Entities with the same value, or list of values, are equal places: a comparison ignores trades between them. */
  readonly alike?: (entity: Entity) => unknown;
}

export interface ListOptions<Owner, Element, Prefix extends string = string> extends NearbyOptions<Element> {
  /** A finished plan may leave elements out. */
  readonly optional?: boolean;
  /** How many elements at the head of the owner's list stay put. `true` pins the whole list. */
  readonly pinned?: (owner: Owner) => number | boolean;
  /** Where an owner's route starts and ends, for `distance` and `point` to measure. Without it, a list is an open path. */
  readonly depot?: (owner: Owner) => Element;
  /** Where it starts and ends, if the two differ. `undefined` leaves that end open. */
  readonly start?: (owner: Owner) => Element | undefined;
  readonly end?: (owner: Owner) => Element | undefined;
  readonly difficulty?: Ranking<Element>;
  /** Whether an owner may have an element. */
  readonly allowed?: (element: Element, owner: Owner) => boolean;
  /** The elements that must be in one list with this one. Optional ones are left out together. */
  readonly companions?: (element: Element) => Element | Iterable<Element> | undefined;
  /** Like `companions`, and this element comes before them. */
  readonly before?: (element: Element) => Element | Iterable<Element> | undefined;
  /** For a second list of the same elements: with `"crew"`, rules see `crewOwner`, `crewPrevious` and so on. */
  readonly prefix?: Prefix;
}

/** Whether a value that is out of range may be dropped, because an edit of the problem has taken it away. */
export type Stale = (entity: unknown, variable: { key: string; name: string }, value: unknown) => boolean;

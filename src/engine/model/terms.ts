/** Holds part of a plan in place. It outlasts edits of the problem, and follows a thing with an id through a rename. */
export interface Pin {
  readonly list: string;
  /** An entity, the owner of a list, or an element, which pins its list up to and including itself. */
  readonly name: string;
  /** The thing's `id`. With it, the pin holds even when it is stored and the thing is renamed meanwhile. */
  readonly id?: string | number;
  /** Only this variable of the entity, such as `"room"`. */
  readonly variable?: string;
  /** Only so many elements at the head of the owner's list. Without it, the list takes no more elements either. */
  readonly head?: number;
}

/**
 * A plan by names, as JSON. For each variable, such as `"lectures.room"`: the value of every entity that has one, or
 * the elements of every owner. Where things have an `id` besides their name, further keys give the id behind each name:
 * `"lectures#id"` for the items of a list, and `"lectures.room#id"` for the values of a variable.
 */
export type Assignments = Readonly<Record<string, Readonly<Record<string, string | readonly string[]>>>>;

/** Puts a price on leaving a published plan, as the soft rule `disruption`. */
export interface Disruption {
  readonly from: Assignments;
  /** For each changed variable, and each element of a list with another owner or predecessor. */
  readonly weight: number;
}

/** What a planner lays over a model's own rules. All of it is JSON. */
export interface Terms {
  /** Replace the weights of the named rules. Zero switches a rule off. */
  readonly weights?: Readonly<Record<string, number>>;
  readonly pins?: readonly Pin[];
  readonly disruption?: Disruption;
}

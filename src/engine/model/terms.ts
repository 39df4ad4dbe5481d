/** Holds part of a plan in place. It goes by names, so it outlasts edits of the problem. */
export interface Pin {
  readonly list: string;
  /** An entity, the owner of a list, or an element, which pins its list up to and including itself. */
  readonly name: string;
  /** Only this variable of the entity, such as `"room"`. */
  readonly variable?: string;
  /** Only so many elements at the head of the owner's list. Without it, the list takes no more elements either. */
  readonly head?: number;
}

/**
 * A plan by names, as JSON. For each variable, such as `"lectures.room"`: the value of every entity that has one, or
 * the elements of every owner.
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

import type { EntitySet } from "../model/entity-set.ts";

/** The ways to fill what one entity lacks, numbered from 0. */
export interface Placements {
  readonly set: EntitySet;
  /** Leaving the entity as it is counts as a way too. */
  optional(): boolean;
  /** Turns to an entity, and says how many ways there are. With `sample`, it may offer only about that many. */
  open(entity: number, sample: number | undefined): number;
  /** Puts one way into the current move. */
  propose(way: number): void;
  /** The most ways that any entity can have. */
  readonly most: number;
  /** An entity may stay out, although none of the numbered ways says so. */
  readonly omissible: boolean;
  movable(entity: number): boolean;
  /** Writes into the current move the removal of all that is not pinned. */
  clear(entity: number): void;
}

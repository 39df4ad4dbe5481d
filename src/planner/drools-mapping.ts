import type { MoveConfig } from "../engine/index.ts";
import type { DatasetObject } from "../formats/dataset.ts";
import type { JsonFields } from "../formats/jackson.ts";
import type { Notify } from "../formats/source.ts";

/** How the files of Drools Planner's example map to this one. Classes go by the last segment of their name. */
export interface DroolsMapping<Problem> {
  /** Reads a dataset, with as much of a plan as it holds. `name` serves if it states none. */
  read(root: DatasetObject, name: string, notify?: Notify): Problem;
  readonly jsonFields?: JsonFields;
  readonly entityClass: string;
  /** The entity classes of later versions, where they differ. */
  readonly laterEntityClasses?: readonly string[];
  /** The model's name for each planning variable. */
  readonly variables: Readonly<Record<string, string>>;
  /** The one level that counts, where Drools Planner's example has a simple score. */
  readonly simpleScore?: "hard" | "soft";
  /** Where its rules are, below the package of the examples. */
  readonly scoreDrl: string;
  /** What stands in for a solution initializer, unless it is the usual construction. */
  readonly initializer?: string;
  /** By the class of its factory. */
  readonly moves?: Readonly<Record<string, MoveAlias>>;
  /** By class: the name under which the model registers the filter. */
  readonly filters?: Readonly<Record<string, string>>;
  /** Classes of filters that keep out only what the engine never moves anyway. */
  readonly impliedFilters?: readonly string[];
  /** By the class of a filter: the move that makes just the swaps that it lets through. */
  readonly filteredSwaps?: Readonly<Record<string, MoveAlias>>;
}

export interface MoveAlias {
  readonly move: MoveConfig;
  /** What the move does, if it is only a near equivalent. */
  readonly instead?: string;
  /** The engine cannot list it, so it cannot be shuffled. */
  readonly onlyDrawn?: boolean;
}

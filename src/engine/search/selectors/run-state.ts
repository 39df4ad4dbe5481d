import type { Blueprint } from "../../builder/blueprint.ts";
import type { Director } from "../../moves/director.ts";

/** The part of a `Run` that selectors use. Its members are described there. */
export interface RunState {
  readonly blueprint: Blueprint;
  readonly director: Director;
  readonly clock: () => number;
  readonly timed: boolean;
  readonly moves: number;
  readonly work: number;
  readonly activity: number;
  cached<Made>(key: string | undefined, make: () => Made): Made;
}

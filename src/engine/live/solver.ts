import type { ItemOf, ListName, Model } from "../builder/builder.ts";
import type { SolverConfig } from "../config/schema.ts";
import type { Placement } from "../explain/placement.ts";
import { reviewPlan } from "../explain/review.ts";
import { ModelError } from "../model/errors.ts";
import type { Terms } from "../model/terms.ts";
import type { Progress } from "../search/progress.ts";
import { progressOf } from "../search/progress.ts";
import type { Driver, Situation } from "../solver/driver.ts";
import type { Changed, Result, SolveOptions, SolverEvent } from "../solver/result.ts";
import { searchHere } from "../solver/solve.ts";
import { type Edit, revised } from "./change.ts";
import { adding, editing, removing } from "./edits.ts";

/**
 * A run that can be steered. A change applies to the best plan so far, between two steps and in the order of the
 * calls. The solver then repairs the plan and goes on. A change that is refused rejects, and alters nothing.
 */
export interface Solver<Problem> {
  readonly result: Promise<Result<Problem>>;
  /** Ends the run, and gives its `result`. */
  stop(): Promise<Result<Problem>>;
  /** Any change at all, made on a copy. Those of the `terms` that are named replace the present ones with it. */
  change(edit: Edit<Problem>, terms?: Terms): Promise<Changed<Problem>>;
  add<List extends ListName<Problem>>(list: List, item: ItemOf<Problem[List]>): Promise<Changed<Problem>>;
  /** Removes a fact or an entity by its name or id. Entities that had it as their value lose it. */
  remove(list: ListName<Problem>, name: string | number): Promise<Changed<Problem>>;
  edit<List extends ListName<Problem>>(
    list: List,
    name: string | number,
    fields: Partial<ItemOf<Problem[List]>>,
  ): Promise<Changed<Problem>>;
  /** Moves entities by hand. Pin them too, or the solver may move them back. */
  place(placements: readonly Placement[]): Promise<Changed<Problem>>;
  /** Replaces the weights, the pins or the price on disruption: whichever are named. */
  setTerms(terms: Terms): Promise<Changed<Problem>>;
}

/** The options of a run that can be steered. */
export interface SolverOptions<Problem> extends SolveOptions<Problem> {
  /** Instead of ending, the run sends `idle` and waits. A change starts it anew, and only a stop ends it. */
  readonly keepAlive?: boolean;
}

export class LiveSolver<Problem> implements Solver<Problem> {
  readonly result: Promise<Result<Problem>>;
  private driver: Driver<Problem> | undefined;
  private progress: Progress = { seconds: 0, moves: 0, steps: 0 };
  private stopped = false;
  private wake: (() => void) | undefined;

  constructor(
    private readonly model: Model<Problem>,
    private readonly options: SolverOptions<Problem>,
    createDriver: (options: SolveOptions<Problem>) => Driver<Problem>,
  ) {
    this.result = this.drive(createDriver);
  }

  stop(): Promise<Result<Problem>> {
    this.stopped = true;
    this.driver?.stop();
    this.wake?.();
    return this.result;
  }

  change(edit: Edit<Problem>, given: Terms = {}): Promise<Changed<Problem>> {
    return this.revise(() => edit, given);
  }

  add(list: string, item: unknown): Promise<Changed<Problem>> {
    return this.revise(() => adding(list, item));
  }

  remove(list: string, name: string | number): Promise<Changed<Problem>> {
    return this.revise(() => removing(this.model, list, name));
  }

  edit(list: string, name: string | number, fields: object): Promise<Changed<Problem>> {
    return this.revise(() => editing(this.model, list, name, fields));
  }

  place(placements: readonly Placement[]): Promise<Changed<Problem>> {
    return this.revise(
      ({ plan, terms }) =>
        () =>
          reviewPlan(this.model, plan, terms).preview(placements).plan,
    );
  }

  setTerms(terms: Terms): Promise<Changed<Problem>> {
    return this.revise(() => undefined, terms);
  }

  // Nothing here waits, so no step and no other change can come between reading the plan and replacing it.
  private async revise(
    editFor: (situation: Situation<Problem>) => Edit<Problem> | undefined,
    given: Terms = {},
  ): Promise<Changed<Problem>> {
    const { driver, model } = this;
    if (!driver || this.stopped) throw new ModelError("The run is over. Use changePlan on its plan, or set keepAlive.");
    const situation = driver.current();
    // The trials for lookups that the next run needs are made here, so that it does not make them again.
    const changed = revised(model, situation.plan, editFor(situation), situation.terms, given, "change");
    const { plan, snapshot, score, rules, pins, weights } = changed;
    driver.replace({ plan, terms: { ...situation.terms, ...given, pins, weights } }, this.wake !== undefined, changed);
    this.wake?.();
    this.options.onEvent?.({ type: "change", plan, snapshot, score, rules, pins, weights, ...this.progress });
    return changed;
  }

  private async drive(createDriver: (options: SolveOptions<Problem>) => Driver<Problem>): Promise<Result<Problem>> {
    const { signal, keepAlive } = this.options;
    const onEvent = (event: SolverEvent<Problem>): void => {
      this.progress = progressOf(event);
      this.options.onEvent?.(event);
    };
    const driver = createDriver({ ...this.options, onEvent });
    const abort = (): unknown => this.stop();
    this.driver = driver;
    signal?.addEventListener("abort", abort);
    try {
      // The caller holds the solver before the first event.
      await undefined;
      if (signal?.aborted) this.stop();
      for (;;) {
        const result = await driver.run();
        // A change can slip in between the end of the search and this line.
        if (driver.changed) continue;
        const { reason, seconds, moves, steps } = result;
        if (keepAlive && !this.stopped) {
          await new Promise<void>((resolve) => {
            this.wake = () => {
              this.wake = undefined;
              resolve();
            };
            onEvent({ type: "idle", reason, seconds, moves, steps });
          });
          if (driver.changed) continue;
        }
        this.driver = undefined;
        onEvent({ type: "end", reason, seconds, moves, steps });
        return result;
      }
    } finally {
      this.driver = undefined;
      signal?.removeEventListener("abort", abort);
      driver.close?.();
    }
  }
}

/** Like `solve`, but the problem, the weights and the pins can be changed while it runs. */
export function startSolver<Problem>(
  model: Model<Problem>,
  problem: NoInfer<Problem>,
  config: SolverConfig = {},
  options: SolverOptions<NoInfer<Problem>> = {},
): Solver<Problem> {
  return new LiveSolver(model, options, (own) => searchHere(model, problem, config, own));
}

import { copyGraph } from "../../model/copy-graph.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";

/** A copy of the problem in which reading a variable throws. A pure function that gets through it reads none. */
export class StandIns {
  private copies: Map<unknown, unknown> | undefined;
  private sprung = false;

  constructor(private readonly plan: WorkingPlan) {}

  readonly see = (view: unknown): unknown => {
    this.copies ??= this.copy();
    return this.copies.get(view) ?? view;
  };

  /** What `work` gives, or undefined if it read a variable of a stand-in, or threw for a reason of its own. */
  attempt<Result>(work: () => Result): Result | undefined {
    this.sprung = false;
    try {
      const result = work();
      return this.sprung ? undefined : result;
    } catch {
      return undefined;
    }
  }

  private copy(): Map<unknown, unknown> {
    const { view, sets, facts } = this.plan;
    const copies = copyGraph(
      [view, ...facts.map(({ views }) => views)],
      sets.flatMap(({ views }) => views),
    );
    const get = (): never => {
      this.sprung = true;
      throw new Error("A variable was read.");
    };
    for (const { views, fields } of sets) {
      for (const name of fields.keys())
        for (const each of views) Object.defineProperty(copies.get(each), name, { get, enumerable: true });
    }
    return copies;
  }
}

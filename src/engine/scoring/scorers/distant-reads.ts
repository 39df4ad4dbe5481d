import { entityFunctionsOf } from "../../graph/entity-functions.ts";
import { BasicVariable } from "../../model/basic-variable.ts";
import { type Probe, Traps } from "../../model/traps.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";
import { Random } from "../../random.ts";
import type { Rule } from "../scoring.ts";

/** A function is tried until so many rounds in a row have shown nothing new. */
const QUIET_ROUNDS = 3;
const MOST_ROUNDS = 64;
const MOST_READS = 1000;

/**
 * Finds the entities that a function reads although its item does not name them, such as one that it looks up by an id.
 * It tries random values, so it can miss a read that only a rare plan leads to. The recount of a result shows that.
 */
export function findDistantReads(plan: WorkingPlan, rules: readonly Rule[]): void {
  const trials = new RandomReads(plan);
  const functions = new Map(
    rules.flatMap(({ penalties }) => penalties.flatMap(entityFunctionsOf)).map((each) => [each.call, each]),
  );
  for (const { set, call } of plan.traps.armed ? functions.values() : []) {
    for (let round = 0, quiet = 0; round < MOST_ROUNDS && quiet < QUIET_ROUNDS; round++) {
      const reads = set.views.map((view) => trials.othersReadBy(call, view));
      if (!reads.some(Boolean)) break;
      quiet = reads.filter((others, row) => others && set.reach(row, others)).length > 0 ? 0 : quiet + 1;
    }
  }
}

/** Calls functions with random values for the variables that they read. One serves all calls, which may be millions. */
class RandomReads {
  private readonly random = new Random(1);
  private item: unknown;
  private others: Set<unknown> | undefined;
  /** The reads of the current call, so that a second one gets the same value. Those from `count` on are stale. */
  private readonly variables: BasicVariable[] = [];
  private readonly rows: number[] = [];
  private readonly values: unknown[] = [];
  private count = 0;

  constructor(private readonly plan: WorkingPlan) {}

  /** The entities that a call reads besides its item. Undefined if there are none, as for most calls. */
  othersReadBy(call: (item: unknown) => unknown, item: unknown): Set<unknown> | undefined {
    this.item = item;
    this.others = undefined;
    this.count = 0;
    this.plan.traps.attempt(() => call(item), this.probe);
    return this.others;
  }

  private readonly probe: Probe = (set, row, name) => {
    const { plan, variables, rows, values, count } = this;
    const variable = set.variables[name];
    for (let at = 0; at < count; at++) if (rows[at] === row && variables[at] === variable) return values[at];
    if (set.views[row] !== this.item) this.others = (this.others ?? new Set()).add(set.views[row]);
    if (!(variable instanceof BasicVariable) || variable.sizeFor(row) === 0 || count > MOST_READS) return Traps.refusal;
    const position = variable.valueFor(row, this.random.below(variable.sizeFor(row)));
    const value = variable.field.coding?.values[position] ?? variable.valueAt(position);
    variables[count] = variable;
    rows[count] = row;
    values[this.count++] = value;
    // The entities that a variable leads to are others in another plan, and are followed as they change.
    return plan.isCopy(value) ? Traps.refusal : value;
  };
}

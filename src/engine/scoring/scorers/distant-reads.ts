import { entityFunctionsOf } from "../../graph/entity-functions.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import { Traps } from "../../model/traps.ts";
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
  const random = new Random(1);
  const functions = new Map(
    rules.flatMap(({ penalties }) => penalties.flatMap(entityFunctionsOf)).map((each) => [each.call, each]),
  );
  for (const { set, call } of plan.traps.armed ? functions.values() : []) {
    for (let round = 0, quiet = 0; round < MOST_ROUNDS && quiet < QUIET_ROUNDS; round++) {
      const reads = set.views.map((view) => othersReadBy(plan, () => call(view), view, random));
      if (!reads.some(Boolean)) break;
      quiet = reads.filter((others, row) => others && set.reach(row, others)).length > 0 ? 0 : quiet + 1;
    }
  }
}

/** Undefined if there are none, as for most calls. */
function othersReadBy(plan: WorkingPlan, call: () => unknown, item: unknown, random: Random): Set<unknown> | undefined {
  let others: Set<unknown> | undefined;
  const given: { readonly set: EntitySet; readonly row: number; readonly name: string; readonly value: unknown }[] = [];
  plan.traps.attempt(call, (set, row, name) => {
    const known = given.find((each) => each.set === set && each.row === row && each.name === name);
    if (known) return known.value;
    if (set.views[row] !== item) others = (others ?? new Set()).add(set.views[row]);
    const variable = plan.basics.find((each) => each.entities === set && each.name === name);
    if (!variable || variable.sizeFor(row) === 0 || given.length > MOST_READS) return Traps.refusal;
    const position = variable.valueFor(row, random.below(variable.sizeFor(row)));
    const value = variable.field.coding?.values[position] ?? variable.valueAt(position);
    given.push({ set, row, name, value });
    // The entities that a variable leads to are others in another plan, and are followed as they change.
    return plan.isCopy(value) ? Traps.refusal : value;
  });
  return others;
}

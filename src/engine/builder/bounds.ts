import type { Penalty } from "../graph/nodes.ts";
import type { DeclaredRule } from "../graph/weights.ts";
import { shown } from "../model/describe-value.ts";
import { ModelError, thrownBy } from "../model/errors.ts";
import type { DeclaredSchedule } from "./schedule/declare.ts";

/** What a model has proved about one rule. */
export interface StatedBound {
  readonly rule: string;
  least(): number | undefined;
}

/** The least amount of each rule that has a bound: the model's own, and a schedule's on its last end. */
export function leastAmounts(
  rules: readonly DeclaredRule[],
  stated: readonly StatedBound[],
  schedules: readonly DeclaredSchedule[],
): Map<string, number> {
  const offered = schedules.flatMap((schedule) =>
    rules.flatMap(({ name, impact }): StatedBound[] => {
      const { penalties = [] } = impact as { penalties?: Penalty[] };
      const applies = penalties.length === 1 && schedule.tasks.size > 0 && isLastEnd(penalties[0], schedule);
      return applies ? [{ rule: name, least: () => schedule.earliestEnd() }] : [];
    }),
  );
  const amounts = new Map<string, number>();
  for (const bound of [...stated, ...offered]) {
    const amount = ask(bound);
    if (amount !== undefined) amounts.set(bound.rule, Math.max(amount, amounts.get(bound.rule) ?? amount));
  }
  return amounts;
}

function ask({ rule, least }: StatedBound): number | undefined {
  let amount: unknown;
  try {
    amount = least();
  } catch (error) {
    throw thrownBy(`The lower bound of "${rule}"`, error);
  }
  if (amount === undefined || Number.isFinite(amount)) return amount as number | undefined;
  throw new ModelError(`The lower bound of "${rule}" is ${shown(amount)}. Give a number, or undefined for none.`);
}

/** Whether it is `each(tasks).groupBy().max(name, "end").penalize(weight, name)`. */
function isLastEnd({ input: group, amount, rewards }: Penalty, { tasks }: DeclaredSchedule): boolean {
  if (rewards || group.kind !== "group" || group.keys.length > 0) return false;
  const collector = group.collectors.find(({ name }) => name === amount);
  return (
    group.input.kind === "source" && group.input.set === tasks && collector?.kind === "max" && collector.of === "end"
  );
}

import type { Penalty } from "../../../graph/nodes.ts";
import { firstWhere } from "./curve.ts";
import { amountOf, matchesOf, namedBy } from "./items.ts";
import { FAR } from "./staging.ts";
import type { Choice, Starts } from "./starts.ts";

/** The least time from one task's start to another's, for each way to do the first. */
export interface Gap {
  readonly from: number;
  readonly to: number;
  readonly least: readonly number[];
}

/** Further apart than any lag. */
const APART = 2 ** 22;

/** Finds the pairs of tasks that a rule keeps in order. Any such pair breaks it when all tasks run forwards, or backwards. */
export function gapsIn(penalty: Penalty, starts: Starts, choices: readonly (readonly Choice[])[]): Gap[] {
  const { staging, tasks } = starts;
  const { root, amount } = amountOf(penalty);
  const gaps = new Map<string, Gap>();
  for (const direction of [1, -1]) {
    staging.within(() => {
      for (const [task, [choice]] of choices.entries())
        starts.show(choice, APART * (direction * task + choices.length));
      for (const { item, holds } of matchesOf(root).filter((match) => amount(match.item) > 0)) {
        const broken = (): boolean => holds() && amount(item) > 0;
        let named = tasks.has(item) ? [tasks.get(item) as number] : namedBy(item, tasks);
        if (named.length === 1) named = [...new Set([...named, ...namedBy(starts.set.views[named[0]], tasks, 3)])];
        for (const gap of gapsAmong(named, broken, starts, choices)) gaps.set(`${gap.from} ${gap.to}`, gap);
      }
    });
  }
  return [...gaps.values()];
}

/** The first task must follow all the others that matter, or come before them all. */
function gapsAmong(
  [own, ...others]: number[],
  broken: () => boolean,
  starts: Starts,
  choices: readonly (readonly Choice[])[],
): Gap[] {
  const { staging } = starts;
  const middle = FAR / 2;
  for (const side of others.length > 0 ? [-1, 1] : []) {
    const gaps = staging.within(() => {
      starts.show(choices[own][0], middle);
      for (const other of others) starts.show(choices[other][0], middle + side * APART);
      if (broken()) return undefined;
      return others.flatMap((other): Gap[] => {
        const [from, to] = side < 0 ? [other, own] : [own, other];
        const allows = (choice: Choice, gap: number): boolean =>
          staging.within(() => {
            starts.show(choice, side < 0 ? middle - gap : middle);
            starts.show(choices[to][0], side < 0 ? middle : middle + gap);
            return !broken();
          });
        if (allows(choices[from][0], -APART)) return [];
        return [
          { from, to, least: choices[from].map((choice) => firstWhere(-APART, APART, (gap) => allows(choice, gap))) },
        ];
      });
    });
    if (gaps) return gaps;
  }
  return [];
}

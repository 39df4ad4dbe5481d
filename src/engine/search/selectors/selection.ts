import type { Blueprint, Subject } from "../../builder/blueprint.ts";
import { ConfigError } from "../../config/error.ts";
import type { Selection } from "../../config/schema.ts";
import { listed } from "../../model/describe-value.ts";
import type { Ranking } from "../../model/options.ts";
import type { Random } from "../../random.ts";

export type Order = NonNullable<Selection["order"]>;

export const comesToAnEnd = (order: Order): boolean => order !== "random" && order !== "probabilistic";
export const isCached = ({ cache = "justInTime" }: Selection): boolean => cache !== "justInTime";

export const subjectName = (subject: Subject): string =>
  subject === "moves" ? subject : "key" in subject ? `values of ${subject.key}` : subject.name;

/** The order of a selection, which is its parent's unless it has its own. Refuses settings that do not go together. */
export function orderOf(selection: Selection, inherited: Order, what: string): Order {
  const { order = inherited, sorter, probability, descending } = selection;
  const refuse = (problem: string): never => {
    throw new ConfigError(`The selection of ${what} ${problem}.`);
  };
  if (order !== "original" && order !== "random" && !isCached(selection)) {
    refuse(`is ${order}, so it must first be listed. Set its cache to "step", "phase" or "solver"`);
  }
  if (order === "sorted" && !sorter) refuse("is sorted, but names no sorter");
  if (order === "probabilistic" && !probability) refuse("is probabilistic, but names no probability");
  if (order !== "sorted" && (sorter || descending))
    refuse(`has sorter settings, but its order is ${order}, not sorted`);
  if (order !== "probabilistic" && probability)
    refuse(`has a probability, but its order is ${order}, not probabilistic`);
  return order;
}

/** One test for all the named filters, if there are any. */
export function filterOf<Item>(
  blueprint: Blueprint,
  names: readonly string[] | undefined,
  subject: Subject,
): ((item: Item) => boolean) | undefined {
  const tests = names?.map((name) => registered(blueprint.filters, "filter", name, subject));
  return tests && ((item) => tests.every((test) => test(item)));
}

export const rankingOf = (blueprint: Blueprint, name: string, subject: Subject): Ranking<unknown> =>
  registered(blueprint.rankings, "sorter or probability", name, subject);

export function weightsOf(ranking: Ranking<unknown>, name: string): (item: unknown) => number {
  if (typeof ranking !== "function")
    throw new ConfigError(`"${name}" is a comparator, but here it must give a weight.`);
  return ranking;
}

export function checkedProbability(weight: number, name: string): number {
  if (weight >= 0 && weight < Number.POSITIVE_INFINITY) return weight;
  throw new ConfigError(`The probability "${name}" gave ${weight}. It must be a number from 0 up.`);
}

/** A place among the first `count` running totals, in proportion to its share. -1 if they are all zero. */
export function drawByTotals(totals: ArrayLike<number>, count: number, random: Random): number {
  if (count === 0 || totals[count - 1] === 0) return -1;
  const target = random.next() * totals[count - 1];
  let low = 0;
  for (let high = count - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (totals[middle] > target) high = middle;
    else low = middle + 1;
  }
  return low;
}

function registered<Code>(
  all: readonly { name: string; subject: Subject; code: Code }[],
  kind: string,
  name: string,
  subject: Subject,
): Code {
  const fitting = all.filter((each) => each.subject === subject);
  const found = fitting.find((each) => each.name === name);
  if (found) return found.code;
  throw new ConfigError(
    `There is no ${kind} "${name}" for ${subjectName(subject)}. The model has ${listed(fitting.map((each) => each.name))}.`,
  );
}

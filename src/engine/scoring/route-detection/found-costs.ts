import type { Random } from "../../random.ts";
import { Additive, close, someElements } from "./additive.ts";
import { DERIVED, FOREIGN, INDEX, type ListProbe, NEIGHBOUR } from "./list-probe.ts";
import { type ProbedRule, stemOf } from "./probed-rules.ts";

const CHECKS = 16;

/** What a rule charges for, before weighting. */
export type Cost =
  | { readonly kind: "legs" }
  /** By owner, for having any stop at all. */
  | { readonly kind: "fixed"; readonly amounts: Float64Array }
  /** By stop: how much more it is when the stop is left out. */
  | { readonly kind: "prizes"; readonly amounts: Float64Array };

/** Tries a rule on random routes, and says which of the three it is, if any. */
export function costIn(probe: ListProbe, { penalty, amount }: ProbedRule, random: Random): Cost | undefined {
  const { elements, owners, optional } = probe.lists;
  if (!startsFromList(probe, penalty.input)) return undefined;
  const of = (owner: number, stops: readonly number[], omitted: readonly number[] = []): number =>
    probe.clear().addAll(stops, owner).addAll(omitted, -1) && amount();
  const trials = Array.from({ length: CHECKS }, (_, at) => ({
    owner: random.below(owners.size),
    stops: someElements(random, elements.size, at === 0 ? 60 : 2 + random.below(5)),
  }));
  let reads = 0;
  for (const { owner, stops } of trials) {
    probe.watch();
    if (!Number.isFinite(of(owner, stops)) || !probe.readOnly(~(DERIVED | FOREIGN))) return undefined;
    reads |= probe.reads;
  }
  const byStop =
    (reads & (NEIGHBOUR | INDEX)) === 0 &&
    trials.every(({ owner, stops }) => {
      const omitted = optional ? stops.slice(0, stops.length >> 1) : [];
      const served = stops.slice(omitted.length);
      const apart =
        served.reduce((sum, stop) => sum + of(0, [stop]), 0) +
        omitted.reduce((sum, stop) => sum + of(0, [], [stop]), 0);
      return close(of(owner, served, omitted), apart);
    });
  if (byStop) {
    const amounts = Float64Array.from(elements.items, (_, stop) => (optional ? of(0, [], [stop]) - of(0, [stop]) : 0));
    return { kind: "prizes", amounts };
  }
  if (trials.some(({ stops }) => of(0, [], stops) !== 0) && optional) return undefined;
  if (!new Additive(probe, amount, random).holds(true)) return undefined;
  if (!trials.every(({ owner, stops }) => of(owner, stops) === of(owner, [0])))
    return penalty.rewards ? undefined : { kind: "legs" };
  return { kind: "fixed", amounts: Float64Array.from(owners.items, (_, owner) => of(owner, [0])) };
}

/** Its stream has only the elements or the owners, and groups of them. Pairs are too seldom met by chance. */
function startsFromList(probe: ListProbe, node: ProbedRule["penalty"]["input"]): boolean {
  const stem = stemOf(node);
  if (stem.kind === "source") return stem.set === probe.lists.elements || stem.set === probe.lists.owners;
  if (stem.kind !== "group" || stem.domains !== undefined) return false;
  return stem.keys.every(([, key]) => key === probe.lists.shadows[0]) && startsFromList(probe, stem.input);
}

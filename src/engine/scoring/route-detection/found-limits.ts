import type { Collector, NodeOf } from "../../graph/nodes.ts";
import { readerOf } from "../../graph/paths.ts";
import type { View } from "../../model/entity-set.ts";
import type { Random } from "../../random.ts";
import { Additive } from "./additive.ts";
import { type ListProbe, NEIGHBOUR, OWNER } from "./list-probe.ts";
import { type ProbedRule, passes, stemOf, summing } from "./probed-rules.ts";
import { greatestPassing } from "./running-values.ts";

const CHECKS = 30;

/** A sum over each route, with what each owner may have of it. It is a sum of amounts by stop, or else of legs. */
export interface Limit {
  readonly most: Float64Array;
  readonly amounts?: Float64Array;
  readonly legs?: Additive;
}

/** The grouping by owner that a stream stems from, if it does. A lone owner needs no key. */
function byOwner(probe: ListProbe, stream: ProbedRule["penalty"]["input"]): NodeOf<"group"> | undefined {
  const { elements, owners, shadows } = probe.lists;
  const group = stemOf(stream);
  if (group.kind !== "group") return undefined;
  const source = stemOf(group.input);
  const keyed =
    group.keys.length === 0 ? owners.size === 1 : group.keys.length === 1 && group.keys[0][1] === shadows[0];
  return keyed && source.kind === "source" && source.set === elements && source.complete ? group : undefined;
}

const breaks = ({ penalty }: ProbedRule, item: View): boolean =>
  passes(penalty.input, item) && (penalty.amount === undefined || (readerOf(penalty.amount)(item) as number) > 0);

/** Reads a hard rule on each owner's sums as a limit on each sum, if that is all it is. */
export function limitsIn(probe: ListProbe, rule: ProbedRule, random: Random): Limit[] | undefined {
  const group = byOwner(probe, rule.penalty.input);
  if (!group?.collectors.every(({ kind }) => kind === "sum" || kind === "count")) return undefined;
  const { owners } = probe.lists;
  const { keys, collectors } = group;
  const allows = (owner: number, sumOf: (column: number) => number): boolean => {
    const item: View = Object.fromEntries(collectors.map(({ name }, column) => [name, sumOf(column)]));
    for (const [name] of keys) item[name] = owners.items[owner];
    return !breaks(rule, item);
  };
  probe.clear().watch();
  const mosts = collectors.map((_, column) =>
    Float64Array.from(owners.items, (_, owner) =>
      greatestPassing((sum) => allows(owner, (each) => (each === column ? sum : 0))),
    ),
  );
  for (let check = 0; check < CHECKS; check++) {
    const owner = random.below(owners.size);
    const sums = mosts.map((most) =>
      Math.round(Math.min(most[owner], 2 ** check) * (check % 3 === 1 ? 1 : 1.3 * random.next())),
    );
    if (
      allows(owner, (column) => sums[column]) !== sums.every((sum, column) => sum >= 0 && sum <= mosts[column][owner])
    )
      return undefined;
  }
  if (probe.reads !== 0) return undefined;
  const limits = collectors.flatMap((collector, column) =>
    mosts[column].every((most) => most === Number.POSITIVE_INFINITY)
      ? []
      : [{ most: mosts[column], ...termsOf(probe, group, collector, random) }],
  );
  return limits.every(({ amounts, legs }) => amounts ?? legs) ? limits : undefined;
}

function termsOf(probe: ListProbe, { input }: NodeOf<"group">, { of }: Collector, random: Random): Omit<Limit, "most"> {
  const sum = summing(probe, input, of);
  probe.watch();
  const amounts = Float64Array.from(probe.lists.elements.items, (_, element) => probe.clear().add(element, 0) && sum());
  if (probe.reads === 0) return amounts.every((amount) => amount >= 0) ? { amounts } : {};
  const legs = (probe.reads & ~(OWNER | NEIGHBOUR)) === 0 ? new Additive(probe, sum, random) : undefined;
  return legs?.holds(false) ? { legs } : {};
}

/** Reads a hard rule on the number of owners in use as a limit on that. */
export function fleetSizeIn(probe: ListProbe, rule: ProbedRule): number | undefined {
  const all = stemOf(rule.penalty.input);
  if (all.kind !== "group" || all.keys.length > 0 || all.collectors.length !== 1) return undefined;
  const [{ kind, name }] = all.collectors;
  const used = byOwner(probe, all.input);
  const plain =
    used !== undefined && all.input === used && used.domains === undefined && stemOf(used.input) === used.input;
  return kind === "count" && plain
    ? greatestPassing((count) => count === 0 || !breaks(rule, { [name]: count }))
    : undefined;
}

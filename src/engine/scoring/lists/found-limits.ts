import type { Collector, NodeOf } from "../../graph/nodes.ts";
import type { View } from "../../model/entity-set.ts";
import type { Random } from "../../random.ts";
import { Additive } from "./additive.ts";
import { greatestPassing } from "./running-values.ts";
import { NEIGHBOUR, OWNER, type Sketch } from "./sketch.ts";
import { passes, reader, type SketchedRule, stemOf, summing } from "./sketched-rules.ts";

const CHECKS = 30;

/** A sum over each route, with what each owner may have of it. It is a sum of amounts by stop, or else of legs. */
export interface Limit {
  readonly most: Float64Array;
  readonly amounts?: Float64Array;
  readonly legs?: Additive;
}

/** The grouping by owner that a stream stems from, if it does. A lone owner needs no key. */
function byOwner(sketch: Sketch, stream: SketchedRule["penalty"]["input"]): NodeOf<"group"> | undefined {
  const { elements, owners, shadows } = sketch.lists;
  const group = stemOf(stream);
  if (group.kind !== "group") return undefined;
  const source = stemOf(group.input);
  const keyed =
    group.keys.length === 0 ? owners.size === 1 : group.keys.length === 1 && group.keys[0][1] === shadows[0];
  return keyed && source.kind === "source" && source.set === elements && source.complete ? group : undefined;
}

const breaks = ({ penalty }: SketchedRule, item: View): boolean =>
  passes(penalty.input, item) && (penalty.amount === undefined || (reader(penalty.amount)(item) as number) > 0);

/** Reads a hard rule on each owner's sums as a limit on each sum, if that is all it is. */
export function limitsIn(sketch: Sketch, rule: SketchedRule, random: Random): Limit[] | undefined {
  const group = byOwner(sketch, rule.penalty.input);
  if (!group?.collectors.every(({ kind }) => kind === "sum" || kind === "count")) return undefined;
  const { owners } = sketch.lists;
  const { keys, collectors } = group;
  const allows = (owner: number, sumOf: (column: number) => number): boolean => {
    const item: View = Object.fromEntries(collectors.map(({ name }, column) => [name, sumOf(column)]));
    for (const [name] of keys) item[name] = owners.items[owner];
    return !breaks(rule, item);
  };
  sketch.clear().watch();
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
  if (sketch.reads !== 0) return undefined;
  const limits = collectors.flatMap((collector, column) =>
    mosts[column].every((most) => most === Number.POSITIVE_INFINITY)
      ? []
      : [{ most: mosts[column], ...termsOf(sketch, group, collector, random) }],
  );
  return limits.every(({ amounts, legs }) => amounts ?? legs) ? limits : undefined;
}

function termsOf(sketch: Sketch, { input }: NodeOf<"group">, { of }: Collector, random: Random): Omit<Limit, "most"> {
  const sum = summing(sketch, input, of);
  sketch.watch();
  const amounts = Float64Array.from(
    sketch.lists.elements.items,
    (_, element) => sketch.clear().add(element, 0) && sum(),
  );
  if (sketch.reads === 0) return amounts.every((amount) => amount >= 0) ? { amounts } : {};
  const legs = (sketch.reads & ~(OWNER | NEIGHBOUR)) === 0 ? new Additive(sketch, sum, random) : undefined;
  return legs?.holds(false) ? { legs } : {};
}

/** Reads a hard rule on the number of owners in use as a limit on that. */
export function fleetSizeIn(sketch: Sketch, rule: SketchedRule): number | undefined {
  const all = stemOf(rule.penalty.input);
  if (all.kind !== "group" || all.keys.length > 0 || all.collectors.length !== 1) return undefined;
  const [{ kind, name }] = all.collectors;
  const used = byOwner(sketch, all.input);
  const plain =
    used !== undefined && all.input === used && used.domains === undefined && stemOf(used.input) === used.input;
  return kind === "count" && plain
    ? greatestPassing((count) => count === 0 || !breaks(rule, { [name]: count }))
    : undefined;
}

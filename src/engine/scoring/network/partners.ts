import type { Condition } from "../../graph/nodes.ts";
import { codingOf, column } from "./columns.ts";
import { Dictionary } from "./dictionary.ts";
import { extended, type KeySpace } from "./keys.ts";
import type { Network } from "./network.ts";
import type { Table } from "./table.ts";

const LARGEST_INDEX = 2 ** 22;
const SAMPLED_FACTS = 8;
const ONLY_ITSELF = Int32Array.of(0);

/** A join's index, and where in it a row's partners may be. A bucket's number is its key times `width`, plus its fact. */
export interface PartnerIndex {
  readonly space: KeySpace;
  readonly width: number;
  partnersOf(fact: number): Int32Array;
}

/**
 * Where few facts are related, it also indexes the rows by their fact, so that a row looks up its partners instead of
 * testing every row with its key. The cost of a move then does not grow with the problem.
 */
export function partnerIndex(
  network: Network,
  tables: readonly Table[],
  space: KeySpace,
  conditions: readonly Condition[],
): PartnerIndex {
  const plain = { space, width: 1, partnersOf: () => ONLY_ITSELF };
  const [relation] = conditions.flatMap((condition) => (condition.kind === "related" ? condition : []));
  if (!relation || !space.dense || !tables.every((table) => codingOf(table, relation.sides[0][0]))) return plain;
  const facts = new Dictionary();
  const columns = tables.map((table) => column(network, table, relation.sides[0][0], facts));
  const { values } = facts;
  const width = values.length;
  if (width === 0 || space.size * width > LARGEST_INDEX) return plain;
  // The index tests every two facts both ways. For one count, testing the rows with equal keys may be less work.
  if (network.countsOnce && (tables[0].size * tables[tables.length - 1].size) / space.size < 4 * width * width)
    return plain;
  const known: (Int32Array | undefined)[] = values.map(() => undefined);
  const find = (fact: number): Int32Array => {
    const own = values[fact];
    const partners: number[] = [];
    for (let at = 0; at < width; at++)
      if (relation.test(own, values[at]) || relation.test(values[at], own)) partners.push(at);
    known[fact] = new Int32Array(partners);
    return known[fact];
  };
  let partners = 0;
  for (let sample = 0; sample < SAMPLED_FACTS; sample++)
    partners += find(Math.floor((sample * width) / SAMPLED_FACTS)).length;
  // Looking into an empty bucket costs about a third of testing a row.
  if (partners / SAMPLED_FACTS > (3 * tables[0].size) / space.size + 4) return plain;
  const sizes = tables.map(({ size }) => size);
  return {
    space: extended(network, space, sizes, columns, facts, LARGEST_INDEX),
    width,
    partnersOf: (fact) => known[fact] ?? find(fact),
  };
}

import { upTo } from "../../arrays.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import type { Relation } from "./relations.ts";

/** By entity: what it adds to the loads, each as a share of that load's total. Nothing if all add the same. */
export function loadsOf(relations: readonly Relation[], entities: number): Float64Array | undefined {
  const sizes = new Float64Array(entities);
  for (const term of relations.flatMap(({ demand, terms = [] }) => (demand === "load" ? terms : []))) {
    const own = sizes.map((_, entity) => term(entity) || 0);
    const total = own.reduce((sum, size) => sum + Math.abs(size), 0) || 1;
    for (let entity = 0; entity < entities; entity++) sizes[entity] += own[entity] / total;
  }
  return sizes.some((size) => size !== sizes[0]) ? sizes : undefined;
}

/** The order in which to place entities: spans from the earliest, loads from the largest, or else the most clashing first. */
export function placingOrder(set: EntitySet, relations: readonly Relation[]): Int32Array {
  const hard = relations.filter(({ rule }) => rule.hard);
  const span = hard.find(({ demand, span }) => demand === "apart" && span)?.span;
  const difficulty = span
    ? Float64Array.from(upTo(set.size), (entity) => -span(entity)[0])
    : (loadsOf(hard, set.size) ?? degreesOf(hard, set.size));
  return upTo(set.size).sort((a, b) => difficulty[b] - difficulty[a] || a - b);
}

function degreesOf(relations: readonly Relation[], entities: number): Float64Array {
  const degrees = new Float64Array(entities);
  for (const { groups } of relations.filter(({ demand }) => demand === "apart")) {
    for (const group of groups) for (const entity of group) degrees[entity] += group.length - 1;
  }
  return degrees;
}

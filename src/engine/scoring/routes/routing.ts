import { DISRUPTION, type DisruptionRule } from "../../builder/disruption.ts";
import type { DeclaredRoutes } from "../../builder/routes/declare.ts";
import type { EarlierLists } from "../../model/assignments.ts";
import {
  CAPACITY,
  HOURS,
  PRIZES,
  RANGE,
  ROUTE_RULES,
  type RouteTable,
  TIME_WINDOW,
  TRAVEL,
  UNSERVED,
  VEHICLES,
  WORKING_TIME,
} from "../../model/routes/table.ts";
import type { Scoring } from "../scoring.ts";

/** The objective of a route search in one run. It only guides the search: the rules score every plan that it finds. */
export interface Routing {
  readonly table: RouteTable;
  /** By rule: what a unit adds to a move's loss. Infinity where it must not be broken. */
  readonly weights: Float64Array;
  /** By stop: how much serving it counts before any cost does. */
  readonly ranks: Float64Array;
  /** By stop: what leaving it out adds to the cost. */
  readonly prizes: Float64Array;
  /** The plan to stay close to, and what each stop costs that has left its place in it. */
  readonly published?: { readonly lists: EarlierLists; readonly price: number };
  /** The rules that it leaves out, or only approximates. */
  readonly others: readonly { readonly name: string; readonly hard: boolean }[];
}

/** How much a point of one level outweighs a point of the next. */
export const OUTWEIGHS = 2 ** 30;
const WITH_ANY_PRICE = [CAPACITY, TIME_WINDOW, WORKING_TIME, RANGE, TRAVEL, VEHICLES, HOURS];

export function declaredRouting(
  { table, rules: declared }: DeclaredRoutes,
  scoring: Scoring,
  disruption?: DisruptionRule,
): Routing {
  const active = scoring.rules.filter(({ weight }) => weight > 0);
  const last = Math.max(scoring.hardLevels, ...active.map(({ level }) => level));
  const others = active.filter(({ name }) => !declared.some((rule) => rule?.name === name));
  const weights = new Float64Array(ROUTE_RULES.length);
  const [ranks, prizes] = [0, 1].map(() => new Float64Array(table.lists.elements.size));
  for (const [at, own] of declared.entries()) {
    const rule = scoring.rules.find(({ name }) => name === own?.name);
    if (!rule) continue;
    const weight = rule.weight * scoring.scale;
    const above = last - rule.level;
    if (at === UNSERVED || at === PRIZES) {
      for (const [stop, amount] of (at === UNSERVED ? table.priorities : table.prizes).entries()) {
        if (above <= 0) prizes[stop] += weight * amount;
        else ranks[stop] += weight * amount * 1e6 ** (above - 1);
      }
    } else if (WITH_ANY_PRICE.includes(at) && (above <= 0 || weight === 0)) weights[at] = weight;
    else if (at === VEHICLES && !rule.hard) weights[at] = weight * OUTWEIGHS;
    else {
      weights[at] = at < UNSERVED ? Number.POSITIVE_INFINITY : weight;
      if (!rule.hard || weight === 0 || at > UNSERVED) others.push(rule);
    }
  }
  const changes = others.find(({ name, level }) => name === DISRUPTION && level === last);
  // Where distance costs nothing it only guides the search, and so cannot be weighed against changes.
  const isPriced = table.vehicles.some(({ distanceCost }) => distanceCost * weights[TRAVEL] > 0);
  if (!disruption || !changes || !isPriced) return { table, weights, ranks, prizes, others };
  const published = { lists: disruption.publishedLists(table.lists), price: changes.weight * scoring.scale };
  return { table, weights, ranks, prizes, published, others: others.filter((rule) => rule !== changes) };
}

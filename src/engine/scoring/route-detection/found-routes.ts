import { attempt } from "../../attempt.ts";
import type { Lists } from "../../model/list-variable.ts";
import { Legs } from "../../model/routes/legs.ts";
import {
  CAPACITY,
  type Load,
  RANGE,
  ROUTE_RULES,
  type RouteTable,
  TIME_WINDOW,
  TRAVEL,
  VEHICLES,
  type Vehicle,
} from "../../model/routes/table.ts";
import { Walk } from "../../model/routes/walk.ts";
import { Random } from "../../random.ts";
import { OUTWEIGHS, type Routing } from "../routes/routing.ts";
import type { Rule, Scoring } from "../scoring.ts";
import { Additive, close, someElements } from "./additive.ts";
import { costIn } from "./found-costs.ts";
import { fleetSizeIn, type Limit, limitsIn } from "./found-limits.ts";
import type { FoundRestrictions } from "./found-restrictions.ts";
import { DERIVED, type ListProbe, NEIGHBOUR, OWNER } from "./list-probe.ts";
import { type ProbedRule, stemOf } from "./probed-rules.ts";
import { RunningValue } from "./running-values.ts";

const NEVER = Number.POSITIVE_INFINITY;
const FEWEST_STOPS = 4;
const ROUTES_GROWN = 30;
const STOPS_TRIED = 20;
/** Finding when each stop is due takes long, and is done again for each kind of vehicle. */
const MOST_DEADLINES = 30_000;

/** Legs between stops, and between a stop and an owner's start (`sign` 1) or end (-1). */
interface Measure {
  leg(from: number, to: number): number;
  terminal(owner: number, stop: number, sign: number): number;
  signature(owner: number): string;
}

/** What the rules have been found to say so far. */
interface Found {
  legRules: ProbedRule[];
  limits: (readonly [ProbedRule, Limit])[];
  timing: ProbedRule[];
  fleetSize: number;
  readonly fixedCosts: Float64Array;
  readonly ranks: Float64Array;
  readonly prizes: Float64Array;
  readonly others: Set<Rule>;
}

/**
 * Finds routes in a model that spells them out: rules that add up legs, limit sums by owner, or bound a value that is
 * passed along the list. Each reading is checked against the model's own functions on random routes, and a rule that
 * fails stays among the `others`.
 */
export function findRoutes(
  lists: Lists,
  probe: ListProbe,
  rules: readonly ProbedRule[],
  restrictions: FoundRestrictions,
  scoring: Scoring,
): Routing | undefined {
  const { elements, owners } = lists;
  if (elements.size < FEWEST_STOPS) return undefined;
  const random = new Random(1);
  const found: Found = {
    legRules: [],
    limits: [],
    timing: [],
    fleetSize: NEVER,
    fixedCosts: new Float64Array(owners.size),
    ranks: new Float64Array(elements.size),
    prizes: new Float64Array(elements.size),
    others: new Set(scoring.rules.filter((rule) => rule.weight > 0 && !rules.some((each) => each.rule === rule))),
  };
  const last = Math.max(...rules.map(({ rule }) => rule.level));
  const open = rules.filter((each) => !restrictions.barring.includes(each) && !restrictions.tying.includes(each));
  // Costs come first: without legs or prizes there is no need to look at the limits.
  const unread = open.filter((each) => !attempt(() => readCost(found, probe, each, last, scoring.scale, random)));
  if (found.legRules.length === 0 && ![...found.ranks, ...found.prizes].some(Boolean)) return undefined;
  for (const each of unread) {
    if (!each.rule.hard || each.penalty.rewards || !attempt(() => readLimit(found, probe, each, random)))
      found.others.add(each.rule);
  }
  const timed =
    found.timing.length > 0 ? attempt(() => routingFrom(lists, probe, found, scoring.scale, random)) : undefined;
  if (timed) return timed;
  for (const { rule } of found.timing.splice(0)) found.others.add(rule);
  return routingFrom(lists, probe, found, scoring.scale, random);
}

function readCost(
  found: Found,
  probe: ListProbe,
  each: ProbedRule,
  last: number,
  scale: number,
  random: Random,
): boolean {
  const { rule } = each;
  const cost = rule.hard && !probe.lists.optional ? undefined : costIn(probe, each, random);
  const weight = rule.weight * scale;
  if (cost?.kind === "prizes") {
    // A hard rule that is silent on a sample of stops has not been understood by that.
    if (cost.amounts.some((amount) => amount < 0) || (rule.hard && !cost.amounts.some(Boolean))) return false;
    for (const [stop, amount] of cost.amounts.entries()) {
      if (rule.level === last && !rule.hard) found.prizes[stop] += weight * amount;
      else found.ranks[stop] += weight * amount * 1e6 ** (last - rule.level);
    }
    return true;
  }
  if (!cost || rule.hard || (cost.kind === "legs" && rule.level < last)) return false;
  if (cost.kind === "legs") found.legRules.push(each);
  else
    for (const [owner, amount] of cost.amounts.entries())
      found.fixedCosts[owner] += amount * weight * (rule.level < last ? OUTWEIGHS : 1);
  return true;
}

function readLimit(found: Found, probe: ListProbe, each: ProbedRule, random: Random): boolean {
  const fleetSize = fleetSizeIn(probe, each);
  const limits = fleetSize === undefined ? limitsIn(probe, each, random) : [];
  found.fleetSize = Math.min(found.fleetSize, fleetSize ?? NEVER);
  for (const limit of limits ?? []) found.limits.push([each, limit]);
  if (limits) return true;
  const stem = stemOf(each.penalty.input);
  const { elements } = probe.lists;
  if (stem.kind !== "source" || stem.set !== elements) return false;
  probe
    .clear()
    .addAll(someElements(random, elements.size, 60), 0)
    .derive()
    .watch();
  each.amount();
  return (probe.reads & DERIVED) !== 0 && probe.readOnly(OWNER | NEIGHBOUR | DERIVED) && found.timing.push(each) > 0;
}

function routingFrom(lists: Lists, probe: ListProbe, found: Found, scale: number, random: Random): Routing | undefined {
  const { elements, owners } = lists;
  const { size } = elements;
  const { legRules, timing, ranks, prizes } = found;
  const others = new Set(found.others);
  const costOfRoute = (): number => {
    let cost = 0;
    for (let at = 0; at < legRules.length; at++) cost += legRules[at].rule.weight * scale * legRules[at].amount();
    return cost;
  };
  const costs = legRules.length > 0 ? new Additive(probe, costOfRoute, random) : undefined;
  if (costs && !costs.holds(true)) return undefined;
  const broken = (): boolean => timing.some(({ amount }) => amount() > 0);
  const running = timing.length > 0 ? RunningValue.allIn(probe, broken, random) : [];
  const clocks = running.filter(({ isLoad }) => !isLoad);
  if (clocks.length > 1) return undefined;
  const [clock] = clocks;

  const byOwner = (value: (owner: number) => number): Float64Array =>
    Float64Array.from(owners.items, (_, owner) => value(owner));
  const byStop = (value: (stop: number) => number): Float64Array =>
    Float64Array.from(elements.items, (_, stop) => value(stop));
  const loads: (Load & { readonly most: Float64Array })[] = [
    ...found.limits.flatMap(([{ rule }, { amounts, most }]) =>
      amounts ? { name: rule.name, initial: new Float64Array(size), change: amounts, most } : [],
    ),
    ...running.flatMap((load) =>
      load.isLoad
        ? {
            name: "load",
            initial: new Float64Array(size),
            change: byStop((stop) => load.first(0, stop)),
            most: byOwner((owner) => load.limit(owner, 0, true)),
          }
        : [],
    ),
  ];

  // A limit on a sum of legs is one on the distance if the two are alike, and otherwise is taken as a time.
  const lengths = found.limits.flatMap(([{ rule }, { legs, most }]) => (legs ? { rule, legs, most } : []));
  const length = costs ?? lengths[0]?.legs;
  const ranges = byOwner(() => NEVER);
  let span: (typeof lengths)[number] | undefined;
  for (const each of lengths) {
    const ratio = length && ratioOf(length, each.legs, probe, random);
    if (ratio) for (const [owner, most] of each.most.entries()) ranges[owner] = Math.min(ranges[owner], most * ratio);
    else if (!clock && !span && owners.items.every((_, owner) => each.legs.rate(owner) === 1)) span = each;
    else others.add(each.rule);
  }

  const kinds = new Map<string, number>();
  const firsts: number[] = [];
  const kindOf = owners.items.map((_, owner) => {
    const signature = [length, span?.legs, clock].map((measure) => measure?.signature(owner)).join("|");
    if (!kinds.has(signature)) kinds.set(signature, firsts.push(owner) - 1);
    return kinds.get(signature) as number;
  });
  if (clock && firsts.length * size > MOST_DEADLINES) return undefined;
  const shifts = firsts.map((owner) => clock && shiftOf(clock, owner, size));
  const legsOf = ({ leg, terminal }: Omit<Measure, "signature">): Legs =>
    new Legs(size + 2 * firsts.length, (from, to) => {
      if (from < size && to < size) return from === to ? 0 : leg(from, to);
      if (from >= size && to >= size) return 0;
      return from < size ? terminal(firsts[(to - size) >> 1], from, -1) : terminal(firsts[(from - size) >> 1], to, 1);
    });
  const rates = firsts.map((owner) => costs?.rate(owner) ?? 1);
  const additive = (sum: Additive, rateOf: (owner: number) => number): Legs =>
    legsOf({
      leg: (from, to) => sum.leg(from, to),
      terminal: (owner, stop, sign) => sum.terminal(owner, stop, sign) / rateOf(owner),
    });
  const times = clock
    ? legsOf({
        leg: (from, to) => clock.step(from, to),
        terminal: (owner, stop, sign) => (shifts[kindOf[owner]] as Shift)[sign > 0 ? "outward" : "homeward"][stop],
      })
    : span && additive(span.legs, () => 1);
  const distances = length ? additive(length, (owner) => rates[kindOf[owner]]) : times;
  if (!distances) return undefined;

  const vehicles = kindOf.map(
    (kind, owner): Vehicle => ({
      start: size + 2 * kind,
      end: size + 2 * kind + 1,
      capacities: loads.map(({ most }) => most[owner]),
      from: shifts[kind]?.from ?? 0,
      to: shifts[kind]?.to ?? span?.most[owner] ?? NEVER,
      longestTime: NEVER,
      longestDistance: ranges[owner],
      breaks: [],
      rest: undefined,
      fixedCost: found.fixedCosts[owner],
      distanceCost: rates[kind],
      timeCost: 0,
    }),
  );
  const none = new Float64Array(size);
  const table: RouteTable = {
    lists,
    vehicles,
    restrictions: lists.advised,
    fleetSize: found.fleetSize,
    distances,
    times,
    loads,
    service: none,
    ready: clock?.floors ?? byStop(() => -NEVER),
    due: byStop((stop) => clock?.limit(0, stop, false) ?? NEVER),
    windows: new Array(size).fill(undefined),
    priorities: none,
    prizes: none,
  };
  const checked = [...timing, ...found.limits.flatMap(([each]) => (others.has(each.rule) ? [] : each))];
  if (checked.length > 0 && !agrees(table, probe, checked, random)) return undefined;
  const weights = new Float64Array(ROUTE_RULES.length);
  weights[CAPACITY] = weights[RANGE] = NEVER;
  weights[TIME_WINDOW] = times ? NEVER : 0;
  weights[TRAVEL] = Number(costs !== undefined);
  weights[VEHICLES] = 1;
  return { table, weights, ranks, prizes, others: [...others] };
}

interface Shift {
  readonly from: number;
  readonly to: number;
  /** By stop: the time from the start, and to the end. */
  readonly outward: Float64Array;
  readonly homeward: Float64Array;
}

/** The latest that a stop may be reached when it is the last is read as the end of a shift, less the way home. */
function shiftOf(clock: RunningValue, owner: number, size: number): Shift {
  const firsts = Float64Array.from({ length: size }, (_, stop) => clock.first(owner, stop));
  const lasts = firsts.map((_, stop) => clock.limit(owner, stop, true));
  const from = firsts.reduce((least, time) => Math.min(least, time));
  const latest = lasts.reduce((most, time) => Math.max(most, time));
  // Where some stop may end a route at any time, the shift must still be long enough to stand for that.
  const to = latest === NEVER && lasts.some((time) => time < NEVER) ? 2 ** 47 : latest;
  return {
    from,
    to,
    outward: firsts.map((time) => time - from),
    homeward: lasts.map((time) => (time === NEVER ? 0 : to - time)),
  };
}

/** The factor by which one sum of legs is another on random routes, for every owner, if there is one. */
function ratioOf(length: Additive, other: Additive, probe: ListProbe, random: Random): number | undefined {
  const { elements, owners } = probe.lists;
  const ratios = Array.from({ length: 12 }, () => {
    const [owner, stops] = [random.below(owners.size), someElements(random, elements.size, 1 + random.below(4))];
    return length.sum(owner, stops) / length.rate(owner) / other.sum(owner, stops);
  });
  return ratios[0] > 0 && ratios.every((ratio) => close(ratio, ratios[0])) ? ratios[0] : undefined;
}

/** Grows routes up to their limits, and sees whether the table and the rules refuse the same ones. */
function agrees(table: RouteTable, probe: ListProbe, rules: readonly ProbedRule[], random: Random): boolean {
  const { elements, owners } = table.lists;
  const walk = new Walk({ ...table, restrictions: undefined });
  let needless = 0;
  for (let grown = 0; grown < ROUTES_GROWN; grown++) {
    const owner = random.below(owners.size);
    let route: number[] = [];
    for (const stop of someElements(random, elements.size, STOPS_TRIED)) {
      // Going by the due times makes routes long enough to meet the other limits too.
      const byTime = route.filter((other) => table.due[other] < table.due[stop]).length;
      const longer = route.toSpliced(grown % 2 === 0 ? byTime : random.below(route.length + 1), 0, stop);
      const amounts = walk.measure(owner, Int32Array.from(longer), 0, longer.length);
      const refused = amounts[CAPACITY] + amounts[RANGE] + amounts[TIME_WINDOW] > 0;
      probe.clear().addAll(longer, owner).derive();
      const broken = rules.some(({ amount }) => amount() !== 0);
      if (broken && !refused) return false;
      if (!broken) route = longer;
      if (refused && !broken) needless++;
    }
  }
  // Limits are found to the whole number, so with fractions the table is a little too strict.
  return needless <= ROUTES_GROWN / 3;
}

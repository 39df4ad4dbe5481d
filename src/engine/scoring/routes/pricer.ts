import { grown } from "../../arrays.ts";
import type { Account, Calculator } from "../../builder/calculator.ts";
import type { Move, Rewrites } from "../../builder/move.ts";
import type { DeclaredRoutes } from "../../builder/routes/declare.ts";
import type { ListVariable } from "../../model/handles.ts";
import {
  CAPACITY,
  costOf,
  FLEET_SIZE,
  HOURS,
  PRIZES,
  RANGE,
  ROUTE_RULES,
  type RouteTable,
  SHIPMENT,
  SKILL,
  summed,
  TIME_WINDOW,
  TRAVEL,
  UNSERVED,
  VEHICLES,
  WORKING_TIME,
} from "../../model/routes/table.ts";
import { Walk } from "../../model/routes/walk.ts";
import { Signal } from "../../model/signal.ts";
import type { ScoreLedger } from "../ledger.ts";
import type { TradeBound } from "../scorers/scorer.ts";
import { Segments } from "./segments.ts";

const RULES = ROUTE_RULES.length;

/**
 * Counts the rules of declared routes. It prices a move in stages, each only if the move can still pass: its distance,
 * then whatever else joining segments gives in constant time, and last what takes a walk along the new routes.
 */
export class RoutePricer implements Calculator, TradeBound {
  private readonly table: RouteTable;
  private readonly segments: Segments;
  private readonly walk: Walk;
  private readonly accounts: (Account | undefined)[];
  /** By rule: 1 if it has a cell for each vehicle, else 0. */
  private readonly celled: Int32Array;
  /** The rules in force for each stage. */
  private readonly joined: Int32Array;
  private readonly walked: Int32Array;
  /** How many of the segments' columns are loads. Any priorities and prizes follow. */
  private readonly loads: number;
  /** By vehicle and rule, as last posted. What a route serves counts against the rules on unserved stops. */
  private readonly held: Float64Array;
  private readonly amounts = new Float64Array(RULES);
  private readonly driving: Uint8Array;
  private used = 0;
  private readonly changed: Signal;
  private stops = new Int32Array(64);
  /** By vehicle: the distance that the current move would give it, and what a unit of that costs. */
  private readonly distances: Float64Array;
  private readonly rates: Float64Array;
  /** By vehicle: it costs something for more than its distance and its use. */
  private readonly burdened: Uint8Array;
  /** Distance is charged for, and no move gains by serving a stop or on another rule. */
  private readonly plain: boolean;
  readonly id: number;
  private readonly fleetSize: number;

  /** `relief` is the most that the model's other rules could give back, if it has any. */
  constructor(
    private readonly ledger: ScoreLedger,
    { table, rules }: DeclaredRoutes,
    private readonly relief: (() => number) | undefined,
  ) {
    const { lists, vehicles } = table;
    this.table = table;
    table.distances.remember(lists.elements.size);
    table.times?.remember(lists.elements.size);
    const inForce = rules.map((rule) => ledger.rules.find(({ name, weight }) => name === rule?.name && weight > 0));
    this.celled = Int32Array.from(inForce, (rule, at) =>
      Number(rule?.hard === true && at !== FLEET_SIZE && at < UNSERVED),
    );
    this.accounts = inForce.map((rule, at) => rule && ledger.account(rule.name, this.celled[at] * vehicles.length));
    const loads = table.loads.flatMap((load) => summed(load) ?? []);
    const plain = loads.length === table.loads.length;
    const having = (...wanted: number[]): Int32Array => Int32Array.from(wanted).filter((rule) => this.accounts[rule]);
    this.joined = having(...(plain ? [CAPACITY] : []), RANGE, UNSERVED, PRIZES, TRAVEL, VEHICLES);
    this.walked = having(...(plain ? [] : [CAPACITY]), TIME_WINDOW, WORKING_TIME, SKILL, SHIPMENT, HOURS);
    this.loads = plain ? loads.length : 0;
    this.segments = new Segments(table, [
      ...(plain ? loads : []),
      ...(lists.optional ? [table.priorities, table.prizes] : []),
    ]);
    this.walk = new Walk(table);
    this.held = new Float64Array(vehicles.length * RULES);
    this.driving = new Uint8Array(vehicles.length);
    this.distances = new Float64Array(vehicles.length);
    this.rates = Float64Array.from(vehicles, ({ distanceCost }) => distanceCost);
    this.burdened = new Uint8Array(vehicles.length);
    this.plain = this.accounts[TRAVEL] !== undefined && !lists.optional && relief === undefined;
    this.id = lists.id;
    this.fleetSize = table.fleetSize;
    this.changed = new Signal(vehicles.length);
  }

  reset(): void {
    const total = (amounts: Float64Array): number => amounts.reduce((sum, amount) => sum + amount, 0);
    this.held.fill(0);
    this.driving.fill(0);
    this.used = 0;
    this.accounts[UNSERVED]?.post(total(this.table.priorities));
    this.accounts[PRIZES]?.post(total(this.table.prizes));
    this.changed.markAll();
  }

  afterList(owner: number, _from: number, _to: number, variable: ListVariable): void {
    if (variable.id === this.id) this.changed.mark(owner);
  }

  settle(): void {
    const { changed, segments, joined, walked, driving } = this;
    let { used } = this;
    for (let at = 0; at < changed.count; at++) {
      const owner = changed.rows[at];
      segments.sum(owner);
      this.post(owner, joined, this.amountsJoined(owner), true);
      const { length, distance } = segments;
      if (walked.length > 0)
        this.post(owner, walked, this.walk.measure(owner, this.table.lists.lists[owner], 0, length, distance), true);
      let burden = this.held[owner * RULES + HOURS];
      for (let rule = 0; rule < UNSERVED; rule++) burden += this.held[owner * RULES + rule];
      this.burdened[owner] = Math.sign(burden);
      used += Math.sign(length) - driving[owner];
      driving[owner] = Math.sign(length);
    }
    changed.clear();
    this.postFleet(used);
    this.used = used;
  }

  preview(move: Move): boolean {
    const { ledger, segments, relief, distances, held, rates, burdened } = this;
    const { rewrites } = move;
    const { count, owners, variables, starts } = rewrites;
    // What the other rules could give back is known only from the last step's plan.
    if (relief !== undefined && ledger.length > 0) return false;
    let travel = 0;
    let plain = this.plain && this.used <= this.fleetSize;
    for (let rewrite = 0; rewrite < count; rewrite++) {
      if (variables[rewrite] !== this.id) continue;
      const owner = owners[rewrite];
      const distance = segments.distanceOf(rewrites, rewrite);
      distances[owner] = distance;
      travel += costOf(distance, rates[owner]) - held[owner * RULES + TRAVEL];
      if (burdened[owner] === 1 || starts[rewrite] === starts[rewrite + 1]) plain = false;
    }
    // Most moves fail on distance alone, in routes that have nothing else to gain.
    if (plain && ledger.loss + travel * (this.accounts[TRAVEL] as Account).price() > move.limit) return move.abandon();
    return this.previewRest(move);
  }

  leastLoss(
    a: number,
    from: number,
    to: number,
    b: number,
    otherFrom: number,
    otherTo: number,
    reversed: boolean,
    otherReversed: boolean,
  ): number {
    const { segments, rates, held, burdened } = this;
    if (!this.plain || this.used > this.fleetSize || burdened[a] + burdened[b] > 0) return Number.NEGATIVE_INFINITY;
    const one = segments.distanceWith(a, from, to, b, otherFrom, otherTo, otherReversed);
    const two = segments.distanceWith(b, otherFrom, otherTo, a, from, to, reversed);
    if (one < 0 || two < 0) return Number.NEGATIVE_INFINITY;
    const travel = costOf(one, rates[a]) + costOf(two, rates[b]) - held[a * RULES + TRAVEL] - held[b * RULES + TRAVEL];
    return travel * (this.accounts[TRAVEL] as Account).price();
  }

  private previewRest(move: Move): boolean {
    const { ledger, segments, joined, walked, relief, distances, id } = this;
    const { rewrites } = move;
    const { count, owners, variables } = rewrites;
    let { used } = this;
    let hope = relief === undefined ? 0 : relief();
    for (let rewrite = 0; rewrite < count; rewrite++) {
      if (variables[rewrite] !== id) continue;
      const owner = owners[rewrite];
      segments.join(rewrites, rewrite, distances[owner]);
      this.post(owner, joined, this.amountsJoined(owner), false);
      used += (segments.length > 0 ? 1 : 0) - this.driving[owner];
      for (let at = 0; at < walked.length; at++) {
        const rule = walked[at];
        const held = this.held[owner * RULES + rule];
        if (held !== 0) hope += held * (this.accounts[rule] as Account).price(this.celled[rule] * owner);
      }
    }
    if (used !== this.used) this.postFleet(used);
    if (walked.length === 0 && relief === undefined) return true;
    if (ledger.loss - hope > move.limit) return move.abandon();
    for (let rewrite = 0; rewrite < count && walked.length > 0; rewrite++) {
      if (variables[rewrite] !== id) continue;
      const length = this.spell(rewrites, rewrite);
      this.post(
        owners[rewrite],
        walked,
        this.walk.measure(owners[rewrite], this.stops, 0, length, distances[owners[rewrite]]),
        false,
      );
      move.spend(length >> 4);
    }
    return relief === undefined || (ledger.loss - relief() > move.limit && move.abandon());
  }

  /** For the route that the segments have just summed. */
  private amountsJoined(owner: number): Float64Array {
    const { amounts, loads } = this;
    const { distance, length, sums } = this.segments;
    const vehicle = this.table.vehicles[owner];
    let excess = 0;
    for (let kind = 0; kind < loads; kind++) {
      if (sums[kind] > vehicle.capacities[kind]) excess += sums[kind] - vehicle.capacities[kind];
    }
    amounts[CAPACITY] = excess;
    amounts[RANGE] = distance > vehicle.longestDistance ? distance - vehicle.longestDistance : 0;
    amounts[TRAVEL] = costOf(distance, vehicle.distanceCost);
    amounts[VEHICLES] = length > 0 ? vehicle.fixedCost : 0;
    if (sums.length > loads) {
      amounts[UNSERVED] = -sums[loads];
      amounts[PRIZES] = -sums[loads + 1];
    }
    return amounts;
  }

  private post(owner: number, rules: Int32Array, amounts: Float64Array, lasting: boolean): void {
    const { held } = this;
    for (let at = 0; at < rules.length; at++) {
      const rule = rules[at];
      const change = amounts[rule] - held[owner * RULES + rule];
      if (change === 0) continue;
      (this.accounts[rule] as Account).post(change, this.celled[rule] * owner);
      if (lasting) held[owner * RULES + rule] = amounts[rule];
    }
  }

  private postFleet(used: number): void {
    const { fleetSize } = this;
    this.accounts[FLEET_SIZE]?.post(Math.max(0, used - fleetSize) - Math.max(0, this.used - fleetSize));
  }

  /** Writes out the stops of a rewrite, and says how many there are. */
  private spell({ starts, sources, firsts, lasts }: Rewrites, rewrite: number): number {
    const { lists } = this.table.lists;
    let length = 0;
    for (let piece = starts[rewrite]; piece < starts[rewrite + 1]; piece++) {
      const source = sources[piece];
      const step = firsts[piece] <= lasts[piece] ? 1 : -1;
      const end = lasts[piece] + step;
      const needed = length + step * (end - firsts[piece]);
      if (needed > this.stops.length) this.stops = grown(this.stops, needed);
      const { stops } = this;
      if (source < 0) stops[length++] = firsts[piece];
      else for (let at = firsts[piece], list = lists[source]; at !== end; at += step) stops[length++] = list[at];
    }
    return length;
  }
}

import { upTo } from "../../arrays.ts";
import type { Draw, Move } from "../../builder/move.ts";
import type { MoveConfig } from "../../config/schema.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import { listed } from "../../model/describe-value.ts";
import { MOST_PILLARS } from "../basic-moves.ts";
import { blockSwap, fitsBlockSwaps } from "../block-swap.ts";
import type { Director } from "../director.ts";
import { loadsOf } from "../structure/difficulty.ts";
import { Groups, Neighbours } from "../structure/neighbours.ts";
import type { Relation } from "../structure/relations.ts";
import type { Timetable } from "../structure/timetable.ts";
import { dropAndRefill, tradeChoices, tradeInGroup } from "./choice-moves.ts";
import { type Clashes, clashFreeChange, displace, inferredChain, leastClashing, toFreeValue } from "./clash-moves.ts";
import { COVER_WORK, coverMove } from "./cover-move.ts";
import { eviction } from "./eviction.ts";
import { groupChange, groupCopy, groupSwap, linkedChange } from "./group-moves.ts";
import { ejectionChain, gather, recentChange, recentCycle, similarSwap, tradeForTwo } from "./load-moves.ts";
import { stepChange, transfer } from "./number-moves.ts";
import { rowCrossover, rowSwap, rowsOf, runChange, swapInRow } from "./row-moves.ts";
import { forwardSearch, shiftChain, timetableEjection } from "./timetable-moves.ts";

type Create = (move: Director) => Draw;

// Past these, a table of clashes would take longer to fill, or more memory, than it is worth.
const MOST_PAIRS = 2 ** 23;
const MOST_COUNTS = 2 ** 23;
const MOST_TRIALS = 2 ** 21;
/** Moves that avoid clashes are accepted less often than the rest, but they are what rearranges a plan. */
const CLASH_WEIGHT = 6;
const FORWARD_STEPS = 200;
const MOST_RULES_NAMED = 4;
const LARGEST_GROUP_MOVED = 32;
/** Each grouping adds kinds of move, and each kind takes some of the effort. */
const MOST_GROUPINGS = 3;

/** The moves that fit one type of entity, given the relations among them. */
export class MoveCatalogue {
  readonly findings: string[] = [];
  readonly moves: MoveConfig[] = [];
  /**
   * Moves with a fixed weight, since they improve too seldom for the bandit to notice. Weights are relative to all the
   * other moves together.
   */
  readonly steady: MoveConfig[] = [];
  /** What the moves of the type `inferred` do, by their names. */
  readonly inferred = new Map<string, Create>();
  readonly isTimetable: boolean;
  /** Some of the entities may not share a value, as in graph colouring. */
  hasClashes = false;
  private readonly entities: string;

  constructor(
    private readonly basics: readonly BasicVariable[],
    private readonly relations: readonly Relation[],
    timetable?: Timetable,
  ) {
    const { entities } = basics[0];
    this.entities = entities.name;
    const variables = basics.map(({ key }) => key);
    const movable = basics.filter(({ movable, size }) => movable.length > 0 && size > 0);
    const [only] = basics;
    this.isTimetable = timetable !== undefined && timetable.time.movable.length > 0;
    if (timetable && this.isTimetable) {
      this.addTimetable(timetable);
      return;
    }
    if (basics.length === 1 && this.isPermutation(only)) {
      this.found(
        this.apart(only),
        `each ${only.name} goes to exactly one of the ${this.entities}, so the solver swaps them`,
      );
      this.moves.push({ type: "swap", variables });
      // Where each entity has its own costs alone, few values suit it, and a swap seldom suits both.
      if (this.on(only, "alone").length > 0) {
        this.add("cycle of recent values", only, (move) => recentCycle(move, only));
        this.add("cycle of three", only, (move) => ejectionChain(move, only, 3, true));
      }
      // A given plan may have a value twice, which no swap can mend.
      this.add("change while infeasible", only, (move) => mending(move, only));
      return;
    }
    this.moves.push(
      { type: "change", variables },
      { type: "swap", variables },
      { type: "change", variables, inConflict: 1, weight: 0.5 },
      { type: "swap", variables, inConflict: 1, weight: 0.5 },
    );
    if (entities.measurable) this.moves.push({ type: "swap", variables, nearby: 20 });
    for (const variable of movable) {
      this.narrow(variable);
      if (variable.size === 1 && !variable.optional) continue;
      if (variable.size + Number(variable.optional) === 2) this.addChoices(variable);
      else if (variable.size <= MOST_PILLARS) this.addFor(variable);
      if (typeof variable.valueAt(0) === "number" && variable.size > 8) {
        this.add("step", variable, (move) => stepChange(move, variable));
        this.add("transfer", variable, (move) => transfer(move, variable));
      }
    }
  }

  /** Keeps draws away from values that a hard rule forbids an entity, whatever values the others have. */
  private narrow(variable: BasicVariable): void {
    const filters = this.on(variable, "alone").filter(({ rule }) => rule.hard);
    if (filters.length === 0 || variable.size <= 2 || variable.entities.size * variable.size > MOST_TRIALS) return;
    const known = new Array<Int32Array | undefined>(variable.entities.size).fill(undefined);
    const find = (entity: number): Int32Array => {
      const all = variable.choices(entity) ?? upTo(variable.size);
      try {
        const open = all.filter((value) => filters.every(({ charge }) => !charge?.(entity, value)));
        return open.length > 0 ? open : all;
      } catch {
        // If the rule really throws for that value, scoring will say so.
        return all;
      }
    };
    variable.suitable = (entity) => (known[entity] ??= find(entity));
    this.found(filters, `not every ${variable.name} suits all ${this.entities}, so the solver keeps to those that do`);
  }

  private addTimetable(timetable: Timetable): void {
    const { time, place, rules } = timetable;
    for (const variable of this.basics) this.narrow(variable);
    this.found(
      rules.map((rule) => ({ rule })),
      `${this.entities} take up things for a time, so the solver shifts chains of those that clash, and forces one in while those in its way find other room`,
    );
    this.add("shift chain", time, (move) => shiftChain(move, timetable), CLASH_WEIGHT);
    this.add("short ejection chain", time, (move) => timetableEjection(move, timetable, 4), CLASH_WEIGHT);
    this.add("long ejection chain", time, (move) => timetableEjection(move, timetable, 32), CLASH_WEIGHT);
    this.add(
      "forward search",
      time,
      (move) => forwardSearch(move, timetable, FORWARD_STEPS),
      10 / FORWARD_STEPS,
      this.steady,
    );
    this.moves.push({ type: "change", variables: [time.key], inConflict: 0.8 });
    if (place?.movable.some((entity) => place.sizeFor(entity) > 1))
      this.moves.push({ type: "change", variables: [place.key], weight: 0.5 });
  }

  private addFor(variable: BasicVariable): void {
    const variables = [variable.key];
    const { options } = variable;
    if (this.addRows(variable)) return;
    if (this.basics.length > 1) this.moves.push({ type: "swap", variables });
    if (options.distance) this.moves.push({ type: "change", variables, nearby: 10 });
    if (options.span) this.moves.push({ type: "blockSwap", variables });
    else this.addBlocks(variable);
    const clashing = this.addClashes(variable);
    if (options.clashes && !clashing) this.moves.push({ type: "kempeChain", variables });
    this.addPlaces(variable);
    if (!this.apart(variable).some(isTotal) && (this.basics.length === 1 || (!clashing && !this.partnerOf(variable))))
      this.addLoads(variable);
    else if (clashing) this.moves.push({ type: "pillarSwap", variables });
    this.addLinks(variable);
    this.addGroups(variable);
  }

  private addLoads(variable: BasicVariable): void {
    const loads = this.on(variable, "load");
    this.add("change to a recent value", variable, (move) => recentChange(move, variable));
    this.add("swap to a recent value", variable, (move) => ejectionChain(move, variable, 2, true));
    this.add("ejection chain", variable, (move) => ejectionChain(move, variable, 2, false));
    const variables = [variable.key];
    this.moves.push({ type: "pillarSwap", variables }, { type: "ruinAndRecreate", variables });
    if (loads.length === 0) return;
    this.found(
      loads,
      `${this.entities} add up on each ${variable.name}, so the solver trades them between two, passes them along, and empties ${one(variable)} to place its ${this.entities} anew`,
    );
    this.add("cycle of three", variable, (move) => ejectionChain(move, variable, 3, true));
    this.add("trade for two", variable, (move) => tradeForTwo(move, variable));
    if (loads.some(({ rule }) => !rule.hard)) this.add("gather", variable, (move) => gather(move, variable));
    const sizes = loadsOf(loads, variable.entities.size);
    if (!sizes) return;
    this.add("swap of like sizes", variable, (move) =>
      similarSwap(
        move,
        variable,
        variable.movable.toSorted((a, b) => sizes[a] - sizes[b] || a - b),
      ),
    );
  }

  private addClashes(variable: BasicVariable): boolean {
    const total = this.apart(variable).filter(isTotal);
    if (total.length > 0) {
      this.found(
        total,
        `no two ${this.entities} may share ${one(variable)}, so the solver swaps them, or takes a free one`,
      );
      this.add("change to a free value", variable, (move) => toFreeValue(move, variable));
      return true;
    }
    const apart = this.apart(variable);
    const { size } = variable.entities;
    const neighbours = new Neighbours(apart, size);
    if (apart.length === 0 || neighbours.pairs > MOST_PAIRS || size * variable.size > MOST_COUNTS) return false;
    const shared = this.on(variable, "load").find(
      ({ rule, variables }) => rule.hard && variables.length === 2,
    )?.variables;
    const other =
      this.partnerOf(variable) ??
      shared?.find((each) => each !== variable && each.size * variable.size <= MOST_PILLARS);
    const clashes: Clashes = { variable, neighbours, second: this.partnerOf(variable) };
    const others = this.basics.filter((other) => other !== variable);
    this.hasClashes = true;
    this.found(
      apart,
      `some ${this.entities} may not share ${one(variable)}, so the solver looks for a free one, and swaps chains of those that clash`,
    );
    this.add("clash-free change", variable, (move) => clashFreeChange(move, clashes, others), CLASH_WEIGHT);
    this.add("eviction", variable, (move) => eviction(move, this.basics, clashes, other), CLASH_WEIGHT);
    this.add("Kempe chain", variable, (move) => inferredChain(move, clashes), CLASH_WEIGHT);
    if (others.length === 0) this.add("least clashing", variable, (move) => leastClashing(move, clashes));
    return true;
  }

  private addPlaces(variable: BasicVariable): void {
    const other = this.partnerOf(variable);
    if (!other) return;
    this.add("swap with the occupant", variable, (move) => displace(move, other, variable, true));
    if (variable.id > other.id) return;
    this.found(
      this.places(variable),
      `${this.entities} may not share ${one(variable)} and ${other.name}, so the solver swaps them`,
    );
    this.add("swap with the occupant elsewhere", variable, (move) => displace(move, variable, other, false));
  }

  private addBlocks(variable: BasicVariable): void {
    const ordered = this.relations.filter(({ variables, span }) => span && variables.includes(variable));
    const span = (ordered.find(({ demand }) => demand === "apart") ?? ordered[0])?.span;
    const spans = span && variable.entities.items.map((_, entity) => span(entity));
    if (!spans || !fitsBlockSwaps(variable, spans)) return;
    this.found(
      ordered,
      `the ${this.entities} of each ${variable.name} lie in order, so the solver swaps whole blocks of them`,
    );
    this.add("block swap", variable, (move) => blockSwap(move, variable, { type: "blockSwap" }, spans), 2);
  }

  private addRows(variable: BasicVariable): boolean {
    for (const { groups, span, variables } of this.relations) {
      const rows = span && variables.length === 0 && rowsOf(groups, (entity) => span(entity)[0]);
      if (!rows) continue;
      this.found(
        this.relations.filter((relation) => relation.span && relation.groups.length === groups.length),
        `the ${this.entities} form ${rows.count} rows of ${rows.width}, so the solver swaps blocks between rows and within them, and extends runs`,
      );
      this.add("row swap", variable, (move) => rowSwap(move, variable, rows, 1));
      this.add("double row swap", variable, (move) => rowSwap(move, variable, rows, 2));
      this.add("row crossover", variable, (move) => rowCrossover(move, variable, rows));
      this.add("swap in a row", variable, (move) => swapInRow(move, variable, rows));
      this.add("run change", variable, (move) => runChange(move, variable, rows));
      return true;
    }
    return false;
  }

  private addLinks(variable: BasicVariable): void {
    const together = this.on(variable, "together");
    for (const hard of [true, false]) {
      const some = together.filter(({ rule }) => rule.hard === hard);
      if (some.length === 0) continue;
      const linked = new Neighbours(some, variable.entities.size);
      this.found(
        some,
        `linked ${this.entities} ${hard ? "must" : "should"} share ${one(variable)}, so the solver moves them together`,
      );
      this.add(hard ? "tied change" : "cluster change", variable, (move) =>
        linkedChange(move, variable, linked, !hard),
      );
    }
  }

  private addGroups(variable: BasicVariable): void {
    const clashing = this.apart(variable).length > 0;
    for (const { rule, groups } of this.groupings(variable).filter(({ demand }) => demand !== "apart" && !clashing)) {
      const index = (): Groups => new Groups(groups, variable.entities.size);
      this.found(
        [{ rule }],
        `some ${this.entities} are scored as a group, so the solver copies and swaps the ${variable.name} within a group`,
      );
      this.add(`copy in "${rule.name}"`, variable, (move) => groupCopy(move, variable, index()));
      this.add(`swap in "${rule.name}"`, variable, (move) => groupSwap(move, variable, index()));
      if (groups.some(({ length }) => length > LARGEST_GROUP_MOVED)) continue;
      this.add(`group change in "${rule.name}"`, variable, (move) =>
        groupChange(move, variable, index(), this.partnerOf(variable)),
      );
    }
  }

  private addChoices(variable: BasicVariable): void {
    if (this.addRows(variable)) return;
    const groupings = this.groupings(variable);
    this.found(
      groupings,
      `${this.entities} have just two choices for "${variable.name}", so the solver drops some and takes others`,
    );
    for (const [dropped, taken] of [
      [1, 0],
      [1, 1],
      [1, 2],
      [2, 1],
    ]) {
      this.add(`drop ${dropped}, take ${taken}`, variable, (move) => tradeChoices(move, variable, dropped, taken));
    }
    const covers = this.relations.filter(({ rule, groups }) => rule.hard && groups.length > 1);
    if (covers.length > 0 && this.basics.length === 1) {
      const groups = [...new Set(covers.map((cover) => cover.groups))].flat();
      this.add("cover", variable, (move) => coverMove(move, variable, groups), 2 / COVER_WORK, this.steady);
      this.found(
        covers,
        `groups of ${this.entities} may each need some chosen, so the solver looks for cheap covers, with weights on what stays uncovered`,
      );
    }
    for (const { rule, groups, demand } of groupings) {
      const index = (): Groups => new Groups(groups, variable.entities.size);
      this.add(`trade in "${rule.name}"`, variable, (move) => tradeInGroup(move, variable, index()));
      if (demand !== "together")
        this.add(`refill "${rule.name}"`, variable, (move) => dropAndRefill(move, variable, index()));
    }
    this.addLinks(variable);
  }

  /** One relation for each way in which the rules divide the entities. */
  private groupings(variable: BasicVariable): Relation[] {
    return this.relations
      .filter(({ reads }) => reads?.includes(variable) ?? true)
      .filter(({ groups }, at, all) => groups.length > 1 && all.findIndex((other) => other.groups === groups) === at)
      .filter(({ rule }, at, all) => all.findIndex((other) => other.rule === rule) === at)
      .slice(0, MOST_GROUPINGS);
  }

  private on(variable: BasicVariable, wanted: Relation["demand"]): Relation[] {
    return this.relations.filter(({ demand, variables }) => demand === wanted && variables.includes(variable));
  }

  private apart(variable: BasicVariable): Relation[] {
    return this.on(variable, "apart").filter(({ rule, variables }) => rule.hard && variables.length === 1);
  }

  /** The relations by which no two entities may share the values of this variable and another. */
  private places(variable: BasicVariable): Relation[] {
    return this.on(variable, "apart").filter(
      (relation) =>
        isTotal(relation) &&
        relation.variables.length === 2 &&
        relation.variables[0].size * relation.variables[1].size <= MOST_PILLARS,
    );
  }

  private partnerOf(variable: BasicVariable): BasicVariable | undefined {
    return this.places(variable)[0]?.variables.find((other) => other !== variable && other.movable.length > 0);
  }

  private isPermutation(variable: BasicVariable): boolean {
    const { size, entities, optional, restricted } = variable;
    const others = this.relations.some(
      ({ rule, demand, groups }) => rule.hard && (demand !== "apart" || groups.length > 1),
    );
    return size === entities.size && !optional && !restricted && !others && this.apart(variable).some(isTotal);
  }

  private add(what: string, { key }: BasicVariable, create: Create, weight = 1, into = this.moves): void {
    const name = `${what} (${key})`;
    this.inferred.set(name, create);
    into.push({ type: "inferred", name, ...(weight !== 1 && { weight }) });
  }

  private found(relations: readonly Pick<Relation, "rule">[], sentence: string): void {
    const names = new Set(relations.map(({ rule }) => rule.name));
    this.findings.push(
      `${sentence[0].toUpperCase()}${sentence.slice(1)}${names.size > 0 ? ` (from ${listed([...names].slice(0, MOST_RULES_NAMED))})` : ""}.`,
    );
  }
}

const one = ({ name }: BasicVariable): string => `${/^[aeio]/i.test(name) ? "an" : "a"} ${name}`;

/** A hard rule about any two entities. */
const isTotal = ({ rule, groups, test }: Relation): boolean => rule.hard && groups.length === 1 && !test;

function mending(move: Move, variable: BasicVariable): Draw {
  return () => {
    const entity = move.conflicted(variable);
    if (entity >= 0) move.set(variable, entity, variable.draw(entity, move.random));
    return entity >= 0;
  };
}

import type { Node, NodeOf, Penalty } from "../../graph/nodes.ts";
import type { Selector } from "../../graph/paths.ts";
import { select } from "../../graph/paths.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";
import type { Rule } from "../../scoring/scoring.ts";
import { EntityProbe, type Read } from "./entity-probe.ts";
import { FixedRows, partition, type Row, sampleOf } from "./fixed-rows.ts";
import { pairTest } from "./pair-test.ts";
import { spanOf } from "./spans.ts";

/** Which entities one rule looks at together, and what it asks of them. */
export interface Relation {
  readonly rule: Rule;
  /** No plan changes them. */
  readonly groups: readonly Int32Array[];
  /** Members of a group meet only where they share the values of these. */
  readonly variables: readonly BasicVariable[];
  /** The variables that the rule reads, where that is known. */
  readonly reads?: readonly BasicVariable[];
  /** A further test on two members. */
  readonly test?: (a: number, b: number) => boolean;
  /**
   * `apart`: no two may meet. `together`: they must share the values. `load`: what meets is added up or counted.
   * `alone`: the rule judges each entity's one variable by itself.
   */
  readonly demand?: "apart" | "together" | "load" | "alone";
  /** With `alone`: what the rule charges an entity for a value. */
  readonly charge?: (entity: number, value: number) => number;
  /** Where the rule puts members in order, as along days: the first and last position of one. */
  readonly span?: (entity: number) => readonly [number, number];
  /** What a member adds to each load. */
  readonly terms?: readonly ((entity: number) => number)[];
}

/** Reads the relations among one type of entity off the rules. */
export function relationsOf(plan: WorkingPlan, basics: readonly BasicVariable[], rules: readonly Rule[]): Relation[] {
  const reader = new RelationReader(new FixedRows(basics[0].entities, new EntityProbe(plan)), basics);
  return rules.flatMap((rule) => (rule.weight > 0 ? rule.penalties.flatMap((each) => reader.read(rule, each)) : []));
}

type Found = Omit<Relation, "rule">;
/** What a rule charges for an item. Known only for the last step that makes items. */
type Charge = (item: unknown) => number;

class RelationReader {
  private readonly partitions = new Map<readonly Row[], { keys: readonly Selector[]; groups: Int32Array[] }[]>();

  constructor(
    private readonly rows: FixedRows,
    private readonly basics: readonly BasicVariable[],
  ) {}

  read(rule: Rule, { input, amount, rewards }: Penalty): Relation[] {
    const charge: Charge = (item) => (amount ? Number(select(amount, item)) : 1);
    return this.below(input, rewards ? undefined : charge).map((found) => ({ rule, ...found }));
  }

  private below(node: Node, charge?: Charge): Found[] {
    if (node.kind === "reading") return this.below(node.input, charge);
    if (node.kind === "filter")
      return this.below(node.input, charge && ((item) => (node.test(item) ? charge(item) : 0)));
    const inputs = ["input" in node && node.input, "other" in node && node.other].filter((input) => !!input);
    return [
      ...this.attempt(() => this.at(node, charge)),
      ...[...new Set(inputs)].flatMap((input) => this.below(input)),
    ];
  }

  // A function may well throw on trial values that no plan would give it. Then there is nothing to learn from it.
  private attempt(find: () => Found | undefined): Found[] {
    try {
      const found = find();
      return found?.groups.some(({ length }) => length > 1) || found?.demand === "alone" ? [found] : [];
    } catch {
      return [];
    }
  }

  private at(node: Node, charge?: Charge): Found | undefined {
    if (node.kind === "group") return this.grouped(node, charge);
    if (node.kind === "join" || node.kind === "exists") return this.joined(node, charge);
    if (node.kind === "lines") return this.inLines(node);
    const rows = this.rows.of(node);
    return rows && charge && this.linked(rows, charge);
  }

  private inLines({ set, lines, positionOf }: NodeOf<"lines">): Found | undefined {
    if (set !== this.rows.set || !positionOf) return undefined;
    return { groups: lines, variables: [], span: (entity) => [positionOf(entity), positionOf(entity)] };
  }

  private grouped({ input, keys, collectors }: NodeOf<"group">, charge?: Charge): Found | undefined {
    const { entityProbe } = this.rows;
    const rows = this.rows.of(input);
    if (!rows?.length) return undefined;
    const { found, exact } = this.keyed(
      rows,
      keys.map(([, key]) => key),
    );
    const facts = (kinds: readonly string[]): Selector[] =>
      collectors.flatMap(({ kind, of }) => (kinds.includes(kind) && of && this.ownFact(of, rows) ? [of] : []));
    const [position] = facts(["runs", "tally", "list"]);
    const ofGroup = (count: number): number =>
      entityProbe.trial(() =>
        Number(
          charge?.(
            Object.fromEntries([
              ...keys.map(([name, key]) => [name, select(key, entityProbe.of(rows[0].item))]),
              ...collectors.map(({ name }) => [name, count]),
            ]),
          ),
        ),
      );
    const selectors = [...keys.map(([, key]) => key), ...collectors.flatMap(({ of }) => of ?? [])];
    const counted = collectors.length > 0 && collectors.every(({ kind }) => kind === "count");
    const apart = exact && counted && ofGroup(1) === 0 && ofGroup(2) > 0;
    return {
      ...found,
      reads:
        input.kind === "filter" || collectors.some(({ kind }) => kind === "list")
          ? undefined
          : selectors.flatMap((of) => this.rows.use(of, rows).variables),
      demand: apart ? "apart" : found.variables.length > 0 ? "load" : undefined,
      span: position
        ? spanOf(this.rows.set.items, position)
        : this.spanAmong(
            keys.map(([, key]) => key),
            rows,
          ),
      terms: facts(["sum"]).map((term) => (entity) => Number(select(term, this.rows.set.items[entity]))),
    };
  }

  private joined(node: NodeOf<"join" | "exists">, charge?: Charge): Found | undefined {
    const sides = [node.input, node.other ?? node.input].map((side) => this.rows.of(side));
    const side = sides[1]?.some(({ entities }) => entities.length > 0) ? 1 : 0;
    const rows = sides[side];
    if (!rows?.length) return undefined;
    const itself = sides[0]?.[0]?.item === sides[1]?.[0]?.item;
    const equal = node.conditions.filter(({ kind }) => kind === "same");
    const keys = equal.filter(({ sides }) => !itself || sides[0][0] === sides[1][0]).map(({ sides }) => sides[side][0]);
    const { found, exact } = this.keyed(rows, keys);
    const tests = node.conditions.filter(({ kind }) => kind !== "same");
    if (!itself || !this.isOwn(rows))
      return { ...found, demand: itself && exact && charge && tests.length === 0 ? "apart" : undefined };
    const overlap = tests.find(
      ({ kind, sides }) => kind === "overlapping" && sides[0].every((of) => this.ownFact(of, rows)),
    );
    const shifted = equal.filter(({ sides }) => sides[0][0] !== sides[1][0]).flatMap(({ sides }) => sides.flat());
    const apart = exact && charge && keys.length === equal.length && (node.kind === "join" || node.wanted);
    return {
      ...found,
      demand: apart ? "apart" : undefined,
      test: tests.length > 0 ? pairTest(this.basics, tests) : undefined,
      span: overlap
        ? spanOf(this.rows.set.items, overlap.sides[0][0], overlap.sides[0][1])
        : this.spanAmong([...shifted.reverse(), ...keys], rows),
    };
  }

  /** Rows that are charged by themselves, and whose functions read one entity or several that are linked. */
  private linked(rows: readonly Row[], charge: Charge): Found | undefined {
    const { entityProbe, set } = this.rows;
    const cost = ({ item }: Row, position: (read: Read) => number): number =>
      entityProbe.trial(() => charge(entityProbe.of(item)), position);
    const readBy = (row: Row): Read[] =>
      [0, 1].flatMap((position) => {
        cost(row, () => position);
        return entityProbe.reads;
      });
    const entitiesIn = (reads: Read[]): number[] => [
      ...new Set(reads.filter(({ variable }) => variable.entities === set).map(({ entity }) => entity)),
    ];
    const sampled = sampleOf(rows, 200).map((row) => ({ row, reads: readBy(row) }));
    const variables = [...new Set(sampled.flatMap(({ reads }) => reads.map(({ variable }) => variable)))];
    const several = sampled.filter(({ reads }) => entitiesIn(reads).length > 1);
    const single = variables.length === 1 && this.basics.includes(variables[0]);
    if (several.length === 0) {
      if (!single || !this.isOwn(rows) || rows.length !== set.size) return undefined;
      return { groups: [], variables, demand: "alone", charge: (entity, value) => cost(rows[entity], () => value) };
    }
    // Each row is tried with other values, so that no chance pair of them decides.
    const charged = (equal: boolean): boolean[] =>
      [...several, ...several, ...several].map(({ row, reads }, at) => {
        const [first] = entitiesIn(reads);
        const { size } = variables[0];
        const other = equal ? at : at + 1 + ((5 * at) % Math.max(1, size - 1));
        return cost(row, ({ entity }) => (entity === first ? at : other) % size) > 0;
      });
    const [equal, unequal] = single ? [charged(true), charged(false)] : [[], []];
    const apart = !equal.includes(false) && unequal.includes(false);
    const demand = apart
      ? "apart"
      : single && !equal.includes(true) && !unequal.includes(false)
        ? "together"
        : undefined;
    // An entity that names others, and is read with them, does not tie those to each other.
    const groups = this.isOwn(rows)
      ? rows.flatMap((row) =>
          entitiesIn(readBy(row))
            .filter((other) => other !== row.entities[0])
            .map((other) => [row.entities[0], other]),
        )
      : rows.map(({ entities }) => entities);
    return {
      groups: groups.map((group) => Int32Array.from(group)),
      variables: demand ? variables : [],
      reads: variables,
      demand,
    };
  }

  /** `exact` says that the keys are nothing but facts and whole variables, with at least one of those. */
  private keyed(rows: readonly Row[], keys: readonly Selector[]): { found: Found; exact: boolean } {
    const uses = keys.map((key) => this.rows.use(key, rows));
    const fixed = keys.filter((_, at) => uses[at].fixed);
    const own = uses.filter(({ whole, variables }) => whole && this.basics.includes(variables[0]));
    const known = this.partitions.get(rows) ?? [];
    this.partitions.set(rows, known);
    let groups = known.find(
      (each) => each.keys.length === fixed.length && each.keys.every((key, at) => key === fixed[at]),
    )?.groups;
    if (!groups) {
      groups = partition(rows, fixed);
      known.push({ keys: fixed, groups });
    }
    const variables = [...new Set(own.map(({ variables }) => variables[0]))];
    return { found: { groups, variables }, exact: own.length > 0 && own.length + fixed.length === keys.length };
  }

  private isOwn(rows: readonly Row[]): boolean {
    return rows[0]?.item === this.rows.set.items[0];
  }

  /** The selector gives a number, or a date, that belongs to an entity for good. */
  private ownFact(of: Selector, rows: readonly Row[]): boolean {
    if (!this.isOwn(rows) || !this.rows.use(of, rows).fixed) return false;
    const value = select(of, rows[0].item);
    return typeof value === "number" || value instanceof Date;
  }

  private spanAmong(keys: readonly Selector[], rows: readonly Row[]): Relation["span"] {
    const position = keys.find((key) => this.ownFact(key, rows));
    return position ? spanOf(this.rows.set.items, position) : undefined;
  }
}

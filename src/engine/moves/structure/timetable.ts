import { upTo } from "../../arrays.ts";
import type { Node, NodeOf } from "../../graph/nodes.ts";
import type { Selector } from "../../graph/paths.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";
import type { Rule } from "../../scoring/scoring.ts";
import { FixedRows, type Row } from "./fixed-rows.ts";
import { StandIns, select } from "./stand-ins.ts";

const MOST_CODES = 2 ** 23;
const MOST_CELLS = 2 ** 23;
const MOST_TIMES = 512;

/** One thing that an entity takes up, such as its teacher in its second hour. */
export interface Booking {
  /** By time: the cell, or -1 for none. */
  readonly byTime: Int32Array;
  /** By place: what to add to that cell, or -1 for no cell. Missing if the place does not matter. */
  readonly byPlace?: Int32Array;
}

/** A hard rule on two entities, as one of them sees it. */
export interface Link {
  readonly other: number;
  isBroken(time: number, otherTime: number): boolean;
}

/**
 * A timetable, as the hard rules show it. Each entity has a time, and perhaps a place. With them it books cells, of
 * which each holds one booking. Links between two entities rule out some pairs of their times.
 */
export interface Timetable {
  readonly time: BasicVariable;
  readonly place?: BasicVariable;
  readonly rules: readonly Rule[];
  readonly cells: number;
  /** By entity. */
  readonly bookings: readonly (readonly Booking[])[];
  readonly links: readonly (readonly Link[])[];
  /** Whether a hard rule on the entity alone forbids it that place at that time. */
  isClosed(entity: number, time: number, place: number): boolean;
}

/** The last step of a hard rule that makes items, and what the rule charges for one. */
interface Charged {
  readonly rule: Rule;
  readonly node: Node;
  charge(item: unknown): number;
}

/** Undefined unless entities take up several times or are linked, since plain swaps and chains serve the rest. */
export function timetableOf(
  plan: WorkingPlan,
  basics: readonly BasicVariable[],
  rules: readonly Rule[],
): Timetable | undefined {
  if (basics.length > 2 || basics.some(({ optional, size }) => optional || size === 0)) return undefined;
  try {
    return new TimetableReader(new FixedRows(basics[0].entities, new StandIns(plan)), basics).read(chargedIn(rules));
  } catch {
    // A function may well throw on trial values that no plan would give it. Then there is nothing to learn from it.
    return undefined;
  }
}

function chargedIn(rules: readonly Rule[]): Charged[] {
  const below = (rule: Rule, node: Node, charge: Charged["charge"]): Charged =>
    node.kind === "reading"
      ? below(rule, node.input, charge)
      : node.kind === "filter"
        ? below(rule, node.input, (item) => (node.test(item) ? charge(item) : 0))
        : { rule, node, charge };
  return rules
    .filter(({ hard, weight }) => hard && weight > 0)
    .flatMap((rule) =>
      rule.penalties.flatMap(({ input, amount, rewards }) =>
        rewards ? [] : below(rule, input, (item) => (amount ? Number(select(amount, item)) : 1)),
      ),
    );
}

/** Rows that no filter thins out, so that each is there in every plan. */
const isUnfiltered = (node: Node): boolean =>
  node.kind === "source" || ((node.kind === "flatten" || node.kind === "reading") && isUnfiltered(node.input));

/** A rule that allows one row to each combination of keys, with the keys sorted by the variable that they read. */
interface Exclusion {
  readonly rule: Rule;
  readonly rows: readonly Row[];
  readonly keys: ReadonlyMap<BasicVariable | undefined, Selector>;
}

class TimetableReader {
  private readonly size: number;
  private cells = 0;
  private spansTimes = false;

  constructor(
    private readonly rows: FixedRows,
    private readonly basics: readonly BasicVariable[],
  ) {
    this.size = basics[0].entities.size;
  }

  read(charged: readonly Charged[]): Timetable | undefined {
    const exclusions = charged.flatMap((one) => (one.node.kind === "group" && this.exclusion(one, one.node)) || []);
    const time = this.basics.find((variable) => exclusions.every(({ keys }) => keys.has(variable)));
    const count = exclusions.reduce((sum, { rows }) => sum + rows.length, 0);
    if (!time || count === 0 || time.size > MOST_TIMES || count * time.size > MOST_CODES) return undefined;
    const place = this.basics.find((variable) => variable !== time);
    const bookings = Array.from({ length: this.size }, (): Booking[] => []);
    for (const exclusion of exclusions) this.book(exclusion, time, place, bookings);
    const links = Array.from({ length: this.size }, (): Link[] => []);
    const linking = charged.filter((one) => this.link(one, time, links));
    if (this.cells > MOST_CELLS || (!this.spansTimes && linking.length === 0)) return undefined;
    const rules = [...exclusions, ...linking].map(({ rule }) => rule);
    return { time, place, rules, cells: this.cells, bookings, links, isClosed: this.closings(charged, time, place) };
  }

  private exclusion({ rule, charge }: Charged, { input, keys, collectors }: NodeOf<"group">): Exclusion | undefined {
    const [collector, second] = collectors;
    if (collector?.kind !== "count" || second || input.kind !== "flatten" || !isUnfiltered(input)) return undefined;
    const rows = this.rows.of(input);
    if (!rows?.length || rows.some(({ entities }) => entities.length !== 1)) return undefined;
    const named = keys.map(([name, key]) => [name, this.keyAt(key, rows[0], 0)]);
    const chargeFor = (count: number): number => charge(Object.fromEntries([...named, [collector.name, count]]));
    if (chargeFor(1) !== 0 || !(chargeFor(2) > 0)) return undefined;
    const reads = keys.map(([, key]) => this.rows.use(key, rows).variables);
    const byVariable = new Map(keys.map(([, key], at) => [reads[at][0], key]));
    const isPlain = byVariable.size === keys.length && reads.every(({ length }) => length < 2);
    return isPlain ? { rule, rows, keys: byVariable } : undefined;
  }

  private keyAt(key: Selector, { item }: Row, position: number): unknown {
    const { standIns } = this.rows;
    const found = standIns.trial(
      () => select(key, standIns.of(item)),
      () => position,
    );
    return found instanceof Date ? found.getTime() : found;
  }

  /** By row: the number of its key at each value that its entity can take, or -1. */
  private codes(key: Selector, rows: readonly Row[], variable?: BasicVariable): [Int32Array[], number] {
    const numbers = new Map<unknown, number>();
    const every = upTo(variable?.size ?? 1);
    const codes = rows.map((row) => {
      const byValue = new Int32Array(every.length).fill(-1);
      const [entity] = row.entities;
      const given = variable?.pinned[entity] ? [variable.values[entity]] : variable?.choices(entity);
      for (const value of given ?? every) {
        const found = this.keyAt(key, row, value);
        if (found === undefined || found === null) continue;
        if (!numbers.has(found)) numbers.set(found, numbers.size);
        byValue[value] = numbers.get(found) as number;
      }
      return byValue;
    });
    return [codes, numbers.size];
  }

  private book(
    { rows, keys }: Exclusion,
    time: BasicVariable,
    place: BasicVariable | undefined,
    into: Booking[][],
  ): void {
    const [fixedKey, placeKey] = [keys.get(undefined), place && keys.get(place)];
    const [times, timeCount] = this.codes(keys.get(time) as Selector, rows, time);
    const [owners, ownerCount] = fixedKey ? this.codes(fixedKey, rows) : [undefined, 1];
    const [places, placeCount] = placeKey ? this.codes(placeKey, rows, place) : [undefined, 1];
    for (const [at, { entities }] of rows.entries()) {
      const owner = owners?.[at][0] ?? 0;
      const isNext = at > 0 && rows[at - 1].entities[0] === entities[0];
      this.spansTimes ||= isNext && times[at].some((code, value) => code !== times[at - 1][value]);
      if (owner < 0 || places?.[at].every((code) => code < 0)) continue;
      const byTime = times[at].map((code) => (code < 0 ? -1 : this.cells + (owner * timeCount + code) * placeCount));
      into[entities[0]].push({ byTime, byPlace: places?.[at] });
    }
    this.cells += ownerCount * timeCount * placeCount;
  }

  /** Adds the links of a rule on facts that each name two entities, and says whether it is such a rule. */
  private link({ node, charge }: Charged, time: BasicVariable, into: Link[][]): boolean {
    const rows = isUnfiltered(node) ? this.rows.of(node) : undefined;
    const { standIns } = this.rows;
    const pairs = rows?.filter(({ entities }) => entities.length === 2 && entities[0] !== entities[1]) ?? [];
    for (const { item, entities } of pairs) {
      const [first, second] = entities;
      const isBroken = remembered(time.size * time.size, (at) => {
        const [a, b] = [Math.floor(at / time.size), at % time.size];
        const cost = standIns.trial(
          () => charge(standIns.of(item)),
          ({ variable, entity }) => (variable !== time ? 0 : entity === first ? a : b),
        );
        return cost > 0 && standIns.reads.every(({ variable }) => variable === time);
      });
      into[first].push({ other: second, isBroken: (own, other) => isBroken(own * time.size + other) });
      into[second].push({ other: first, isBroken: (own, other) => isBroken(other * time.size + own) });
    }
    return pairs.length > 0;
  }

  private closings(charged: readonly Charged[], time: BasicVariable, place?: BasicVariable): Timetable["isClosed"] {
    const { standIns, set } = this.rows;
    const own = charged.filter(({ node }) => node.kind === "source" && node.set === set);
    const width = place?.size ?? 1;
    const tables = set.items.map((item, entity) =>
      remembered(time.size * width, (at) => {
        const position = (variable: BasicVariable): number => (variable === time ? Math.floor(at / width) : at % width);
        const isCharged = ({ charge }: Charged): boolean =>
          standIns.trial(
            () => charge(standIns.of(item)),
            ({ variable }) => position(variable),
          ) > 0 && standIns.reads.every((read) => read.entity === entity);
        return own.some(isCharged);
      }),
    );
    return (entity, when, where) => tables[entity](when * width + where);
  }
}

/** Answers each of `size` questions once, when it is first asked. One that throws counts as no. */
function remembered(size: number, answer: (at: number) => boolean): (at: number) => boolean {
  let known: Uint8Array | undefined;
  return (at) => {
    known ??= new Uint8Array(size);
    if (known[at] === 0) {
      try {
        known[at] = answer(at) ? 2 : 1;
      } catch {
        known[at] = 1;
      }
    }
    return known[at] === 2;
  };
}

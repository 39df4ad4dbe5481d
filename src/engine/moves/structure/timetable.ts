import { upTo } from "../../arrays.ts";
import type { Node, NodeOf } from "../../graph/nodes.ts";
import type { Selector } from "../../graph/paths.ts";
import { select } from "../../graph/paths.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import type { View } from "../../model/entity-set.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";
import type { Rule } from "../../scoring/scoring.ts";
import { EntityProbe } from "./entity-probe.ts";
import { FixedRows, type Row, sampleOf } from "./fixed-rows.ts";

const MOST_CODES = 2 ** 23;
const MOST_CELLS = 2 ** 23;
const MOST_TIMES = 512;
const MOST_ANSWERS = 2 ** 27;

/** One thing that an entity takes up, such as its teacher in its second hour. */
export interface Booking {
  /** By time: the cell, or -1 for none. */
  readonly byTime: Int32Array;
  /** By place: what to add to that cell, or -1 for no cell. Missing if the place does not matter. */
  readonly byPlace?: Int32Array;
}

/** Questions that are each answered once, when they are first asked. */
class Answers {
  /** 0 where it has not been asked, 1 for no and 2 for yes. */
  private readonly known: Uint8Array;

  constructor(
    size: number,
    private readonly answer: (at: number) => boolean,
  ) {
    this.known = new Uint8Array(size);
  }

  at(question: number): boolean {
    return (this.known[question] || this.find(question)) === 2;
  }

  private find(question: number): number {
    try {
      this.known[question] = this.answer(question) ? 2 : 1;
    } catch {
      this.known[question] = 1;
    }
    return this.known[question];
  }
}

/** A hard rule on two entities, as one of them sees it. Its question is each one's time, times its stride. */
export interface Link {
  readonly other: number;
  readonly broken: Answers;
  readonly stride: number;
  readonly otherStride: number;
}

export const isBroken = ({ broken, stride, otherStride }: Link, time: number, otherTime: number): boolean =>
  broken.at(time * stride + otherTime * otherStride);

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
  /** By entity: whether a hard rule on it alone forbids a placement. The question is its place times the times, plus its time. */
  readonly closed: readonly Answers[];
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
    return new TimetableReader(new FixedRows(basics[0].entities, new EntityProbe(plan)), basics).read(chargedIn(rules));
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

const copyOf = (item: unknown): View => Object.assign(Object.create(Object.getPrototypeOf(item)), item);

class TimetableReader {
  private readonly size: number;
  private cells = 0;
  private answers = 0;
  /** Plain copies of the entities to try values on, which is far faster than on stand-ins. */
  private readonly copies: View[];
  private spansTimes = false;

  constructor(
    private readonly rows: FixedRows,
    private readonly basics: readonly BasicVariable[],
  ) {
    this.size = basics[0].entities.size;
    this.copies = rows.set.items.map(copyOf);
  }

  read(charged: readonly Charged[]): Timetable | undefined {
    const exclusions = charged.flatMap((one) => (one.node.kind === "group" && this.exclusion(one, one.node)) || []);
    const time = this.basics.find((variable) => exclusions.every(({ keys }) => keys.has(variable)));
    const count = exclusions.reduce((sum, { rows }) => sum + rows.length, 0);
    if (!time || count === 0 || time.size > MOST_TIMES || count * time.size > MOST_CODES) return undefined;
    const place = this.basics.find((variable) => variable !== time);
    this.answers = this.size * time.size * (place?.size ?? 1);
    if (this.answers > MOST_ANSWERS) return undefined;
    const bookings = Array.from({ length: this.size }, (): Booking[] => []);
    for (const exclusion of exclusions) this.book(exclusion, time, place, bookings);
    const links = Array.from({ length: this.size }, (): Link[] => []);
    const linking = charged.filter((one) => this.link(one, time, links));
    if (this.cells > MOST_CELLS || (!this.spansTimes && linking.length === 0)) return undefined;
    const rules = [...exclusions, ...linking].map(({ rule }) => rule);
    return { time, place, rules, cells: this.cells, bookings, links, closed: this.closings(charged, time, place) };
  }

  private exclusion({ rule, charge }: Charged, { input, keys, collectors }: NodeOf<"group">): Exclusion | undefined {
    const [collector, second] = collectors;
    if (collector?.kind !== "count" || second || input.kind !== "flatten" || !isUnfiltered(input)) return undefined;
    const rows = this.rows.of(input);
    if (!rows?.length || rows.some(({ entities }) => entities.length !== 1)) return undefined;
    const named = keys.map(([name, key]) => [name, select(key, this.withCopies(rows[0].item))]);
    const chargeFor = (count: number): number => charge(Object.fromEntries([...named, [collector.name, count]]));
    if (chargeFor(1) !== 0 || !(chargeFor(2) > 0)) return undefined;
    const reads = keys.map(([, key]) => this.rows.use(key, rows).variables);
    const byVariable = new Map(keys.map(([, key], at) => [reads[at][0], key]));
    const isPlain = byVariable.size === keys.length && reads.every(({ length }) => length < 2);
    return isPlain ? { rule, rows, keys: byVariable } : undefined;
  }

  /** The item with copies in place of its entities. Their variables have their first values. */
  private withCopies(item: unknown): unknown {
    const { set } = this.rows;
    const copied = (part: unknown): unknown => {
      const copy = this.copies[set.rowOf(part)];
      for (const variable of copy ? this.basics : []) copy[variable.name] = variable.valueAt(0);
      return copy ?? (Array.isArray(part) && set.rowOf(part[0]) >= 0 ? part.map(copied) : part);
    };
    if (set.rowOf(item) >= 0) return copied(item);
    const copy = copyOf(item);
    for (const [name, part] of Object.entries(copy)) copy[name] = copied(part);
    return copy;
  }

  /** Whether a function reads no variables but these, of no entities but the row's, as far as two trials show. */
  private readsOnly(charge: Charged["charge"], { item, entities }: Row, variables: readonly BasicVariable[]): boolean {
    const { entityProbe } = this.rows;
    return [0, 1].every((shift) => {
      entityProbe.trial(
        () => charge(entityProbe.of(item)),
        ({ entity }) => (entity === entities[0] ? 0 : shift),
      );
      return entityProbe.reads.every(
        ({ variable, entity }) => variables.includes(variable) && entities.includes(entity),
      );
    });
  }

  /** By row: the number of its key at each value that its entity can take, or -1. */
  private codes(selector: Selector, rows: readonly Row[], variable?: BasicVariable): [Int32Array[], number] {
    const numbers = new Map<unknown, number>();
    const every = upTo(variable?.size ?? 1);
    const codes = rows.map((row) => {
      const byValue = new Int32Array(every.length).fill(-1);
      const [entity] = row.entities;
      const given = variable?.pinned[entity] ? [variable.values[entity]] : variable?.choices(entity);
      const item = this.withCopies(row.item);
      for (const value of given ?? every) {
        if (variable) this.copies[entity][variable.name] = variable.valueAt(value);
        const key = select(selector, item);
        const found = key instanceof Date ? key.getTime() : key;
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
    const pairs = rows?.filter(({ entities }) => entities.length === 2 && entities[0] !== entities[1]) ?? [];
    const { size, name } = time;
    if (pairs.length === 0 || this.answers + pairs.length * size * size > MOST_ANSWERS) return false;
    if (!sampleOf(pairs).every((row) => this.readsOnly(charge, row, [time]))) return false;
    this.answers += pairs.length * size * size;
    for (const row of pairs) {
      const [first, second] = row.entities;
      const item = this.withCopies(row.item);
      const broken = new Answers(size * size, (question) => {
        this.copies[first][name] = time.valueAt(Math.floor(question / size));
        this.copies[second][name] = time.valueAt(question % size);
        return charge(item) > 0;
      });
      into[first].push({ other: second, broken, stride: size, otherStride: 1 });
      into[second].push({ other: first, broken, stride: 1, otherStride: size });
    }
    return true;
  }

  private closings(charged: readonly Charged[], time: BasicVariable, place?: BasicVariable): Answers[] {
    const { set } = this.rows;
    const own = charged.filter(
      ({ node, charge }) =>
        node.kind === "source" &&
        node.set === set &&
        sampleOf(this.rows.of(node) ?? []).every((row) => this.readsOnly(charge, row, this.basics)),
    );
    return this.copies.map(
      (copy) =>
        new Answers(time.size * (place?.size ?? 1), (question) => {
          copy[time.name] = time.valueAt(question % time.size);
          if (place) copy[place.name] = place.valueAt(Math.floor(question / time.size));
          return own.some(({ charge }) => charge(copy) > 0);
        }),
    );
  }
}

import type { NumberRange } from "../model/options.ts";
import type { Time } from "../model/times.ts";
import { conditionsOf, type Joiner, where } from "./joiners.ts";
import { type Collector, type Grouping, type Node, type Penalty, symmetric } from "./nodes.ts";
import type { At, Key, KeyValue, LastStep, Measure, Ordinal, Path, PathTo, Selector } from "./paths.ts";
import type { Impact, Weight } from "./weights.ts";

/** Two items that a join has matched. */
export interface Pair<Left, Right> {
  readonly left: Left;
  readonly right: Right;
}

type With<Base, Name extends string, Value> = Base & { readonly [Key in Name]: Value };
type ElementOf<List> = List extends readonly (infer Element)[] ? Element : List extends NumberRange ? number : never;
type Timing<Item> = PathTo<Item, Time> | ((item: Item) => Time);
type Listing = readonly unknown[] | NumberRange;

const itself = (item: unknown): unknown => item;

/**
 * The things that a rule is about. Functions given to it must be pure, and must not keep what they are handed.
 * They may read an entity, and any entity that it names directly.
 */
export class Stream<Item> {
  constructor(private readonly node: Node) {}

  filter(test: (item: Item) => boolean): Stream<Item> {
    return new Stream({ kind: "filter", input: this.node, test: test as (item: unknown) => boolean });
  }

  /** Says which variables the functions further on read: fewer than by default, for speed, or more distant ones. */
  reading(...paths: Path<Item>[]): Stream<Item> {
    return new Stream({ kind: "reading", input: this.node, paths });
  }

  /** Of the items with equal keys, keeps the one that comes first in the problem. */
  firstOfEach(...keys: Key<Item>[]): Stream<Item> {
    return new Stream({ kind: "firstOfEach", input: this.node, keys });
  }

  /** Each value once. Dates, tuples and objects that a function makes are compared by what they hold. */
  distinct(): Stream<Item> {
    return new Stream({ kind: "firstOfEach", input: this.node, keys: [itself] });
  }

  /** What a path or a function gives for each item. */
  map<To extends Key<Item>>(to: To): Stream<To extends (item: never) => infer Value ? Value : At<Item, To>> {
    return new Stream({ kind: "map", input: this.node, to });
  }

  /** These items, and then those of another stream. */
  concat<Other>(other: Stream<Other>): Stream<Item | Other> {
    return new Stream({ kind: "concat", input: this.node, other: other.node });
  }

  /** An item for each element of a list, with the element under `name` and the list's holder under `parent`. */
  flatten<Name extends string, From extends PathTo<Item, Listing> | ((item: Item) => Listing)>(
    name: Name,
    from: From,
  ): Stream<With<{ readonly parent: Item }, Name, ElementOf<KeyValue<Item, From>>>> {
    return new Stream({ kind: "flatten", input: this.node, name, from });
  }

  /** A group for each combination of keys. A path's last step names its key. With no key, all form one group. */
  groupBy<Ways extends Path<Item> = never>(
    ...paths: Ways[]
  ): Groups<Item, { readonly [Way in Ways as LastStep<Way>]: At<Item, Way> }>;
  groupBy<const Keys extends Record<string, Key<Item>>>(
    keys: Keys,
  ): Groups<Item, { readonly [Name in keyof Keys]: KeyValue<Item, Keys[Name]> }>;
  groupBy(...given: unknown[]): unknown {
    const keys = (given as (string | Record<string, Selector>)[]).flatMap((key): [string, Selector][] =>
      typeof key === "string" ? [[key.slice(key.lastIndexOf(".") + 1), key]] : Object.entries(key),
    );
    return new Groups(this.node, { keys, collectors: [] });
  }

  join<Right>(right: Stream<Right>, ...joiners: NoInfer<Joiner<Item, Right>>[]): Stream<Pair<Item, Right>> {
    return new Pairs(this.node, right.node, joiners);
  }

  /** Each two items once. The left one comes first in the problem. */
  uniquePairs(...joiners: Joiner<Item, Item>[]): Stream<Pair<Item, Item>> {
    return new Pairs(this.node, undefined, joiners);
  }

  ifExists<Other>(other: Stream<Other>, ...joiners: NoInfer<Joiner<Item, Other>>[]): Stream<Item> {
    return this.exists(other.node, joiners, true);
  }

  ifNotExists<Other>(other: Stream<Other>, ...joiners: NoInfer<Joiner<Item, Other>>[]): Stream<Item> {
    return this.exists(other.node, joiners, false);
  }

  /** Each item costs the weight times its amount, which is 1 unless given and never negative. */
  penalize(weight: Weight, amount?: Measure<Item>): Impact<Item> {
    return this.finish(weight, amount, false);
  }

  reward(weight: Weight, amount?: Measure<Item>): Impact<Item> {
    return this.finish(weight, amount, true);
  }

  protected finish(weight: Weight, amount: Selector | undefined, rewards: boolean): Impact<Item> {
    return impact(weight, { input: this.node, amount, rewards });
  }

  private exists(other: Node, joiners: readonly Joiner<never, never>[], wanted: boolean): Stream<Item> {
    return new Stream({ kind: "exists", input: this.node, other, conditions: conditionsOf(joiners), wanted });
  }
}

/** A stream of groups. Each collector adds a named property to them. */
export class Groups<Member, Group> extends Stream<Group> {
  constructor(
    private readonly members: Node,
    private readonly plan: Grouping,
  ) {
    super({ kind: "group", input: members, ...plan });
  }

  /** Also has the groups without members: for every value that a key can take, and any further ones given here. */
  includingEmpty(
    further: {
      readonly [Name in keyof Group]?: readonly Group[Name][] | (Group[Name] extends number ? NumberRange : never);
    } = {},
  ): Groups<Member, Group> {
    return new Groups(this.members, { ...this.plan, domains: further });
  }

  count<Name extends string = "count">(name?: Name): Groups<Member, With<Group, Name, number>> {
    return this.collect({ kind: "count", name: name ?? "count" });
  }

  countDistinct<Name extends string>(name: Name, key: Key<Member>): Groups<Member, With<Group, Name, number>> {
    return this.collect({ kind: "countDistinct", name, of: key });
  }

  sum<Name extends string>(name: Name, of: Measure<Member>): Groups<Member, With<Group, Name, number>> {
    return this.collect({ kind: "sum", name, of });
  }

  /** Adds up lists of `length` numbers place by place, such as the need of each resource. */
  sumEach<Name extends string>(
    name: Name,
    of: PathTo<Member, readonly number[]> | ((member: Member) => ArrayLike<number>),
    length: number,
  ): Groups<Member, With<Group, Name, ArrayLike<number>>> {
    return this.collect({ kind: "sumEach", name, of, size: length });
  }

  /** Like `max`, it leaves out members without a value, and is 0 when none has one. */
  min<Name extends string>(name: Name, of: Measure<Member>): Groups<Member, With<Group, Name, number>>;
  min<Name extends string, Of extends Timing<Member>>(
    name: Name,
    of: Of,
  ): Groups<Member, With<Group, Name, KeyValue<Member, Of>>>;
  min(name: string, of: Selector): unknown {
    return this.collect({ kind: "min", name, of });
  }

  max<Name extends string>(name: Name, of: Measure<Member>): Groups<Member, With<Group, Name, number>>;
  max<Name extends string, Of extends Timing<Member>>(
    name: Name,
    of: Of,
  ): Groups<Member, With<Group, Name, KeyValue<Member, Of>>>;
  max(name: string, of: Selector): unknown {
    return this.collect({ kind: "max", name, of });
  }

  /** How unevenly a load is shared: the squared differences between each two members, added up. */
  unfairness<Name extends string>(name: Name, load: Measure<Member>): Groups<Member, With<Group, Name, number>> {
    return this.collect({ kind: "unfairness", name, of: load });
  }

  /** The members, for a rule that judges a whole row at a time. */
  list<Name extends string>(
    name: Name,
    sortedBy?: Ordinal<Member>,
  ): Groups<Member, With<Group, Name, readonly Member[]>> {
    return this.collect({ kind: "list", name, of: sortedBy });
  }

  /** The unbroken stretches among the members' positions, in order. */
  runs<Name extends string>(
    name: Name,
    position: Measure<Member>,
  ): Groups<Member, With<Group, Name, readonly ConsecutiveRun[]>> {
    return this.collect({ kind: "runs", name, of: position });
  }

  /** How many members are at each position from 0 up to `size`, such as a nurse's shifts by day. Reading it is free. */
  tally<Name extends string>(
    name: Name,
    position: Measure<Member>,
    size: number,
  ): Groups<Member, With<Group, Name, ArrayLike<number>>> {
    return this.collect({ kind: "tally", name, of: position, size });
  }

  /** The load over time, where each member adds its `amount`, or 1, from its start up to its end. */
  load<Name extends string>(
    name: Name,
    start: Measure<Member>,
    end: Measure<Member>,
    amount?: Measure<Member>,
  ): Groups<Member, With<Group, Name, readonly Load[]>> {
    return this.collect({ kind: "load", name, start, end, of: amount });
  }

  private collect<Next>(collector: Collector): Groups<Member, Next> {
    return new Groups(this.members, { ...this.plan, collectors: [...this.plan.collectors, collector] });
  }
}

class Pairs<Left, Right> extends Stream<Pair<Left, Right>> {
  constructor(
    private readonly left: Node,
    private readonly right: Node | undefined,
    private readonly joiners: readonly Joiner<Left, Right>[],
  ) {
    super({ kind: "join", input: left, other: right, conditions: conditionsOf(joiners) });
  }

  // Testing inside the join means that only the pairs that pass are ever stored.
  override filter(test: (pair: Pair<Left, Right>) => boolean): Stream<Pair<Left, Right>> {
    const pair = {} as { left: Left; right: Right };
    const passes = where<Left, Right>((left, right) => {
      pair.left = left;
      pair.right = right;
      return test(pair);
    });
    return new Pairs(this.left, this.right, [...this.joiners, passes]);
  }

  // Pairs that only need equal keys are counted from the sizes of their groups.
  protected override finish(weight: Weight, amount: Selector | undefined, rewards: boolean): Impact<Pair<Left, Right>> {
    const conditions = conditionsOf(this.joiners);
    const keys = conditions.flatMap((each, index) =>
      each.kind === "same" ? [[`key${index}`, each.sides[0][0]] as const] : [],
    );
    if (this.right || amount || keys.length < conditions.length || !symmetric(conditions)) {
      return super.finish(weight, amount, rewards);
    }
    const groups: Node = { kind: "group", input: this.left, keys, collectors: [{ kind: "count", name: "count" }] };
    const sizes: Node = { kind: "reading", input: groups, paths: [] };
    const pairs = ({ count }: { count: number }): number => (count * (count - 1)) / 2;
    return impact(weight, { input: sizes, amount: pairs, rewards, pairs: true });
  }
}

const impact = <Item>(weight: Weight, penalty: Penalty): Impact<Item> =>
  ({
    ...weight,
    penalties: [penalty],
    explain: (sentence: Penalty["sentence"]) => impact(weight, { ...penalty, sentence }),
    involving: (involved: Penalty["involved"]) => impact(weight, { ...penalty, involved }),
  }) as unknown as Impact<Item>;

/** A stretch of time with a steady load other than 0. Dates are given as milliseconds. */
export interface Load {
  readonly from: number;
  readonly to: number;
  readonly load: number;
}

/** An unbroken stretch of whole numbers, such as days worked. */
export interface ConsecutiveRun {
  readonly first: number;
  readonly last: number;
  readonly length: number;
  /** How many members lie in it. More than `length` when some share a position. */
  readonly count: number;
}

import type { AnnealingConfig, MoveConfig, PhaseConfig, ScorerKind } from "../config/schema.ts";
import type { Path } from "../graph/paths.ts";
import type { Stream } from "../graph/stream.ts";
import type { Impact, Weight } from "../graph/weights.ts";
import type { Derived, DerivedValue, Entities, ListVariable, Prefixed, Variable } from "../model/handles.ts";
import type { EntityOptions, ListOptions, Ranking, VariableOptions } from "../model/options.ts";
import type { CompareLevels, Score, ScoreShape } from "../model/score.ts";
import type { Calculator, Ledger } from "./calculator.ts";
import type { CustomMove, CustomPhase, Move } from "./move.ts";
import type { RouteOptions, Routes } from "./routes/options.ts";
import type { Schedule, ScheduleOptions } from "./schedule/options.ts";

/** The names of a type's lists of objects. */
export type ListName<Of> = {
  [Key in keyof Of]-?: NonNullable<Of[Key]> extends readonly object[] ? Key : never;
}[keyof Of] &
  string;
type Fitting<Element, Held> = [Element] extends [Held] ? unknown : "The list cannot hold these elements";
export type ItemOf<List> = NonNullable<List> extends readonly (infer Item)[] ? Item : never;

/** A path to a variable. It may pass through a list of entities, as in `"predecessors.end"`. */
type Dependence<Item> =
  Path<Item> | { [Name in ListName<Item>]: `${Name}.${Path<ItemOf<Item[Name]>, 1>}` }[ListName<Item>];

/** An entity whose variables all have values. */
export type Assigned<Entity, Names extends keyof Entity> = Entity & {
  readonly [Name in Names]-?: NonNullable<Entity[Name]>;
};

/** What a run uses where its configuration is silent. They may depend on the problem's size and shape. */
export interface Defaults {
  readonly scorer?: ScorerKind;
  readonly construction?: PhaseConfig;
  /** The phases after construction. */
  readonly search?: readonly PhaseConfig[];
  readonly moves?: MoveConfig;
  readonly annealing?: Omit<AnnealingConfig, "type">;
}

export interface ScoreOptions {
  /** Digits after the point. Without it, every amount must be a whole number. */
  readonly decimals?: number;
  /** Replaces comparing the levels in order. */
  readonly compare?: CompareLevels;
}

/** `penalty` is what a rule costs in the partial plan, weight included. */
export type Optimism = (partial: { penalty(rule: string): number; weight(rule: string): number }) => readonly number[];

/** Describes one problem to the solver. */
export interface ModelBuilder<Problem> {
  /** Declares the problem's list `name` as entities, with the properties that the solver sets. */
  entities<Name extends ListName<Problem>, Names extends keyof ItemOf<Problem[Name]> & string>(
    name: Name,
    variables: {
      readonly [Key in Names]: VariableOptions<ItemOf<Problem[Name]>, NonNullable<ItemOf<Problem[Name]>[Key]>>;
    },
    options?: EntityOptions<ItemOf<Problem[Name]>>,
  ): Entities<
    Assigned<ItemOf<Problem[Name]>, Names>,
    { readonly [Key in Names]: Variable<NonNullable<ItemOf<Problem[Name]>[Key]>> },
    ItemOf<Problem[Name]>
  >;

  /** Has the solver share out the problem's `elements` over its `owners`, in order, in their property `name`. */
  list<
    Owners extends ListName<Problem>,
    Name extends ListName<ItemOf<Problem[Owners]>>,
    Elements extends ListName<Problem>,
  >(
    owners: Owners,
    name: Name,
    elements: Elements & Fitting<ItemOf<Problem[Elements]>, ItemOf<ItemOf<Problem[Owners]>[Name]>>,
    options?: ListOptions<ItemOf<Problem[Owners]>, ItemOf<Problem[Elements]>, never>,
  ): ListVariable<Assigned<ItemOf<Problem[Owners]>, Name>, ItemOf<Problem[Elements]>>;
  /** A second list of the `elements` of another, such as each crew's jobs beside each machine's. */
  list<
    Owners extends ListName<Problem>,
    Name extends ListName<ItemOf<Problem[Owners]>>,
    Item,
    Loose,
    Prefix extends string,
  >(
    owners: Owners,
    name: Name,
    elements: Entities<Item, unknown, Loose>,
    options: ListOptions<ItemOf<Problem[Owners]>, ItemOf<ItemOf<Problem[Owners]>[Name]>, Prefix> & {
      readonly prefix: Prefix;
    },
  ): Omit<ListVariable<Assigned<ItemOf<Problem[Owners]>, Name>>, "elements"> & {
    readonly elements: Entities<Item & Prefixed<Item, Assigned<ItemOf<Problem[Owners]>, Name>, Prefix>, unknown, Loose>;
  };

  /** Has the solver put the problem's `elements` in one order, in the problem's own property `name`. */
  order<Name extends ListName<Problem>, Elements extends ListName<Problem>>(
    name: Name,
    elements: Elements & Fitting<ItemOf<Problem[Elements]>, ItemOf<Problem[Name]>>,
    options?: Omit<ListOptions<Problem, ItemOf<Problem[Elements]>>, "allowed" | "prefix">,
  ): ListVariable<Assigned<Problem, Name>, ItemOf<Problem[Elements]>>;

  /**
   * A list whose owners are `vehicles` and whose elements are `stops`, with a rule for each limit and cost that the
   * options state. Further rules may read the list like any other.
   */
  routes<
    Vehicles extends ListName<Problem>,
    Name extends ListName<ItemOf<Problem[Vehicles]>>,
    Stops extends ListName<Problem>,
    Place = ItemOf<Problem[Stops]>,
  >(
    vehicles: Vehicles,
    name: Name,
    stops: Stops & Fitting<ItemOf<Problem[Stops]>, ItemOf<ItemOf<Problem[Vehicles]>[Name]>>,
    options: RouteOptions<ItemOf<Problem[Vehicles]>, ItemOf<Problem[Stops]>, Place>,
  ): Routes<Assigned<ItemOf<Problem[Vehicles]>, Name>, ItemOf<Problem[Stops]>>;

  /**
   * Adds a value that follows from other variables, such as an arrival time. `compute` runs again when a path in
   * `dependsOn` changes. A move that makes derived variables depend on each other in a circle is not doable.
   * The value is a number, unless the entity's type declares the property as something else, such as a date.
   */
  derived<Item, Variables, Loose, Name extends string>(
    entities: Entities<Item, Variables, Loose>,
    name: Name,
    dependsOn: readonly NoInfer<Dependence<Derived<Item, Name>>>[],
    compute: (entity: Derived<Item, Name>) => DerivedValue<Item, Name>,
  ): Entities<Derived<Item, Name>, Variables, Loose>;

  /**
   * Has the solver give each of the problem's `tasks` a `start` and an `end`, and a `machine` and a `mode` where the
   * options offer any. It adds a hard rule for each option that limits the tasks. What is to be gained is up to you.
   */
  schedule<Name extends ListName<Problem>, Resource = unknown, Budget = unknown, Task = ItemOf<Problem[Name]>>(
    tasks: Name,
    options: ScheduleOptions<NoInfer<Task>, Resource, Budget>,
  ): Schedule<Task>;

  /** Sets the levels of the score. The default is hard and soft. */
  score(shape: ScoreShape, options?: ScoreOptions): void;

  /** Starts a rule from the entities whose variables all have values, or from a list of facts. */
  each<Item>(source: Entities<Item, unknown, unknown> | readonly Item[]): Stream<Item>;
  /** Starts a rule from all the entities, with or without values. */
  eachIncludingUnassigned<Loose>(source: Entities<unknown, unknown, Loose>): Stream<Loose>;

  /** Names a rule. With a bare weight, only a hand-written calculator can count it. */
  rule(name: string, impact: Impact | Weight): void;
  rule(name: string, description: string, impact: Impact | Weight): void;

  /**
   * Names the items of one of the problem's lists, in place of their `name` or `id`. Explanations show names, and pins
   * and comparisons go by them, so a name should stay the same when the problem is edited.
   */
  label<Name extends ListName<Problem>>(list: Name, name: (item: ItemOf<Problem[Name]>, index: number) => string): void;
  /** Names a variable's values where they are not items of a list, such as numbered periods. */
  labelValue<Value>(variable: Variable<Value>, name: (value: Value) => string): void;
  /**
   * `prove` says in a sentence why no plan can meet a hard rule, or several together, where counting shows that. It is
   * filed under the first, and lapses when any of them is switched off. Solving never calls it.
   */
  shortfall(rules: string | readonly string[], prove: () => string | undefined): void;

  /** Scores a whole plan at a time: easy to write, slow to run. `weight` gives a rule's weight in this run. */
  simple(score: (plan: Problem, weight: (rule: string) => number) => Score | readonly number[]): void;
  /** Scores by hand-written callbacks. `create` runs once for each run that uses them. */
  incremental(create: (ledger: Ledger) => Calculator): void;

  /** Registers a move for `{ type: "custom", name }`. */
  move(name: string, create: CustomMove): void;
  /** Registers a phase for `{ type: "custom", name }`. */
  phase(name: string, run: CustomPhase): void;
  /** Registers a test for a selection's `filters`, or a construction's `redo`. A move's changes are still pending. */
  filter<Loose>(name: string, entities: Entities<unknown, unknown, Loose>, test: (entity: Loose) => boolean): void;
  filter<Value>(name: string, variable: Variable<Value>, test: (value: Value) => boolean): void;
  filter(name: string, moves: "moves", test: (move: Move) => boolean): void;
  /** Registers a `sorter`, which sorts the lowest first. One that gives weights can also be a `probability`. */
  rank<Loose>(name: string, entities: Entities<unknown, unknown, Loose>, ranking: Ranking<Loose>): void;
  rank<Value>(name: string, variable: Variable<Value>, ranking: Ranking<Value>): void;
  rank(name: string, moves: "moves", weight: (move: Move) => number): void;
  /** For branch and bound: levels that no completion of a partial plan can beat. */
  bound(optimism: Optimism): void;
  /**
   * `least` gives an amount of a rule, before its weight, below which no plan that meets the hard rules can go. A reward
   * is negative. A run ends with the reason `optimal` once every rule is at its bound, which is 0 for other penalties.
   */
  lowerBound(rule: string, least: () => number | undefined): void;
  defaults(defaults: Defaults): void;
}

/** How to plan one kind of problem. It holds no state, so any number of runs can share it. */
export interface Model<Problem> {
  describe(model: ModelBuilder<Problem>, problem: Problem): void;
}

/** Makes a model from a function that declares a problem's variables and rules. It runs for every run and scoring. */
export function defineModel<Problem>(
  describe: (model: ModelBuilder<Problem>, problem: Problem) => void,
): Model<Problem> {
  return { describe };
}

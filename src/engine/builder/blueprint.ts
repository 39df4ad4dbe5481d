import { Stream } from "../graph/stream.ts";
import type { DeclaredRule, Impact, Weight } from "../graph/weights.ts";
import { BasicVariable } from "../model/basic-variable.ts";
import { DerivedVariable } from "../model/derived.ts";
import { shown } from "../model/describe-value.ts";
import { EntitySet, type View } from "../model/entity-set.ts";
import { ModelError } from "../model/errors.ts";
import { Lists, WHOLE_PROBLEM } from "../model/list-variable.ts";
import { Names } from "../model/names.ts";
import { checkOptions, checkTerms, ENTITY_OPTIONS, RANKING_OPTIONS } from "../model/option-names.ts";
import type { EntityOptions, ListOptions, Ranking, Stale } from "../model/options.ts";
import { type CompareLevels, compareInOrder, type Score, type ScoreShape } from "../model/score.ts";
import type { Terms } from "../model/terms.ts";
import { WorkingPlan } from "../model/working-plan.ts";
import { didYouMean, namesOf, slipFor } from "../spelling.ts";
import { leastAmounts, type StatedBound } from "./bounds.ts";
import type { Defaults, Model, ModelBuilder, Optimism, ScoreOptions } from "./builder.ts";
import type { Calculator, Ledger } from "./calculator.ts";
import { DisruptionRule } from "./disruption.ts";
import type { CustomMove, CustomPhase } from "./move.ts";
import { applyPins } from "./pins.ts";
import { Replay } from "./replay.ts";
import { DeclaredRoutes, listOptionsOf } from "./routes/declare.ts";
import type { AnyRouteOptions } from "./routes/options.ts";
import { DeclaredSchedule } from "./schedule/declare.ts";
import type { Options } from "./schedule/facts.ts";
import { SCHEDULE_OPTIONS, type Schedule } from "./schedule/options.ts";

const SHAPES = ["simple", "hardSoft", "hardMediumSoft"];
const WEIGHT_OPTIONS = { hard: ["level", "price"], medium: ["price"], soft: ["level"] };
const SCORE_OPTIONS = namesOf<ScoreOptions>({ decimals: true, compare: true });
const DEFAULTS = namesOf<Defaults>({ scorer: true, construction: true, search: true, moves: true, annealing: true });

/** What a filter or a ranking is about. */
export type Subject = EntitySet | BasicVariable | "moves";
type Named<Code> = { readonly name: string; readonly subject: Subject; readonly code: Code };

type SimpleScore = (plan: unknown, weight: (rule: string) => number) => Score | readonly number[];

/** All that a model declares about one problem. The typed face of its methods is `ModelBuilder`. */
export class Blueprint {
  readonly plan: WorkingPlan;
  readonly names: Names;
  readonly disruption: DisruptionRule | undefined;
  readonly proofs: { readonly rules: readonly string[]; readonly prove: () => string | undefined }[] = [];
  readonly rules: DeclaredRule[] = [];
  readonly schedules: DeclaredSchedule[] = [];
  private readonly bounds: StatedBound[] = [];
  private proved: ReadonlyMap<string, number> | undefined;
  readonly moves = new Map<string, CustomMove>();
  readonly phases = new Map<string, CustomPhase>();
  readonly filters: Named<(item: unknown) => boolean>[] = [];
  readonly rankings: Named<Ranking<unknown>>[] = [];
  optimism: Optimism | undefined;
  declaredRoutes: DeclaredRoutes | undefined;
  shape: ScoreShape = "hardSoft";
  /** Scores are kept as whole numbers, multiplied by this: 100 for two decimals. */
  scale = 1;
  compare: CompareLevels = compareInOrder;
  preferred: Defaults = {};
  simpleScore: SimpleScore | undefined;
  createCalculator: ((ledger: Ledger) => Calculator) | undefined;

  constructor(
    readonly model: Model<unknown>,
    problem: unknown,
    terms: Terms = {},
    private readonly stale?: Stale,
  ) {
    if (typeof problem !== "object" || problem === null) {
      throw new ModelError(
        `The problem is ${shown(problem)}. Pass an object that holds its lists of facts and entities.`,
      );
    }
    this.plan = new WorkingPlan(problem);
    this.names = new Names(this.plan);
    checkTerms(terms);
    const { pins = [], disruption } = terms;
    const replay = new Replay(this);
    model.describe(replay.recording() as ModelBuilder<unknown>, problem);
    this.plan.onCopied = (view) => replay.run((builder) => model.describe(builder as ModelBuilder<unknown>, view));
    if (this.plan.basics.length + this.plan.lists.length === 0) {
      throw new ModelError("The model has no variables. Declare some with model.entities or model.list.");
    }
    for (const set of this.plan.sets) if (set.options.difficulty) this.rank("difficulty", set, set.options.difficulty);
    for (const each of this.plan.basics) if (each.options.strength) this.rank("strength", each, each.options.strength);
    for (const set of this.plan.sets) set.naming = this.names.labels.get(set.name);
    for (const each of this.plan.basics) {
      const isNamed = (at: number): boolean => this.names.valueLabels.has(each) || typeof each.valueAt(at) === "object";
      each.naming = (at) => (isNamed(at) ? this.names.value(each, at) : undefined);
    }
    const unknown = this.proofs.flatMap(({ rules }) => rules).find((rule) => !this.hasRule(rule));
    if (unknown) throw new ModelError(`A shortfall is about "${unknown}", which is not a rule.`);
    const stray = this.bounds.find(({ rule }) => !this.hasRule(rule));
    if (stray) throw new ModelError(`A lower bound is about "${stray.rule}", which is not a rule.`);
    applyPins(this, pins);
    this.disruption = disruption && new DisruptionRule(this, this.rules, disruption);
    if (this.disruption) this.rules.push(this.disruption.declared);
  }

  hasRule(name: string): boolean {
    return this.rules.some((rule) => rule.name === name);
  }

  entities(
    name: string,
    variables: Record<string, BasicVariable["options"]>,
    options: EntityOptions<unknown> = {},
  ): EntitySet {
    const set = this.setNamed(name);
    checkOptions(`The declaration of ${name}`, options, ENTITY_OPTIONS);
    checkOptions(`The difficulty of ${name}`, options.difficulty, RANKING_OPTIONS);
    set.options = { ...set.options, ...options };
    set.planned = true;
    for (const [key, declared] of Object.entries(variables)) {
      const variable = new BasicVariable(this.plan.basics.length, set, key, declared, this.stale);
      set.variables[key] = variable;
      this.plan.basics.push(variable);
    }
    return set;
  }

  list(ownersName: string, name: string, of: string | EntitySet, options: ListOptions<unknown, unknown> = {}): Lists {
    const owners = this.setNamed(ownersName);
    const elements = typeof of === "string" ? this.setNamed(of) : of;
    const { distance, point, difficulty } = { ...elements.options, ...options };
    elements.options = { ...elements.options, distance, point, difficulty };
    owners.planned = true;
    const lists = new Lists(this.plan.lists.length, owners, name, elements, options, this.stale);
    this.plan.lists.push(lists);
    return lists;
  }

  order(name: string, elements: string, options?: ListOptions<unknown, unknown>): Lists {
    if (name === elements)
      throw new ModelError(`The order of the ${name} needs a property of its own. Give it another name.`);
    this.label(WHOLE_PROBLEM, () => "The order");
    return this.list(WHOLE_PROBLEM, name, elements, options);
  }

  routes(vehicles: string, name: string, stops: string, options: AnyRouteOptions): Lists {
    if (this.declaredRoutes)
      throw new ModelError("A model has routes only once. Put all vehicles in one list, and use allowed.");
    this.setNamed(vehicles);
    const lists = this.list(vehicles, name, stops, listOptionsOf(options, this.setNamed(stops)));
    this.declaredRoutes = new DeclaredRoutes(lists, options, this.names);
    for (const rule of this.declaredRoutes.rules) {
      if (!rule) continue;
      this.rule(rule.name, rule.description ?? "", rule.impact);
      if (rule.impact.kind === "medium" && this.shape === "hardSoft") this.shape = "hardMediumSoft";
    }
    return lists;
  }

  derived(
    entities: EntitySet,
    name: string,
    dependsOn: readonly string[],
    compute: (view: View) => unknown,
  ): EntitySet {
    entities.planned = true;
    this.plan.derivation.variables.push(new DerivedVariable(entities, name, dependsOn, compute));
    return entities;
  }

  schedule(name: string, options: Options): Schedule<unknown> {
    checkOptions(`The schedule of ${name}`, options, SCHEDULE_OPTIONS);
    const schedule = new DeclaredSchedule(this, this.setNamed(name), options);
    this.schedules.push(schedule);
    return {
      tasks: schedule.tasks,
      changeovers: new Stream(schedule.changeovers),
      earliestEnd: (tasks) => schedule.earliestEnd(tasks),
    };
  }

  score(shape: ScoreShape, options: ScoreOptions = {}): void {
    const { decimals = 0, compare = compareInOrder } = options;
    checkOptions("The score", options, SCORE_OPTIONS);
    checkOptions("The shape of the score", shape, ["hard", "soft"]);
    if (typeof shape === "string" && !SHAPES.includes(shape)) {
      throw new ModelError(`There is no score "${shape}". ${didYouMean(shape, SHAPES)}`);
    }
    if (!Number.isInteger(decimals) || decimals < 0 || decimals > 6) {
      throw new ModelError(`A score cannot have ${decimals} decimals. Choose from 0 to 6.`);
    }
    this.shape = shape;
    this.scale = Number(`1e${decimals}`);
    this.compare = compare;
  }

  each(source: EntitySet | readonly unknown[]): Stream<unknown> {
    const set = source instanceof EntitySet ? source : this.setHolding(source);
    return new Stream({ kind: "source", set, complete: true });
  }

  eachIncludingUnassigned(set: EntitySet): Stream<unknown> {
    return new Stream({ kind: "source", set, complete: false });
  }

  rule(name: string, second: string | Impact | Weight, third?: Impact | Weight): void {
    if (this.hasRule(name)) throw new ModelError(`Two rules are called "${name}". Rename one.`);
    const [description, impact] = typeof second === "string" ? [second, third] : [undefined, second];
    if (!impact || !("kind" in impact)) throw new ModelError(`The rule "${name}" must end with penalize or reward.`);
    checkOptions(`The weight of "${name}"`, Reflect.get(impact, "options"), WEIGHT_OPTIONS[impact.kind]);
    this.rules.push({ name, description, impact });
  }

  label(list: string, name: (item: unknown, index: number) => string): void {
    const lists = Object.keys(this.plan.problem as View).filter((each) => this.names.items(each));
    const meant = list in (this.plan.problem as View) ? undefined : slipFor(list, lists);
    if (meant) throw new ModelError(`The problem has no "${list}" to label. Did you mean "${meant}"?`);
    this.names.labels.set(list, name);
  }

  labelValue(variable: BasicVariable, name: (value: unknown) => string): void {
    this.names.valueLabels.set(variable, name);
  }

  shortfall(rules: string | readonly string[], prove: () => string | undefined): void {
    this.proofs.push({ rules: [rules].flat(), prove });
  }

  simple(score: SimpleScore): void {
    this.simpleScore = score;
  }

  incremental(create: (ledger: Ledger) => Calculator): void {
    this.createCalculator = create;
  }

  move(name: string, create: CustomMove): void {
    this.moves.set(name, create);
  }

  phase(name: string, run: CustomPhase): void {
    this.phases.set(name, run);
  }

  filter(name: string, subject: Subject, code: (item: unknown) => boolean): void {
    this.filters.push({ name, subject, code });
  }

  rank(name: string, subject: Subject, code: Ranking<unknown>): void {
    checkOptions(`The ranking "${name}"`, code, RANKING_OPTIONS);
    this.rankings.push({ name, subject, code });
  }

  bound(optimism: Optimism): void {
    this.optimism = optimism;
  }

  lowerBound(rule: string, least: StatedBound["least"]): void {
    this.bounds.push({ rule, least });
  }

  /** By rule, for those that have a lower bound. */
  leastAmounts(): ReadonlyMap<string, number> {
    this.proved ??= leastAmounts(this.rules, this.bounds, this.schedules);
    return this.proved;
  }

  defaults(defaults: Defaults): void {
    checkOptions("The object of defaults", defaults, DEFAULTS);
    this.preferred = { ...this.preferred, ...defaults };
  }

  private setNamed(name: string): EntitySet {
    const { sets, problem } = this.plan;
    const known = sets.find((set) => set.name === name);
    if (known) return known;
    const items = name === WHOLE_PROBLEM ? [problem] : (problem as View)[name];
    if (!Array.isArray(items)) {
      const meant = items === undefined ? slipFor(name, Object.keys(problem as View)) : undefined;
      const fix = meant && meant !== name ? `Did you mean "${meant}"?` : "It should be a list.";
      throw new ModelError(`The problem's "${name}" is ${shown(items)}. ${fix}`);
    }
    const set = new EntitySet(name, items);
    const { hasRepeats } = set;
    for (let row = 0; row < items.length; row++) {
      const item = items[row];
      if (typeof item !== "object" || item === null) {
        throw new ModelError(`${name}[${row}] is ${shown(item)}. An entity must be an object.`);
      }
      if (hasRepeats && set.rowOf(item) !== row) {
        throw new ModelError(`${set.label(row)} is also at position ${set.rowOf(item)}. Give each its own object.`);
      }
    }
    sets.push(set);
    return set;
  }

  private setHolding(items: readonly unknown[]): EntitySet {
    if (!Array.isArray(items)) throw new ModelError(`each() takes entities or a list of facts, not ${shown(items)}.`);
    const { sets, facts } = this.plan;
    const set = [...sets, ...facts].find((known) => known.items === items) ?? new EntitySet("facts", items);
    if (!sets.includes(set) && !facts.includes(set)) facts.push(set);
    return set;
  }
}

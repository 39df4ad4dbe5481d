import { closest } from "fastest-levenshtein";
import { ModelError, type Ref, type Review, type VariableOutline } from "../../engine/index.ts";
import { inWords } from "../tables/schema.ts";
import type { Reading } from "./picture.ts";
import { Watch } from "./watch.ts";

type Fields = Record<string, unknown>;

/** A selector whose types have done their work. */
export type AnySelector = string | ((item: never, plan: never) => unknown);

/** A function of a thing and its variable is called for every pair of them, up to so many. */
const LARGEST_TABLE = 200_000;

const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 3 });

const follow = (item: unknown, steps: readonly string[]): unknown =>
  steps.reduce((at, step) => (at as Fields | undefined)?.[step], item) ?? undefined;

/** A plan as a view sees it while it makes its picture. */
export class Outline<Problem = unknown> {
  readonly variables: readonly VariableOutline[];
  readonly watch: Watch;
  private homes: Map<unknown, Ref> | undefined;

  constructor(
    /** A view that reads a variable here, and not through `read`, is made again whenever the plan changes. */
    readonly plan: Problem,
    private readonly review: Review<Problem>,
    /** What one thing of a list is called, where the planner's tables say so. */
    private readonly nouns: Readonly<Record<string, string>> = {},
  ) {
    this.variables = review.variables();
    this.watch = new Watch(this.variables.map((variable) => [variable, this.items(variable.list)]));
  }

  /** The names of the problem's lists of things. */
  get lists(): string[] {
    return this.watch.aside(() =>
      Object.entries(this.plan as Fields).flatMap(([list, items]) =>
        Array.isArray(items) && !Array.isArray(items[0]) && typeof (items[0] ?? {}) === "object" ? list : [],
      ),
    );
  }

  items(list: string): readonly Fields[] {
    // A list variable of the whole problem has the problem as its one owner.
    const isWhole = !(list in (this.plan as Fields)) && this.variables.some((variable) => variable.list === list);
    const items = isWhole ? [this.plan] : (this.plan as Fields)[list];
    if (Array.isArray(items)) return items;
    throw new ModelError(`A view names the list "${list}", which there is not. Is it "${closest(list, this.lists)}"?`);
  }

  /** What the things of a list are called in explanations. No two are called the same. */
  names(list: string): readonly string[] {
    const names = this.watch.aside(() => this.review.names(list));
    if (names[0] !== `${list}[0]`) return names;
    const noun = inWords(this.nounsOf(list)[0]);
    return names.map((_, index) => `${noun} ${index + 1}`);
  }

  /** Such as ["process", "processes"]. */
  nounsOf(list: string): [one: string, many: string] {
    const many = inWords(list).toLowerCase();
    const one = many.replace(/ies$/, "y").replace(/(?<=ss|x|ch|sh)es$|(?<!s)s$/, "");
    return [this.nouns[list] ?? (many === "people" ? "person" : one), many];
  }

  /** Where an object lies in the problem's lists, if it does. */
  refOf(item: unknown): Ref | undefined {
    if (typeof item !== "object" || item === null) return undefined;
    if (!this.homes) {
      this.homes = new Map();
      for (const list of new Set([...this.variables.map((variable) => variable.list), ...this.lists])) {
        for (const [index, each] of this.items(list).entries())
          if (!this.homes.has(each)) this.homes.set(each, { list, index });
      }
    }
    return this.homes.get(item);
  }

  /** Any value in words: a thing by its name, a list with commas. */
  wordsFor = (value: unknown): string => {
    if (value === undefined || value === null) return "";
    if (typeof value === "number") return numbers.format(value + 0);
    if (typeof value === "boolean") return value ? "Yes" : "No";
    if (Array.isArray(value) || value instanceof Set) return [...value].map(this.wordsFor).join(", ");
    if (value instanceof Date) return value.toISOString().slice(0, 16).replace("T", " ");
    const ref = this.refOf(value);
    if (ref) return this.names(ref.list)[ref.index];
    const { name, title, id } = value as Fields;
    const words = String(typeof value === "object" ? (name ?? title ?? id ?? value) : value);
    return words === "[object Object]" ? "" : words;
  };

  /** The links and the critical path of the model's declared schedule, if it has one. */
  schedule(): ReturnType<Review<Problem>["schedule"]> {
    return this.watch.aside(() => this.review.schedule());
  }

  /** The basic variable that a path begins with, if it does. */
  variableOf(list: string, selector: AnySelector): VariableOutline | undefined {
    const name = typeof selector === "string" && selector.split(".")[0];
    return this.variables.find((one) => one.kind === "basic" && one.list === list && one.name === name);
  }

  /** The variables that place the things of a list. */
  basicsOf(list: string): VariableOutline[] {
    return this.variables.filter((variable) => variable.kind === "basic" && variable.list === list);
  }

  /** What a selector gives for one object. */
  get(item: unknown, selector: AnySelector): unknown {
    if (typeof selector === "string") return follow(item, selector.split("."));
    return this.watch.forgiving(() => selector(item as never, this.plan as never));
  }

  /** What a selector gives for every thing of a list. `plain` makes plain data of each value that there is. */
  read<Value>(list: string, selector: AnySelector, plain: (value: unknown) => Value | undefined): Reading<Value> {
    const items = this.items(list);
    const convert = (value: unknown): Value | undefined =>
      value === undefined || value === null ? undefined : plain(value);
    const first = this.variableOf(list, selector);
    if (first && first.size <= LARGEST_TABLE) {
      const steps = (selector as string).split(".").slice(1);
      const values = Array.from({ length: first.size }, (_, at) => convert(follow(first.valueAt(at), steps)));
      return { variable: first.key, values: [undefined, ...values] };
    }
    const steps = typeof selector === "string" ? selector.split(".") : undefined;
    const get = (item: Fields): unknown => (steps ? follow(item, steps) : this.get(item, selector));
    const { result, only } = this.watch.trace(items, get);
    if (only?.kind === "basic" && items.length * (only.size + 1) <= LARGEST_TABLE) {
      const table = this.watch.tabulate(only, items, get);
      if (table) return { variable: only.key, stride: only.size + 1, values: table.map(convert) };
    }
    if (only) this.watch.wasRead = true;
    return { values: result.map(convert) };
  }

  /** In words. A variable's values are called what the model calls them. */
  text(list: string, selector: AnySelector): Reading<string> {
    const variable = this.variableOf(list, selector);
    if (!variable || variable.name !== selector || variable.size > LARGEST_TABLE)
      return this.read(list, selector, this.wordsFor);
    const names = Array.from({ length: variable.size }, (_, at) => this.valueName(variable, at));
    return { variable: variable.key, values: [undefined, ...names] };
  }

  valueName(variable: VariableOutline, position: number): string {
    const [value, name] = this.watch.aside(() => [variable.valueAt(position), variable.nameAt(position)] as const);
    return name === String(value) || this.refOf(value)?.list === name.split("[")[0] ? this.wordsFor(value) : name;
  }

  /** As a number. A variable's own range of numbers is followed however long it is. */
  number(list: string, selector: AnySelector): Reading<number> {
    const variable = this.variableOf(list, selector);
    if (!variable?.isNumberRange || variable.name !== selector) return this.read(list, selector, Number);
    const [first, second] = [0, 1].map((at) => variable.valueAt(at) as number);
    return { variable: variable.key, values: [], numbers: { first, step: second - first } };
  }
}

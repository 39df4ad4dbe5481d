import { ModelError, type Ref } from "../../engine/index.ts";
import { inWords } from "../tables/schema.ts";
import type { AnySelector, Outline } from "./outline.ts";
import type { Picture } from "./picture.ts";
import { type Things, thingsOf } from "./things.ts";
import { type ItemOf, type Lines, type ListIn, linesOf, type Selected, type Selector, type View } from "./view.ts";

/** One bar: something that things need and hosts have. */
export interface LoadOptions<Problem, Item, Host> {
  readonly need: Selector<Item, Problem, number>;
  /** Without it, bars are drawn against the largest load. */
  readonly capacity?: Selector<Host, Problem, number>;
  /** A lower limit, above which a host counts as overloaded. Only a view with `before` shows it. */
  readonly safe?: Selector<Host, Problem, number>;
  /** A thing that has moved goes on needing it where it was `before`. */
  readonly transient?: boolean;
  readonly tip?: string;
}

export interface BarsOptions<Problem, List, Item, On, Host> {
  /** The list of the things that are placed. */
  readonly of: List;
  /** Their variable. Each of its values is a host, such as a computer or a bin. */
  readonly on: On;
  readonly title?: string;
  /** By name. Without any, things are counted. */
  readonly loads?: Readonly<Record<string, LoadOptions<Problem, Item, Host>>>;
  readonly tip?: Selector<Item, Problem, Lines>;
  readonly host?: {
    /** Beside its name, such as its price. */
    readonly note?: Selector<Host, Problem>;
    /** Below its name. */
    readonly detail?: Selector<Host, Problem>;
    readonly tip?: Selector<Host, Problem, Lines>;
  };
  /** Each thing's host at the start. The loads then and now are shown side by side, as a heat map. */
  readonly before?: Selector<Item, Problem>;
}

export interface Host {
  readonly name: string;
  readonly thing?: Ref;
  readonly note: string;
  readonly detail: string;
  readonly tip: string;
}

export interface Load {
  readonly name: string;
  /** By thing. */
  readonly needs: Float64Array;
  /** By host. */
  readonly capacities?: Float64Array;
  readonly safe?: Float64Array;
  readonly transient?: boolean;
  readonly tip?: string;
}

export interface BarsPicture extends Picture, Things {
  readonly kind: "bars";
  /** The key of the variable, whose values count the hosts. */
  readonly on: string;
  readonly hostNouns: readonly [one: string, many: string];
  readonly hosts: readonly Host[];
  readonly loads: readonly Load[];
  readonly before?: Int32Array;
}

type Loose = BarsOptions<unknown, string, never, string, never>;

const MOST_HOSTS = 20_000;

/** What each host carries, against what it can. */
export function bars<Problem, List extends ListIn<Problem>, On extends keyof ItemOf<Problem, List> & string>(
  options: BarsOptions<Problem, List, ItemOf<Problem, List>, On, NoInfer<Selected<ItemOf<Problem, List>, On>>>,
): View<Problem> {
  return (outline) => barsPicture(outline, options as unknown as Loose);
}

function barsPicture<Problem>(outline: Outline<Problem>, options: Loose): BarsPicture {
  const { of: list, on, host = {}, before } = options;
  const [items, variable] = [outline.items(list), outline.variableOf(list, on)];
  if (!variable || variable.size > MOST_HOSTS) {
    const names = outline.basicsOf(list).map(({ name }) => `"${name}"`);
    throw new ModelError(
      `Bars need a variable of ${list} with at most ${MOST_HOSTS} values, which "${on}" is not. Its variables are: ${names.join(", ") || "none"}.`,
    );
  }
  const values = Array.from({ length: variable.size }, (_, at) => variable.valueAt(at));
  const positions = new Map(values.map((value, at) => [value, at]));
  const amounts = (of: readonly unknown[], selector: AnySelector): Float64Array =>
    Float64Array.from(of, (each) => Number(outline.get(each, selector) ?? 0));
  const get = (value: unknown, selector: AnySelector | undefined): unknown => selector && outline.get(value, selector);
  const home = outline.refOf(values[0])?.list;
  const noun = inWords(on).toLowerCase();
  const hostNouns = home === undefined ? ([noun, `${noun}s`] as const) : outline.nounsOf(home);
  const things = thingsOf(outline, list, options.tip);
  return {
    ...things,
    // A thing belongs to the host that it is on, and not to any other that it names.
    related: things.related.filter((each) => each.list !== home),
    kind: "bars",
    title: options.title ?? inWords(hostNouns[1]),
    on: variable.key,
    hostNouns,
    hosts: values.map((value, at) => ({
      name: `${typeof value === "number" ? `${inWords(on)} ` : ""}${outline.valueName(variable, at)}`,
      thing: outline.refOf(value),
      note: outline.wordsFor(get(value, host.note)),
      detail: outline.wordsFor(get(value, host.detail)),
      tip: linesOf(get(value, host.tip)),
    })),
    loads: Object.entries<NonNullable<Loose["loads"]>[string]>(
      options.loads ?? { [inWords(list)]: { need: () => 1 } },
    ).map(([name, { need, capacity, safe, transient, tip }]) => ({
      ...{ name, transient, tip, needs: amounts(items, need) },
      capacities: capacity ? amounts(values, capacity) : undefined,
      safe: safe ? amounts(values, safe) : undefined,
    })),
    before: before ? Int32Array.from(items, (item) => positions.get(outline.get(item, before)) ?? -1) : undefined,
  };
}

import { inWords } from "../tables/schema.ts";
import type { AnySelector, Outline } from "./outline.ts";
import type { Picture, Reading } from "./picture.ts";
import type { ItemOf, ListIn, Selector, View } from "./view.ts";

export interface TableViewOptions<Problem, List, Item> {
  /** The list that gives a row for each thing. */
  readonly of: List;
  readonly title?: string;
  /** By heading. The default is the things' variables, and then their other plain values. */
  readonly columns?: Readonly<Record<string, Selector<Item, Problem>>>;
}

export interface TableColumn {
  readonly title: string;
  /** A column has numbers or text. */
  readonly numbers?: Reading<number>;
  readonly text?: Reading<string>;
  /** The solver fills it. */
  readonly planned: boolean;
}

export interface TablePicture extends Picture {
  readonly kind: "table";
  readonly list: string;
  readonly nouns: readonly [one: string, many: string];
  readonly names: readonly string[];
  readonly columns: readonly TableColumn[];
  /** The keys of the things' basic variables. */
  readonly variables: readonly string[];
}

const MOST_COLUMNS = 10;

/** A row for each thing, in columns that sort. */
export function tableView<Problem, List extends ListIn<Problem>>(
  options: TableViewOptions<Problem, List, ItemOf<Problem, List>>,
): View<Problem> {
  return (outline): TablePicture => {
    const { of: list, title = inWords(list) } = options;
    const columns = (options.columns as Record<string, AnySelector> | undefined) ?? plainColumns(outline, list);
    return {
      kind: "table",
      title,
      list,
      nouns: outline.nounsOf(list),
      names: outline.names(list),
      columns: Object.entries(columns).map(([heading, selector]) => columnOf(outline, list, heading, selector)),
      variables: outline.basicsOf(list).map(({ key }) => key),
    };
  };
}

function columnOf<Problem>(outline: Outline<Problem>, list: string, title: string, selector: AnySelector): TableColumn {
  const variable = outline.variableOf(list, selector);
  const planned = outline.variables.some((one) => one.list === list && one.name === selector);
  if (variable && variable.name === selector) {
    const isNumber = typeof variable.valueAt(0) === "number" && variable.nameAt(0) === String(variable.valueAt(0));
    return {
      title,
      planned,
      ...(isNumber ? { numbers: outline.number(list, selector) } : { text: outline.text(list, selector) }),
    };
  }
  const raw = outline.read(list, selector, (value) => value);
  if (raw.values.every((value) => value === undefined || typeof value === "number"))
    return { title, planned, numbers: raw as Reading<number> };
  return { title, planned, text: { ...raw, values: raw.values.map(outline.wordsFor) } };
}

function plainColumns<Problem>(outline: Outline<Problem>, list: string): Record<string, AnySelector> {
  const planned = outline.variables.filter((variable) => variable.list === list).map(({ name }) => name);
  const [items, names] = [outline.items(list), outline.names(list)];
  const facts = Object.keys(items[0] ?? {}).filter((name) => {
    if (planned.includes(name) || ["id", "index", "extra"].includes(name) || items[0] === outline.plan) return false;
    const words = items.slice(0, 20).map((item) => outline.wordsFor(item[name]));
    return words.some((each, at) => /[^, ]/.test(each) && each !== names[at]);
  });
  return Object.fromEntries([...planned, ...facts].slice(0, MOST_COLUMNS).map((name) => [inWords(name), name]));
}

import type { MoveConfig } from "../../engine/index.ts";
import { keysOf } from "../../formats/value.ts";
import type { Xml } from "../../formats/xml.ts";
import { type Block, className, keyword, unknown } from "./block.ts";
import type { Reading } from "./reading.ts";
import { CACHES, DIRECTIONS, entryOf, ORDERS } from "./vocabulary.ts";

export type Selection = Pick<MoveConfig, "cache" | "order" | "filters" | "sorter" | "descending" | "probability">;
type Selected = "entities" | "values" | "moves";

export const FILTER_TAGS = ["filterClass", "moveFilterClass", "entityFilterClass"] as const;
const SORTER_TAGS = ["sorterComparatorClass", "sorterWeightFactoryClass", "sorterClass"] as const;
export const SELECTION_TAGS = [
  "cacheType",
  "selectionOrder",
  ...FILTER_TAGS,
  ...SORTER_TAGS,
  "sorterOrder",
  "sorterManner",
  "probabilityWeightFactoryClass",
] as const;

const SORTER_MANNERS: Readonly<Record<string, Selection | undefined>> = {
  NONE: undefined,
  DECREASING_DIFFICULTY: { sorter: "difficulty", descending: true },
  DECREASING_DIFFICULTY_IF_AVAILABLE: { sorter: "difficulty", descending: true },
  INCREASING_STRENGTH: { sorter: "strength" },
  INCREASING_STRENGTH_IF_AVAILABLE: { sorter: "strength" },
  DECREASING_STRENGTH: { sorter: "strength", descending: true },
  DECREASING_STRENGTH_IF_AVAILABLE: { sorter: "strength", descending: true },
};

export const NO_JAVA = "Plansmith runs no Java, so a class needs an equivalent that the model registers.";

/** The settings that selectors of entities, values and moves share, apart from a filter that is already `honoured`. */
export function readSelection(block: Block, of: Selected, reading: Reading, honoured?: Xml): Selection {
  const [cache, order, direction] = ["cacheType", "selectionOrder", "sorterOrder"].map((tag) => block.value(tag));
  const [sorter, probability] = [block.value(...SORTER_TAGS), block.value("probabilityWeightFactoryClass")];
  const manner = block.value("sorterManner");
  const sorting = manner && keyword(manner, SORTER_MANNERS);
  const implied = (filter: Xml): boolean => reading.mapping.impliedFilters?.includes(className(filter)) ?? false;
  return {
    cache: cache && keyword(cache, CACHES),
    order: order && keyword(order, ORDERS),
    filters: block
      .values(...FILTER_TAGS)
      .filter((filter) => filter !== honoured && !implied(filter))
      .map((filter) => readFilter(filter, of, reading)),
    sorter: sorter ? readSorter(sorter, of, reading) : sorting?.sorter,
    descending: direction ? keyword(direction, DIRECTIONS) : sorting?.descending,
    probability: probability && readSorter(probability, of, reading),
  };
}

const namesFor = (all: readonly { name: string; of: Selected }[], of: Selected): string[] =>
  all.filter((one) => one.of === of).map(({ name }) => name);

function readFilter(xml: Xml, of: Selected, { mapping, model }: Reading): string {
  const names = namesFor(model.filters, of);
  const name = entryOf(mapping.filters, className(xml)) ?? className(xml);
  if (names.includes(name)) return name;
  const aliases = keysOf(mapping.filters ?? {}).filter((alias) => names.includes(mapping.filters?.[alias] ?? ""));
  throw unknown(
    xml,
    className(xml),
    [...aliases, ...keysOf(mapping.filteredSwaps ?? {}), ...names].filter((one) => one !== name),
    NO_JAVA,
  );
}

function readSorter(xml: Xml, of: Selected, reading: Reading): string {
  const name = className(xml);
  const builtIn = { entities: "difficulty", values: "strength", moves: undefined }[of];
  const names = [...namesFor(reading.model.sorters, of), ...(builtIn ? [builtIn] : [])];
  if (names.includes(name)) return name;
  if (!builtIn || !new RegExp(`${builtIn}(Comparator|WeightFactory)$`, "i").test(name)) {
    throw unknown(xml, name, names, NO_JAVA);
  }
  reading.notice(xml, `${name} is not run. The example's own measure of ${builtIn} takes its place.`);
  return builtIn;
}

export function checkEntityClass(xml: Xml, { mapping }: Reading): void {
  const classes = [mapping.entityClass, ...(mapping.laterEntityClasses ?? [])];
  if (!classes.includes(className(xml))) throw unknown(xml, className(xml), classes);
}

/** The model's name for a variable, from Drools Planner's or its own. */
export function readVariable(xml: Xml, { mapping, model }: Reading, given = xml.text()): string {
  const name = entryOf(mapping.variables, given) ?? given;
  if (model.variables.some((variable) => variable.name === name)) return name;
  throw unknown(xml, name, keysOf(mapping.variables));
}

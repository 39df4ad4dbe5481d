import type { VariableOutline } from "../../engine/index.ts";
import { inWords } from "../tables/schema.ts";
import { momentIn } from "./axis.ts";
import { bars } from "./bars.ts";
import { grid } from "./grid.ts";
import { map, positionOf } from "./map.ts";
import type { Outline } from "./outline.ts";
import { sequences } from "./sequences.ts";
import { tableView } from "./table.ts";
import { timeline } from "./timeline.ts";
import type { View } from "./view.ts";

type Fields = Record<string, unknown>;

/** The most values that make rows or columns. */
const MOST_LINES = 500;
const TIME = /day|date|time|slot|period|week|night|round|start|hour|shift/i;
const CAPACITY = /capacit|limit|seats|max|size|length|space|budget/i;
const NEED = /weight|size|demand|need|load|length|audience|amount|hours|minutes|duration|volume/i;
const NO_AMOUNT = /^(id|index|number)$|cost|price|value/i;

// The options are put together from names that only the plan knows.
const loosely = <Problem>(kind: (options: never) => unknown, options: object): View<Problem> =>
  kind(options as never) as View<Problem>;

/** The views of a planner that declares none: a picture of each list's variables where one fits, and then tables. */
export function fittingViews<Problem>(outline: Outline<Problem>): View<Problem>[] {
  const { variables } = outline;
  const lists = [...new Set(variables.filter(({ kind }) => kind !== "derived").map(({ list }) => list))];
  return [
    ...variables.filter(({ kind }) => kind === "list").flatMap((variable) => listViews(outline, variable)),
    ...lists.flatMap((list) => pictureFor(outline, list) ?? []),
    ...lists
      .filter(Boolean)
      .map((of) => loosely<Problem>(tableView, { of, title: lists.length > 1 ? inWords(of) : "Table" })),
  ];
}

function listViews<Problem>(outline: Outline<Problem>, variable: VariableOutline): View<Problem>[] {
  const { list: of, elements: stops = of } = variable;
  const isMapped = of !== "" && outline.items(stops).length > 0 && outline.items(stops).every(positionOf);
  return [...(isMapped ? [loosely<Problem>(map, { of, stops })] : []), sequences(variable)];
}

function pictureFor<Problem>(outline: Outline<Problem>, of: string): View<Problem> | undefined {
  if (outline.schedule()?.list === of) {
    const row = outline.variableOf(of, "machine")?.name;
    return loosely(timeline, { of, start: "start", end: "end", row });
  }
  const isTime = (name: string, value: unknown): boolean =>
    TIME.test(name) || momentIn(outline.wordsFor(value)) !== undefined;
  const isPlace = ({ name, size, isNumberRange, valueAt }: VariableOutline): boolean =>
    size > 0 && size <= MOST_LINES && typeof valueAt(0) !== "boolean" && (!isNumberRange || TIME.test(name));
  const places = outline.basicsOf(of).filter(isPlace);
  const [first, second] = places;
  const items = outline.items(of);
  if (!first || items.length === 0) return undefined;
  if (second) {
    const columns = places.find(({ name, valueAt }) => isTime(name, valueAt(0))) ?? second;
    return loosely(grid, { of, rows: (columns === first ? second : first).name, columns: columns.name });
  }
  const planned = outline.variables.filter(({ list }) => list === of).map(({ name }) => name);
  const facts = Object.keys(items[0]).filter((name) => {
    const count = planned.includes(name) ? 0 : new Set(items.map((item) => item[name])).size;
    return count > 1 && count < items.length && count <= MOST_LINES && !Array.isArray(items[0][name]);
  });
  const when = facts.find((name) => isTime(name, items[0][name]) && !NEED.test(name));
  const words = (item: Fields, name: string): string => outline.wordsFor(item[name]);
  // Things that are one for each person and day are the cells of a rota.
  const who = facts.find(
    (name) =>
      when &&
      name !== when &&
      (typeof items[0][name] === "string"
        ? !isTime(name, items[0][name])
        : outline.refOf(items[0][name])?.list !== undefined && !TIME.test(name)) &&
      new Set(items.map((item) => `${words(item, name)}\n${words(item, when)}`)).size === items.length &&
      new Set(items.map((item) => item[name])).size * new Set(items.map((item) => item[when])).size === items.length,
  );
  if (who) return loosely(grid, { of, rows: who, columns: when });
  if (when && !isTime(first.name, first.valueAt(0))) return loosely(grid, { of, rows: first.name, columns: when });
  if (first.isNumberRange) return undefined;
  return loosely(bars, { of, on: first.name, loads: loadsFor(items[0], first.valueAt(0), planned) });
}

/** Numbers that things and hosts both have, or else one that sounds like a need against one that sounds like room. */
function loadsFor(item: Fields, host: unknown, planned: readonly string[]): object | undefined {
  const amounts = (of: unknown): string[] =>
    Object.entries(typeof of === "object" ? (of as Fields) : {}).flatMap(([name, value]) =>
      typeof value === "number" && !NO_AMOUNT.test(name) && !planned.includes(name) ? name : [],
    );
  const [needs, capacities] = [amounts(item), amounts(host)];
  const shared = needs.filter((name) => capacities.includes(name)).slice(0, 4);
  if (shared.length > 0)
    return Object.fromEntries(shared.map((name) => [inWords(name), { need: name, capacity: name }]));
  const [need, capacity] = [needs.filter((name) => NEED.test(name)), capacities.filter((name) => CAPACITY.test(name))];
  if (need.length === 0) return undefined;
  return {
    [inWords(need[0])]: {
      need: need[0],
      capacity: need.length === 1 && capacity.length === 1 ? capacity[0] : undefined,
    },
  };
}

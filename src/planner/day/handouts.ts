import { assignmentsOf, describeModel, type ModelDescription, reviewPlan } from "../../engine/index.ts";
import type { Planner } from "../planner.ts";
import { type Fields, inWords, nameOf, rowsIn, type Schema, singular, tableNamed } from "../tables/schema.ts";
import { shown } from "../tables/values.ts";
import type { Cells, Duty, Handout } from "./declaration.ts";
import { clockTimeOf } from "./display.ts";
import { timingOf } from "./times.ts";

type Variable = ModelDescription["variables"][number];

const SAYS_WHEN = /slot|period|day|time|start|end|date|round|week/i;

/** The planner's own handouts, or else a page for each value of its main variable. */
export const handoutsOf = <Problem>(planner: Planner<Problem>, plan: Problem): readonly Handout[] =>
  planner.handouts?.(plan) ?? plainHandouts(planner, plan);

function plainHandouts<Problem>({ model, schema }: Planner<Problem>, plan: Problem): Handout[] {
  const { variables } = describeModel(model, plan);
  const held = assignmentsOf(model, plan);
  const review = reviewPlan(model, plan);
  const heldBy = (key: string, name: string): string | readonly string[] | undefined =>
    held[key] && Object.hasOwn(held[key], name) ? held[key][name] : undefined;
  const idOf = (key: string, name: string): string => String(heldBy(`${key}#id`, name) ?? name);

  function duties(list: string, others: readonly Variable[]): (name: string) => Duty {
    const positions = new Map(review.names(list).map((name, at) => [name, at]));
    const table = schema?.tables.find((one) => one.name === list);
    return (name) => {
      const chosen = others.map(({ key, name: title }) => [inWords(title), heldBy(key, name)?.toString()] as const);
      const row = table && rowsIn(plan as object, table)[positions.get(name) ?? -1];
      const { cells, ...times } = schema && row ? detailsOf(schema, list, row) : { cells: {} };
      const place = chosen.flatMap(([title, value]) => (value ? `${title.toLowerCase()} ${value}` : [])).join(", ");
      return {
        id: idOf(list, name),
        title: name,
        ...times,
        place: place || undefined,
        cells: { [inWords(table?.row ?? singular(list))]: name, ...Object.fromEntries(chosen), ...cells },
      };
    };
  }

  const main =
    variables.find(({ kind }) => kind === "list") ??
    variables.find(({ name }) => !SAYS_WHEN.test(name)) ??
    variables[0];
  const besides = (list: string): Variable[] =>
    variables.filter((one) => one !== main && one.kind === "basic" && one.list === list);
  const dutyOf = duties(main.elements ?? main.list, besides(main.elements ?? main.list));
  const entries = Object.entries(held[main.key]);
  if (main.kind === "list") {
    const numbered = (duty: Duty, at: number): Duty => ({ ...duty, cells: { "No.": at + 1, ...duty.cells } });
    return entries.map(([name, stops]) => ({
      id: idOf(main.list, name),
      name,
      duties: [stops].flat().map(dutyOf).map(numbered),
    }));
  }
  const pages = new Map<string, Duty[]>();
  for (const [name, value] of entries) {
    const page = pages.get(String(value)) ?? [];
    page.push(dutyOf(name));
    pages.set(String(value), page);
  }
  const { values } = review.preview([]).snapshot;
  const positions = new Map(review.names(main.list).map((name, at) => [name, at]));
  // Periods and the like are declared in the order of time.
  const [when] = besides(main.list);
  const turnOf = ({ title }: Duty): number => (when ? values[when.key][positions.get(title) ?? -1] : 0);
  const collator = new Intl.Collator("en", { numeric: true });
  return [...pages]
    .map(([name, list]) => ({
      id: idOf(main.key, name),
      name: /^\d+$/.test(name) ? `${inWords(main.name)} ${name}` : name,
      duties: list.sort((a, b) => collator.compare(a.start ?? "", b.start ?? "") || turnOf(a) - turnOf(b)),
    }))
    .sort((a, b) => collator.compare(a.name, b.name));
}

/** A row's times and its other cells, with those that no rule reads. */
function detailsOf(schema: Schema, list: string, row: Fields): Pick<Duty, "start" | "end"> & { cells: Cells } {
  const table = tableNamed(schema, list);
  const others = table.fields.filter((field) => !field.planned && !field.across && !table.keys.includes(field));
  const cells = others.map((field) => {
    const items = (field.many ? (row[field.name] as unknown[] | undefined) : [row[field.name]]) ?? [];
    const text = (item: unknown): string => {
      if (typeof item === "boolean") return item ? "Yes" : "";
      return field.table && item ? nameOf(schema, tableNamed(schema, field.table), item as Fields) : shown(field, item);
    };
    const isNumber = typeof items[0] === "number" && !field.many && !field.ordinal && field.kind !== "time";
    return [field.title, isNumber && field.kind !== "angle" ? items[0] : items.map(text).join(", ")];
  });
  const timing = timingOf(schema, table);
  const value = timing && row[timing.field.name];
  const start = timing?.startOf(value);
  const { minutes, end } = { ...(typeof value === "object" && value), ...row } as Fields;
  const later = (from: string, by: number): string => new Date(clockTimeOf(from) + by * 60_000).toISOString();
  const lasts = start && start.length > 10 && typeof minutes === "number";
  return {
    start,
    end: start && typeof end === "string" ? end : lasts ? later(start, minutes).slice(0, 16) : undefined,
    cells: { ...Object.fromEntries(cells), ...(row.extra as Cells) },
  };
}

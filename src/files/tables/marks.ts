import { type Column, derived, number, optional, type Table, text } from "../../formats/sheets/table.ts";
import type { Layout } from "../../planner/layout.ts";
import type { Planner } from "../../planner/planner.ts";

/** The types of a layout's JSON are its planner's own business. */
export const layoutOf = <Problem>({ layout }: Planner<Problem>): Layout<Problem> => layout as Layout<Problem>;

export const FORMAT = "Plansmith tables";
export const VERSION = 1;

/** The settings that say what a file is. */
export const MARKS: readonly Column[] = [
  text("format", "Format", { help: "Leave this row and the next two as they are." }),
  number("version", "Version"),
  text("example", "Example"),
];

export const SETTINGS: Table = {
  key: "problem",
  name: "Problem",
  help: "What holds for the whole problem.",
  columns: [text("setting", "Setting"), text("value", "Value"), text("meaning", "Meaning", { optional, derived })],
};

export const planTable = ({ plan }: Pick<Layout, "plan">): Table => ({
  key: "plan",
  name: "Plan",
  help: "",
  columns: plan,
});

export const tablesOf = (layout: Layout): Table[] => [SETTINGS, ...layout.tables, planTable(layout)];

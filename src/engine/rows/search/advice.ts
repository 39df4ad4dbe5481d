import type { Blueprint } from "../../builder/blueprint.ts";
import { listed } from "../../model/describe-value.ts";
import type { Scoring } from "../../scoring/scoring.ts";
import type { Advice } from "../../search/advice.ts";
import type { Grid } from "../model/grid.ts";
import { sortRules } from "./sorted-rules.ts";

export function adviseOnRows(grid: Grid, { plan }: Blueprint, scoring: Scoring): Advice | undefined {
  if (!scoring.ordered || grid.set.size === 0) return undefined;
  const others = sortRules(grid, scoring).others.map(({ name }) => name);
  const alone = plan.basics.length + plan.lists.length === 1;
  return {
    construction: alone ? { type: "construction", algorithm: "rowBuilding" } : undefined,
    search: [{ type: "rowSearch" }, { type: "localSearch" }],
    findings: [
      `The ${grid.set.name} form ${grid.rows.length} rows of ${grid.width - grid.start}.`,
      "The search rebuilds a whole row at a time, against prices on the rules that tie the rows together.",
      ...(others.length > 0
        ? [`Only the rules themselves can price ${listed(others)}, so other moves get part of the time.`]
        : []),
    ],
  };
}

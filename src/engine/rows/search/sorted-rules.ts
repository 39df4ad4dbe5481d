import type { Node, Penalty } from "../../graph/nodes.ts";
import type { Rule, Scoring } from "../../scoring/scoring.ts";
import type { Grid } from "../model/grid.ts";
import { meanings } from "../rules/breaches.ts";
import type { Cover, RowRule } from "../rules/rule.ts";

/** The rules that count in a run, by how the search prices them. */
export interface SortedRules {
  readonly ofRows: readonly (readonly [Rule, RowRule])[];
  readonly covers: readonly (readonly [Rule, readonly Cover[]])[];
  /** Ordinary rules that judge each cell by itself. They go into a table. */
  readonly ofCells: readonly Rule[];
  /** The rest, which only the engine's scorer can price. */
  readonly others: readonly Rule[];
}

export function sortRules({ set }: Grid, { rules }: Scoring): SortedRules {
  // Which entities a function reaches is known only once the plan has views.
  const alone = set.fields.size === 1 && set.links.size === 0 && set.reached.length === 0;
  const isOfCell = (node: Node): boolean =>
    node.kind === "filter" || node.kind === "reading"
      ? isOfCell(node.input)
      : (node.kind === "positions" || (node.kind === "source" && alone)) && node.set === set;
  const meaningOf = ([first]: readonly Penalty[]): ReturnType<typeof meanings.get> => meanings.get(first?.input);
  const active = rules.filter(({ weight }) => weight > 0);
  const ordinary = active.filter(({ penalties }) => !meaningOf(penalties));
  const ofCells = ordinary.filter(
    ({ penalties }) => penalties.length > 0 && penalties.every((one) => isOfCell(one.input)),
  );
  return {
    ofRows: active.flatMap((rule) => {
      const meaning = meaningOf(rule.penalties)?.rule;
      return meaning ? [[rule, meaning] as const] : [];
    }),
    covers: active.flatMap((rule) => {
      const covers = meaningOf(rule.penalties)?.covers;
      return covers ? [[rule, covers] as const] : [];
    }),
    ofCells,
    others: ordinary.filter((rule) => !ofCells.includes(rule)),
  };
}

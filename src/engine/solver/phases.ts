import type { Filled, PhaseConfig } from "../config/schema.ts";
import { construction } from "../search/construction/phase.ts";
import { customPhase } from "../search/custom-phase.ts";
import { evolution } from "../search/evolution.ts";
import { exactSearch } from "../search/exact.ts";
import { iteratedLocalSearch, variableNeighbourhoodDescent } from "../search/iterated.ts";
import { localSearch } from "../search/local-search.ts";
import { paretoSearch } from "../search/pareto.ts";
import { routeSearch } from "../search/routes/route-search.ts";
import { rowMethodFor } from "../search/row-method.ts";
import type { Run, Work } from "../search/run.ts";
import { scheduling } from "../search/scheduling/phase.ts";

/** Whether it improves a whole plan, rather than building one. */
export const searches = ({ type }: PhaseConfig): boolean => type !== "construction" && type !== "custom";

export function workOf(run: Run, given: PhaseConfig): Work<unknown> {
  const phase = given as Filled<PhaseConfig>;
  switch (phase.type) {
    case "construction":
      return construction(run, phase);
    case "localSearch":
    case "hyperHeuristic":
      return localSearch(run, phase);
    case "iteratedLocalSearch":
      return iteratedLocalSearch(run, phase);
    case "variableNeighbourhoodDescent":
      return variableNeighbourhoodDescent(run, phase);
    case "evolutionary":
      return evolution(run, phase);
    case "pareto":
      return paretoSearch(run, phase);
    case "scheduling":
      return scheduling(run);
    case "routeSearch":
      return routeSearch(run);
    case "rowSearch":
      return rowMethodFor(run, phase.type).search(run);
    case "bruteForce":
    case "branchAndBound":
      return exactSearch(run, phase.type === "branchAndBound");
    case "custom":
      return customPhase(run, phase.name);
  }
}

import { upTo } from "../../arrays.ts";
import { ConfigError } from "../../config/error.ts";
import type { PhaseOf } from "../../config/schema.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import { hardestFirst } from "../../moves/inferred/inference.ts";
import { greedyEdge } from "../greedy-edge.ts";
import type { Placements } from "../placements.ts";
import { buildRoutes } from "../routes/route-building.ts";
import { rowMethodFor } from "../row-method.ts";
import type { Run, Work } from "../run.ts";
import { dispatching } from "../scheduling/phase.ts";
import { filterOf } from "../selectors/selection.ts";
import { allPlacements, MOST_WAYS } from "../value-placements.ts";
import { DependencyOrder } from "./dependency-order.ts";
import { Pace } from "./pace.ts";
import { PlacementSearch } from "./placement-search.ts";

type Config = PhaseOf<"construction">;

/** The construction heuristic. It assigns one entity at a time in the way that scores best. The first wins a tie. */
export function* construction(
  run: Run,
  { algorithm = "firstFitDecreasing", pickEarly = false, sample: most, redo, timeShare }: Config,
): Work {
  const { director } = run;
  const { plan } = director;
  const preference = algorithm.startsWith("bestFit")
    ? "weakest"
    : algorithm.startsWith("strongestFit")
      ? "strongest"
      : undefined;
  if (preference && !plan.basics.some(({ options }) => options.strength)) {
    throw new ConfigError(
      `${algorithm} tries the ${preference} values first, but this model gives its values no strength. Use a first fit.`,
    );
  }
  const all = allPlacements(director, preference);
  if (redo !== undefined) yield* unassign(run, all, redo);
  if (algorithm === "dispatching") yield* dispatching(run);
  if (algorithm === "routeBuilding") yield* buildRoutes(run);
  if (algorithm === "rowBuilding") yield* rowMethodFor(run, algorithm).build(run);
  const tours = new Map<EntitySet, Int32Array | undefined>();
  if (algorithm === "greedyEdge")
    for (const lists of plan.lists) tours.set(lists.elements, yield* greedyEdge(run, lists));
  const pace =
    timeShare === undefined
      ? undefined
      : new Pace(
          run,
          timeShare,
          all.reduce((sum, { set }) => sum + set.size, 0),
        );
  const sample = (): number | undefined => (pace ? Math.min(most ?? MOST_WAYS, pace.sample()) : most);
  const fits = new Map(
    all.map((each) => [each, new PlacementSearch(run, each, pickEarly, algorithm === "regretInsertion")]),
  );
  const order = new DependencyOrder(run, all, function* (placements, entity) {
    const fit = fits.get(placements) as PlacementSearch;
    const placed = yield* place(fit, entity, sample());
    pace?.placed(fit.tried);
    return placed;
  });
  for (const [placements, fit] of fits) {
    const { set } = placements;
    const waiting = algorithm.endsWith("Fit")
      ? upTo(set.size)
      : (tours.get(set) ?? (pace ? hardestFirst(plan, run.scoring, set) : set.hardestFirst()));
    for (let turn = 0; turn < waiting.length; turn++) {
      director.work++;
      if (algorithm.endsWith("Insertion")) {
        const ready = order.ready(set, waiting.subarray(turn));
        const chosen = yield* mostUrgent(run, fit, ready, sample(), algorithm === "regretInsertion");
        if (chosen < 0) break;
        waiting.copyWithin(turn + 1, turn, waiting.indexOf(chosen, turn))[turn] = chosen;
      }
      yield* order.place(placements, waiting[turn]);
    }
  }
}

/** False if the entity lacks something, and no way to give it that is doable. */
function* place(fit: PlacementSearch, entity: number, sample: number | undefined): Work<boolean> {
  if (!fit.open(entity, sample)) return true;
  while (!fit.search()) yield;
  // A sample can miss the few doable ways that there are.
  if (!fit.found && sample && fit.open(entity, undefined)) while (!fit.search()) yield;
  fit.take();
  return fit.found;
}

/** The entity with the best placement, or with `regret`, the one whose next best is worst by comparison. -1 if none waits. */
function* mostUrgent(
  run: Run,
  fit: PlacementSearch,
  waiting: Int32Array,
  sample: number | undefined,
  regret: boolean,
): Work<number> {
  let chosen = -1;
  let highest = fit.leading;
  for (const entity of waiting) {
    if (!fit.open(entity, sample)) continue;
    while (!fit.search()) yield;
    const urgency = fit.leading.map((level, at) => (regret ? level - fit.second[at] : level));
    if (chosen >= 0 && run.scoring.compare(urgency, highest) <= 0) continue;
    chosen = entity;
    highest = urgency;
  }
  return chosen;
}

function* unassign(run: Run, all: readonly Placements[], filter: string): Work {
  const { blueprint, director } = run;
  const named = all.filter(({ set }) =>
    blueprint.filters.some(({ name, subject }) => name === filter && subject === set),
  );
  // The entities are chosen before any is cleared, since the filter may read the values that clearing removes.
  const doomed = (named.length > 0 ? named : all).map((placements) => {
    const { set } = placements;
    const passes = filterOf(blueprint, [filter], set);
    return [placements, upTo(set.size).filter((entity) => passes?.(set.views[entity]))] as const;
  });
  for (const [placements, entities] of doomed) {
    for (const entity of entities) {
      if (!run.clockAllows()) yield;
      placements.clear(entity);
      director.keep();
    }
  }
}

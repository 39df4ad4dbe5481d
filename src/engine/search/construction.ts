import type { PhaseOf } from "../config/schema.ts";
import { ModelError } from "../errors.ts";
import { upTo } from "../growth.ts";
import type { EntitySet } from "../model/entity-set.ts";
import type { Run, Work } from "../solver/run.ts";
import { greedyEdge } from "./greedy-edge.ts";
import { listPlacements, type Placements, valuePlacements } from "./placements.ts";

/** Fills what is empty, an entity at a time, each in the way that scores best. The earliest way wins a tie. */
export function* construction(run: Run, config: PhaseOf<"construction">): Work {
  const { director } = run;
  const { plan } = director;
  const tours = new Map<EntitySet, Int32Array | undefined>();
  if (config.algorithm === "greedyEdge") {
    for (const lists of plan.lists) tours.set(lists.elements, yield* greedyEdge(run, lists));
  }
  const all = [
    ...plan.sets.filter(({ basics }) => basics.length > 0).map((set) => valuePlacements(director, set)),
    ...plan.lists.map((lists) => listPlacements(director, lists)),
  ];
  for (const placements of all) {
    const { set } = placements;
    const fit = new Fit(run, placements, config.pickEarly ?? false);
    for (const entity of config.algorithm === "firstFit" ? upTo(set.size) : (tours.get(set) ?? set.hardestFirst())) {
      director.work++;
      if (!fit.open(entity, config.sample)) continue;
      while (!fit.search()) yield;
      // A sample can miss the few doable ways that there are.
      if (!fit.found && config.sample && fit.open(entity, undefined)) while (!fit.search()) yield;
      if (!fit.found)
        throw new ModelError(`${set.label(entity)} cannot be placed: none of its values or positions is doable.`);
      fit.take();
    }
  }
}

/** The search for one entity's best placement, which can pause for the clock. */
class Fit {
  found = false;
  private ways = 0;
  private way = 0;
  private best = -1;
  private readonly leading: Float64Array;
  private readonly levels: Float64Array;

  constructor(
    private readonly run: Run,
    private readonly placements: Placements,
    private readonly pickEarly: boolean,
  ) {
    this.levels = run.director.book.levels.slice();
    this.leading = this.levels.slice();
  }

  open(entity: number, sample: number | undefined): boolean {
    this.ways = this.placements.open(entity, sample);
    this.way = 0;
    this.best = -1;
    this.found = this.placements.optional();
    this.leading.set(this.run.director.book.levels);
    return this.ways > 0;
  }

  /** False when it has paused. */
  search(): boolean {
    const { run, placements, levels, leading } = this;
    const { director } = run;
    const { book } = director;
    const { compare, ordered } = book.scoring;
    for (; this.way < this.ways; this.way++) {
      if (!run.clockAllows()) return false;
      placements.propose(this.way);
      const limit = this.found && ordered ? book.strictLossOf(leading) : Number.POSITIVE_INFINITY;
      if (director.probeLevels(limit, levels) === Number.POSITIVE_INFINITY) continue;
      const lead = this.found ? compare(levels, leading) : 1;
      // On a tie, having a value beats having none.
      if (lead < 0 || (lead === 0 && this.best >= 0)) continue;
      this.found = true;
      this.best = this.way;
      for (let level = 0; level < levels.length; level++) leading[level] = levels[level];
      if (this.pickEarly && compare(levels, book.levels) >= 0) break;
    }
    return true;
  }

  take(): void {
    if (this.best < 0) return;
    this.placements.propose(this.best);
    this.run.keep();
  }
}

import type { Source } from "../../model/derived-sources.ts";
import type { EntitySet, View } from "../../model/entity-set.ts";
import { ModelError } from "../../model/errors.ts";
import type { Placements } from "../placements.ts";
import type { Run, Work } from "../run.ts";

type Entity = Pick<Source, "set" | "row">;

/** Has construction place an entity only after those that its derived variables depend on. */
export class DependencyOrder {
  private readonly derives: boolean;
  /** The entities that have been placed ahead of their turn, or are about to be. */
  private readonly visited = new Set<View>();
  private dependents: Map<View, Entity[]> | undefined;

  /** `fit` gives an entity its best placement, and says false if none is doable. */
  constructor(
    private readonly run: Run,
    private readonly all: readonly Placements[],
    private readonly fit: (placements: Placements, entity: number) => Work<boolean>,
  ) {
    const { plan } = run.director;
    this.derives = plan.view !== undefined && plan.derivation.variables.length > 0;
  }

  *place(placements: Placements, row: number): Work {
    const entity = { set: placements.set, row };
    if (this.derives && entity.set.missing[row] > 0) {
      for (const earlier of this.reach(entity, (each) => this.unplacedSources(each), this.visited)) {
        for (const each of this.placementsOf(earlier)) yield* this.placeOrMakeWay(each, earlier);
      }
    }
    yield* this.placeOrMakeWay(placements, entity);
  }

  /** Those of the waiting entities that lack a value and depend on nothing unplaced, or else all of them. */
  ready(set: EntitySet, waiting: Int32Array): Int32Array {
    if (!this.derives) return waiting;
    const open = this.all.filter((placements) => placements.set === set)[0].movable;
    const ready = waiting.filter((row) => set.missing[row] > 0 && open(row) && !this.unplacedSources({ set, row })[0]);
    return ready.length > 0 ? ready : waiting;
  }

  /** In a plan that was given in part, what depends on an entity may stand where it leaves that entity no place. */
  private *placeOrMakeWay(placements: Placements, entity: Entity): Work {
    if (yield* this.fit(placements, entity.row)) return;
    if (!this.derives) throw unplaceable(entity);
    const lastFirst = [...this.reach(entity, (each) => this.dependentsOf(each), new Set()), entity].filter(
      (each) => each === entity || this.placementsOf(each).every((of) => of.open(each.row, 1) === 0),
    );
    for (const each of lastFirst) {
      for (const of of this.placementsOf(each)) {
        of.clear(each.row);
        this.run.director.keep();
      }
    }
    for (const each of lastFirst.reverse()) {
      const kinds = this.placementsOf(each);
      for (const of of kinds) {
        // A circle shows only once an entity is complete. Until then, the end of a list is the one safe place.
        const ways = of === kinds.at(-1) ? 0 : of.open(each.row, undefined);
        if (ways > 0) {
          of.propose(ways - 1);
          this.run.keep();
        }
        if (!(yield* this.fit(of, each.row))) throw unplaceable(each, this.circleThrough(each));
      }
    }
  }

  /** All that an entity leads to and that is not yet seen, each after what it leads to itself. */
  private reach(start: Entity, next: (entity: Entity) => Entity[], seen: Set<View>): Entity[] {
    const found: Entity[] = [];
    const stack = [{ entity: start, left: next(start) }];
    while (stack.length > 0) {
      const entity = stack[stack.length - 1].left.pop();
      if (!entity) found.push(...stack.splice(-1).map((top) => top.entity));
      else if (viewOf(entity) !== viewOf(start) && !seen.has(viewOf(entity))) {
        seen.add(viewOf(entity));
        stack.push({ entity, left: next(entity) });
      }
    }
    return found.slice(0, -1);
  }

  private sourcesOf(entity: Entity): Source[] {
    const sources = this.run.director.plan.derivation.sourcesOf(entity.set, entity.row);
    return sources.filter((source) => viewOf(source) !== viewOf(entity));
  }

  private unplacedSources(entity: Entity): Entity[] {
    return this.sourcesOf(entity).filter(({ set, row }) => set.missing[row] > 0);
  }

  private dependentsOf(entity: Entity): Entity[] {
    if (!this.dependents) {
      const dependents = new Map<View, Entity[]>();
      for (const set of this.run.director.plan.sets) {
        for (let row = 0; row < set.size; row++) {
          for (const source of this.sourcesOf({ set, row }).filter(({ fixed }) => fixed)) {
            dependents.set(viewOf(source), [...(dependents.get(viewOf(source)) ?? []), { set, row }]);
          }
        }
      }
      this.dependents = dependents;
    }
    return [...(this.dependents.get(viewOf(entity)) ?? [])];
  }

  /** The shortest circle of fixed links that leads from an entity back to it, if there is one. */
  private circleThrough(start: Entity): Entity[] | undefined {
    const paths = [[start]];
    const seen = new Set<View>();
    for (const path of paths) {
      for (const next of this.dependentsOf(path[path.length - 1])) {
        if (viewOf(next) === viewOf(start)) return [...path, start];
        if (!seen.has(viewOf(next))) paths.push([...path, next]);
        seen.add(viewOf(next));
      }
    }
    return undefined;
  }

  private placementsOf({ set }: Entity): Placements[] {
    return this.all.filter((placements) => placements.set === set);
  }
}

const viewOf = ({ set, row }: Entity): View => set.views[row];

function unplaceable({ set, row }: Entity, circle?: readonly Entity[]): ModelError {
  const names = circle?.map((each) => each.set.label(each.row)).join(" → ");
  return new ModelError(
    `${set.label(row)} cannot be placed: ` +
      (names
        ? `these wait for each other in a circle: ${names}. Remove one of the links.`
        : "none of its values or positions is doable."),
  );
}

import type { Blueprint } from "../builder/blueprint.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import type { Director } from "../moves/director.ts";
import type { Scoring } from "../scoring/scoring.ts";
import { pushed } from "../search/scheduling/pushes.ts";
import { declaredStructure } from "../search/scheduling/structure/declared.ts";
import type { Structure } from "../search/scheduling/structure/structure.ts";
import type { Placement } from "./placement.ts";

/** Works out what else must move when tasks of a declared schedule are moved by hand. */
export class Pushes {
  private structure: Structure | undefined;

  constructor(
    private readonly blueprint: Blueprint,
    private readonly scoring: Scoring,
  ) {}

  /** Call it before the placements are made. The function that it returns is for when they are. */
  prepare(placements: readonly Placement[]): (() => Placement[]) | undefined {
    const { plan, schedules } = this.blueprint;
    const [schedule] = schedules;
    const variables = schedule ? [...schedule.ways, schedule.start] : [];
    const own = placements.every(({ variable }) => variables.some(({ key }) => key === variable));
    if (!schedule || !own) return undefined;
    this.structure ??= declaredStructure(
      plan,
      schedule,
      this.scoring.rules.filter(({ weight }) => weight > 0),
    );
    const { structure } = this;
    const before = new Map(variables.map((variable) => [variable, variable.values.slice()]));
    return () => {
      const placed = structure.placed();
      if (!placed || variables.some(({ values }) => values.includes(-1))) return [...placements];
      const moved = new Set(placements.map(({ entity }) => entity));
      const after = pushed(structure.shop, placed.starts, placed.modes, moved);
      const changes: Placement[] = [];
      const set = (variable: BasicVariable, entity: number, value: number): void => {
        if (before.get(variable)?.[entity] !== value) changes.push({ variable: variable.key, entity, value });
      };
      // Starts and modes are written with `set` alone.
      structure.write({ set } as Director, after, after.starts);
      return changes.sort((a, b) => Number(moved.has(b.entity)) - Number(moved.has(a.entity)));
    };
  }
}

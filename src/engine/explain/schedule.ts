import type { Blueprint } from "../builder/blueprint.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import type { Director } from "../moves/director.ts";
import type { Scoring } from "../scoring/scoring.ts";
import { criticalTasks } from "../search/scheduling/critical.ts";
import { declaredStructure } from "../search/scheduling/detection/declared.ts";
import type { Structure } from "../search/scheduling/detection/structure.ts";
import { pushed } from "../search/scheduling/pushes.ts";
import type { Placement } from "./placement.ts";

/** What a declared schedule says of a plan's tasks, which are given by their positions in `list`. */
export interface ScheduleOutline {
  readonly list: string;
  /** `fromStart` and `toEnd` mark a link that does not lead from an end to a start. */
  readonly links: readonly { from: number; to: number; fromStart?: boolean; toEnd?: boolean }[];
  /** The tasks that decide the last end, in order of time. None while a task has no start. */
  readonly criticalPath: readonly number[];
}

const NEAR_STARTS = 16;

/** Answers questions about the declared schedule of a model, if it has one. */
export class ScheduleReview {
  private built: Structure | undefined;

  constructor(
    private readonly blueprint: Blueprint,
    private readonly scoring: Scoring,
  ) {}

  outline(): ScheduleOutline | undefined {
    const [schedule] = this.blueprint.schedules;
    if (!schedule) return undefined;
    const placed = this.placed();
    const criticalPath = placed ? criticalTasks(this.structure.shop, placed.starts, placed.modes) : [];
    return { list: schedule.tasks.name, links: schedule.facts.links, criticalPath };
  }

  /**
   * Call it before the placements are made, and the function that it returns when they are. That gives them at the
   * first starts that the schedule's limits allow, and then those of all the tasks that they push back.
   */
  pushes(placements: readonly Placement[]): () => readonly Placement[] {
    const before = new Map(this.variables.map((variable) => [variable.key, variable.values.slice()]));
    return () => {
      const placed = placements.every(({ variable }) => before.has(variable)) && this.placed();
      if (!placed) return placements;
      const moved = new Set(placements.map(({ entity }) => entity));
      const after = pushed(this.structure.shop, placed.starts, placed.modes, moved);
      const changes: Placement[] = [];
      const set = ({ key }: BasicVariable, entity: number, value: number): void => {
        if (before.get(key)?.[entity] !== value) changes.push({ variable: key, entity, value });
      };
      // Starts and modes are written with `set` alone.
      this.structure.write({ set } as Director, after, after.starts);
      return changes.sort((a, b) => Number(moved.has(b.entity)) - Number(moved.has(a.entity)));
    };
  }

  /**
   * What else could be done with a task: its other machines and modes, its earliest start, and those of tasks near it.
   * Most other starts would only overlap something. Undefined for any other thing, and while a task has no start.
   */
  candidates(list: string, entity: number): Placement[][] | undefined {
    const [schedule] = this.blueprint.schedules;
    if (schedule?.tasks.name !== list || !this.placed()) return undefined;
    const { start, ways } = schedule;
    const own = start.values[entity];
    const times = [...new Set([0, ...start.values])].filter((time) => time !== own);
    const near = times.sort((a, b) => Math.abs(a - own) - Math.abs(b - own)).filter((_, at) => at < 4 || at % 3 === 0);
    const at = (value: number): Placement => ({ variable: start.key, entity, value, pushes: true });
    const others = ways.flatMap((way) =>
      [...(way.choices(entity) ?? Array(way.size).keys())]
        .filter((value) => value !== way.values[entity])
        .slice(0, NEAR_STARTS)
        .map((value): Placement => ({ variable: way.key, entity, value, pushes: true })),
    );
    return [
      ...[0, ...near.slice(0, NEAR_STARTS)].map((time) => [at(time)]),
      ...others.flatMap((way) => [[way], [way, at(0)]]),
    ];
  }

  private get variables(): BasicVariable[] {
    return this.blueprint.schedules.slice(0, 1).flatMap(({ ways, start }) => [...ways, start]);
  }

  private get structure(): Structure {
    const { plan, schedules } = this.blueprint;
    this.built ??= declaredStructure(
      plan,
      schedules[0],
      this.scoring.rules.filter(({ weight }) => weight > 0),
    );
    return this.built;
  }

  private placed(): ReturnType<Structure["placed"]> {
    return this.variables.some(({ values }) => values.includes(-1)) ? undefined : this.structure.placed();
  }
}

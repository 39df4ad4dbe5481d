import type { BasicVariable } from "../../../model/basic-variable.ts";
import type { EntitySet, View } from "../../../model/entity-set.ts";
import { orderBy } from "../../../model/schedule/arrangement.ts";
import { type Mode, Shop, type ShopData } from "../../../model/schedule/shop.ts";
import type { WorkingPlan } from "../../../model/working-plan.ts";
import type { Rule } from "../../../scoring/scoring.ts";
import { Staging } from "./staging.ts";
import type { Probe, Structure } from "./structure.ts";

/** A task, with a value for each of the variables that say how it is done. */
export interface Choice {
  readonly task: number;
  readonly values: readonly number[];
  /** It waits for this time, which is its start in the published plan. */
  readonly waitsFor?: number;
}

/** Tasks whose start is a variable over whole numbers. */
export class Starts {
  readonly set: EntitySet;
  readonly staging: Staging;
  readonly tasks: ReadonlyMap<unknown, number>;
  /** Bounds the time spent on a model that may be no schedule at all. */
  showsLeft = Number.POSITIVE_INFINITY;

  /** `ways` are the other variables of the tasks that belong to the schedule. */
  constructor(
    private readonly plan: WorkingPlan,
    readonly start: BasicVariable,
    readonly ways: readonly BasicVariable[],
  ) {
    this.set = start.entities;
    this.staging = new Staging(plan.derivation.variables);
    this.tasks = new Map(this.set.views.map((view, task) => [view, task]));
  }

  /** Every combination of values that a task may take. */
  choicesOf(task: number): Choice[] {
    let combinations: number[][] = [[]];
    for (const variable of this.ways) {
      const range = variable.pinned[task] === 1 ? [variable.values[task]] : variable.choices(task);
      const values = [...(range ?? Array(variable.size).keys())].filter((value) => variable.permits(task, value));
      combinations = combinations.flatMap((chosen) => values.map((value) => [...chosen, value]));
    }
    return combinations.map((values) => ({ task, values }));
  }

  /** Stages a task at any start, even one outside its range. `given` has derived values that are not to be computed. */
  show({ task, values }: Choice, start: number, given?: View): View {
    const { staging, set } = this;
    const view = set.views[task];
    if (--this.showsLeft < 0) throw new RangeError("Looking for a schedule takes too long.");
    for (const [at, variable] of this.ways.entries())
      staging.set(view, variable.name, variable.field.coding?.values[values[at]] ?? variable.valueAt(values[at]));
    staging.set(view, this.start.name, start);
    staging.derive(set, view, given);
    return view;
  }

  /** `choices` has an entry for each of the shop's modes. */
  structure(data: ShopData, choices: readonly Choice[], met: ReadonlySet<Rule>, more: Partial<Probe> = {}): Structure {
    const { start, ways, plan, set } = this;
    const [first, horizon] = [0, start.size - 1].map((position) => start.valueAt(position) as number);
    const startOf = (task: number): number => (start.values[task] < 0 ? Number.NaN : first + start.values[task]);
    const tasks = data.tasks.map((task, row) => (start.pinned[row] === 1 ? { ...task, fixed: startOf(row) } : task));
    const shop = new Shop(withMachines({ ...data, tasks, horizon }));
    const modeOf = (task: number): number => {
      const chosen = (mode: number): boolean =>
        ways.every(({ values }, at) => values[task] === choices[mode].values[at]) &&
        !(startOf(task) < (choices[mode].waitsFor ?? Number.NaN));
      let mode = shop.firstMode[task + 1] - 1;
      while (mode > shop.firstMode[task] && !chosen(mode)) mode--;
      return mode;
    };
    const modes = (): Int32Array => Int32Array.from(tasks, (_, task) => modeOf(task));
    const starts = (): Float64Array => Float64Array.from(tasks, (_, task) => startOf(task));
    return {
      shop,
      freeStarts: true,
      whole: plan.lists.length === 0 && plan.basics.length === ways.length + 1,
      met,
      probe: {
        staging: this.staging,
        sets: [set],
        tasks: this.tasks,
        latest: horizon + shop.duration.reduce((longest, duration) => Math.max(longest, duration), 1),
        earliestEnd: (mode) => Math.min(shop.release[mode], startOf(shop.taskOf[mode]) || 0) + shop.duration[mode],
        show: (mode, _end, at) => this.show(choices[mode], at),
        ...more,
      },
      read: () => ({ order: orderBy(shop, starts()), mode: modes() }),
      placed: () => ({ starts: starts(), modes: modes() }),
      write(director, { mode }, times) {
        for (let task = 0; task < shop.size; task++) {
          const { values } = choices[mode[task]];
          for (let at = 0; at < ways.length; at++) director.set(ways[at], task, values[at]);
          let position = Math.min(times[task], horizon) - first;
          if (start.restricted) while (position > 0 && !start.permits(task, position)) position--;
          director.set(start, task, position);
        }
      },
    };
  }
}

/** Where every resource takes one task at a time, and no task needs two, the resources are machines. */
function withMachines(data: ShopData): ShopData {
  const { tasks, capacities = [], machines } = data;
  const single = capacities.every((steps) => steps.length === 1 && steps[0][0] <= 0 && steps[0][1] === 1);
  const fits = ({ needs = [] }: Mode): boolean => needs.length === 0 || (needs.length === 1 && needs[0][1] === 1);
  if (machines > 0 || !single || !tasks.every(({ modes }) => modes.every(fits))) return data;
  const onMachine = (mode: Mode): Mode => ({
    ...mode,
    needs: [],
    machine: (mode.duration > 0 ? mode.needs?.[0]?.[0] : undefined) ?? -1,
  });
  const placed = tasks.map((task) => ({ ...task, modes: task.modes.map(onMachine) }));
  return { ...data, tasks: placed, capacities: [], machines: capacities.length };
}

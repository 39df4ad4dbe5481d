import type { Node } from "../../graph/nodes.ts";
import type { DeclaredRule } from "../../graph/weights.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import { shown } from "../../model/describe-value.ts";
import type { EntitySet, View } from "../../model/entity-set.ts";
import { EarliestEnds } from "../../model/schedule/bound.ts";
import { type Mode, Shop } from "../../model/schedule/shop.ts";
import { type Options, ScheduleFacts } from "./facts.ts";
import { type RuleHost, ScheduleRules } from "./rules.ts";

/** What a schedule needs of the model that it is declared in. */
interface Host extends RuleHost {
  readonly rules: DeclaredRule[];
  entities(
    name: string,
    variables: Record<string, BasicVariable["options"]>,
    options: { pinned?(task: unknown): boolean },
  ): EntitySet;
  derived(entities: EntitySet, name: string, dependsOn: readonly string[], compute: (view: View) => unknown): unknown;
  labelValue(variable: BasicVariable, name: (value: unknown) => string): void;
  shortfall(rule: string, prove: () => string | undefined): void;
}

/** A schedule is ordinary variables and hard rules. The search knows what they mean, and so can decode. */
export class DeclaredSchedule {
  readonly facts: ScheduleFacts;
  readonly start: BasicVariable;
  /** The machine and the mode, where the tasks have them. */
  readonly ways: readonly BasicVariable[];
  readonly rules: readonly string[];
  readonly changeovers: Node;
  private earliest: EarliestEnds | undefined;

  constructor(
    host: Host,
    readonly tasks: EntitySet,
    options: Options,
  ) {
    const facts = new ScheduleFacts(tasks, options);
    this.facts = facts;
    const among = (which: "machines" | "modes") => ({
      values: (task: unknown) => facts.choices[tasks.rowOf(task)][which],
    });
    const variables = {
      ...(options.machines && { machine: among("machines") }),
      ...(options.modes && { mode: among("modes") }),
      start: { values: facts.range() },
    };
    host.entities(tasks.name, variables, options.pinned ? { pinned: options.pinned } : {});
    const declared = Object.keys(variables).map((name) => tasks.variables[name] as BasicVariable);
    this.start = declared[declared.length - 1];
    this.ways = declared.slice(0, -1);
    if (options.labelTime) host.labelValue(this.start, options.labelTime as (value: unknown) => string);
    const rules = new ScheduleRules(host, facts, options);
    host.derived(tasks, "end", Object.keys(variables), (task) => rules.endOf(task));
    const earlier = host.rules.length;
    this.changeovers = rules.declare();
    this.rules = host.rules.slice(earlier).map(({ name }) => name);
    if (facts.resources.length > 0) host.shortfall("resource-capacity", () => this.tooLarge());
  }

  /** What goes with some values of `ways`. */
  modeOf(task: number, values: readonly number[]): Mode {
    const { machines, modes, ways } = this.facts.choices[task];
    if (ways.length === 1) return ways[0];
    const chosen = Object.fromEntries(this.ways.map((way, at) => [way.name, way.valueAt(values[at])]));
    return ways[machines.indexOf(chosen.machine) * modes.length + modes.indexOf(chosen.mode)];
  }

  earliestEnd(tasks?: readonly unknown[]): number {
    this.earliest ??= new EarliestEnds(this.pinnedShop());
    if (!tasks) return this.earliest.ofAll();
    const { ends } = this.earliest;
    return tasks.reduce((last: number, task) => Math.max(last, ends[this.tasks.rowOf(task)]), 0);
  }

  /** The links, machines and resources, and what the pins have settled. */
  private pinnedShop(): Shop {
    const { facts, start, ways } = this;
    // Without the rule, nothing keeps a task from the first start there is, which may lie before 0.
    const first = this.rules.includes("release") ? 0 : (start.valueAt(0) as number);
    const tasks = facts.choices.map(({ ways: all }, task) => {
      const settled = ways.every(({ pinned }) => pinned[task] === 1);
      const modes = settled
        ? [
            this.modeOf(
              task,
              ways.map(({ values }) => values[task]),
            ),
          ]
        : all;
      return {
        modes: first < 0 ? modes.map((mode) => ({ ...mode, release: first })) : modes,
        fixed: start.pinned[task] === 1 ? (start.valueAt(start.values[task]) as number) : undefined,
      };
    });
    return new Shop({ tasks, links: facts.links, machines: facts.machines.length, capacities: facts.capacities });
  }

  private tooLarge(): string | undefined {
    const { facts, tasks } = this;
    const row = facts.choices.findIndex(({ ways }) => ways.every((way) => facts.excessOf(way)));
    const [resource, need] = (row >= 0 && facts.excessOf(facts.choices[row].ways[0])) || [];
    if (resource === undefined) return undefined;
    const most = Math.max(0, ...facts.capacities[resource].map(([, capacity]) => capacity));
    return `${tasks.label(row)} needs ${need} of ${shown(facts.resources[resource])}, but there is at most ${most}.`;
  }
}

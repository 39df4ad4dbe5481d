import { attempt } from "../../../attempt.ts";
import type { NodeOf, Penalty } from "../../../graph/nodes.ts";
import { readerOf } from "../../../graph/paths.ts";
import type { View } from "../../../model/entity-set.ts";
import { remembered, type Shop } from "../../../model/schedule/shop.ts";
import type { Rule } from "../../../scoring/scoring.ts";
import { Curve, close } from "./curve.ts";
import { amountOf, byEntity, namedBy, type Read } from "./items.ts";
import { orFar } from "./staging.ts";
import type { Finish, Probe, Structure, Terms } from "./structure.ts";

type Parts = Omit<Terms, "rule">;

/** How many tasks before another are tried, to see whether a cost depends on that. */
const NEIGHBOURS = 4;
const SAMPLED_MODES = 40;
const MANY_MODES = 2000;

/**
 * Reads a rule as costs on the tasks' ends, modes and changeovers, by calling its functions on staged tasks. That is a
 * guess, which the search checks against the rule itself before it relies on it.
 */
export function termsOf(rule: Rule, { shop, probe }: Structure): Terms | undefined {
  if (rule.penalties.length !== 1) return undefined;
  const parts = attempt(() => new TermReader(shop, probe).read(rule.penalties[0]));
  return parts && { rule, ...parts };
}

class TermReader {
  constructor(
    private readonly shop: Shop,
    private readonly probe: Probe,
  ) {}

  read(penalty: Penalty): Parts | undefined {
    const { changeovers, sets } = this.probe;
    const { root, amount } = amountOf(penalty, changeovers?.node);
    if (root === changeovers?.node) {
      return this.onChangeovers((before, mode) => (before < 0 ? 0 : amount(changeovers.item(before, mode))));
    }
    if (root.kind === "group") return this.onGroups(root, penalty, amount);
    const entities = byEntity(root);
    if (!entities) return undefined;
    if (sets.includes(entities.set))
      return this.onTasks(entities.set.views, (view) => amountIf(entities.item(view), amount));
    return entities.set.fields.size === 0 ? this.onFacts(entities.set.views, amount) : undefined;
  }

  private onTasks(views: readonly View[], amount: Read<number>): Parts | undefined {
    const { shop, probe } = this;
    const { staging, latest } = probe;
    const tasks = views.map((view) => probe.tasks.get(view) as number);
    const costOf = (mode: number, end: number, start: number, before?: number): number =>
      staging.within(() => amount(probe.show(mode, end, start, before)));
    const late = (mode: number, before?: number): number => costOf(mode, latest, latest - shop.duration[mode], before);
    const curveOf = (mode: number): Curve => {
      const duration = shop.duration[mode];
      // Pauses lengthen a task, so its start does not follow from its end.
      const readsStart = shop.hasCalendars && late(mode) !== costOf(mode, latest, latest - duration - 1);
      return new Curve((end, start) => costOf(mode, end, start), probe.earliestEnd(mode), latest, duration, readsStart);
    };
    const modes = tasks.flatMap((task) => this.modesOf(task));
    const followed = (mode: number): number =>
      staging.within(() => {
        const view = probe.show(mode, latest, latest - shop.duration[mode]);
        if ("next" in view && "listIndex" in view) staging.set(view, "next", view.previous);
        return amount(view);
      });
    const some = spread(modes, SAMPLED_MODES);
    if (some.some((mode) => followed(mode) !== late(mode))) {
      const onlyLast =
        some.every((mode) => followed(mode) === 0) &&
        modes.every((mode) => shop.machine[mode] === shop.machine[modes[0]]);
      const mode = modes.reduce((a, b) => (probe.earliestEnd(b) < probe.earliestEnd(a) ? b : a));
      return onlyLast ? { finishes: [this.lastOf(tasks, late, mode, curveOf(mode))] } : undefined;
    }
    const curves = new Array<Curve | undefined>(shop.modes.length).fill(undefined);
    // Where there are many modes, and some tasks cost the same in all of theirs, all tasks are taken to.
    const alike = (mode: number): boolean =>
      this.modesOf(shop.taskOf[mode]).every(
        (other) => late(other) === late(mode) && probe.earliestEnd(other) === probe.earliestEnd(mode),
      );
    const shares = modes.length > MANY_MODES && some.every(alike);
    for (const mode of modes) curves[mode] = (shares && curves[shop.firstMode[shop.taskOf[mode]]]) || curveOf(mode);
    if (curves.some((curve) => curve?.timed)) return { curves };
    const varies = (mode: number): boolean =>
      [-1, ...this.neighboursOf(mode, modes)].some((before) => late(mode, before) !== late(mode));
    return some.some(varies)
      ? this.onChangeovers((before, mode) => (curves[mode] ? late(mode, before) : 0))
      : { curves };
  }

  /** A cost on the last task of a machine is one on the finish of them all. */
  private lastOf(tasks: readonly number[], late: (mode: number) => number, model: number, curve: Curve): Finish {
    const offsets = new Float64Array(this.shop.modes.length);
    const { latest } = this.probe;
    const slope = curve.at(latest, latest) - curve.at(latest - 1, latest - 1);
    for (const mode of tasks.flatMap((task) => this.modesOf(task)))
      offsets[mode] = (late(mode) - late(model)) / slope || 0;
    return finishOf(this.shop, tasks, offsets, curve);
  }

  private onChangeovers(cost: (before: number, mode: number) => number): Parts {
    return {
      changeovers: remembered(this.shop.size, this.shop.modes.length, (before, mode) =>
        orFar(() => cost(before, mode)),
      ),
    };
  }

  private onGroups(node: NodeOf<"group">, penalty: Penalty, amount: Read<number>): Parts | undefined {
    const { shop, probe } = this;
    const { staging, latest } = probe;
    const members = byEntity(node.input);
    const [collector, second] = node.collectors;
    if (!members || !probe.sets.includes(members.set) || !collector?.of || second) return undefined;
    const measure = readerOf(collector.of) as Read<number>;
    if (collector.kind === "sum" && penalty.amount !== undefined && node.keys.length === 0) {
      const factor = amount({ [collector.name]: 1 });
      return this.onTasks(members.set.views, (view) => factor * amountIf(members.item(view), measure));
    }
    if (collector.kind !== "max") return undefined;
    const offsets = new Float64Array(shop.modes.length);
    const groups = new Map<unknown, { item: View; tasks: Set<number> }>();
    const names = new Map<unknown, number>();
    const nameOf = (value: unknown): number => names.get(value) ?? names.set(value, names.size).size - 1;
    const keys = node.keys.map(([name, key]) => [name, readerOf(key)] as const);
    for (const view of members.set.views) {
      const task = probe.tasks.get(view) as number;
      for (const mode of this.modesOf(task)) {
        if (probe.alikeModes && mode > shop.firstMode[task]) {
          offsets[mode] = offsets[mode - 1];
          continue;
        }
        staging.within(() => {
          const member = members.item(probe.show(mode, latest, latest - shop.duration[mode]));
          const entries = member === undefined ? undefined : keys.map(([name, read]) => [name, read(member)] as const);
          if (!entries || entries.some(([, value]) => value === undefined)) return;
          offsets[mode] = measure(member) - latest;
          const key = entries.map(([, value]) => nameOf(value)).join();
          if (!groups.has(key)) groups.set(key, { item: Object.fromEntries(entries), tasks: new Set() });
          groups.get(key)?.tasks.add(task);
        });
      }
    }
    const least = offsets.reduce((low, offset) => Math.min(low, Math.floor(offset)), 0);
    const curveOf = (item: View): Curve =>
      new Curve((last) => amount({ ...item, [collector.name]: Math.max(0, last) }), least, latest, 0);
    const finishes = [...groups.values()].map(({ item, tasks }) => finishOf(shop, [...tasks], offsets, curveOf(item)));
    return offsets.every(Number.isFinite) ? { finishes } : undefined;
  }

  /** Such as orders, each of which names its last operation, or all of them. */
  private onFacts(facts: readonly View[], amount: Read<number>): Parts {
    const { shop, probe } = this;
    const offsets = new Float64Array(shop.modes.length);
    const finishes = facts.map((fact) => {
      const named = namedBy(fact, probe.tasks, 2);
      const costWith = (late: number, end: number): number =>
        probe.staging.within(() => {
          for (const task of named) {
            const mode = shop.firstMode[task];
            const time = task === late ? end : probe.earliestEnd(mode);
            probe.show(mode, time, time - shop.duration[mode]);
          }
          return amount(fact);
        });
      const tasks = named.filter((task) => !close(costWith(task, probe.latest), costWith(-1, 0)));
      const [task = -1] = tasks;
      const from = task < 0 ? 0 : probe.earliestEnd(shop.firstMode[task]);
      return finishOf(
        shop,
        tasks.length > 0 ? tasks : [0],
        offsets,
        new Curve((end) => costWith(task, end), from, probe.latest, 0),
      );
    });
    return { finishes };
  }

  private modesOf(task: number): number[] {
    return Array.from({ length: this.shop.modeCount(task) }, (_, at) => this.shop.firstMode[task] + at);
  }

  private neighboursOf(mode: number, modes: readonly number[]): number[] {
    const { machine, taskOf } = this.shop;
    const others = modes.filter((other) => machine[other] === machine[mode] && taskOf[other] !== taskOf[mode]);
    return spread(others, NEIGHBOURS).map((other) => taskOf[other]);
  }
}

const spread = (all: readonly number[], count: number): number[] =>
  all.filter((_, at) => at % Math.ceil(all.length / count) === 0);

const amountIf = (item: unknown, amount: Read<number>): number => (item === undefined ? 0 : amount(item));

/** Leaves out the tasks that cannot be last, since a successor among them ends later. */
export function finishOf(shop: Shop, tasks: readonly number[], offsets: Float64Array, curve: Curve): Finish {
  const members = new Set(tasks);
  const own = (task: number): Float64Array => offsets.subarray(shop.firstMode[task], shop.firstMode[task + 1]);
  const [usual] = own(tasks[0] ?? 0);
  const even = tasks.every((task) => own(task).every((offset) => offset === usual));
  const outlasts = (next: number, task: number): boolean =>
    members.has(next) && Number.isNaN(shop.fixed[next]) && (even || Math.min(...own(next)) >= Math.max(...own(task)));
  const mayBeLast = (task: number): boolean => !shop.successors.of(task).some((next) => outlasts(next, task));
  return { tasks: shop.plainLinks ? tasks.filter(mayBeLast) : tasks, offsets, curve };
}

import { attempt } from "../../../attempt.ts";
import type { Penalty } from "../../../graph/nodes.ts";
import { readerOf } from "../../../graph/paths.ts";
import type { BasicVariable } from "../../../model/basic-variable.ts";
import { circleIn, type Link, type Mode, type Need } from "../../../model/schedule/shop.ts";
import type { WorkingPlan } from "../../../model/working-plan.ts";
import type { Rule } from "../../../scoring/scoring.ts";
import { firstWhere } from "./curve.ts";
import { amountOf, byEntity, tailOf } from "./items.ts";
import { type Gap, gapsIn } from "./start-links.ts";
import { type Limit, limitsIn, machinesIn } from "./start-resources.ts";
import { type Choice, Starts } from "./starts.ts";
import type { Structure } from "./structure.ts";

const FEWEST_STARTS = 8;
const MOST_CHOICES = 20_000;
const MOST_SHOWS = 400_000;
/** How many starts are tried to find one inside a task's window. */
const SAMPLES = 256;

/** Finds a shop in a model whose tasks have a start, from what its hard rules allow. */
export function findStarts(plan: WorkingPlan, rules: readonly Rule[]): Structure | undefined {
  const { basics, lists, derivation } = plan;
  const [start] = basics.filter(countsUp).sort((a, b) => b.size - a.size);
  if (!start || lists.length > 0 || basics.some(({ entities, optional }) => optional || entities !== start.entities))
    return undefined;
  if (derivation.variables.some(({ dependsOn }) => dependsOn.some((path) => path.includes(".")))) return undefined;
  // Only a rule on pairs or on groups can make tasks compete.
  const competes = ({ input }: Penalty): boolean => ["join", "group"].includes(tailOf(input).root.kind);
  if (!rules.some(({ hard, penalties }) => hard && penalties.some(competes))) return undefined;
  const ways = basics.filter((variable) => variable !== start);
  const tasks = [...start.entities.items.keys()];
  const count = tasks.reduce((sum, task) => sum + ways.reduce((product, way) => product * way.sizeFor(task), 1), 0);
  if (tasks.length < 2 || count > MOST_CHOICES) return undefined;
  const starts = new Starts(plan, start, ways);
  starts.showsLeft = MOST_SHOWS;
  const range = [0, start.size - 1].map((position) => start.valueAt(position) as number);
  if (range[0] < 0 || !rules.some((rule) => !rule.hard && attempt(() => grows(rule.penalties[0], starts, range))))
    return undefined;
  const byTask = tasks.map((task) => starts.choicesOf(task));
  const choices = byTask.flat();

  const met = new Set<Rule>();
  const gaps: Gap[] = [];
  const limits: Limit[] = [];
  const windows = new Map(choices.map((choice) => [choice, ownRange(start, choice.task, range)]));
  const learn = (penalty: Penalty): true | undefined => {
    const { root } = amountOf(penalty);
    if (root.kind === "group") {
      for (const limit of limitsIn(penalty, root, starts, choices, range)) limits.push(limit);
      return true;
    }
    const found = gapsIn(penalty, starts, byTask);
    for (const gap of found) gaps.push(gap);
    if (found.length > 0) return true;
    const machines = root.kind === "join" ? machinesIn(penalty, starts, choices, range[0]) : [];
    limits.push(...machines);
    return machines.length > 0 || narrow(windows, penalty, starts);
  };
  for (const rule of rules) {
    if (rule.hard && !rule.rewards && rule.penalties.every((penalty) => attempt(() => learn(penalty)))) met.add(rule);
  }

  starts.showsLeft = Number.POSITIVE_INFINITY;

  const resources = limits.filter(({ capacity }) => capacity);
  const budgets = limits.filter(({ capacity }) => !capacity);
  const durations = new Map<Choice, number>();
  for (const [choice, { amount, duration }] of resources.flatMap(({ uses }) => [...uses])) {
    if (amount > 0 && (durations.get(choice) ?? duration) !== duration) return undefined;
    if (amount > 0) durations.set(choice, duration);
  }
  if (gaps.length === 0 && [...durations.values()].every((duration) => duration <= 1)) return undefined;
  // A task that uses nothing lasts as long as it keeps its first successor waiting.
  const waits = new Map<Choice, number>();
  for (const { from, least } of gaps) {
    for (const [at, choice] of byTask[from].entries())
      waits.set(choice, Math.max(0, Math.min(least[at], waits.get(choice) ?? least[at])));
  }
  const durationOf = (choice: Choice): number => durations.get(choice) ?? waits.get(choice) ?? 0;
  const links = gaps.map(({ from, to, least }): Link | undefined => {
    const lags = byTask[from].map((choice, at) => least[at] - durationOf(choice));
    if (lags.every((lag) => lag === lags[0])) return { from, to, lag: lags[0] };
    return least.every((gap) => gap === least[0]) ? { from, to, lag: least[0], fromStart: true } : undefined;
  });
  if (resources.length === 0 || !links.every((link) => link !== undefined) || circleIn(tasks.length, links))
    return undefined;
  const needsOf = (choice: Choice, among: readonly Limit[]): Need[] =>
    among.flatMap(({ uses }, at): Need[] =>
      uses.get(choice)?.amount ? [[at, uses.get(choice)?.amount as number]] : [],
    );
  const modeOf = (choice: Choice): Mode => {
    const [release, latest] = windows.get(choice) as number[];
    const [needs, spends] = [needsOf(choice, resources), needsOf(choice, budgets)];
    return {
      machine: -1,
      duration: durationOf(choice),
      release,
      latestStart: latest < range[1] ? latest : undefined,
      needs,
      spends,
    };
  };
  const capacities = resources.map(({ capacity = [] }) => capacity);
  const usable = byTask.map((own) =>
    possible(own, (choice) => {
      const [release, latest] = windows.get(choice) as number[];
      return (
        release <= latest &&
        needsOf(choice, resources).every(([at, need]) => capacities[at].some(([, most]) => need <= most))
      );
    }),
  );
  const data = { tasks: usable.map((own) => ({ modes: own.map(modeOf) })), links, machines: 0, capacities };
  return starts.structure({ ...data, budgets: budgets.map(({ budget = 0 }) => budget) }, usable.flat(), met);
}

/** Those that pass, or all if none does. */
export const possible = <Item>(items: readonly Item[], passes: (item: Item) => boolean): readonly Item[] =>
  items.some(passes) ? items.filter(passes) : items;

/** Its values are whole numbers in a row. */
export function countsUp({ size, range }: BasicVariable): boolean {
  const first = size >= FEWEST_STARTS ? range.at(0) : undefined;
  const positions = range.listed ? [...range.listed.keys()] : [1];
  return Number.isInteger(first) && positions.every((position) => range.at(position) === (first as number) + position);
}

function ownRange(start: BasicVariable, task: number, [first, last]: readonly number[]): number[] {
  const own = start.pinned[task] === 1 ? undefined : start.choices(task);
  return own?.length ? [first + own[0], first + own[own.length - 1]] : [first, last];
}

/** Whether a soft rule seems to want tasks early. Without one, starting each as early as it can is no use. */
function grows(penalty: Penalty, starts: Starts, [first, last]: readonly number[]): boolean {
  const { root, amount } = amountOf(penalty);
  const collector =
    root.kind === "group" ? root.collectors.find(({ kind }) => kind === "max" || kind === "sum") : undefined;
  const entities = byEntity(root.kind === "group" ? root.input : root);
  if (!entities || (root.kind === "group" && !collector?.of)) return false;
  const measure = collector?.of ? readerOf(collector.of) : amount;
  const totalAt = (time: number): number =>
    starts.staging.within(() => {
      for (const task of starts.set.items.keys()) starts.show(starts.choicesOf(task)[0], time);
      const items = entities.set.views.map(entities.item).filter((item) => item !== undefined);
      return items.reduce<number>((sum, item) => sum + Number(measure(item)), 0);
    });
  return totalAt(last) > totalAt(first);
}

/** Reads a rule on single tasks as a window for each start. One with no start that it allows gets an empty window. */
function narrow(windows: Map<Choice, number[]>, penalty: Penalty, starts: Starts): true | undefined {
  const { root, amount } = amountOf(penalty);
  const entities = byEntity(root);
  if (entities?.set !== starts.set) return undefined;
  const narrowed = new Map<Choice, number[]>();
  for (const [choice, [first, last]] of windows) {
    const allows = (start: number): boolean =>
      starts.staging.within(() => {
        const item = entities.item(starts.show(choice, start));
        return item === undefined || amount(item) === 0;
      });
    const stride = Math.max(1, Math.ceil((last - first) / SAMPLES));
    let inside = allows(last) ? last : first;
    while (inside <= last && !allows(inside)) inside += stride;
    const window =
      inside > last
        ? [first, first - 1]
        : [
            firstWhere(first, inside, allows),
            firstWhere(inside, last + 1, (start) => start > last || !allows(start)) - 1,
          ];
    // A window with holes, such as a calendar makes, is none.
    for (let start = window[0]; start <= Math.min(window[1], window[0] + 32); start++)
      if (!allows(start)) return undefined;
    narrowed.set(choice, window);
  }
  for (const [choice, window] of narrowed) windows.set(choice, window);
  return true;
}

import type { Collector, NodeOf, Penalty } from "../../../graph/nodes.ts";
import { readerOf } from "../../../graph/paths.ts";
import type { View } from "../../../model/entity-set.ts";
import { ValueMap } from "../../../model/equality.ts";
import type { Capacity } from "../../../model/schedule/shop.ts";
import { firstWhere } from "./curve.ts";
import { amountOf, matchesOf, type Read } from "./items.ts";
import type { Choice, Starts } from "./starts.ts";

/** A limit that a rule sets: on what tasks use at the same time, or without a `capacity`, on what they use in all. */
export interface Limit {
  readonly capacity?: Capacity;
  readonly budget?: number;
  readonly uses: Map<Choice, { readonly amount: number; readonly duration: number }>;
}

const MOST_AMOUNT = 2 ** 29 - 1;
const LONGEST = 2 ** 22;
/** Once a rule has been asked about so many times, its capacities are taken to stay as they are. */
const MOST_TIMES = 20_000;

/** Reads a rule on pairs as machines: tasks that may not run together, and how long each keeps the other waiting. */
export function machinesIn(penalty: Penalty, starts: Starts, choices: readonly Choice[], first: number): Limit[] {
  const { root, amount } = amountOf(penalty);
  const clash = (a: Choice, b: Choice, gap: number): boolean =>
    starts.staging.within(() => {
      const views = [starts.show(a, first), starts.show(b, first + gap)];
      return matchesOf(root, a.task < b.task ? views : views.reverse()).some(({ item }) => amount(item) > 0);
    });
  const machines: Choice[][] = [];
  for (const choice of choices) {
    const shared = machines.filter((members) => {
      const other = members.find(({ task }) => task !== choice.task);
      return other && clash(other, choice, 0);
    });
    if (shared.length > 1 || machines.length > 1000) throw new RangeError("The pairs do not fall into machines.");
    if (shared.length === 1) shared[0].push(choice);
    else machines.push([choice]);
  }
  return machines.flatMap((members) => {
    const uses: Limit["uses"] = new Map();
    for (const choice of members) {
      const others = [members[0], members[members.length - 1], members[1]].filter(
        (other) => other && other.task !== choice.task,
      );
      const [duration, ...more] = others.map((other) => firstWhere(0, LONGEST, (gap) => !clash(choice, other, gap)));
      if (more.some((each) => each !== duration)) throw new RangeError("The wait depends on both tasks.");
      if (duration !== undefined) uses.set(choice, { amount: 1, duration });
    }
    return uses.size > 0 ? [{ capacity: [[Math.min(0, first), 1]] as const, uses }] : [];
  });
}

/** Reads a rule on groups as resources, where a key follows the start or the collector is a load, and else as budgets. */
export function limitsIn(
  penalty: Penalty,
  node: NodeOf<"group">,
  starts: Starts,
  choices: readonly Choice[],
  [first, last]: readonly number[],
): Limit[] {
  const { amount } = amountOf(penalty);
  const keys = node.keys.map(([name, key]) => [name, readerOf(key)] as const);
  const parts = node.collectors.flatMap(partsOf);
  const rowsOf = (choice: Choice, start: number): { key: View; uses: Use[] }[] =>
    starts.staging.within(() =>
      matchesOf(node.input, [starts.show(choice, start)]).map(({ item }) => ({
        key: Object.fromEntries(keys.map(([name, read]) => [name, read(item)])),
        uses: parts.map((part) => part.use(item, start)),
      })),
    );
  const sample = choices.find((choice) => rowsOf(choice, first).length > 0);
  if (!sample) return [];
  const [now, later] = [first, first + 1].map((start) => rowsOf(sample, start)[0].key);
  const time = keys.map(([name]) => name).find((name) => now[name] !== later[name]);
  const empty = Object.assign({}, ...parts.map((part) => part.shown(0, first)));
  const limits: Limit[] = [];
  const byKey = new ValueMap<Limit>();
  let timesLeft = MOST_TIMES;
  const limitFor = (key: View, part: number): Limit => {
    const identity = [part, ...keys.flatMap(([name]) => (name === time ? [] : [key[name]]))];
    const known = byKey.get(identity);
    if (known) return known;
    const breaks = (used: number, at: number): boolean =>
      amount({
        ...key,
        ...(time && typeof key[time] === "number" && { [time]: at + (now[time] as number) - first }),
        ...empty,
        ...parts[part].shown(used, at),
      }) > 0;
    const mostAt = (at: number): number =>
      breaks(MOST_AMOUNT, at) ? firstWhere(0, MOST_AMOUNT, (used) => breaks(used, at)) - 1 : MOST_AMOUNT;
    const capacity: [number, number][] = [[Math.min(0, first), mostAt(first)]];
    const timed = time !== undefined || parts[part].timed;
    for (let at = first + 1; timed && timesLeft > 0 && at <= last; at++, timesLeft--) {
      const [, most] = capacity[capacity.length - 1];
      if (breaks(most, at) || (most < MOST_AMOUNT && !breaks(most + 1, at))) capacity.push([at, mostAt(at)]);
    }
    if (capacity.some(([, most]) => most < 0) || limits.length > 1000) throw new RangeError("It is no upper limit.");
    limits.push({ uses: new Map(), ...(timed ? { capacity } : { budget: capacity[0][1] }) });
    byKey.add(identity, limits[limits.length - 1]);
    return limits[limits.length - 1];
  };
  for (const choice of choices) {
    for (const { key, uses } of rowsOf(choice, first)) {
      if (Object.values(key).includes(undefined)) continue;
      for (const [part, use] of uses.entries()) {
        const limit = limitFor(key, part);
        const known = limit.uses.get(choice);
        if (known && (!time || known.amount !== use.amount)) throw new RangeError("A task's need must be steady.");
        limit.uses.set(choice, { amount: use.amount, duration: (known?.duration ?? 0) + use.duration });
      }
    }
  }
  return limits.filter(({ capacity, budget }) => (budget ?? capacity?.[0][1]) !== MOST_AMOUNT);
}

interface Use {
  readonly amount: number;
  readonly duration: number;
}

/** One number that a collector keeps: what a member adds to it, and how a group shows it. */
interface Part {
  readonly timed?: boolean;
  use(member: unknown, start: number): Use;
  shown(used: number, time: number): View;
}

function partsOf(collector: Collector): Part[] {
  const { name } = collector;
  const read = (collector.of ? readerOf(collector.of) : () => 1) as Read<number>;
  const use = (amount: number, duration = 1): Use => {
    if (!(Number.isInteger(amount) && amount >= 0)) throw new RangeError("A need must be a whole number.");
    return { amount, duration };
  };
  if (collector.kind === "count" || collector.kind === "sum") {
    return [{ use: (member) => use(read(member)), shown: (used) => ({ [name]: used }) }];
  }
  if (collector.kind === "load") {
    const [from, to] = [readerOf(collector.start), readerOf(collector.end)] as Read<number>[];
    const shown = (load: number, time: number): View => ({
      [name]: load > 0 ? [{ from: time, to: time + 1, load }] : [],
    });
    return [
      {
        timed: true,
        shown,
        use: (member, start) => use(from(member) === start ? read(member) : -1, to(member) - start),
      },
    ];
  }
  if (collector.kind !== "sumEach") throw new RangeError(`A ${collector.kind} is no use of a resource.`);
  return Array.from({ length: collector.size }, (_, index) => ({
    use: (member) => use((read(member) as unknown as number[])[index]),
    shown: (used) => ({ [name]: Array.from({ length: collector.size }, (_, at) => (at === index ? used : 0)) }),
  }));
}

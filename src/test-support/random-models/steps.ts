import type { Stream } from "../../engine/index.ts";
import { type AnyGroups, COLLECTORS, type Collecting } from "./collectors.ts";
import type { Dice } from "./dice.ts";
import type { Flow } from "./flow.ts";
import { allHold, type Condition, conditionsOf } from "./joiners.ts";
import { groupsOf, pairsOf, type Thing, textOf } from "./plain.ts";
import { digestOf, keyOf, made, type Reading, readingOf, type Shape, selectorOf } from "./shapes.ts";
import { isComplete, type Source } from "./world.ts";

const MOST_ITEMS = 300;

/** Adds a step to a flow, if it suits. `other` gives a further flow. */
type Step = (dice: Dice, flow: Flow, other: () => Flow) => Flow | undefined;

export function start(dice: Dice, source: Source): Flow {
  const loose = dice.oneIn(5) ? source.loose : undefined;
  return {
    text: `${loose ? "eachIncludingUnassigned" : "each"}(${source.name})`,
    shape: loose ?? source.shape,
    ordered: true,
    size: 6,
    declare: (context) => context.start(source.name, !loose),
    items: (plan) => (plan[source.name] as Thing[]).filter((item) => loose || isComplete(source, item)),
  };
}

/** A flow like another, but for one more step. */
function after(
  flow: Flow,
  text: string,
  declare: (stream: Stream<unknown>, problem: Thing, streamOf: (flow: Flow) => Stream<unknown>) => unknown,
  items: (items: unknown[], plan: Thing) => unknown[],
): Flow {
  return {
    ...flow,
    text: `${flow.text}.${text}`,
    declare: ({ stream, problem }) => declare(stream(flow), problem, stream) as Stream<unknown>,
    items: (plan) => items(flow.items(plan), plan),
  };
}

const texts = (parts: readonly { text: string }[]): string => parts.map(({ text }) => text).join(", ");
const joiners = (conditions: readonly Condition[], problem: Thing) => conditions.map(({ declare }) => declare(problem));

function keysAt(keys: readonly Reading[], plan: Thing): (item: unknown) => unknown[] {
  const reads = keys.map(({ get }) => get(plan));
  return (item) => reads.map((read) => read(item));
}

const filter: Step = (dice, flow) => {
  const { text, get } = digestOf(dice, flow.shape, 3);
  return after(
    flow,
    `filter(${text})`,
    (stream, problem) => stream.filter(get(problem) as never),
    (items, plan) => items.filter(get(plan)),
  );
};

const join: Step = (dice, flow, other) => {
  const right = dice.oneIn(3) ? flow : other();
  const conditions = conditionsOf(dice, flow.shape, right.shape);
  const pairs = after(
    flow,
    `join(${texts([right, ...conditions])})`,
    (stream, problem, streamOf) => stream.join(streamOf(right), ...joiners(conditions, problem)),
    (items, plan) => {
      const [others, holds] = [right.items(plan), allHold(conditions, plan)];
      return items.flatMap((left) => others.filter((each) => holds(left, each)).map((each) => ({ left, right: each })));
    },
  );
  const shape = made({ left: flow.shape, right: right.shape });
  return { ...pairs, shape, ordered: flow.ordered && right.ordered, size: flow.size * right.size };
};

const uniquePairs: Step = (dice, flow) => {
  const conditions = conditionsOf(dice, flow.shape, flow.shape);
  const pairs = after(
    flow,
    `uniquePairs(${texts(conditions)})`,
    (stream, problem) => stream.uniquePairs(...joiners(conditions, problem)),
    (items, plan) => {
      const holds = allHold(conditions, plan);
      return pairsOf(items).flatMap(([left, right]) => (holds(left, right) ? [{ left, right }] : []));
    },
  );
  const size = flow.size ** 2 / 2;
  if (flow.ordered) return { ...pairs, shape: made({ left: flow.shape, right: flow.shape }), size };
  // Without knowing which is left, such pairs can only be counted.
  return conditions.every(({ symmetric }) => symmetric)
    ? { ...pairs, shape: { kind: "made", shuffled: true }, size }
    : undefined;
};

const exists: Step = (dice, flow, other) => {
  const right = dice.oneIn(2) ? flow : other();
  const conditions = conditionsOf(dice, flow.shape, right.shape);
  const method = dice.pick(["ifExists", "ifNotExists"] as const);
  return after(
    flow,
    `${method}(${texts([right, ...conditions])})`,
    (stream, problem, streamOf) => stream[method](streamOf(right), ...joiners(conditions, problem)),
    (items, plan) => {
      const [others, holds] = [right.items(plan), allHold(conditions, plan)];
      return items.filter((left) => others.some((each) => holds(left, each)) === (method === "ifExists"));
    },
  );
};

function grouped(flow: Flow, keys: readonly Reading[], collectors: readonly Collecting[], empty: boolean): Flow {
  const groups = after(
    flow,
    `groupBy(${texts(keys)})${empty ? ".includingEmpty()" : ""}${collectors.map(({ text }) => `.${text}`).join("")}`,
    (stream, problem) => {
      const named = Object.fromEntries(keys.map((key, at) => [`key${at}`, selectorOf(key, problem)]));
      const all = stream.groupBy(named) as unknown as AnyGroups;
      return collectors.reduce(
        (each, { declare }, at) => declare(each, `value${at}`, problem) as AnyGroups,
        empty ? all.includingEmpty() : all,
      );
    },
    (items, plan) => {
      const read = keysAt(keys, plan);
      const byKeys = new Map(groupsOf(items, read).map((members) => [textOf(read(members[0])), members]));
      const possible = (empty ? keys : []).reduce<unknown[][]>(
        (some, { shape }) => some.flatMap((each) => (shape.domain?.(plan) ?? []).map((value) => [...each, value])),
        [[]],
      );
      return groupsOf(empty ? possible : items.map(read), (values) => values).map(([values]) => {
        const members = byKeys.get(textOf(values)) ?? [];
        return Object.fromEntries([
          ...values.map((value, at) => [`key${at}`, value]),
          ...collectors.map(({ of }, at) => [`value${at}`, of(members, plan)]),
        ]);
      });
    },
  );
  const parts = [
    ...keys.map(({ shape }, at) => [`key${at}`, { ...shape, optional: false, domain: undefined }]),
    ...collectors.map(({ shape }, at) => [`value${at}`, shape]),
  ];
  const shape = parts.length > 0 ? made(Object.fromEntries(parts)) : ({ kind: "made" } as const);
  return { ...groups, shape, ordered: false, size: empty ? 4 ** keys.length : Math.min(flow.size, 5 ** keys.length) };
}

const groupBy: Step = (dice, flow) => {
  const empty = dice.oneIn(4);
  const listable = (): Reading[] =>
    [readingOf(dice, flow.shape, { as: "path", accept: ({ domain }) => !!domain }) ?? []].flat();
  const keys = dice.some(dice.oneIn(5) ? 0 : 1, 2, () => (empty ? listable() : keyOf(dice, flow.shape))).flat();
  const collectors = dice.some(0, 3, () => dice.pick(Object.values(COLLECTORS))(dice, flow) ?? []).flat();
  return grouped(flow, keys, empty ? collectors.filter(({ shape }) => shape.kind !== "date") : collectors, empty);
};

/** The least or the most over each item's partners, which the engine finds without storing pairs. */
const bestPartner: Step = (dice, flow, other) => {
  const pairs = join(dice, flow, other) as Flow;
  const side = dice.pick(["left", "right"]);
  const ofSide = made({ [side]: pairs.shape.parts?.()[side] as Shape });
  const keys = dice.some(0, 1, () => readingOf(dice, ofSide, { as: "path", accept: isKey }) ?? []).flat();
  const collector = COLLECTORS[dice.pick(["min", "max"])](dice, pairs);
  return collector && pairs.size <= MOST_ITEMS ? grouped(pairs, keys, [collector], false) : undefined;
};

const isKey = ({ kind }: Shape): boolean => kind !== "made" && kind !== "list";

const flatten: Step = (dice, flow) => {
  const list = readingOf(dice, flow.shape, { accept: ({ kind }) => kind === "list" });
  const from = list && dice.below(4) > 0 ? list : undefined;
  const count = digestOf(dice, flow.shape, 4);
  const range = (problem: Thing) => (item: unknown) => ({ from: 1, to: count.get(problem)(item) as number });
  const elements = after(
    flow,
    `flatten(${from?.text ?? `1 to ${count.text}`})`,
    (stream, problem) => stream.flatten("element", from ? selectorOf(from, problem) : range(problem)),
    (items, plan) =>
      items.flatMap((parent) => {
        const all = from ? (from.get(plan)(parent) as unknown[]) : [1, 2, 3].slice(0, range(plan)(parent).to);
        return (all ?? []).map((element) => ({ parent, element }));
      }),
  );
  const shape = made({ parent: flow.shape, element: from?.shape.element ?? { kind: "count" } });
  return { ...elements, shape, ordered: flow.ordered && !from?.shape.shuffled, size: 2 * flow.size };
};

const firstOfEach: Step = (dice, flow) => {
  const keys = dice.some(0, 2, () => keyOf(dice, flow.shape));
  if (!flow.ordered) return undefined;
  return after(
    flow,
    `firstOfEach(${texts(keys)})`,
    (stream, problem) => stream.firstOfEach(...keys.map((key) => selectorOf(key, problem))),
    (items, plan) => groupsOf(items, keysAt(keys, plan)).map(([first]) => first),
  );
};

const map: Step = (dice, flow) => {
  const to = keyOf(dice, flow.shape);
  const mapped = after(
    flow,
    `map(${to.text})`,
    (stream, problem) => stream.map(selectorOf(to, problem)),
    (items, plan) => items.map(to.get(plan)),
  );
  // A path may have gone so far that a function on what it gives would go too far.
  const shape: Shape = { ...to.shape, domain: undefined, sort: to.shape.kind === "list" ? undefined : to.shape.sort };
  if (dice.oneIn(2)) return { ...mapped, shape };
  const once = after(
    mapped,
    "distinct()",
    (stream) => stream.distinct(),
    (items) => groupsOf(items, (item) => [item]).map(([first]) => first),
  );
  return { ...once, shape: { ...shape, optional: false } };
};

const concat: Step = (dice, flow, other) => {
  const second = dice.oneIn(2) ? (filter(dice, flow, other) as Flow) : other();
  const both = after(
    flow,
    `concat(${second.text})`,
    (stream, _, streamOf) => stream.concat(streamOf(second)),
    (items, plan) => [...items, ...second.items(plan)],
  );
  if (second.shape !== flow.shape) return undefined;
  return { ...both, ordered: flow.ordered && second.ordered, size: flow.size + second.size };
};

/** To cover another step, add it here. Each comes up as often as it is listed. */
const STEPS = [
  filter,
  join,
  uniquePairs,
  exists,
  groupBy,
  groupBy,
  groupBy,
  bestPartner,
  flatten,
  firstOfEach,
  map,
  concat,
];

/** A flow with up to so many more steps. */
export function extended(dice: Dice, first: Flow, steps: number, other: () => Flow): Flow {
  let flow = first;
  for (let step = 0; step < steps && !flow.shape.shuffled; step++) {
    const next = dice.pick(STEPS)(dice, flow, other);
    if (next && next.size <= MOST_ITEMS) flow = next;
  }
  return flow;
}

import { upTo } from "../arrays.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import type { EntitySet } from "../model/entity-set.ts";
import type { Lists } from "../model/list-variable.ts";
import type { WorkingPlan } from "../model/working-plan.ts";
import { Random } from "../random.ts";
import type { Placement } from "./placement.ts";

// Someone is waiting for the answer, so larger neighbourhoods are sampled.
const MOST_CHANGES = 10_000;
const MOST_SWAPS = 3000;
const MOST_GAPS = 1000;

/** What else could be done with one entity: other values, swaps with its like, other places in a list. */
export function* candidatesFor(plan: WorkingPlan, set: EntitySet, entity: number): Iterable<Placement[]> {
  const free = plan.basicsOf(set).filter(({ pinned }) => pinned[entity] === 0);
  if (free.length > 0) yield* changes(free, entity);
  if (free.length > 0) yield* swaps(free, entity);
  for (const lists of plan.lists) if (lists.elements === set) yield* insertions(lists, entity);
}

/** Up to `most` numbers below `size`, evenly spread. */
const spread = (size: number, most: number): number[] =>
  Array.from(upTo(Math.min(size, most)), (at) => Math.floor((at * size) / Math.min(size, most)));

export const rangeOf = (variable: BasicVariable, entity: number): number[] =>
  spread(variable.sizeFor(entity), variable.range.listed?.length ?? MOST_CHANGES).map((at) =>
    variable.valueFor(entity, at),
  );

function* changes(variables: readonly BasicVariable[], entity: number): Iterable<Placement[]> {
  const choices = variables.map((variable) => {
    const own = variable.choices(entity);
    const values = own
      ? [...own]
      : spread(variable.sizeFor(entity), MOST_CHANGES)
          .map((at) => variable.valueFor(entity, at))
          .filter((at) => variable.permits(entity, at));
    const present = variable.values[entity];
    return [...new Set([...values, ...(present >= 0 ? [present] : []), ...(variable.optional ? [-1] : [])])];
  });
  const placing = (values: readonly number[]): Placement[] =>
    variables.flatMap(({ key, values: present }, at) =>
      present[entity] === values[at] ? [] : [{ variable: key, entity, value: values[at] }],
    );
  if (choices.reduce((product, { length }) => product * length, 1) <= MOST_CHANGES) {
    const start: number[][] = [[]];
    const all = choices.reduce(
      (some, values) => some.flatMap((each) => values.map((value) => [...each, value])),
      start,
    );
    yield* all.map(placing);
    return;
  }
  const present = variables.map(({ values }) => values[entity]);
  for (const [at, values] of choices.entries()) for (const value of values) yield placing(present.with(at, value));
  const random = new Random(1);
  for (let count = 0; variables.length > 1 && count < MOST_CHANGES; count++) {
    yield placing(choices.map((values) => random.pick(values)));
  }
}

function* swaps(variables: readonly BasicVariable[], entity: number): Iterable<Placement[]> {
  for (const other of spread(variables[0].entities.size, MOST_SWAPS)) {
    const differing = variables.filter(({ values }) => values[entity] !== values[other]);
    if (differing.some(({ values, optional }) => !optional && (values[entity] < 0 || values[other] < 0))) continue;
    yield differing.flatMap(({ key, values }) => [
      { variable: key, entity, value: values[other] },
      { variable: key, entity: other, value: values[entity] },
    ]);
  }
}

function* insertions(lists: Lists, entity: number): Iterable<Placement[]> {
  const { key: variable, elements, owner, position, lengths } = lists;
  const [home, at] = [owner[entity], position[entity]];
  const gaps = new Map<string, Placement[]>();
  const offer = (of: number, gap: number): void => {
    if (of === home && (gap === at || gap === at + 1)) return;
    gaps.set(`${of} ${gap}`, [{ variable, entity, owner: of, position: of === home && gap > at ? gap - 1 : gap }]);
  };
  for (const other of nearest(elements, entity)) {
    if (owner[other] >= 0) for (const side of [0, 1]) offer(owner[other], position[other] + side);
  }
  for (const of of spread(lengths.length, MOST_GAPS)) for (const gap of [0, lengths[of]]) offer(of, gap);
  yield* gaps.values();
  if (lists.optional && home >= 0) yield [{ variable, entity, owner: -1, position: 0 }];
}

function nearest(elements: EntitySet, entity: number): Iterable<number> {
  if (elements.size <= MOST_GAPS || !elements.measurable) return spread(elements.size, MOST_GAPS);
  const { distance } = elements.space();
  const distances = Float64Array.from(elements.items, (_, other) => distance(entity, other));
  return upTo(elements.size)
    .sort((a, b) => distances[a] - distances[b])
    .subarray(0, MOST_GAPS / 20);
}

import type { Draw } from "../builder/move.ts";
import { ConfigError } from "../config/error.ts";
import type { MoveConfig } from "../config/schema.ts";
import type { Node } from "../graph/nodes.ts";
import type { DerivedVariable } from "../model/derived.ts";
import type { EntitySet, View } from "../model/entity-set.ts";
import type { Lists } from "../model/list-variable.ts";
import { Signal } from "../model/signal.ts";
import type { WorkingPlan } from "../model/working-plan.ts";
import type { Scoring } from "../scoring/scoring.ts";
import type { Director } from "./director.ts";

/** The derived variable that each element of a list takes over from the one before it. Of several, the last. */
const clockOf = ({ derivation }: WorkingPlan, { elements, shadows }: Lists): DerivedVariable | undefined =>
  derivation.variables.findLast(
    ({ entities, name }) =>
      entities === elements &&
      derivation.variables.some(
        (each) => each.entities === elements && each.dependsOn.includes(`${shadows[1]}.${name}`),
      ),
  );

/** For the default moves: the lists whose elements also wait for others, or where a rule looks at the greatest value. */
export function criticalMoves(plan: WorkingPlan, { rules }: Scoring): MoveConfig[] {
  const seeksGreatest = (node: Node): boolean =>
    (node.kind === "group" && node.collectors.some(({ kind }) => kind === "max")) ||
    ("input" in node && seeksGreatest(node.input));
  const greatest = rules.some(({ penalties }) => penalties.some(({ input }) => seeksGreatest(input)));
  return plan.lists.flatMap((lists): MoveConfig[] => {
    const paths = plan.derivation.variables.flatMap(({ entities, dependsOn }) =>
      entities === lists.elements ? dependsOn : [],
    );
    const waits = paths.some((path) => path.includes(".") && !lists.shadows.includes(path.split(".")[0]));
    const suits = clockOf(plan, lists) && (waits || (greatest && lists.owners.size > 1));
    return suits ? [{ type: "criticalPath", weight: 200, variable: lists.key }] : [];
  });
}

/**
 * Moves an element of a critical path: the chain of dependencies that decides a late derived value. It needs no
 * knowledge of the function, and takes the source with the greatest value to be the one that decides.
 */
export function criticalPath(move: Director, lists: Lists): Draw {
  const { plan, random } = move;
  const clock = clockOf(plan, lists);
  if (!clock) {
    throw new ConfigError(
      `The move criticalPath needs a derived variable that follows ${lists.key} from element to element.`,
    );
  }
  // Derived variables are not kept for a calculator.
  if (plan.view === undefined || move.scorer.kind === "incremental") return () => false;
  const { elements, owners, owner, position, lengths, pinned } = lists;
  const timeOf = (view: View | undefined): number => {
    const value = view?.[clock.name];
    return (Array.isArray(value) ? value[value.length - 1] : Number(value)) || 0;
  };
  const sources = new Map<View, View[]>();
  const fixedSources = (set: EntitySet, row: number): View[] =>
    plan.derivation
      .sourcesOf(set, row)
      .flatMap((source) =>
        source.fixed && source.set.views[source.row] !== set.views[row] ? [source.set.views[source.row]] : [],
      );
  for (const { elements: set } of plan.lists)
    for (const [row, view] of set.views.entries()) sources.set(view, fixedSources(set, row));
  const awaited = new Set([...sources.values()].flat());
  const ends = [...sources.keys()].filter((view) => !awaited.has(view));
  const rows = new Map(elements.views.map((view, row) => [view, row]));
  const stepped = new Signal(owners.size);
  lists.watchers.push(stepped);

  /** The elements that wait for the one before them, and all those of the chain. */
  const chainTo = (last: View | undefined): { queued: number[]; all: number[] } => {
    const chain = { queued: [] as number[], all: [] as number[] };
    for (let view = last, left = sources.size; view && left > 0; left--) {
      const previous = view[lists.shadows[1]] as View | undefined;
      let decider = previous;
      for (const source of sources.get(view) ?? []) if (!decider || timeOf(source) >= timeOf(decider)) decider = source;
      const row = rows.get(view) ?? -1;
      if (row >= 0 && owner[row] >= 0) chain.all.push(row);
      if (row >= 0 && previous && decider === previous) chain.queued.push(row);
      view = decider;
    }
    return chain;
  };
  let longest: ReturnType<typeof chainTo> | undefined;

  const changeOwner = (element: number): boolean => {
    const [from, at] = [owner[element], position[element]];
    const to = lists.advised ? (random.pick(lists.advised.ownersFor(element)) ?? from) : random.below(owners.size);
    if (to === from) return false;
    const time = timeOf(elements.views[element]);
    let gap = 0;
    while (gap < lengths[to] && timeOf(elements.views[lists.lists[to][gap]]) < time) gap++;
    gap = Math.max(0, gap - random.below(2));
    move
      .rewrite(lists, from)
      .take(from, 0, at)
      .take(from, at + 1, lengths[from]);
    move
      .rewrite(lists, to)
      .take(to, 0, gap)
      .take(from, at, at + 1)
      .take(to, gap, lengths[to]);
    return true;
  };

  // It goes ahead of a few others, or one of those goes behind it.
  const overtake = (element: number): boolean => {
    const [of, at] = [owner[element], position[element]];
    let first = at - 1;
    while (first > pinned[of] && random.below(3) === 0) first--;
    if (first < pinned[of]) return false;
    const middle = random.below(2) === 0 ? at : first + 1;
    move
      .rewrite(lists, of)
      .take(of, 0, first)
      .take(of, middle, at + 1)
      .take(of, first, middle)
      .take(of, at + 1, lengths[of]);
    return true;
  };

  return () => {
    if (ends.length === 0) return false;
    if (!longest || stepped.count > 0) {
      longest = chainTo(ends.reduce((latest, view) => (timeOf(view) > timeOf(latest) ? view : latest)));
      stepped.clear();
      move.spend(1 + (ends.length >> 3));
    }
    const { queued, all } = random.below(3) > 0 ? longest : chainTo(random.pick(ends));
    if (all.length > 0 && owners.size > 1 && random.below(3) === 0) {
      const element = random.pick(all);
      if (owner[element] >= 0 && changeOwner(element)) return true;
    }
    const element = queued.length > 0 ? random.pick(queued) : -1;
    return element >= 0 && owner[element] >= 0 && overtake(element);
  };
}

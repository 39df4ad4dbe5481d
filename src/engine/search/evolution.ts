import type { Filled, PhaseOf } from "../config/schema.ts";
import type { Lists } from "../model/list-variable.ts";
import type { Snapshot } from "../model/scored.ts";
import { bySet } from "../moves/basic-moves.ts";
import { PRICED } from "../moves/director.ts";
import { changeTo } from "../moves/snapshots.ts";
import type { Random } from "../random.ts";
import { improve, kick } from "./descent.ts";
import { Neighbourhood } from "./neighbourhood.ts";
import type { Run, Work } from "./run.ts";
import { selectorFor } from "./selectors/tree.ts";

interface Individual {
  readonly snapshot: Snapshot;
  readonly levels: Float64Array;
}

/**
 * A steady-state genetic search. Two winners of tournaments have a child, which is mutated and then climbs until
 * `descentMoves` moves in a row have not paid. It replaces the worst plan if it is better, and its score is new.
 */
export function* evolution(run: Run, config: Filled<PhaseOf<"evolutionary">>): Work {
  const { director } = run;
  const { ledger, random, plan } = director;
  const { compare } = ledger.scoring;
  const { population: size = 12, mutations = 2, descentMoves = Math.max(100, 2 * run.size) } = config;
  const moves = new Neighbourhood(run, selectorFor(config.moves, run));
  const population: Individual[] = [];
  // The population is sorted, best first, so the lower of two draws wins a tournament.
  const parent = (): Snapshot => population[Math.min(random.below(size), random.below(size))].snapshot;

  function* mature(kicks: number): Work<Individual> {
    yield* kick(run, moves, kicks);
    while (descentMoves > 0 && (yield* improve(run, moves, descentMoves, true)));
    return { snapshot: plan.snapshot(), levels: ledger.levels.slice() };
  }

  for (let founders = 0; founders < size; founders++) {
    population.push(yield* mature(founders === 0 ? 0 : Math.max(2, run.size >> 4)));
  }
  for (;;) {
    population.sort((a, b) => compare(b.levels, a.levels));
    if (!run.open()) yield;
    const crossed = crossover(run, parent(), parent());
    director.limit = Number.POSITIVE_INFINITY;
    const cross = (): boolean => changeTo(director, crossed);
    const born = run.attempt(director.tally?.label<void>("crossover", cross) ?? cross) === PRICED;
    if (born) run.step();
    else run.reject();
    moves.restart();
    // A child that is just the plan in hand would bring nothing new.
    const child = yield* mature(born ? mutations : Math.max(1, mutations));
    const known = population.some(({ levels }) => compare(levels, child.levels) === 0);
    if (!known && compare(child.levels, population[size - 1].levels) > 0) population[size - 1] = child;
  }
}

function crossover({ director: { plan, random } }: Run, mother: Snapshot, father: Snapshot): Snapshot {
  const values: Record<string, Int32Array> = {};
  for (const basics of bySet(plan.basics)) {
    const { size } = basics[0].entities;
    // The father passes on whole pillars, since who shares a value is what most rules care about.
    const salt = random.bits() | 1;
    const [mothers, fathers] = [mother, father].map((parent) => parent.values[basics[0].key]);
    const paternal = (value: number): boolean => Math.imul(Math.imul(value + 2, salt), 0x9e3779b1) < 0;
    const inherited = Uint8Array.from({ length: size }, (_, at) =>
      Number(paternal(fathers[at]) || paternal(mothers[at])),
    );
    for (const { key } of basics)
      values[key] = mother.values[key].map((value, at) => (inherited[at] ? father.values[key][at] : value));
  }
  const lists = plan.lists.map((of) => {
    const child = orderCrossover(of, mother.lists[of.key], father.lists[of.key], random);
    return [of.key, permitted(of, child) ? child : mother.lists[of.key]];
  });
  return { values, lists: Object.fromEntries(lists) };
}

function permitted({ required, elements }: Lists, lists: readonly Int32Array[]): boolean {
  if (!required) return true;
  const [owner, position] = [0, 1].map(() => new Int32Array(elements.size).fill(-1));
  for (const [of, list] of lists.entries()) {
    for (const [at, element] of list.entries()) [owner[element], position[element]] = [of, at];
  }
  return owner.every((_, element) => !required.misplaced(element, { owner, position }));
}

/** A stretch of one of the father's lists goes in where the mother has its first element. All else keeps her order. */
function orderCrossover(
  { pinned, elements }: Lists,
  mother: readonly Int32Array[],
  father: readonly Int32Array[],
  random: Random,
): Int32Array[] {
  const givers = [...father.keys()].filter((owner) => father[owner].length > pinned[owner]);
  if (givers.length === 0) return [...mother];
  const giver = random.pick(givers);
  const free = father[giver].subarray(pinned[giver]);
  const [first, last] = [random.below(free.length), random.below(free.length)].sort((a, b) => a - b);
  const stretch = free.subarray(first, last + 1);
  const given = new Uint8Array(elements.size);
  for (const element of stretch) given[element] = 1;
  const child = mother.map((list) =>
    [...list].flatMap((element) => (element === stretch[0] ? [...stretch] : given[element] ? [] : [element])),
  );
  if (!mother.some((list) => list.includes(stretch[0]))) child[giver] = [...child[giver], ...stretch];
  return child.map((list) => Int32Array.from(list));
}

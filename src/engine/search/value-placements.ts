import type { BasicVariable } from "../model/basic-variable.ts";
import { ascending } from "../model/ranking.ts";
import { bySet } from "../moves/basic-moves.ts";
import type { Director } from "../moves/director.ts";
import { jointPlacements, listPlacements } from "./list-placements.ts";
import type { Placements } from "./placements.ts";

/** Which values are tried first, and so win a tie. */
export type Preference = "weakest" | "strongest";

export const allPlacements = (director: Director, preference?: Preference): Placements[] => [
  ...bySet(director.plan.basics).map((basics) => valuePlacements(director, basics, preference)),
  ...[...new Set(director.plan.lists.map(({ elements }) => elements))].map((set) =>
    jointPlacements(
      director.plan.lists.flatMap((lists) => (lists.elements === set ? listPlacements(director, lists, false) : [])),
    ),
  ),
];

/** For a search that must miss no plan: one element of one list at a time, held only to what the model declares. */
export const exactPlacements = (director: Director): Placements[] => [
  ...bySet(director.plan.basics).map((basics) => valuePlacements(director, basics, undefined)),
  ...director.plan.lists.map((lists) => listPlacements(director, lists, true)),
];

/** For a variable that ranks its values: an entity's choices in the preferred order. */
function preferring(
  variable: BasicVariable,
  preference: Preference | undefined,
): (entity: number) => Int32Array | undefined {
  const { strength } = variable.options;
  if (!preference || !strength || variable.size > MOST_WAYS) return (entity) => variable.choices(entity);
  const values = Array.from({ length: variable.size }, (_, value) => variable.valueAt(value));
  const order = ascending(values, strength);
  if (preference === "strongest") order.reverse();
  return (entity) => (variable.choices(entity) ? order.filter((value) => variable.permits(entity, value)) : order);
}

// Trying every number of a huge range would never end.
export const MOST_WAYS = 2 ** 20;
const SAMPLE_OF_HUGE = 1000;

/** Every combination of values for the empty variables. The last variable runs fastest. */
function valuePlacements(
  director: Director,
  basics: readonly BasicVariable[],
  preference: Preference | undefined,
): Placements {
  const set = basics[0].entities;
  const choosers = new Map(basics.map((variable) => [variable, preferring(variable, preference)]));
  let choicesOf: (Int32Array | undefined)[] = [];
  let entity = 0;
  let empty: BasicVariable[] = [];
  let sampled: Int32Array | undefined;
  let store = new Int32Array(0);
  const waysFor = (variable: BasicVariable): number =>
    (variable.choices(entity)?.length ?? variable.size) + (variable.optional ? 1 : 0);
  // Joining a value that is in use avoids any cost of opening another.
  const inUse = (variable: BasicVariable): number => {
    const value = variable.values[director.random.below(set.size)];
    return value >= 0 && variable.permits(entity, value) ? value : variable.draw(entity, director.random);
  };
  return {
    set,
    most: basics.reduce((product, { size, optional }) => product * (size + Number(optional)), 1),
    omissible: false,
    movable: (each) => basics.some(({ pinned }) => pinned[each] === 0),
    clear(each) {
      for (const variable of basics) if (variable.pinned[each] === 0) director.set(variable, each, -1);
    },
    optional: () => empty.every(({ optional }) => optional),
    open(next, sample) {
      entity = next;
      empty = basics.filter(({ values, pinned }) => values[entity] < 0 && pinned[entity] === 0);
      sampled = undefined;
      if (empty.length === 0) return 0;
      const ways = empty.reduce((product, variable) => product * waysFor(variable), 1);
      const most = sample ?? (ways > MOST_WAYS ? SAMPLE_OF_HUGE : ways);
      if (ways <= most) {
        choicesOf = empty.map((variable) => choosers.get(variable)?.(entity));
        return ways;
      }
      if (store.length < most * empty.length) store = new Int32Array(most * empty.length);
      sampled = store.fill(-2, 0, most * empty.length);
      return most;
    },
    propose(way) {
      let rest = way;
      for (let at = empty.length - 1; at >= 0; at--) {
        const variable = empty[at];
        if (sampled) {
          // Drawn when first asked for, since picking early seldom needs them all.
          const cell = way * empty.length + at;
          if (sampled[cell] === -2)
            sampled[cell] = way % 2 === 0 ? inUse(variable) : variable.draw(entity, director.random);
          director.set(variable, entity, sampled[cell]);
        } else {
          const ways = waysFor(variable);
          const choices = choicesOf[at];
          const place = rest % ways;
          rest = (rest - place) / ways;
          const none = variable.optional && place === ways - 1;
          director.set(variable, entity, none ? -1 : choices ? choices[place] : place);
        }
      }
    },
  };
}

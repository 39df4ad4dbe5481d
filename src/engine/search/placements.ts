import type { BasicVariable } from "../model/basic-variable.ts";
import type { EntitySet } from "../model/entity-set.ts";
import type { Lists } from "../model/list-variable.ts";
import { ascending } from "../model/ranking.ts";
import type { Director } from "../moves/director.ts";
import { bySet } from "../moves/random-moves.ts";

/** The ways to fill what one entity lacks, numbered from 0. */
export interface Placements {
  readonly set: EntitySet;
  /** Leaving the entity as it is counts as a way too. */
  optional(): boolean;
  /** Turns to an entity, and says how many ways there are. With `sample`, it may offer only about that many. */
  open(entity: number, sample: number | undefined): number;
  /** Puts one way into the move in hand. */
  propose(way: number): void;
  /** The most ways that any entity can have. */
  readonly most: number;
  /** An entity may stay out, although none of the numbered ways says so. */
  readonly omissible: boolean;
  movable(entity: number): boolean;
  /** Puts taking away all that is not pinned into the move in hand. */
  clear(entity: number): void;
}

/** Which values are tried first, and so win a tie. */
export type Preference = "weakest" | "strongest";

export const allPlacements = (director: Director, preference?: Preference): Placements[] => [
  ...bySet(director.plan.basics).map((basics) => valuePlacements(director, basics, preference)),
  ...director.plan.lists.map((lists) => listPlacements(director, lists)),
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
          if (sampled[cell] === -2) sampled[cell] = variable.draw(entity, director.random);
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

/** Every gap of every list. A sample has the gaps beside the element's neighbours, and the ends of random lists. */
function listPlacements(director: Director, lists: Lists): Placements {
  const { owners, elements, lengths, pinned, owner, position } = lists;
  const open = Array.from(pinned.keys()).filter((each) => pinned[each] <= lengths[each]);
  const gapOwners: number[] = [];
  const gaps: number[] = [];
  let element = 0;
  let count = 0;
  const offer = (of: number, at: number): void => {
    if (at < pinned[of]) return;
    gapOwners[count] = of;
    gaps[count++] = at;
  };
  const movable = (each: number): boolean =>
    owner[each] < 0 ? open.length > 0 : position[each] >= pinned[owner[each]];
  return {
    set: elements,
    most: elements.size + owners.size,
    omissible: lists.optional,
    movable,
    clear(each) {
      const [of, at] = [owner[each], position[each]];
      if (of >= 0 && movable(each))
        director
          .rewrite(lists, of)
          .take(of, 0, at)
          .take(of, at + 1, lengths[of]);
    },
    optional: () => lists.optional,
    open(next, sample) {
      element = next;
      count = 0;
      if (owner[element] >= 0 || open.length === 0) return 0;
      if (sample === undefined || elements.size - lists.empty + owners.size <= sample) {
        for (const of of open) for (let at = 0; at <= lengths[of]; at++) offer(of, at);
        return count;
      }
      const near = elements.measurable ? elements.neighbours(Math.ceil(sample / 3)).of(element) : [];
      for (const other of near) {
        if (owner[other] < 0) continue;
        offer(owner[other], position[other]);
        offer(owner[other], position[other] + 1);
      }
      const unused = open.find((of) => lengths[of] === 0);
      if (unused !== undefined) offer(unused, 0);
      do {
        const of = director.random.pick(open);
        offer(of, pinned[of] + director.random.below(lengths[of] - pinned[of] + 1));
      } while (count < sample);
      return count;
    },
    propose(way) {
      director.insert(lists, element, gapOwners[way], gaps[way]);
    },
  };
}

import type { BasicVariable } from "../model/basic-variable.ts";
import type { EntitySet } from "../model/entity-set.ts";
import type { Lists } from "../model/list-variable.ts";
import type { Director } from "../moves/director.ts";

/** The ways to fill what one entity lacks, numbered from 0. */
export interface Placements {
  readonly set: EntitySet;
  /** Leaving the entity as it is counts as a way too. */
  optional(): boolean;
  /** Turns to an entity, and says how many ways there are. With `sample`, it may offer only about that many. */
  open(entity: number, sample: number | undefined): number;
  /** Puts one way into the move in hand. */
  propose(way: number): void;
}

// Trying every number of a huge range would never end.
const MOST_WAYS = 2 ** 20;
const SAMPLE_OF_HUGE = 1000;

/** Every combination of values for the empty variables. The last variable runs fastest. */
export function valuePlacements(director: Director, set: EntitySet): Placements {
  let entity = 0;
  let empty: BasicVariable[] = [];
  let sampled: Int32Array | undefined;
  let store = new Int32Array(0);
  const waysFor = (variable: BasicVariable): number =>
    (variable.choices(entity)?.length ?? variable.size) + (variable.optional ? 1 : 0);
  return {
    set,
    optional: () => empty.every(({ optional }) => optional),
    open(next, sample) {
      entity = next;
      empty = set.basics.filter(({ values, pinned }) => values[entity] < 0 && pinned[entity] === 0);
      sampled = undefined;
      if (empty.length === 0) return 0;
      const ways = empty.reduce((product, variable) => product * waysFor(variable), 1);
      const most = sample ?? (ways > MOST_WAYS ? SAMPLE_OF_HUGE : ways);
      if (ways <= most) return ways;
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
          const choices = variable.choices(entity);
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
export function listPlacements(director: Director, lists: Lists): Placements {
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
  return {
    set: elements,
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

import { ModelError } from "../model/errors.ts";
import type { ListRestrictions } from "../model/list-restrictions.ts";
import type { Lists } from "../model/list-variable.ts";
import type { Director } from "../moves/director.ts";
import type { Placements } from "./placements.ts";

/** About how many derived values the sampled insertions of a whole construction may recompute. */
const RECOMPUTATIONS = 1_000_000;
const MOST_COMBINED = 200;

/**
 * Every gap of every list that is open to an element. A sample has the gaps beside the element's neighbours, the ends
 * of lists and random gaps. Unless `exact`, it follows advice too, and puts in a group all at once.
 */
export function listPlacements(director: Director, lists: Lists, exact: boolean): Placements {
  const { owners, elements, lengths, pinned, owner, position } = lists;
  const isOpen = (of: number): boolean => pinned[of] <= lengths[of];
  const open = Array.from(pinned.keys()).filter(isOpen);
  const derives = director.plan.view !== undefined && director.plan.derivation.variables.length > 0;
  const gapOwners: number[] = [];
  const gaps: number[] = [];
  let restrictions: ListRestrictions | undefined;
  let placing: readonly number[] = [];
  let count = 0;
  /** How far from the end of a list a gap may be. */
  let reach = 0;

  const firstGap = (of: number): number =>
    placing.reduce((first, each) => Math.max(first, restrictions?.firstGap(each, of, lists) ?? 0), pinned[of]);
  const lastGap = (of: number): number =>
    placing.reduce((last, each) => Math.min(last, restrictions?.lastGap(each, of, lists) ?? last), lengths[of]);
  const offer = (of: number, from: number, to = from): void => {
    const last = lastGap(of);
    for (let at = Math.max(from, firstGap(of), last - reach); at <= Math.min(to, last); at++) {
      gapOwners[count] = of;
      gaps[count++] = at;
    }
  };

  const offerSample = (candidates: readonly number[], sample: number): void => {
    const { random } = director;
    const near = elements.measurable ? elements.neighbours(Math.ceil(sample / 3)).of(placing[0]) : [];
    for (const other of near) {
      const of = owner[other];
      if (of >= 0 && (!restrictions || candidates.includes(of))) offer(of, position[other], position[other] + 1);
    }
    const unused = candidates.find((of) => lengths[of] === 0);
    if (unused !== undefined) offer(unused, 0);
    const left = Math.max(1, sample - count);
    for (let drawn = 0; drawn < left; drawn++) {
      const of = candidates.length <= left ? candidates[drawn % candidates.length] : random.pick(candidates);
      const last = lastGap(of);
      const span = Math.min(reach, last - firstGap(of));
      if (drawn < Math.min(candidates.length, left / 2)) offer(of, last);
      else if (span > 0) offer(of, last - random.below(span + 1));
    }
  };

  const offerWithin = (within: ListRestrictions | undefined, element: number, sample: number | undefined): void => {
    restrictions = within;
    placing = (exact ? undefined : within?.groups[element]?.filter((member) => owner[member] < 0)) ?? [element];
    const bound = within?.ownerOfGroup(element, lists) ?? -1;
    const candidates = within ? (bound < 0 ? [...within.ownersFor(element)] : [bound]).filter(isOpen) : open;
    const room = candidates.reduce((sum, of) => sum + Math.min(lengths[of], reach) + 1, 0);
    if (sample !== undefined && room > sample) offerSample(candidates, sample);
    else for (const of of candidates) offer(of, 0, lengths[of]);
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
    optional: () => lists.omissible(placing[0]),
    open(element, sample) {
      count = 0;
      placing = [element];
      if (owner[element] >= 0 || open.length === 0) return 0;
      // An insertion changes the derived values of all that follow it, so long lists are only added to near their ends.
      reach =
        sample && derives
          ? Math.floor(Math.sqrt(RECOMPUTATIONS / elements.size / Math.min(sample, open.length)))
          : elements.size;
      offerWithin(exact ? lists.required : lists.advised, element, sample);
      if (count === 0 && !lists.optional) offerWithin(lists.required, element, undefined);
      if (count > 0 || exact || lists.omissible(element)) return count;
      throw new ModelError(
        `${elements.label(element)} has no place in ${lists.key}. Allow it an owner that is not pinned.`,
      );
    },
    propose(way) {
      const of = gapOwners[way];
      director.rewrite(lists, of).take(of, 0, gaps[way]);
      for (const element of placing) director.put(element);
      director.take(of, gaps[way], lengths[of]);
    },
  };
}

/** Places an element in several list variables at once, since rules see it only when it is in all of them. */
export function jointPlacements(parts: readonly Placements[]): Placements {
  if (parts.length === 1) return parts[0];
  let lacking: { readonly part: Placements; readonly ways: number }[] = [];
  return {
    set: parts[0].set,
    most: parts.reduce((product, { most }) => product * most, 1),
    omissible: parts.every(({ omissible }) => omissible),
    movable: (element) => parts.some((part) => part.movable(element)),
    clear(element) {
      for (const part of parts) part.clear(element);
    },
    optional: () => lacking.every(({ part }) => part.optional()),
    open(element, sample) {
      const share = sample && Math.ceil(Math.sqrt(Math.min(sample, MOST_COMBINED)));
      lacking = parts.map((part) => ({ part, ways: part.open(element, share) })).filter(({ ways }) => ways > 0);
      return lacking.reduce((product, { ways }) => product * ways, Math.sign(lacking.length));
    },
    propose(way) {
      let rest = way;
      for (const { part, ways } of lacking) {
        part.propose(rest % ways);
        rest = Math.floor(rest / ways);
      }
    },
  };
}

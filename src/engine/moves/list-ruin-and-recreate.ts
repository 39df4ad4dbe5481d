import type { Draw } from "../builder/move.ts";
import type { MoveOf } from "../config/schema.ts";
import type { Lists } from "../model/list-variable.ts";
import { placesIn } from "../model/ranking.ts";
import { CheapestGap } from "./cheapest-gap.ts";
import type { Director } from "./director.ts";
import { nearElements } from "./near-elements.ts";
import { arrange, StringRemoval } from "./string-removal.ts";

/** How many neighbours a ruin may pass while it looks for further lists. */
const REACH = 64;

/** Takes out strings of elements around one element, and puts each back where it costs least. */
export function listRuinAndRecreate(move: Director, lists: Lists, config: MoveOf<"listRuinAndRecreate">): Draw {
  if (lists.elements.size === 0 || lists.owners.size === 0) return () => false;
  const { nearby = 20, maximumSize = 10 } = config;
  const { random } = move;
  const { owner, previous, lengths, pinned, optional } = lists;
  const near = nearElements(lists.elements, Math.max(REACH, nearby), random);
  const removal = new StringRemoval(move, lists, near, maximumSize);
  const gap = new CheapestGap(move, lists, near, nearby, removal);
  const reorder = arranger(move, lists);
  const [oldOwners, oldPrevious] = [owner.slice(), owner.slice()];
  const { rows: removed } = removal.removed;

  // Owners may differ, so each empty one gets its turn.
  const findSpare = (): number => {
    for (
      let left = lengths.length, at = random.below(left);
      left > 0;
      left--, at = at === 0 ? lengths.length - 1 : at - 1
    ) {
      if (lengths[at] === 0 && pinned[at] === 0) return at;
    }
    return -1;
  };

  // A fruitless round counts as a move, unless it had just one element: a plan in which nothing can move has those too.
  const giveUp = (count: number): boolean => count > 1 && move.abandon();

  let spare = -1;
  const place = (element: number, limit: number): boolean => {
    gap.find(element, limit, spare);
    if (gap.owner < 0) return false;
    move.insert(lists, element, gap.owner, gap.at);
    move.apply();
    removal.touched.mark(gap.owner);
    if (gap.owner === spare) spare = findSpare();
    return true;
  };

  // Half a group may cost anything, so an optional one is judged only once it is whole.
  const placeGroup = (group: readonly number[]): boolean => {
    const { loss } = move.ledger;
    const waiting = group.filter((member) => owner[member] < 0);
    const whole = waiting.every((member) => place(member, Number.POSITIVE_INFINITY));
    if (!optional || waiting.length < group.length || (whole && move.ledger.loss <= loss)) return whole;
    const of = owner[waiting[0]];
    if (of < 0) return true;
    const others = lists.contents(of).filter((element) => !waiting.includes(element));
    move.refill(lists, of, others);
    move.apply();
    return true;
  };

  return () => {
    removal.ruin();
    const { count } = removal.removed;
    reorder(removed, count);
    for (let at = 0; at < count; at++) {
      oldOwners[at] = owner[removed[at]];
      oldPrevious[at] = previous[removed[at]];
    }
    const loss = move.apply();
    if (loss === Number.POSITIVE_INFINITY) return false;
    // Where taking elements out saves, putting them back costs, and a plan beyond the limit half-way stays beyond it.
    const limit = loss <= 0 ? move.limit : Number.POSITIVE_INFINITY;
    spare = findSpare();
    for (let at = 0; at < count; at++) {
      const element = removed[at];
      if (owner[element] >= 0) continue;
      const group = lists.advised?.groups[element];
      if (group ? !placeGroup(group) : !place(element, optional ? 0 : limit - move.ledger.loss) && !optional) {
        return giveUp(count);
      }
    }
    for (let at = 0; at < count; at++) {
      if (owner[removed[at]] !== oldOwners[at] || previous[removed[at]] !== oldPrevious[at]) return true;
    }
    return giveUp(count);
  };
}

/** Orders elements at random, the most difficult first, the farthest from the depot first or the nearest, at odds 4:4:2:1. */
function arranger({ random }: Director, lists: Lists): (rows: Int32Array, count: number) => void {
  const { elements } = lists;
  const depot = lists.startOf(0);
  const ease = elements.options.difficulty && Float64Array.from(placesIn(elements.hardestFirst()));
  const space = depot !== undefined && elements.measurable && elements.space([...elements.items, depot]);
  const away = space ? Float64Array.from(elements.items, (_, row) => space.distance(elements.size, row)) : undefined;
  const close = away?.map((distance) => -distance);
  const orders = [...Array(4).fill(undefined), ...Array(4).fill(ease), close, close, away] as (
    | Float64Array
    | undefined
  )[];
  return (rows, count) => arrange(rows, count, random.pick(orders), random);
}

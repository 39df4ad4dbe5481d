import { upTo } from "../../arrays.ts";
import type { Draw, Move } from "../../builder/move.ts";
import { isBroken, type Timetable } from "../structure/timetable.ts";
import { BLOCKED, BookingBoard } from "./booking-board.ts";

const LONGEST_CHAIN = 40;
/** With more than this many waiting for a place, a chain seldom closes. */
const MOST_WAITING = 3;

/** One more clash may be the price of mending a rule that the board does not know. */
const MOST_ADDED = 1;

const boards = new WeakMap<Move, WeakMap<Timetable, BookingBoard>>();

/** The kinds of move of one run share a board, so that a step updates it once. */
function boardOf(move: Move, timetable: Timetable): BookingBoard {
  const known = boards.get(move) ?? new WeakMap();
  const board = known.get(timetable) ?? new BookingBoard(move, timetable);
  boards.set(move, known.set(timetable, board));
  return board;
}

/** Half of the time, an entity in a broken hard rule. */
function drawEntity(move: Move, { time }: Timetable): number {
  const conflicted = move.random.below(2) === 0 ? move.conflicted(time) : -1;
  return conflicted >= 0 ? conflicted : move.random.pick(time.movable);
}

/** A chain that adds several clashes is refused unpriced. */
function finish(move: Move, board: BookingBoard, isWhole: boolean, work: number): boolean {
  const keep = isWhole && board.added <= MOST_ADDED;
  board.finish(keep);
  move.spend(work);
  return keep || move.abandon();
}

/**
 * A Kempe chain for entities of any length. One is shifted to another time, those in its way are shifted back by as
 * much, those in their way forward again, and so on. One that a link ties to its neighbour goes along with that.
 */
export function shiftChain(move: Move, timetable: Timetable): Draw {
  const board = boardOf(move, timetable);
  const { time, links } = timetable;
  const targets = new Int32Array(time.entities.size);
  return () => {
    const first = drawEntity(move, timetable);
    if (board.times[first] < 0) return false;
    targets[first] = time.draw(first, move.random);
    if (targets[first] < 0 || targets[first] === time.values[first]) return false;
    board.lift(first);
    const { lifted } = board;
    let done = 0;
    for (; done < lifted.length && lifted.length <= LONGEST_CHAIN; done++) {
      const entity = lifted[done];
      const target = targets[entity];
      if (target < 0 || target >= time.size || !time.permits(entity, target)) break;
      if (board.cost(entity, target, BLOCKED) === BLOCKED) break;
      const shift = target - time.values[entity];
      board.findRivals(entity, target, board.bestPlace);
      for (let at = 0; at < board.rivalCount; at++) {
        const rival = board.rivals[at];
        const back = time.values[rival] - shift;
        const isTied = links[entity].some(
          (link) => link.other === rival && (back < 0 || back >= time.size || isBroken(link, target, back)),
        );
        targets[rival] = isTied ? time.values[rival] + shift : back;
        board.lift(rival);
      }
      board.put(entity, target, board.bestPlace);
    }
    return finish(move, board, done === lifted.length, done);
  };
}

/**
 * An ejection chain. One entity is forced to another time. Each in its way is lifted, and goes where the fewest are in
 * its own way, and so on, until all have found room. Of `longest` lifted, the last are put down without lifting more.
 */
export function timetableEjection(move: Move, timetable: Timetable, longest: number): Draw {
  const board = boardOf(move, timetable);
  const { random } = move;
  const { time } = timetable;
  const every = upTo(time.size);
  const waiting: number[] = [];
  let [bestTime, bestPlace, work] = [0, 0, 0];

  function note(cost: number, candidate: number): number {
    bestTime = candidate;
    bestPlace = board.bestPlace;
    return cost;
  }

  /** Finds the time with the fewest in the way. A time that the chain has left empty comes first, as that leaves no gap. */
  function choose(entity: number): boolean {
    const choices = time.suitable?.(entity) ?? time.choices(entity) ?? every;
    const { lifted } = board;
    const vacated = random.below(4) > 0 ? Math.min(lifted.length, 3) : 0;
    const from = random.below(choices.length);
    const stride = choices.length % 7 === 0 ? 1 : 7;
    let least = BLOCKED;
    for (let at = -vacated; at < choices.length && least > 0; at++) {
      const candidate = at < 0 ? time.values[lifted[at + vacated]] : choices[(from + at * stride) % choices.length];
      if (at < 0 && !time.permits(entity, candidate)) continue;
      const cost = board.cost(entity, candidate, least - 1);
      work++;
      if (cost < least) least = note(cost, candidate);
    }
    return least < BLOCKED;
  }

  /** The better of a few random times. */
  function force(entity: number): boolean {
    let least = BLOCKED;
    for (let tries = 1 + random.below(6); tries > 0; tries--) {
      const candidate = time.draw(entity, random);
      const cost =
        candidate < 0 || candidate === time.values[entity] ? BLOCKED : board.cost(entity, candidate, least - 1);
      if (cost < least) least = note(cost, candidate);
    }
    return least < BLOCKED;
  }

  return () => {
    let entity: number | undefined = drawEntity(move, timetable);
    if (board.times[entity] < 0) return false;
    board.lift(entity);
    waiting.length = 0;
    work = 0;
    for (let isPlaced = force(entity); isPlaced; isPlaced = choose(entity)) {
      if (board.lifted.length < longest && waiting.length < MOST_WAITING + (longest >> 3)) {
        board.findRivals(entity, bestTime, bestPlace);
        for (let at = 0; at < board.rivalCount; at++) {
          board.lift(board.rivals[at]);
          waiting.push(board.rivals[at]);
        }
      }
      board.put(entity, bestTime, bestPlace);
      entity = waiting.pop();
      if (entity === undefined) break;
    }
    return finish(move, board, entity === undefined, work >> 3);
  };
}

const HEAVIEST = 1000;

/**
 * Iterative forward search (Müller, 2005) from an entity with a clash. Whoever waits goes where the lightest are in its
 * way, and those wait in turn. Waiting adds weight, so the hard ones keep their places and the search does not circle.
 */
export function forwardSearch(move: Move, timetable: Timetable, steps: number): Draw {
  const board = boardOf(move, timetable);
  const { random } = move;
  const { time } = timetable;
  const { weights, times } = board;
  const every = upTo(time.size);
  const waiting: number[] = [];
  const leftAt = new Int32Array(weights.length);
  const lift = (entity: number): void => {
    leftAt[entity] = times[entity];
    board.lift(entity, true);
    waiting.push(entity);
  };
  return () => {
    const first = move.conflicted(time);
    if (first < 0 || times[first] < 0 || board.clashesOf(first) === 0) return false;
    lift(first);
    let work = 0;
    for (let step = 0; waiting.length > 0; step++) {
      const at = random.below(waiting.length);
      const entity = waiting[at];
      waiting[at] = waiting[waiting.length - 1];
      waiting.pop();
      const choices = time.suitable?.(entity) ?? time.choices(entity) ?? every;
      const from = random.below(choices.length);
      let [least, best, place] = [BLOCKED, leftAt[entity], board.places[entity]];
      for (let tried = 0; tried < choices.length && least > 0; tried++) {
        const candidate = choices[(from + tried) % choices.length];
        // Going straight back would undo the step that lifted it.
        if (candidate === leftAt[entity] && choices.length > 1 && random.below(8) > 0) continue;
        const cost = board.cost(entity, candidate, least - 1);
        if (cost < least) [least, best, place] = [cost, candidate, board.bestPlace];
        work++;
      }
      if (step < steps && least > 0 && least < BLOCKED) {
        board.findRivals(entity, best, place);
        for (let rival = 0; rival < board.rivalCount; rival++) lift(board.rivals[rival]);
        if (++weights[entity] > HEAVIEST)
          for (let each = 0; each < weights.length; each++) weights[each] = (weights[each] + 1) >> 1;
      }
      board.put(entity, best, place);
    }
    return finish(move, board, true, work >> 3);
  };
}

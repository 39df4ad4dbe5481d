import type { Draw, Move, Variable } from "../../../engine/index.ts";
import type { Hospital } from "../problem.ts";

/** The most beds that a stay looks at. */
const LOOKS = 64;
/** The most stays that are put out of their beds in a chain. */
const LONGEST_CHAIN = 6;

/**
 * For a hospital that may turn patients away. A stay without a bed takes the one where it displaces the fewest nights,
 * and those that it displaces do the same, for a few rounds.
 */
export function admit(move: Move, { horizon, beds, stays }: Hospital, bed: Variable): Draw {
  const { random } = move;
  const starts = Int32Array.from(stays, ({ start }) => start);
  const ends = Int32Array.from(stays, ({ end }) => end);
  const isMovable = new Uint8Array(stays.length);
  for (const stay of bed.movable) isMovable[stay] = 1;
  /** By bed and night: who is there, or -1. */
  const sleeper = new Int32Array(beds.length * horizon).fill(-1);
  const waiting = new Set<number>(bed.movable);
  let listed: number[] | undefined;
  /** The stays that the move in hand sends elsewhere. */
  const sent = new Map<number, number>();

  function shift(stay: number, from: number, to: number): void {
    for (let night = starts[stay]; night < ends[stay]; night++) {
      if (from >= 0 && sleeper[from * horizon + night] === stay) sleeper[from * horizon + night] = -1;
      if (to >= 0) sleeper[to * horizon + night] = stay;
    }
  }

  move.follow(bed, (stay, from, to) => {
    shift(stay, from, to);
    if (to >= 0 ? waiting.delete(stay) : isMovable[stay] === 1 && waiting.add(stay)) listed = undefined;
  });

  function send(stay: number, to: number): void {
    shift(stay, sent.get(stay) ?? bed.values[stay], to);
    sent.set(stay, to);
  }

  /** The nights of those in the way, or `most` if they are no fewer or cannot move. */
  function displaced(stay: number, place: number, most: number): number {
    let nights = 0;
    for (let night = starts[stay]; night < ends[stay] && nights < most; night++) {
      const other = sleeper[place * horizon + night];
      if (other < 0) continue;
      if (isMovable[other] === 0 || sent.has(other)) return most;
      nights += ends[other] - starts[other];
      night = ends[other] - 1;
    }
    return nights;
  }

  /** The bed in which a stay displaces the fewest nights, if that is fewer than `most`. */
  function bestBed(stay: number, most: number): number {
    let best = -1;
    let least = most;
    const first = random.below(beds.length);
    for (let look = Math.min(LOOKS, beds.length); look > 0 && least > 0; look--) {
      const place = (first + look) % beds.length;
      const nights = displaced(stay, place, least);
      if (nights < least) [best, least] = [place, nights];
    }
    move.spend(LOOKS / 8);
    return best;
  }

  return () => {
    listed ??= [...waiting];
    if (listed.length === 0) return false;
    const queue = [random.pick(listed)];
    sent.clear();
    for (let turn = 0; turn < queue.length; turn++) {
      const stay = queue[turn];
      const nights = ends[stay] - starts[stay];
      // The first may displace as much as it gains, or a little more, in the hope that the others find beds.
      const most = queue.length > LONGEST_CHAIN ? 1 : turn === 0 ? nights + 1 + random.below(3) : nights;
      const place = bestBed(stay, most);
      if (place < 0) continue;
      for (let night = starts[stay]; night < ends[stay]; night++) {
        const other = sleeper[place * horizon + night];
        if (other < 0) continue;
        send(other, -1);
        queue.push(other);
      }
      send(stay, place);
    }
    for (const [stay, to] of sent) shift(stay, to, -1);
    for (const [stay, to] of sent) {
      shift(stay, -1, bed.values[stay]);
      move.set(bed, stay, to);
    }
    return sent.size > 0;
  };
}

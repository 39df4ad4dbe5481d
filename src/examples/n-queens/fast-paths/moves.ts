import type { Draw, Move, Variable } from "../../../engine/index.ts";

/** Sends a queen under attack to a row that has none. A plain change would hardly ever hit the last such rows. */
export function toFreeRow(move: Move, row: Variable): Draw {
  const queens = new Int32Array(row.size);
  /** The first `count` are the free rows, and `places` says where each of those is. */
  const free = Int32Array.from(queens.keys());
  const places = free.slice();
  let count = row.size;
  move.follow(row, (_, from, to) => {
    if (from >= 0 && --queens[from] === 0) {
      places[from] = count;
      free[count++] = from;
    }
    if (to >= 0 && queens[to]++ === 0) {
      const last = free[--count];
      free[places[to]] = last;
      places[last] = places[to];
    }
  });
  return () => {
    const queen = count === 0 ? -1 : move.conflicted(row);
    if (queen < 0) return false;
    move.set(row, queen, free[move.random.below(count)]);
    return true;
  };
}

import type { MoveList } from "../../builder/move.ts";

/** Moves numbered from 0. Nothing is stored for them, so there may be billions. */
export interface Space extends MoveList {
  /** Called at the start of every step. */
  restart?(): void;
}

/** A move for each combination of some counts. The last one runs fastest. */
export function grid(
  counts: () => readonly number[],
  make: (places: Float64Array) => boolean,
  restart?: () => void,
): Space {
  let sizes = counts();
  const places = new Float64Array(sizes.length);
  return {
    size: () => sizes.reduce((product, size) => product * size, 1),
    make(index) {
      let rest = index;
      for (let at = sizes.length - 1; at >= 0; at--) {
        places[at] = rest % sizes[at];
        rest = (rest - places[at]) / sizes[at];
      }
      return rest === 0 && make(places);
    },
    restart() {
      restart?.();
      sizes = counts();
    },
  };
}

/** A move for each two of some things: (0, 1), (0, 2), and so on. */
export function triangle(count: () => number, make: (a: number, b: number) => boolean, restart?: () => void): Space {
  const size = (): number => (count() * (count() - 1)) / 2;
  return {
    size,
    restart,
    make(index) {
      // Counted from the end, row r has r + 1 pairs.
      const fromEnd = size() - 1 - index;
      if (fromEnd < 0) return false;
      const row = Math.floor((Math.sqrt(8 * fromEnd + 1) - 1) / 2);
      return make(count() - 2 - row, count() - 1 - (fromEnd - (row * (row + 1)) / 2));
    },
  };
}

export function concatenation(spaces: readonly Space[]): Space {
  if (spaces.length === 1) return spaces[0];
  return {
    size: () => spaces.reduce((sum, space) => sum + space.size(), 0),
    make(index) {
      let rest = index;
      for (const space of spaces) {
        const size = space.size();
        if (rest < size) return space.make(rest);
        rest -= size;
      }
      return false;
    },
    restart() {
      for (const space of spaces) space.restart?.();
    },
  };
}

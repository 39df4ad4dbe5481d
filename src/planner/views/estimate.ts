const ROUNDS = 30;

/**
 * Positions on a plane that keep the distances between places as well as they can: classical multidimensional scaling
 * (Torgerson 1952), its two axes found by power iteration.
 */
export function estimatePositions(size: number, distance: (from: number, to: number) => number): Float64Array[] {
  const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, at) => sum + value * b[at], 0);
  const centred = (vector: Float64Array): Float64Array => {
    const mean = vector.reduce((sum, value) => sum + value, 0) / size;
    return vector.map((value) => value - mean);
  };
  // A drawing has one distance for both ways. Pairs that have none are as far apart as any.
  const squares = new Float32Array(size * size);
  let farthest = 0;
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) {
      const square = ((distance(a, b) + distance(b, a)) / 2) ** 2;
      squares[a * size + b] = squares[b * size + a] = square;
      if (Number.isFinite(square)) farthest = Math.max(farthest, square);
    }
  }
  for (let at = 0; at < squares.length; at++) if (!Number.isFinite(squares[at])) squares[at] = farthest;
  const scaled = (vector: Float64Array, from: number): number => {
    let sum = 0;
    for (let to = 0; to < size; to++) sum -= squares[from * size + to] * vector[to];
    return sum / 2;
  };
  const axes: Float64Array[] = [];
  for (const pace of [1, 2]) {
    let axis = centred(Float64Array.from({ length: size }, (_, at) => Math.sin(pace * (at + 1))));
    let strength = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const last = axis;
      axis = centred(last.map((_, from) => scaled(last, from)));
      for (const earlier of axes) {
        const overlap = dot(axis, earlier) / (dot(earlier, earlier) || 1);
        axis = axis.map((value, at) => value - overlap * earlier[at]);
      }
      strength = Math.sqrt(dot(axis, axis)) || 1;
      axis = axis.map((value) => value / strength);
    }
    axes.push(axis.map((value) => value * Math.sqrt(strength)));
  }
  return axes;
}

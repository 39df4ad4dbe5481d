import fc from "fast-check";
import { expect, test } from "vitest";
import { Candidates } from "./candidates.ts";
import { Neighbours } from "./neighbours.ts";

// A small grid, so that ties and shared spots are common.
const points = fc.array(fc.tuple(fc.nat(12), fc.nat(12)), { minLength: 1, maxLength: 120, size: "max" });

function plane(spots) {
  const x = spots.map((spot) => spot[0]);
  const y = spots.map((spot) => spot[1]);
  return { size: spots.length, x, y, distance: (a, b) => (x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2 };
}

function rowOf(candidates, item) {
  const start = candidates.rowOf(item);
  return [...candidates.items.subarray(start, candidates.items.indexOf(-1, start))];
}

test.each([true, false])("neighbours are the nearest others, in order (coordinates: %s)", (located) => {
  fc.assert(
    fc.property(points, fc.integer({ min: 1, max: 20 }), (spots, count) => {
      const space = plane(spots);
      const neighbours = new Neighbours(located ? space : { size: space.size, distance: space.distance }, count);
      for (let item = 0; item < space.size; item++) {
        const found = [...neighbours.of(item)];
        const all = spots.flatMap((_, other) => (other === item ? [] : [space.distance(item, other)]));
        expect(found.map((other) => space.distance(item, other))).toEqual(all.sort((a, b) => a - b).slice(0, count));
        expect(new Set([item, ...found]).size).toBe(neighbours.count + 1);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("neighbours do not depend on the order in which they are asked for", () => {
  const space = plane(fc.sample(fc.tuple(fc.nat(12), fc.nat(12)), { seed: 2, numRuns: 300 }));
  const items = [...space.x.keys()];
  const forwards = new Neighbours(space, 6);
  const backwards = new Neighbours(space, 6);
  for (const item of items.toReversed()) backwards.of(item);
  expect(items.map((item) => backwards.of(item))).toEqual(items.map((item) => forwards.of(item)));
});

test("candidates reach the nearest spot of every quadrant, and no spot twice", () => {
  const quadrant = (dx, dy) =>
    [dx > 0 && dy >= 0, dx <= 0 && dy > 0, dx < 0 && dy <= 0, dx >= 0 && dy < 0].indexOf(true);
  fc.assert(
    fc.property(points, (spots) => {
      fc.pre(spots.length > 5);
      const space = plane(spots);
      const candidates = new Candidates(space, 5);
      for (const [item, [x, y]] of spots.entries()) {
        const nearestByQuadrant = (others) => {
          const nearest = {};
          for (const other of others) {
            const key = quadrant(spots[other][0] - x, spots[other][1] - y);
            if (other !== item) nearest[key] = Math.min(nearest[key] ?? Infinity, space.distance(item, other));
          }
          return nearest;
        };
        const row = rowOf(candidates, item);
        expect(nearestByQuadrant(row)).toEqual(nearestByQuadrant(spots.keys()));
        expect(new Set(row.map((other) => `${spots[other]}`)).size).toBe(row.length);
      }
    }),
    { seed: 3, numRuns: 40 },
  );
});

test("a crowd on one spot does not hide the other spots", () => {
  const space = plane([...Array(5000).fill([0, 0]), [3, 0], [0, 4]]);
  const row = rowOf(new Candidates(space, 5), 17);
  expect(row.map((other) => space.distance(17, other))).toEqual([0, 9, 16]);
});

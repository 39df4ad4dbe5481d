import { expect, test } from "vitest";
import { Candidates } from "../../nearby/candidates.ts";
import { Random } from "../../random.ts";
import { doubleBridge } from "./double-bridge.ts";
import { greedyTour } from "./greedy-tour.ts";
import { LinKernighan } from "./lin-kernighan.ts";
import { Tour } from "./tour.ts";

function spaceOf(x, y) {
  return { size: x.length, x, y, distance: (a, b) => Math.round(Math.hypot(x[a] - x[b], y[a] - y[b])) };
}

/** A small `side` puts many points on one spot. */
function scattered(size, side, random) {
  const axis = () => Array.from({ length: size }, () => 100 * random.below(side));
  return spaceOf(axis(), axis());
}

function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return [...value];
  }
}

const nodesOf = (tour) => [...tour.order.subarray(0, tour.size)];
const sorted = (nodes) => [...nodes].sort((a, b) => a - b);
const lengthOf = (nodes, { distance }) => nodes.reduce((sum, node, at) => sum + distance(node, nodes.at(at - 1)), 0);
const legsOf = (tour) => new Set(nodesOf(tour).map((node) => String(sorted([node, tour.next(node)]))));

function searchOf(space, nodes) {
  const tour = new Tour(space.size);
  tour.load(nodes, nodes.length);
  const candidates = new Candidates(space, 8);
  return { tour, candidates, search: new LinKernighan(tour, space.distance, candidates, 12) };
}

test.each([
  [1, 9],
  [2, 9],
  [3, 1],
  [500, 1],
  [500, 5],
  [500, 1000],
])("a greedy tour of %i points on a grid of side %i starts at 0 and has each once", (size, side) => {
  const space = scattered(size, side, new Random(size));
  for (const given of [space, { size, distance: space.distance }]) {
    const order = finish(greedyTour(given));
    expect(order[0]).toBe(0);
    expect(sorted(order)).toEqual([...Array(size).keys()]);
  }
});

test("a greedy tour follows a circle", () => {
  const angles = new Random(1).shuffle(Array.from({ length: 200 }, (_, at) => (at * Math.PI) / 100));
  const space = spaceOf(...[Math.cos, Math.sin].map((axis) => angles.map((angle) => 1e4 * axis(angle))));
  expect(lengthOf(finish(greedyTour(space)), space)).toBe(200 * 314);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])("gains match a recount, and the journal undoes a kick (seed %i)", (seed) => {
  const random = new Random(seed);
  const space = scattered(seed * seed + 4, seed % 2 ? 1000 : 6, random);
  // One point stays outside the tour, as the elements of other lists do.
  const nodes = random.shuffle([...Array(space.size).keys()]).slice(1);
  const { tour, candidates, search } = searchOf(space, nodes);
  for (let round = 0; round < 100; round++) {
    const before = legsOf(tour);
    let length = lengthOf(nodesOf(tour), space);
    length += doubleBridge(tour, space.distance, candidates, search.queue, random);
    while (search.queue.size > 0) length -= search.improveNext();
    expect(lengthOf(nodesOf(tour), space)).toBe(length);
    expect(sorted(nodesOf(tour))).toEqual(sorted(nodes));
    if (random.below(2)) tour.commit();
    else {
      tour.rollBack(0);
      expect(legsOf(tour)).toEqual(before);
    }
  }
});

test("kicks and chains find the shortest tour of a grid whose spots each hold three points", () => {
  const spots = Array.from({ length: 300 }, (_, at) => at % 100);
  const space = spaceOf(
    spots.map((spot) => 100 * (spot % 10)),
    spots.map((spot) => 100 * Math.floor(spot / 10)),
  );
  const random = new Random(1);
  const { tour, candidates, search } = searchOf(space, finish(greedyTour(space)));
  for (let round = 0; round < 1000; round++) {
    const before = lengthOf(nodesOf(tour), space);
    doubleBridge(tour, space.distance, candidates, search.queue, random);
    while (search.queue.size > 0) search.improveNext();
    if (lengthOf(nodesOf(tour), space) > before) tour.rollBack(0);
    tour.commit();
  }
  expect(lengthOf(nodesOf(tour), space)).toBe(100 * 100);
});

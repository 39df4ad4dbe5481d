import { expect, test } from "vitest";
import { Random, solve } from "../../engine/index.ts";
import { EVERY_LIST_MOVE } from "../../test-support/list-moves.ts";
import { buildTrip } from "./build.ts";
import { generate } from "./generate.ts";
import { listing } from "./listing.ts";
import { model } from "./model.ts";

/** Going round in the order of the cities costs 1 a leg. Every other leg costs more, and differs by direction. */
function oneWay(size) {
  const random = new Random(1);
  const legAt = (_, at) => {
    const steps = ((at % size) - Math.floor(at / size) + size) % size;
    return steps <= 1 ? steps : 2 + random.below(50);
  };
  const matrix = Float64Array.from({ length: size * size }, legAt);
  return buildTrip("one way", Array.from({ length: size }, String), { type: "EXPLICIT", size, matrix });
}

test.each([
  ["the same", generate(25, 1)],
  ["not the same", oneWay(25)],
])("every list move passes full-assert where legs are %s both ways", async (_, trip) => {
  const phases = [{ type: "localSearch", moves: EVERY_LIST_MOVE }];
  expect((await solve(model, trip, { mode: "full-assert", stop: { moves: 20_000 }, phases })).moves).toBe(20_000);
});

test("one-way legs are taken the right way round", async () => {
  expect(String((await solve(model, oneWay(30), { stop: { moves: 100_000 } })).score)).toBe("0hard/-30soft");
});

test("the rules and the calculator lead to the same tour of real cities", async () => {
  const trip = await listing.realPlaces.load();
  expect([trip.home.name, trip.distances.size]).toEqual(["Brussels", listing.realPlaces.size]);
  const [start, byRules, byHand] = await Promise.all([
    solve(model, trip, { phases: [{ type: "construction" }] }),
    ...["rules", "incremental"].map((scorer) => solve(model, trip, { scorer, stop: { moves: 10_000 } })),
  ]);
  expect(byRules.snapshot).toEqual(byHand.snapshot);
  expect(byHand.score.levels[1] / start.score.levels[1]).toBeLessThan(0.92);
});

import { expect, test } from "vitest";
import { Random, scorePlan, solve } from "../../engine/index.ts";
import { EVERY_LIST_MOVE } from "../../test-support/list-moves.ts";
import { routesOf, withRoutes } from "./build.ts";
import { generate } from "./generate.ts";
import { itineraryOf } from "./itinerary.ts";
import { legsOf } from "./legs.ts";
import { model } from "./model.ts";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function oneWay(problem) {
  const random = new Random(1);
  const { size } = problem.distances;
  const matrix = Float64Array.from({ length: size * size }, (_, at) => (at % (size + 1) ? random.below(100) : 0));
  return { ...problem, distances: { type: "EXPLICIT", size, matrix } };
}

test.each([1, 2, 3])("the rules agree with each driver's itinerary on a random plan (seed %i)", (seed) => {
  const problem = { ...generate(40, 2 * seed + 1), fleet: 2 };
  const order = new Random(seed).shuffle([...problem.customers]);
  const plan = withRoutes(problem, [order.slice(0, 25), order.slice(25, 39), order.slice(39)]);
  const itineraries = routesOf(plan).map((route) => itineraryOf(plan.depot, route, legsOf(plan)));
  const penalties = Object.fromEntries(scorePlan(model, plan).rules.map(({ name, penalty }) => [name, penalty]));
  expect(penalties).toEqual({
    "vehicle-capacity": sum(itineraries.map(({ load }) => Math.max(0, load - plan.capacity))),
    "fleet-size": 1,
    "time-window": sum(itineraries.flatMap(({ visits }) => visits.map(({ lateness }) => lateness))),
    distance: sum(itineraries.map(({ distance }) => distance)),
  });
  expect(Math.min(...Object.values(penalties))).toBeGreaterThan(0);
});

// Breaches are cheap here, so that the search spends its time among late and overloaded routes.
test.each([
  ["windows", "incremental", generate(25, 1), {}],
  ["windows", "rules", generate(25, 1), {}],
  ["other weights", "incremental", generate(25, 3), { distance: 3, "vehicle-capacity": 7, "time-window": 0 }],
  ["no windows", "incremental", generate(25, 2), {}],
  ["one-way legs", "incremental", oneWay(generate(25, 2)), {}],
])("every list move passes full-assert with %s and the %s scorer", async (_, scorer, problem, weights) => {
  const acceptors = [{ type: "annealing", hardPrice: 1, patience: 1 }];
  const phases = [{ type: "localSearch", moves: EVERY_LIST_MOVE, acceptors }];
  const config = { mode: "full-assert", scorer, weights, stop: { moves: 20_000 }, phases };
  expect((await solve(model, { ...problem, fleet: 2 }, config)).moves).toBe(20_000);
});

test("a fleet that is filled to 99% is enough", async () => {
  const problem = generate(60, 2);
  const capacity = Math.ceil(sum(problem.customers.map(({ demand }) => demand)) / 8 / 0.99);
  const tight = withRoutes({ ...problem, capacity, fleet: 8 }, []);
  expect((await solve(model, tight, { stop: { feasible: true, moves: 200_000 } })).score.feasible).toBe(true);
});

test("a fleet that is too small is exceeded, and no vehicle is overloaded much", async () => {
  const problem = withRoutes({ ...generate(60, 2), fleet: 1 }, []);
  const needed = Math.ceil(sum(problem.customers.map(({ demand }) => demand)) / problem.capacity);
  const { score } = await solve(model, problem, { stop: { moves: 20_000 } });
  expect(score.levels[0]).toBe(1 - needed);
});

import { expect, test } from "vitest";
import { EVERY_LIST_MOVE } from "../../test-support/list-moves.ts";
import { defineModel, hard, Random, scorePlan, soft, solve } from "../index.ts";

function fleet(seed) {
  const random = new Random(seed);
  return {
    vans: Array.from({ length: 4 }, (_, id) => ({ id, room: 20 + 5 * id })),
    stops: Array.from({ length: 24 }, (_, id) => ({ id, x: random.below(100), size: 1 + random.below(6) })),
  };
}

// Reading a position, even in a rule that costs nothing, has every move really made.
const routing = (optional, readsPositions) =>
  defineModel((model) => {
    const leg = (a, b) => Math.abs((a?.x ?? 0) - b.x) + (a?.id > b.id ? 3 : 0);
    const route = model.list("vans", "route", "stops", { optional, distance: leg });
    const timed = model.derived(route.elements, "arrival", ["previous.arrival"], (stop) => {
      return (stop.previous?.arrival ?? 0) + leg(stop.previous, stop);
    });
    const stops = model.each(timed);
    const loads = stops.groupBy("owner").sum("load", "size").reading("load");
    const out = model.eachIncludingUnassigned(timed).reading("owner");
    const rules = {
      room: loads.penalize(hard(), ({ owner, load }) => Math.max(0, load - owner.room)),
      waiting: stops.reading("arrival").penalize(soft(), ({ arrival }) => arrival),
      return: stops.reading("next").penalize(soft(), ({ next, x }) => (next ? 0 : x)),
      dropped: out.penalize(soft(), ({ owner }) => (owner ? 0 : 150)),
      nothing: stops.reading(readsPositions ? "listIndex" : "owner").penalize(soft(), () => 0),
    };
    for (const [name, rule] of Object.entries(rules)) model.rule(name, `The rule on ${name}.`, rule);
  });

test.each([
  [1, false],
  [2, true],
  [3, true],
])("pricing rewrites by their links gives the search that making them gives (seed %i)", async (seed, optional) => {
  const run = (model) =>
    solve(model, fleet(seed), {
      seed,
      stop: { moves: 4000 },
      phases: [
        { type: "construction" },
        { type: "localSearch", moves: EVERY_LIST_MOVE, acceptors: [{ type: "lateAcceptance", size: 50 }] },
      ],
    });
  const routes = ({ plan }) => plan.vans.map(({ route }) => route.map(({ id }) => id));
  const linked = await run(routing(optional, false));
  const made = await run(routing(optional, true));
  expect(linked.steps).toBeGreaterThan(100);
  expect([linked.steps, routes(linked)]).toEqual([made.steps, routes(made)]);
  expect(String(linked.score)).toBe(String(scorePlan(routing(optional, true), linked.plan).score));
});

import { expect, test } from "vitest";
import { dayModel, distance, FEATURES, randomDay } from "../../../test-support/delivery-days.ts";
import { itineraryOf, solve } from "../../index.ts";

const places = { start: (van) => van.start, end: (van) => van.end, distance };
const timed = { ...FEATURES.windows, ...FEATURES.loads, ...FEATURES.optional, windows: (order) => order.windows[0] };
const LIMITS = {
  "a break": { breaks: (van) => [{ ...van.lunch, duration: 70 }] },
  "a longest time": { longestTime: 190 },
};

// The search trusts running times, and the rules walk each route. A stop that fits must be taken, and no other.
test.each(Object.entries(LIMITS))("running times agree with a walk on whether a stop keeps %s", async (_, limit) => {
  const options = { ...places, ...timed, ...limit };
  const model = dayModel(options);
  let [taken, left] = [0, 0];
  for (let seed = 1; seed <= 12; seed++) {
    const day = randomDay(seed, 14, 0, 1);
    const { plan, score } = await solve(model, day, { phases: [{ type: "construction", algorithm: "routeBuilding" }] });
    expect(score.feasible).toBe(true);
    const [van] = plan.vans;
    for (const order of plan.orders.filter((one) => !van.route.includes(one))) {
      const fits = [...van.route.keys(), van.route.length].filter((at) => {
        const { visits, lateness, loads, arrival, departure } = itineraryOf(
          options,
          van,
          van.route.toSpliced(at, 0, order),
        );
        const isLate = lateness > 0 || visits.some((visit) => visit.lateness > 0);
        return (
          !isLate && loads.kilos <= van.kilos && loads.pallets <= 9 && arrival - departure <= (limit.longestTime ?? 600)
        );
      });
      // One gap in a hundred is overlooked on purpose.
      taken += Math.sign(fits.length);
      left++;
    }
  }
  expect(left).toBeGreaterThan(40);
  expect(taken).toBeLessThanOrEqual(1);
});

test("an itinerary needs no model", async () => {
  const options = { ...FEATURES.windows, ...FEATURES.loads, ...FEATURES.breaks, ...FEATURES.shipments };
  const model = dayModel(options, (builder, routes) =>
    builder.derived(routes.owners, "day", ["route"], routes.itinerary),
  );
  const { plan } = await solve(model, randomDay(2, 20, 3, 5), { stop: { moves: 100 } });
  for (const van of plan.vans) expect(itineraryOf({ ...places, ...options }, van, van.route)).toEqual(van.day);
});

import { describe, expect, test } from "vitest";
import { dayModel, distance, FEATURES, minutes, randomDay } from "../../../test-support/delivery-days.ts";
import { EVERY_LIST_MOVE } from "../../../test-support/list-moves.ts";
import { describeModel, explainPlan, hard, Random, scorePlan, soft, solve, startSolver } from "../../index.ts";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const over = (amount, limit) => Math.max(0, amount - limit);
const having = (...names) => Object.assign({}, ...names.map((name) => FEATURES[name]));
const EVERYTHING = having(...Object.keys(FEATURES));
const penaltiesOf = ({ rules }) => Object.fromEntries(rules.map(({ name, penalty }) => [name, penalty]));

function randomPlan(seed, size = 14) {
  const random = new Random(seed);
  const day = randomDay(seed, size, 3, 5);
  const vans = day.vans.map((van) => ({ ...van, route: [] }));
  for (const order of random.shuffle([...day.orders])) vans[random.below(6)]?.route.push(order);
  if (seed % 2 === 0) for (const { route } of vans) route.sort((a, b) => a.windows[0][0] - b.windows[0][0]);
  return { ...day, vans };
}

const legsOf = ({ start, route, end }, measure) =>
  [...route, end].map((place, at) => (place ? measure(route[at - 1] ?? start, place) : 0));

/** Drives a route from a time, with lunch on the given leg if any. */
function drive(van, departure, lunchLeg = -1) {
  let [clock, late] = [departure, 0];
  for (const [at, leg] of legsOf(van, minutes).entries()) {
    if (at === lunchLeg) late += over(clock, van.lunch.to);
    clock = at === lunchLeg ? Math.max(clock + leg, van.lunch.from) + van.lunch.duration : clock + leg;
    const { windows = [van.shift], minutes: service = 0 } = van.route[at] ?? {};
    const [opens, closes] = windows.find(([, to]) => clock <= to) ?? windows.at(-1);
    late += over(clock, closes);
    clock = Math.max(clock, opens) + service;
  }
  return { late, back: clock };
}

/** Every rule of routes without breaks, in the plainest way. */
function recount({ orders, vans }) {
  const used = vans.filter(({ route }) => route.length > 0);
  const left = orders.filter((order) => !used.some(({ route }) => route.includes(order)));
  const pickupOf = (order) => orders.find(({ delivery }) => delivery === order);
  const fullest = ({ route }) => {
    const start = sum(route.map((order) => (pickupOf(order) ? 0 : order.drop)));
    return Math.max(
      start,
      ...route.map((_, at) => start + sum(route.slice(0, at + 1).map(({ take, drop }) => take - drop))),
    );
  };
  const duration = (van) => {
    const first = drive(van, van.shift[0]);
    let departure = van.shift[0];
    while (JSON.stringify(drive(van, departure + 1)) === JSON.stringify(first)) departure++;
    return first.back - departure;
  };
  const parted = (order, at, route) =>
    (order.delivery && !route.includes(order.delivery)) ||
    (pickupOf(order) && !route.slice(0, at).includes(pickupOf(order)));
  const total = (amount) => sum(used.map(amount));
  return {
    capacity: total((van) => over(fullest(van), van.kilos) + over(sum(van.route.map(({ pallets }) => pallets)), 9)),
    "fleet-size": over(used.length, 3),
    "time-window": total((van) => drive(van, van.shift[0]).late),
    "working-time": total((van) => over(duration(van), 200)),
    range: total((van) => over(sum(legsOf(van, distance)), 150)),
    skill: total(({ route, cooled }) => route.filter(({ cold }) => cold && !cooled).length),
    shipment: total(({ route }) => route.filter(parted).length),
    unserved: sum(left.map(({ priority }) => priority)),
    prizes: sum(left.map(({ priority }) => 30 * priority)),
    travel: total((van) => Math.round(van.rate * sum(legsOf(van, distance)))),
    vehicles: total(({ kilos }) => kilos),
    hours: total((van) => Math.round(duration(van) / 4)),
  };
}

describe("the rules of routes", () => {
  test("agree with a plain recount on random plans", () => {
    const model = dayModel({ ...EVERYTHING, breaks: undefined, longestTime: 200, longestDistance: 150, fleetSize: 3 });
    const seen = new Set();
    for (let seed = 1; seed <= 40; seed++) {
      const plan = randomPlan(seed, seed % 4 === 0 ? 50 : 14);
      const penalties = penaltiesOf(scorePlan(model, plan));
      expect(penalties).toEqual(recount(plan));
      for (const [name, penalty] of Object.entries(penalties)) if (penalty > 0) seen.add(name);
    }
    expect(seen.size).toBe(12);
  });

  test("find a place for a break whenever there is one", () => {
    const model = dayModel({ ...FEATURES.windows, breaks: (van) => [van.lunch] });
    const verdicts = new Set();
    for (let seed = 2; seed <= 120; seed += 2) {
      const plan = randomPlan(seed, 16 + (seed % 14));
      const van = { ...plan.vans[0], lunch: { from: 100 + seed, to: 130 + seed, duration: 150 } };
      const without = drive(van, van.shift[0]);
      const fits = [...van.route, van.end].some((_, leg) => drive(van, van.shift[0], leg).late === 0);
      const possible = fits || (without.late === 0 && without.back <= van.lunch.to);
      expect(scorePlan(model, { ...plan, vans: [van] }).score.levels[0] === 0).toBe(possible);
      verdicts.add(`${without.late === 0} ${possible}`);
    }
    expect([...verdicts]).toEqual(expect.arrayContaining(["true true", "true false"]));
  });

  test("are explained like any other, and give each vehicle's itinerary", () => {
    const order = (name, x, windows, drop) => ({ name, x, y: 0, windows, drop, take: 0, pallets: 0, minutes: 10 });
    const orders = [
      order("Mill", -100, [[100, 120]], 60),
      order(
        "Inn",
        -400,
        [
          [0, 50],
          [400, 500],
        ],
        50,
      ),
    ];
    const home = { x: 0, y: 0 };
    const van = {
      name: "Van",
      start: home,
      end: home,
      kilos: 100,
      shift: [0, 600],
      lunch: { from: 240, to: 300, duration: 30 },
      route: orders,
    };
    const model = dayModel(having("loads", "windows", "breaks"), (model, routes) => {
      model.derived(routes.owners, "itinerary", ["route"], routes.itinerary);
      model.rule(
        "waiting",
        model.each(routes.elements).penalize(soft(), (stop) => routes.visit(stop).start - routes.visit(stop).arrival),
      );
    });
    const { rules } = explainPlan(model, { orders, vans: [van] });
    expect(rules.map(({ name, matches }) => [name, matches[0].sentence, matches[0].penalty])).toEqual([
      ["capacity", "Van carries 110 kilos with room for 100.", 10],
      ["time-window", "Van is back from Inn 41 too late.", 41],
      ["travel", "Van drives 300 from Mill to Inn, and 401 to its end.", 701],
      ["waiting", 'Inn has owner Van, which counts 75 against the rule "waiting".', 75],
    ]);
    const { departure, arrival, visits, breaks } = scorePlan(model, { orders, vans: [van] }).plan.vans[0].itinerary;
    expect([departure, ...visits.map(({ start }) => start), arrival]).toEqual([70, 120, 400, 641]);
    expect(breaks.map(({ start }) => start)).toEqual([200, 240, 450, 585]);
  });

  test.each([
    [{ windows: () => [5, 3] }, /window of orders\[0\] \("Order 0"\) is "5 to 3"/],
    [{ service: 2.5 }, /service of orders\[0\].* is 2.5. Give a whole number/],
    [{ distance: () => 0.5 }, /distance from .* is 0.5. Give a whole number/],
    [{ window: "windows" }, /declaration of routes .*"window".*"windows"/],
    [{ loads: { kilos: { capacity: 3, amount: "drop" } } }, /load "kilos" .*"amount"/],
    [{ breaks: () => [{ from: 3 }] }, /break's duration of vans\[0\]/],
    [{ shift: "start.y" }, /shift of vans\[0\].* Give a pair/],
    [{ service: (order) => order.no.such }, /routes' service, for orders\[0\].* threw TypeError/],
  ])("refuse a mistake by name: %o", (options, message) => {
    expect(() => scorePlan(dayModel(options), randomPlan(1))).toThrow(message);
  });
});

const evenDays = (model, routes) => {
  const squared = (van) => Math.round(routes.itinerary(van).distance ** 2 / 200);
  model.rule("even days", model.each(routes.owners).penalize(soft(), squared));
  const stops = model.each(routes.elements).groupBy("owner").count();
  model.rule(
    "few stops",
    stops.penalize(hard(), ({ count }) => over(count, 6)),
  );
};

describe("the search of routes", () => {
  const plainLoad = { loads: { kilos: { capacity: "kilos", delivered: "drop" } } };

  test.each([
    ["a load", plainLoad, undefined],
    ["windows and prizes", { ...plainLoad, ...having("windows", "prizes", "costs"), fleetSize: 3 }, undefined],
    ["everything", EVERYTHING, undefined],
    ["further rules", having("windows", "optional", "shipments"), evenDays],
  ])("prices every list move as a recount does, with %s", async (_, options, further) => {
    const acceptors = [{ type: "annealing", hardPrice: 1, patience: 1 }];
    const config = {
      mode: "full-assert",
      stop: { moves: 1500 },
      phases: [{ type: "localSearch", moves: EVERY_LIST_MOVE, acceptors }],
    };
    expect((await solve(dayModel(options, further), randomPlan(3), config)).moves).toBe(1500);
  });

  test("gives up at a glance only what it would have refused", async () => {
    const moves = { type: "union", moves: [{ type: "sublistChange" }, { type: "sublistSwap" }] };
    const phases = [{ type: "localSearch", moves, acceptors: [{ type: "lateAcceptance", size: 50 }] }];
    const run = (mode) =>
      solve(dayModel({ ...plainLoad, ...FEATURES.costs }), randomDay(6, 40, 0, 7), {
        mode,
        stop: { moves: 5000 },
        phases,
      });
    const [quick, checked] = [await run("reproducible"), await run("fast-assert")];
    expect([quick.steps, quick.snapshot]).toEqual([checked.steps, checked.snapshot]);
  });

  test.each([
    [["loads", "windows", "breaks", "limits", "shipments", "skills"], {}],
    [["loads", "windows", "costs", "hours", "optional", "shipments"], { fleetSize: 1 }],
    [["windows", "costs", "prizes"], {}],
    [["windows", "costs"], { rules: { timeWindow: { weight: soft(2) } } }],
    [["loads"], { companions: (order) => order.delivery }],
  ])("reaches the optimum of a small day with %j", async (names, more) => {
    const model = dayModel({ ...having(...names), ...more });
    const day = randomDay(7, 6, 1, 2);
    const best = await solve(model, day, { phases: [{ type: "bruteForce" }] });
    const phases = [];
    const found = await solve(
      model,
      day,
      { stop: { moves: 2000 } },
      { onEvent: ({ phase }) => phase && phases.push(phase.type) },
    );
    expect([String(found.score), phases]).toEqual([String(best.score), ["construction", "routeSearch"]]);
  });

  test("serves 200 visits with 40 optional pairs from three depots by a mixed fleet, and repeats", async () => {
    const model = dayModel(having("loads", "windows", "breaks", "costs", "skills", "shipments", "optional"));
    const run = () => solve(model, randomDay(1, 200, 40, 20), { stop: { moves: 1500 } });
    const [first, second] = [await run(), await run()];
    expect(first.score.levels.slice(0, 2)).toEqual([0, 0]);
    expect(second.snapshot).toEqual(first.snapshot);
  });

  test("keeps to further rules, and says that it does", async () => {
    const [model, day] = [dayModel(FEATURES.windows, evenDays), randomDay(2, 30, 0, 6)];
    expect((await solve(model, day, { stop: { moves: 3000 } })).score.feasible).toBe(true);
    expect(describeModel(model, day).findings.join()).toMatch(/also judged by "even days", "few stops"/);
  });

  test("leaves pinned stops, and goes on after one that is already late", async () => {
    const day = randomDay(3, 30, 4, 4);
    const late = { ...day.orders.pop(), windows: [[0, 0]] };
    const vans = day.vans.map((van, at) => ({ ...van, route: [[late], [day.orders[0]], [], []][at] }));
    const model = dayModel({
      ...having("windows", "shipments", "optional"),
      pinned: (van) => van.name === "Van 3" || van.route.length,
    });
    const { plan, rules } = await solve(model, { orders: [...day.orders, late], vans }, { stop: { moves: 3000 } });
    expect(plan.vans.map(({ route }) => route[0]?.name).toSpliced(2, 1)).toEqual([late.name, "Order 0", undefined]);
    expect(plan.vans[0].route.length).toBeGreaterThan(3);
    expect(penaltiesOf({ rules })).toMatchObject({ "time-window": minutes(vans[0].start, late), shipment: 0 });
  });

  test("gives way to the general search where no plan is feasible", async () => {
    const day = randomDay(4, 20, 0, 2);
    const { score } = await solve(dayModel({ loads: { stops: { capacity: 8, delivered: 1 } } }), day, {
      stop: { moves: 3000 },
    });
    expect([score.unassigned, score.levels[0]]).toEqual([0, -4]);
  });

  test.each([[["loads", "windows", "costs", "optional", "shipments"]], [["windows", "breaks", "costs"]]])(
    "weighs changes to a published plan by itself, with %j",
    async (names) => {
      const model = dayModel(having(...names));
      const day = randomDay(7, 5, 1, 2);
      const [a, b, c, d, e] = day.orders.map(({ name }) => name);
      const terms = { disruption: { from: { "vans.route": { "Van 0": [e, c], "Van 1": [a, b, d] } }, weight: 25 } };
      const best = await solve(model, day, { phases: [{ type: "bruteForce" }] }, terms);
      const phases = [];
      const onEvent = ({ phase }) => phase && phases.push(phase.type);
      const found = await solve(model, day, { stop: { moves: 1000 } }, { ...terms, onEvent });
      expect([String(found.score), phases]).toEqual([String(best.score), ["construction", "routeSearch"]]);
    },
  );

  test("takes a new order into a running plan", async () => {
    const { orders, vans } = randomDay(5, 31, 0, 5);
    const solver = startSolver(
      dayModel(having("loads", "windows")),
      { orders: orders.slice(1), vans },
      { stop: { moves: 4000 } },
    );
    await solver.add("orders", orders[0]);
    const { plan, score } = await solver.result;
    expect([score.feasible, sum(plan.vans.map(({ route }) => route.length))]).toEqual([true, 31]);
  });
});

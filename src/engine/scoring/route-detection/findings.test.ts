import { describe, expect, test } from "vitest";
import { defineModel, describeModel, hard, medium, Random, same, soft, solve, where } from "../../index.ts";

const HOME = { x: 50, y: 50 };
const leg = (a, b) => Math.round(Math.hypot(a.x - b.x, a.y - b.y));
const over = (amount, limit) => Math.max(0, amount - limit);

function town(size, vans) {
  const random = new Random(size);
  const stops = Array.from({ length: size }, (_, id) => {
    const ready = random.below(200);
    return { id, x: random.below(100), y: random.below(100), weight: 1 + random.below(9), ready, due: ready + 110 };
  });
  return {
    stops,
    vans: Array.from({ length: vans }, (_, id) => ({ id, home: { x: 30 * id, y: 20 }, room: 15 + 5 * id })),
  };
}

const modelOf = (rules, options = {}) =>
  defineModel((model, problem) => {
    model.score("hardMediumSoft");
    const route = model.list("vans", "route", "stops", options);
    rules({
      model,
      problem,
      route,
      stops: model.each(route.elements),
      all: model.eachIncludingUnassigned(route.elements),
    });
  });

const roundTrip = (stop) => leg(stop.previous ?? HOME, stop) + (stop.next ? 0 : leg(stop, HOME));
const driving = ({ model, stops }) => model.rule("driving", stops.penalize(soft(), roundTrip));
const capacity = ({ model, stops }) =>
  model.rule(
    "room",
    stops
      .groupBy("owner")
      .sum("load", "weight")
      .penalize(hard(), ({ load, owner }) => over(load, owner.room)),
  );

const SPELT_OUT = {
  "legs and a capacity by owner": (parts) => {
    driving(parts);
    capacity(parts);
  },
  "depots, rates and fixed costs by owner": (parts) => {
    const { model, stops } = parts;
    model.rule(
      "out",
      stops.penalize(soft(2), (stop) => (1 + stop.owner.id) * leg(stop.previous ?? stop.owner.home, stop)),
    );
    model.rule(
      "used",
      stops
        .groupBy("owner")
        .count()
        .penalize(soft(), ({ owner }) => owner.room),
    );
    capacity(parts);
  },
  "the length of a whole list, and a fleet": ({ model, route, stops }) => {
    const length = ({ route }) => [...route, HOME].reduce((sum, stop, at) => sum + leg(route[at - 1] ?? HOME, stop), 0);
    model.rule("length", model.each(route.owners).penalize(soft(), length));
    model.rule(
      "fleet",
      stops
        .groupBy("owner")
        .count()
        .groupBy()
        .count()
        .penalize(hard(), ({ count }) => over(count, 1)),
    );
  },
  "an arrival and a departure": (parts) => {
    const { model, route } = parts;
    const reached = model.derived(
      route.elements,
      "arrival",
      ["previous.departure"],
      (stop) => (stop.previous?.departure ?? 0) + leg(stop.previous ?? HOME, stop),
    );
    const timed = model.derived(
      reached,
      "departure",
      ["arrival"],
      ({ arrival, ready }) => Math.max(arrival, ready) + 20,
    );
    model.rule(
      "late",
      model
        .each(timed)
        .filter(({ arrival, due }) => arrival > due)
        .penalize(hard()),
    );
    driving(parts);
  },
  "a start of service, and a running load": (parts) => {
    const { model, route } = parts;
    const start = ({ previous, ...stop }) =>
      Math.max(stop.ready, (previous ? previous.start + 20 : 0) + leg(previous ?? HOME, stop));
    const timed = model.derived(route.elements, "start", ["previous.start"], (stop) =>
      start({ previous: stop.previous, x: stop.x, y: stop.y, ready: stop.ready }),
    );
    const stops = model.each(
      model.derived(timed, "load", ["previous.load"], (stop) => (stop.previous?.load ?? 0) + stop.weight),
    );
    model.rule(
      "late",
      stops.penalize(
        hard(),
        (stop) => over(stop.start, stop.due) + (stop.next ? 0 : over(stop.start + leg(stop, HOME), 330)),
      ),
    );
    model.rule(
      "room",
      stops.penalize(hard(), ({ load, owner }) => over(load, owner.room)),
    );
    driving(parts);
  },
};

const CHOOSING = {
  "rewards within a budget of distance": ({ model, stops }) => {
    model.rule(
      "budget",
      stops
        .groupBy("owner")
        .sum("length", roundTrip)
        .penalize(hard(), ({ length }) => over(length, 110)),
    );
    model.rule("seen", stops.reward(soft(), "weight"));
  },
  "prizes within a time": ({ model, route, all }) => {
    const timed = model.derived(
      route.elements,
      "end",
      ["previous.end"],
      (stop) => (stop.previous?.end ?? 0) + leg(stop.previous ?? HOME, stop) + 5,
    );
    model.rule(
      "dusk",
      model
        .each(timed)
        .filter(({ next }) => !next)
        .penalize(hard(), (stop) => over(stop.end + leg(stop, HOME), 120)),
    );
    model.rule("missed", all.filter(({ owner }) => !owner).penalize(medium(), "weight"));
  },
  "prizes against distance": (parts) => {
    driving(parts);
    parts.model.rule(
      "missed",
      parts.all.penalize(soft(8), ({ owner, weight }) => (owner ? 0 : weight)),
    );
  },
};

/** The score, and the phases that it took. */
async function search(model, problem, moves) {
  const phases = [];
  const { score } = await solve(
    model,
    problem,
    { stop: { moves } },
    { onEvent: ({ phase }) => phase && phases.push(phase.type) },
  );
  return [String(score), phases];
}

const optimum = async (model, problem) =>
  String((await solve(model, problem, { phases: [{ type: "bruteForce" }] })).score);

describe("routes in plain rules", () => {
  test.each([
    ...Object.entries(SPELT_OUT).map(([name, rules]) => [name, modelOf(rules)]),
    ...Object.entries(CHOOSING).map(([name, rules]) => [name, modelOf(rules, { optional: true })]),
  ])("are found in %s", async (_, model) => {
    expect(await search(model, town(6, 2), 1500)).toEqual([
      await optimum(model, town(6, 2)),
      ["construction", "routeSearch"],
    ]);
  });

  test.each([
    [
      "a squared load",
      ({ stops }) =>
        stops
          .groupBy("owner")
          .sum("load", "weight")
          .penalize(soft(), ({ load }) => load ** 2),
    ],
    [
      "a least load",
      ({ stops }) =>
        stops
          .groupBy("owner")
          .sum("load", "weight")
          .penalize(hard(), ({ load }) => over(9, load)),
    ],
    [
      "the longest route",
      ({ stops }) =>
        stops.groupBy("owner").sum("length", roundTrip).groupBy().max("most", "length").penalize(soft(3), "most"),
    ],
    ["positions", ({ stops }) => stops.penalize(soft(), ({ listIndex, weight }) => listIndex * weight)],
    [
      "pairs",
      ({ stops }) =>
        stops
          .uniquePairs(
            same("owner"),
            where((a, b) => a.weight + b.weight > 14),
          )
          .penalize(hard()),
    ],
    [
      "a speed that depends on the time",
      ({ model, route }) => {
        const end = (stop) => Math.round(1.3 * (stop.previous?.end ?? 0)) + leg(stop.previous ?? HOME, stop);
        return model
          .each(model.derived(route.elements, "end", ["previous.end"], end))
          .penalize(hard(), ({ end }) => over(end, 150));
      },
    ],
  ])("leave %s to the rules", async (_, further) => {
    const model = modelOf((parts) => {
      driving(parts);
      parts.model.rule("further", further(parts));
    });
    expect(describeModel(model, town(30, 3)).findings.join()).toMatch(/also judged by "further"/);
    expect((await search(model, town(6, 2), 3000))[0]).toBe(await optimum(model, town(6, 2)));
  });

  test("are given up where the score shows what no sample did", async () => {
    const problem = town(300, 1);
    const model = modelOf((parts) => {
      driving(parts);
      // Only three stops in a row that lie close together cost more, which random routes never have.
      const crowded = (stop) =>
        stop.previous && stop.next && leg(stop.previous, stop) + leg(stop, stop.next) < 7 ? 40 : 0;
      parts.model.rule("crowded", parts.stops.penalize(soft(), crowded));
    });
    expect((await search(model, problem, 3000))[1]).toEqual(["construction", "routeSearch", "localSearch"]);
  });
});

describe("restrictions in plain rules", () => {
  function shipments(size) {
    const problem = town(size, 3);
    problem.orders = [];
    for (let at = 0; at + 1 < size; at += 2) {
      const [pickup, delivery] = problem.stops.slice(at);
      Object.assign(pickup, { partner: delivery, order: at, collects: true });
      Object.assign(delivery, { partner: pickup, order: at, collects: false });
      problem.orders.push({ pickup, delivery });
    }
    return problem;
  }
  const parted = (pickup, delivery) => pickup.owner !== delivery.owner || pickup.listIndex > delivery.listIndex;

  test.each([
    [
      "a link",
      true,
      ({ all }) =>
        all.filter((stop) => (stop.collects ? parted(stop, stop.partner) : stop.owner !== stop.partner.owner)),
    ],
    [
      "facts",
      true,
      ({ model, problem }) => model.each(problem.orders).filter(({ pickup, delivery }) => parted(pickup, delivery)),
    ],
    ["a join", true, ({ all }) => all.uniquePairs(same("order"), where(parted))],
    [
      "a group",
      false,
      ({ stops }) =>
        stops
          .groupBy("order")
          .countDistinct("vans", "owner")
          .filter(({ vans }) => vans > 1),
    ],
  ])("tie elements by %s", async (_, optional, stream) => {
    const model = modelOf(
      (parts) => {
        parts.model.rule("together", stream(parts).penalize(hard()));
        parts.model.rule("missed", parts.all.filter(({ owner }) => !owner).penalize(medium()));
        parts.model.rule(
          "crowded",
          parts.stops
            .groupBy("owner")
            .count()
            .penalize(soft(), ({ count }) => count ** 2),
        );
      },
      { optional },
    );
    const problem = shipments(24);
    expect(describeModel(model, problem).findings.join()).toMatch(/stops belong together.*"together"/);
    expect(String((await solve(model, problem, { stop: { moves: 0 } })).score)).toBe("0hard/0medium/-192soft");
    problem.vans[0].route = problem.stops;
    expect(String((await solve(model, problem, { stop: { moves: 4000 } })).score)).toBe("0hard/0medium/-192soft");
  });

  test("do not tie what may be served alone", () => {
    const apart = ({ owner, partner }) => partner.owner !== undefined && partner.owner !== owner;
    const model = modelOf(({ model, stops }) => model.rule("apart", stops.filter(apart).penalize(hard())), {
      optional: true,
    });
    expect(describeModel(model, shipments(8)).findings.join()).not.toMatch(/belong together/);
  });

  test("keep an element from the owners that a hard rule bars, unless it bars all", async () => {
    const model = modelOf(({ model, stops }) => {
      model.rule("skill", stops.filter(({ id, owner }) => id === 0 || owner.id === id % 3).penalize(hard()));
      model.rule(
        "order",
        stops.penalize(soft(), ({ listIndex, weight }) => listIndex * weight),
      );
    });
    const hardLevels = new Set();
    const onEvent = (event) => event.type === "move" && event.score && hardLevels.add(event.score.levels[0]);
    const { score } = await solve(model, town(12, 3), { log: "trace", stop: { moves: 500 } }, { onEvent });
    expect([score.levels[0], [...hardLevels]]).toEqual([-1, [-1]]);
  });
});

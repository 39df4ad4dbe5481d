import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { assignmentsOf, explainPlan, scorePlan, solve } from "../../engine/index.ts";
import { openFiles } from "../../files/open.ts";
import { decodeAny } from "../../formats/decode.ts";
import { hosted } from "../../planner/define.ts";
import { referenceDatasets, skipWithoutReference } from "../../test-support/reference.ts";
import { example } from "./index.ts";
import { tripsIn } from "./trips.ts";

const planner = hosted(example);
const solved = (problem, more = {}) => solve(planner.model, problem, { stop: { moves: 1500 }, ...more });
const csv = (text) => openFiles([{ name: "day.csv", text }]);
const faults = (text) => csv(text).catch((error) => error.message.split("\n"));
const routes = (plan) => plan.vehicles.map(({ route = [] }) => route.map(({ name }) => name));

/** Stops along a road, a minute for each kilometre. */
const road = (orders, vehicles = [{ name: "Van", from: "08:00", to: "17:00" }], more = {}) =>
  planner.fromJson({
    ...{ speed: 60, detour: 1, day: "2027-03-01" },
    depots: [{ name: "Depot", x: 0, y: 0 }],
    orders: orders.map((order) => ({ y: 0, ...order })),
    vehicles,
    ...more,
  });

describe("a dispatcher's files", () => {
  const HEADER = "Name,Lat,Lon,From,To\n";
  const ROWS = "Depot,53.78,-1.53,07:00,18:00\nDeli,53.80,-1.60,2 pm,3 pm\nInn,53.75,-1.50,9:00,10:00\n";

  test("one CSV is enough, and what is assumed is said", async () => {
    const { example, problem, notices } = await csv(HEADER + ROWS);
    expect(example.id).toBe("deliveries");
    expect(notices.join("\n")).toMatch(
      /up to 2 vans .* from 07:00[\s\S]*times 1.3, at 35 km\/h[\s\S]*5 minutes of service/,
    );
    const { plan, score } = await solved(problem);
    expect([score.feasible, routes(plan).flat()]).toEqual([true, ["Inn", "Deli"]]);
  });

  test("bad cells are listed together, and swapped coordinates are noticed", async () => {
    expect(await faults(`${HEADER}${ROWS}Pub,north,-1.5,9:00,10:00\nBar,53.7,-1.5,soon,10:00\n`)).toEqual([
      expect.stringMatching(/line 5, column B: Latitude should be a number/),
      expect.stringMatching(/line 6, column D: From should be a time/),
    ]);
    expect(await faults(`${HEADER}${ROWS}Pub,-1.55,53.77,9:00,10:00\nBar,53.7,-1.5,22:00,02:00\n`)).toEqual([
      expect.stringMatching(/line 5, column B: Latitude and longitude seem swapped/),
      expect.stringMatching(/line 6, column E: This ends before it starts.*26:00/),
    ]);
  });

  test("a heading may have its unit in brackets of any width", async () => {
    const { problem } = await csv("Name,Lat,Lon,From,Weight（kg）\nInn,53.75,-1.50,9:00,12.5\n");
    expect(problem.orders[0].weight).toBe(12.5);
  });

  test("a table of minutes may have an empty corner, one-way legs and gaps", async () => {
    const text = `[Orders]\nName,From,To\nDepot,8:00,12:00\nA,8:00,12:00\nB,8:00,12:00\nIsland,8:00,12:00
[Drive minutes]\n,Depot,A,B,Island\nDepot,0,10,50,\nA,50,0,10,\nB,10,50,0,\nIsland,,,,0\n`;
    const { plan, score } = await solved((await csv(text)).problem);
    expect([routes(plan).flat(), String(score)]).toEqual([["A", "B"], "0hard/-1medium/-30000soft"]);
    expect(planner.summary(plan).unplaced).toEqual([{ what: "Island", why: expect.stringMatching(/has no road/) }]);
  });

  test("the sample workbook is served by its own drive times", async (context) => {
    const path = `${referenceDatasets}/../workbooks/deliveries.xlsx`;
    if (!existsSync(path)) skipWithoutReference(context);
    const { problem } = await openFiles([await decodeAny("deliveries.xlsx", readFileSync(path))]);
    const { plan } = await solve(planner.model, problem, { stop: { moves: 10_000 } });
    const row = (name) => plan.minutes.findIndex((one) => one.name === name);
    const trips = tripsIn(plan);
    expect(trips.flatMap(({ calls }) => calls)).toHaveLength(60);
    for (const { vehicle, calls, breaks, departure, arrival } of trips) {
      let [place, clock] = ["Depot", departure];
      for (const { name, start, from, to, service } of [
        ...calls.map(({ order, start }) => ({ ...order, start })),
        { name: "Depot", start: arrival, from: 0, to: vehicle.to },
      ]) {
        const rest = breaks.some(([begins]) => begins >= clock && begins < start) ? vehicle.breakMinutes : 0;
        expect(start).toBeGreaterThanOrEqual(Math.max(from, clock + rest + plan.minutes[row(place)].to[row(name)]));
        expect(start).toBeLessThanOrEqual(to);
        [place, clock] = [name, start + service];
      }
      expect([breaks.length, departure >= vehicle.from]).toEqual([1, true]);
      expect(calls.reduce((sum, { order }) => sum + order.weight, 0)).toBeLessThanOrEqual(vehicle.weight);
    }
  });
});

describe("a plan", () => {
  test("says why each order is left out", async () => {
    const { plan } = await solved(
      road(
        [
          { name: "Kept", x: 30, from: "09:00", to: "09:10", weight: 60, priority: 5 },
          { name: "Heavy", x: 1, weight: 101 },
          { name: "Cold", x: 1, skills: ["Cold"] },
          { name: "Early", x: 50, to: "08:30" },
          { name: "Second", x: 2, weight: 60 },
          { name: "Opposite", x: -30, from: "09:00", to: "09:10" },
          { name: "Cheap", x: 60, price: 5 },
        ],
        [{ name: "Van", weight: 100, from: "08:00", to: "17:00" }],
      ),
    );
    expect(planner.summary(plan).unplaced.map(({ why }) => why)).toEqual([
      expect.stringMatching(/Van then carries weight 101 with room for 100/),
      expect.stringMatching(/Van lacks Cold/),
      expect.stringMatching(/Van then is late at Early \(20 min\)/),
      "With the other orders, there is no room in Van.",
      "With the other orders, there is no time (09:00–09:10) on the route of Van.",
      "Serving it would cost more than its price of 5.",
    ]);
  });

  test("is explained by the clock, and lateness may have a price", () => {
    const orders = [{ name: "Inn", x: 50, to: "08:30", weight: 2.5 }];
    const vehicles = [{ name: "Van", from: "08:00", weight: 2, route: ["Inn"] }];
    const sentences = explainPlan(planner.model, road(orders, vehicles)).rules.flatMap(({ matches }) => matches);
    expect(sentences.map(({ sentence }) => sentence)).toEqual([
      "Van carries weight 2.5 with room for 2.",
      "Van is 20 min late at Inn: there at 08:50, for the window by 08:30.",
      "Van drives 50 km from Depot to Inn, and on to Depot.",
    ]);
    const priced = road(orders, [{ ...vehicles[0], weight: 3 }], { prefer: ["windows"], latePrice: 3 });
    expect(String(scorePlan(planner.model, priced).score)).toBe("0hard/0medium/-160000soft");
  });

  test("gives each driver a sheet, with links and a track", () => {
    const plan = planner.fromJson({
      day: "2027-03-01",
      depots: [{ name: "Depot", latitude: 53.78, longitude: -1.53 }],
      orders: [
        {
          name: "<Inn> & Co",
          latitude: 53.75,
          longitude: -1.5,
          from: "23:58",
          phone: "0113 496 0001",
          weight: 7,
          extra: { Gate: "B" },
        },
      ],
      vehicles: [{ name: "Van", driver: "Driver A", route: ["<Inn> & Co"] }],
    });
    const [{ name, duties, files }] = planner.handouts(plan);
    expect([name, duties.map(({ title }) => title)]).toEqual([
      "Driver A (Van)",
      ["Leave Depot", "<Inn> & Co", "Back at Depot"],
    ]);
    expect(duties[1]).toMatchObject({
      start: "2027-03-01T23:58",
      end: "2027-03-02T00:03",
      cells: {
        Stop: 1,
        Deliver: "7",
        Gate: "B",
        Phone: { link: "tel:01134960001" },
        Map: { link: expect.stringContaining("53.75%2C-1.5") },
      },
    });
    expect(files[0].text).toContain('<rtept lat="53.750000" lon="-1.500000"><name>1. &#60;Inn&#62; &#38; Co</name>');
  });
});

const { plan: morning } = await solved(planner.generate(60, 2));

describe("during the day", () => {
  const NOW = 660;
  const at = (plan, now) => planner.change(plan, (copy) => Object.assign(copy, { now }));
  const noon = at(morning, NOW);
  const times = (plan, until = Number.POSITIVE_INFINITY) =>
    tripsIn(plan).flatMap(({ vehicle, calls }) =>
      calls
        .filter(({ start }) => start <= until)
        .map(({ order, start }) => [vehicle.name, order.name, Math.round(60 * start)]),
    );
  const busiest = noon.vehicles.filter(({ route }) => route).toSorted((a, b) => b.route.length - a.route.length)[0];
  const drivers = (plan) => new Map(times(plan).map(([vehicle, order]) => [order, vehicle]));

  test("setting now changes no time, and taking it back frees the plan", () => {
    expect(times(noon)).toEqual(times(morning));
    expect(times(at(noon, NOW + 90))).toEqual(times(morning));
    expect(times(noon, NOW).length).toBeGreaterThan(5);
    expect(planner.toJson(at(noon, undefined))).toEqual(planner.toJson(morning));
  });

  test.each([
    ["new-order", { values: { name: "Rush", weight: "20", to: "15:00" } }, 0],
    ["cancellation", { thing: busiest.route.at(-2).name }, 0],
    ["delay", { thing: busiest.name, values: { minutes: 45 } }, 0],
    ["breakdown", { thing: busiest.name }, busiest.route.length],
  ])("%s leaves the past, and most of the rest", async (name, input, mostMoved) => {
    const changed = planner.edits.find((edit) => edit.name === name).apply(noon, input);
    const disruption = { from: assignmentsOf(planner.model, noon), weight: planner.changeWeight };
    const { plan, score } = await solve(planner.model, changed, { stop: { moves: 2000 } }, { disruption });
    expect(score.feasible).toBe(true);
    expect(times(plan, NOW)).toEqual(times(noon, NOW));
    const [before, after] = [drivers(noon), drivers(plan)];
    expect(
      [...before].filter(([order, vehicle]) => (after.get(order) ?? vehicle) !== vehicle).length,
    ).toBeLessThanOrEqual(mostMoved + 1);
    // What is left out has no place even for a search that may change everything.
    const free = await solved(changed);
    expect(score.levels[1]).toBeGreaterThanOrEqual(free.score.levels[1]);
    if (name === "new-order") expect(after.get("Rush")).toBe(after.get("Load for Rush") ?? "no vehicle");
    if (name === "breakdown") expect([...after.keys()].some((order) => order.startsWith("Take over"))).toBe(true);
  });

  test("a vehicle that is home sets out again no earlier than now", async () => {
    const done = at(
      road([{ name: "A", x: 10, to: "08:10", weight: 1 }], [{ name: "Van", from: "08:00", route: ["A"] }]),
      720,
    );
    const changed = planner.edits
      .find(({ name }) => name === "new-order")
      .apply(done, { values: { name: "B", x: 20, y: 0 } });
    expect(times((await solved(changed)).plan).map(([, order, second]) => [order, second / 60])).toEqual([
      ["A", 490],
      ["B", 740],
    ]);
  });
});

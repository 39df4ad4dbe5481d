import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { scorePlan, solve } from "../../../engine/index.ts";
import { openFiles, openPlan } from "../../../files/open.ts";
import { hosted } from "../../../planner/define.ts";
import { serverAt } from "../../../planner/lookup.ts";
import { METRES_A_SECOND, roadMetres, startOsrm } from "../../../test-support/osrm.ts";
import { example } from "../index.ts";

const planner = hosted(example);
const open = (name, text) => openFiles([{ name, text }]);
const written = (ending, plan, notices = []) =>
  planner.exports.find((one) => one.ending === ending).write(plan, (notice) => notices.push(notice));

describe("benchmark files", () => {
  test("a mixed fleet with two depots costs what its legs do", async () => {
    const { problem } = await open(
      "two.vrp",
      readFileSync(new URL("../sample/two-depots.vrp", import.meta.url), "utf8"),
    );
    const text = "Route #1: 2 3 4\nRoute #2: 5 6 7\n";
    const plan = openPlan(planner, problem, { name: "two.sol", text });
    expect([String(scorePlan(planner.model, plan).score), planner.writePlan(plan)]).toEqual([
      "0hard/-420000soft",
      text,
    ]);
    expect(() => openPlan(planner, problem, { name: "two.sol", text: "Route #1: 2 2" })).toThrow(
      /line 1: Stop 2 is on a route already/,
    );
    expect(() => openPlan(planner, problem, { name: "two.sol", text: "Route #1: 2" })).toThrow(/leave out 5 stops/);
  });

  test("Li and Lim's pickup comes first, and its vehicle is dear", async () => {
    const text = "2 10 1\n0 0 0 0 0 100 0 0 0\n1 3 0 -5 0 100 1 2 0\n2 3 4 5 0 100 1 0 1\n";
    const { plan, score } = await solve(planner.model, (await open("l.txt", text)).problem, { stop: { moves: 50 } });
    expect([String(score), planner.writePlan(plan)]).toEqual([
      "0hard/-100012000soft",
      expect.stringMatching(/: 2 1\n$/),
    ]);
    await expect(open("l.txt", text.replace("1 0 1\n", "1 0 2\n"))).rejects.toThrow(
      /line 3: Nodes 1 and 2 should name each other/,
    );
  });
});

describe("VROOM", () => {
  const T = 1_803_888_000;
  const input = {
    vehicles: [
      {
        id: 7,
        start_index: 0,
        capacity: [4, 9, 9, 2],
        skills: [3],
        time_window: [T, T + 9000],
        breaks: [{ id: 1, service: 90, time_windows: [[T + 100, T + 400]] }],
        speed_factor: 1,
      },
    ],
    jobs: [
      {
        id: 1,
        location_index: 1,
        service: 45,
        delivery: [1, 0, 0, 2],
        time_windows: [
          [T + 130, T + 140],
          [T + 8000, T + 8001],
        ],
      },
      { id: 2, location_index: 1, skills: [4], priority: 9 },
    ],
    shipments: [
      {
        pickup: { id: 1, location_index: 2 },
        delivery: { id: 1, location_index: 3, description: "Mill" },
        amount: [4, 0, 0, 0],
      },
    ],
    matrices: {
      car: {
        durations: [
          [0, 130, 500, 900],
          [130, 0, 201, 900],
          [500, 900, 0, 302],
          [900, 900, 900, 0],
        ],
      },
    },
  };

  test("input is solved to the second, and its output reads back", async () => {
    const { example, problem, notices = [] } = await open("in.json", JSON.stringify(input));
    expect([example.id, notices]).toEqual(["deliveries", []]);
    const { plan } = await solve(planner.model, problem, { stop: { moves: 300 } });
    const text = written("routes.json", plan);
    const { summary, routes, unassigned } = JSON.parse(text);
    expect(summary).toMatchObject({ cost: 633, duration: 633, routes: 1, unassigned: 1 });
    expect(unassigned).toMatchObject([{ type: "job", id: 2 }]);
    expect(routes[0].steps.map(({ type }) => type)).toEqual(["start", "job", "break", "pickup", "delivery", "end"]);
    expect(routes[0].steps[4]).toMatchObject({ id: 1, description: "Mill", load: [0, 0] });
    expect(routes[0].steps[4].arrival - routes[0].steps[0].arrival).toBe(633 + 45 + 90);
    expect(planner.writePlan(openPlan(planner, problem, { name: "out.json", text }))).toBe(planner.writePlan(plan));
  });

  test("input that is written means the same", async () => {
    const { problem } = await open("in.json", JSON.stringify(input));
    const text = written("vroom.json", problem);
    expect(JSON.parse(text).jobs[0]).toMatchObject({ id: 1, service: 45, time_windows: input.jobs[0].time_windows });
    const scores = [problem, (await open("again.json", text)).problem].map(async (one) =>
      String((await solve(planner.model, one, { stop: { moves: 300 } })).score),
    );
    expect(await scores[1]).toBe(await scores[0]);
  });

  test("what is not honoured is named, both ways", async () => {
    const jobs = input.jobs.map((job) => ({ ...job, setup: 60 }));
    const vehicles = [{ ...input.vehicles[0], speed_factor: 0.8, max_travel_time: 5, colour: "red" }];
    const { notices } = await open("in.json", JSON.stringify({ ...input, jobs, vehicles, options: { g: true } }));
    expect(notices[0]).toMatch(
      /options, jobs.setup \(2 times\), vehicles.speed_factor, vehicles.max_travel_time, vehicles.colour/,
    );
    const lost = [];
    written(
      "vroom.json",
      planner.change(planner.generate(5, 1), (day) => Object.assign(day.vehicles[0], { mostMinutes: 60 })),
      lost,
    );
    expect(lost).toEqual(["VROOM's input has no way to say: most working minutes."]);
  });
});

describe("OSRM", () => {
  const day = planner.generate(24, 1);
  const point = ({ longitude, latitude }) => [longitude, latitude];
  async function fetched(options, seconds) {
    const osrm = await startOsrm(options);
    onTestFinished(osrm.close);
    const shares = [];
    const found = await planner.lookup.run(
      day,
      serverAt(`${osrm.address}/?key=k`, (share) => shares.push(share), seconds),
    );
    return { ...found, shares, requests: osrm.requests };
  }

  test("fills both tables in batches that the server takes, and is sent only coordinates", async () => {
    const { tables, notices, shares, requests } = await fetched({ limit: 8 });
    const sites = [...day.depots, ...day.orders];
    for (const [from, origin] of sites.entries()) {
      const metres = sites.map((target) => roadMetres(point(origin), point(target)));
      expect(tables.kilometres[from].to).toEqual(metres.map((length) => length / 1000));
      expect(tables.minutes[from].to).toEqual(metres.map((length) => expect.closeTo(length / METRES_A_SECOND / 60, 2)));
    }
    expect([notices, shares.at(-1), requests.length < 25]).toEqual([[], 1, true]);
    for (const url of requests)
      expect(url).toMatch(
        /^\/table\/v1\/driving\/[-\d.,;]+\?sources=[\d;]+&destinations=[\d;]+&annotations=duration,distance&key=k$/,
      );
  });

  test("a place without a road is named, and left out of the plan", async () => {
    const [lost] = day.orders;
    const { tables, notices } = await fetched({ onlyTimes: true, isCutOff: ([x]) => x === lost.longitude });
    expect(notices.join(" ")).toMatch(new RegExp(`no road for 48 .* to and from ${lost.name}.* only times`));
    const { plan, score } = await solve(
      planner.model,
      planner.change(day, (copy) => Object.assign(copy, tables)),
      { stop: { moves: 300 } },
    );
    expect([score.feasible, planner.summary(plan).unplaced.map(({ what }) => what)]).toEqual([true, [lost.name]]);
  });

  test.each([
    [[429, ""], /too many requests/],
    [[403, "no"], /does not let you in/],
    [[400, { code: "NoSegment", message: "Could not find a matching segment" }], /no road near one of the places/],
    [[400, { code: "TooBig" }], /gave no table. It says "TooBig"/],
    [[503, "<html>"], /server failed \(status 503\)/],
    [[200, "<html>"], /not OSRM's/],
    [[302, ""], /points to another address/],
    [[200, { code: "Ok", durations: [[0]] }], /other rows or columns/],
    ["silence", /did not answer within 0.2 seconds/],
  ])("the answer %j is explained", async (always, message) => {
    await expect(fetched({ always }, always === "silence" ? 0.2 : 30)).rejects.toThrow(message);
  });

  test("an address must be a web server's", () => {
    expect(() => serverAt("localhost:5000")).toThrow(/start with http/);
  });
});

import { existsSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Sandbox } from "../test-support/command.ts";

const sandbox = new Sandbox();
const run = (line) => sandbox.run(...line.split(" "));
const json = (line) => sandbox.json(...line.split(" "));
const write = (name, example, problem) =>
  writeFileSync(sandbox.path(name), JSON.stringify({ format: "plansmith", version: 1, example, problem }));

const size = { memory: 1, network: 0 };
write("full.json", "cloud-balancing", {
  name: "Full",
  computers: [{ name: "Ash\u001b[2J\nx", cpu: 4, ...size, memory: 9, cost: 5 }],
  processes: ["Mail", "Shop"].map((name) => ({ name, cpu: 3, ...size })),
});
const trip = (points, tour?) => ({
  name: "Trip",
  distance: "EUC_2D",
  cities: Object.entries(points).map(([name, [x, y]]) => ({ name, x, y })),
  tour,
});
write("crossed.json", "tsp", trip({ A: [0, 0], B: [0, 30], C: [40, 30], D: [40, 0], Gone: [9, 9] }, [1, 3, 5, 2, 4]));
write("later.json", "tsp", trip({ A: [0, 0], New: [20, 15], D: [40, 0], C: [40, 30], B: [0, 30] }));

describe.concurrent("explaining and replanning", () => {
  test("a shortfall is told before solving, and the plan is explained without steering the terminal", async () => {
    const solved = await run("solve cloud-balancing full.json --moves 10 --out solved.json");
    const sentence = "The processes need 6 of processor power, and all computers have 4.";
    expect(solved).toMatchObject({ code: 0, stderr: `plansmith: notice: No plan can be feasible. ${sentence}\n` });
    const [text, data] = await Promise.all([
      run("explain cloud-balancing solved.json"),
      json("explain cloud-balancing solved.json"),
    ]);
    expect(text.stdout).toContain("  2  Ash\ufffd[2J x has 4 of processor power, and its processes need 6.\n");
    expect(data).toMatchObject({
      score: "-2hard/-5soft",
      shortfalls: [{ rule: "cpu-capacity", sentence }],
      unassigned: [],
    });
    expect(data.rules[0].matches[0].things).toContainEqual({ list: "processes", index: 1, name: "Shop" });
    expect(data.blame[0].levels).toEqual([2, 5]);
  });

  test("a plan that leaves work out is kept as JSON when the solution format cannot hold it", async () => {
    const { code, stdout, stderr } = await run(
      "solve cloud-balancing full.json --option allow-unassigned --moves 10 --json --out left.txt",
    );
    expect([code, JSON.parse(stdout).penalty]).toEqual([1, { hard: 0, medium: 1, soft: 5 }]);
    expect(stderr).toContain("leaves work unassigned");
    expect(["left.txt", "left.txt.partial.json"].map((name) => existsSync(sandbox.path(name)))).toEqual([false, true]);
  });

  test("a plan from before a change is carried over, and left only where that pays", async () => {
    const [dear, cheap, none] = await Promise.all([
      json("solve tsp later.json --start crossed.json --disruption 100 --moves 500"),
      json("solve tsp later.json --start crossed.json --disruption 1 --moves 500"),
      run("solve tsp later.json --disruption 1"),
    ]);
    expect(dear.constraints).toEqual({ "tour-length": 180, disruption: 0 });
    expect(cheap.constraints["tour-length"]).toBe(150);
    expect(none).toMatchObject({ code: 2, stderr: expect.stringContaining("Give one with --start") });
  });
});

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BINS_MODULE } from "../../test-support/benchmark.ts";
import { Sandbox } from "../../test-support/command.ts";

const sandbox = new Sandbox();
const write = (name, text) => writeFileSync(sandbox.path(name), typeof text === "string" ? text : JSON.stringify(text));
const read = (name) => readFileSync(sandbox.path(name), "utf8");

test("a model of one's own is benchmarked through a crash and Ctrl-C, and no run is made twice", async () => {
  mkdirSync(sandbox.path("own"));
  write("own/bins.mjs", BINS_MODULE);
  write("own/plain.txt", "3 5 9 4");
  write("own/crash.txt", "3 5 !");
  write("own/slow.txt", "8 2 6 ?");
  write("own/b.json", {
    model: "./bins.mjs",
    datasets: ["plain.txt", "crash.txt", "slow.txt"],
    solvers: [{ name: "../Up", config: { stop: { moves: 500 } } }],
    ...{ seeds: 1, parallel: 1, writePlans: true, warmUpSeconds: 0.01 },
  });
  const report = () => JSON.parse(read("own/b-results/report.json"));

  write("hold", "");
  const first = sandbox.watch("benchmark", "own/b.json");
  await first.until(/2\/3 .* crash, seed 1: failed. .*exited with code 3/);
  first.child.kill("SIGINT");
  expect(await first.done).toMatchObject({ code: 1, stderr: expect.stringContaining("Interrupted with 1 run to go") });
  const before = report();
  expect([before.complete, before.runs.length]).toEqual([false, 2]);

  rmSync(sandbox.path("hold"));
  write("own/crash.txt", "3 5");
  const second = await sandbox.run("benchmark", "own/b.json");
  expect(second).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^1 of 3 runs were found.*\n2\/3.*\n3\/3.*\n$/),
  });
  const { runs, complete } = report();
  expect([complete, runs[0]]).toEqual([true, before.runs[0]]);
  expect(runs[2]).toMatchObject({ moves: 500, size: 30, machine: { runtime: `Node ${process.versions.node}` } });
  expect(runs[2].samples.at(-1)[2]).toBeGreaterThan(1e6);
  expect(runs[2].moveKinds.reduce((sum, { tried }) => sum + tried, 0)).toBe(500);
  expect(read("own/b-results/report.csv").trim().split("\r\n")).toHaveLength(4);

  expect(readdirSync(sandbox.path("own/b-results/plans"))).toEqual(["1-plain", "2-crash", "3-slow"]);
  const solved = await sandbox.json("solve", "own/bins.mjs", "own/slow.txt", "--moves", "500", "--out", "plan.txt");
  expect([solved.score, read("plan.txt")]).toEqual([runs[2].score, read("own/b-results/plans/3-slow/1-Up/seed-1.txt")]);
});

test("the samples of docs/benchmarking.md run", async () => {
  const page = readFileSync(new URL("../../../docs/benchmarking.md", import.meta.url), "utf8");
  for (const [, name, text] of page.matchAll(/^```\w+ (\S+)\n(.*?)^```/gms)) write(name, text);
  const commands = [...page.matchAll(/^plansmith (benchmark (?!.*--queue).*)$/gm)].map(([, line]) => line.split(" "));
  const printed = [];
  for (const args of commands) {
    const { code, stdout } = await sandbox.run(...args, "--moves", "300", "--seeds", "1", "--parallel", "2");
    expect(code).toBe(0);
    printed.push(stdout);
  }
  expect(printed).toEqual([expect.stringMatching(/^By total score/), expect.stringMatching(/^By your comparator/)]);

  write("wrong.mjs", "export default () => true;");
  const wrong = await sandbox.run(...commands[0], "--moves", "300", "--seeds", "1", "--ranking", "wrong.mjs");
  expect(wrong).toMatchObject({ code: 2, stderr: expect.stringMatching(/returned true.*runs are kept/) });
});

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { findRedis, NO_REDIS } from "../../../scripts/redis.mjs";
import { BINS_MODULE } from "../../test-support/benchmark.ts";
import { Sandbox } from "../../test-support/command.ts";
import { Dispatcher } from "./dispatcher.ts";
import { queueName } from "./protocol.ts";

const sandbox = new Sandbox();
const write = (name, text) => writeFileSync(sandbox.path(name), typeof text === "string" ? text : JSON.stringify(text));
const read = (name) => readFileSync(sandbox.path(name), "utf8");
const release = () => rmSync(sandbox.path("hold"));

write("bins.mjs", BINS_MODULE);
write("plain.txt", "3 5 9 4");
write("slow.txt", "8 2 6 3 7 ?");
const BINS = { model: "bins.mjs", solvers: [{ config: { stop: { moves: 150 } } }], writePlans: true };

/** All of a benchmark's runs that does not depend on the clock or the machine. */
const runsIn = (folder) =>
  JSON.parse(read(`${folder}/report.json`)).runs.map(({ seconds, best, samples, machine, ...rest }) => rest);

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A Redis of this test's own, which keeps nothing on disk. */
async function startRedis({ skip }, port, ...settings) {
  if (!findRedis()) {
    if (process.env.CI) throw new Error(NO_REDIS);
    skip(NO_REDIS);
  }
  const server = spawn(findRedis(), ["--bind", "127.0.0.1", "--port", port, "--save", "", ...settings], {
    cwd: sandbox.folder,
  });
  onTestFinished(() => void server.kill("SIGKILL"));
  let log = "";
  server.stdout.on("data", (text) => {
    log += text;
  });
  await expect.poll(() => log, { timeout: 60_000, interval: 20 }).toMatch(/Ready to accept/i);
  return server;
}

const worker = (url, ...flags) => sandbox.watch("worker", "--queue", url, "--parallel", "1", ...flags);

test("with one of two workers killed in mid-run, every run is reported once, and as it is without a queue", async (context) => {
  const port = await freePort();
  await startRedis(context, port);
  const url = `redis://127.0.0.1:${port}`;
  write("killed.json", { ...BINS, datasets: ["slow.txt"], seeds: 3 });
  write("hold", "");
  const [doomed, survivor] = [1, 2].map(() => worker(url, "--model", "bins.mjs", "--lock", "1s"));
  const benchmark = sandbox.watch("benchmark", "killed.json", "--queue", url, "--out", "queued");
  await Promise.all([doomed.until(/Began/), survivor.until(/Began/)]);
  doomed.child.kill("SIGKILL");
  expect((await doomed.done).stdout).not.toMatch(/Ended/);
  release();

  const [queued, local] = await Promise.all([
    benchmark.done,
    sandbox.run("benchmark", "killed.json", "--out", "local"),
  ]);
  expect([queued.code, local.code]).toEqual([0, 0]);
  expect(queued.stderr.match(/^\d\/3/gm)).toEqual(["1/3", "2/3", "3/3"]);
  expect(runsIn("queued").map(({ seed }) => seed)).toEqual([1, 2, 3]);
  expect(runsIn("queued")).toEqual(runsIn("local"));
  const plans = (folder) => [1, 2, 3].map((seed) => read(`${folder}/plans/1-slow/1-Solver-1/seed-${seed}.txt`));
  expect(plans("queued")).toEqual(plans("local"));
  expect(new Set(plans("queued")).size).toBeGreaterThan(1);
});

test("a Redis that comes back empty loses no finished result, not even one that ended while it was gone", async (context) => {
  const port = await freePort();
  const redis = await startRedis(context, port);
  const url = `redis://127.0.0.1:${port}`;
  write("restart.json", { ...BINS, datasets: ["plain.txt", "slow.txt"], seeds: 2 });
  write("hold", "");
  const only = worker(url, "--model", "bins.mjs");
  const benchmark = sandbox.watch("benchmark", "restart.json", "--queue", url);
  await only.until(/Ended.*\nBegan/);
  redis.kill("SIGKILL");
  await benchmark.until(/is gone/);
  release();
  await only.until(/Ended.*Ended/s);
  await startRedis(context, port);

  expect((await benchmark.done).code).toBe(0);
  expect(runsIn("restart-results").map(({ moves }) => moves)).toEqual([150, 150, 150, 150]);
  only.child.kill("SIGTERM");
  const { code, stdout, stderr } = await only.done;
  expect(stderr).toMatch(/^plansmith: The queue .* is gone.*\nplansmith: The queue is back.\n$/);
  expect([code, stdout.match(/Began/g).length]).toEqual([0, 4]);
});

test("solve keeps the best seed, behind a password, and a job cannot make a worker load a file", async (context) => {
  const port = await freePort();
  await startRedis(context, port, "--requirepass", "s@cret");
  const url = `redis://:s%40cret@127.0.0.1:${port}`;
  const only = worker(url);
  const solve = ["solve", "cloud-balancing", "small", "--json"];
  const [queued, refused] = await Promise.all([
    sandbox.run(...solve, "--moves", "2000", "--queue", url, "--seeds", "3", "--seed", "4", "--out", "queued.txt"),
    sandbox.run(...solve, "--queue", url.replace("s%40cret", "hunter2")),
  ]);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("password is missing or wrong") });
  expect(refused.stderr).not.toContain("hunter2");
  const best = JSON.parse(queued.stdout);
  const seeds = [...queued.stderr.matchAll(/seed (\d): 0hard\/-(\d+)soft/g)].map(([, seed, cost]) => [+seed, +cost]);
  expect(seeds.map(([seed]) => seed)).toEqual([4, 5, 6]);
  expect([best.seed, best.penalty.soft]).toEqual(seeds.sort(([, a], [, b]) => a - b)[0]);
  await sandbox.run(...solve, "--moves", "2000", "--seed", `${best.seed}`, "--out", "local.txt");
  expect(read("queued.txt")).toBe(read("local.txt"));

  const endless = sandbox.watch(...solve, "--time", "1h", "--queue", url, "--seed", "9");
  await only.until(/Began.*seed 9/);
  endless.child.kill("SIGINT");
  expect(JSON.parse((await endless.done).stdout)).toMatchObject({ reason: "aborted", seed: 9 });

  const connection = new Redis(url);
  onTestFinished(() => connection.disconnect());
  const queue = new Queue(await queueName(), { connection });
  const order = { version: 1, example: "./bins.mjs", problem: "", config: {}, warmUpSeconds: 0, keepPlan: false };
  const { id } = await queue.add("run", order);
  await expect.poll(async () => (await queue.getJob(id)).failedReason, { timeout: 60_000 }).toMatch(/not started with/);
});

test("a worker says once why Redis refuses it, and works when that is over", async (context) => {
  const port = await freePort();
  await startRedis(context, port, "--min-replicas-to-write", "1");
  const url = `redis://127.0.0.1:${port}`;
  const admin = new Redis(url);
  onTestFinished(() => admin.disconnect());
  const only = worker(url);
  await only.until(/refuses work.*NOREPLICAS/);
  const solve = ["solve", "n-queens", "small", "--moves", "10", "--queue"];
  const [refused, astray] = await Promise.all([sandbox.run(...solve, url), sandbox.run(...solve, `${url}/99`)]);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(/refused the work: .*NOREPLICAS/) });
  expect(astray).toMatchObject({ code: 2, stderr: expect.stringContaining("no database of that number") });

  await admin.config("SET", "min-replicas-to-write", "0");
  const elsewhere = await Dispatcher.open(`${url}/1`, "n-queens");
  onTestFinished(() => elsewhere.close());
  expect((await sandbox.run(...solve, url)).code).toBe(0);
  expect(await elsewhere.capacity()).toBe(0);
  await elsewhere.close();

  await admin.config("SET", "requirepass", "new");
  await admin.client("KILL", "TYPE", "normal");
  await only.until(/password is missing or wrong/);
  only.child.kill("SIGKILL");
  expect((await only.done).stderr.match(/NOREPLICAS/g)).toHaveLength(1);
});

test("a Redis that cannot be reached is a clear error", async () => {
  const url = `redis://127.0.0.1:${await freePort()}`;
  write("nowhere.json", { ...BINS, datasets: ["plain.txt"] });
  const outcomes = await Promise.all([sandbox.run("benchmark", "nowhere.json", "--queue", url), worker(url).done]);
  for (const { code, stderr } of outcomes) {
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/^plansmith: The queue at \S+ cannot be used: nothing listens there.*\n$/),
    ]);
  }
});

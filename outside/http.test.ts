import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { Sandbox } from "../src/test-support/command.ts";
import { blocksOf, filesOf } from "../src/test-support/manual.ts";
import { CHECKOUT } from "./project.ts";

const sandbox = new Sandbox();
const files = filesOf(["tutorial", "hosting"].flatMap((page) => blocksOf(`docs/${page}.md`)));

async function start() {
  sandbox.install();
  mkdirSync(sandbox.path("node_modules/@hono"));
  for (const name of ["hono", "@hono/node-server"])
    symlinkSync(join(CHECKOUT, "node_modules", name), sandbox.path(`node_modules/${name}`), "junction");
  writeFileSync(sandbox.path("package.json"), '{ "type": "module" }');
  for (const name of ["conference", "thread", "server"])
    writeFileSync(sandbox.path(`${name}.js`), transformSync(files.get(`${name}.ts`), { loader: "ts" }).code);
  const env = { ...process.env, PORT: "0" };
  const server = spawn(process.execPath, ["server.js"], {
    cwd: sandbox.folder,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => void server.kill());
  const [port] = /\d+/.exec(await once(server.stdout, "data"));
  return async (method, path, body = undefined) => {
    const response = await fetch(`http://127.0.0.1:${port}/plans${path}`, { method, body });
    return { code: response.status, ...(await response.json()) };
  };
}

const problem = (audience) =>
  JSON.stringify({
    rooms: [{ name: "Hall", seats: 50 }],
    slots: [{ start: "2027-03-01 09:00" }, { start: "2027-03-01 10:00" }],
    talks: ["Opening", "Routes"].map((title) => ({ title, speakers: [], audience })),
  });

test("the manual's service takes a problem, reports on it, stops, and refuses bad data", async () => {
  const ask = await start();
  const { code, id } = await ask("POST", "", problem(60));
  expect(code).toBe(202);
  const poll = (job) => expect.poll(() => ask("GET", `/${job}`), { timeout: 50_000 });
  await poll(id).toMatchObject({ status: "solving", score: "0hard/-20soft" });
  const stopped = await ask("DELETE", `/${id}`);
  expect(stopped).toMatchObject({
    status: "done",
    reason: "aborted",
    plan: { talks: [{ room: "Hall" }, { room: "Hall" }] },
  });

  stopped.plan.rooms[0].seats = 60;
  const again = await ask("POST", "", JSON.stringify(stopped.plan));
  await poll(again.id).toMatchObject({ status: "done", reason: "perfect", plan: stopped.plan });

  expect(await ask("POST", "", problem("many"))).toMatchObject({
    code: 400,
    error: expect.stringContaining("audience"),
  });
  expect((await ask("POST", "", "{")).code).toBe(400);
  expect((await ask("GET", "/none")).code).toBe(404);
});

test("the tutorial's planner has at most 80 lines", () => {
  expect(files.get("conference.ts").trimEnd().split("\n").length).toBeLessThanOrEqual(80);
});

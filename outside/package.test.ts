import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ensureBrowser } from "../scripts/browser.mjs";
import { entryPoints } from "../scripts/public-api.mjs";
import { blocksOf, filesOf } from "../src/test-support/manual.ts";
import { CHECKOUT, Project } from "./project.ts";

const scratch = mkdtempSync(join(tmpdir(), "plansmith-outside-"));
const project = (name) => new Project(join(scratch, name));
const { devDependencies } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
const sources = {};

beforeAll(async () => {
  // Packing builds afresh, which must not happen under the feet of the other tests.
  const copy = project("plansmith");
  await copy.copyCheckout();
  symlinkSync(join(CHECKOUT, "node_modules"), copy.path("node_modules"), "junction");
  const packed = await copy.run("npm", "pack", "--silent", "--pack-destination", scratch);
  sources["the packed file"] = join(scratch, packed.trim().split("\n").at(-1));
  sources["a git URL"] = `git+${pathToFileURL(copy.folder)}`;
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A page that can reach only this machine, and collects its errors. */
async function visit(address) {
  const browser = await chromium.launch({
    executablePath: process.env.PLANSMITH_BROWSER || (await ensureBrowser()),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  const errors = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  await page.goto(address);
  return { page, errors };
}

describe.each(["the packed file", "a git URL"])("installed in an empty folder from %s", (source) => {
  const folder = project(source);

  test("the tutorial works as written, from installing to the command", async () => {
    const blocks = blocksOf("docs/tutorial.md");
    for (const [name, text] of filesOf(blocks)) folder.write(name, text);
    const real = (word) =>
      word.endsWith(".tgz") ? sources[source] : word === "typescript" ? `${word}@${devDependencies[word]}` : word;
    let printed = "";
    for (const { language, label, text } of blocks) {
      if (label === "output") expect(printed).toBe(text);
      if (language !== "sh" || label === "until-stopped") continue;
      for (const line of text.trim().split("\n")) printed = await folder.run(...line.split(" ").map(real));
    }
    expect(JSON.parse(readFileSync(folder.path("plan.json"), "utf8")).processes[1].computer).toBe("Tower");
  });

  test("the profiler times each rule of the tutorial's model", async () => {
    const printed = await folder.run(..."npx plansmith profile ./cloud.js data.json --moves 200 --json".split(" "));
    const run = JSON.parse(printed).rules.flatMap(({ name, runs }) => (runs > 0 ? name : []));
    expect(run.sort()).toEqual(["cost", "cpu", "memory"]);
  });

  test("the command solves a bundled dataset", async () => {
    const printed = await folder.run("npx", "plansmith", "solve", "tsp", "europe", "--moves", "200", "--json");
    expect(JSON.parse(printed)).toMatchObject({ example: "tsp", feasible: true });
  });

  test("it brings types, source maps and the app, but no React, d3 or queue", () => {
    const installed = readdirSync(folder.path("node_modules"));
    expect(installed.filter((name) => /^(react|d3|bullmq|ioredis|redis|vite)/.test(name))).toEqual([]);
    const files = readdirSync(folder.path("node_modules/plansmith"), { recursive: true });
    const scripts = files.filter((file) => /^dist.*\.js$/.test(file));
    const companions = scripts.flatMap((file) => [`${file}.map`, file.replace(/js$/, "d.ts")]);
    expect(companions.filter((file) => !files.includes(file))).toEqual([]);
    expect(files.filter((file) => /\.test\./.test(file))).toEqual([]);
    const map = JSON.parse(readFileSync(folder.path("node_modules/plansmith/dist/engine/model/errors.js.map"), "utf8"));
    expect(map.sourcesContent).toEqual([readFileSync(join(CHECKOUT, "src/engine/model/errors.ts"), "utf8")]);
    expect(existsSync(folder.path("node_modules/plansmith/site/index.html"))).toBe(true);
  });

  test("every entry point but React's type-checks, declarations included, and loads", async () => {
    const entries = entryPoints().flatMap(([entry]) => (entry === "plansmith/react" ? [] : [entry]));
    const lines = entries.map((entry) => `console.log(Object.keys(await import("${entry}")).length > 0);`);
    folder.write("entries.ts", lines.join("\n"));
    await folder.run("npx", "tsc", "--strict", "--module", "nodenext", "entries.ts");
    expect(await folder.run("node", "entries.js")).toBe("true\n".repeat(entries.length));
  });

  async function serve(...args) {
    const command = [folder.path("node_modules/.bin/plansmith"), "app", ...args, "--port", "0"];
    const server = spawn(process.execPath, command, { cwd: folder.folder });
    onTestFinished(() => void server.kill());
    return /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, "data"))[0];
  }

  async function expectSolved(address, score) {
    const { page, errors } = await visit(address);
    await page.getByRole("button", { name: "Solve", exact: true }).click();
    await page.locator(`[data-testid="score"][data-score="${score}"]`).waitFor();
    expect(errors).toEqual([]);
  }

  test.runIf(source === "the packed file")("plansmith app serves an app that solves", async () => {
    await expectSolved(`${await serve()}#/n-queens`, "0hard/0soft");
  });

  test("plansmith app serves the tutorial's planner", async () => {
    await expectSolved(await serve("./conference.ts"), "0hard/-10soft");
  });

  test("the site that the tutorial built solves, from a folder of a static server", async () => {
    const options = { base: "/talks/", build: { outDir: "site" }, preview: { host: "127.0.0.1", port: 0 } };
    const server = await preview({ configFile: false, root: folder.folder, appType: "mpa", ...options });
    onTestFinished(() => server.close());
    await expectSolved(server.resolvedUrls.local[0], "0hard/-10soft");
  });
});

// Solves on mounting, as StrictMode makes it do twice, and can be taken off the page.
const EAGER = `import { useSolver } from "plansmith/react";
import { useEffect, useState } from "react";
import { model } from "./cloud.js";
import { office } from "./office.js";

function Eager() {
  const { solve, status, best } = useSolver(model, {
    worker: () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
  });
  useEffect(() => {
    document.title += "+";
    solve(office);
  }, [solve]);
  return <p role="status">{status} {best?.score.toString()}</p>;
}

export default function App() {
  const [shown, setShown] = useState(true);
  return shown && <><Eager /><button onClick={() => setShown(false)}>Leave</button></>;
}`;

describe("in a new Vite React project", () => {
  const app = project("vite/app");

  beforeAll(async () => {
    await project("vite").run("npx", "--yes", "create-vite@9.4.1", "app", "--template", "react-ts", "--no-interactive");
    await app.run("npm", "install", sources["the packed file"]);
    const files = filesOf(["tutorial", "solving"].flatMap((page) => blocksOf(`docs/${page}.md`)));
    for (const name of ["cloud.ts", "office.ts", "worker.ts", "App.tsx"]) app.write(`src/${name}`, files.get(name));
  });

  async function openBuilt() {
    const server = await preview({ configFile: false, root: app.folder, preview: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => server.close());
    const { page, errors } = await visit(server.resolvedUrls.local[0]);
    return {
      page,
      errors,
      press: (name) => page.getByRole("button", { name, exact: true }).click(),
      shows: (hasText) => page.getByRole("status").filter({ hasText }).waitFor(),
      hasWorkers: (count) => expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(count),
    };
  }

  test("the manual's component solves in a worker, takes a change and stops, in a production build", async () => {
    await app.run("npm", "run", "build");
    const { errors, press, shows, hasWorkers } = await openBuilt();
    await shows("idle");
    await hasWorkers(0);
    await press("Solve");
    await shows("solving 0hard/-300soft");
    await hasWorkers(1);
    await press("Unplug Computer 100");
    await shows("solving 0hard/-500soft");
    await press("Stop");
    await shows("done 0hard/-500soft");
    await hasWorkers(0);
    expect(errors).toEqual([]);
  });

  test("under StrictMode, one run is left going, and unmounting ends it", async () => {
    app.write("src/App.tsx", EAGER);
    await app.run("env", "NODE_ENV=development", "npm", "run", "build");
    const { page, errors, press, shows, hasWorkers } = await openBuilt();
    await shows("solving 0hard/-300soft");
    expect(await page.title()).toMatch(/[^+]\+\+$/);
    await hasWorkers(1);
    await press("Leave");
    await hasWorkers(0);
    expect(errors).toEqual([]);
  });
});

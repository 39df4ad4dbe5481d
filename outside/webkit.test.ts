import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { describe, vi } from "vitest";
import { ensureWebKit } from "../scripts/webkit.mjs";
import { findExample } from "../src/examples/registry.ts";
import { type Driver, PATIENCE, testMainPath } from "./other-browsers.ts";

// WebKitGTK is Safari's engine, built for Linux. Its driver speaks the W3C's WebDriver, which is JSON over HTTP.

/** The driver can neither hear of errors nor answer a download's dialog, so the page keeps both. */
const WATCH = `window.watched ??= (() => {
  const watched = { errors: [], files: {} };
  addEventListener("error", ({ message }) => watched.errors.push(message));
  addEventListener("unhandledrejection", ({ reason }) => watched.errors.push(String(reason)));
  HTMLAnchorElement.prototype.click = async function () {
    watched.files[this.download] = [...new Uint8Array(await (await fetch(this.href)).arrayBuffer())];
  };
  return watched;
})()`;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function launch(home: string): Promise<Driver> {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1440x1000x24"], { stdio: "pipe" });
  const [display] = await once(screen.stdout, "data");
  const port = await freePort();
  // Without a graphics card, drawing on the processor is far quicker than imitating one.
  const drawing = { WEBKIT_DISABLE_COMPOSITING_MODE: "1", WEBKIT_SKIA_ENABLE_CPU_RENDERING: "1" };
  const env = { ...process.env, ...drawing, DISPLAY: `:${Number(display)}`, HOME: home };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore" });
  const end = () => [driver, screen].map((child) => child.kill());

  async function ask(path: string, body?: object, method = body ? "POST" : "GET") {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}. ${value.message}`);
    return value;
  }
  const { sessionId } = await vi
    .waitFor(() => ask("/status"), PATIENCE)
    .then(() => ask("/session", { capabilities: {} }))
    .catch((error) => {
      end();
      throw error;
    });
  const order = (path: string, body = {}) => ask(`/session/${sessionId}/${path}`, body);
  const evaluate = (expression: string) => order("execute/sync", { script: `return ${expression}`, args: [] });
  const find = async (value: string) => `element/${Object.values(await order("element", { using: "xpath", value }))}`;
  await order("window/rect", { width: 1440, height: 1000 });

  return {
    goTo: (url) => order("url", { url }).then(() => evaluate(WATCH)),
    reload: () => order("refresh").then(() => evaluate(WATCH)),
    click: (path) => vi.waitFor(async () => order(`${await find(path)}/click`), { ...PATIENCE, interval: 250 }),
    upload: async (path, text) => order(`${await find(path)}/value`, { text }),
    evaluate,
    async download(name, start) {
      await start();
      return Buffer.from(await vi.waitUntil(() => evaluate(`watched.files[${JSON.stringify(name)}]`), PATIENCE));
    },
    errors: () => evaluate("watched.errors.splice(0)"),
    close: () => ask(`/session/${sessionId}`, undefined, "DELETE").finally(end),
  };
}

// Bars, a grid and a timeline. The test of threads has a map.
const SOME = ["cloud-balancing", "course-timetabling", "job-shop"].map(findExample);

describe.skipIf(!ensureWebKit())("in WebKit", () => testMainPath(launch, SOME));

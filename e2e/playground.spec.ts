import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { deflateSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";
import { test } from "./app.ts";

const editorOf = (page: Page) => page.getByRole("textbox", { name: "Code" });

async function write(page: Page, code: string) {
  await editorOf(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}

const MARKUP = "<img src=x onerror=alert(1)>";
const TINY = `import { defineModel, soft } from "plansmith";
export const problem = { dials: [{ name: "${MARKUP}" }] };
export const model = defineModel((model) => {
  const dials = model.each(model.entities("dials", { level: { values: [3, 2] } }));
  model.rule("${MARKUP}", dials.penalize(soft(), (dial) => dial.level));
});
export const config = { stop: { moves: 10 } };`;

test("a template is solved and explained, errors point at their line, and no text is lost", async ({ app, page }) => {
  const editor = editorOf(page);
  await page.goto("./");
  await page.getByRole("link", { name: "Playground" }).click();

  await test.step("live score, grid and explanation", async () => {
    await app.field("Template").selectOption("Meeting rooms");
    await write(page, readFileSync("src/sandbox/templates/meeting-rooms.ts", "utf8").replace(/seconds: \d+/, ""));
    await app.button("Solve").click();
    await expect(app.shown("score")).toContainText("All hard rules met");
    await expect(app.shown("Status")).toHaveText("Solving");
    await app.button("Stop").click();
    await expect(app.shown("Status")).toHaveText("Stopped");
    await expect(page.getByRole("region", { name: "Grid of the plan" })).toContainText("Roadmap");
    await page.locator("summary", { hasText: "Empty seats" }).click();
    await expect(page.getByRole("listitem").filter({ hasText: "Kick-off" }).first()).toBeVisible();
    await app.expectAccessible();
    await app.tab("Search");
    await expect(page.getByRole("region", { name: "What the solver chose" })).toContainText("From “Room clash”");
    await expect(page.getByRole("region", { name: "Which moves paid" }).getByRole("rowheader").first()).toBeVisible();
    await app.tab("Rules");
  });

  await test.step("an error in a rule", async () => {
    await write(page, TINY.replace("dial.level", "dial.room.level"));
    await editor.press("ControlOrMeta+Enter");
    await expect(page.getByRole("alert")).toContainText(/error on line 5: .*reading 'level'/);
    await expect(page.locator(".cm-lintRange-error")).toContainText("dial.room.level");
  });

  const loop = 'console.log("looping");\nwhile (true) {}';
  await test.step("an endless loop", async () => {
    await write(page, loop);
    await app.button("Solve").click();
    await app.tab("Output");
    await expect(page.getByRole("tabpanel")).toHaveText("looping");
    await app.button("Stop").click();
    await expect(app.shown("Status")).toHaveText("Stopped");
    await expect.poll(() => page.workers().length + page.frames().length).toBe(1);
    await expect(editor).toHaveText(loop, { useInnerText: true });
  });

  await test.step("another template, a reload, and a reset that is undone", async () => {
    await app.field("Template").selectOption("Job shop");
    await page.reload();
    await expect(editor).toContainText("Order the work");
    await app.field("Template").selectOption("Meeting rooms (edited)");
    await expect(editor).toContainText("while (true)");
    await app.button("Reset").click();
    await expect(editor).toContainText("Give each meeting");
    await editor.press("ControlOrMeta+z");
    await expect(editor).toContainText("while (true)");
  });
});

test("shared code waits for Solve, spares the visitor's draft, and reaches nothing", async ({ app, page }) => {
  const asked: string[] = [];
  const server = createServer((request, response) => {
    asked.push(request.url ?? "");
    response.writeHead(200, { "access-control-allow-origin": "*", "content-type": "text/javascript" }).end();
  });
  server.on("upgrade", (request, socket) => {
    asked.push(request.url);
    socket.destroy();
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const address = `http://127.0.0.1:${server.address().port}`;
  const prying = `const url = "${address}/sandbox";
    const heard = (source) => new Promise((resolve, reject) => Object.assign(source, { onopen: resolve, onerror: reject }));
    const attempts = {
      fetch: () => fetch(url, { mode: "no-cors" }),
      request: () => { const request = new XMLHttpRequest(); request.open("GET", url, false); request.send(); },
      socket: () => heard(new WebSocket(url.replace("http", "ws"))),
      events: () => heard(new EventSource(url)),
      script: () => importScripts(url),
      module: () => eval("import(url)"),
      database: () => indexedDB.open("any"),
      caches: () => caches.keys(),
      files: () => navigator.storage.getDirectory(),
    };
    const reached = [];
    for (const [name, attempt] of Object.entries(attempts)) try { await attempt(); reached.push(name); } catch {}
    console.log("origin", origin, "reached", reached);\n${TINY}`;

  try {
    await page.goto("./#/playground");
    await write(page, prying);
    await app.button("Share").click();
    const link = await app.field("Link").inputValue();
    await page.keyboard.press("Escape");
    await write(page, "// my own draft");

    await page.goto("about:blank");
    await page.goto(link);
    await expect(page.getByRole("status")).toContainText("came from a link and has not run");
    await expect(editorOf(page)).toContainText(address);
    await page.evaluate((url) => fetch(`${url}/page`), address);
    expect(page.frames().length + page.workers().length).toBe(1);

    await app.solve();
    await app.expectScore("0hard/-2soft");
    await expect(page.getByRole("cell", { name: MARKUP })).toBeVisible();
    await expect(page.locator("main img")).toHaveCount(0);
    await app.tab("Output");
    await expect(page.getByRole("tabpanel")).toHaveText("origin null reached []");
    expect(asked).toEqual(["/page"]);
  } finally {
    server.closeAllConnections();
    server.close();
  }

  await write(page, "// my copy");
  await page.reload();
  await expect(editorOf(page)).toHaveText("// my copy");
  await app.field("Template").selectOption("Knapsack (edited)");
  await expect(editorOf(page)).toHaveText("// my own draft");
});

test("a link of ten megabytes is refused, and the visitor's draft is shown", async ({ page }) => {
  await page.goto("./#/playground");
  await write(page, "// my own draft");
  const packed = deflateSync(Buffer.alloc(10_000_000, "x")).toString("base64url");
  // Chromium itself opens no address of over 2 MB.
  for (const code of [packed, "A".repeat(2_000_000)]) {
    await page.goto("about:blank");
    await page.goto(`./#/playground?v=1&code=${code}`);
    await expect(page.getByRole("alert")).toContainText("at most 200 kB");
    await expect(editorOf(page)).toHaveText("// my own draft");
  }
});

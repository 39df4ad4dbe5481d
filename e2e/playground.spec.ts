import { readFileSync } from "node:fs";
import { createServer } from "node:http";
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

test("a rule keeps its own title where an example has another for that name", async ({ app, page }) => {
  await page.goto("./#/playground");
  await write(page, TINY.replace(`model.rule("${MARKUP}"`, 'model.rule("front-load"'));
  await expect(app.field("Weight of Front load")).toBeVisible();
  await app.visit("exam-timetabling");
  await expect(app.field("Weight of Large exams early")).toBeVisible();
});

test("on a phone the plan comes first, and the code is a tap away", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("./#/playground");
  await expect(app.shown("summary")).toBeInViewport();
  expect((await page.getByRole("region", { name: "Plan", exact: true }).boundingBox())?.y).toBeLessThan(844 / 4);
  await app.button("Show the code").click();
  await expect(editorOf(page)).toBeInViewport();
  await app.expectNoSidewaysScroll();
});

const KNAPSACK = readFileSync("src/sandbox/templates/knapsack.ts", "utf8")
  .replace("seconds: 3", "moves: 2000")
  .replace("worth: 101", '$&, bag: "Suitcase"');
const lineWith = (text: string) => KNAPSACK.split("\n").findIndex((line) => line.includes(text)) + 1;

test("a template is solved, its types are checked, and its data outlasts a change of the code", async ({
  app,
  page,
}) => {
  const editor = editorOf(page);
  const errors = page.getByRole("region", { name: "Errors" });
  await page.goto("./");
  await page.getByRole("link", { name: "Playground" }).click();

  await test.step("the workspace follows the code", async () => {
    await write(page, KNAPSACK);
    await expect.poll(() => app.config().stop).toEqual({ moves: 2000 });
    await app.find("Canoe");
    await app.button("Pin").click();
    await expect(app.button("Unpin")).toBeVisible();
    await app.button("Solve").click();
    await expect(app.shown("Status")).toHaveText("Move limit reached");
    await expect(app.shown("score")).toContainText("All musts met");
    await app.saved();
  });

  await test.step("a misspelt column", async () => {
    const solved = await app.score();
    await write(page, KNAPSACK.replace("> bag.limit", "> bag.limt").replace('"Left at home"', '"Missed"'));
    await expect(errors).toContainText(new RegExp(`line ${lineWith("> bag.limit")}: .*Did you mean 'limit'`));
    await expect(page.locator(".cm-lintRange-error")).toHaveText("limt");
    await expect(page.getByText("its rules may not do what they say")).toBeVisible();
    await app.tab("Rules");
    await expect(page.getByRole("tabpanel")).toContainText("Missed");
    await app.expectScore(solved);
    await app.find("Canoe");
    await expect(app.button("Unpin")).toBeVisible();
    await app.expectAccessible();
  });

  await test.step("an error in a rule leaves the workspace as it was", async () => {
    await write(page, KNAPSACK.replace("=> !bag", "=> bag.owner.name"));
    await expect(errors.getByRole("alert")).toContainText(`Run-time error on line ${lineWith("=> !bag")}`);
    await expect(page.getByText("still the last version that ran")).toBeVisible();
    await expect(app.button("Unpin")).toBeVisible();
  });

  await test.step("another template, a reload, and a reset that is undone", async () => {
    await write(page, "// my own draft");
    await app.field("Template").selectOption("Job shop");
    await page.reload();
    await expect(editor).toContainText("Order the work");
    await app.field("Template").selectOption("Knapsack (edited)");
    await expect(editor).toHaveText("// my own draft");
    await app.button("Back to the template").click();
    await expect(editor).toContainText("Pack two bags");
    await editor.press("ControlOrMeta+z");
    await expect(editor).toHaveText("// my own draft");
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
    await expect(page.getByRole("status")).toContainText("came from a link");
    await expect(editorOf(page)).toContainText(address);
    await page.evaluate((url) => fetch(`${url}/page`), address);
    expect(page.frames()).toHaveLength(1);

    await app.button("Solve").click();
    await app.expectScore("0hard/-2soft");
    await expect(page.getByRole("tabpanel")).toContainText(MARKUP);
    await expect(page.locator("main img")).toHaveCount(0);
    await expect(page.getByRole("log", { name: "Output" })).toHaveText("origin null reached []");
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

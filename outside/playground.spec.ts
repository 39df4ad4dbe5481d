import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";
import { test } from "../e2e/app.ts";
import { Hand } from "../e2e/hand.ts";

const KNAPSACK = readFileSync("src/sandbox/templates/knapsack.ts", "utf8").replace("seconds: 3", "moves: 2000");
const editorOf = (page: Page) => page.getByRole("textbox", { name: "Code" });

async function write(page: Page, code: string) {
  await editorOf(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}

async function follow(page: Page, code: string) {
  await page.goto(`./#/playground?v=1&code=${deflateSync(code).toString("base64url")}`);
  await page.getByRole("button", { name: "Solve" }).click();
}

test("names are completed, and explained under the pointer", async ({ page }) => {
  await page.goto("./#/playground");
  await expect(page.getByTestId("types")).toHaveText("No type errors");
  await editorOf(page).getByText("entities", { exact: true }).hover();
  await expect(page.locator(".cm-tooltip")).toContainText("with the properties that the solver sets");
  await editorOf(page).press("ControlOrMeta+End");
  await page.keyboard.type("config.stop.sec");
  await expect(page.getByRole("option", { name: "seconds" })).toBeVisible();
});

test("edited tables outlast a new rule and a reload, and the run has two threads", async ({ app, page }) => {
  const code = KNAPSACK.replace("{ stop:", "{ threads: 2, stop:");
  await follow(page, code);
  await expect(app.shown("Status")).toHaveText("Move limit reached");
  await expect(page.locator("[data-tip*='on 2 threads']")).toBeVisible();
  await app.whatIf("Remove an item");
  await app.button("Apply").click();
  await expect(app.button(/^Dataset/)).toContainText("11 items");

  await write(
    page,
    code.replace('"Left at home"', '"Missed"').replace("kilos: whole(),", "$& fragile: whole().default(0),"),
  );
  await expect(page.getByRole("tabpanel")).toContainText("Missed");
  await expect(app.button(/^Dataset/)).toContainText("11 items");
  await app.saved();
  await page.reload();
  await expect(app.button(/^Dataset/)).toContainText("11 items");

  const [workbook, score] = [await app.exportBytes("Workbook"), await app.score()];
  await app.button(/^Dataset/).click();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Sample 12/ })
    .click();
  await expect(app.button(/^Dataset/)).toContainText("12 items");
  await app.drop({ name: "trip.xlsx", text: workbook });
  await expect(app.button(/^Dataset/)).toContainText("trip.xlsx");
  await app.expectScore(score);
});

test("an endless loop names its rule, and the mended code runs", async ({ app, page }) => {
  await follow(page, KNAPSACK.replace("=> !bag", "=> { while (!bag); return false; }"));
  await expect(page.getByRole("alert")).toContainText(/Endless loop on line \d+: .*"Left at home" never returns/);
  await write(page, KNAPSACK);
  await editorOf(page).press("ControlOrMeta+Enter");
  await expect(app.shown("Status")).toHaveText("Move limit reached");
  // Two for each sandbox: the helper's, and that of the next run.
  await expect.poll(() => page.frames().length).toBe(5);
});

// As the first release had it, and with a type error.
const BARE = `import { defineModel, hard, same, soft } from "plansmith";
type Room = { name: string; seats: number };
type Talk = { name: string; people: number; room?: Room; hour?: number };
const rooms: Room[] = [{ name: "Den", seats: 4 }, { name: "Hall", seats: "20" }];
export const model = defineModel<{ rooms: Room[]; talks: Talk[] }>((model) => {
  const talks = model.each(model.entities("talks", { room: { values: rooms }, hour: { values: [9, 10] } }));
  model.rule("Clash", talks.uniquePairs(same("room"), same("hour")).penalize(hard()));
  model.rule("Late", talks.penalize(soft(), ({ hour, people, room }) => people * (hour + room.name.length))
    .explain(({ name, hour }) => name + " starts at " + hour + "."));
});
export const problem = { rooms, talks: [{ name: "Opening", people: 9 }, { name: "Panel", people: 5 }, { name: "Quiz", people: 2 }] };
export const grid = ({ talks }) => talks.map((talk) => ({ of: talk, row: talk.room, column: talk.hour }));
export const config = { stop: { moves: 2000 } };`;

test("a bare model is drawn, dragged, pinned, explained and kept", async ({ app, page }) => {
  await follow(page, BARE);
  await expect(app.shown("Status")).toHaveText("Move limit reached");
  await expect(page.getByRole("region", { name: "Errors" })).toContainText("Type error on line 4");
  const hand = new Hand(app);
  await hand.pickUpAny();
  await hand.findChange();
  await hand.dropByKey();
  await app.find("Opening");
  await expect(page.getByRole("tabpanel")).toContainText("Opening starts at");
  await app.button("Pin").click();
  await expect(app.button("Unpin")).toBeVisible();
  const moved = await app.score();
  await app.saved();
  await page.reload();
  await app.expectScore(moved);
  await app.find("Opening");
  await expect(app.button("Unpin")).toBeVisible();
  await app.button("Tables").click();
  await expect(page.getByRole("region", { name: "Tables" })).toContainText("data is in its code");
});

test("code that writes to the page's ports is ended, and reaches nothing there", async ({ app, page }) => {
  // In place of an update, it sends what would set a property in the page, were the callback exposed to it.
  const forging = `const send = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function (message, ...more) {
      if (!message?.improvements) return send.call(this, message, ...more);
      const { port2 } = new MessageChannel();
      send.call(this, { id: "1", type: "SET", path: ["__proto__", "forged"], value: { type: "RAW", value: port2 } }, [port2]);
    };\n${KNAPSACK}`;
  await follow(page, forging);
  await expect(page.getByRole("region", { name: "Errors" })).toContainText("The code was ended");
  await expect(app.button("Solve")).toBeVisible();
  expect(await page.evaluate(() => "forged" in Function.prototype)).toBe(false);
});

test("an update that arrives after the run's answer does not end the run", async ({ page }) => {
  // Updates are held back, and sent right behind the answer.
  const late = `const send = MessagePort.prototype.postMessage;
    const held = [];
    MessagePort.prototype.postMessage = function (message, ...more) {
      if (message?.improvements) return void held.push(() => send.call(this, message));
      send.call(this, message, ...more);
      if (message?.value?.reason) for (const release of held.splice(0)) release();
    };\n${KNAPSACK}`;
  // The page would otherwise end the sandbox so soon that the update is seldom heard.
  await page.addInitScript(() => {
    const send = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function (message, ...more) {
      if (message?.value?.reason) setTimeout(() => send.call(this, message), 500);
      else send.call(this, message, ...more);
    };
  });
  await follow(page, late);
  await expect(page.getByTestId("Status")).toContainText("limit reached");
  await expect(page.getByText("The code was ended")).toHaveCount(0);
});

test("a link of ten megabytes is refused, and the visitor's draft is shown", async ({ page }) => {
  await page.goto("./#/playground");
  await write(page, "// my own draft");
  const packed = deflateSync(Buffer.alloc(10_000_000, "x")).toString("base64url");
  // Chromium itself opens no address of over 2 MB.
  for (const code of [packed, "A".repeat(2_000_000)]) {
    await page.goto("about:blank");
    await page.goto(`./#/playground?v=1&code=${code}`);
    await expect(page.getByRole("alert").filter({ hasText: "link" })).toContainText("at most 200 kB");
    await expect(editorOf(page)).toHaveText("// my own draft");
  }
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });
  test("the type checker is kept for offline use only once it has been used", async ({ page }) => {
    const kept = () =>
      page.evaluate(async () => {
        const requests = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
        return requests.flat().filter(({ url }) => url.includes("/typescript-")).length;
      });
    await page.goto("./");
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    expect(await kept()).toBe(0);
    await page.getByRole("link", { name: "Playground" }).click();
    await expect(page.getByTestId("types")).toHaveText("No type errors");
    expect(await kept()).toBe(2);
  });
});

import { expect, type Page } from "@playwright/test";
import { App, sampleOf, test } from "../e2e/app.ts";
import type { SolverConfig } from "../src/engine/index.ts";

// Whatever would destroy work can be undone or asks first, and "Saved" is true.

const TABU: SolverConfig = {
  stop: { moves: 500 },
  weights: { "room-capacity": 3 },
  phases: [{ type: "construction" }, { type: "localSearch", acceptors: [{ type: "entityTabu", size: 7 }] }],
};

const paste = (page: Page, text: string): Promise<void> =>
  page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.activeElement?.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);

test("settings that were made by hand, and the plan, outlive presets and mistakes", async ({ app, page }) => {
  await app.visit("course-timetabling", TABU);
  await app.solve();
  await app.tab("Settings");
  await app.field("Preset").selectOption("Late acceptance");
  await app.button("Bring back my settings").click();
  expect(app.config()).toMatchObject(TABU);
  await app.button("Restore defaults").click();
  expect(app.config()).toEqual({ version: 1, stop: { seconds: 10 }, weights: TABU.weights });
  await page.goBack();
  await expect.poll(app.config).toMatchObject(TABU);

  await app.button("All settings").click();
  const phase = page.getByRole("group", { name: "Local search" });
  await phase.getByRole("button", { expanded: false }).first().click();
  const size = phase.locator('input[value="7"]');
  await size.fill("7.5");
  for (const fold of [phase.getByRole("button", { expanded: true }).first(), app.button("All settings")]) {
    await fold.click();
    await expect(phase.locator('input[value="7.5"]')).toBeFocused();
  }
  await phase.locator('input[value="7.5"]').fill("7");

  const score = await app.score();
  await page.evaluate(() => {
    const config = { phases: [{ type: "custom", name: "missing" }] };
    history.replaceState(history.state, "", `#/course-timetabling?v=1&dataset=small&config=${JSON.stringify(config)}`);
    dispatchEvent(new PopStateEvent("popstate"));
  });
  await expect(page.getByText("These settings cannot run.")).toBeVisible();
  const now = await app.score();
  expect(now.split("/")[0]).toBe(score.split("/")[0]);
  await app.button("Solve from the start").click();
  await expect(page.getByRole("alert")).toContainText("These settings cannot run");
  await app.expectScore(now);

  await app.visit("course-timetabling");
  await app.button("Solve").dblclick();
  await expect(page.getByTestId("Moves a second")).toHaveText(/\d/);
  await app.button("Stop").click();
});

test("tables keep the plan through renames, and belong to their problem", async ({ app, page }) => {
  await app.visit("course-timetabling", { stop: { moves: 2000 } });
  await app.solve();
  const solved = await app.score();
  await app.saved();
  await app.button("Tables").click();
  await page.getByRole("tab", { name: "Rooms" }).click();
  const cell = (row: number, column = 0) =>
    page.getByRole("grid").getByRole("row").nth(row).getByRole("gridcell").nth(column);
  await expect(page.getByRole("columnheader", { name: "ID" })).toBeHidden();

  await test.step("a block that is pasted into a cell's field fills its cells", async () => {
    const seats = await Promise.all([1, 2].map((row) => cell(row, 1).textContent()));
    await cell(1).click();
    await expect(page.getByRole("grid").getByRole("textbox")).toBeFocused();
    await paste(page, `North\t${seats[0]}\nSouth\t${seats[1]}\n`);
    await expect(cell(2)).toHaveText("South");
    await expect(page.getByTestId("saving")).toHaveText("Not applied");
  });

  await test.step("they wait while another problem is open", async () => {
    await app.pick(...sampleOf("course-timetabling"));
    await app.button("Dismiss").click();
    await expect(app.button("Apply")).toBeDisabled();
    await page.goBack();
    await expect(page.getByTestId("saving")).toHaveText("Not applied");
    await app.button("Apply").click();
    await expect(page.getByText("The problem is changed")).toBeVisible();
    await app.expectScore(solved);
  });

  await test.step("rows go together, with those that refer to them", async () => {
    await page.getByRole("tab", { name: "Courses" }).click();
    await cell(2).click();
    await cell(4).click({ modifiers: ["Shift"] });
    await app.button("Remove 3 rows").click();
    await expect(page.getByRole("dialog")).toContainText(/of Curricula will lose the name/);
    await app.button("Remove").click();
    await app.button("Apply").click();
    await expect(app.button("Discard")).toBeDisabled();
    await expect(page.getByRole("alert")).toBeHidden();
  });
});

test("dates show whole, and every fault is listed and brought into sight", async ({ app, page }) => {
  await app.visit("nurse-rostering", {}, { kind: "generated", size: 40, seed: 1 });
  await app.button("Tables").click();
  await page.getByRole("tab", { name: "Requests" }).click();
  const date = page.getByRole("gridcell", { name: /^2027-/ }).first();
  expect(await date.evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0);
  await date.click();
  await page.keyboard.press("Control+ArrowDown");
  await page.keyboard.type("soon\n");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.type("later\n");
  await page.getByRole("tab", { name: "Nurses" }).click();
  await app.button("Apply").click();
  await expect(page.getByRole("alert").getByRole("listitem")).toHaveCount(2);
  await expect(page.getByRole("gridcell", { name: "later" })).toBeInViewport();
  await expect(page.getByRole("grid")).toBeFocused();
  await page.keyboard.type("2 Feb 2027\n");
  await expect(page.getByRole("alert").getByRole("listitem")).toHaveText([/soon/]);
  await app.button("Discard").click();
});

test("work is another tab's only while that shows it, and is not called saved once it is gone", async ({
  app,
  page,
  context,
}) => {
  await app.visit("n-queens", { stop: { moves: 100 } });
  await app.solve();
  await app.saved();
  await page.getByRole("link", { name: "Examples", exact: true }).click();
  const second = new App(await context.newPage());
  await second.page.goto("./");
  const work = second.page.getByRole("list", { name: "Saved work" }).getByRole("listitem");
  await work.getByRole("button").first().click();
  await second.saved();
  await expect(second.page.getByText("open in another tab")).toBeHidden();

  await page.goBack();
  await expect(page.getByText("open in another tab")).toBeVisible();
  await app.saved();
  await second.page.getByRole("link", { name: "Examples", exact: true }).click();
  await second.page.reload();
  await expect(work).toContainText([/Small, copy 1/, /Small(?!, copy)/]);
  await second.page.close();

  const session = await context.newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin: new URL(page.url()).origin, storageTypes: "indexeddb" });
  await expect(page.getByTestId("saving")).toHaveText("");
});

test("the benchmark page keeps solvers, runs and its set-up, and marks an old report", async ({ app, page }) => {
  const solvers = [{ name: "Default", config: {} }];
  const setup = {
    example: "n-queens",
    datasets: ["small"],
    solvers,
    limit: "moves",
    seconds: 1,
    moves: 100,
    seeds: 1,
    ranking: "totalScore",
  };
  await page.goto(`./#/benchmark?${new URLSearchParams({ v: "1", setup: JSON.stringify(setup) })}`);
  await app.button("Run").dblclick();
  const done = page.getByRole("status").filter({ hasText: "1 of 1 run" });
  await expect(done).toBeVisible();
  await page.getByRole("link", { name: "Benchmark" }).click();
  await expect(page).toHaveURL(/setup=/);
  await page.reload();
  await expect(done).toBeVisible();
  await expect(app.button("Adopt the winner")).toBeVisible();
  await app.button("Run afresh").click();
  await app.button("Cancel").click();
  await expect(page.getByText("1 kept from before")).toBeVisible();

  for (const name of ["mine.json", "mine.json (2)"]) {
    await app.pickWith("Import settings", { name: "mine.json", text: '{"phases":[{"type":"construction"}]}' });
    await expect(app.button(`Remove ${name}`)).toBeVisible();
  }
  await expect(page.getByText("The report below is of an earlier set-up")).toBeVisible();
  await app.field("Example").selectOption("tsp");
  await expect(app.button("Adopt the winner")).toBeHidden();
  await app.button("Go back to that set-up").click();
  await expect(done).toBeVisible();
});

import { expect } from "@playwright/test";
import { sampleOf, test } from "../e2e/app.ts";

// What the page says is so: of files, weights, units, steps and changes.

const DECIMALS =
  "Name;X;Y;Demand;Capacity;Ready time;Due time\nDepot;0;0;0;7,5;0;99\nA;1;1;2,5;;0;99\nB;2;0;1,25;;0;99\n";

test("a solution file warns of edits, and opening one loses nothing", async ({ app, page }) => {
  await app.visit("cloud-balancing", { stop: { moves: 2000 } });
  await app.solve();
  const [solved, solution] = [await app.score(), await app.export("Solution file")];
  await expect(page.getByText("fits only the edited problem")).toBeHidden();
  await app.tab("Compare");
  await app.button("Keep this plan").click();
  await app.tab("Inspect");
  await page.getByRole("combobox", { name: "Find by name" }).fill("web");
  await page.keyboard.press("Enter");
  await app.button("Pin").click();
  await app.button("Reset").click();
  await expect(app.shown("score")).toContainText("still to make");

  await app.pick(solution);
  await app.expectScore(solved);
  await expect(app.button("Unpin")).toBeVisible();
  await app.tab("Compare");
  await expect(app.field("Compare with")).toContainText(/Before: Open .*Before: Solve.*Kept at/);

  await app.whatIf("A computer fails");
  await app.solve("Apply and solve");
  await app.export("Solution file");
  await expect(page.getByText("This solution file fits only the edited problem")).toBeVisible();
  const [both] = await Promise.all([page.waitForEvent("download"), app.button("Export both as one file").click()]);
  expect(both.suggestedFilename()).toMatch(/plansmith\.json$/);

  await test.step("a target keeps its meaning when a level is added", async () => {
    await app.visit("cloud-balancing", { stop: { moves: 2000, score: "0hard/-999999soft" } });
    await page.getByRole("switch", { name: "Allow unassigned" }).click();
    await expect.poll(() => app.config().stop?.score).toBe("0hard/0medium/-999999soft");
    await app.solve();
    await expect(app.shown("score")).toContainText("All work assigned");
  });
});

test("a hard rule that is off is named, also in the next problem", async ({ app, page }) => {
  await app.visit("course-timetabling", { stop: { moves: 2000 }, weights: { conflicts: 0 } });
  await app.pick(...sampleOf("course-timetabling"));
  await expect(page.getByText("Your weights still hold: Conflicts is off.")).toBeVisible();
  await app.button("Dismiss").click();
  await app.solve();
  await expect(app.shown("score")).toContainText("Conflicts is off, other musts met");
  await app
    .button("Dataset")
    .or(page.getByRole("button", { name: /^Dataset/ }))
    .click();
  await page.getByRole("button", { name: /^Small/ }).click();
  await app.button("Use the usual weights").click();
  expect(app.config().weights).toBeUndefined();
});

test("loads and distances keep their units, and a fleet is numbered from 1", async ({ app, page }) => {
  await app.visit("vehicle-routing", { stop: { moves: 3000 } });
  await app.solve();
  const { routes } = JSON.parse((await app.export("Plansmith file")).text).problem;
  expect(routes.filter((route: number[]) => route.length === 0)).toEqual([]);

  await app.drop({ name: "stops.csv", text: DECIMALS });
  await expect(page.getByText("Opened stops.csv")).toBeVisible();
  await app.solve();
  // 1.4 + 1.4 + 2, which the score has in tenths.
  await app.expectScore("0hard/-48soft");
  await expect(app.shown("score")).toContainText("Distance 4.8");
  await expect(page.getByTestId("rule-distance")).toContainText("4.8");
  await expect(page.getByRole("region", { name: "Plan" })).toContainText(/3\.75.*7\.5/);

  await app.button("Tables").click();
  await page.getByRole("gridcell", { name: "2.5", exact: true }).click();
  await page.keyboard.type("7\n");
  await app.button("Apply").click();
  await expect(app.shown("score")).toContainText("Musts broken by 0.75");
  expect(String(await app.exportBytes("Problem (.csv)"))).toMatch(/Capacity,7\.5.*\nA,1,1,7,.*\nB,2,0,1\.25,/s);
});

test("steps use the view's names, and the chart tells runs and outcomes apart", async ({ app, page }) => {
  await app.visit("n-queens", { stop: { moves: 100_000 } }, { kind: "generated", size: 8, seed: 1 });
  await app.button("Step").click();
  const moves = page.getByRole("region", { name: "Moves tried" }).locator("tbody tr");
  await expect(moves).toHaveText(/none → Row \d/);
  for (const _ of [2, 3, 4]) await app.button("Next step").click();
  await expect(page.getByTestId("lit")).toHaveText("Moved in step 4");
  expect(await moves.count()).toBeGreaterThan(1);
  await app.button("Leave the steps").click();
  await expect(page.getByTestId("lit")).toBeHidden();
  await app.solve();
  await expect(app.shown("Status")).toHaveText("Perfect plan found");
  await expect(page.getByRole("region", { name: "Progress" })).not.toContainText("Musts broken");

  await app.visit("n-queens", { phases: [{ type: "construction", algorithm: "firstFit" }] });
  await app.solve();
  await app.tab("Settings");
  await app.field("Preset").selectOption("Construction only");
  await app.button("Dismiss").click();
  await app.solve("Solve from the start");
  await expect(page.getByRole("list", { name: "Runs" }).getByRole("listitem")).toContainText([
    "First fit",
    "Construction only",
  ]);

  await app.visit("traveling-tournament", { stop: { moves: 1000 } });
  await app.button("Step").click();
  await expect(moves.first()).toContainText(/none → (Home to|Away at) /);
});

test("an illness says what may change, and Compare counts only real changes", async ({ app, page }) => {
  await app.visit("nurse-rostering", { stop: { moves: 20_000 } });
  await app.pick(...sampleOf("nurse-rostering"));
  await app.button("Dismiss").click();
  await app.solve();
  const solution = await app.export("Solution file");
  expect(solution.name).toMatch(/\.solution\.xml$/);

  await app.visit("nurse-rostering", { stop: { moves: 20_000 } });
  await app.solve();
  const shifts = async (): Promise<string[]> =>
    (await app.export("Solution file")).text.match(/<Assignment>.*?<\/Assignment>/gs) ?? [];
  const before = await shifts();
  await app.tab("Compare");
  await app.button("Keep this plan").click();
  await app.whatIf("Publish the roster");
  await app.button("Apply").click();
  await app.whatIf("A nurse is ill");
  await expect(page.getByRole("dialog")).toContainText(/solving may/);
  await app.solve("Apply and solve");
  const changed = (await shifts()).filter((shift) => !before.includes(shift));
  await expect(page.getByRole("button", { name: /^Light up/ })).toHaveText(
    new RegExp(`^Light up ${changed.length} change`),
  );
});

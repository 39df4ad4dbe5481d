import { expect } from "@playwright/test";
import { test } from "../e2e/app.ts";
import { examples } from "../src/examples/registry.ts";

test("rules that cost come first, and keep their places while a weight is edited", async ({ app, page }) => {
  await app.visit("course-timetabling", { stop: { moves: 2000 } });
  await app.solve();
  const list = (name: string) => page.getByRole("list", { name });
  const first = page.getByRole("tabpanel").getByRole("listitem").first();
  await expect(list("Rules that are met")).toContainText("Room occupancy");
  await expect(list("Preferences not fully met").locator(page.getByTestId("rule-room-stability"))).toBeVisible();
  await expect(first).not.toContainText("Room stability");

  const weight = app.field("Weight of Room stability");
  await weight.click();
  const [place, score] = [await weight.boundingBox(), await app.score()];
  await weight.fill("10000");
  await expect.poll(app.score).not.toBe(score);
  expect(await weight.boundingBox()).toEqual(place);
  await expect(weight).toBeFocused();
  await page.getByRole("heading", { level: 1 }).click();
  await expect(first).toContainText("Room stability");
  await app.expectAccessible();
});

test("a broken must that is switched off stays under the pointer", async ({ app, page }) => {
  await app.visit("n-queens", { stop: { moves: 0 } }, { kind: "generated", size: 8, seed: 1 });
  await app.solve();
  const broken = page.getByRole("list", { name: "Musts that are broken" });
  const note = page.getByRole("region", { name: "Broken musts" });
  await expect(note).toBeVisible();
  const weights = await broken.getByLabel(/^Weight of/).all();
  await weights[0].click();
  const place = await weights[0].boundingBox();
  for (const weight of weights) await weight.fill("0");
  await expect(note).toBeHidden();
  expect(await weights[0].boundingBox()).toEqual(place);
  await page.getByRole("heading", { level: 1 }).click();
  await expect(broken).toBeHidden();
  await expect(page.getByRole("list", { name: "Switched off" }).getByRole("listitem")).toHaveCount(weights.length);
});

test("a planner whose work is all optional has no plan before it is solved", async ({ app }) => {
  await app.visit("deliveries", { stop: { moves: 2000 } });
  await expect(app.shown("score")).toHaveText("No plan yet");
  await app.solve();
  await expect(app.shown("score")).toContainText("All work assigned");
});

test("a spreadsheet brought to a planner's card is matched with that planner", async ({ app, page }) => {
  for (const [id, title] of [
    ["staff-rota", "Staff rota"],
    ["project-scheduling", "Project scheduling"],
  ]) {
    await page.goto("./");
    await app.pickWith(`Use your spreadsheet for ${title}`, { name: "list.csv", text: "Name,Remark\nA,x\nB,y\n" });
    await expect(app.field("What is planned")).toHaveValue(id);
    await app.button("Cancel").click();
    await expect(page.getByText("Reading your file")).toBeHidden();
  }
});

test("a card whose thumbnail shows real places opens them", async ({ app, page }) => {
  for (const { title, realPlaces } of examples.filter((example) => example.realPlaces)) {
    await page.goto("./");
    await page.getByRole("link", { name: title }).click();
    await expect(app.button(/^Dataset/)).toContainText(String(realPlaces?.size));
    await expect(page).toHaveURL(new RegExp(`dataset=${realPlaces?.name}`));
  }
});

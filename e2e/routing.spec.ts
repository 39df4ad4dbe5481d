import { expect } from "@playwright/test";
import { test } from "./app.ts";

test("real places fetch their cities and their map only when chosen", async ({ app, page }) => {
  const fetched: string[] = [];
  page.context().on("requestfinished", (request) => fetched.push(request.url()));
  const maps = () => fetched.filter((url) => /countries-|real-cities/.test(url)).length;
  await app.visit("vehicle-routing", { stop: { moves: 1000 } });
  expect(maps()).toBe(0);
  await app.button(/^Dataset/).click();
  await app.button(/^Central Europe/).click();
  await expect.poll(maps).toBe(2);
  await app.solve();
  await expect(app.shown("summary")).toHaveText(/^200 customers · \d+ vehicles in use/);
});

test("a vehicle tells its load, and has a timeline", async ({ app, page }) => {
  await app.visit("vehicle-routing", { stop: { moves: 1000 } }, { kind: "generated", size: 8, seed: 1 });
  await app.solve();
  await app.button(/^Vehicle 1/).hover();
  await expect(page.getByRole("tooltip")).toContainText(/Load \d+ of \d+\s*Drives \d/);
  await page.getByRole("radio", { name: "Timeline" }).click();
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("Driving");
  await app.expectAccessible();
});

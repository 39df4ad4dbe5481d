import { expect } from "@playwright/test";
import { test } from "./app.ts";

test("an option brings its rules, and takes their weights with it", async ({ app, page }) => {
  await app.visit("cloud-balancing", { stop: { feasible: true } });
  const option = page.getByRole("switch", { name: "Services" });
  const weight = page.getByLabel(/Weight of service.buildings/i);
  await option.click();
  await weight.fill("50");
  await weight.blur();
  await expect(page).toHaveURL(/service-buildings/);
  await app.solve();
  await expect(app.shown("score")).toHaveAttribute("data-score", /^0hard/);
  await expect(app.shown("picture")).toContainText("North hall");
  await app.expectAccessible();

  await option.click();
  await expect(weight).toBeHidden();
  await app.solve();
});

import { expect } from "@playwright/test";
import { test } from "./app.ts";

test("a list under unknown headings is matched once, and then opens with no click", async ({ app, page }) => {
  const list = (last: string) => ({
    name: "towns.csv",
    text: `Ort,Breite,Lnge\nA,50.1,8.6\nB,52.5,13.4\n${last},48.1,11.5\n`,
  });
  await app.visit("n-queens");
  await app.drop(list("C"));
  await app.field("What is planned").selectOption("tsp");
  await expect(app.field("What is planned")).toHaveValue("tsp");
  for (const [column, meaning] of [
    ["A: Ort", 1],
    ["B: Breite", "Latitude"],
    ["C: Lnge", "Longitude"],
  ] as const) {
    await app.field(`Column ${column}`).selectOption(meaning === 1 ? { index: 1 } : { label: meaning });
  }
  await page.getByRole("dialog").getByRole("button", { name: "Open" }).click();
  await expect(app.shown("summary")).toContainText("3");
  await app.visit("n-queens");
  await app.drop(list("D"));
  await expect(page.getByText("It was read as it was the last time.")).toBeVisible();
  await expect(page).toHaveURL(/tsp/);
});

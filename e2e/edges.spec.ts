import { expect } from "@playwright/test";
import { edgeProblems } from "../src/test-support/edge-problems.ts";
import { test } from "./app.ts";

const NOT_A_NUMBER = /.{0,60}(NaN|Infinity|undefined).{0,20}/g;

// Each example's first is its emptiest. Maps also divide by the extent of their places, and exams bring their weights.
const chosen = edgeProblems.filter(
  ({ id, title }, at) =>
    edgeProblems[at - 1]?.id !== id ||
    title === "identical coordinates" ||
    (id === "exam-timetabling" && title === "past 32 bits"),
);

test("edge problems of every example are solved, and drawn without a number missing", async ({ app, page }) => {
  await app.visit("n-queens");
  for (const { id, title, text, score } of chosen) {
    await test.step(`${id}: ${title}`, async () => {
      const file = { ...JSON.parse(text), format: "plansmith-work", settings: { stop: { moves: 1000 }, threads: 1 } };
      const name = `${id}-${title.replaceAll(" ", "-")}.json`;
      await app.pick({ name, text: JSON.stringify(file) });
      await expect(page).toHaveURL(new RegExp(name));
      await expect(app.shown("picture")).toBeVisible();
      // Attributes count too: they hold sizes, tooltips and what a screen reader says.
      const flaws = async () => (await page.locator("body").innerHTML()).match(NOT_A_NUMBER);
      expect(await flaws()).toBeNull();
      await app.button("Solve").click();
      await expect(app.shown("Status")).toHaveText(/Perfect|Move limit/);
      await app.expectScore(score);
      await expect(page.getByRole("alert")).toHaveText([]);
      expect(await flaws()).toBeNull();
    });
  }
});

import { expect } from "@playwright/test";
import { test } from "./app.ts";

test("Step shows the moves tried, their verdicts and the winner", async ({ app, page }) => {
  // Four queens in one row attack each other in six pairs. Of twelve moves, the best leave three.
  await app.visit("n-queens", undefined, { kind: "generated", size: 4, seed: 1 });
  await app.pick({ name: "row.txt", text: "0 0 0 0\n" });
  await expect(app.shown("score")).toContainText("broken by 6");
  await app.tab("Settings");
  await app.field("Preset").selectOption("Textbook tabu");

  const steps = page.getByRole("region", { name: "Steps" });
  const rows = steps.locator("tbody tr");
  await app.button("Step").click();
  await expect(steps).toContainText("12 moves tried: 12 accepted");
  await expect(rows).toHaveCount(12);
  await expect(rows.filter({ hasText: "Taken" })).toHaveText([/^Taken3−3/]);
  await expect(app.shown("score")).toContainText("broken by 3");

  await app.button("Next step").click();
  await expect(steps.getByRole("heading")).toHaveText("Step 2 · Tabu search");
  await expect(rows.filter({ hasText: "Tabu" })).toHaveCount(3);
  await app.expectAccessible();
  await app.button("Step back").click();
  await expect(app.shown("score")).toContainText("broken by 3");
  await app.button("Leave the steps").click();
  await expect(app.shown("score")).toContainText("broken by 6");
});

test("steps go on past a skipped phase, and repeat when gone over again", async ({ app, page }) => {
  await app.visit("cloud-balancing", undefined, { kind: "generated", size: 30, seed: 1 });
  const heading = page.getByRole("region", { name: "Steps" }).getByRole("heading");
  await app.button("Step").click();
  await expect(heading).toHaveText("Step 1 · Construction");
  await expect(app.shown("score")).toContainText("29 choices still to make");
  await app.button("Skip phase").click();
  await expect(heading).toHaveText("Step 31 · Simulated annealing");
  const score = await app.score();
  await app.button("Step back").click();
  await expect(heading).toHaveText("Step 30 · Construction");
  await app.button("Next step").click();
  await app.expectScore(score);

  await app.visit("tsp", undefined, { kind: "generated", size: 3000, seed: 1 });
  await app.button("Step").click();
  await expect(page.getByText("too large to follow")).toBeVisible();
  await app.button("Try it with 8 cities").click();
  await expect(app.shown("summary")).toContainText("8 cities");
});

test("a Pareto front is plotted live, and a point shows its plan", async ({ app, page }) => {
  const objectives = [
    ["room-capacity", "room-stability"],
    ["curriculum-compactness", "minimum-working-days"],
  ];
  await app.visit(
    "course-timetabling",
    { phases: [{ type: "pareto", objectives }] },
    { kind: "bundled", name: "medium" },
  );
  await app.start();
  const points = page.getByRole("button", { name: /^Show the plan with/ });
  // A point may be outdone between finding and clicking it.
  await expect(async () => {
    await points.first().dispatchEvent("click");
    await expect(app.button("Show the best score")).toBeVisible({ timeout: 1000 });
  }).toPass();
  const held = await app.score();
  await app.stop();
  await app.expectScore(held);

  const point = points.first();
  await point.press("Enter");
  const shown = page.getByRole("button", { name: /^Show the plan with/, pressed: true });
  const penalties = (await shown.getAttribute("aria-label"))?.match(/(?<=: )[\d,]*\d/g) ?? [];
  const sum = penalties.reduce((all, text) => all + Number(text.replaceAll(",", "")), 0);
  await app.expectScore(`0hard/${-sum}soft`);
  await app.expectAccessible("section[aria-label=Progress]");
  await app.button("Show the best score").click();
  await expect(shown).toHaveCount(0);
});

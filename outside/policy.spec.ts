import { expect } from "@playwright/test";
import { benchmark, planAndTakeAway, solveAsNodeDoes, solveOnTwoThreads } from "../e2e/main-path.ts";
import { compiles, FULL_SPEED, test } from "../e2e/policy.ts";
import { examples } from "../src/examples/registry.ts";

test.describe("under script-src 'self'", () => {
  for (const listing of examples) {
    test(`${listing.id} finds Node's plan`, async ({ app, page }) => {
      await solveAsNodeDoes(app, listing);
      expect(await compiles(page.workers()[0])).toBe(false);
    });
  }
  test("a plan is made, changed, kept and taken away", ({ app }) => planAndTakeAway(app));
  test("a map is solved on two threads", ({ app }) => solveOnTwoThreads(app));
  test("a benchmark runs", ({ app }) => benchmark(app));
  test("the playground says what it needs", async ({ page }) => {
    await page.goto("./#/playground");
    await expect(page.getByText("content security policy")).toBeVisible();
  });
});

test.describe("under the policy for full speed", () => {
  test.use({ policy: FULL_SPEED });
  test("the solver may compile", async ({ app, page }) => {
    await solveAsNodeDoes(app, examples[0]);
    expect(await compiles(page.workers()[0])).toBe(true);
  });
});

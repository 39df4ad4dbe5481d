import { expect } from "@playwright/test";
import { test } from "./app.ts";

const SHORT = { stop: { moves: 2000 } };

test("on a phone, seats bear names and the legend is one line until it is opened", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.visit("dinner-party", SHORT);
  await app.solve();
  const seat = app.shown("picture").locator("[data-thing^=seats]").first();
  await expect(seat).toHaveAttribute("data-tip", /Likes/);
  await expect(seat).toHaveText((await seat.getAttribute("data-tip"))?.split("\n")[0] ?? "");

  const legend = page.getByRole("list", { name: "Legend" });
  await expect(legend).toHaveCSS("height", "16px");
  await expect(legend.getByText("Poker")).not.toBeInViewport();
  await app.button("Whole legend").click();
  await legend.scrollIntoViewIfNeeded();
  await expect(legend.getByText("Poker")).toBeInViewport();
  await app.button("Whole legend").click();
  await expect(legend).toHaveCSS("height", "16px");
});

for (const [id, name] of [
  ["course-timetabling", /^(Algorithms|Mechanics|Astronomy|Statistics|Databases)\s\d+$/],
  ["traveling-tournament", /^@Upper\sHollyhaven$/],
] as const) {
  test(`${id} spells names out in its cells`, async ({ app }) => {
    await app.visit(id, SHORT);
    await app.solve();
    await expect(app.shown("picture").getByText(name).first()).toBeVisible();
  });
}

test("a rule with a plain title still takes its weight by its name", async ({ app }) => {
  await app.visit("nurse-rostering", { weights: { "alternative-skill": 7 } });
  await expect(app.field("Weight of Missing skill")).toHaveValue("7");
});

test("a view that is chosen after a run never shows the plan from before it", async ({ app, page }) => {
  await app.visit("job-shop", { stop: { moves: 2000 } });
  await app.solve();
  await expect(app.shown("summary")).toContainText("until");
  const summaries = await page.evaluateHandle(() => {
    const seen = new Set<string | undefined>();
    const note = (): unknown => seen.add(document.querySelector("[data-testid=summary]")?.textContent);
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, characterData: true });
    return seen;
  });
  await page.getByRole("radio", { name: "Orders" }).click();
  await expect(page.getByRole("region", { name: /^Orders\. Plus/ })).toBeVisible();
  expect(await summaries.evaluate((seen) => [...seen])).toEqual([expect.stringContaining("until")]);
});

test("deliveries name what their loads measure, and cost no thousandths", async ({ app }) => {
  await app.visit("deliveries", { stop: { moves: 2000 } });
  await app.solve();
  await expect(app.shown("picture").getByText("Weight / capacity").first()).toBeVisible();
  await expect(app.shown("score").locator("strong")).toHaveText(/^[\d,]+(\.\d\d?)?$/);
});

import { expect, type Page } from "@playwright/test";
import { type App, test } from "../e2e/app.ts";
import { examples } from "../src/examples/registry.ts";
import { writeJson } from "../src/files/plansmith-json.ts";
import { HOSTILE, withHostileNames } from "../src/test-support/hostile-names.ts";
import { richPlan } from "../src/test-support/tables.ts";

// The exported files of every example are checked in src/files/hostile-names.test.ts.

/** Notes each time that a name becomes an element, however briefly, or runs. */
function watchForMarkup(page: Page): string[] {
  const signs: string[] = [];
  page.on("request", (request) => request.url().endsWith("/x") && signs.push("An image was asked for."));
  page.on("dialog", (dialog) => {
    signs.push("A script ran.");
    void dialog.dismiss();
  });
  return signs;
}

/** Moves the pointer over the picture, drawn or not, and gives the tooltips that it shows. */
const tooltipsOf = (app: App): Promise<string[]> =>
  app.shown("picture").evaluate(async (picture) => {
    const { left, top, width, height } = picture.getBoundingClientRect();
    const texts = new Set<string>();
    for (let clientY = top + 8; clientY < top + height && texts.size < 80; clientY += 23) {
      for (let clientX = left + 8; clientX < left + width; clientX += 23) {
        const move = new PointerEvent("pointermove", { clientX, clientY, bubbles: true, pointerType: "mouse" });
        document.elementFromPoint(clientX, clientY)?.dispatchEvent(move);
        await scheduler.postTask(() => {}, { priority: "background" });
        texts.add(document.querySelector("[role=tooltip]")?.textContent ?? "");
      }
    }
    return [...texts];
  });

for (const listing of examples) {
  test(`names stay text in ${listing.id}`, async ({ app, page }, { outputDir }) => {
    const { example, problem } = withHostileNames(await richPlan(listing));
    // Queens have no names, so only their file has.
    const expectedName = listing.id === "n-queens" ? "" : HOSTILE;
    const signs = watchForMarkup(page);
    await app.visit(listing.id, { stop: { moves: 500 } });
    await app.drop({ name: `${HOSTILE}.json`, text: writeJson(example, problem) });
    await expect(app.button(/^Dataset/)).toContainText(HOSTILE);
    await app.solve();

    await test.step("each way to see the plan, and its tooltips", async () => {
      const tooltips = await tooltipsOf(app);
      await page.screenshot({ path: `${outputDir}/plan.png` });
      for (const way of await page.getByRole("region", { name: "Plan" }).getByRole("radio").all()) {
        if (await way.isChecked()) continue;
        await way.click();
        tooltips.push(...(await tooltipsOf(app)));
      }
      expect(tooltips.join("\n")).toContain(expectedName);
    });

    await test.step("the tabs", async () => {
      for (const tab of ["Compare", "Settings", "About", "Rules"]) await app.tab(tab);
      const details = page.getByRole("region", { name: "Details" });
      for (const rule of await details.getByRole("tabpanel").locator("button[aria-expanded]:enabled").all())
        await rule.click();
      if (expectedName) await app.find(expectedName);
    });

    await test.step("an edit and a step", async () => {
      await app.button("What if").click();
      await page.getByRole("menuitem").first().click();
      await expect(page.getByRole("menu")).toBeHidden();
      // The edit starts in a later task, and an Escape before that would leave its dialog open.
      await expect(page.getByRole("dialog").or(app.button("Cancel")).first()).toBeVisible();
      await page.keyboard.press("Escape");
      await app.button("Reset").click();
      await app.button("Step").click();
      await expect(page.getByRole("row", { name: "Taken" }).or(page.getByText("perfect plan found"))).toBeVisible();
    });

    await test.step("the picture, the print, the tables and the saved work", async () => {
      expect(String((await app.exportBytes("Picture")).subarray(1, 4))).toBe("PNG");
      await page.evaluate(() => Object.assign(window, { print() {} }));
      await page.keyboard.press("Control+p");
      await expect(page.locator("#paper")).toContainText(listing.title);
      await app.button("Tables").click();
      const tables = page
        .getByLabel("Tables", { exact: true })
        .filter({ has: page.getByRole("grid") })
        .first();
      await expect(tables.getByRole("grid")).toBeVisible();
      let cells = await tables.textContent();
      for (const tab of await tables.getByRole("tab").all()) {
        await tab.click();
        cells += await tables.textContent();
      }
      expect(cells).toContain(expectedName);
      await app.saved();
      await page.getByRole("link", { name: "Plansmith" }).click();
      await expect(page.locator("section", { hasText: "Your work" })).toContainText(HOSTILE);
    });
    expect(signs).toEqual([]);

    await test.step("markup would have been noticed", async () => {
      await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), HOSTILE);
      await expect.poll(() => signs).toEqual(["An image was asked for.", "A script ran."]);
    });
  });
}

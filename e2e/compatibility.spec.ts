import { expect } from "@playwright/test";
import { releases } from "../src/test-support/releases.ts";
import { test } from "./app.ts";

for (const release of releases) {
  test.describe(`what ${release.version} left in a browser`, () => {
    const { links, score, benchmark, playground } = release.json("browser/expected.json");
    const work = release.json("browser/work.json");
    const everything = async (app) => JSON.parse((await app.export("Everything")).text);

    test.use({
      storageState: ({ baseURL }, use) =>
        use({ cookies: [], origins: [{ ...release.json("browser/storage.json"), origin: new URL(baseURL).origin }] }),
    });

    test("saved work, its file and links open whole", async ({ app, page }) => {
      await page.goto("./");
      await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
      await page.getByRole("list", { name: "Saved work" }).getByRole("button", { name: /1 pin/ }).click();
      await app.expectScore(score);
      expect(await everything(app)).toMatchObject(work);
      await app.tab("Compare");
      await expect(app.field("Compare with")).toContainText("Kept at");

      for (const { link, work } of links) {
        await page.goto("about:blank");
        await page.goto(`./${link}`);
        await expect(app.shown("summary")).toBeVisible();
        expect(await everything(app)).toMatchObject(work);
        await app.solve();
        await expect(app.shown("Status")).toHaveText(/limit reached|perfect/i);
      }

      await app.drop({ name: "work.json", text: release.text("browser/work.json") });
      await app.expectScore(score);
      expect(await everything(app)).toMatchObject(work);
    });

    test("a benchmark's link finds its runs, and the playground its drafts and links", async ({ app, page }) => {
      await page.goto(`./${benchmark.link}`);
      await app.button("Run").click();
      await expect(page.getByText("2 kept from before")).toBeVisible();
      expect(JSON.parse((await app.download("Download", "JSON")).text).runs).toMatchObject(benchmark.runs);

      const editor = page.getByRole("textbox", { name: "Code" });
      await page.goto("./#/playground");
      await expect(editor).toHaveText(`// A copy of a link.\n${playground.code}`, { useInnerText: true });
      await app.field("Template").selectOption("Knapsack (edited)");
      await expect(editor).toHaveText(playground.code, { useInnerText: true });
      await page.goto("about:blank");
      await page.goto(`./${playground.link}`);
      await expect(page.getByRole("status")).toContainText("came from a link");
      await expect(editor).toHaveText(playground.code, { useInnerText: true });
      await app.button("Solve").click();
      await app.expectScore("0hard/-2soft");
    });
  });
}

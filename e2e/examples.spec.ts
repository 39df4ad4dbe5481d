import { expect } from "@playwright/test";
import { writeLink } from "../src/app/state/link.ts";
import { Score, type SolverConfig, solve } from "../src/engine/index.ts";
import { examples } from "../src/examples/registry.ts";
import { inWords } from "../src/views/format.ts";
import { sampleOf, test } from "./app.ts";

// These run for every example in the registry.

const SHORT: SolverConfig = { seed: 7, stop: { moves: 10_000 } };
/** Looking back this far is a random walk, which never ends on a perfect plan. */
const ENDLESS: SolverConfig = {
  phases: [{ type: "construction" }, { type: "localSearch", acceptors: [{ type: "lateAcceptance", size: 1_000_000 }] }],
};
const PLAN = "section[aria-label=Plan]";

for (const { id, title, datasets, options = [], load } of examples) {
  test.describe(id, () => {
    test("solves as Node does, follows a setting, steps and stops, and is accessible", async ({ app, page }) => {
      const example = await load();
      const inNode = await solve(example.model, example.generate(datasets[0].size, datasets[0].seed), SHORT);
      await app.visit(id, SHORT);
      const loaded = await app.score();
      await app.solve();
      await app.expectScore(String(inNode.score));
      expect(inNode.score.compare(Score.parse(loaded))).toBeGreaterThan(0);
      expect((await app.export("Solution file")).text).toBe(example.writePlan(inNode.plan));
      await expect(page.getByRole("img", { name: /went from/ })).toBeVisible();
      await app.expectAccessible(PLAN);

      await page.emulateMedia({ colorScheme: "dark" });
      await page.setViewportSize({ width: 390, height: 844 });
      await app.tab("Settings");
      await app.field("Preset").selectOption("Hill climbing");
      await app.solve("Solve from the start");
      expect((await app.export("Solution file")).text).not.toBe(example.writePlan(inNode.plan));
      await app.expectAccessible(PLAN);
      await app.expectNoSidewaysScroll();

      await app.button("Reset").click();
      await app.button("Step").click();
      await expect(page.getByRole("row", { name: "Taken" })).toBeVisible();

      const endless = writeLink({
        example: id,
        dataset: { kind: "bundled", name: "medium" },
        config: JSON.stringify(ENDLESS),
      });
      await page.goto(`./${endless}`);
      await expect(app.button(/^Dataset/)).toContainText("Medium");
      await app.start();
      await app.stop();
      expect(Score.parse(await app.score()).unassigned).toBe(0);
    });

    test("a dropped file loads, and both exports open again with the same score", async ({ app, page }) => {
      const sample = sampleOf(id);
      await page.goto("./");
      await app.drop(...sample, { name: "short.json", text: JSON.stringify(SHORT) });
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
      await expect(app.button(/^Dataset/)).toContainText(sample[0].name);
      const loaded = await app.score();
      await expect(page.getByText("Took the settings")).toBeVisible();
      await app.solve();
      const solved = await app.score();
      expect(solved).not.toBe(loaded);
      const [official, whole] = [await app.export("Solution file"), await app.export("Plansmith file")];

      await app.button("Reset").click();
      await app.expectScore(loaded);
      await app.pick(official);
      await app.expectScore(solved);

      for (const files of [[whole], [official, ...sample]]) {
        await page.getByRole("link", { name: "Plansmith" }).click();
        await expect(app.shown("score")).toBeHidden();
        await app.pick(...files);
        await app.expectScore(solved);
      }
    });

    for (const { name, field } of options) {
      test(`the switch ${name} changes the problem, and the link keeps it`, async ({ app, page }) => {
        await app.visit(id);
        const toggle = page.getByRole("switch", { name: inWords(name) });
        const checked = !(await toggle.isChecked());
        await toggle.click();
        await expect(toggle).toBeChecked({ checked });
        await page.reload();
        await expect(toggle).toBeChecked({ checked });
        expect(JSON.parse((await app.export("Plansmith file")).text).problem[field] === true).toBe(checked);
      });
    }
  });
}

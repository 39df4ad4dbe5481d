import { expect } from "@playwright/test";
import { Score, type SolverConfig, solve } from "../src/engine/index.ts";
import { examples } from "../src/examples/registry.ts";
import { inWords } from "../src/views/format.ts";
import { sampleOf, test } from "./app.ts";

// These run for every example in the registry.

const SHORT: SolverConfig = { seed: 7, stop: { moves: 100_000 } };
const FIRST_PLAN: SolverConfig = { phases: [{ type: "construction" }] };
/** Looking back this far is a random walk, which never ends on a perfect plan. */
const ENDLESS: SolverConfig = {
  phases: [{ type: "construction" }, { type: "localSearch", acceptors: [{ type: "lateAcceptance", size: 1_000_000 }] }],
};
const STRICT_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'";

for (const { id, title, datasets, options = [], load } of examples) {
  test.describe(id, () => {
    test("Solve improves the score in a worker, and a setting changes the run", async ({ app, page }) => {
      await app.visit(id, FIRST_PLAN);
      const loaded = await app.score();
      await app.solve();
      const first = await app.score();
      expect(page.workers()).toHaveLength(1);

      await app.tab("Settings");
      await app.button("Restore defaults").click();
      await app.field("Time limit").fill("");
      await app.field("Move limit").fill("200,000");
      await app.solve();
      expect(Score.parse(await app.score()).compare(Score.parse(first))).toBeGreaterThan(0);
      await expect(page.getByRole("img", { name: /went from/ })).toBeVisible();

      // So short a run of annealing may never beat the first plan, which is the same for every seed.
      await app.field("Algorithm").selectOption("Hill climbing");
      await app.field("Move limit").fill("20000");
      const plans = new Set<string>();
      for (const seed of ["1", "2"]) {
        await app.button("Reset").click();
        await app.expectScore(loaded);
        await app.field("Seed").fill(seed);
        await app.solve();
        plans.add((await app.export("Solution file")).text);
      }
      expect(plans.size).toBe(2);
    });

    test("Stop stops, and the plan stays", async ({ app }) => {
      await app.visit(id, ENDLESS, { kind: "bundled", name: "medium" });
      await app.start();
      await app.button("Stop").click();
      await expect(app.shown("Status")).toHaveText("Stopped");
      await expect(app.button("Solve")).toBeVisible();
      expect(Score.parse(await app.score()).unassigned).toBe(0);
    });

    test("a dropped file loads, and both exports open again with the same score", async ({ app, page }) => {
      const sample = sampleOf(id);
      await page.goto("./");
      await app.drop(...sample);
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
      await expect(app.button(/^Dataset/)).toContainText(sample[0].name);
      const loaded = await app.score();
      await app.tab("Settings");
      await app.field("Move limit").fill("5000");
      await app.solve();
      const solved = await app.score();
      expect(solved).not.toBe(loaded);
      const [official, whole] = [await app.export("Solution file"), await app.export("Plansmith file")];

      await app.button("Reset").click();
      await app.expectScore(loaded);
      await app.pick(official);
      await app.expectScore(solved);

      for (const files of [[whole], [official, ...sample]]) {
        await page.goto("about:blank");
        await page.goto("./");
        await app.pick(...files);
        await app.expectScore(solved);
      }
    });

    test("Node and Chromium find the same plan, also where `new Function` is forbidden", async ({ app, page }) => {
      const example = await load();
      const inNode = await solve(example.model, example.generate(datasets[0].size, datasets[0].seed), SHORT);

      for (const strict of [false, true]) {
        if (strict) {
          await page.context().route("**/*", async (route) => {
            const response = await route.fetch();
            const headers = { ...response.headers(), "content-security-policy": STRICT_POLICY };
            await route.fulfill({ response, headers });
          });
        }
        await app.visit(id, SHORT);
        // In a later task, because the debugger's own calls are exempt from the policy.
        const compiles = await page
          .workers()[0]
          .evaluate(() =>
            new Promise((resolve) => setTimeout(resolve)).then(() => new Function("return true")()).catch(() => false),
          );
        expect(compiles).toBe(!strict);
        await app.solve();
        await app.expectScore(String(inNode.score));
        expect((await app.export("Solution file")).text).toBe(example.writePlan(inNode.plan));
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

    test("is accessible in light, and in dark at 390 px", async ({ app, page }) => {
      await app.visit(id, SHORT);
      await app.expectAccessible();
      await app.solve();
      await page.emulateMedia({ colorScheme: "dark" });
      await page.setViewportSize({ width: 390, height: 844 });
      await app.expectAccessible();
      await app.expectNoSidewaysScroll();
    });
  });
}

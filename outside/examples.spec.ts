import { expect } from "@playwright/test";
import { sampleOf, test } from "../e2e/app.ts";
import { Hand } from "../e2e/hand.ts";
import { writeLink } from "../src/app/state/link.ts";
import { Score, type SolverConfig, solve } from "../src/engine/index.ts";
import { examples } from "../src/examples/registry.ts";
import { inWords } from "../src/views/short-text.ts";

// One visit for every example in the registry. Loading a page takes longer than most of what is checked on it.

const SHORT: SolverConfig = { seed: 7, stop: { moves: 10_000 } };
/** Looking back this far is a random walk, which never ends on a perfect plan. */
const ENDLESS: SolverConfig = {
  phases: [{ type: "construction" }, { type: "localSearch", acceptors: [{ type: "lateAcceptance", size: 1_000_000 }] }],
};

for (const [at, { id, title, datasets, options = [], load }] of examples.entries()) {
  test(id, async ({ app, page }) => {
    const example = await load();
    const inNode = await solve(example.model, example.generate(datasets[0].size, datasets[0].seed), SHORT);

    await test.step("Solve improves the score, and finds the plan that Node does", async () => {
      await app.visit(id, SHORT);
      expect(inNode.score.compare(Score.parse(await app.score()))).toBeGreaterThan(0);
      await app.solve();
      await app.expectScore(String(inNode.score));
      expect((await app.export("Solution file")).text).toBe(example.writePlan(inNode.plan));
      await expect(page.getByRole("img", { name: /went from/ })).toBeVisible();
    });

    await test.step("a move by keys gives the score that it promised, and Undo takes it back", async () => {
      const hand = new Hand(app);
      await hand.pickUpAny();
      await hand.findChange();
      await hand.dropByKey();
      await app.button("Undo").click();
      await app.expectScore(String(inNode.score));
    });

    await test.step("the plan is accessible at 390 px", async () => {
      await page.setViewportSize({ width: 390, height: 844 });
      // The views share their colours, so they take turns at the two themes.
      await page.emulateMedia({ colorScheme: at % 2 === 0 ? "dark" : "light" });
      await app.expectAccessible("section[aria-label=Plan]");
      await app.expectNoSidewaysScroll();
    });

    await test.step("other settings make another run, which Stop stops", async () => {
      await page.goto(
        `./${writeLink({ example: id, dataset: { kind: "bundled", name: "medium" }, config: JSON.stringify(ENDLESS) })}`,
      );
      await expect(app.button(/^Dataset/)).toContainText("Medium");
      await app.start();
      await expect(app.shown("Status")).toHaveText("Late acceptance");
      await app.stop();
      expect(Score.parse(await app.score()).unassigned).toBe(0);
    });

    await test.step("a dropped file can be stepped and solved, and both exports open again", async () => {
      const sample = sampleOf(id);
      const leave = () => page.getByRole("link", { name: "Plansmith" }).click();
      await leave();
      await app.drop(...sample, { name: "short.json", text: '{ "stop": { "moves": 2000 } }' });
      await expect(page.getByText("Took the settings")).toBeVisible();
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
      await expect(app.button(/^Dataset/)).toContainText(sample[0].name);
      const loaded = await app.score();
      await app.button("Step").click();
      await expect(page.getByRole("row", { name: "Taken" })).toBeVisible();
      await app.solve();
      const solved = await app.score();
      expect(solved).not.toBe(loaded);
      const [official, whole] = [await app.export("Solution file"), await app.export("Plansmith file")];

      await app.button("Reset").click();
      await app.expectScore(loaded);
      await app.pick(official);
      await app.expectScore(solved);
      await leave();
      await expect(app.shown("score")).toBeHidden();
      await app.pick(whole);
      await app.expectScore(solved);
    });

    for (const { name, field } of options) {
      await test.step(`the switch ${name} changes the problem, and the link keeps it`, async () => {
        await page.goto(`./${writeLink({ example: id })}`);
        // Otherwise the last switch's problem is still on show, and the click races its replacement.
        await page.reload();
        await expect(app.button(/^Dataset/)).toContainText("Small");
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

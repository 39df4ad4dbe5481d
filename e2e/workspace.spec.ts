import { expect, type Locator, type Page } from "@playwright/test";
import { Score } from "../src/engine/index.ts";
import { examples } from "../src/examples/registry.ts";
import { test } from "./app.ts";

async function tabTo(page: Page, target: Locator) {
  await expect(target).toBeVisible();
  for (let presses = 0; presses < 40; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  await expect(target).toBeFocused();
}

test("the gallery has a picture of every example, in both themes", async ({ app, page }) => {
  await page.goto("./");
  for (const next of ["dark", "light"]) {
    for (const { title } of examples) {
      const picture = page.getByRole("link", { name: title }).locator("img");
      await picture.scrollIntoViewIfNeeded();
      await expect(picture, "Run `npm run pictures`").not.toHaveJSProperty("naturalWidth", 0);
    }
    await app.expectAccessible();
    await app.expectNoSidewaysScroll();
    await app.button(`Switch to the ${next} theme`).click();
    await page.setViewportSize({ width: 390, height: 844 });
    await page.reload();
    await expect(page.locator("html")).toHaveAttribute("data-theme", next);
  }
});

test("a link repeats the set-up and the plan, and Back undoes a choice", async ({ app, page }) => {
  await app.visit("cloud-balancing");
  await app.button(/^Dataset/).click();
  await app.field("Processes").fill("90");
  await app.button("Generate").click();
  await expect(app.button(/^Dataset/)).toContainText("90 processes");
  await app.tab("Settings");
  await app.field("Preset").selectOption("Late acceptance");
  await app.field("Time limit").fill("");
  await app.button("All settings").click();
  await app.add("stop rule", "Move limit");
  await app.field("Move limit").fill("20000");
  await app.field("Seed").fill("3");
  await app.solve();
  await expect(app.shown("Status")).toHaveText("Move limit reached");
  const plan = await app.export("Plansmith file");
  await expect.poll(() => page.url()).toContain("?v=1&");

  const link = page.url();
  await page.goBack();
  await expect(app.button(/^Dataset/)).toContainText("Small");

  await page.goto("about:blank");
  await page.goto(link);
  await expect(app.shown("score")).toHaveText("No plan yet");
  await app.tab("Settings");
  await expect(app.field("Preset")).toHaveValue("Late acceptance");
  await app.solve();
  expect(await app.export("Plansmith file")).toEqual(plan);
});

test("a broken link says what is wrong", async ({ page }) => {
  for (const [link, message] of [
    ["chess", "There is no such example"],
    ["tsp?v=9&dataset=large", "another version"],
    ['tsp?v=1&config={"seed":', "cut short"],
    ['tsp?v=1&config={"seed":-1}', "seed should be at least 0"],
    ["tsp?v=1&size=1", "A generated problem has 3 to"],
  ]) {
    await page.goto("about:blank");
    await page.goto(`./#/${link}`);
    await expect(page.getByRole("alert")).toContainText(message);
  }
});

test("a weight rescores the plan, and a wrong setting holds Solve back", async ({ app, page }) => {
  await app.visit("cloud-balancing", { stop: { feasible: true } });
  await app.solve();
  const [, cost] = Score.parse(await app.score()).levels;
  await page.getByLabel(/^Weight of .*cost/i).fill("3");
  await app.expectScore(`0hard/${3 * cost}soft`);

  await app.tab("Settings");
  await app.field("Time limit").fill("soon");
  await app.button("Solve").click();
  await expect(page.getByRole("alert")).toContainText('Time limit cannot be "soon"');
  await expect(app.field("Time limit")).toBeFocused();
});

test("a crashed worker is reported and replaced, and the plan stays", async ({ app, page }) => {
  await app.visit("cloud-balancing", {});
  await app.start();
  await expect(app.shown("score")).toContainText("Cost");
  const [crashing] = await app.workers("solver");
  await crashing.evaluate(() => {
    setTimeout(() => {
      throw new Error("Out of order");
    });
  });
  await expect(page.getByRole("alert")).toContainText("worker crashed");
  const kept = Score.parse(await app.score());
  expect(kept.unassigned).toBe(0);

  await app.start();
  await app.stop();
  expect(page.workers()).not.toContain(crashing);
  expect(Score.parse(await app.score()).compare(kept)).toBeGreaterThanOrEqual(0);
});

test("a worker that falls silent is given up, and the plan stays", async ({ app, page }) => {
  await page.clock.install();
  await app.visit("cloud-balancing", { threads: 1 });
  await app.start();
  await expect(app.shown("score")).toContainText("Cost");
  const [solver] = await app.workers("solver");
  await Promise.all([solver.waitForEvent("close"), solver.evaluate(() => void setTimeout(() => self.close()))]);
  await page.clock.runFor(121_000);
  await expect(page.getByRole("alert")).toContainText("worker stopped answering");
  expect(Score.parse(await app.score()).unassigned).toBe(0);
});

test("a rule that throws is named, and the plan stays", async ({ app, page }) => {
  await app.visit("cloud-balancing", { scorer: "rules", threads: 1 });
  await app.start();
  await expect(app.shown("score")).toContainText("Cost");
  const before = Score.parse(await app.score());
  const [solver] = await app.workers("solver");
  await solver.evaluate(() => {
    const { max } = Math;
    // As a capacity rule calls it for a computer with room to spare.
    Math.max = (...all) => {
      if (all[0] === 0 && Number.isInteger(all[1]) && all[1] < -1) throw new Error("Out of tea");
      return max(...all);
    };
  });
  await expect(page.getByRole("alert")).toContainText(/The rule "\w+-capacity" threw Error: Out of tea/);
  expect(Score.parse(await app.score()).compare(before)).toBeGreaterThanOrEqual(0);
  await app.saved();
});

test("a message that cannot be read, at either end, fails the run instead of hanging it", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        if (options.name === "solver") window.solver = this;
      }
    };
  });
  await app.visit("cloud-balancing", { threads: 1 });
  await app.start();
  await page.evaluate(() => window.solver.dispatchEvent(new MessageEvent("messageerror")));
  await expect(page.getByRole("alert")).toContainText("an answer that could not be read");
  await app.start();
  const solver = (await app.workers("solver")).at(-1);
  await solver.evaluate(() => void setTimeout(() => dispatchEvent(new MessageEvent("messageerror"))));
  await expect(page.getByRole("alert")).toContainText("worker crashed");
});

test("a run that is left lets go of its channel to the page", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.ports = [];
    const { start } = MessagePort.prototype;
    MessagePort.prototype.start = function () {
      window.ports.push(new WeakRef(this));
      start.call(this);
    };
  });
  const held = async () => {
    await page.requestGC();
    return page.evaluate(() => window.ports.filter((port) => port.deref()).length);
  };
  await app.visit("cloud-balancing", { threads: 1 });
  await app.start();
  expect(await held()).toBe(1);
  await app.pick({
    name: "four.json",
    text: '{"format":"plansmith","version":1,"example":"n-queens","problem":{"size":4}}',
  });
  await expect.poll(held).toBe(0);
});

test("the keyboard alone opens, solves, exports and zooms", async ({ app, page }) => {
  const press = async (target: Locator, key = "Enter") => {
    await tabTo(page, target);
    await page.keyboard.press(key);
  };
  await page.goto("./");
  await press(page.getByRole("link", { name: "N queens" }));
  await press(app.button(/^Dataset/));
  await press(app.button(/^Medium/));
  await expect(app.button(/^Dataset/)).toContainText("Medium");
  await press(app.button("Solve"));
  await expect(app.shown("score")).toHaveText("All musts met");
  await press(app.button("Export"));
  await expect(page.getByRole("menuitem").first()).toBeFocused();
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  expect(download.suggestedFilename()).toBe("n-queens-medium.plan.xlsx");
  await press(page.getByRole("img", { name: /chess board/ }), "+");
  await expect(app.button("Zoom out")).toBeEnabled();
  await press(page.getByRole("tab", { name: "Rules" }), "ArrowRight");
  await expect(page.getByRole("tab", { name: "Result" })).toBeFocused();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("combobox", { name: "Find by name" })).toBeVisible();
});

test("on a phone every plan starts in the top quarter of the screen", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  for (const { id, title } of examples) {
    await test.step(id, async () => {
      await page.goto(`./#/${id}`);
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
      await expect(app.shown("picture")).toBeVisible();
      expect((await app.shown("picture").boundingBox())?.y).toBeLessThanOrEqual(844 / 4);
      for (const name of ["Open", "Solve", "Export"]) await expect(app.button(name)).toBeInViewport({ ratio: 1 });
      await app.expectNoSidewaysScroll();
    });
  }
});

test("tabs, menus and the rules' source are accessible at 390 px", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.visit("course-timetabling");
  for (const open of [
    () => app.tab("Settings"),
    () => app.tab("About"),
    () => app.button(/^Dataset/).click(),
    () => app.button("Export").click(),
    () =>
      app
        .button("Read rules.ts")
        .click()
        .then(() => expect(page.getByRole("dialog")).toContainText("export")),
  ]) {
    await open();
    await app.expectAccessible();
    await app.expectNoSidewaysScroll();
    await page.keyboard.press("Escape");
  }
});

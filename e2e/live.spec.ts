import { expect } from "@playwright/test";
import { Score } from "../src/engine/index.ts";
import { type App, test } from "./app.ts";

const planOf = async (app: App) => JSON.parse((await app.export("Plansmith file")).text).problem;

test("a plan is explained, moved by keyboard, pinned, compared and undone", async ({ app, page }) => {
  await app.visit("course-timetabling", { stop: { moves: 3000 } });
  await app.solve();
  const solved = await app.score();
  const details = page.getByRole("region", { name: "Details" });

  await app.find(`${(await planOf(app)).courses[0].name}, lecture 1`);
  await app.button("Move").click();
  await expect(page.getByRole("list", { name: "Alternatives" }).getByRole("button")).toHaveCount(4);
  const preview = page.getByTestId("preview");
  // Some period breaks a hard rule for this lecture.
  for (let index = 0; !/Musts \+/.test(await preview.innerText()); index++) {
    await details.getByRole("combobox", { name: "Period" }).selectOption({ index });
    await expect(preview).not.toContainText("Working");
  }
  const promised = (await preview.getAttribute("data-score")) ?? "";
  await app.button("Move it there").press("Enter");
  await app.expectScore(promised);
  await expect(details.getByRole("list", { name: /^Costs of/ })).toContainText("(hard)");

  await app.button("Pin the period").click();
  await expect(app.button("Pin the period")).toHaveAttribute("aria-pressed", "true");
  await page.setViewportSize({ width: 390, height: 844 });
  await app.expectAccessible("section[aria-label=Details]");
  await app.expectNoSidewaysScroll();

  await app.button("Why are musts broken?").click();
  await page.getByRole("region", { name: "Broken musts" }).getByRole("button").first().click();
  const match = page
    .getByRole("list", { name: /^Matches of/ })
    .getByRole("button")
    .first();
  await match.click();
  await expect(match).toContainText(await page.getByTestId("lit").innerText());

  await app.tab("Compare");
  await app.field("Compare with").selectOption({ index: 1 });
  await expect(page.getByRole("list", { name: "Moves" }).getByRole("button")).toHaveCount(1);
  await expect(page.getByRole("region", { name: "Score" })).toContainText("Musts +");

  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await app.expectScore(solved);
  await page.keyboard.press("Control+Shift+z");
  await app.expectScore(promised);
  await app.button("Undo").click();
  await app.button("Undo").click();
  await expect(app.shown("score")).toHaveText("No plan yet");
});

test("weights, pins, edits and undo reach a run on two threads, which outlives one", async ({ app, page }) => {
  await app.visit("cloud-balancing", { threads: 2 });
  await app.start();
  await expect(app.shown("score")).toContainText("All musts met");
  const cost = async () => -Score.parse(await app.score()).levels[1];
  const before = await cost();
  await page.getByLabel(/^Weight of .*cost/i).fill("1000");
  await expect.poll(cost).toBeGreaterThan(100 * before);

  const { computers, processes } = await planOf(app);
  const [{ name, computer }] = processes;
  const idle = computers.find((one) => !processes.some((process) => process.computer === one.name));
  await app.find(name);
  await app.button("Move").click();
  await page.getByRole("combobox", { name: "Computer" }).selectOption(idle.name);
  await app.button("Move it there").click();
  await expect(app.button("Unpin")).toBeVisible();

  await app.find(computer);
  await app.button("A computer fails").click();
  await app.button("Apply").click();
  await expect(app.button(/^Dataset/)).toContainText("edited");
  await expect(app.shown("score")).toContainText("Cost");
  expect((await planOf(app)).computers).toHaveLength(computers.length - 1);

  await app.whatIf("A process arrives");
  await app.field("Process").fill(name);
  await app.button("Apply").click();
  await expect(page.getByRole("alert")).toContainText("already");
  await app.field("Process").fill("Giant");
  await app.field("Memory").fill("999999");
  await app.button("Apply").click();
  await expect(page.getByRole("list", { name: "Shortfalls" })).toContainText(/memory/i);
  await app.button("Undo").click();
  await expect(page.getByRole("list", { name: "Shortfalls" })).toBeHidden();

  const [island] = await app.workers("island");
  await island.evaluate(() => {
    setTimeout(() => {
      throw new Error("Out of order");
    });
  });
  await expect.poll(() => app.workers("island")).toEqual([]);
  await app.button("Undo").click();
  await expect(app.button(/^Dataset/)).not.toContainText("edited");
  await app.saved();
  await app.stop();
  await expect(page.getByRole("alert")).toHaveText([]);
  const after = await planOf(app);
  expect(after.computers).toEqual(computers);
  expect(after.processes[0].computer).toBe(idle.name);
});

test("a customer calls in at a click on the map, a pinned head stays, and a roster moves on a week", async ({
  app,
  page,
}) => {
  await app.visit("vehicle-routing", { stop: { moves: 2000 } });
  await app.solve();
  const { customers } = await planOf(app);
  await app.tab("Inspect");
  await page
    .getByRole("list", { name: "Blame" })
    .getByRole("button", { name: /^Vehicle/ })
    .first()
    .click();
  await app.field("Pinned").selectOption({ index: 3 });
  const stops = page.getByRole("list", { name: /^Of Vehicle/ }).getByRole("button");
  const headOf = async () => (await stops.allInnerTexts()).slice(0, 3);
  const head = await headOf();
  expect(head).toHaveLength(3);
  await app.whatIf("A customer calls in");
  await app.shown("picture").click({ position: { x: 400, y: 200 } });
  await app.button("Apply and solve").click();
  await expect(app.button(/^Dataset/)).toContainText(`${customers.length + 1} customers`);
  await expect(app.shown("Status")).toHaveText("Move limit reached");
  expect(JSON.parse((await app.export("Everything")).text).pins).toMatchObject([{ list: "vehicles", head: 3 }]);
  await expect.poll(headOf).toEqual(head);
  await app.tab("Rules");
  await page.getByRole("switch", { name: "Allow unassigned" }).click();
  await expect(app.shown("score")).toContainText("All work assigned");

  await page.goto(`./#/nurse-rostering?v=1&config={"stop":{"moves":2000}}`);
  await expect(app.shown("score")).toHaveText("No plan yet");
  await app.solve();

  await test.step("an illness is tried out with a spare and without, and the plan stays", async () => {
    const score = await app.score();
    await app.whatIf("A nurse is ill");
    await app.field("Days").fill("1");
    await app.button("Compare with and without a spare").click();
    const cells = (name: string) => page.getByRole("row", { name }).getByRole("cell");
    await expect(cells("Shifts to cover")).toHaveText(["1", "1"]);
    await expect(cells("Taken by a spare")).toHaveText(["1", "0"]);
    await app.expectAccessible("[role=dialog]");
    await app.button("Close").click();
    await app.expectScore(score);
  });

  await app.button("Advance one week").click();
  await app.button("Apply").click();
  await expect(app.shown("score")).toContainText("still to make");
  await app.solve();
  await expect(page.getByTestId("rule-published-shifts")).toBeVisible();
});

test("a proof that no plan exists shows before solving, and falls with any rule that it rests on", async ({
  app,
  page,
}) => {
  await app.visit("nurse-rostering");
  const proofs = page.getByRole("list", { name: "Shortfalls" });
  await app.whatIf("A shift needs more or fewer nurses");
  await app.field("Nurses").fill("15");
  await app.button("Apply").click();
  await expect(proofs).toContainText("and the ward has 15");
  await app.whatIf("A nurse is ill");
  await app.button("Apply").click();
  await expect(proofs).toContainText("illness takes 1");
  await app.field("Weight of Absence").fill("0");
  await expect(proofs.getByRole("listitem")).toHaveText([/^One shift per day/]);
  await app.field("Weight of Absence").fill("1");
  await expect(proofs.getByRole("listitem")).toHaveCount(2);
  await app.field("Weight of One shift per day").fill("0");
  await expect(proofs).toBeHidden();
});

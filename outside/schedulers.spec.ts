import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { type App, test } from "../e2e/app.ts";
import { Hand } from "../e2e/hand.ts";

async function openWorkbook(app: App, example: string, name: string, setting: string, start: string): Promise<void> {
  await app.visit(example, { stop: { moves: 3000 } });
  await app.drop({ name, text: readFileSync(`public/data/${name}`) });
  await app.field(setting).fill(start);
  await app.page.getByRole("dialog").getByRole("button", { name: "Open" }).click();
  await expect(app.button(/^Dataset/)).toContainText(name);
  await app.solve();
  await expect(app.shown("score")).toContainText(/All musts met.*best possible|proven best/);
}

test("a workshop's workbook becomes a schedule, in which a bar pushes others and a machine breaks down", async ({
  app,
  page,
}) => {
  await openWorkbook(app, "job-shop", "workshop.xlsx", "Plan from", "2027-03-01T06:00");
  await expect(app.shown("summary")).toContainText(/until \w+ \d+ Mar/);

  const hand = new Hand(app);
  const saw = await page.locator('[data-row="0"] canvas').boundingBox();
  if (!saw) throw new Error("The saw has no row.");
  const first = { x: saw.x + 14, y: saw.y + saw.height / 2 };
  await expect(async () => {
    first.x += 5;
    await page.mouse.move(first.x, first.y);
    expect(await page.locator('[data-row="0"] canvas').getAttribute("data-tip")).toMatch(/^J\d+ 10/);
  }).toPass({ intervals: [10] });
  await hand.carry(first, { ...first, x: first.x + 150 });
  await expect(hand.card).toContainText(/Pushes \d+ operation/);
  await expect(page.locator("[data-outline=also]").first()).toBeAttached();
  await hand.dropByMouse();
  await expect(app.shown("score")).toContainText("All musts met");
  await app.button("Undo").click();

  await app.button("Publish").click();
  await expect(page.getByRole("region", { name: "Preview" })).toContainText(/Bandsaw.*Customer [A-F]/s);
  await page.keyboard.press("Escape");
  await app.whatIf("A machine breaks down");
  await app.field("From").fill("2027-03-01 10:00");
  await app.button("Apply").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await app.solve();
  await expect(app.shown("score")).toContainText("All musts met");
  await app.expectAccessible("section[aria-label=Plan]");
});

test("a project's task list becomes a schedule, which comes back from Microsoft Project's XML", async ({
  app,
  page,
}) => {
  await openWorkbook(app, "project-scheduling", "project.xlsx", "Project start", "2027-03-01");
  await expect(app.shown("summary")).toContainText(/until \w+ \d+ May/);
  const [score, summary] = [await app.score(), await app.shown("summary").innerText()];
  const xml = await app.download("Export", "Microsoft Project");
  await app.drop(xml);
  await expect(app.button(/^Dataset/)).toContainText(".xml");
  await app.expectScore(score);
  await expect(app.shown("summary")).toHaveText(summary);
  await page.getByRole("radio", { name: "Resources" }).click();
  await expect(app.shown("picture")).toContainText("Peak 2 of 2");
});

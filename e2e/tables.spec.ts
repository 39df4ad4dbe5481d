import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { test } from "./app.ts";

const NAME = "<img src=x onerror=alert(1)>";
const STOPS = `Name;Lat;Lon;Demand;Capacity;Phone\nHub;50,8;4,3;0;10\n${NAME};50,9;4,3;3\n=1+1;50,8;4,4;4\n`;

async function saved(page: Page, item: RegExp): Promise<{ name: string; mimeType: string; buffer: Buffer }> {
  await page.getByRole("button", { name: "Export" }).click();
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("menuitem", { name: item }).click()]);
  return { name: file.suggestedFilename(), mimeType: "", buffer: readFileSync(await file.path()) };
}

test("a table of places opens, is edited by keyboard, and goes out and back as a workbook", async ({ app, page }) => {
  await page.route("**/*", async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      headers: { ...response.headers(), "content-security-policy": "script-src 'self'" },
    });
  });
  await app.visit("vehicle-routing", { stop: { moves: 200 } }, { kind: "generated", size: 3, seed: 1 });
  await app.drop({ name: "stops.csv", text: STOPS });
  await expect(page.getByRole("status").filter({ hasText: "Opened" })).toContainText('The column "Phone"');
  await app.button("Dismiss").click();
  await app.solve();
  const solved = await app.score();

  await app.button("Tables").click();
  const grid = page.getByRole("grid", { name: "Places" });
  const active = grid.getByRole("gridcell", { selected: true });
  await grid.getByRole("gridcell", { name: NAME }).click();
  await page.keyboard.press("End");
  await page.keyboard.type("lots\n");
  await app.button("Add row").click();
  for (const entry of ["Farm", "50.7", "4.2", "2"]) {
    await page.keyboard.type(entry);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Control+Enter");
  await expect(page.getByRole("alert")).toHaveText('Places, row 2: Demand should be a number, but is "lots".');
  await expect(active).toHaveAttribute("aria-invalid", "true");
  await expect(grid).toContainText("Farm");
  expect(await app.score()).toBe(solved);
  await app.expectAccessible("[aria-label=Tables]");

  // The cell at fault has the focus. Once mended, the plan stays, and only the new customers wait.
  await page.keyboard.type("5\n");
  await app.button("Add row").click();
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "Mill\t50,6\t4,1\t1\r\nPond\t50,5\t4,1\t1\r\nGone\t1\t1\t1\r\n");
    document.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  });
  for (const key of ["Control+End", "Alt+Delete", "Alt+Delete", "Control+z"]) await page.keyboard.press(key);
  await app.button("Apply").click();
  await expect(page.getByText("The problem is changed")).toBeVisible();
  await expect(app.shown("score")).toContainText("3");
  await expect(page.getByRole("tab", { name: "Places 6" })).toBeVisible();
  await expect(app.button("Discard")).toBeDisabled();
  const plan = String((await saved(page, /^Plan \(.csv/)).buffer);
  expect(plan).toMatch(/\n1,\d,"'=1\+1",4,.*\n,,Farm,2,.*Mill.*Pond/s);

  const [edited, workbook] = [await app.score(), await saved(page, /^Workbook/)];
  await app.button("Undo").click();
  await app.expectScore(solved);
  await expect(page.getByRole("tab", { name: "Places 3" })).toBeVisible();
  await page.locator("input[type=file]").first().setInputFiles(workbook);
  await app.expectScore(edited);

  // On paper the map gets the room of the list of vehicles, and keeps its proportions.
  if (await grid.isVisible()) await app.button("Tables").click();
  await page.evaluate(() => Object.assign(window, { print() {} }));
  await page.keyboard.press("Control+p");
  const map = page.locator("#paper canvas[role=img]");
  await expect(map).toBeAttached();
  await page.emulateMedia({ media: "print" });
  const stretch = await map.evaluate((canvas: HTMLCanvasElement) => {
    const { width, height } = canvas.getBoundingClientRect();
    return width / height / (canvas.width / canvas.height);
  });
  expect(stretch).toBeCloseTo(1, 1);
});

test("tables are applied during a run, and a picture and a print have the rows out of sight", async ({ app, page }) => {
  const nurses = 40;
  await app.visit("nurse-rostering", {}, { kind: "generated", size: nurses, seed: 1 });
  await app.start();
  await app.button("Tables").click();
  await app.button("Add row").click();
  await page.keyboard.type("X\n");
  await page.getByRole("tab", { name: "Cover" }).click();
  await expect(page.getByRole("columnheader", { name: "Shift X" })).toBeVisible();
  await app.button("Discard").click();
  await page.getByRole("tab", { name: "Nurses" }).click();
  await app.button("Remove the row").click();
  await expect(page.getByRole("dialog")).toContainText("of Requests will be removed too");
  await app.button("Cancel").click();
  await page.getByRole("tab", { name: "Requests" }).click();
  const rowCount = async () => Number(await page.getByRole("grid", { name: "Requests" }).getAttribute("aria-rowcount"));
  const before = await rowCount();
  await app.button("Remove the row").click();
  await app.button("Apply").click();
  await expect(page.getByText("The problem is changed")).toBeVisible();
  await app.button("Stop").click();
  expect(await rowCount()).toBe(before - 1);
  await app.button("Tables").click();

  const { buffer } = await saved(page, /^Picture/);
  expect(String(buffer.subarray(1, 4))).toBe("PNG");
  expect(buffer.readUInt32BE(20) / 2).toBeGreaterThan(24 * nurses);

  await page.evaluate(() => Object.assign(window, { print() {} }));
  await page.keyboard.press("Control+p");
  const rows = page.locator('#paper [data-row]:not([data-row="-1"])');
  await expect(rows.first()).toBeAttached();
  const numbers = await rows.evaluateAll((all) => all.map((row) => Number(row.dataset.row)));
  expect(numbers).toEqual([...numbers.keys()]);
  expect(numbers.length).toBeGreaterThanOrEqual(nurses);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#paper")).toContainText("Page 2");
  await expect(page.getByRole("banner")).toBeHidden();
});

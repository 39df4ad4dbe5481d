import { expect, type Page } from "@playwright/test";
import { extractText } from "unpdf";
import { test } from "../e2e/app.ts";

// Chromium lays the pages out itself, as it does for a printer, and the PDF is read back.

const CONTROLS = /\b(Solve|Export|Undo|What if|Playground|Settings)\b/;

async function printed(page: Page, format: "A4" | "Letter"): Promise<string[]> {
  const pdf = await page.pdf({ format, landscape: true });
  return (await extractText(new Uint8Array(pdf))).text;
}

test("Print gives a sheet for each page of a long view, on A4 and on Letter", async ({ app, page }) => {
  const size = 60;
  await app.visit("nurse-rostering", { stop: { moves: 2000 } }, { kind: "generated", size, seed: 1 });
  await app.solve();
  // A browser without a window has no print dialog.
  await page.evaluate(() => Object.assign(window, { print() {} }));
  for (const format of ["A4", "Letter"] as const) {
    await page.keyboard.press("Control+p");
    await expect(page.locator("#paper")).toBeAttached();
    const laidOut = await page.locator("#paper > *").count();
    const sheets = await printed(page, format);
    expect(laidOut).toBeGreaterThan(1);
    expect(sheets).toHaveLength(laidOut);
    for (const [at, text] of sheets.entries()) {
      expect(text).toContain("Nurse rostering");
      expect(text).toContain(`Page ${at + 1}`);
      expect(text).not.toMatch(CONTROLS);
    }
    await expect(page.locator("#paper")).not.toBeAttached();
  }
});

test("the browser's own command prints the plan in sight on one sheet", async ({ app, page }) => {
  await app.visit("course-timetabling", { stop: { moves: 2000 } });
  await app.solve();
  const sheets = await printed(page, "A4");
  expect(sheets).toHaveLength(1);
  expect(sheets[0]).toMatch(/Course timetabling.*Mon/s);
  expect(sheets[0]).not.toMatch(CONTROLS);
  await expect(app.button("Solve")).toBeVisible();
});

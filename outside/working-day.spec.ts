import { existsSync, readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import ICAL from "ical.js";
import { extractText } from "unpdf";
import { type App, test } from "../e2e/app.ts";

const WARD = "../shared/workbooks/ward.xlsx";
const stop = { moves: 20_000 };
const LONG_NAME = "<b>Nurse</b> with a name that is far too long for any column";
const NAMES = [LONG_NAME, ...[..."BCDEFGH"].map((letter) => `Nurse ${letter}`)];

/** A ward's own sheets, under headings that the planner does not know. */
const ownFiles = (hours = "37,5") => [
  {
    name: "Colleagues.csv",
    text: [
      "Worker;Hrs/wk;Phone",
      ...NAMES.map((name, at) => `${name};${at === 1 ? hours : "30"};0113 496 000${at}`),
    ].join("\n"),
  },
  { name: "Shifts.csv", text: "Shift;Begins;End;Needed\nEarly;7:00;15:00;2\nLate;14:00;22:00;1\nNight;21:30;7:30;1" },
];

async function saved(page: Page, button: string): Promise<Buffer> {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return readFileSync(await download.path());
}

/** The move limit in the address stays for a problem of the same planner. */
async function openOwn(app: App, files: Parameters<App["drop"]>): Promise<void> {
  await app.visit("staff-rota", { stop });
  await app.drop(...files);
}

test("a ward's workbook goes from a drop to a published rota in under ten clicks", async ({ app, page }) => {
  test.skip(!existsSync(WARD), "The ward's workbook is not part of the repository.");
  await page.goto("./");
  await page.evaluate(() => {
    const counter = Object.assign(window, { clicks: 0, print() {} });
    addEventListener("pointerdown", () => counter.clicks++, true);
  });
  await app.drop({ name: "ward.xlsx", text: readFileSync(WARD) });
  await expect(app.field("Month")).toHaveValue("2027-03");
  await page.getByRole("dialog").getByRole("button", { name: "Open" }).click();
  await app.button("Solve").click();
  await expect(page.getByRole("table", { name: "People" })).toBeVisible();
  await expect(page.getByTestId("Moves a second")).toHaveText(/\d/);
  await expect(app.shown("score")).toContainText("All musts met", { timeout: 60_000 });
  await app.button("Publish").click();
  await app.button("Print, or save as PDF").click();
  await expect(page.locator("#paper .handout")).toHaveCount(18);
  expect(await page.evaluate("clicks")).toBeLessThan(10);
});

test("own sheets are matched, mended and remembered, and a published rota outlives an illness and a reload", async ({
  app,
  page,
}) => {
  test.slow();
  await openOwn(app, ownFiles("lots"));
  const dialog = page.getByRole("dialog");
  await expect(app.field("Column B: Hrs/wk")).toHaveValue("weeklyHours");
  await expect(dialog.getByRole("alert").getByRole("listitem")).toHaveCount(2);
  await app.expectAccessible("[role=dialog]");
  await app.field("Month").fill("2027-03");
  await app.field("Time zone").fill("Europe/London");
  await dialog.getByRole("button", { name: /row 3/ }).click();
  await page.keyboard.type("30\n");
  await dialog.getByRole("button", { name: "Open" }).click();
  await expect(dialog).toBeHidden();
  await app.button("Dismiss").click();

  await app.field("Rest hours").fill("12");
  await page.keyboard.press("Enter");
  await app.solve();
  await expect(page.getByRole("table", { name: "People" })).toContainText(LONG_NAME);
  await page.evaluate(() => Object.assign(window, { print() {} }));
  await app.button("Publish").click();
  await expect(page.getByRole("region", { name: "Preview" })).toContainText("0113 496 0000");
  await app.expectAccessible("[role=dialog]");

  await test.step("every night is in a calendar, and the one on which the clocks change is an hour shorter", async () => {
    const calendars = Object.values(unzipSync(await saved(page, "Calendar files")));
    const events = calendars.flatMap((bytes) =>
      new ICAL.Component(ICAL.parse(strFromU8(bytes))).getAllSubcomponents("vevent"),
    );
    const nights = events.map((one) => new ICAL.Event(one)).filter(({ summary }) => summary === "Night");
    const hours = nights.map(({ startDate, duration }) => `${startDate} ${duration.toSeconds() / 3600}`);
    expect(hours).toEqual(
      expect.arrayContaining(["2027-03-26T21:30:00Z 10", "2027-03-27T21:30:00Z 9", "2027-03-28T20:30:00Z 10"]),
    );
  });

  await test.step("the PDF has a page for each, with whole names and nothing of the app", async () => {
    await app.button("Print, or save as PDF").click();
    const { text } = await extractText(new Uint8Array(await page.pdf({ preferCSSPageSize: true })));
    expect(text.map((one, at) => one.replace(/\s+/g, " ").includes(NAMES[at]))).toEqual(NAMES.map(() => true));
    expect(text.join()).not.toMatch(/Solve|For everyone/);
    await page.keyboard.press("Escape");
  });

  await test.step("the view's own print has no controls, and cuts no name", async () => {
    await page.keyboard.press("Control+p");
    const name = page.locator("#paper").getByText(LONG_NAME).first();
    await expect(page.locator("#paper [data-testid=picture]").first()).toBeAttached();
    await page.emulateMedia({ media: "print" });
    await expect(page.locator("#paper select, #paper [role=radio]")).toHaveCount(0);
    const isWhole = (one: HTMLElement): boolean =>
      getComputedStyle(one).overflow === "visible" ||
      (one.scrollWidth <= one.clientWidth && one.scrollHeight <= one.clientHeight + 2);
    expect(await name.evaluate(isWhole)).toBe(true);
    await page.emulateMedia({ media: "screen" });
  });

  await app.whatIf("Someone falls ill");
  await app.field("From").fill("2027-03-09");
  await dialog.getByLabel("Days").fill("7");
  await app.button("Apply").click();
  await expect(app.button("Now: Tue 9 Mar")).toBeVisible();
  await app.solve();
  const calls = page.getByRole("list", { name: "Changes by person" });
  await expect(calls).toContainText("No longer");
  await expect(calls).not.toContainText(/ [1-8] Mar/);
  await app.saved();
  const work = await app.export("Everything");
  const told = String(await saved(page, "Save it as text"));

  for (const again of [() => page.reload(), () => app.visit("n-queens").then(() => app.drop(work))]) {
    await again();
    await expect(app.button("Now: Tue 9 Mar")).toBeVisible();
    await expect(app.field("Rest hours")).toHaveValue("12");
    await app.tab("Result");
    expect(String(await saved(page, "Save it as text"))).toBe(told);
  }
  await app.button("Start next month").click();
  await expect(app.button(/^Dataset.*2027-04/)).toBeVisible();

  await app.drop(...ownFiles());
  await expect(app.field("Column B: Hrs/wk")).toHaveValue("weeklyHours");
  await expect(app.field("Time zone")).toHaveValue("Europe/London");
  await expect(dialog.getByText("guess", { exact: true })).toHaveCount(0);
});

test("musts that clash are named, and one made a preference lets the rest be met", async ({ app, page }) => {
  const [people, shifts] = ownFiles();
  const fixed = "Person;Date;Shift\nNurse B;2027-03-02;Late\nNurse B;2027-03-03;Early";
  await openOwn(app, [people, shifts, { name: "Fixed shifts.csv", text: fixed }]);
  await app.field("Month").fill("2027-03");
  await page.getByRole("dialog").getByRole("button", { name: "Open" }).click();
  await app.button("Dismiss").click();
  await app.solve();
  await app.button("Publish").click();
  await expect(page.getByRole("dialog")).toContainText("breaks a must");
  await app.button("Cancel").click();
  await app.tab("Rules");
  await expect(page.getByRole("tabpanel").getByRole("listitem").first()).toContainText(/^(Rest|Fixed shift)/);
  await app.button("Find what clashes").click();
  await expect(page.getByText("These musts clash").locator("..")).toHaveText(
    /: (Fixed shift, Rest|Rest, Fixed shift)$/,
    { timeout: 60_000 },
  );
  await app.field("Strength of Rest").selectOption("prefer");
  await app.solve();
  await expect(app.shown("score")).toContainText("All musts met");
});

import { existsSync, readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { DROOLS_DATASETS } from "../src/test-support/drools-datasets.ts";
import { toXStream } from "../src/test-support/xstream.ts";
import { sampleOf, test } from "./app.ts";

const [college] = sampleOf("course-timetabling");
const COMP07 = "../shared/datasets/course-timetabling/comp07.ctt";

test("a bad file gives its line and cause, and the plan stays", async ({ app, page }) => {
  await app.visit("course-timetabling", { stop: { moves: 5000 } });
  await app.solve();
  const [score, address] = [await app.score(), page.url()];
  const bad: [string, string, RegExp][] = [
    ["typo.ctt", college.text.replace("Lab 30", "Lab thirty"), /typo\.ctt, line 16: .*"thirty"/],
    ["cut.ctt", college.text.slice(0, college.text.indexOf(" 2 2 20")), /cut\.ctt, line \d+: /],
    ["empty.ctt", "", /empty\.ctt, line 1: The file is empty/],
    ["eight.tour", "TYPE: TOUR\nTOUR_SECTION\n1\n-1\n", /eight\.tour, line 1: .*tsp/],
  ];
  for (const [name, text, message] of bad) {
    await app.pick({ name, text });
    await expect(page.getByRole("alert")).toContainText(message);
    expect([await app.score(), page.url()]).toEqual([score, address]);
  }
  await app.expectAccessible();
});

test("a bad file does not end a run", async ({ app, page }) => {
  await app.visit("tsp", {});
  await app.start();
  await app.drop({ name: "letter.txt", text: "Dear planner" });
  await expect(page.getByRole("alert")).toContainText("letter.txt");
  await app.button("Stop").click();
  await expect(app.shown("Status")).toHaveText("Stopped");
});

test("a file of another example opens there, and Back and Forward return", async ({ app, page }) => {
  await app.visit("n-queens");
  await app.drop(college);
  await expect(app.shown("summary")).toHaveText("0 of 8 lectures placed");
  await page.goBack();
  await expect(app.shown("summary")).toContainText("queens");
  await page.goForward();
  await expect(app.shown("summary")).toHaveText("0 of 8 lectures placed");
  const link = page.url();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.getByRole("list", { name: "Saved work" })).toContainText("college.ctt");
  await expect(page.getByRole("alert")).toContainText('Open "college.ctt" again');
  await app.pick(college);
  await expect(app.shown("summary")).toHaveText("0 of 8 lectures placed");
});

test("a solved file of Drools Planner opens in its example, with its plan", async ({ app, page }) => {
  await app.visit("n-queens");
  const { build, score } = DROOLS_DATASETS["course-timetabling"];
  await app.drop({ name: "solved.xml", text: toXStream(build()) });
  await expect(page).toHaveURL(/course-timetabling/);
  await expect.poll(() => app.score()).toBe(score);
});

test("names in a file stay text", async ({ app, page }) => {
  await page.goto("./");
  await app.pick({ ...college, text: college.text.replace("Hall", "<b>Hall</b>") });
  await expect(app.shown("picture")).toContainText("<b>Hall</b>");
});

test.describe("the catalogue", () => {
  test("says when it is offline, and refuses a file that differs", async ({ app, page }) => {
    await app.visit("course-timetabling");
    const summary = await app.shown("summary").innerText();
    for (const [body, message] of [
      [undefined, /comp07\.ctt could not be downloaded. You may be offline/],
      [college.text, /comp07\.ctt differs from the published file/],
    ] as const) {
      await page.context().route("**/comp07.ctt", (route) => (body ? route.fulfill({ body }) : route.abort()));
      await app.button(/^Dataset/).click();
      await app.tab("Public benchmarks");
      await app.button(/^comp07/).click();
      await expect(page.getByRole("alert")).toContainText(message);
      await expect(app.shown("summary")).toHaveText(summary);
    }
  });

  test("fetches a file once, and compares with its best known score", async ({ app, page }) => {
    test.skip(!existsSync(COMP07), "The competition's comp07.ctt is not part of the repository.");
    let fetched = 0;
    await page.context().route("**/comp07.ctt", (route) => {
      fetched++;
      return route.fulfill({ body: readFileSync(COMP07) });
    });
    await app.visit("course-timetabling", { stop: { feasible: true } }, { kind: "public", name: "comp07" });
    await page.reload();
    await app.solve();
    await expect(app.shown("score")).toContainText(/All musts met.*above best known/);
    expect(fetched).toBe(1);
  });
});

test("an unrelated file is called that, and a one-way tour is solved in its own direction", async ({ app, page }) => {
  await app.visit("nurse-rostering", { stop: { moves: 2000 } });
  await app.pick({ name: "letter.txt", text: "Dear all,\nthe ward is closed on Monday.\n" });
  await expect(page.getByRole("alert")).toContainText("letter.txt, line 1: This file seems unrelated.");
  const matrix = "0 9 1 7\n9 0 8 3\n8 2 0 9\n4 9 9 0";
  const header = "TYPE: ATSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX";
  await app.visit("tsp", { stop: { moves: 2000 } });
  await app.pick({ name: "streets.atsp", text: `${header}\nEDGE_WEIGHT_SECTION\n${matrix}\n` });
  await expect(
    page
      .getByText("One tour through 4 cities")
      .or(page.getByText(/^4 cities/))
      .first(),
  ).toBeVisible();
  await app.solve();
  expect(await app.score()).toMatch(/-10soft$/);
});

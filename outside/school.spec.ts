import { expect } from "@playwright/test";
import { sampleOf, test } from "../e2e/app.ts";

const SHEETS = [
  {
    name: "Lessons.csv",
    text: [
      "Class,Subject,Teacher,Lessons per week,Doubles,Room type",
      ...["7A", "7B"].flatMap((name) => [`${name},Maths,Teacher A,3,0,`, `${name},Science,Teacher B,3,1,Lab`]),
    ].join("\n"),
  },
  { name: "Teachers.csv", text: "Teacher,Days off\nTeacher A,\nTeacher B,Mon" },
  { name: "Rooms.csv", text: "Room,Type,Seats\nR7A,Class,30\nR7B,Class,30\nLab 1,Lab,30" },
];

test("a school's sheets go from a drop to a page for every class and teacher", async ({ app, page }) => {
  await app.visit("school-timetable", { stop: { moves: 3000 } });
  await page.evaluate(() => Object.assign(window, { print() {} }));
  await app.drop(...SHEETS);
  await app.field("Days").fill("Mon-Wed");
  await app.field("Bell times").fill("8:30-9:15, 9:20-10:05, 10:25-11:10");
  await page.getByRole("dialog").getByRole("button", { name: "Open" }).click();
  await expect(app.button(/^Dataset/)).toContainText("Lessons.csv");
  await app.solve();
  await expect(app.shown("score")).toContainText("All musts met");
  await app.button("Publish").click();
  await app.button("Print, or save as PDF").click();
  const pages = page.locator("#paper .handout");
  await expect(pages).toHaveCount(4);
  for (const text of ["7A", "Teacher B", "Lab 1", "08:30"]) await expect(pages.first()).toContainText(text);
});

test("a FET file with a constraint that cannot be honoured opens only once that is agreed", async ({ app, page }) => {
  const [village] = sampleOf("school-timetable");
  const unknown = "<ConstraintOfTheFuture><Weight_Percentage>100</Weight_Percentage></ConstraintOfTheFuture>";
  const file = { ...village, text: village.text.replace("</Time_Constraints_List>", `${unknown}$&`) };
  await page.goto("./");
  await app.drop(file);
  await expect(page.getByRole("dialog")).toContainText("ConstraintOfTheFuture, 1 time");
  await app.button("Cancel").click();
  await expect(app.button(/^Dataset/)).toBeHidden();
  await app.drop(file);
  await app.button("Open without these").click();
  await expect(app.button(/^Dataset/)).toContainText("village.fet");
});

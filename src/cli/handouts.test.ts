import { readFileSync, writeFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import ICAL from "ical.js";
import { beforeAll, expect, test } from "vitest";
import { Sandbox } from "../test-support/command.ts";
import { blocksOf } from "../test-support/manual.ts";

const sandbox = new Sandbox();
const read = (name: string) => readFileSync(sandbox.path(name));
const exported = (...flags: string[]) => sandbox.run("export", "deliveries", "published.json", ...flags);

beforeAll(async () => {
  const [{ text }] = blocksOf("docs/working-day.md");
  for (const line of text.trim().split("\n"))
    expect((await sandbox.run(...line.split(" ").slice(1))).code, line).toBe(0);
}, 120_000);

test("the manual's commands write pages, a summary and a list of changes", () => {
  expect(String(read("route-sheets.html"))).toContain('<section class="handout">');
  expect(Object.keys(unzipSync(read("summary.xlsx")))).toContain("xl/workbook.xml");
  expect(String(read("changes.txt"))).toMatch(/^(Nobody has to be told|.+\n {2}\S)/);
});

test("one driver's files hold a calendar and a track, and nothing of the others", async () => {
  const names = [...String(read("route-sheets.html")).matchAll(/<h2>(.*?)<\/h2>/g)].map(([, name]) => name);
  expect((await exported("--what", "handouts", "--for", names[0], "--out", "one.zip")).code).toBe(0);
  const files = Object.entries(unzipSync(read("one.zip")));
  expect(files.map(([name]) => name.split(".").at(-1))).toEqual(["html", "ics", "gpx"]);
  expect(new ICAL.Component(ICAL.parse(strFromU8(files[1][1]))).getAllSubcomponents("vevent")).not.toEqual([]);
  expect(files.map(([, bytes]) => strFromU8(bytes)).join()).not.toContain(names[1]);
});

test("explain names a must that no plan can meet, which --set can make a preference", async () => {
  const computers = [{ name: "Ash", cpu: 4, memory: 4, network: 4, cost: 1 }];
  const problem = { computers, processes: [{ name: "Mail", cpu: 5, memory: 1, network: 1 }] };
  writeFileSync(
    sandbox.path("tight.json"),
    JSON.stringify({ format: "plansmith", version: 1, example: "cloud-balancing", problem }),
  );
  const clash = async (...flags: string[]) =>
    (await sandbox.json("explain", "cloud-balancing", "tight.json", "--clash", ...flags)).clash;
  expect(await clash()).toMatchObject({ rules: expect.arrayContaining(["cpu-capacity"]), proven: true });
  expect(await clash("--set", "prefer=cpu-capacity")).toMatchObject({ rules: [] });
});

test.each([
  [["--what", "calendars", "--out", "all.ics"], "Add --for NAME"],
  [["--what", "handouts", "--for", "Nobody", "--out", "x.html"], 'no handout for "Nobody"'],
  [["--what", "changes", "--out", "x.txt"], "--since"],
  [["--what", "summary", "--out", "published.json"], "would replace this input"],
])("%j is refused", async (flags, advice) => {
  expect(await exported(...flags)).toMatchObject({ code: 2, stderr: expect.stringContaining(advice) });
});

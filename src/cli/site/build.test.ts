import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Sandbox } from "../../test-support/command.ts";
import { blocksOf, filesOf } from "../../test-support/manual.ts";

const sandbox = new Sandbox();
const write = (name, text) => writeFileSync(sandbox.path(name), text);
const read = (name) => readFileSync(sandbox.path(name), "utf8");
const PLANNER = filesOf(blocksOf("docs/tutorial.md")).get("conference.ts");
write("conference.ts", PLANNER);

test("a later build replaces the files of the one before, and leaves all others", async () => {
  expect(await sandbox.run("build", "conference.ts")).toMatchObject({ code: 0, stderr: "" });
  const before = readdirSync(sandbox.path("site/planner"));
  write("site/CNAME", "example.invalid");
  const receipt = JSON.parse(read("site/.plansmith-site.json"));
  write("site/.plansmith-site.json", JSON.stringify({ ...receipt, files: [...receipt.files, "../conference.ts"] }));
  write("later.ts", PLANNER.replace('"Conference"', '"Later"'));
  expect(await sandbox.run("build", "later.ts")).toMatchObject({ code: 0, stderr: "" });
  const after = readdirSync(sandbox.path("site/planner"));
  expect([after.length, after.filter((name) => before.includes(name))]).toEqual([2, []]);
  expect(read("site/index.html")).toContain(after.find((name) => name.endsWith(".js")));
  expect([read("site/CNAME"), read("conference.ts")]).toEqual(["example.invalid", PLANNER]);
});

test.each(["mine", ".", "conference.ts"])("a build does not write to %s, which is not its own", async (out) => {
  mkdirSync(sandbox.path("mine"), { recursive: true });
  write("mine/index.html", "Mine");
  const { code, stderr } = await sandbox.run("build", "conference.ts", "--out", out);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/is not empty|a file is in the way/)]);
  expect([readdirSync(sandbox.path("mine")), read("mine/index.html")]).toEqual([["index.html"], "Mine"]);
});

test.each([
  [
    "same, soft }",
    "same, soft, solf }",
    /^plansmith: wrong.ts, line 1: No matching export in "plansmith" for import "solf"/,
  ],
  ['one("rooms")', 'one("room")', /^plansmith: wrong.ts, line 4: A column names the table "room"/],
])("a planner with a mistake is not built: %#", async (right, wrong, message) => {
  write("wrong.ts", PLANNER.replace(right, wrong).replace("soft()", wrong.includes("solf") ? "solf()" : "soft()"));
  const { code, stderr } = await sandbox.run("build", "wrong.ts", "--out", "never");
  expect([code, stderr, existsSync(sandbox.path("never"))]).toEqual([2, expect.stringMatching(message), false]);
});

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect } from "@playwright/test";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { type App, test as base } from "../e2e/app.ts";
import { Hand, middleOf } from "../e2e/hand.ts";
import { blocksOf, filesOf } from "../src/test-support/manual.ts";

const MANUAL = filesOf(["tutorial", "views"].flatMap((page) => blocksOf(`docs/${page}.md`)));
const PLANNER = MANUAL.get("conference.ts") ?? "";
const lineOf = (text: string) => PLANNER.slice(0, PLANNER.indexOf(text)).split("\n").length;

interface Project {
  write(name: string, text: string): void;
  /** Opens the planner with a short limit. */
  visit(config?: object): Promise<void>;
}

/** A folder with the tutorial's planner, which `plansmith app` serves. */
const test = base.extend<{ project: Project }>({
  project: async ({ app }, use) => {
    const folder = mkdtempSync(join(tmpdir(), "plansmith-own-"));
    const write = (name: string, text: string) => {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    };
    write("conference.ts", PLANNER);
    const command = [resolve("dist/cli/main.js"), "app", "./conference.ts", "--port", "0"];
    const server = spawn(process.execPath, command, { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
    const address = /http:\S+/.exec(String(await once(server.stdout, "data")))?.[0];
    async function visit(more = {}) {
      const config = JSON.stringify({ stop: { moves: 3000 }, ...more });
      await app.page.goto(`${address}#/own/conference?${new URLSearchParams({ v: "1", config })}`);
      await expect(app.shown("score")).toBeVisible();
    }
    await use({ write, visit });
    server.kill();
    await once(server, "exit");
    rmSync(folder, { recursive: true, force: true });
  },
});

/** The workbook with one number changed, as a spreadsheet program would save it. */
function withNumber(workbook: Buffer, old: number, changed: number): Buffer {
  const parts = Object.entries(unzipSync(workbook)).map(([name, bytes]) => [
    name,
    name.includes("worksheets/") ? strToU8(strFromU8(bytes).replace(`<v>${old}</v>`, `<v>${changed}</v>`)) : bytes,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(parts)));
}

const talk = (app: App, title: string) => app.shown("picture").locator(`[data-row] [data-tip^="${title}"]`);

test("the tutorial's planner is solved, dragged, pinned, explained, exported, edited and opened again", async ({
  app,
  page,
  project,
}) => {
  await project.visit({ threads: 2 });
  await app.solve();
  await app.expectScore("0hard/-10soft");
  await app.expectAccessible();

  await test.step("a drag costs what its card says, and a pin holds it", async () => {
    const hand = new Hand(app);
    const from = await middleOf(talk(app, "Opening"));
    const attic = await middleOf(app.shown("picture").getByText("Attic", { exact: true }));
    await hand.carry(from, { x: from.x, y: attic.y });
    await hand.dropByMouse();
    await talk(app, "Opening").click();
    await app.button("Pin").click();
    await expect(app.button("Unpin")).toBeVisible();
    await app.solve();
    await app.expectScore("0hard/-150soft");
  });

  await test.step("Inspect says why", async () => {
    await expect(page.getByRole("tabpanel")).toContainText(
      'Opening has room Attic, which counts 150 against "Everyone gets a seat".',
    );
  });

  await test.step("the workbook comes back with its plan", async () => {
    await app.drop({ name: "talks.xlsx", text: withNumber(await app.exportBytes("Workbook (.xlsx)"), 40, 45) });
    await app.expectScore("0hard/-145soft");
    await app.saved();
    await page.reload();
    await app.expectScore("0hard/-145soft");
  });

  await test.step("the Benchmark page runs it", async () => {
    const setup = { example: "own/conference", datasets: ["sample"], solvers: [{ name: "Usual", config: {} }] };
    const limits = { limit: "moves", seconds: 1, moves: 2000, seeds: 1, ranking: "totalScore" };
    await page.goto(
      `${page.url().split("#")[0]}#/benchmark?${new URLSearchParams({ v: "1", setup: JSON.stringify({ ...setup, ...limits }) })}`,
    );
    await app.button("Run").click();
    await expect(page.getByText("1 of 1 run")).toBeVisible();
    await expect(page.getByRole("alert")).toHaveText([]);
    await page.getByRole("link", { name: "Plan", exact: true }).click();
    await app.expectScore("0hard/-145soft");
  });
});

test("the page follows the file, and keeps the data whatever becomes of the code", async ({ app, page, project }) => {
  const change = (...pairs: [string, string][]) =>
    project.write(
      "conference.ts",
      pairs.reduce((text, [old, changed]) => text.replace(old, changed), PLANNER),
    );
  const alert = page.getByRole("alert");
  await project.visit();
  await app.solve();
  await app.drop({ name: "talks.xlsx", text: withNumber(await app.exportBytes("Workbook (.xlsx)"), 80, 85) });
  await app.expectScore("0hard/-5soft");

  await test.step("a new rule from a package, and a new title", async () => {
    project.write("node_modules/prices/index.js", "exports.price = 3;");
    change(
      ["export default", 'import { price } from "prices"; export default'],
      ["soft()", "soft(price)"],
      ['"Conference"', '"Talks"'],
    );
    await app.expectScore("0hard/-15soft");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Talks");
  });

  await test.step("mistakes are shown at their line, beside the last plan", async () => {
    change(["seats: whole()", "seats: ,"]);
    await expect(alert).toContainText(`conference.ts, line ${lineOf("seats: whole()")}: Unexpected ","`);
    change(["seats: whole()", "seats: wole()"]);
    await expect(alert).toContainText(`conference.ts, line ${lineOf("seats: whole()")}: ReferenceError`);
    await app.expectScore("0hard/-15soft");
    change(["room.seats", "room.size.seats"]);
    await expect(alert).toContainText(`conference.ts, line ${lineOf("room.seats")}: The rule "seats" threw`);
  });

  await test.step("data that lacks a new column can be downloaded, and is back once it fits", async () => {
    change(["seats: whole()", "seats: whole(), floor: whole()"]);
    await expect(alert).toContainText(/It is kept.*floor/s);
    const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download the data").click()]);
    expect(JSON.parse(readFileSync(await download.path(), "utf8")).problem.rooms[1].seats).toBe(85);
    change(["seats: whole()", "seats: whole(), floor: whole().default(0)"]);
    await app.expectScore("0hard/-5soft");
  });

  await test.step("the manual's own view takes the place of the grid", async () => {
    const view = MANUAL.get("conference.view.tsx") ?? "";
    project.write("conference.view.tsx", view);
    await app.button("Tabu search: Studio").click();
    await expect(page.getByRole("tabpanel")).toContainText("counts 5 against");
    project.write("conference.view.tsx", view.replace("plan.talks", "plan.tlks"));
    await expect(alert).toContainText("conference.view.tsx, line 7: TypeError");
  });
});

import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { PreviewServer } from "vite";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { serveSite } from "../e2e/serve.ts";
import { writeLink } from "../src/app/state/link.ts";
import { solve } from "../src/engine/index.ts";
import { examples } from "../src/examples/registry.ts";

/** What the main path needs of a browser that Playwright cannot drive. Elements are given by XPath. */
export interface Driver {
  goTo(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  /** Waits until the element takes the click. */
  click(path: string): Promise<unknown>;
  upload(path: string, file: string): Promise<unknown>;
  evaluate(expression: string): Promise<unknown>;
  /** Does something that downloads a file, and gives its bytes. */
  download(name: string, start: () => Promise<unknown>): Promise<Buffer>;
  /** The uncaught errors since the last call. */
  errors(): Promise<unknown[]>;
  close(): Promise<unknown>;
}

const SHORT = { seed: 7, stop: { moves: 10_000 } };
export const PATIENCE = { timeout: 180_000 };

/** Declares the tests. `launch` gets a folder for downloads. */
export function testMainPath(launch: (folder: string) => Promise<Driver>, listings = examples) {
  let browser: Driver;
  let server: PreviewServer;
  let folder: string;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "plansmith-browser-"));
    server = await serveSite();
    browser = await launch(folder);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
    if (existsSync(folder)) rmSync(folder, { recursive: true, maxRetries: 5 });
  });
  afterEach(async () => expect(await browser.errors()).toEqual([]));

  async function visit(link = "") {
    await browser.goTo("about:blank");
    await browser.goTo(`${server.resolvedUrls?.local[0]}${link}`);
  }
  const press = (name: string) => browser.click(`//button[normalize-space()="${name}"]`);
  const element = (selector: string) => `document.querySelector(${JSON.stringify(selector)})`;
  const textOf = (selector: string) => browser.evaluate(`${element(selector)}?.textContent ?? ""`);
  const expectThere = (selector: string) =>
    expect.poll(() => browser.evaluate(`${element(selector)} !== null`), PATIENCE).toBe(true);
  const expectShown = (id: string, text: RegExp) =>
    expect.poll(() => textOf(`[data-testid="${id}"]`), PATIENCE).toMatch(text);
  const score = () => browser.evaluate(`${element("[data-score]")}?.dataset.score`);

  const exported = (kind: string, name: string): Promise<Buffer> =>
    browser.download(name, async () => {
      await press("Export");
      await browser.click(`//*[@role="menuitem"][contains(., "${kind}")]`);
    });

  test.each(listings)("$id is drawn, and gets the score that Node finds", async ({ id, datasets, load }) => {
    const example = await load();
    const inNode = await solve(example.model, example.generate(datasets[0].size, datasets[0].seed), SHORT);
    await visit(writeLink({ example: id, config: JSON.stringify(SHORT) }));
    await press("Solve");
    await expect.poll(score, PATIENCE).toBe(String(inNode.score));
    await expectShown("summary", /\S/);
    await expectShown("saving", /Saved/);
    expect(await textOf("[role=alert]")).toBe("");
  });

  test("a plan is solved, stopped, kept, exported and opened again", async () => {
    await visit();
    await browser.click('//a[@href="#/nurse-rostering"]');
    await expectShown("summary", /\S/);
    // With no limit, so that the run is still there to stop on a slow machine.
    await visit(writeLink({ example: "nurse-rostering", config: "{}" }));
    await expectShown("summary", /\S/);
    await press("Solve");
    await expectShown("score", /All musts met/);
    await press("Stop");
    await expectShown("Status", /Stopped/);
    // An export waits for the run's last plan.
    const workbook = join(folder, "roster.xlsx");
    writeFileSync(workbook, await exported("Workbook", "nurse-rostering-small.plan.xlsx"));
    const solved = await score();
    expect(String((await exported("Picture", "nurse-rostering-small.png")).subarray(1, 4))).toBe("PNG");
    await expectShown("saving", /Saved/);
    await browser.reload();
    await expect.poll(score, PATIENCE).toBe(solved);

    await browser.click('//header//a[@href="#/"]');
    await expectThere("[aria-label=Examples]");
    await browser.upload('//input[@type="file"]', workbook);
    await expect.poll(score, PATIENCE).toBe(solved);
  });

  test("a map is solved on two threads", async () => {
    const config = JSON.stringify({ threads: 2, stop: { moves: 5000 } });
    await visit(writeLink({ example: "tsp", dataset: { kind: "bundled", name: "europe" }, config }));
    await press("Solve");
    await expectShown("score", /Plan complete/);
    await expectThere("[data-tip*='on 2 threads']");
  });

  test("the playground checks types, and solves in its sandbox", async () => {
    await visit("#/playground");
    await expectShown("types", /No type errors/);
    await expectShown("summary", /0 of 2 bags/);
    await press("Solve");
    await expectShown("Status", /limit reached|Broke off/);
    // Of a run that broke off, the alert says why.
    expect(await textOf("[role=alert]")).toBe("");
    await expectShown("Status", /limit reached/);
  });
}

import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { describe, expect } from "vitest";
import { ensureFirefox } from "../scripts/firefox.mjs";
import { type Driver, PATIENCE, testMainPath } from "./other-browsers.ts";

// Puppeteer drives an ordinary Firefox over WebDriver BiDi. Playwright sends commands that Firefox ESR lacks.

const executablePath = ensureFirefox();

/**
 * Firefox logs this as an error when a service worker's answer is not read to its end, as when the page is left or a
 * worker is ended meanwhile. A file that a page still needs fails with an error of the page's own, which does count.
 */
const CUT_OFF = "Failed to load ‘’. A ServiceWorker intercepted the request and encountered an unexpected error.";

async function launch(downloads: string): Promise<Driver> {
  if (!executablePath) throw new Error("No Firefox could be found or installed. Set PLANSMITH_FIREFOX to its path.");
  const extraPrefsFirefox = {
    // No test can reach the network, not even by mistake.
    "network.dns.disabled": true,
    "network.proxy.type": 0,
    "browser.download.folderList": 2,
    "browser.download.dir": downloads,
    "browser.download.alwaysOpenPanel": false,
  };
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox, timeout: 120_000 });
  const page = await browser.newPage();
  const errors: unknown[] = [];
  page.on("pageerror", (error) => void (error.message === CUT_OFF || errors.push(error)));
  // The app asks before a page is left whose work is still being saved.
  page.on("dialog", (dialog) => void (dialog.type() === "beforeunload" ? dialog.accept() : dialog.dismiss()));
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.setViewport({ width: 1440, height: 900 });
  return {
    goTo: (url) => page.goto(url),
    reload: () => page.reload(),
    click: (path) => page.locator(`::-p-xpath(${path})`).click(),
    upload: async (path, file) => (await page.$(`::-p-xpath(${path})`)).uploadFile(file),
    evaluate: (expression) => page.evaluate(expression),
    async download(name, start) {
      await start();
      const path = join(downloads, name);
      await expect.poll(() => existsSync(path) && statSync(path).size > 0, PATIENCE).toBe(true);
      return readFileSync(path);
    },
    errors: async () => errors.splice(0),
    close: () => browser.close(),
  };
}

describe.skipIf(!executablePath && !process.env.CI)("in Firefox", () => testMainPath(launch));

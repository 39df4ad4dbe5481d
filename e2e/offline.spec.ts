import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { expect, type Page } from "@playwright/test";
import { test } from "./app.ts";

const FOLDER = "/some/folder/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
// The documented policy: strict for all but the playground's sandbox.
const POLICY = { "content-security-policy": "default-src 'self'; style-src 'self' 'unsafe-inline'" };

/** The built site, or a later release of it in which two chunks have other names and the old ones are gone. */
function fileOf(name: string, later: boolean): string | Buffer | undefined {
  const renamed = /\b(index|Workspace)-(?=[\w-]{8}\.js)/g;
  const path = `site/${later ? name.replace("-later-", "-") : name}`;
  if (!existsSync(path) || (later && name.match(renamed))) return undefined;
  if (!later || !/\.(html|js)$/.test(name)) return readFileSync(path);
  return readFileSync(path, "utf8").replace(renamed, "$1-later-").replace('RELEASE = {"id":"', "$&later");
}

const releasesKept = (page: Page) =>
  page.evaluate(async () => (await caches.keys()).filter((name) => name.startsWith("plansmith-site")).length);

test.use({ serviceWorkers: "allow" });

test("after one visit the site works offline, and a new release breaks no open tab", async ({ app, page, context }) => {
  let host: "first" | "down" | "later" = "first";
  const server = createServer((request, response) => {
    if (host === "down") return request.socket.destroy();
    if (!request.url.startsWith(FOLDER)) return response.end("Another site");
    const name = request.url.slice(FOLDER.length) || "index.html";
    const body = fileOf(name, host === "later");
    response.writeHead(body ? 200 : 404, {
      "content-type": TYPES[extname(name)] ?? "application/octet-stream",
      // So that the browser's ordinary cache cannot stand in for the service worker.
      "cache-control": "no-store",
      ...(name !== "sandbox.html" && POLICY),
    });
    response.end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const site = `http://127.0.0.1:${server.address().port}${FOLDER}`;

  try {
    await page.goto(site);
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");

    host = "down";
    await page.goto("about:blank");
    await page.goto(`${site}#/tsp?v=1&config={"stop":{"moves":100}}`);
    await app.solve();
    await expect(app.shown("score")).toContainText("Plan complete");
    await page.getByRole("link", { name: "Playground" }).click();
    await expect(page.getByRole("textbox", { name: "Code" })).toBeVisible();
    const unsolved = await app.score();
    await app.button("Solve").click();
    await expect(app.shown("score")).not.toHaveAttribute("data-score", unsolved);
    // The type checker is kept only for those who have used it.
    await expect(page.getByTestId("types")).toContainText("could not be loaded");
    await page.goto("about:blank");
    await page.goto(site);

    host = "later";
    const newTab = await context.newPage();
    const expectLater = () => expect(newTab.locator("script[type=module]")).toHaveAttribute("src", /index-later-/);
    await newTab.goto(site);
    await expectLater();
    await expect
      .poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).waiting?.state))
      .toBe("installed");
    await page.getByRole("link", { name: "N queens" }).click();
    await expect(app.shown("summary")).toBeVisible();
    expect(await releasesKept(page)).toBe(2);

    // Once no tab is open, the old release goes. A page outside the folder can watch that.
    await page.close();
    await newTab.goto(new URL("/elsewhere", site).href);
    await expect.poll(() => releasesKept(newTab)).toBe(1);
    host = "down";
    await newTab.goto(site);
    await expectLater();
    await expect(newTab.getByRole("list", { name: "Examples" })).toBeVisible();
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

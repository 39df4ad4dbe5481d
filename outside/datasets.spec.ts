import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { extname } from "node:path";
import { expect } from "@playwright/test";
import { test as base, sampleOf } from "../e2e/app.ts";
import { examples } from "../src/examples/registry.ts";

// Public files are not committed. So the site is served with its catalogue pointed at a second loopback server, and
// with a sample's SHA-256 in place of one entry's. The browser then makes a real request to another origin.

const PLANNER = "course-timetabling";
const [entry] = examples.find(({ id }) => id === PLANNER).catalogue;
const [file] = entry.files;
const [{ text: sample }] = sampleOf(PLANNER);
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

interface Publisher {
  origin: string;
  answer: "the file" | "another file" | "not found" | "nothing";
  requests: { url: string; referer?: string }[];
}

async function serving(listener: RequestListener, use: (origin: string) => Promise<void>) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  await use(`http://127.0.0.1:${server.address().port}`);
  server.closeAllConnections();
  server.close();
}

const test = base.extend<{ publisher: Publisher }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  publisher({}, use) {
    const publisher: Publisher = { origin: "", answer: "the file", requests: [] };
    return serving(
      ({ url, headers, socket }, response) => {
        const { answer, requests } = publisher;
        requests.push({ url, referer: headers.referer });
        if (answer === "nothing") return socket.destroy();
        response.writeHead(answer === "not found" ? 404 : 200, { "access-control-allow-origin": "*" });
        response.end(answer === "the file" ? sample : `${sample}\n`);
      },
      (origin) => use(Object.assign(publisher, { origin })),
    );
  },
  baseURL: ({ publisher }, use) =>
    serving(({ url }, response) => {
      const path = `site${url === "/" ? "/index.html" : url}`;
      if (!existsSync(path)) return response.writeHead(404).end();
      response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" });
      if (extname(path) !== ".js") return response.end(readFileSync(path));
      response.end(
        readFileSync(path, "utf8")
          .replaceAll(new URL(file.url).origin, publisher.origin)
          .replaceAll(file.sha256, createHash("sha256").update(sample).digest("hex")),
      );
    }, use),
});

test("the workspace says why a download failed, and then fetches the file once", async ({ app, page, publisher }) => {
  await app.visit(PLANNER, { stop: { moves: 2000 } });
  async function choose(answer: Publisher["answer"]) {
    Object.assign(publisher, { answer, requests: [] });
    await app.button(/^Dataset/).click();
    await app.tab("Public benchmarks");
    await page.getByRole("button", { name: entry.name }).first().click();
  }
  for (const [answer, message] of [
    ["nothing", "You may be offline"],
    ["not found", "the server answered 404"],
    ["another file", "differs from the published file"],
  ] as const) {
    await choose(answer);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(app.button(/^Dataset/)).not.toContainText(entry.name);
  }

  await choose("the file");
  await expect(app.button(/^Dataset/)).toContainText(entry.name);
  await page.reload();
  await app.solve();
  await expect(app.button(/^Dataset/)).toContainText(entry.name);
  expect(publisher.requests).toEqual([{ url: new URL(file.url).pathname, referer: undefined }]);
});

test("a benchmark says that a download failed, and runs on the file once it comes", async ({
  app,
  page,
  publisher,
}) => {
  const solvers = [{ name: "Default", config: {} }];
  const setup = { example: PLANNER, datasets: [], solvers, limit: "moves", seconds: 1, moves: 2000, seeds: 2 };
  await page.goto(`./#/benchmark?v=1&setup=${encodeURIComponent(JSON.stringify({ ...setup, ranking: "totalScore" }))}`);
  await app.add("dataset", entry.name);
  publisher.answer = "not found";
  await app.button("Run").click();
  await expect(page.getByRole("alert")).toContainText(`${file.name} could not be downloaded: the server answered 404`);

  Object.assign(publisher, { answer: "the file", requests: [] });
  await app.button("Run").click();
  await expect(page.getByRole("status").filter({ hasText: /^2 of 2 runs/ })).toBeVisible();
  const { runs } = JSON.parse((await app.download("Download", "JSON")).text);
  expect(runs).toMatchObject(Array(2).fill({ dataset: entry.name, score: expect.stringMatching(/hard/) }));
  expect(publisher.requests).toHaveLength(1);
});

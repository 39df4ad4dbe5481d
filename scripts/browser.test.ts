import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";

/** Looks for a browser on a machine whose only programs are stand-ins that note their call and fail. */
async function search(settings) {
  const folder = mkdtempSync(join(tmpdir(), "plansmith-"));
  const log = join(folder, "calls");
  const mirror = createServer((_, response) => {
    writeFileSync(log, "download\n", { flag: "a" });
    response.writeHead(404).end();
  }).listen(0, "127.0.0.1");
  onTestFinished(() => {
    mirror.close();
    rmSync(folder, { recursive: true });
  });
  await once(mirror, "listening");
  for (const name of ["chromium", "my-browser", "apt-get", "sudo"]) {
    writeFileSync(join(folder, name), `#!/bin/sh\necho ${name} "$@" >> "${log}"\nexit 1\n`, { mode: 0o755 });
  }
  const env = {
    PATH: folder,
    PLAYWRIGHT_BROWSERS_PATH: join(folder, "browsers"),
    PLAYWRIGHT_DOWNLOAD_HOST: `http://127.0.0.1:${mirror.address().port}`,
    ...settings,
  };
  const code = `import("${new URL("browser.mjs", import.meta.url)}").then((module) => module.ensureBrowser())`;
  const { stderr } = await promisify(execFile)(process.execPath, ["-e", code], { env }).catch((error) => error);
  return { stderr, calls: readFileSync(log, "utf8") };
}

test("a browser is sought on PATH, then from Playwright, then from the system", async () => {
  const { stderr, calls } = await search();
  expect(calls).toMatch(/^chromium .*\ndownload\n.*apt-get update\n.*apt-get install .*chromium\nchromium /s);
  expect(stderr).toContain("set PLANSMITH_BROWSER");
});

test("a named browser that does not start is reported, and nothing is installed", async () => {
  const { stderr, calls } = await search({ PLANSMITH_BROWSER: "my-browser" });
  expect(calls).toMatch(/^(my-browser .*\n)+$/);
  expect(stderr).toContain('PLANSMITH_BROWSER is "my-browser"');
});

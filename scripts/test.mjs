import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensurePackages } from "./packages.mjs";
import { ensureRedis } from "./redis.mjs";
import { readJson, tool } from "./run.mjs";
import { targets } from "./targets.mjs";

const reports = mkdtempSync(join(tmpdir(), "plansmith-test-"));
const total = { passed: 0, failed: 0, skipped: 0 };
const failedSteps = [];

/** A step that fails without a failed test counts as one failure, so that the last line never hides it. */
async function step(name, work) {
  console.log(`\n== ${name}`);
  const failedBefore = total.failed;
  let succeeded = false;
  try {
    succeeded = await work();
  } catch (error) {
    console.error(error.message);
  }
  if (!succeeded && total.failed === failedBefore) total.failed++;
  if (total.failed > failedBefore) failedSteps.push(name);
  return succeeded;
}

function count(report, read) {
  if (!existsSync(report)) throw new Error("The test runner left no report.");
  for (const [outcome, tests] of Object.entries(read(readJson(report)))) total[outcome] += tests;
}

function vitest(args = [], options = {}) {
  const report = join(reports, "vitest.json");
  const reporters = ["--reporter=default", "--reporter=json", "--outputFile", report];
  const succeeded = tool("vitest", "vitest", ["run", ...reporters, ...args], options);
  count(report, (tests) => ({
    passed: tests.numPassedTests,
    failed: tests.numFailedTests,
    skipped: tests.numPendingTests + tests.numTodoTests,
  }));
  return succeeded;
}

async function withBrowser() {
  // Imported late, because it needs the packages.
  const { ensureBrowser } = await import("./browser.mjs");
  return { ...process.env, PLANSMITH_BROWSER: await ensureBrowser() };
}

async function browserTests(args = []) {
  const report = join(reports, "browser.json");
  const env = { ...(await withBrowser()), PLAYWRIGHT_JSON_OUTPUT_FILE: report };
  const succeeded = tool("@playwright/test", "playwright", ["test", "--forbid-only", "--reporter=list,json", ...args], {
    env,
  });
  count(report, ({ stats }) => ({
    passed: stats.expected,
    failed: stats.unexpected + stats.flaky,
    skipped: stats.skipped,
  }));
  return succeeded;
}

async function insideSteps() {
  await step("Lint", () => tool("@biomejs/biome", "biome", ["check", "--error-on-warnings"]));
  await step("Types", () => tool("typescript", "tsc", []));
  await step("Build the library and the command", targets.node);
  const siteBuilt = await step("Build the site", targets.site);
  await step("Unit tests", vitest);
  if (siteBuilt) await step("Browser tests", browserTests);
}

/** What needs an installation or a program outside the checkout, or takes too long for every change. */
async function outsideSteps(filters) {
  if (!(await step("Build", () => targets.node() && targets.site()))) return;
  await step("Redis", ensureRedis);
  const args = ["--config", "outside/vitest.config.ts", "--passWithNoTests", ...filters];
  await step("Outside tests", async () => vitest(args, { env: await withBrowser() }));
  await step("Outside browser tests", () =>
    browserTests(["--config", "outside/playwright.config.ts", "--pass-with-no-tests", ...filters]),
  );
  await step("Tests found", () => total.passed + total.failed + total.skipped > 0);
}

const [suite, ...filters] = process.argv.slice(2);
if (await step("Packages", ensurePackages)) await (suite === "outside" ? outsideSteps(filters) : insideSteps());
rmSync(reports, { recursive: true });

console.log();
if (failedSteps.length > 0) console.log(`Failed: ${failedSteps.join(", ")}`);
if (total.skipped > 0) console.log(`Skipped: ${total.skipped}`);
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;

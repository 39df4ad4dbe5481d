import { defineConfig } from "@playwright/test";
import config from "../../playwright.config.ts";

// The site is served from the working folder, which is the release's checkout.
export default defineConfig(config, {
  testDir: ".",
  testMatch: ["browser.ts", "files.ts", "flags.ts"],
  outputDir: "../../test-results",
  globalSetup: "../../e2e/serve.ts",
  workers: 1,
});

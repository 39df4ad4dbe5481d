import { defineConfig } from "@playwright/test";
import config from "../playwright.config.ts";

export default defineConfig(config, {
  testDir: ".",
  testMatch: "pictures.ts",
  outputDir: "../test-results",
  globalSetup: "./serve.ts",
  workers: 1,
  use: { deviceScaleFactor: 1.5 },
});

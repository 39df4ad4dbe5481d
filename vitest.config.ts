import { defineConfig } from "vitest/config";
import { LONG_TESTS } from "./outside/long-tests.ts";

// The limits only catch a hang: no test measures time.
const limits = { testTimeout: 120_000, hookTimeout: 120_000 };
const command = "src/cli/**/*.test.ts";

export default defineConfig({
  test: {
    // By default one core stays idle, which is half of a small machine.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["{src,workers,bench,docs,scripts}/**/*.test.{ts,tsx}"],
          exclude: [command, ...LONG_TESTS],
          ...limits,
        },
      },
      {
        test: {
          name: "command",
          include: [command],
          exclude: LONG_TESTS,
          globalSetup: "scripts/command-setup.mjs",
          ...limits,
        },
      },
    ],
  },
});

import { defineConfig } from "vitest/config";
import { LONG_TESTS } from "./long-tests.ts";

export default defineConfig({
  test: {
    include: ["outside/*.test.ts", ...LONG_TESTS],
    maxWorkers: 2,
    // These tests install packages and programs. The limits only catch a hang.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});

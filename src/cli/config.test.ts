import { expect, test } from "vitest";
import { configFrom } from "./config.ts";
import { duration } from "./flags.ts";

const search = (stop) => ({ type: "localSearch", ...(stop && { stop }) });
const tenSeconds = { stop: { seconds: 10 } };

test.each([
  ["nothing given: ten seconds", {}, {}, tenSeconds],
  ["an empty stop rule: ten seconds", { stop: {} }, {}, tenSeconds],
  ["a move limit alone has no time limit", {}, { moves: 0 }, { stop: { moves: 0 } }],
  ["the file's stop rule stands", { stop: { steps: 5 } }, {}, { stop: { steps: 5 } }],
  [
    "phases that all end need no other limit",
    { phases: [search({ steps: 5 })] },
    {},
    { phases: [search({ steps: 5 })] },
  ],
  ["an endless phase: ten seconds", { phases: [search()] }, {}, { phases: [search()], ...tenSeconds }],
  [
    "flags replace the whole stop rule",
    { stop: { steps: 5 } },
    { time: 2, moves: 9 },
    { stop: { seconds: 2, moves: 9 } },
  ],
  [
    "flags replace the last phase's stop rule",
    { phases: [search({ steps: 1 }), search({ steps: 2 })] },
    { time: 2 },
    { phases: [search({ steps: 1 }), search()], stop: { seconds: 2 } },
  ],
  [
    "other flags replace only their setting",
    { seed: 1, scorer: "rules", mode: "fast-assert" },
    { seed: 0, scorer: "simple" },
    { seed: 0, scorer: "simple", mode: "fast-assert", ...tenSeconds },
  ],
])("%s", (_, file, flags, expected) => {
  expect(configFrom(flags, file)).toEqual(expected);
});

test("durations are read as seconds", () => {
  expect(["500ms", "1.5s", "2m", "1h"].map(duration)).toEqual([0.5, 1.5, 120, 3600]);
});

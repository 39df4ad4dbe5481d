import { setFlagsFromString } from "node:v8";
import { it } from "vitest";
import { checkRandomModel } from "./check.ts";
import { checkRandomSchedule } from "./schedules.ts";

// Each model runs so briefly that optimising its code only costs time.
setFlagsFromString("--no-opt");

// `npm run random-models` tries more, or one seed again.
it.each([0, 100, 200])("the engine agrees with plain code on the random models from %i", (first) => {
  for (let seed = first; seed < first + 100; seed++) checkRandomModel(seed);
});

it("the rules of random schedules agree with a count by units of time", () => {
  for (let seed = 0; seed < 50; seed++) checkRandomSchedule(seed);
});

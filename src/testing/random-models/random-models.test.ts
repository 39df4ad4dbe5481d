import { setFlagsFromString } from "node:v8";
import { it } from "vitest";
import { checkRandomModel } from "./check.ts";

// Each model runs so briefly that optimising its code only costs time.
setFlagsFromString("--no-opt");

// `npm run random-models` tries more, or one seed again.
it.each([0, 100, 200])("the engine agrees with plain code on the random models from %i", (first) => {
  for (let seed = first; seed < first + 100; seed++) checkRandomModel(seed);
});

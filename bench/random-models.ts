import { setFlagsFromString } from "node:v8";
import { checkRandomModel } from "../src/test-support/random-models/check.ts";
import { checkRandomSchedule } from "../src/test-support/random-models/schedules.ts";

// npm run random-models -- [COUNT] [FIRST]

// Each model runs so briefly that optimising its code only costs time.
setFlagsFromString("--no-opt");

const [count = 20_000, first = 0] = process.argv.slice(2).map(Number);
let failed = 0;
for (let seed = first; seed < first + count; seed++) {
  try {
    checkRandomModel(seed);
    if (seed % 10 === 0) checkRandomSchedule(seed);
  } catch (error) {
    failed++;
    console.error(count === 1 ? error : (error as Error).message);
  }
}
console.log(`Models ${first} to ${first + count - 1}: ${failed} failed.`);
process.exitCode = Number(failed > 0);

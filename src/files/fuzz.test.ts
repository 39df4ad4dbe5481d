import { expect, test } from "vitest";
import { fuzzCase, outcomeOf } from "../test-support/fuzzer.ts";
import { allSpecimens } from "../test-support/specimens.ts";

// `npm run fuzz` runs many more.
const CASES = 400;

test("damaged files of every kind are read, or refused with a reason", async () => {
  const specimens = await allSpecimens();
  for (const specimen of specimens) {
    expect(await outcomeOf({ specimen, bytes: specimen.bytes }), specimen.title).toBe("read");
  }
  const outcomes = new Set<string>();
  for (let number = 0; number < CASES; number++) {
    const outcome = await outcomeOf(fuzzCase(specimens, number));
    expect.soft(outcome, `npm run fuzz -- 1 ${number}`).toMatch(/^(read|refused)$/);
    outcomes.add(outcome);
  }
  expect(outcomes).toEqual(new Set(["read", "refused"]));
});

import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { solve } from "../../engine/index.ts";
import { hasReference, referencePaths, skipWithoutReference } from "../../test-support/reference.ts";
import { example } from "./index.ts";

// The costs in OptaPlanner's benchmark report of August 2013.
it.for([
  ["100computers-300processes", "rules", 137_440, 132_440],
  ["400computers-1200processes", "incremental", 544_680, 529_680],
  ["800computers-2400processes", "incremental", 1_115_430, 1_065_950],
])(
  "first fit and its decreasing form give the published costs on %s (%s)",
  async ([name, scorer, ...costs], context) => {
    if (!hasReference(example.id)) skipWithoutReference(context);
    const [path] = referencePaths(example.id, `${name}.json`);
    const cloud = example.readProblem([{ name, text: readFileSync(path, "utf8") }]);
    for (const [at, algorithm] of ["firstFit", "firstFitDecreasing"].entries()) {
      const { score } = await solve(example.model, cloud, { scorer, phases: [{ type: "construction", algorithm }] });
      expect(String(score)).toBe(`0hard/-${costs[at]}soft`);
    }
  },
);

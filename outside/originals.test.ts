import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { configFrom } from "../src/cli/config.ts";
import { readPlannerBenchmark } from "../src/config-files/drools/benchmark.ts";
import { exampleOf } from "../src/config-files/drools/read-solver.ts";
import { writeSolverXml } from "../src/config-files/drools/write-solver.ts";
import { readSettings } from "../src/config-files/read.ts";
import { solve } from "../src/engine/index.ts";
import { findExample } from "../src/examples/registry.ts";
import { Xml } from "../src/formats/xml.ts";
import { source } from "../src/test-support/reading.ts";
import { hasReference, referenceDatasets, skipWithoutReference } from "../src/test-support/reference.ts";

const FOLDER = "solver-configs";
const MOVES = 5000;
// Where the small dataset would take long to build by the rules.
const SIZES = { tsp: 60, "vehicle-routing": 60, "cloud-balancing": 90 };

function solversIn(file) {
  const input = source(readFileSync(join(referenceDatasets, FOLDER, file), "utf8"), file);
  if (Xml.parse(input).tag !== "solver") return readPlannerBenchmark(input).solvers;
  const settings = (example, problem) => readSettings(input, example, problem);
  return [{ name: "its solver", exampleId: exampleOf([Xml.parse(input)]), settings }];
}

if (!hasReference(FOLDER)) test("Drools Planner's own configurations run unchanged", skipWithoutReference);
const files = hasReference(FOLDER) ? readdirSync(join(referenceDatasets, FOLDER)) : [];

// Many of the solvers differ only in their name or their time limit.
const runs = new Map();

describe.each(files.filter((file) => file.endsWith(".xml")))("%s", (file) => {
  test.each(solversIn(file))("$name improves the plan, and can be written again", async ({ exampleId, settings }) => {
    const listing = findExample(exampleId);
    const example = await listing.load();
    const problem = example.generate(SIZES[exampleId] ?? listing.datasets[0].size, 1);
    const { config } = settings(example, problem);
    const written = writeSolverXml(config, example, problem);
    expect(written.notices.filter((notice) => !notice.includes("Java class"))).toEqual([]);
    expect(readSettings(source(written.text), example, problem).config).toEqual(config);

    const scoreAfter = async (moves) => {
      const limited = configFrom({ moves }, config);
      const key = JSON.stringify([exampleId, limited]);
      if (!runs.has(key)) runs.set(key, (await solve(example.model, problem, limited)).score);
      return runs.get(key);
    };
    // With no moves, a run only builds the plan. A search must then beat that.
    const built = await scoreAfter(0);
    expect(built.unassigned).toBe(0);
    if (!config.phases.some(({ type }) => type === "localSearch")) return;
    // A step takes at least as many moves as its forager waits for.
    const searched = await scoreAfter(MOVES + (config.phases.at(-1).forager?.acceptedCount ?? 0));
    expect(searched.compare(built), `from ${built} to ${searched}`).toBeGreaterThan(0);
  });
});

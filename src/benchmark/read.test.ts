import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findExample } from "../examples/registry.ts";
import { InputError } from "../formats/input-error.ts";
import { LIMITS } from "../formats/limits.ts";
import { expectDamageExplained, refusal, source } from "../test-support/reading.ts";
import { hasReference, referenceDatasets, skipWithoutReference } from "../test-support/reference.ts";
import { findDataset } from "./datasets.ts";
import { readBenchmark } from "./read.ts";
import { scheduleOf } from "./schedule.ts";

const BASE = { version: 1, example: "n-queens", datasets: [{ size: 8 }], solvers: [{}] };
const text = (fields) => JSON.stringify({ ...BASE, ...fields }, null, 1);
const read = (fields) => readBenchmark(source(text(fields)));
const search = (acceptor, forager) => ({ type: "localSearch", acceptors: [acceptor], forager });

/** Has these files beside the configuration, and a catalogue that only tells what was asked of it. */
const around = (files = {}) => ({
  loadModel: (id) => findExample(id).load(),
  hasFile: async (path) => path in files,
  readFile: async (path) => source(files[path], path),
  catalogue: () => ({ fetch: ({ name }) => Promise.reject(new InputError(`fetched ${name}`)) }),
});

const TABU = {
  name: "Tabu {size}",
  matrix: { size: [3, 7], count: [10, 100] },
  config: {
    stop: { moves: null, steps: 5 },
    phases: [search({ type: "entityTabu", size: "{size}" }, { acceptedCount: "{count}" })],
  },
};

describe("JSON", () => {
  test("solvers inherit, a matrix expands, and runs go seed by seed", async () => {
    const shared = { stop: { seconds: 9, moves: 50 }, phases: [{ type: "construction" }] };
    const { solvers, runs } = await scheduleOf(read({ shared, solvers: [{}, TABU], seeds: [5, 2] }), around());
    expect(solvers).toEqual([
      "Solver 1",
      ...["3 (count 10)", "3 (count 100)", "7 (count 10)", "7 (count 100)"].map((end) => `Tabu ${end}`),
    ]);
    expect(runs.map(({ config }) => config.seed)).toEqual([5, 5, 5, 5, 5, 2, 2, 2, 2, 2]);
    expect(runs[0].config).toEqual({ ...shared, seed: 5 });
    expect(runs[2].config).toEqual({
      seed: 5,
      stop: { seconds: 9, steps: 5 },
      phases: [{ type: "construction" }, search({ type: "entityTabu", size: 3 }, { acceptedCount: 100 })],
    });
  });

  test.each([
    [{ version: 2, later: true }, /line 2: .*Update Plansmith/],
    [{ solver: [] }, /no field "solver"/],
    [{ example: undefined }, /give "example"/],
    [{ solvers: [{ name: "A" }, { name: "A" }] }, /already called "A"/],
    [{ solvers: [{ matrix: { size: [1] } }] }, /No setting uses "size"/],
    [{ solvers: [{ ...TABU, matrix: { size: Array(40).fill(1), count: Array(40).fill(1) } }] }, /more than 1000/],
    [
      { solvers: [{ ...TABU, matrix: { size: [-1], count: [1] } }] },
      /In "Tabu -1 \(count 1\)": .*size should be at least 0/,
    ],
    [{ shared: { seed: 4 } }, /List them in "seeds"/],
    [{ seeds: [1, 1] }, /listed twice/],
    [{ ranking: "best" }, /"totalScore"/],
    [{ parallel: 0 }, /at least 1/],
  ])("%j is refused", (fields, message) => {
    expect(refusal(() => read(fields))).toMatch(message);
  });

  test("a wrong setting is found on its line, in the layer that holds it", async () => {
    const phases = (name) => ({ phases: [{ type: "construction" }, { type: "custom", name }] });
    for (const [shared, config] of [
      [phases("wrong"), { phases: [{ type: "localSearch" }] }],
      [{ phases: [{ type: "construction" }] }, phases("wrong")],
    ]) {
      const fields = { shared, solvers: [{ config }] };
      const line =
        text(fields)
          .split("\n")
          .findIndex((one) => one.includes('"wrong"')) + 1;
      await expect(scheduleOf(read(fields), around())).rejects.toThrow(`input, line ${line}: In "Solver 1"`);
    }
  });

  test("solvers with different weights are not compared", async () => {
    const solvers = [{}, { config: { weights: { "same-row": 2 } } }];
    await expect(scheduleOf(read({ solvers }), around())).rejects.toThrow(/do not compare/);
  });

  test("a file past the limit for settings is refused", () => {
    expect(refusal(() => read({ name: "x".repeat(LIMITS.settingsBytes) }))).toMatch(/for settings/);
  });

  test("damage is explained", () => expectDamageExplained(text({ solvers: [TABU], seeds: [1, 2] }), readBenchmark));
});

describe("datasets", () => {
  const datasets = ["data/8queens.txt"];

  test("a path is looked up beside the configuration, then by its base name in the catalogue", async () => {
    const beside = await scheduleOf(read({ datasets }), around({ "data/8queens.txt": "5" }));
    expect(beside.datasets).toMatchObject([{ name: "8queens", counts: { queens: 5 }, bestKnown: undefined }]);
    await expect(scheduleOf(read({ datasets }), around())).rejects.toThrow("fetched 8queens.json");
  });

  test("all that are missing are listed before any is fetched, or else left out", async () => {
    await expect(scheduleOf(read({ datasets: [...datasets, "a/one.txt", "two"] }), around())).rejects.toThrow(
      /^input: 2 datasets are neither .*\n {2}a\/one.txt\n {2}two\n/,
    );
    const rest = await scheduleOf(read({ datasets: ["one.txt", "small"] }), around(), { skipMissing: true });
    expect([rest.datasets.length, rest.notices]).toEqual([1, ["one.txt is missing, and was left out."]]);
  });

  test("a run's key follows its problem's content", async () => {
    const keyOf = async (size) => (await scheduleOf(read({ datasets }), around({ [datasets[0]]: size }))).runs[0].key;
    expect(await keyOf("5")).toBe(await keyOf(" 5\n"));
    expect(await keyOf("5")).not.toBe(await keyOf("6"));
  });
});

describe("Drools Planner's XML", () => {
  const xml = (head) => `<plannerBenchmark>${head}
    <inheritedSolverBenchmark>
      <problemBenchmarks>
        <inputSolutionFile>small</inputSolutionFile><writeOutputSolutionEnabled>true</writeOutputSolutionEnabled>
      </problemBenchmarks>
      <solver><solutionClass>a.NQueens</solutionClass></solver>
    </inheritedSolverBenchmark>
    <solverBenchmark><name>Same</name><solver><randomSeed>7</randomSeed></solver></solverBenchmark>
    <solverBenchmark><name>Same</name></solverBenchmark>
  </plannerBenchmark>`;
  const HEAD = `<parallelBenchmarkCount>AUTO</parallelBenchmarkCount><warmUpTimeMillisSpend>500</warmUpTimeMillisSpend>
    <solverBenchmarkRankingType>WORST_SCORE</solverBenchmarkRankingType><benchmarkDirectory>out</benchmarkDirectory>`;

  test("its own settings are read, and its warm-up is shared out", async () => {
    const benchmark = readBenchmark(source(xml(HEAD)));
    expect(benchmark).toMatchObject({ parallel: "auto", ranking: "worstScore", writePlans: true, folder: "out" });
    const { solvers, runs, warmUpSeconds } = await scheduleOf(benchmark, around());
    expect([solvers, runs.map(({ config }) => config.seed), warmUpSeconds]).toEqual([
      ["Same", "Same (2)"],
      [7, undefined],
      0.25,
    ]);
    expectDamageExplained(xml(HEAD), readBenchmark);
  });

  test.each([
    ["<parallelBenchmarkCount>availableProcessorCount / 2</parallelBenchmarkCount>", /AUTO or a whole number/],
    ["<solverBenchmarkRankingComparatorClass>a.B</solverBenchmarkRankingComparatorClass>", /--ranking/],
    ["<#list [5, 7] as size>", /"matrix"/],
  ])("%s is refused with a way out", (head, message) => {
    expect(refusal(() => readBenchmark(source(xml(head))))).toMatch(message);
  });

  test("every benchmark file of Drools Planner is read, and finds its datasets", async (context) => {
    if (!hasReference("solver-configs")) skipWithoutReference(context);
    const folder = join(referenceDatasets, "solver-configs");
    const files = readdirSync(folder).filter((file) => file.includes("BenchmarkConfig"));
    const found = new Set();
    for (const file of files) {
      const { datasets, solvers } = readBenchmark(source(readFileSync(join(folder, file), "utf8"), file));
      expect(Math.min(datasets.length, solvers.length), file).toBeGreaterThan(0);
      for (const dataset of datasets) if (await findDataset(dataset, around())) found.add(dataset.name);
    }
    expect(files).toHaveLength(24);
    const names = ["cb-0100comp-0300proc", "unsolvedNQueens32", "model_a1_1", "comp01", "sprint01", "1-nl14", "dj38"];
    expect([...found]).toEqual(expect.arrayContaining(names));
    // These hold a plan, which the catalogue's problem does not.
    expect(found).not.toContain("comp01_initialized");
  });
});

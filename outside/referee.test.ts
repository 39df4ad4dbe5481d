import { statSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { catalogueAccess } from "../src/cli/catalogue-access.ts";
import { readSource } from "../src/cli/disk.ts";
import { loadProblem } from "../src/cli/problem.ts";
import { scoreJson } from "../src/cli/report.ts";
import { Random, restorePlan, scorePlan, solve } from "../src/engine/index.ts";
import { examples } from "../src/examples/registry.ts";
import { fetchDataset } from "../src/files/download.ts";
import { openFiles, openProblem } from "../src/files/open.ts";
import { InputError } from "../src/formats/input-error.ts";
import { Sandbox } from "../src/test-support/command.ts";
import {
  hasReference,
  referee,
  referenceDatasets,
  referencePaths,
  referenceTable,
  skipWithoutReference,
} from "../src/test-support/reference.ts";

const sandbox = new Sandbox(referenceDatasets);
const charged = (penalties) => Object.fromEntries(Object.entries(penalties).filter(([, penalty]) => penalty !== 0));
const open = async (paths) => openFiles(await Promise.all(paths.map(readSource)));

/** What `plansmith score --json` prints, without the cost of starting it. */
async function score(id, paths, planPath) {
  const { example, problem } = await loadProblem(id, paths, [], planPath);
  return scoreJson(id, scorePlan(example.model, problem));
}

function expectAgreement(claimed, { hard, soft, constraints }) {
  expect(charged(claimed.constraints)).toEqual(charged(constraints));
  expect(claimed).toMatchObject({ penalty: { hard, soft }, feasible: hard === 0 });
}

/** Disturbs a share of a plan. A value only moves towards the start of its range, which keeps it valid and crowds. */
function disturb({ values, lists }, share, random) {
  const each = (record, change) => Object.fromEntries(Object.entries(record).map(([key, one]) => [key, change(one)]));
  const lower = (value) => (value > 0 && random.next() < share ? random.below(value + 1) : value);
  const mix = (owners) => {
    const all = owners.flatMap((list) => [...list]);
    for (let swaps = share * all.length; swaps > 0; swaps--) {
      const [a, b] = [random.below(all.length), random.below(all.length)];
      [all[a], all[b]] = [all[b], all[a]];
    }
    return owners.map(({ length }) => Int32Array.from(all.splice(0, length)));
  };
  // An operation has a range of machines of its own.
  const { "operations.machine": machines } = values;
  const lowered = {
    ...each(values, (positions) => positions.map(lower)),
    ...(machines && { "operations.machine": machines }),
  };
  return { values: lowered, lists: each(lists, mix) };
}

describe.concurrent.each(examples.map((listing) => [listing.id, listing]))("%s", (id, listing) => {
  if (!hasReference(id)) {
    test("public problems load, and scores agree with the referee", skipWithoutReference);
    return;
  }
  const expected = referenceTable(id, "solutions/expected.tsv");
  const bytes = (problem) => statSync(referencePaths(id, problem)[0]).size;
  const bySize = [...new Set(expected.map(({ problem }) => problem))].sort((a, b) => bytes(a) - bytes(b));
  const samples = [...new Set([0, 1, 2].map((third) => bySize[Math.floor((third * bySize.length) / 3)]))];

  test.each(referenceTable(id, "index.tsv").map(({ file }) => file))("%s is recognised and loads", async (file) => {
    const { example, problem } = await open(referencePaths(id, file));
    expect(example.id).toBe(id);
    expect(example.measure(problem)[listing.sizes.unit]).toBeGreaterThan(0);
  });

  test("every catalogue entry has its stated hash and size", async () => {
    const example = await listing.load();
    const access = catalogueAccess(id, { PLANSMITH_DATASETS: referenceDatasets });
    // The reference folder describes these files, but does not hold them.
    const described = referenceTable(id, "../catalogue-only.tsv").filter((row) => row.example === id);
    for (const { name, size, best_known, sha256 } of described) {
      const entry = listing.catalogue.find((one) => one.name === name);
      expect(entry.files.map((file) => file.sha256).join(), name).toBe(sha256);
      expect(size).toContain(`${entry.size} ${listing.sizes.unit}`);
      expect(String(entry.bestKnown ?? "")).toBe(best_known);
    }
    for (const entry of listing.catalogue) {
      if (described.some(({ name }) => name === entry.name)) continue;
      const problem = openProblem(example, await fetchDataset(entry, access));
      expect(example.measure(problem)[listing.sizes.unit], entry.name).toBe(entry.size);
    }
  });

  test.each(expected)(
    "$solution for $problem scores as the referee says",
    async ({ solution, problem, hard, soft }) => {
      const [paths, [plan]] = [referencePaths(id, problem), referencePaths(id, solution)];
      const claimed = await score(id, paths, plan);
      expect(claimed.penalty).toEqual({ hard: Number(hard), soft: Number(soft) });
      expectAgreement(claimed, await referee(id, ...paths, plan));
    },
  );

  test.each(samples)("solved and random plans for %s score as the referee says", async (file) => {
    const [paths, plan] = [referencePaths(id, file), sandbox.path(`${id}-${samples.indexOf(file)}`)];
    const { example, problem } = await loadProblem(id, paths);
    const result = await solve(example.model, problem, { stop: { moves: 5000 } });
    writeFileSync(plan, example.writePlan(result.plan));
    expectAgreement(scoreJson(id, result), await referee(id, ...paths, plan));

    for (const share of [0.1, 1]) {
      const disturbed = restorePlan(example.model, problem, disturb(result.snapshot, share, new Random(1)));
      writeFileSync(plan, example.writePlan(disturbed));
      const verdict = await referee(id, ...paths, plan);
      if (verdict) expectAgreement(await score(id, paths, plan), verdict);
      else await expect(score(id, paths, plan)).rejects.toThrow(InputError);
    }
  });

  test("the built command solves a problem by name, and scores its plan, as the referee says", async () => {
    const [{ name, files }] = [...listing.catalogue].sort((a, b) => a.size - b.size);
    const paths = referencePaths(id, files.map((file) => file.name).join(","));
    const plan = sandbox.path(id);
    const claimed = await sandbox.json("solve", id, name, "--moves", "5000", "--out", plan);
    const verdict = await referee(id, ...paths, plan);
    expectAgreement(claimed, verdict);
    expectAgreement(await sandbox.json("score", id, ...paths, "--solution", plan), verdict);
  });
});

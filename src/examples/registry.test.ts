import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scorePlan, solve } from "../engine/index.ts";
import { openFiles, openPlan, openProblem } from "../files/open.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { expectDamageExplained, refusal, source } from "../test-support/reading.ts";
import { examples, findExample, sizeInWords } from "./registry.ts";

test("a size of one is in the singular", () => {
  const ids = ["n-queens", "cloud-balancing", "tsp", "staff-rota"];
  expect(ids.map((id) => sizeInWords(findExample(id), 1))).toEqual(["1 queen", "1 process", "1 city", "1 person"]);
  expect(sizeInWords(findExample("tsp"), 1000)).toBe("1,000 cities");
});

// What every example promises. One that joins the registry is held to it with no change here.
describe.each(examples.map((listing) => [listing.id, listing]))("%s", async (id, listing) => {
  const example = await listing.load();
  const { model } = example;
  const small = example.generate(listing.datasets[0].size, listing.datasets[0].seed);
  const tiny = example.generate(listing.sizes.least, 1);
  const solved = (problem) => solve(model, problem, { stop: { moves: 500 } });
  const costs = ({ score, rules }) => [String(score), rules.map(({ name, penalty }) => [name, penalty])];

  test("its listing is in order", () => {
    expect(example.id).toBe(id);
    expect(listing.datasets.map(({ name }) => name)).toEqual(["small", "medium", "large"]);
    const names = [...listing.datasets, ...listing.catalogue].map(({ name }) => name);
    expect(new Set(names).size).toBe(names.length);
    for (const { url, sha256 } of listing.catalogue.flatMap(({ files }) => files)) {
      expect(url).toMatch(/^https:\/\/.+\/[0-9a-f]{40}\//);
      expect(sha256).toMatch(/^[0-9a-f]{64}$/);
    }
  });

  test("its folder has the files that every example has", () => {
    const page = readFileSync(new URL("../../docs/contributing.md", import.meta.url), "utf8");
    const [required] = /## Adding an example[\s\S]*?Where they apply/.exec(page);
    const files = Array.from(required.matchAll(/^\| `([\w.]+)/gm), ([, name]) => name);
    expect(files).toContain("listing.ts");
    expect(readdirSync(new URL(id, import.meta.url))).toEqual(expect.arrayContaining(files));
  });

  test("its sample is recognised, and no damage to it crashes the reader", async () => {
    const folder = new URL(`${id}/sample/`, import.meta.url);
    const files = readdirSync(folder).map((name) => source(readFileSync(new URL(name, folder), "utf8")));
    expect((await openFiles(files)).example).toBe(example);
    for (const [position, { text }] of files.entries()) {
      expectDamageExplained(text, (file) => example.readProblem(files.with(position, file)));
    }
  });

  test.each(listing.datasets)("the $name dataset follows its seed and size, and survives JSON", ({ size, seed }) => {
    const problem = example.generate(size, seed);
    const json = writeJson(example, problem);
    expect(writeJson(example, example.generate(size, seed))).toBe(json);
    expect(writeJson(example, openProblem(example, [source(json)]))).toBe(json);
    expect(writeJson(example, structuredClone(problem))).toBe(json);
    expect(Math.abs(example.measure(problem)[listing.sizes.unit] - size)).toBeLessThanOrEqual(size / 4);
  });

  test.each([
    [listing.sizes.least, 1],
    [listing.sizes.least + 3, 2],
    [listing.datasets[0].size, listing.datasets[0].seed],
    [listing.datasets[0].size, 77],
  ])("the generated problem of size %i and seed %i has a feasible plan", async (size, seed) => {
    const { score } = await solve(model, example.generate(size, seed), { stop: { feasible: true, moves: 2_000_000 } });
    expect(score.feasible, String(score)).toBe(true);
  });

  test("a plan keeps its score through the solution format and through JSON", async () => {
    const before = writeJson(example, small);
    const result = await solved(small);
    const [official, json] = [example.writePlan(result.plan), writeJson(example, result.plan)];
    const copies = [
      openPlan(example, small, source(official)),
      openPlan(example, small, source(json)),
      (await openFiles([source(json)])).problem,
      (await openFiles([source(official, `plan.${example.planExtension}`)], { example, problem: small })).problem,
      structuredClone(result.plan),
    ];
    for (const copy of copies) {
      expect(costs(scorePlan(model, copy))).toEqual(costs(result));
      expect(example.writePlan(copy)).toBe(official);
    }
    expect(writeJson(example, example.withoutPlan(result.plan))).toBe(writeJson(example, example.withoutPlan(small)));
    expect(writeJson(example, small)).toBe(before);
  });

  test("a plan for another problem is refused", async () => {
    const { plan } = await solved(tiny);
    expect(refusal(() => openPlan(example, small, source(example.writePlan(plan))))).toMatch(/^input, line \d+: /);
    expect(refusal(() => openPlan(example, small, source(writeJson(example, plan))))).toContain("another problem");
  });

  test("a damaged plan or JSON file never crashes the readers", async () => {
    const { plan } = await solved(tiny);
    expectDamageExplained(example.writePlan(plan), (file) => openPlan(example, tiny, file));
    expectDamageExplained(writeJson(example, plan), (file) => openProblem(example, [file]));
  });
});

import { unzipSync } from "fflate";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { scorePlan, solve } from "../engine/index.ts";
import { examples } from "../examples/registry.ts";
import { HOSTILE, withHostileNames } from "../test-support/hostile-names.ts";
import { source } from "../test-support/reading.ts";
import { openText, richPlan } from "../test-support/tables.ts";
import { openPlan } from "./open.ts";
import { writeJson } from "./plansmith-json.ts";
import { writeTables } from "./tables/write.ts";

describe.each(examples.map((listing) => [listing.id, listing]))("%s with hostile names", async (id, listing) => {
  const plain = await richPlan(listing);
  const { example, problem } = withHostileNames(plain);
  const json = writeJson(example, problem);
  const expectSame = (copy) => expect(writeJson(example, copy.problem)).toBe(json);
  const score = (plan) => String(scorePlan(example.model, plan).score);

  test("scores the same, and comes back from JSON", async () => {
    // Queens have no names.
    expect(json.includes(JSON.stringify(HOSTILE).slice(1, -1))).toBe(id !== "n-queens");
    expect(score(problem)).toBe(score(plain.problem));
    expectSame(await openText(json, "plan.json"));
  });

  test("comes back from the official solution file", async () => {
    // That format has no place for the variants.
    const { size, seed } = listing.datasets[0];
    const { plan } = await solve(example.model, example.generate(size, seed), { stop: { moves: 10_000 } });
    const { problem } = withHostileNames({ example, problem: plan });
    const text = example.writePlan(problem);
    if (text.startsWith("<")) expect(text).not.toContain("<img");
    expect(example.writePlan(openPlan(example, problem, source(text)))).toBe(text);
  });

  test("has no cell in CSV that starts like a formula", async () => {
    const text = await writeTables(example, problem, "csv", "both");
    const cells = Papa.parse(text).data.flat();
    expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
    expectSame(await openText(text));
  });

  test("has no formula and no markup in a workbook", async () => {
    const bytes = await writeTables(example, problem, "xlsx", "both");
    for (const part of Object.values(unzipSync(bytes))) expect(String(Buffer.from(part))).not.toMatch(/<f[ >]|<img/);
    expectSame(await openText(bytes, "plan.xlsx"));
  });
});

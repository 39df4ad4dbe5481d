import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ensureFet, NO_FET } from "../scripts/fet.mjs";
import { readSource } from "../src/cli/disk.ts";
import { scorePlan, solve } from "../src/engine/index.ts";
import { writeFet } from "../src/examples/school-timetable/formats/write-fet.ts";
import { example } from "../src/examples/school-timetable/index.ts";
import { sourceOf } from "../src/formats/decode.ts";
import { fetSamples, judgeByFet, runFet } from "../src/test-support/fet.ts";

const folder = ensureFet();
const sample = (name) => fetSamples(folder).find((path) => path.endsWith(name));
const open = async (path) => example.readProblem([await readSource(path)]);
const solved = (problem) => solve(example.model, problem, { stop: { feasible: true, moves: 1_000_000 } });

test("FET is installed", ({ skip }) => {
  if (!folder && !process.env.CI) skip(NO_FET);
  expect(folder, NO_FET).toBeDefined();
});

describe.skipIf(!folder)("FET's sample files", () => {
  test("at least 130 in the official mode open with every constraint honoured, and the rest name theirs", async () => {
    const left = [];
    for (const path of fetSamples(folder)) left.push(example.unhonoured(await open(path)));
    expect(left.filter(({ length }) => length === 0).length).toBeGreaterThanOrEqual(130);
    expect(left.flat().join()).toContain("Virtual room");
  }, 600_000);

  test("those in other modes are refused by the mode's name", async () => {
    for (const path of fetSamples(folder, false).filter((_, at) => at % 6 === 0))
      await expect(open(path), path).rejects.toThrow(/mode "(Block Planning|Terms|Mornings Afternoons)"/);
  });

  test.each(["/primaria.fet", "/Lom_high_school_2007-2008.fet", "/ET2012-2013-S1.fet"])(
    "%s is scored as FET scores it, both ways, and FET opens the solved file",
    async (name) => {
      const [problem, text] = [await open(sample(name)), readFileSync(sample(name), "utf8")];
      const theirs = await runFet(text);
      const { score } = scorePlan(example.model, example.readPlan(problem, sourceOf("plan", theirs.activities)));
      expect(score.feasible).toBe(true);
      const ours = await solved(problem);
      const judged = await judgeByFet(text, example.writePlan(ours.plan));
      // Weights are rounded to whole percents.
      for (const [found, { conflicts }] of [
        [score, theirs],
        [ours.score, judged],
      ])
        expect(Math.abs(found.levels[1] + conflicts)).toBeLessThanOrEqual(0.01 * conflicts);
      const again = await runFet(writeFet(ours.plan, () => {}));
      expect(example.writePlan(example.readPlan(problem, sourceOf("plan", again.activities)))).toBe(
        example.writePlan(ours.plan),
      );
    },
  );

  test("FET accepts the timetable of a school that came from tables", async () => {
    const { plan } = await solved(example.generate(100, 1));
    const { activities } = await runFet(writeFet(plan, () => {}));
    expect(example.writePlan(example.readPlan(plan, sourceOf("plan", activities)))).toBe(example.writePlan(plan));
  });
});

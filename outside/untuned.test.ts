import { expect, test } from "vitest";
import { loadProblem } from "../src/cli/problem.ts";
import { defineModel, solve } from "../src/engine/index.ts";
import { hasReference, referencePaths, skipWithoutReference } from "../src/test-support/reference.ts";

const EXAMS = "exam-timetabling";

test("the default search makes a dense exam session feasible", async (context) => {
  if (!hasReference(EXAMS)) skipWithoutReference(context);
  const { example, problem } = await loadProblem(EXAMS, referencePaths(EXAMS, "exam_comp_set6.exam"));
  const untuned = defineModel((model, session) => {
    model.defaults = () => {};
    example.model.describe(model, session);
  });
  const { score } = await solve(untuned, problem, { seed: 1, stop: { moves: 100_000, feasible: true } });
  expect(score.feasible, `${score}`).toBe(true);
});

import { describe, expect, test } from "vitest";
import { describeModel, explainPlan, Random, reviewPlan, scorePlan, solve } from "../engine/index.ts";
import { openProblem } from "../files/open.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { source } from "../test-support/reading.ts";
import { randomlyEdited, randomPlacements, variants } from "../test-support/variants.ts";

const sum = (items) => items.reduce((total, { penalty }) => total + penalty, 0);

describe.each(await variants())("$title", async (variant) => {
  const { example, problem, edits, candidates } = variant;
  const { model } = example;
  const random = new Random(1);
  const throughJson = (plan) => openProblem(example, [source(writeJson(example, plan))]);
  const scrambled = (plan, count) =>
    throughJson(reviewPlan(model, plan).preview(randomPlacements(model, plan, count, random)).plan);
  const { plan: solved } = await solve(model, problem, { stop: { moves: 3000 } });
  const edited = edits.reduce((plan, edit) => randomlyEdited(edit, plan, random), solved);
  const plans = [problem, solved, scrambled(solved, 5), scrambled(solved, 300), edited, scrambled(edited, 300)];

  test("matches add up to the score, and each is a sentence about named things", () => {
    for (const plan of plans) {
      const { score, rules, shortfalls } = explainPlan(model, plan);
      expect(score).toEqual(scorePlan(model, plan).score);
      const byLevel = score.levels.map(
        (_, level) => 0 - sum(rules.flatMap((rule) => (rule.level === level ? rule.matches : []))),
      );
      expect(byLevel).toEqual(score.levels);
      for (const { matches, penalty } of rules) expect(sum(matches)).toBe(penalty);
      const matches = rules.flatMap((rule) => rule.matches);
      const flawed = /undefined|NaN|null|Infinity|\[| {2}| [.,]|[^.]$|: \d+\.$/;
      expect(
        [...matches, ...shortfalls].filter(({ sentence }) => flawed.test(sentence) || !/ .+ .+ /.test(sentence)),
      ).toEqual([]);
      expect(
        matches.filter(({ things }) => things.length === 0 || things.some(({ name }) => /\[|undefined/.test(name))),
      ).toEqual([]);
      if (score.feasible) expect(shortfalls).toEqual([]);
    }
  });

  test("a plan sent through JSON and back has the same explanation", () => {
    for (const plan of plans)
      expect(JSON.stringify(explainPlan(model, throughJson(plan)))).toBe(JSON.stringify(explainPlan(model, plan)));
  });

  test("a previewed change equals the change once made", () => {
    for (const plan of [solved, plans[3], edited]) {
      const review = reviewPlan(model, plan);
      const [variable] = describeModel(model, plan).variables;
      const list = variable.elements ?? variable.list;
      const index = review.names(list).length - 1;
      const offered = candidates?.(plan, { list, index });
      const alternatives = review.alternatives({ list, index }, { limit: 2, candidates: offered });
      for (const preview of [
        ...alternatives,
        ...[1, 4].map((count) => review.preview(randomPlacements(model, plan, count, random))),
      ]) {
        const { score, rules } = scorePlan(model, preview.plan);
        expect({ score, rules }).toEqual({ score: preview.score, rules: preview.rules });
      }
      for (const { added, removed, plan: made } of alternatives) {
        const sentences = explainPlan(model, made).rules.flatMap(({ matches }) =>
          matches.map(({ sentence }) => sentence),
        );
        expect(sentences).toEqual(expect.arrayContaining(added.map(({ sentence }) => sentence)));
        expect(sum(added) - sum(removed)).toBe(sum(scorePlan(model, made).rules) - sum(review.explain().rules));
      }
    }
  });

  test("edits know things by the names that explanations use", () => {
    const review = reviewPlan(model, edited);
    for (const { list, things } of edits)
      if (list) expect(review.names(list)).toEqual(expect.arrayContaining(things(edited)));
  });
});

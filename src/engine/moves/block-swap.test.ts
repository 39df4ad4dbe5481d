import { expect, test } from "vitest";
import { defineModel, hard, overlapping, Random, same, soft, solve } from "../index.ts";

const beds = [0, 1, 2, 3];

/** Fills every bed with stays end to end, so that only whole blocks can move without a clash. */
function ward(seed, longest) {
  const random = new Random(seed);
  const stays = beds.flatMap((bed) => {
    const own = [];
    for (let first = 100; first < 120; first = own.at(-1).end) {
      own.push({ first, end: Math.min(120, first + 1 + random.below(longest)), bed, wanted: random.pick(beds) });
    }
    return own;
  });
  return { stays };
}

const modelWith = (options) =>
  defineModel((model) => {
    const stays = model.each(model.entities("stays", { bed: { values: beds, ...options } }));
    model.rule("clash", stays.uniquePairs(same("bed"), overlapping("first", "end")).penalize(hard()));
    model.rule("wish", stays.filter(({ bed, wanted }) => bed !== wanted).penalize(soft()));
  });
const span = ({ first, end }) => [first, end - 1];
const config = { phases: [{ type: "localSearch", moves: { type: "blockSwap" } }], stop: { moves: 3000 } };

test.each([1, 4])("no block swap makes a clash, with stays of up to %i nights", async (longest) => {
  let plans = 0;
  const model = defineModel((model) => {
    model.entities("stays", { bed: { values: beds, span } });
    // Every plan scores the same, so every move is taken.
    model.simple(({ stays }) => {
      const nights = stays.flatMap(({ first, end, bed }) =>
        Array.from({ length: end - first }, (_, night) => (first + night) * 4 + bed),
      );
      expect(new Set(nights).size).toBe(80);
      plans++;
      return [0, -1];
    });
  });
  await solve(model, ward(1, longest), config);
  expect(plans).toBeGreaterThanOrEqual(3000);
});

test("block swaps improve a full ward, and leave pinned stays alone", async () => {
  const problem = ward(2, 2);
  const pinned = ({ first }) => first < 104;
  const missed = ({ stays }) => stays.filter(({ bed, wanted }) => bed !== wanted).length;
  const { plan, score } = await solve(modelWith({ span, pinned }), problem, { ...config, mode: "full-assert" });
  expect(score.feasible).toBe(true);
  expect(missed(plan)).toBeLessThan(missed(problem) - 5);
  expect(plan.stays.filter(pinned)).toEqual(problem.stays.filter(pinned));
});

test("a missing or backward span is explained", async () => {
  await expect(solve(modelWith({}), ward(1, 2), config)).rejects.toThrow("stays.bed has none");
  await expect(solve(modelWith({ span: () => [2, 1] }), ward(1, 2), config)).rejects.toThrow("spans 2 to 1");
});

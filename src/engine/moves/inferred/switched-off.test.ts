import { expect, test } from "vitest";
import { defineModel, describeModel, hard, same, soft, solve } from "../../index.ts";

const model = defineModel((model) => {
  const talks = model.each(model.entities("talks", { hour: { values: [1, 2, 3, 4, 5, 6] } }));
  model.rule("apart", talks.uniquePairs(same("hour")).penalize(hard()));
  model.rule("early", talks.penalize(soft(), "hour"));
});
const problem = { talks: [{ hour: 6 }, { hour: 5 }, { hour: 4 }] };

test("a copy of the default phases still runs when a rule that led to its moves is switched off", async () => {
  const weights = { apart: 0 };
  const { phases, inferredMoves } = describeModel(model, problem);
  expect(describeModel(model, problem, { weights }).inferredMoves).not.toEqual(
    expect.arrayContaining([...inferredMoves]),
  );
  const { score } = await solve(model, problem, { phases, weights, stop: { moves: 2000 } });
  expect(String(score)).toBe("0hard/-3soft");
});

test("with all rules on, a move that they do not lead to is refused", async () => {
  const phases = [{ type: "localSearch", moves: { type: "inferred", name: "leap" } }];
  await expect(solve(model, problem, { phases, stop: { moves: 10 } })).rejects.toThrow('do not lead to a move "leap"');
});

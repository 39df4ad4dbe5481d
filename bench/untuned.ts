import { Random, solve } from "../src/engine/index.ts";
import { gapOf, UNTUNED } from "../src/test-support/untuned/kinds.ts";

const SECONDS = 10;

/** A row for each kind of problem: how far a model with no settings ends from the optimum. */
export async function* untuned(): AsyncGenerator<Record<string, string | number>> {
  for (const [kind, generate] of Object.entries(UNTUNED)) {
    const { model, problem, optimum } = generate(new Random(1), 1);
    const { score } = await solve(model, problem, { stop: { seconds: SECONDS } });
    yield { kind, optimum, score: `${score}`, "gap, %": Number(gapOf(score.levels, optimum).toFixed(2)) };
  }
}

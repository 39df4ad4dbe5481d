import { scorePlan } from "../engine/index.ts";
import { InputError } from "../formats/input-error.ts";
import { loadProblem, type ProblemFlags } from "./problem.ts";
import { scoreJson, scoreText } from "./report.ts";
import { print } from "./streams.ts";

interface ScoreFlags extends ProblemFlags {
  readonly solution?: string;
  readonly json?: boolean;
}

export async function scoreCommand(exampleId: string, names: readonly string[], flags: ScoreFlags): Promise<void> {
  const { example, problem } = await loadProblem(exampleId, names, flags, flags.solution);
  const scored = scorePlan(example.model, problem);
  if (flags.solution === undefined && scored.score.unassigned > 0) {
    throw new InputError("The problem holds no complete plan to score. Give one with --solution.");
  }
  print(flags.json ? JSON.stringify(scoreJson(example.id, scored)) : scoreText(scored));
}

import type { Terms } from "../src/engine/index.ts";
import { costOfIllness, type IllnessOutcome } from "../src/examples/nurse-rostering/backup.ts";
import type { Roster } from "../src/examples/nurse-rostering/problem.ts";
import type { EditInput } from "../src/planner/what-ifs/edit.ts";
import type { Illness, IllnessCosts } from "./findings.ts";
import { toScoreData } from "./updates.ts";

const toIllness = ({ before, after, plan: _, ...counts }: IllnessOutcome): Illness => ({
  ...counts,
  before: toScoreData(before),
  after: toScoreData(after),
});

export async function illnessCosts(
  roster: unknown,
  input: EditInput,
  weights: Terms["weights"],
): Promise<IllnessCosts> {
  const { withSpare, withoutSpare } = await costOfIllness(roster as Roster, input, { weights });
  return { withSpare: toIllness(withSpare), withoutSpare: toIllness(withoutSpare) };
}

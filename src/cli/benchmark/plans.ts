import { join } from "node:path";
import { unpacked } from "../../benchmark/problem-data.ts";
import type { Measured } from "../../benchmark/results.ts";
import { snapshotOf } from "../../benchmark/run.ts";
import { jobOf, type Schedule, type ScheduledRun } from "../../benchmark/schedule.ts";
import { restorePlan, Score } from "../../engine/index.ts";
import { writeJson } from "../../files/plansmith-json.ts";
import { makeFolder, writeAtomically } from "../disk.ts";
import { isOwnModel } from "../own-model/load.ts";
import { loadExample } from "../problem.ts";

/** Writes `plans/DATASET/SOLVER/seed-N`, in the solution format. An incomplete plan has none, and goes as JSON. */
export async function writePlan(
  folder: string,
  schedule: Schedule,
  run: ScheduledRun,
  outcome: Measured,
): Promise<void> {
  if (!outcome.plan) return;
  const job = jobOf(schedule, run);
  const example = await loadExample(job.model);
  const plan = restorePlan(example.model, unpacked(example, job.problem), snapshotOf(outcome.plan));
  const datasets = schedule.datasets.map(({ name }) => name);
  const home = join(folder, "plans", folderName(run.dataset, datasets), folderName(run.solver, schedule.solvers));
  const path = (ending: string): string => join(home, `seed-${outcome.seed}.${ending}`);
  await makeFolder(home);
  if (Score.parse(outcome.score).unassigned === 0) {
    const { planExtension } = example;
    return writeAtomically(
      path(planExtension ?? "json"),
      planExtension ? example.writePlan(plan) : writeJson(example, plan),
    );
  }
  await writeAtomically(path("partial.json"), isOwnModel(example) ? example.writeJson(plan) : writeJson(example, plan));
}

/** A name can be any text. Its number keeps apart those that differ only in what a file system cannot hold. */
function folderName(name: string, all: readonly string[]): string {
  const words = name.match(/[\p{L}\p{N}_]+/gu) ?? [];
  return [all.indexOf(name) + 1, ...words]
    .join("-")
    .slice(0, 60)
    .replace(/\p{Cs}/gu, "");
}

import { defineModel, soft } from "../../engine/index.ts";
import { type Generate, times, untuned } from "./problem.ts";

const FINISH = 1000;

interface Workload {
  workers: { id: number }[];
  jobs: { minutes: number; worker?: { id: number } }[];
}

const model = defineModel<Workload>((model, { workers }) => {
  const loads = model
    .each(model.entities("jobs", { worker: { values: workers } }))
    .groupBy("worker")
    .sum("busy", "minutes");
  model.rule("finish", loads.groupBy().max("last", "busy").penalize(soft(), "last"));
});

/** Sharing jobs out so that the last worker finishes early. The jobs are cut from days of equal length. */
export const balancing: Generate = (random, size) => {
  const workers = times(40 * size, (id) => ({ id }));
  const jobs = workers.flatMap(() => {
    const cuts = [0, ...times(4, () => random.below(FINISH)), FINISH].sort((a, b) => a - b);
    return cuts.slice(1).map((end, at) => ({ minutes: end - cuts[at] }));
  });
  return untuned(model, { workers, jobs: random.shuffle(jobs) }, -FINISH);
};

import { orderBy } from "../../model/schedule/arrangement.ts";
import type { Shop } from "../../model/schedule/shop.ts";
import type { Terms } from "./detection/structure.ts";

/** The priority rules worth trying, each as a key by task. The lowest key is the most urgent. */
export function prioritiesFor(shop: Shop, terms: readonly Terms[], fixed: Float64Array): Float64Array[] {
  const latest = latestStarts(shop, terms, fixed);
  const ratios = fixed.every(Number.isNaN) ? workOverWeight(shop, terms) : undefined;
  return ratios ? [latest, ratios] : [latest];
}

/** Smith's rule: the work of a task's job, over what it costs for each unit of being late. Undefined for one finish. */
function workOverWeight(shop: Shop, terms: readonly Terms[]): Float64Array | undefined {
  const jobs = shop.jobs();
  const [work, weights] = [0, 1].map(() => new Float64Array(shop.size));
  for (const [task, job] of jobs.entries()) work[job] += shop.duration[shop.firstMode[task]];
  for (const { rule, curves = [], finishes = [] } of terms) {
    for (const [task, job] of jobs.entries()) weights[job] += rule.weight * (curves[shop.firstMode[task]]?.rise ?? 0);
    if (finishes.length > 1)
      for (const { tasks, curve } of finishes) weights[jobs[tasks[0]]] += rule.weight * curve.rise;
  }
  if (weights.filter((weight) => weight > 0).length < 2) return undefined;
  return Float64Array.from(jobs, (job) => (weights[job] > 0 ? work[job] / weights[job] : Number.MAX_VALUE));
}

/** How late each task could start for every deadline and due date to be met, if it had the machines to itself. */
function latestStarts(shop: Shop, terms: readonly Terms[], fixed: Float64Array): Float64Array {
  const { size, successors, firstMode, taskOf, modes } = shop;
  const ends = new Float64Array(size).fill(Number.POSITIVE_INFINITY);
  const limit = (task: number, end = Number.POSITIVE_INFINITY): void => {
    ends[task] = Math.min(ends[task], end);
  };
  for (const [mode, { deadline, latestStart, duration }] of modes.entries()) {
    limit(taskOf[mode], deadline ?? (latestStart === undefined ? undefined : latestStart + duration));
  }
  for (const { curves = [], finishes = [] } of terms) {
    for (const [mode, curve] of curves.entries()) if (curve?.due !== undefined) limit(taskOf[mode], curve.due);
    for (const { tasks, offsets, curve } of finishes) {
      for (const task of tasks) if (curve.due !== undefined) limit(task, curve.due - offsets[firstMode[task]]);
    }
  }
  const latest = ends.reduce((most, end) => (end < Number.POSITIVE_INFINITY ? Math.max(most, end) : most), 0);
  const starts = new Float64Array(size);
  for (const task of orderBy(shop, starts).reverse()) {
    let end = Math.min(ends[task], latest);
    for (let at = successors.first[task]; at < successors.first[task + 1]; at++) {
      end = Math.min(end, starts[successors.task[at]] - successors.lag[at]);
    }
    starts[task] = Number.isNaN(fixed[task]) ? end - shop.duration[firstMode[task]] : fixed[task];
  }
  return starts;
}

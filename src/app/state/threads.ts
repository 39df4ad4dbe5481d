import type { SolverConfig, StopConfig } from "../../engine/index.ts";
import type { Opened } from "./workspace.ts";

/** Every island holds the whole problem and its rules' tables, so together they get only so many choices a gigabyte. */
const CHOICES_PER_GIGABYTE = 25_000;
/** Only Chromium tells the machine's memory. */
const USUAL_GIGABYTES = 4;
const MOST_THREADS = 16;

const counts = ({ moves, steps, any = [], all = [] }: StopConfig = {}): boolean =>
  (moves ?? steps) !== undefined || [...any, ...all].some(counts);

/** How many threads a run gets when its settings name none: all cores but the one that draws the page. */
export function usualThreads(opened: Opened, { stop, phases, log }: SolverConfig): number {
  // Such a run promises the same plan on every machine.
  const repeats = counts(stop) || phases?.some((phase) => counts(phase.stop));
  if (repeats || log || phases?.some(({ type }) => type === "pareto")) return 1;
  const gigabytes = (navigator as { deviceMemory?: number }).deviceMemory ?? USUAL_GIGABYTES;
  const room = Math.floor((gigabytes * CHOICES_PER_GIGABYTE) / opened.choices);
  return Math.max(1, Math.min((navigator.hardwareConcurrency || 2) - 1, room, MOST_THREADS));
}

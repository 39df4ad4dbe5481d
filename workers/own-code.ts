import * as engine from "../src/engine/index.ts";
import { SHARED_MODULES } from "../src/files/site-manifest.ts";
import * as planner from "../src/planner/index.ts";

/** Runs the bundle of a user's planner on this worker's own Plansmith, and gives its default export. */
export async function importPlanner(script: string): Promise<unknown> {
  Object.assign(globalThis, { [SHARED_MODULES]: { plansmith: engine, "plansmith/planner": planner } });
  return (await import(/* @vite-ignore */ script)).default;
}

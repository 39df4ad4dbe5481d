import type { Snapshot } from "../../engine/index.ts";
import { sleep } from "./sleep.ts";
import { useWorkspace } from "./workspace.ts";

/** A hidden tab draws no frames. */
const FRAME_MILLISECONDS = 500;
/** A broken view draws no plans. */
const PATIENCE_MILLISECONDS = 3000;

let onScreen: Snapshot | undefined;

/** The view draws at its own pace, and says here what it has got to. */
export function noteDrawn(snapshot: Snapshot | undefined): void {
  onScreen = snapshot;
}

/** Waits until the latest plan is painted. */
export async function drawn(): Promise<void> {
  const until = performance.now() + PATIENCE_MILLISECONDS;
  do await Promise.race([new Promise(requestAnimationFrame), sleep(FRAME_MILLISECONDS)]);
  while (onScreen !== useWorkspace.getState().plan?.snapshot && performance.now() < until);
  await sleep(0);
}

/** Then waits as long again, so that drawing never takes more than half of the page's time. */
export async function drawnAndRested(): Promise<void> {
  const start = performance.now();
  await drawn();
  await sleep(performance.now() - start);
}

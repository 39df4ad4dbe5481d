import type { TracedStep, TraceStart } from "../../../workers/protocol.ts";
import { readSettings } from "./config.ts";
import { rescore } from "./editing.ts";
import { dismiss } from "./notice.ts";
import { reportRunFailure, runSettled } from "./run.ts";
import { inWorker } from "./worker.ts";
import { type Opened, planData, type Stepping, useWorkspace } from "./workspace.ts";

/** Every step copies the plan, and no one can follow more than this on screen. */
const MOST_CHOICES = 2000;
const STEPS_KEPT = 200;

/** Clicks are served in turn, so that fast ones all count. */
let queue: Promise<void> = Promise.resolve();

export const isSmallEnough = (opened: Opened): boolean => opened.choices <= MOST_CHOICES;

export function step(where: "next" | "back" | "nextPhase"): void {
  queue = queue.then(runSettled).then(() => go(where));
}

async function go(where: "next" | "back" | "nextPhase"): Promise<void> {
  const { opened, plan, holds, stepping: old } = useWorkspace.getState();
  if (!opened || !plan) return;
  const { config } = readSettings();
  // Other settings make another run, which starts from the plan on screen.
  const goesOn = old && (where === "back" || old.config === config);
  const stepping: Stepping = goesOn ? old : { config, left: old?.left ?? plan, start: plan, steps: [] };
  const { shown, steps, end, start } = stepping;
  const number = (shown?.number ?? 0) + (where === "back" ? -1 : 1);
  const afterStage = where === "nextPhase" ? shown?.stage : undefined;
  const isWanted = (one: TracedStep): boolean =>
    afterStage === undefined ? one.number === number : one.number >= number && one.stage > afterStage;
  const show = (changed: Stepping): void =>
    useWorkspace.setState({ stepping: changed, plan: changed.shown?.plan ?? changed.start });

  dismiss();
  if (number <= 0 || !isSmallEnough(opened)) return show({ ...stepping, shown: undefined });
  const kept = afterStage === undefined ? steps.find(isWanted) : undefined;
  if (kept || (end && number > end.after)) return show({ ...stepping, shown: kept ?? shown });

  const busy = { ...stepping, busy: true };
  useWorkspace.setState({ stepping: busy });
  const from: TraceStart = { number, afterStage };
  try {
    const trace = await inWorker((service) => service.trace(planData(opened, start), stepping.config, from, holds));
    if (useWorkspace.getState().stepping !== busy) return;
    show({
      ...stepping,
      steps: [...steps, ...trace.steps].slice(-STEPS_KEPT),
      end: trace.end ?? end,
      shown: trace.steps.find(isWanted) ?? shown,
    });
  } catch (error) {
    if (useWorkspace.getState().stepping !== busy) return;
    useWorkspace.setState({ stepping: old });
    reportRunFailure(error);
  }
}

/** A working plan may be worse than the one that stepping began with, so that one comes back. */
export async function leaveStepping(): Promise<void> {
  useWorkspace.setState(({ stepping, plan }) => ({ stepping: undefined, plan: stepping?.left ?? plan }));
  await rescore();
}

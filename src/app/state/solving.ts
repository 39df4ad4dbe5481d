import { proxy } from "comlink";
import type { Improvement, ScoredPlan, Update } from "../../../workers/protocol.ts";
import { readSettings } from "./config.ts";
import { dismiss, messageOf, reportFailure } from "./notice.ts";
import { inWorker, replaceWorker } from "./worker.ts";
import { isRunning, planData, type Run, useWorkspace } from "./workspace.ts";

const STOP_PATIENCE_MILLISECONDS = 3000;
const MOST_IMPROVEMENTS = 1000;

/** Updates of any other run are stale. */
let current: object | undefined;

const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Waits for the page to draw, then as long again, so that drawing never takes more than half of its time. */
async function drawn(): Promise<void> {
  const start = performance.now();
  // A hidden tab draws no frames.
  await Promise.race([new Promise(requestAnimationFrame), pause(500)]);
  await pause(0);
  await pause(performance.now() - start);
}

/** A long run keeps every other point of its past. */
const thinned = (points: Improvement[]): Improvement[] =>
  points.length > MOST_IMPROVEMENTS ? points.filter((_, at) => at % 2 === 0 || at === points.length - 1) : points;

function apply({ seconds, moves, phase, best, improvements }: Update, reason?: Run["reason"]): void {
  useWorkspace.setState(({ run, plan }) => ({
    // A simple calculator gives no cost per rule until the end.
    plan: best
      ? best.rules.length > 0
        ? best
        : { ...best, rules: plan?.rules.map((rule) => ({ ...rule, penalty: Number.NaN })) ?? [] }
      : plan,
    run: run && {
      ...run,
      seconds,
      moves,
      reason,
      phase: phase ?? run.phase,
      improvements: thinned([...run.improvements, ...improvements]),
    },
  }));
}

/** Solves on from the plan on screen. */
export async function solve(): Promise<void> {
  const { opened, plan } = useWorkspace.getState();
  if (!opened || !plan) return;
  const { config } = readSettings();
  const mine = {};
  current = mine;
  dismiss();
  const improvements = isWeighted(plan) ? [{ seconds: 0, score: plan.score }] : [];
  useWorkspace.setState({ run: { config, seconds: 0, moves: 0, improvements } });
  const onUpdate = proxy(async (update: Update): Promise<void> => {
    if (current !== mine) return;
    apply(update);
    await drawn();
  });
  try {
    const outcome = await inWorker((service) => service.solve(planData(opened, plan), config, onUpdate));
    if (current !== mine) return;
    apply(outcome, outcome.reason);
  } catch (error) {
    if (current !== mine) return;
    useWorkspace.setState(({ run }) => ({ run: run && { ...run, reason: "failed" } }));
    reportFailure("Solving broke off", `${messageOf(error)} The best plan so far is still on screen.`);
  }
  current = undefined;
  await rescore();
}

export function stop(): void {
  const stopped = current;
  if (!stopped) return;
  const impatience = setTimeout(() => replaceWorker("did not answer"), STOP_PATIENCE_MILLISECONDS);
  // If the worker dies instead, `solve` reports it.
  inWorker((service) => service.stop())
    .catch(() => undefined)
    .finally(() => clearTimeout(impatience));
}

/** Stops the run and ignores whatever it still sends. */
export function abandonRun(): void {
  stop();
  current = undefined;
}

export async function reset(): Promise<void> {
  abandonRun();
  useWorkspace.setState(({ opened }) => ({ plan: opened?.plan, run: undefined }));
  await rescore();
}

/** Whether this plan was scored with the weights in the settings. */
function isWeighted({ rules }: ScoredPlan): boolean {
  const { weights } = readSettings().config;
  const usual = useWorkspace.getState().opened?.plan.rules ?? [];
  return usual.every(
    ({ name, weight }, at) => rules[at].weight === (weights?.[name] ?? weight) && !Number.isNaN(rules[at].penalty),
  );
}

/** Brings the score in line with the weights. A run keeps the weights that it started with. */
export async function rescore(): Promise<void> {
  const state = useWorkspace.getState();
  const { opened, plan } = state;
  if (!opened || !plan || isRunning(state) || isWeighted(plan)) return;
  try {
    const scored = await inWorker((service) => service.score(planData(opened, plan), readSettings().config.weights));
    const now = useWorkspace.getState();
    if (now.plan?.snapshot !== plan.snapshot || isRunning(now)) return;
    useWorkspace.setState({ plan: { ...scored, snapshot: plan.snapshot } });
    if (!isWeighted(scored)) await rescore();
  } catch (error) {
    reportFailure("The plan could not be scored", error);
  }
}

import { proxy } from "comlink";
import type { Improvement, ScoredPlan, Update } from "../../../workers/protocol.ts";
import { inFormWords, runLabel } from "../settings/wording.ts";
import { readSettings } from "./config.ts";
import { drawn } from "./drawing.ts";
import { dismiss, messageOf, reportFailure } from "./notice.ts";
import { inWorker, prepareSolver, type Thread, takeSolver } from "./worker.ts";
import { isRunning, planData, type Run, useWorkspace, type Workspace } from "./workspace.ts";

const STOP_PATIENCE_MILLISECONDS = 3000;
const MOST_IMPROVEMENTS = 1000;
const EARLIER_RUNS = 4;

/** The worker of the run under way. Updates of any other are stale. */
let current: Thread | undefined;
let lastRun: Promise<void> = Promise.resolve();

/** A long run keeps every other point of its past. */
const thinned = (points: Improvement[]): Improvement[] =>
  points.length > MOST_IMPROVEMENTS ? points.filter((_, at) => at % 2 === 0 || at === points.length - 1) : points;

/** A simple calculator gives no cost per rule until the end. */
function withRules(plan: ScoredPlan): ScoredPlan {
  if (plan.rules.length > 0) return plan;
  const rules = useWorkspace.getState().plan?.rules ?? [];
  return { ...plan, rules: rules.map((rule) => ({ ...rule, penalty: Number.NaN })) };
}

function apply({ seconds, moves, phase, best, front, improvements }: Update, reason?: Run["reason"]): void {
  const { run, plan } = useWorkspace.getState();
  if (!run) return;
  useWorkspace.setState({
    plan: best && !run.picked ? withRules(best) : plan,
    run: {
      ...run,
      seconds,
      moves,
      reason: reason ?? run.reason,
      phase: phase ?? run.phase,
      best: best ?? run.best,
      front: front ?? run.front,
      improvements: thinned([...run.improvements, ...improvements]),
    },
  });
}

/** The earlier runs, with the latest among them if it has a line to draw. */
function withRunPutAway({ run, earlier }: Workspace): Pick<Workspace, "run" | "earlier"> {
  if (!run?.improvements.some(({ seconds, score }) => seconds > 0 && score.unassigned === 0)) {
    return { run: undefined, earlier };
  }
  const { number, label, config, seconds, improvements } = run;
  return {
    run: undefined,
    earlier: [...earlier, { number, label, config, seconds, improvements }].slice(-EARLIER_RUNS),
  };
}

/** A stopped run still has its last plan to deliver. */
export async function runSettled(): Promise<void> {
  if (!isRunning(useWorkspace.getState()) && current) await lastRun;
}

/** Solves on from the plan on screen. */
export async function solve(): Promise<void> {
  await runSettled();
  if (!current) lastRun = runOnce();
}

export function solveAfresh(): void {
  void reset().then(solve);
}

async function runOnce(): Promise<void> {
  const before = useWorkspace.getState();
  const { opened, plan } = before;
  if (!opened || !plan) return;
  const { config } = readSettings();
  const mine = takeSolver();
  current = mine;
  dismiss();
  const { earlier } = withRunPutAway(before);
  const previous = earlier.at(-1);
  const goesOn = plan.snapshot !== opened.plan.snapshot;
  const run: Run = {
    number: (previous?.number ?? 0) + 1,
    label: runLabel(config, previous?.config, opened) + (goesOn ? ", going on" : ""),
    config,
    seconds: 0,
    moves: 0,
    improvements: isWeighted(plan) ? [{ seconds: 0, score: plan.score }] : [],
  };
  useWorkspace.setState({ run, earlier, stepping: undefined });
  const onUpdate = proxy(async (update: Update): Promise<void> => {
    if (current !== mine) return;
    apply(update);
    await drawn();
  });
  try {
    const outcome = await mine.call((service) => service.solve(planData(opened, plan), config, onUpdate));
    if (current !== mine) return;
    apply(outcome, outcome.reason);
  } catch (error) {
    if (current !== mine) return;
    useWorkspace.setState(({ run }) => ({ run: run && { ...run, reason: "failed" } }));
    reportRunFailure(error);
  } finally {
    mine.end();
  }
  current = undefined;
  prepareSolver(opened.example);
  void rescore();
}

export function reportRunFailure(error: unknown): void {
  if (error instanceof Error && error.name === "ConfigError") {
    reportFailure("These settings cannot run", inFormWords(error.message));
  } else reportFailure("Solving broke off", `${messageOf(error)} The best plan so far is still on screen.`);
}

/** Shows at once. The worker's last plan follows a moment later. */
export function stop(): void {
  const stopped = current;
  if (!stopped) return;
  useWorkspace.setState(({ run }) => ({ run: run && { ...run, reason: "aborted" } }));
  const impatience = setTimeout(() => stopped.end("did not answer"), STOP_PATIENCE_MILLISECONDS);
  // If the worker dies instead, the run reports it.
  stopped
    .call((service) => service.stop())
    .catch(() => undefined)
    .finally(() => clearTimeout(impatience));
}

/** Ends the run without waiting for its last plan. */
export function abandonRun(): void {
  current?.end();
  current = undefined;
}

export async function reset(): Promise<void> {
  abandonRun();
  useWorkspace.setState((state) => ({ ...withRunPutAway(state), plan: state.opened?.plan, stepping: undefined }));
  await rescore();
}

/** Holds a plan of the Pareto front on screen, or with none, goes back to following the best. */
export async function pick(picked: Run["picked"]): Promise<void> {
  const { run } = useWorkspace.getState();
  const plan = picked ?? run?.best;
  if (!run || !plan) return;
  useWorkspace.setState({ run: { ...run, picked }, plan: withRules(plan) });
  await rescore();
}

export const forgetEarlierRuns = (): void => useWorkspace.setState({ earlier: [] });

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

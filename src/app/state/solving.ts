import { proxy } from "comlink";
import type { Improvement, ScoredPlan, Update } from "../../../workers/protocol.ts";
import { patienceFor } from "../../threads/silence.ts";
import { inFormWords, runLabel } from "../settings-form/setting-labels.ts";
import { readSettings } from "./config.ts";
import { drawn, drawnAndRested } from "./drawing.ts";
import { changesSettled, isWeighted, rescore, reset } from "./editing.ts";
import { dismiss, reportFailure, reportSuccess } from "./notice.ts";
import { emptyStartOf, isSolver, reportRunFailure, runSettled, withRunPutAway } from "./run.ts";
import { usualThreads } from "./threads.ts";
import { inWorker, prepareSolver, type Thread, takeSolver } from "./worker.ts";
import { type Draft, planData, type Run, remember, useWorkspace } from "./workspace.ts";

/** A stopped run counts its plan once more, which takes longer the more there is to plan. */
const STOP_PATIENCE_MILLISECONDS = { least: 3000, perChoice: 0.5 };
const MOST_IMPROVEMENTS = 1000;

/** A long run keeps every other point of its past. */
const thinned = (points: Improvement[]): Improvement[] =>
  points.length > MOST_IMPROVEMENTS ? points.filter((_, at) => at % 2 === 0 || at === points.length - 1) : points;

/** A simple calculator gives no cost per rule until the end. */
function withRules(plan: ScoredPlan): ScoredPlan {
  if (plan.rules.length > 0) return plan;
  const rules = useWorkspace.getState().plan?.rules ?? [];
  return { ...plan, rules: rules.map((rule) => ({ ...rule, penalty: Number.NaN })) };
}

function apply(update: Update, reason?: Run["reason"]): void {
  const { run, plan, edition, holders, withheld } = useWorkspace.getState();
  if (!run) return;
  const { seconds, moves, phase, moveKinds, lost = 0 } = update;
  if (lost > 0) reportSuccess("The run goes on with fewer threads", ["One of them broke off. No plan was lost."]);
  const { best, front, improvements = [] }: Partial<Update> = update.edition === edition ? update : {};
  // A run first tells of the plan that it starts from. Drawing that again would hold up the next.
  const isNew = best && (reason !== undefined || best.score.text !== plan?.score.text);
  const wanted = isNew && !run.picked ? withRules(best) : undefined;
  useWorkspace.setState({
    withheld: holders > 0 ? (wanted ?? withheld) : undefined,
    plan: wanted && holders === 0 ? wanted : plan,
    run: {
      ...run,
      seconds,
      moves,
      threads: run.threads - lost,
      reason: reason ?? run.reason,
      phase: phase ?? run.phase,
      moveKinds: moveKinds ?? run.moveKinds,
      best: best ?? run.best,
      front: front ?? run.front,
      improvements: thinned([...run.improvements, ...improvements]),
    },
  });
}

/** Solves on from the plan on screen. */
export async function solve(): Promise<void> {
  await runSettled();
  await changesSettled();
  const { solver, opened, plan, holds } = useWorkspace.getState();
  if (solver || !opened || !plan) return;
  const thread = takeSolver();
  useWorkspace.setState({ solver: { thread, ended: runOnce(thread, { opened, plan, holds }) } });
}

export const solveAfresh = (): void => void reset().then(solve);

/** For settings that are in doubt. If they cannot run, the plan on screen would be gone for nothing. */
export async function solveAfreshIfSound(): Promise<void> {
  const { opened } = useWorkspace.getState();
  if (!opened) return;
  try {
    const fault = await inWorker((service) => service.check(planData(opened, opened.plan), readSettings().config));
    if (fault) reportFailure("These settings cannot run", inFormWords(fault.message));
    else if (useWorkspace.getState().opened?.serial === opened.serial) solveAfresh();
  } catch (error) {
    reportRunFailure(error);
  }
}

async function runOnce(mine: Thread, { opened, plan, holds }: Draft): Promise<void> {
  const before = useWorkspace.getState();
  const { edition } = before;
  const { config } = readSettings();
  dismiss();
  remember("Solve", true);
  const threads = config.threads ?? usualThreads(opened, config);
  const { earlier } = withRunPutAway(before);
  const previous = earlier.at(-1);
  const goesOn = plan.snapshot !== opened.plan.snapshot;
  const run: Run = {
    number: (previous?.number ?? 0) + 1,
    label: runLabel(config, previous?.config, opened) + (goesOn ? ", going on" : ""),
    config,
    start: plan.snapshot,
    emptyStart: emptyStartOf(plan),
    seconds: 0,
    moves: 0,
    threads,
    improvements: isWeighted(plan) ? [{ seconds: 0, score: plan.score }] : [],
  };
  useWorkspace.setState({ run, earlier, stepping: undefined });
  const onUpdate = proxy(async (update: Update): Promise<void> => {
    if (!isSolver(mine)) return;
    const shown = useWorkspace.getState().plan;
    apply(update);
    if (!update.front && useWorkspace.getState().plan === shown) return;
    // The run itself waits for its first plan to be drawn.
    await (shown === plan ? drawn() : drawnAndRested());
  });
  try {
    const outcome = await mine.call(
      (service) => service.solve(planData(opened, plan), { ...config, threads }, { ...holds, edition }, onUpdate),
      patienceFor(config),
    );
    if (!isSolver(mine)) return;
    apply(outcome, outcome.reason);
  } catch (error) {
    if (!isSolver(mine)) return;
    useWorkspace.setState(({ run }) => ({ run: run && { ...run, reason: "failed" } }));
    reportRunFailure(error);
  } finally {
    mine.end();
  }
  useWorkspace.setState({ solver: undefined });
  void rescore();
  // Starting a worker would hold up the last plan.
  void drawn().then(() => useWorkspace.getState().solver || prepareSolver(useWorkspace.getState().opened));
}

/** Shows at once. The worker's last plan follows a moment later. */
export function stop(): void {
  const stopped = useWorkspace.getState().solver?.thread;
  if (!stopped) return;
  useWorkspace.setState(({ run }) => ({ run: run && { ...run, reason: "aborted" } }));
  const { least, perChoice } = STOP_PATIENCE_MILLISECONDS;
  const patience = least + perChoice * (useWorkspace.getState().opened?.choices ?? 0);
  const impatience = setTimeout(() => stopped.end("did not answer"), patience);
  // If the worker dies instead, the run reports it.
  stopped
    .call((service) => service.stop())
    .catch(() => undefined)
    .finally(() => clearTimeout(impatience));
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

import { proxy } from "comlink";
import type { Improvement, ScoredPlan, Update } from "../../../workers/protocol.ts";
import { patienceFor } from "../../threads/silence.ts";
import { inFormWords, runLabel } from "../settings-form/words.ts";
import { readSettings } from "./config.ts";
import { drawn, drawnAndRested } from "./drawing.ts";
import { changesSettled, isWeighted, rescore } from "./editing.ts";
import { dismiss, messageOf, reportFailure, reportSuccess } from "./notice.ts";
import { usualThreads } from "./threads.ts";
import { prepareSolver, type Thread, takeSolver } from "./worker.ts";
import { isRunning, planData, type Run, remember, termsOf, useWorkspace, type Workspace } from "./workspace.ts";

/** A stopped run counts its plan once more, which takes longer the more there is to plan. */
const STOP_PATIENCE_MILLISECONDS = { least: 3000, perChoice: 0.5 };
const MOST_IMPROVEMENTS = 1000;
const EARLIER_RUNS = 4;

/** The worker of the run under way. Updates of any other are stale. */
let current: Thread | undefined;
let lastRun: Promise<void> = Promise.resolve();
/** Counts the changes that runs were told of. A plan from before the latest belongs to a problem that is gone. */
let edition = 0;
let holders = 0;
/** The run's best, while the plan on screen is held. */
let withheld: ScoredPlan | undefined;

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
  const { run, plan } = useWorkspace.getState();
  if (!run) return;
  const { seconds, moves, phase, moveKinds, lost = 0 } = update;
  if (lost > 0) reportSuccess("The run goes on with fewer threads", ["One of them broke off. No plan was lost."]);
  const { best, front, improvements = [] }: Partial<Update> = update.edition === edition ? update : {};
  // A run first tells of the plan that it starts from. Drawing that again would hold up the next.
  const isNew = best && (reason !== undefined || best.score.text !== plan?.score.text);
  const wanted = isNew && !run.picked ? withRules(best) : undefined;
  if (holders > 0) withheld = wanted ?? withheld;
  useWorkspace.setState({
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

/** Keeps the plan on screen as it is, while a run goes on, until the function that it gives is called. */
export function holdPlan(): () => void {
  holders++;
  let held = true;
  return () => {
    if (held) holders--;
    held = false;
    if (holders > 0 || !withheld) return;
    const plan = withheld;
    withheld = undefined;
    useWorkspace.setState({ plan });
    // Its run may have ended meanwhile, without the costs by rule.
    void rescore();
  };
}

/** Has a run go on from the plan on screen. Scores from before a jump do not compare, so its line starts anew. */
export function tellRun(scoreJumps: boolean, isOtherProblem: boolean): void {
  const state = useWorkspace.getState();
  const { opened, plan, run } = state;
  const mine = current;
  edition++;
  withheld = undefined;
  if (!opened || !plan || !run) return;
  const afresh = { ...run, best: plan, front: undefined, picked: undefined };
  if (!mine || !isRunning(state)) {
    useWorkspace.setState({ run: isOtherProblem ? undefined : afresh });
    return;
  }
  const terms = termsOf(state);
  const improvements = scoreJumps ? [{ seconds: run.seconds, score: plan.score }] : run.improvements;
  useWorkspace.setState({ run: { ...afresh, improvements, config: { ...run.config, weights: terms.weights } } });
  mine
    .call((service) => service.goOnFrom(planData(opened, plan), terms, edition))
    .catch((error) => {
      if (current !== mine || mine.ended) return;
      abandonRun();
      useWorkspace.setState(({ run }) => ({ run: run && { ...run, reason: "failed" } }));
      reportRunFailure(error);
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

export const putRunAway = (): void => useWorkspace.setState(withRunPutAway);

/** A stopped run still has its last plan to deliver. */
export async function runSettled(): Promise<void> {
  if (!isRunning(useWorkspace.getState()) && current) await lastRun;
}

/** Solves on from the plan on screen. */
export async function solve(): Promise<void> {
  await runSettled();
  await changesSettled();
  if (!current) lastRun = runOnce();
}

async function runOnce(): Promise<void> {
  const before = useWorkspace.getState();
  const { opened, plan, holds } = before;
  if (!opened || !plan) return;
  const { config } = readSettings();
  const mine = takeSolver();
  current = mine;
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
    seconds: 0,
    moves: 0,
    threads,
    improvements: isWeighted(plan) ? [{ seconds: 0, score: plan.score }] : [],
  };
  useWorkspace.setState({ run, earlier, stepping: undefined });
  const onUpdate = proxy(async (update: Update): Promise<void> => {
    if (current !== mine) return;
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
  void rescore();
  // Starting a worker would hold up the last plan.
  void drawn().then(() => current || prepareSolver());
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
  const { least, perChoice } = STOP_PATIENCE_MILLISECONDS;
  const patience = least + perChoice * (useWorkspace.getState().opened?.choices ?? 0);
  const impatience = setTimeout(() => stopped.end("did not answer"), patience);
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
  withheld = undefined;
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

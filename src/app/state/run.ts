import type { ScoredPlan } from "../../../workers/protocol.ts";
import { inFormWords } from "../settings-form/setting-labels.ts";
import { hasNothing } from "../workspace/score-words.ts";
import { messageOf, reportFailure } from "./notice.ts";
import type { Thread } from "./worker.ts";
import { isRunning, planData, type Run, termsOf, useWorkspace, type Workspace } from "./workspace.ts";

// What a change to the plan or the problem does to the run under way. solving.ts starts runs.

const EARLIER_RUNS = 4;

/** Whether this is the worker of the run under way. Updates of any other are stale. */
export const isSolver = (thread: Thread): boolean => useWorkspace.getState().solver?.thread === thread;

export const emptyStartOf = (plan: ScoredPlan): Run["emptyStart"] => (hasNothing(plan) ? plan.score.text : undefined);

/** Has a run go on from the plan on screen. Scores from before a jump do not compare, so its line starts anew. */
export function tellRun(scoreJumps: boolean, isOtherProblem: boolean): void {
  const state = useWorkspace.getState();
  const { opened, plan, run } = state;
  const mine = state.solver?.thread;
  const edition = state.edition + 1;
  useWorkspace.setState({ edition, withheld: undefined });
  if (!opened || !plan || !run) return;
  const afresh = { ...run, best: plan, front: undefined, picked: undefined };
  if (!mine || !isRunning(state)) {
    useWorkspace.setState({ run: isOtherProblem ? undefined : afresh });
    return;
  }
  const terms = termsOf(state);
  const improvements = scoreJumps ? [{ seconds: run.seconds, score: plan.score }] : run.improvements;
  const emptyStart = scoreJumps ? emptyStartOf(plan) : run.emptyStart;
  useWorkspace.setState({
    run: { ...afresh, improvements, emptyStart, config: { ...run.config, weights: terms.weights } },
  });
  mine
    .call((service) => service.goOnFrom(planData(opened, plan), terms, edition))
    .catch((error) => {
      if (!isSolver(mine) || mine.ended) return;
      abandonRun();
      useWorkspace.setState(({ run }) => ({ run: run && { ...run, reason: "failed" } }));
      reportRunFailure(error);
    });
}

/** The earlier runs, with the latest among them if it has a line to draw. */
export function withRunPutAway({ run, earlier }: Workspace): Pick<Workspace, "run" | "earlier"> {
  if (!run?.improvements.some(({ seconds, score }) => seconds > 0 && score.unassigned === 0)) {
    return { run: undefined, earlier };
  }
  const { number, label, config, seconds, improvements, emptyStart } = run;
  return {
    run: undefined,
    earlier: [...earlier, { number, label, config, seconds, improvements, emptyStart }].slice(-EARLIER_RUNS),
  };
}

export const putRunAway = (): void => useWorkspace.setState(withRunPutAway);

/** A stopped run still has its last plan to deliver. */
export async function runSettled(): Promise<void> {
  const state = useWorkspace.getState();
  if (!isRunning(state)) await state.solver?.ended;
}

export function reportRunFailure(error: unknown): void {
  if (error instanceof Error && error.name === "ConfigError") {
    reportFailure("These settings cannot run", inFormWords(error.message));
  } else reportFailure("Solving broke off", `${messageOf(error)} The best plan so far is still on screen.`);
}

/** Ends the run without waiting for its last plan. */
export function abandonRun(): void {
  useWorkspace.getState().solver?.thread.end();
  useWorkspace.setState({ solver: undefined, withheld: undefined });
}

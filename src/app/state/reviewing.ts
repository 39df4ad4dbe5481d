import type { Remote } from "comlink";
import { useEffect, useRef, useState } from "react";
import type { SolverService } from "../../../workers/protocol.ts";
import { messageOf } from "./notice.ts";
import { sleep } from "./sleep.ts";
import { helperThread, type Thread } from "./worker.ts";
import { type Draft, isRunning, termsOf, useWorkspace } from "./workspace.ts";

type Question<Answer> = (service: Remote<SolverService>) => Promise<Answer>;

/** During a run an answer is renewed no more often than this, and takes at most a quarter of the helper's time. */
const RUN_MILLISECONDS = 700;

let studied: (Draft & { readonly thread: Thread }) | undefined;

/** Asks the helper about a plan. It keeps the last one, so a large problem is not sent again for every preview. */
export function study<Answer>(draft: Draft, question: Question<Answer>): Promise<Answer> {
  const thread = helperThread(draft.opened.example);
  const { opened, plan, holds } = draft;
  const known = studied?.thread === thread && studied.opened.problem === opened.problem;
  const isNew = !known || studied?.plan !== plan || studied.holds !== holds;
  studied = { ...draft, thread };
  return thread.call(async (service) => {
    // Messages arrive in order, and the question reports whatever is wrong with the plan.
    const problem = known ? undefined : opened.problem;
    const sending = isNew ? service.study(opened.example, problem, plan.snapshot, termsOf(draft)) : undefined;
    // If the plan could not be sent, the answer is about the one before.
    sending?.catch(() => {
      studied = undefined;
    });
    return (await Promise.all([sending, question(service)]))[1];
  });
}

export function studyShown<Answer>(question: Question<Answer>): Promise<Answer> {
  const { opened, plan, holds } = useWorkspace.getState();
  return opened && plan ? study({ opened, plan, holds }, question) : Promise.reject(new Error("No plan is open."));
}

export interface Finding<Answer> {
  readonly answer?: Answer;
  readonly fault?: string;
}

/**
 * The answer to a question about the plan on screen, kept up to date. `topic` names the question, and without one
 * nothing is asked. An answer stays until the next is there, unless topic or problem change.
 */
export function useFinding<Answer>(topic: string | undefined, question: Question<Answer>): Finding<Answer> {
  const problem = useWorkspace((state) => state.opened?.problem);
  const [found, setFound] = useState<Finding<Answer> & { topic: string; problem: unknown }>();
  const latest = useRef(question);
  useEffect(() => {
    latest.current = question;
  });
  useEffect(() => {
    if (topic === undefined) return;
    let [wanted, busy] = [true, false];
    let asked: Partial<Draft> = {};
    const isStale = (): boolean => {
      const { opened, plan, holds } = useWorkspace.getState();
      return wanted && opened?.problem === problem && (plan !== asked.plan || holds !== asked.holds);
    };
    const renew = async (): Promise<void> => {
      if (busy) return;
      busy = true;
      while (isStale()) {
        const start = performance.now();
        asked = useWorkspace.getState();
        const finding = await studyShown(latest.current).then(
          (answer) => ({ answer }),
          (error) => ({ fault: messageOf(error) }),
        );
        if (wanted) setFound({ ...finding, topic, problem });
        const until = performance.now() + Math.max(RUN_MILLISECONDS, 3 * (performance.now() - start));
        const onlySolving = (state = useWorkspace.getState()): boolean =>
          isRunning(state) && state.holds === asked.holds;
        while (wanted && onlySolving() && performance.now() < until) await sleep(50);
      }
      busy = false;
    };
    void renew();
    const unsubscribe = useWorkspace.subscribe(renew);
    return () => {
      wanted = false;
      unsubscribe();
    };
  }, [topic, problem]);
  return found && found.topic === topic && found.problem === problem ? found : {};
}

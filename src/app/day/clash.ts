import { create } from "zustand";
import type { Clash } from "../../planner/day/clash.ts";
import { messageOf } from "../state/notice.ts";
import { Thread } from "../state/worker.ts";
import { isRunning, planData, termsOf, useWorkspace } from "../state/workspace.ts";

/** How long a search may fail before its musts are taken to clash. */
const SECONDS = { least: 1.5, perChoice: 0.001, most: 10 };

/** The search for musts that clash in the plan on screen. */
export const useClash = create<{ thread?: Thread; clash?: Clash; fault?: string }>(() => ({}));

export function forgetClash(): void {
  const { thread, clash, fault } = useClash.getState();
  if (thread || clash || fault) useClash.setState({}, true);
  thread?.end();
}

export async function seekClash(): Promise<void> {
  const { opened, plan, holds } = useWorkspace.getState();
  if (!opened || !plan) return;
  forgetClash();
  const thread = new Thread("trial");
  useClash.setState({ thread });
  const seconds = Math.min(SECONDS.most, SECONDS.least + SECONDS.perChoice * opened.choices);
  const found = await thread
    .call((service) => service.findClash(planData(opened, plan), termsOf({ holds }), seconds))
    .then(
      (clash) => ({ clash }),
      (error) => ({ fault: messageOf(error) }),
    );
  if (useClash.getState().thread === thread) useClash.setState(found, true);
  thread.end();
}

// The answer is about one problem with its pins and weights.
useWorkspace.subscribe((now, before) => {
  const weights = ({ plan }: typeof now): string => String(plan?.rules.map(({ weight }) => weight));
  const isOther = now.opened?.problem !== before.opened?.problem || now.holds !== before.holds;
  if (isOther || isRunning(now) || weights(now) !== weights(before)) forgetClash();
});

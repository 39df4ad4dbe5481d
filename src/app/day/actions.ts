import type { Publication } from "../../files/work-file.ts";
import type { Adjustment } from "../../planner/day/adjust.ts";
import type { Call } from "../../planner/day/changes.ts";
import { changeDraft, changesSettled, revise } from "../state/editing.ts";
import type { Dataset } from "../state/link.ts";
import { load, rememberFile } from "../state/loading.ts";
import { reportFailure, reportSuccess } from "../state/notice.ts";
import { study } from "../state/reviewing.ts";
import { runSettled } from "../state/run.ts";
import { stop } from "../state/solving.ts";
import { inWorker } from "../state/worker.ts";
import { planData, useWorkspace } from "../state/workspace.ts";

const clock = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export const publishedInWords = ({ at }: Publication): string => `Published ${clock.format(new Date(at))}`;

/** Changes a setting or a rule's strength, and keeps the plan. False if that was refused, which a notice then says. */
export const adjust = (action: string, adjustment: Adjustment): Promise<boolean> =>
  revise(action, { adjustment }).then(
    () => true,
    (error) => {
      reportFailure("That could not be changed", error);
      return false;
    },
  );

/**
 * Makes the plan on screen the one that later changes are counted from, and that solving keeps close to.
 * It gives what has changed since the one before, if there was one.
 */
export async function publish(): Promise<readonly Call[] | undefined> {
  let calls: readonly Call[] | undefined;
  await changeDraft("Publish", async (now) => {
    const { opened, plan, holds } = now;
    const { problem, disruption } = await inWorker((service) => service.publish(planData(opened, plan)));
    const earlier = opened.publication;
    if (earlier && JSON.stringify(earlier.problem) === JSON.stringify(problem)) return now;
    // An earlier plan that the planner's code no longer reads must not hold a new one back.
    calls = earlier && (await study(now, (service) => service.changesSince(earlier)).catch(() => undefined));
    return {
      plan,
      opened: { ...opened, publication: { at: new Date().toISOString(), problem } },
      holds: {
        pins: holds.pins,
        disruption: disruption && { ...disruption, weight: holds.disruption?.weight ?? disruption.weight },
      },
    };
  });
  return calls;
}

/** Stops a run, and waits for its last plan. */
export async function standStill(): Promise<void> {
  stop();
  await runSettled();
  await changesSettled();
}

/** Opens the next period as new work, so that this one stays among the saved work as it is. */
export async function startNextPeriod(): Promise<void> {
  await standStill();
  const { opened, plan } = useWorkspace.getState();
  if (!opened || !plan) return;
  try {
    const shown = await load("Preparing the next period", "push", async () => {
      const { loaded, period = "next period" } = await inWorker((service) =>
        service.nextPeriod(planData(opened, plan)),
      );
      const { dataset: old } = opened;
      const stem = old.kind === "file" ? old.name.replace(/\.\w+$| (\d{4}-[\d-]+|next period)$/, "") : "Plan";
      const dataset: Dataset = { kind: "file", name: `${stem} ${period}` };
      rememberFile(loaded, dataset);
      return { ...loaded, dataset, needsSaving: true };
    });
    if (shown) reportSuccess("The next period starts from this plan. Back leads to the earlier one");
  } catch (error) {
    reportFailure("The next period could not be started", error);
  }
}

import { Send } from "lucide-react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import type { Call } from "../../planner/day/changes.ts";
import { tip } from "../../views/Tooltip.tsx";
import { reportFailure } from "../state/notice.ts";
import { type Opened, useWorkspace } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { Confirm } from "../ui/Confirm.tsx";
import { hasNothing } from "../workspace/score-words.ts";
import { publish, standStill } from "./actions.ts";

const Handouts = lazy(async () => ({ default: (await import("./Handouts.tsx")).Handouts }));

type Stage = { readonly is: "doubtful" | "busy" } | { readonly is: "published"; readonly calls?: readonly Call[] };

export function PublishButton({ opened }: { opened: Opened }): ReactNode {
  const isReady = useWorkspace(({ plan }) => plan !== undefined && plan.score.unassigned === 0 && !hasNothing(plan));
  const [stage, setStage] = useState<Stage>();
  const close = (): void => setStage((now) => (now?.is === "busy" ? now : undefined));

  async function go(despiteMusts: boolean): Promise<void> {
    setStage({ is: "busy" });
    try {
      await standStill();
      if (!despiteMusts && !useWorkspace.getState().plan?.score.feasible) setStage({ is: "doubtful" });
      else setStage({ is: "published", calls: await publish() });
    } catch (error) {
      setStage(undefined);
      reportFailure("The plan could not be published", error);
    }
  }

  return (
    <>
      <Button
        icon={Send}
        disabled={!isReady}
        onClick={() => stage || go(false)}
        {...tip(
          isReady ? "Hand this plan out" : "Solve first",
          "Pages, calendars and a workbook. Nothing leaves your computer",
        )}
      >
        Publish
      </Button>
      {stage?.is === "doubtful" && (
        <Confirm
          title="Publish a plan that breaks a must?"
          action="Publish anyway"
          onConfirm={() => go(true)}
          onClose={close}
        >
          <p>The tab Rules shows what is broken, and can find out which musts clash.</p>
        </Confirm>
      )}
      {stage?.is === "published" && opened.publication && (
        <Suspense>
          <Handouts opened={opened} publication={opened.publication} calls={stage.calls} onClose={close} />
        </Suspense>
      )}
    </>
  );
}

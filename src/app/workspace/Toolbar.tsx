import { RotateCcw, StepForward } from "lucide-react";
import type { ReactNode } from "react";
import type { Listing } from "../../planner/planner.ts";
import { tip } from "../../views/Tooltip.tsx";
import { PublishButton } from "../day/PublishButton.tsx";
import { OpenButton } from "../OpenButton.tsx";
import { reset } from "../state/editing.ts";
import { solve, stop } from "../state/solving.ts";
import { step } from "../state/stepping.ts";
import { isRunning, type Opened, useWorkspace } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { ifFieldsAreValid } from "../ui/Field.tsx";
import { RunButton } from "../ui/RunButton.tsx";
import { DatasetPicker } from "./DatasetPicker.tsx";
import { ExportMenu } from "./ExportMenu.tsx";

/** Where the score stands beside the buttons, Reset and Step leave it the room of their words. */
const MINOR = "lg:max-2xl:sr-only";

/** On a phone its two rows are cells of the workspace's grid: the main actions above the plan, the others below. */
export function Toolbar({ listing, opened }: { listing: Listing; opened: Opened }): ReactNode {
  const running = useWorkspace(isRunning);
  const touched = useWorkspace(({ run, plan }) => run !== undefined || plan?.snapshot !== opened.plan.snapshot);
  return (
    <div className="flex flex-wrap gap-2 max-sm:contents">
      <div className="flex gap-1.5 max-sm:-order-2 max-sm:*:gap-1.5 max-sm:*:px-2.5 sm:gap-2 max-[23rem]:[&>*>svg:first-child]:hidden">
        <DatasetPicker listing={listing} opened={opened} />
        <OpenButton {...tip("Open a problem, a plan or settings", "Or drop files anywhere on the page")}>
          Open
        </OpenButton>
        <RunButton
          running={running}
          className="max-sm:min-w-20 sm:mx-2"
          onStart={() => ifFieldsAreValid(solve)}
          onStop={stop}
        >
          Solve
        </RunButton>
        <ExportMenu opened={opened} />
      </div>
      <div className="flex max-sm:order-1">
        <PublishButton opened={opened} />
        <Button
          look="quiet"
          icon={RotateCcw}
          className="ml-auto sm:ml-2"
          disabled={!touched}
          onClick={reset}
          {...tip(
            `Back to the plan as it was ${opened.edited ? "after the last edit" : "loaded"}`,
            "What is pinned stays",
          )}
        >
          <span className={MINOR}>Reset</span>
        </Button>
        <Button
          look="quiet"
          icon={StepForward}
          disabled={running}
          onClick={() => ifFieldsAreValid(() => step("next"))}
          {...tip("Take one step", "See the moves that the solver tries, and which one it takes")}
        >
          <span className={MINOR}>Step</span>
        </Button>
      </div>
    </div>
  );
}

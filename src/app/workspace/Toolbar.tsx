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

/** Where the score stands beside the buttons, these two leave it the room of their words. */
const MINOR = "lg:max-2xl:sr-only";

export function Toolbar({ listing, opened }: { listing: Listing; opened: Opened }): ReactNode {
  return (
    <div className="grid w-full grid-cols-4 gap-2 max-sm:*:gap-1.5 max-sm:*:px-2 sm:flex sm:flex-wrap sm:w-auto">
      <DatasetPicker listing={listing} opened={opened} className="col-span-2" />
      <OpenButton {...tip("Open a problem, a plan or settings", "Or drop files anywhere on the page")}>Open</OpenButton>
      <RunButtons opened={opened} />
      <ExportMenu opened={opened} />
      <PublishButton opened={opened} />
    </div>
  );
}

function RunButtons({ opened }: { opened: Opened }): ReactNode {
  const running = useWorkspace(isRunning);
  const touched = useWorkspace(({ run, plan }) => run !== undefined || plan?.snapshot !== opened.plan.snapshot);
  return (
    <>
      {" "}
      <RunButton running={running} className="sm:ml-2" onStart={() => ifFieldsAreValid(solve)} onStop={stop}>
        Solve
      </RunButton>
      <Button
        icon={StepForward}
        disabled={running}
        onClick={() => ifFieldsAreValid(() => step("next"))}
        {...tip("Take one step", "See the moves that the solver tries, and which one it takes")}
      >
        <span className={MINOR}>Step</span>
      </Button>
      <Button
        icon={RotateCcw}
        disabled={!touched}
        onClick={reset}
        {...tip(
          `Back to the plan as it was ${opened.edited ? "after the last edit" : "loaded"}`,
          "What is pinned stays",
        )}
      >
        <span className={MINOR}>Reset</span>
      </Button>
    </>
  );
}

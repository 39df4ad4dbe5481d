import { Play, RotateCcw, Square } from "lucide-react";
import type { ReactNode } from "react";
import type { Listing } from "../../examples/example.ts";
import { tip } from "../../views/Tooltip.tsx";
import { OpenButton } from "../OpenButton.tsx";
import { reportFailure } from "../state/notice.ts";
import { reset, solve, stop } from "../state/solving.ts";
import { isRunning, type Opened, useWorkspace } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { DatasetPicker } from "./DatasetPicker.tsx";
import { ExportMenu } from "./ExportMenu.tsx";

function solveIfValid(): void {
  const wrong = document.querySelector<HTMLInputElement>('main input[aria-invalid="true"]');
  if (!wrong) return void solve();
  const name = wrong.labels?.[0]?.textContent ?? wrong.ariaLabel;
  reportFailure("A setting needs mending first", `${name} cannot be "${wrong.value}".`);
  wrong.focus();
}

export function Toolbar({ listing, opened }: { listing: Listing; opened: Opened }): ReactNode {
  const running = useWorkspace(isRunning);
  const touched = useWorkspace(({ run, plan }) => run !== undefined || plan?.snapshot !== opened.plan.snapshot);
  return (
    <div className="grid w-full grid-cols-3 gap-2 sm:flex sm:w-auto">
      <DatasetPicker listing={listing} opened={opened} className="col-span-2" />
      <OpenButton {...tip("Open a problem or a plan", "Or drop files anywhere on the page")}>Open</OpenButton>
      <Button
        look="primary"
        icon={running ? Square : Play}
        className="sm:ml-2 sm:w-28 [&>svg]:fill-current"
        onClick={running ? stop : solveIfValid}
      >
        {running ? "Stop" : "Solve"}
      </Button>
      <Button icon={RotateCcw} disabled={!touched} onClick={reset} {...tip("Back to the plan as it was loaded")}>
        Reset
      </Button>
      <ExportMenu opened={opened} />
    </div>
  );
}

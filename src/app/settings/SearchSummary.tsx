import type { ReactNode } from "react";
import { isRunning, type Opened, useWorkspace } from "../state/workspace.ts";
import { Findings, MovesThatPaid } from "../ui/SearchSections.tsx";

/** It follows the run by itself, so that the form is not drawn again with each update. */
export function SearchSummary({ opened, ownPhases }: { opened: Opened; ownPhases: boolean }): ReactNode {
  const kinds = useWorkspace(({ run }) => run?.moveKinds);
  const label = useWorkspace(({ run }) => run?.label);
  const running = useWorkspace(isRunning);
  return (
    <div>
      <MovesThatPaid kinds={kinds ?? (running ? [] : undefined)} run={label} />
      <Findings findings={opened.findings} ownPhases={ownPhases} />
    </div>
  );
}

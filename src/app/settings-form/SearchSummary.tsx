import { type ReactNode, useEffect, useState } from "react";
import type { SolverConfig } from "../../engine/index.ts";
import { inWorker } from "../state/worker.ts";
import { isRunning, type Opened, planData, useWorkspace } from "../state/workspace.ts";
import { Findings, MovesThatPaid } from "../ui/SearchSections.tsx";
import { ruleTitles } from "../workspace/rule-title.ts";

/** It follows the run by itself, so that the form is not drawn again with each update. */
export function SearchSummary({ opened, config }: { opened: Opened; config: SolverConfig }): ReactNode {
  const kinds = useWorkspace(({ run }) => run?.moveKinds);
  const label = useWorkspace(({ run }) => run?.label);
  const running = useWorkspace(isRunning);
  const findings = useFindings(opened, config);
  return (
    <div>
      <MovesThatPaid kinds={kinds ?? (running ? [] : undefined)} run={label} />
      <Findings titles={ruleTitles()} findings={findings} ownPhases={config.phases !== undefined} />
    </div>
  );
}

/** The problem came with the findings for all its rules. With some switched off, the engine is asked again. */
function useFindings(opened: Opened, { weights = {} }: SolverConfig): readonly string[] {
  const off = JSON.stringify(Object.fromEntries(Object.entries(weights).filter(([, weight]) => weight === 0)));
  const [asked, setAsked] = useState<{ opened: Opened; off: string; findings: readonly string[] }>();
  useEffect(() => {
    if (off === "{}") return;
    inWorker((service) => service.findings(planData(opened, opened.plan), JSON.parse(off)))
      .then((findings) => setAsked({ opened, off, findings }))
      // If the worker fails, Solve will say so.
      .catch(() => undefined);
  }, [opened, off]);
  if (off === "{}") return opened.findings;
  return asked?.opened === opened && asked.off === off ? asked.findings : [];
}

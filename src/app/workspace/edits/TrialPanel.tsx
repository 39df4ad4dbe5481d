import { Scale } from "lucide-react";
import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from "react";
import type { EditOffer } from "../../../../workers/protocol.ts";
import { figure } from "../../../formats/message-text.ts";
import type { EditInput, TrialResult } from "../../../planner/what-ifs/edit.ts";
import { readSettings } from "../../state/config.ts";
import { messageOf } from "../../state/notice.ts";
import type { Finding } from "../../state/reviewing.ts";
import { Thread } from "../../state/worker.ts";
import { planData, useWorkspace } from "../../state/workspace.ts";
import { Button } from "../../ui/Button.tsx";
import { Hint, Pending } from "../../ui/Hint.tsx";

interface Props {
  readonly edit: string;
  readonly trial: NonNullable<EditOffer["trial"]>;
  readonly input: EditInput;
}

/** Tries an edit out on copies of the plan, in the way that its planner declares. */
export function TrialPanel({ edit, trial, input }: Props): ReactNode {
  const [finding, setFinding] = useState<Finding<TrialResult>>();
  const thread = useRef<Thread>(undefined);
  useEffect(() => () => thread.current?.end(), []);

  const tryOut = async ({ currentTarget }: MouseEvent<HTMLButtonElement>): Promise<void> => {
    const wrong = currentTarget.form?.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (wrong) return wrong.focus();
    const { opened, plan } = useWorkspace.getState();
    if (!opened || !plan || thread.current?.ended === false) return;
    setFinding({});
    // Its searches would keep the helper from answering for seconds.
    thread.current = new Thread("trial");
    await thread.current
      .call((service) => service.tryOut(planData(opened, plan), edit, input, readSettings().config.weights))
      .then(
        (answer) => setFinding({ answer }),
        (error) => setFinding({ fault: messageOf(error) }),
      );
    thread.current.end();
  };
  return (
    <div className="space-y-2 rounded-lg bg-page/60 p-3">
      <Button icon={Scale} className="w-full" onClick={tryOut}>
        {trial.title}
      </Button>
      <div role="status">
        {finding?.answer ? <Result {...finding.answer} /> : finding && <Pending fault={finding.fault} />}
      </div>
      <Hint>{trial.help} Your plan stays as it is.</Hint>
    </div>
  );
}

function Result({ caption, columns, rows }: TrialResult): ReactNode {
  return (
    <table aria-label={caption} className="w-full text-right text-xs tabular-nums">
      <thead>
        <tr className="*:py-1 *:pl-2 *:font-semibold">
          <td />
          {columns.map((column) => (
            <th key={column} scope="col">
              {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {Object.entries(rows).map(([label, values]) => (
          <tr key={label} className="border-t *:py-1">
            <th scope="row" className="text-left font-normal text-muted">
              {label}
            </th>
            {values.map((value, at) => (
              <td key={columns[at]}>{typeof value === "number" ? figure(value) : value}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

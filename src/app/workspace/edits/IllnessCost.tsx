import { Scale } from "lucide-react";
import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from "react";
import type { Illness, IllnessCosts } from "../../../../workers/findings.ts";
import { figure } from "../../../formats/words.ts";
import type { EditInput } from "../../../planner/what-ifs/edit.ts";
import { readSettings } from "../../state/config.ts";
import { messageOf } from "../../state/notice.ts";
import type { Finding } from "../../state/reviewing.ts";
import { Thread } from "../../state/worker.ts";
import { planData, useWorkspace } from "../../state/workspace.ts";
import { Button } from "../../ui/Button.tsx";
import { Hint, Pending } from "../../ui/Hint.tsx";
import { signed } from "../change-words.ts";

const LINES: Record<string, (illness: Illness) => string> = {
  "Shifts to cover": ({ shiftsLost }) => figure(shiftsLost),
  "Taken by a spare": ({ sparesUsed }) => figure(sparesUsed),
  "Called in from a day off": ({ calledIn }) => figure(calledIn),
  "Other nurses' shifts changed": ({ shiftsChanged }) => figure(shiftsChanged),
  "Penalty before the illness": ({ before }) => figure(before.soft[0]),
  "Penalty of the illness": ({ cost }) => (cost === 0 ? "0" : signed(cost)),
  "Hard rules afterwards": ({ after }) => (after.feasible ? "Met" : `Broken by ${figure(after.hard)}`),
};

/** Tries an illness out on copies of the roster, with a spare nurse a day and without. */
export function IllnessCost({ input }: { input: EditInput }): ReactNode {
  const [finding, setFinding] = useState<Finding<IllnessCosts>>();
  const thread = useRef<Thread>(undefined);
  useEffect(() => () => thread.current?.end(), []);

  const tryOut = async ({ currentTarget }: MouseEvent<HTMLButtonElement>): Promise<void> => {
    const wrong = currentTarget.form?.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (wrong) return wrong.focus();
    const { opened, plan } = useWorkspace.getState();
    if (!opened || !plan || thread.current?.ended === false) return;
    setFinding({});
    // Its searches would keep the helper from answering for seconds.
    const trial = new Thread("trial");
    thread.current = trial;
    await trial
      .call((service) => service.costOfIllness(planData(opened, plan), input, readSettings().config.weights))
      .then(
        (answer) => setFinding({ answer }),
        (error) => setFinding({ fault: messageOf(error) }),
      );
    trial.end();
  };
  return (
    <div className="space-y-2 rounded-lg bg-page/60 p-3">
      <Button icon={Scale} className="w-full" onClick={tryOut}>
        Compare with and without a spare
      </Button>
      <div role="status">
        {finding?.answer ? <Costs {...finding.answer} /> : finding && <Pending fault={finding.fault} />}
      </div>
      <Hint>
        Plans the ward with a spare nurse a day and without, and mends both rosters after this illness. Spares use up
        days that the contracts allow. Your plan stays as it is.
      </Hint>
    </div>
  );
}

function Costs({ withSpare, withoutSpare }: IllnessCosts): ReactNode {
  return (
    <table aria-label="What the illness costs" className="w-full text-right text-xs tabular-nums">
      <thead>
        <tr className="*:py-1 *:pl-2 *:font-semibold">
          <td />
          <th scope="col">With a spare</th>
          <th scope="col">Without</th>
        </tr>
      </thead>
      <tbody>
        {Object.entries(LINES).map(([label, inWords]) => (
          <tr key={label} className="border-t *:py-1">
            <th scope="row" className="text-left font-normal text-muted">
              {label}
            </th>
            <td>{inWords(withSpare)}</td>
            <td>{inWords(withoutSpare)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

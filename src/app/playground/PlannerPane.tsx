import { Play, ShieldAlert, TriangleAlert } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { plural } from "../../formats/message-text.ts";
import { useAddress } from "../state/address.ts";
import { useHost } from "../state/host.ts";
import { Button } from "../ui/Button.tsx";
import { ErrorBoundary } from "../ui/ErrorBoundary.tsx";
import { Loading } from "../ui/Placeholder.tsx";
import { Workspace } from "../workspace/Workspace.tsx";
import { keyOf, templateOf } from "./drafts.ts";
import { useRunning } from "./running.ts";
import { useTypeCheck } from "./type-checking.ts";

const START_MILLISECONDS = 8000;

interface Props {
  readonly id: string;
  /** The code waits for Solve. */
  readonly held: boolean;
  readonly onSolve: () => void;
}

/** The workspace, or why there is none. */
export function PlannerPane(props: Props): ReactNode {
  const { id } = props;
  const host = useRunning(({ host }) => (host?.listing.id === keyOf(id) ? host : undefined));
  const isCurrent = useHost((state) => state.host === host);
  // The workspace follows the address, which is the first to leave.
  const isAddressed = useAddress((address) => address.example === keyOf(id));
  return (
    <div className="flex min-w-0 flex-1 flex-col lg:min-h-160 xl:min-h-0">
      {host && isCurrent && isAddressed ? (
        <>
          <Doubt />
          <ErrorBoundary key={host.fingerprint} title="This planner could not be shown">
            <Workspace listing={host.listing} />
          </ErrorBoundary>
        </>
      ) : (
        <NotYet {...props} />
      )}
    </div>
  );
}

/** Why the workspace may not say what the code in the editor means. */
function Doubt(): ReactNode {
  const isRefused = useRunning(({ attempt }) => attempt?.stage === "refused");
  const { length } = useTypeCheck((check) => check.faults);
  if (!isRefused && length === 0) return null;
  return (
    <p role="status" className="mx-2 mt-2 flex gap-2 rounded-lg bg-bad-soft px-3 py-2 sm:mx-4 sm:mt-4">
      <TriangleAlert className="mt-0.5 size-4 shrink-0 text-bad" />
      {isRefused
        ? "The code has an error, so this is still the last version that ran."
        : `The code has ${plural(length, "type error")}, so its rules may not do what they say.`}
    </p>
  );
}

function Message({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div role="status" className="flex min-h-64 flex-1 flex-col items-center justify-center gap-3 p-6 text-center">
      <span className="grid size-12 place-items-center rounded-full bg-accent-soft text-accent">
        <ShieldAlert className="size-6" />
      </span>
      <h2 className="font-semibold text-lg">{title}</h2>
      <div className="max-w-md space-y-4 text-muted">{children}</div>
    </div>
  );
}

function NotYet({ id, held, onSolve }: Props): ReactNode {
  const stage = useRunning(({ attempt }) => attempt?.stage);
  const [isLate, setLate] = useState(false);
  useEffect(() => {
    const timer = stage === "starting" ? setTimeout(setLate, START_MILLISECONDS, true) : undefined;
    return () => {
      clearTimeout(timer);
      setLate(false);
    };
  }, [stage]);

  if (held) {
    return (
      <Message title="This code waits for you">
        <p>
          {templateOf(id) === undefined
            ? "It came from a link, and runs only when you say so. Read it, then press Solve. Your own drafts are untouched."
            : "The tab ended while it was last starting, perhaps for lack of memory. Look it over, then press Solve."}
        </p>
        <Button look="primary" icon={Play} onClick={onSolve}>
          Solve
        </Button>
      </Message>
    );
  }
  if (stage === "refused")
    return (
      <Message title="The code has an error">It is shown under the editor. Mend it, and the plan appears here.</Message>
    );
  if (!isLate) return <Loading title="Starting the planner" />;
  return (
    <Message title="The sandbox has not started">
      If this site sends a content security policy, sandbox.html needs a looser one: see docs/hosting.md.
    </Message>
  );
}

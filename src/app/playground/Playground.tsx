import { type ReactNode, useDeferredValue, useEffect } from "react";
import { usePageQuery } from "../state/address.ts";
import { ErrorBoundary } from "../ui/ErrorBoundary.tsx";
import { Loading } from "../ui/Placeholder.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { CodePane } from "./CodePane.tsx";
import { followAddress, useDrafts } from "./drafts.ts";
import { Blame, Nothing, Rules, Search } from "./Explanation.tsx";
import { Help } from "./Help.tsx";
import { PlanPane } from "./PlanPane.tsx";
import { RunBar } from "./RunBar.tsx";
import { forget, useRun } from "./running.ts";

export function Playground(): ReactNode {
  const query = usePageQuery();
  const open = useDrafts((drafts) => drafts.open);
  useEffect(() => {
    const left = new AbortController();
    void followAddress(query, left.signal);
    return () => left.abort();
  }, [query]);
  return open ? <Desk key={open.serial} id={open.id} code={open.code} /> : <Loading title="Opening the code" />;
}

/** One text and its runs. Opening another text, or leaving the page, ends the run. */
function Desk({ id, code }: { id: string; code: string }): ReactNode {
  useEffect(() => forget, []);
  const report = useDeferredValue(useRun(({ run }) => run?.report));
  const output = useRun(({ run }) => run?.output) ?? [];
  const codeRun = useRun(({ run }) => run?.code);
  return (
    <div className="grid min-h-0 flex-1 grid-cols-1 gap-3 p-3 sm:p-4 lg:grid-cols-[minmax(0,6fr)_minmax(0,5fr)] lg:grid-rows-1">
      <CodePane id={id} code={code} />
      <div className="flex min-h-0 flex-col gap-3">
        <RunBar code={code} />
        <section aria-label="Plan" className="card flex h-96 min-h-0 flex-col overflow-hidden lg:h-auto lg:flex-1">
          <ErrorBoundary key={codeRun} title="The plan could not be drawn">
            <PlanPane report={report} />
          </ErrorBoundary>
        </section>
        <section aria-label="Details" className="card flex h-96 min-h-0 flex-col overflow-hidden lg:h-auto lg:flex-1">
          <Tabs
            label="Details"
            tabs={{
              Rules: <Rules report={report} />,
              Blame: <Blame report={report} />,
              Search: <Search report={report} />,
              Output:
                output.length > 0 ? (
                  <pre className="wrap-anywhere whitespace-pre-wrap p-4 text-xs leading-5">{output.join("\n")}</pre>
                ) : (
                  <Nothing>What the code writes with console.log is shown here.</Nothing>
                ),
              Help: <Help />,
            }}
          />
        </section>
      </div>
    </div>
  );
}

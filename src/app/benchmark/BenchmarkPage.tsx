import { ChartColumn, Download, RotateCcw } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { duration } from "../../benchmark/report/captions.ts";
import { reportCsv, reportHtml, reportJson } from "../../benchmark/report/files.ts";
import { Report } from "../../benchmark/report/report.ts";
import { resultsOf } from "../../benchmark/results.ts";
import { plural } from "../../formats/message-text.ts";
import { someOf } from "../../views/short-text.ts";
import { tip } from "../../views/Tooltip.tsx";
import { setPageQuery, usePageQuery } from "../state/address.ts";
import { download } from "../state/download.ts";
import { findListing } from "../state/host.ts";
import { reportFailure } from "../state/notice.ts";
import { useWorkspace } from "../state/workspace.ts";
import { Button, TextButton } from "../ui/Button.tsx";
import { Confirm } from "../ui/Confirm.tsx";
import { ifFieldsAreValid } from "../ui/Field.tsx";
import { Invitation } from "../ui/Invitation.tsx";
import { Menu, MenuItem } from "../ui/Menu.tsx";
import { RunButton } from "../ui/RunButton.tsx";
import { LiveReport } from "./LiveReport.tsx";
import { lastQuery, rememberQuery } from "./last-setup.ts";
import { parallelOf, runBenchmark, showKeptRuns, stopBenchmark, useBenchmark } from "./running.ts";
import { SetupForm } from "./SetupForm.tsx";
import { configurationOf, defaultSetup, readQuery, runCount, type Setup, signatureOf, writeQuery } from "./setup.ts";

/** The set-up lives in the address. Without one there, it is this tab's last one, or starts from the open example. */
function useSetup(): Setup {
  const query = usePageQuery();
  const { linked, last, setup } = useMemo(() => {
    const [linked, last] = [readQuery(query), readQuery(lastQuery())];
    return { linked, last, setup: linked ?? last ?? defaultSetup(useWorkspace.getState().opened?.example) };
  }, [query]);
  useEffect(() => {
    if (linked) rememberQuery(query);
    else if (query)
      reportFailure("The link's set-up was not used", "It is cut short, too long, or of another version of Plansmith.");
    else if (last) setPageQuery(writeQuery(last));
  }, [query, linked, last]);
  return setup;
}

export function BenchmarkPage(): ReactNode {
  const setup = useSetup();
  const { schedule, outcomes, own, signature, setup: measured } = useBenchmark();
  const isOfOther = measured !== undefined && signature !== signatureOf(setup, own);
  // biome-ignore lint/correctness/useExhaustiveDependencies: only on arrival, since it opens the datasets.
  useEffect(() => void showKeptRuns(setup), []);
  const report = useMemo(
    () => schedule && new Report(resultsOf(schedule, outcomes), setup.ranking),
    [schedule, outcomes, setup.ranking],
  );
  const change = (fields: Partial<Setup>): void => setPageQuery(writeQuery({ ...setup, ...fields }));
  return (
    <div className="flex min-h-0 flex-1 flex-col-reverse lg:flex-row">
      <div className="shrink-0 bg-surface max-lg:border-t lg:w-88 lg:overflow-y-auto lg:border-r">
        <SetupForm setup={setup} change={change} />
      </div>
      <div className="flex min-w-0 flex-1 flex-col">
        <RunBar
          setup={setup}
          report={measured?.example === setup.example ? report : undefined}
          pin={() => change({})}
        />
        <div className="relative flex-1 p-3 sm:p-5 lg:overflow-y-auto">
          {isOfOther && (
            <p role="status" className="mb-4 rounded-lg bg-warn-soft px-4 py-3">
              {`${measured.example === setup.example ? "The report below is" : `The last report, on ${findListing(measured.example).title}, is`} of an earlier set-up. `}
              <TextButton onClick={() => change(measured)}>Go back to that set-up</TextButton>
            </p>
          )}
          {report && measured?.example === setup.example ? (
            <LiveReport report={report} />
          ) : (
            <Invitation icon={ChartColumn} title="Which settings are best?">
              Run gives every solver the same datasets, seeds and limit. The ranking and the charts fill in as runs
              finish, and say when a lead could be luck. Keep this tab in front: browsers slow down the others.
            </Invitation>
          )}
        </div>
      </div>
    </div>
  );
}

/** `pin` puts the set-up into the address, so that a reload or Back finds it again. */
function RunBar({ setup, report, pin }: { setup: Setup; report?: Report; pin: () => void }): ReactNode {
  const { own, schedule, signature, outcomes, kept, underWay, stopper } = useBenchmark();
  const [asking, setAsking] = useState(false);
  const count = runCount(setup, own);
  const shown = underWay.length > 0 || signature === signatureOf(setup, own) ? schedule : undefined;
  const total = shown?.runs.length ?? 0;
  const start = (afresh: boolean): void =>
    ifFieldsAreValid(() => {
      pin();
      return runBenchmark(setup, afresh);
    });
  const time = setup.limit === "seconds" && `, about ${duration(Math.ceil(count / parallelOf(setup)) * setup.seconds)}`;
  const doing = someOf(
    underWay.map(({ solver, dataset }) => `${solver} on ${dataset}`),
    2,
  );
  const note = stopper ? doing || "Opening the datasets" : shown && kept > 0 && `${kept} kept from before`;
  return (
    <div className="sticky top-0 z-10 flex flex-wrap items-center gap-x-2 gap-y-2 border-b bg-surface px-4 py-3">
      <RunButton
        running={stopper !== undefined}
        disabled={!stopper && count === 0}
        onStart={() => start(false)}
        onStop={stopBenchmark}
      >
        {shown && outcomes.size > 0 && outcomes.size < total ? "Resume" : "Run"}
      </RunButton>
      <Button
        icon={RotateCcw}
        aria-label="Run afresh"
        disabled={!schedule || count === 0 || stopper !== undefined}
        onClick={() => setAsking(true)}
        {...tip("Run afresh", "Run keeps the runs that are already finished. This makes them all again.")}
      />
      {asking && (
        <Confirm
          title="Run afresh?"
          action="Delete and run"
          onConfirm={() => start(true)}
          onClose={() => setAsking(false)}
        >
          <p>The runs of this set-up that are already finished will be deleted, and made again.</p>
        </Confirm>
      )}
      <p className="order-last min-w-0 basis-full truncate text-muted sm:order-none sm:flex-1 sm:basis-0 sm:px-2">
        <span role="status" className="font-medium text-ink tabular-nums">
          {shown
            ? `${outcomes.size} of ${plural(total, "run")}`
            : count > 0
              ? `${plural(count, "run")}${time || ""}`
              : "Add a dataset and a solver"}
        </span>
        {note && ` · ${note}`}
      </p>
      <Downloads report={outcomes.size > 0 ? report : undefined} configuration={configurationOf(setup, own)} />
      {stopper && shown && (
        <div
          className="absolute -bottom-px left-0 h-0.5 bg-accent transition-[width]"
          style={{ width: `${(100 * outcomes.size) / total}%` }}
        />
      )}
    </div>
  );
}

const FILES = [
  { name: "report.html", label: "Report", help: "One HTML file that needs no network", write: reportHtml },
  { name: "report.csv", label: "Runs as CSV", help: "A line for each run", write: reportCsv },
  { name: "report.json", label: "Everything as JSON", help: "With the series behind the charts", write: reportJson },
];

function Downloads({ report, configuration }: { report?: Report; configuration: string }): ReactNode {
  return (
    <Menu
      align="end"
      trigger={
        <Button icon={Download} className="ml-auto">
          Download
        </Button>
      }
    >
      {FILES.map(({ name, write, ...item }) => (
        <MenuItem
          key={name}
          {...item}
          disabled={!report}
          onSelect={() => report && download(name, write(report, new Date()))}
        />
      ))}
      <MenuItem
        label="Configuration"
        help="This set-up, for plansmith benchmark"
        onSelect={() => download("benchmark.json", configuration)}
      />
    </Menu>
  );
}

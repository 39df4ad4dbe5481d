import { ChartLine } from "lucide-react";
import { type ReactNode, useState } from "react";
import { plural } from "../../formats/message-text.ts";
import { Segmented } from "../../views/Segmented.tsx";
import { shortFigure } from "../../views/short-text.ts";
import { tip } from "../../views/Tooltip.tsx";
import { phaseLabel } from "../settings-form/setting-labels.ts";
import { forgetEarlierRuns } from "../state/solving.ts";
import { type Opened, type PastRun, useWorkspace } from "../state/workspace.ts";
import { TextButton } from "../ui/Button.tsx";
import { Brief } from "./Brief.tsx";
import { FrontPlot } from "./FrontPlot.tsx";
import { RunLegend } from "./RunLegend.tsx";
import { ScoreChart } from "./ScoreChart.tsx";
import { ENDINGS } from "./score-words.ts";

const PLOTS = [
  { value: "front", label: "Pareto front" },
  { value: "score", label: "Best score" },
] as const;

const weightsOf = ({ config }: PastRun): string => String(Object.entries(config.weights ?? {}).sort());

export function RunPanel({ opened }: { opened: Opened }): ReactNode {
  const run = useWorkspace((state) => state.run);
  const earlier = useWorkspace((state) => state.earlier);
  const [plot, setPlot] = useState<"front" | "score">("front");
  const { costName } = opened.about;
  const all = run ? [...earlier, run] : earlier;
  // Scores under other weights cannot be compared.
  const runs = all.filter(
    (each) =>
      weightsOf(each) === weightsOf(all[all.length - 1]) &&
      each.improvements.some(({ score }) => score.unassigned === 0),
  );
  const compares = runs.some((each) => each !== run);
  const front = run?.front?.plans.length ? run.front : undefined;
  const limits = run?.config.stop;
  const done =
    run && !run.reason
      ? Math.max(run.seconds / (limits?.seconds ?? Infinity), run.moves / (limits?.moves || Infinity))
      : 0;
  const fact = (name: string, value: string | undefined, more?: string): ReactNode => (
    <div className="flex items-baseline gap-1.5" {...tip(more)}>
      <dt className="text-muted">{name}</dt>
      <dd data-testid={name} className="font-medium tabular-nums">
        {value ?? "–"}
      </dd>
    </div>
  );
  if (all.length === 0) return <Brief opened={opened} />;
  return (
    <section aria-label="Progress" className="card relative overflow-hidden">
      {done > 0 && <div className="absolute top-0 h-0.5 bg-accent" style={{ width: `${100 * Math.min(1, done)}%` }} />}
      <div className="flex flex-wrap items-baseline justify-between gap-x-6 gap-y-1 px-4 pt-3 text-xs">
        <div className="flex items-baseline gap-3">
          <h2 className={front ? "sr-only" : "font-semibold"}>Best score over time</h2>
          {front && <Segmented label="Plot" value={plot} options={PLOTS} onChange={setPlot} />}
          {compares && !(front && plot === "front") && (
            <TextButton onClick={forgetEarlierRuns}>Clear earlier runs</TextButton>
          )}
        </div>
        <dl className="flex flex-wrap gap-x-5 gap-y-1">
          {fact("Status", run && (run.reason ? ENDINGS[run.reason] : run.phase ? phaseLabel(run.phase) : "Starting"))}
          {fact("Time", run && `${run.seconds.toFixed(run.seconds < 1 ? 2 : 1)} s`)}
          {fact(
            "Moves a second",
            run?.moves ? shortFigure(Math.round(run.moves / (run.seconds || 1))) : undefined,
            run && `${plural(run.moves, "move")} tried, on ${plural(run.threads, "thread")}`,
          )}
        </dl>
      </div>
      {front && plot === "front" ? (
        <FrontPlot key={run?.number} front={front} picked={run?.picked} />
      ) : (
        <div className="flex flex-col md:flex-row">
          <div className={`flex min-w-0 md:flex-1 ${compares ? "h-40" : "h-28"}`}>
            {runs.length > 0 ? (
              <ScoreChart runs={runs} present={run} costName={costName} />
            ) : (
              <p className="m-auto flex items-center gap-2 px-4 text-muted">
                <ChartLine className="size-4 shrink-0" />
                {run?.reason ? "The run ended before the plan was complete." : "Building a first plan…"}
              </p>
            )}
          </div>
          {compares && <RunLegend runs={runs} present={run} costName={costName} />}
        </div>
      )}
    </section>
  );
}

import { ChartLine } from "lucide-react";
import type { ReactNode } from "react";
import { figure, shortFigure } from "../../views/format.ts";
import { tip } from "../../views/Tooltip.tsx";
import { phaseLabel } from "../settings/algorithms.ts";
import { type Opened, type Run, useWorkspace } from "../state/workspace.ts";
import { ScoreChart } from "./ScoreChart.tsx";

const ENDINGS: Record<NonNullable<Run["reason"]>, string> = {
  time: "Time limit reached",
  moves: "Move limit reached",
  steps: "Step limit reached",
  score: "Target score reached",
  feasible: "All hard rules met",
  unimproved: "No more gains",
  diminishingReturns: "Gains have slowed",
  aborted: "Stopped",
  perfect: "Perfect plan found",
  nothingToMove: "Nothing can move",
  finished: "Finished",
  failed: "Broke off",
};

export function RunPanel({ opened }: { opened: Opened }): ReactNode {
  const run = useWorkspace((state) => state.run);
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
  return (
    <section aria-label="Progress" className="card relative overflow-hidden">
      {done > 0 && <div className="absolute top-0 h-0.5 bg-accent" style={{ width: `${100 * Math.min(1, done)}%` }} />}
      <div className="flex flex-wrap items-baseline justify-between gap-x-6 gap-y-1 px-4 pt-3 text-xs">
        <h2 className="font-semibold">Best score over time</h2>
        <dl className="flex flex-wrap gap-x-5 gap-y-1">
          {fact("Status", run && (run.reason ? ENDINGS[run.reason] : run.phase ? phaseLabel(run.phase) : "Starting"))}
          {fact("Time", run && `${run.seconds.toFixed(run.seconds < 1 ? 2 : 1)} s`)}
          {fact(
            "Moves a second",
            run?.moves ? shortFigure(Math.round(run.moves / (run.seconds || 1))) : undefined,
            run && `${figure(run.moves)} moves tried`,
          )}
        </dl>
      </div>
      <div className="flex h-32">
        {run?.improvements.some(({ score }) => score.unassigned === 0) ? (
          <ScoreChart run={run} costName={opened.face.about.costName} />
        ) : (
          <p className="m-auto flex items-center gap-2 px-4 text-muted">
            <ChartLine className="size-4 shrink-0" />
            {!run
              ? "Press Solve, and the score's progress is drawn here."
              : run.reason
                ? "The run ended before the plan was complete."
                : "Building a first plan…"}
          </p>
        )}
      </div>
    </section>
  );
}

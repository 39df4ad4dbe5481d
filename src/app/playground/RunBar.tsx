import type { ReactNode } from "react";
import { plural } from "../../formats/words.ts";
import type { Report } from "../../sandbox/protocol.ts";
import { tip } from "../../views/Tooltip.tsx";
import { shortFigure } from "../../views/words.ts";
import { RunButton } from "../ui/RunButton.tsx";
import { ScoreChip } from "../ui/ScoreChip.tsx";
import { ENDINGS } from "../workspace/score-words.ts";
import { type Run, start, stop, useRun } from "./running.ts";

const STAGES = { starting: "Starting", running: "Solving", stopping: "Stopping" };

const statusOf = ({ stage, reason }: Run): string =>
  stage === "over" ? (Object.entries(ENDINGS).find(([key]) => key === reason)?.[1] ?? "Finished") : STAGES[stage];

export function RunBar({ code }: { code: string }): ReactNode {
  const { run } = useRun();
  const busy = run !== undefined && run.stage !== "over";
  return (
    <div className="shrink-0 space-y-2">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <RunButton
          running={busy}
          onStart={() => start(code)}
          onStop={stop}
          {...tip(!busy && "Ctrl+Enter or ⌘Enter in the editor")}
        >
          Solve
        </RunButton>
        {run?.report && <Score score={run.report.score} busy={busy} />}
        {run && (
          <p className="ml-auto text-right text-muted text-xs tabular-nums">
            <span data-testid="Status" className="block font-medium text-ink">
              {statusOf(run)}
            </span>
            {run.seconds !== undefined && `${run.seconds.toFixed(1)} s, ${shortFigure(run.moves ?? 0)} moves`}
          </p>
        )}
      </div>
      {run?.silent && (
        <p role="status" className="rounded-lg bg-warn-soft px-3 py-2">
          {run.stage === "starting"
            ? "The sandbox has not started. If this site sends a content security policy, sandbox.html needs a looser one: see docs/playground.md."
            : "The code has not answered for a while, and may be in an endless loop. Stop ends it and keeps your text."}
        </p>
      )}
    </div>
  );
}

function Score({ score, busy }: { score: Report["score"]; busy: boolean }): ReactNode {
  const verdict =
    score.unassigned > 0
      ? `${plural(score.unassigned, "choice")} still to make`
      : score.feasible
        ? "All hard rules met"
        : "Hard rules broken";
  return (
    <p
      data-testid="score"
      data-score={score.text}
      aria-live={busy ? "off" : "polite"}
      className="flex min-w-0 flex-wrap items-center gap-x-3 tabular-nums max-sm:order-last max-sm:w-full"
    >
      <ScoreChip score={score}>{verdict}</ScoreChip>
      <strong className="wrap-anywhere font-semibold text-base" {...tip("The score. Higher is better.")}>
        {score.text}
      </strong>
    </p>
  );
}

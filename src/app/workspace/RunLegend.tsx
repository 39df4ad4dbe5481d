import type { ReactNode } from "react";
import { figure } from "../../formats/message-text.ts";
import { tip } from "../../views/Tooltip.tsx";
import type { PastRun } from "../state/workspace.ts";
import { Badge, colorOf } from "./ScoreChart.tsx";
import { costOf, scoreInWords } from "./score-words.ts";

interface Props {
  readonly runs: readonly PastRun[];
  readonly present?: PastRun;
  readonly costName?: string;
}

/** Names the chart's lines, each with where it got to. */
export function RunLegend({ runs, present, costName }: Props): ReactNode {
  return (
    <ul aria-label="Runs" className="shrink-0 px-4 pb-3 text-xs md:w-1/3 md:max-w-96 md:pt-2 md:pb-0 md:pl-1">
      {runs.map((run) => {
        const { number, label, seconds, improvements } = run;
        const { score } = improvements[improvements.length - 1];
        return (
          <li
            key={number}
            className="flex h-5.5 items-center gap-2"
            {...tip(`Run ${number}: ${label}`, `${scoreInWords(score, costName)} after ${seconds.toFixed(1)} s`)}
          >
            <svg viewBox="-9 -9 18 18" role="img" aria-label={`Run ${number}`} className="size-4.5 shrink-0">
              <Badge number={number} color={colorOf(run, present)} />
            </svg>
            <span className={`min-w-0 flex-1 truncate ${run === present ? "font-medium" : ""}`}>{label}</span>
            <span className={`font-semibold tabular-nums ${score.feasible ? "" : "text-bad"}`}>
              {!score.feasible ? `Musts ${figure(score.hard)}` : costName ? costOf(score) : `${seconds.toFixed(2)} s`}
            </span>
          </li>
        );
      })}
    </ul>
  );
}

import type { ReactNode } from "react";
import { gapOf } from "../../engine/model/gap.ts";
import { tip } from "../../views/Tooltip.tsx";
import { revealTab, select } from "../state/attention.ts";
import { isRunning, type Opened, useWorkspace } from "../state/workspace.ts";
import { TextButton } from "../ui/Button.tsx";
import { ScoreChip } from "../ui/ScoreChip.tsx";
import { ruleTitle } from "./rule-title.ts";
import { bestKnownFor, costOf, gapInWords, hardRulesOff, isUnsolved, leftOutOf, verdictOf } from "./score-words.ts";
import { costInWords, penaltyInWords } from "./units.ts";

export function ScoreLine({ opened }: { opened: Opened }): ReactNode {
  const plan = useWorkspace((state) => state.plan) ?? opened.plan;
  const running = useWorkspace(isRunning);
  const unsolved = useWorkspace(({ run }) => isUnsolved(plan, opened, run));
  const { score } = plan;
  const { costName } = opened.about;
  const bestKnown = bestKnownFor(opened, plan);
  const gap = unsolved ? undefined : gapOf(plan);
  const leftOut = !unsolved && leftOutOf(plan, opened);
  return (
    <div className="flex items-center gap-3">
      <p
        data-testid="score"
        data-score={score.text}
        // Ten announcements a second would drown a screen reader.
        aria-live={running ? "off" : "polite"}
        className="flex min-h-9 flex-wrap items-center gap-x-3 gap-y-1 tabular-nums"
      >
        <ScoreChip score={score} unsolved={unsolved} doubtful={hardRulesOff(plan, opened).length > 0}>
          {unsolved ? "No plan yet" : verdictOf(plan, opened)}
        </ScoreChip>
        {leftOut && (
          <span
            className={
              score.soft[0] > 0
                ? "rounded-full bg-warn-soft px-3 py-1.5 font-medium text-warn"
                : "text-muted max-sm:sr-only"
            }
            {...tip("Placing all the work comes after the musts, and before any cost")}
          >
            {leftOut}
          </span>
        )}
        {costName && score.unassigned === 0 && !unsolved && (
          <span className="flex items-baseline gap-1.5 text-muted">
            {costName} <strong className="font-semibold text-ink text-lg">{costOf(score, 1)}</strong>
          </span>
        )}
        {gap && (
          <span
            className={gap.closed ? "font-medium text-good" : "text-muted"}
            {...tip(
              `No plan can get ${gap.rule ? `the rule "${ruleTitle(gap.rule)}"` : "the cost"} below ${gap.rule ? penaltyInWords(gap.rule, gap.least) : costInWords(gap.least)}`,
              gap.closed
                ? "This plan reaches that bound, with what is pinned or past as it is"
                : "The best plan may lie well above that bound",
            )}
          >
            {gap.words}
          </span>
        )}
        {costName && bestKnown !== undefined && (
          <span
            className="text-muted"
            {...tip(`The best published is ${costInWords(bestKnown)}`, "It need not be the optimum")}
          >
            {score.feasible && !unsolved
              ? gapInWords(score.soft[score.soft.length - 1], bestKnown)
              : `Best known ${costInWords(bestKnown)}`}
          </span>
        )}
      </p>
      {score.hard > 0 && !running && !unsolved && (
        <TextButton
          aria-label="Why are musts broken?"
          onClick={() => {
            select();
            revealTab("Inspect");
          }}
        >
          Why?
        </TextButton>
      )}
    </div>
  );
}

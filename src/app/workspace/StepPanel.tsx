import { SkipForward, StepBack, StepForward, X } from "lucide-react";
import type { ReactNode } from "react";
import type { TracedStep } from "../../../workers/protocol.ts";
import { sizeInWords } from "../../examples/registry.ts";
import { figure, plural } from "../../formats/message-text.ts";
import type { Listing } from "../../planner/planner.ts";
import { tip } from "../../views/Tooltip.tsx";
import { phaseLabel } from "../settings-form/setting-labels.ts";
import { chooseDataset } from "../state/loading.ts";
import { isSmallEnough, leaveStepping, step } from "../state/stepping.ts";
import type { Opened, Stepping } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { MovesTried } from "./MovesTried.tsx";
import { ENDINGS } from "./score-words.ts";

/** So few that every move can be followed by eye. */
const TINY = 8;

interface Props {
  readonly listing: Listing;
  readonly opened: Opened;
  readonly stepping: Stepping;
}

/** One step of the solver: every move that it tried, and the one that it took. */
export function StepPanel({ listing, opened, stepping: { shown, end, busy } }: Props): ReactNode {
  const isLast = end !== undefined && (shown?.number ?? 0) >= end.after;
  const isSmall = isSmallEnough(opened);
  const size = Math.max(listing.sizes.least, TINY);
  const builds = shown?.phase.type === "construction" || shown?.phase.type === "custom";
  return (
    <section aria-label="Steps" aria-busy={busy} className="card overflow-hidden">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2 border-b py-2 pr-2 pl-4">
        <div aria-live="polite" className="min-w-0 flex-1 basis-64">
          <h2 className="font-semibold">
            {shown ? `Step ${figure(shown.number)} · ${phaseLabel(shown.phase)}` : "Before the first step"}
          </h2>
          <p className="text-muted text-xs">
            {shown && (busy ? "Taking a step… " : `${tally(shown)} `)}
            {isLast && (
              <strong className="font-semibold text-ink">
                The run ends here: {ENDINGS[end.reason].toLowerCase()}.
              </strong>
            )}
          </p>
        </div>
        <div className="ml-auto flex gap-2">
          {builds && !isLast && (
            <Button icon={SkipForward} onClick={() => step("nextPhase")} {...tip("Finishes the first plan at once")}>
              Skip phase
            </Button>
          )}
          <Button
            icon={StepBack}
            aria-label="Step back"
            disabled={!shown}
            onClick={() => step("back")}
            {...tip("Step back")}
          />
          <Button icon={StepForward} disabled={!isSmall} onClick={() => step("next")}>
            Next step
          </Button>
          <Button
            look="quiet"
            icon={X}
            aria-label="Leave the steps"
            onClick={leaveStepping}
            {...tip("Leave the steps", "Back to the plan from before them")}
          />
        </div>
      </div>
      {shown ? (
        <MovesTried key={shown.number} step={shown} opened={opened} />
      ) : (
        <div className="flex h-48 flex-col items-center justify-center gap-3 px-4 text-center text-muted">
          {busy
            ? "Taking a step…"
            : isSmall
              ? "Each step shows the moves that the solver tried, and the one that it took."
              : "This problem is too large to follow move by move."}
          {!busy && Object.values(opened.size).some((count) => count > 4 * size) && (
            <Button onClick={() => chooseDataset(listing, { kind: "generated", size, seed: 1 })}>
              Try it with {sizeInWords(listing, size)}
            </Button>
          )}
        </div>
      )}
    </section>
  );
}

function tally({ counts, tried, winner }: TracedStep): string {
  const all = counts.accepted + counts.refused + counts.tabu;
  if (all === 0) return "This phase shows only the choice that it made.";
  const parts = Object.entries(counts).flatMap(([verdict, count]) => (count > 0 ? `${figure(count)} ${verdict}` : []));
  const forced = tried[winner].verdict === "accepted" ? "" : " None was allowed, so the best was taken anyway.";
  return `${plural(all, "move")} tried: ${parts.join(", ")}.${forced}${all > tried.length ? ` ${figure(tried.length)} are listed.` : ""}`;
}

import { ArrowRight, Ban, Check, SkipForward, StepBack, StepForward, X } from "lucide-react";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { ScoreData, TracedStep } from "../../../workers/protocol.ts";
import type { Listing } from "../../examples/example.ts";
import { figure, plural } from "../../formats/words.ts";
import { tip } from "../../views/Tooltip.tsx";
import { phaseLabel } from "../settings/words.ts";
import { chooseDataset } from "../state/loading.ts";
import { isSmallEnough, leaveStepping, step } from "../state/stepping.ts";
import type { Opened, Stepping } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { signed } from "./change-words.ts";
import { sizeInWords } from "./dataset-words.ts";
import { costOf, ENDINGS } from "./score-words.ts";

/** So few that every move can be followed by eye. */
const TINY = 8;

const VERDICTS = {
  accepted: { label: "Accepted", icon: Check, look: "text-good" },
  refused: { label: "Refused", icon: X, look: "text-muted" },
  tabu: { label: "Tabu", icon: Ban, look: "text-warn" },
  taken: { label: "Taken", icon: ArrowRight, look: "font-semibold text-accent" },
};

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
        <Moves key={shown.number} step={shown} opened={opened} />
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

/** A penalty, with its change if it has one. */
function Penalty({ text, change }: { text: string; change: number }): ReactNode {
  return (
    <td className="whitespace-nowrap px-2 text-right tabular-nums max-sm:min-w-20">
      {text}
      <span className={`ml-1.5 hidden min-w-12 text-left sm:inline-block ${change > 0 ? "text-bad" : "text-good"}`}>
        {change !== 0 && signed(change)}
      </span>
    </td>
  );
}

/** The engine writes a named thing as `processes[6] ("web-5")`. Its name is enough here. */
const plainly = (move: string): string => move.replace(/\w+\[\d+\] \("([^"]*)"\)|"([^"]*)"/g, "$1$2");

const firstChange = (now: ScoreData, before: ScoreData): number =>
  now.soft.map((penalty, level) => penalty - before.soft[level]).find(Boolean) ?? 0;

function Moves({ step: { tried, winner, before }, opened }: { step: TracedStep; opened: Opened }): ReactNode {
  const { costName } = opened.face.about;
  const hasHard = opened.rules.some((rule) => rule.hard);
  const levels = [hasHard ? "Hard" : [], costName ?? []].flat();
  const taken = useRef<HTMLTableRowElement>(null);
  const scroller = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const [row, box] = [taken.current, scroller.current];
    if (row && box) box.scrollTop = row.offsetTop - box.clientHeight / 2;
  }, []);
  return (
    <section
      ref={scroller}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to reach it to scroll it.
      tabIndex={0}
      aria-label="Moves tried"
      className="h-48 overflow-auto text-xs -outline-offset-2"
    >
      <table className="w-full">
        <thead className="sticky top-0 bg-sunken text-left text-muted">
          <tr className="*:py-1.5 *:font-medium max-sm:flex">
            <th className="pr-2 pl-4 max-sm:flex-1">Verdict</th>
            {levels.map((name) => (
              <th key={name} className="px-2 text-right max-sm:w-20 sm:pr-15.5">
                {name}
              </th>
            ))}
            <th className="w-full px-2 max-sm:sr-only">Move</th>
          </tr>
        </thead>
        <tbody>
          {tried.map(({ move, score, verdict }, at) => {
            const { label, icon: Icon, look } = VERDICTS[at === winner ? "taken" : verdict];
            return (
              <tr
                // biome-ignore lint/suspicious/noArrayIndexKey: a move can be tried twice, and the list never changes.
                key={at}
                ref={at === winner ? taken : undefined}
                className={`border-line/60 border-b align-top *:py-1 max-sm:flex max-sm:flex-wrap ${at === winner ? "bg-accent-soft" : ""}`}
              >
                <td className={`pr-2 pl-4 max-sm:flex-1 ${look}`}>
                  <span className="flex items-center gap-1">
                    <Icon className="size-3.5" />
                    {label}
                  </span>
                </td>
                {score ? (
                  <>
                    {hasHard && <Penalty text={figure(score.hard)} change={score.hard - before.hard} />}
                    {costName && <Penalty text={costOf(score)} change={firstChange(score, before)} />}
                  </>
                ) : (
                  <td
                    colSpan={levels.length}
                    className="whitespace-nowrap px-2 text-right text-muted sm:pr-15.5"
                    {...tip("Given up half-way", "It already cost more than could be accepted")}
                  >
                    Too costly
                  </td>
                )}
                <td className="wrap-anywhere px-2 first-letter:uppercase max-sm:w-full max-sm:pt-0! max-sm:pl-4">
                  {plainly(move)}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </section>
  );
}

import { ArrowRight, Ban, Check, X } from "lucide-react";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { ScoreData, TracedStep } from "../../../workers/protocol.ts";
import { figure } from "../../formats/message-text.ts";
import { tip } from "../../views/Tooltip.tsx";
import type { Opened } from "../state/workspace.ts";
import { signed } from "./change-words.ts";
import { costOf } from "./score-words.ts";
import { costScale } from "./units.ts";

const VERDICTS = {
  accepted: { label: "Accepted", icon: Check, look: "text-good" },
  refused: { label: "Refused", icon: X, look: "text-muted" },
  tabu: { label: "Tabu", icon: Ban, look: "text-warn" },
  taken: { label: "Taken", icon: ArrowRight, look: "font-semibold text-accent" },
};

/** A penalty, with its change if it has one. */
function Penalty({ text, change, scale }: { text: string; change: number; scale?: number }): ReactNode {
  return (
    <td className="whitespace-nowrap px-2 text-right tabular-nums max-sm:min-w-20">
      {text}
      <span className={`ml-1.5 hidden min-w-12 text-left sm:inline-block ${change > 0 ? "text-bad" : "text-good"}`}>
        {change !== 0 && signed(change, scale)}
      </span>
    </td>
  );
}

/** The engine writes a named thing as `processes[6] ("web-5")`. Its name is enough here. */
const plainly = (move: string): string => move.replace(/\w+\[\d+\] \("([^"]*)"\)|"([^"]*)"/g, "$1$2");

const firstChange = (now: ScoreData, before: ScoreData): number =>
  now.soft.map((penalty, level) => penalty - before.soft[level]).find(Boolean) ?? 0;

/** The moves of one step, each with its score and its verdict. */
export function MovesTried({
  step: { tried, winner, before },
  opened,
}: {
  step: TracedStep;
  opened: Opened;
}): ReactNode {
  const { costName } = opened.about;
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
                    {costName && (
                      <Penalty
                        text={costOf(score)}
                        change={firstChange(score, before)}
                        scale={score.soft[0] === before.soft[0] || score.soft.length === 1 ? costScale(opened) : 1}
                      />
                    )}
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

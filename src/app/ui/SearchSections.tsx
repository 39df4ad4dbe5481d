import { type ReactNode, useState } from "react";
import { findingInWords, type RankedMove, type RuleTitles, rankMoves } from "../../config-files/search-words.ts";
import type { MoveKind } from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import { tip } from "../../views/Tooltip.tsx";
import { TextButton } from "./Button.tsx";
import { Hint } from "./Hint.tsx";
import { Section } from "./Section.tsx";

const FIRST_MOVES = 5;

const percent = (share: number): string => (share > 0 && share < 0.005 ? "<1%" : `${Math.round(100 * share)}%`);

interface FindingsProps {
  readonly findings: readonly string[];
  readonly titles?: RuleTitles;
  readonly ownPhases: boolean;
}

/** What the engine read from the rules. With `ownPhases`, a run may do something else. */
export function Findings({ findings, titles, ownPhases }: FindingsProps): ReactNode {
  if (findings.length === 0) return null;
  return (
    <Section title="What the solver chose">
      {ownPhases && <Hint>This is the default search. Your settings override it.</Hint>}
      <ul className={`list-disc space-y-2 pl-4 marker:text-muted ${ownPhases ? "text-muted" : ""}`}>
        {[...new Set(findings)].map((finding) => {
          const { sentence, rules } = findingInWords(finding, titles);
          return (
            <li key={finding} className="wrap-anywhere">
              {sentence}
              {rules && <span className="block text-muted text-xs">From {rules}</span>}
            </li>
          );
        })}
      </ul>
    </Section>
  );
}

interface MovesProps {
  /** Missing before a run. */
  readonly kinds: readonly MoveKind[] | undefined;
  /** The name of the run. */
  readonly run?: string;
}

/** The kinds of move of one run, ranked by the new best plans that they found. */
export function MovesThatPaid({ kinds, run }: MovesProps): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const ranked = rankMoves(kinds ?? []);
  // Folding away a single line would save nothing.
  const folds = ranked.length > FIRST_MOVES + 1;
  return (
    <Section
      title="Which moves paid"
      aside={run && <span className="min-w-0 flex-1 truncate text-right text-muted">{run}</span>}
    >
      {ranked.length === 0 ? (
        <Hint>
          {kinds
            ? "No moves so far. Building a first plan draws none, nor does an exact search."
            : "Solve to see which kinds of move find better plans."}
        </Hint>
      ) : (
        <>
          <Hint>
            {ranked[0].newBest > 0
              ? "Each kind's share of the new best plans, beside its share of the moves tried."
              : "No move has beaten the plan that the search began with."}
          </Hint>
          <table className="w-full [&_td]:tabular-nums">
            <thead className="text-muted text-xs">
              <tr className="*:font-normal">
                <th className="text-left">Move</th>
                <th className="w-12 text-right">Bests</th>
                <th className="w-12 text-right">Tries</th>
              </tr>
            </thead>
            <tbody>
              {(folds && !showsAll ? ranked.slice(0, FIRST_MOVES) : ranked).map((kind) => (
                <MoveRow key={kind.name} kind={kind} />
              ))}
            </tbody>
          </table>
          {folds && (
            <TextButton aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
              {showsAll ? "Show fewer" : `Show all ${ranked.length}`}
            </TextButton>
          )}
        </>
      )}
    </Section>
  );
}

function MoveRow({ kind }: { kind: RankedMove }): ReactNode {
  const { name, tried, taken, improving, newBest, shareOfNewBest, shareOfTried } = kind;
  const counts = `${figure(tried)} tried, ${figure(taken)} taken, ${figure(improving)} improving, ${plural(newBest, "new best plan")}`;
  return (
    <tr className="align-top *:pt-2" {...tip(name, counts)}>
      <th scope="row" className="wrap-anywhere text-left font-normal">
        {name.replaceAll(" · ", "\u00a0· ")}
        <div className={`mt-1 h-1 rounded-full ${newBest > 0 ? "bg-sunken" : ""}`}>
          <div className="h-full rounded-full bg-accent" style={{ width: `${100 * shareOfNewBest}%` }} />
        </div>
      </th>
      <td className={`text-right ${newBest > 0 ? "font-semibold" : "text-muted"}`}>{percent(shareOfNewBest)}</td>
      <td className="text-right text-muted">{percent(shareOfTried)}</td>
    </tr>
  );
}

// biome-ignore-all lint/suspicious/noArrayIndexKey: what the sandbox sends has no key that could be trusted.
import { ChevronRight } from "lucide-react";
import { memo, type ReactNode } from "react";
import { figure, plural } from "../../formats/words.ts";
import type { Report } from "../../sandbox/protocol.ts";
import { Findings, MovesThatPaid } from "../ui/SearchSections.tsx";
import { useRun } from "./running.ts";

const points = new Intl.NumberFormat("en", { maximumFractionDigits: 6, signDisplay: "exceptZero" });

export const Nothing = ({ children }: { children: string }): ReactNode => <p className="p-4 text-muted">{children}</p>;

/** What each rule adds to the score, and each of its matches. */
export const Rules = memo(function Rules({ report }: { report?: Report }): ReactNode {
  if (!report) return <Nothing>After Solve, this tells what each rule costs, and why.</Nothing>;
  return (
    <>
      {report.shortfalls.map((sentence, at) => (
        <p key={at} className="wrap-anywhere border-b bg-bad-soft px-4 py-2">
          <strong className="font-semibold">No plan can meet the hard rules.</strong> {sentence}
        </p>
      ))}
      {report.rules.length === 0 && <Nothing>The model has no rules to explain.</Nothing>}
      {report.rules.map(({ name, hard, penalty, count, matches }, at) => (
        <details key={at} className="group border-line/60 border-b">
          <summary className="flex items-center gap-2 py-2 pr-4 pl-3 -outline-offset-2 hover:bg-sunken">
            <ChevronRight className="size-4 shrink-0 text-muted group-open:rotate-90" />
            <span className="truncate font-medium">{name}</span>
            <span className="text-muted text-xs">{hard ? "hard" : "soft"}</span>
            <span className="ml-auto shrink-0 text-muted text-xs">
              {count > 0 && plural(count, "match", "matches")}
            </span>
            <span className={`min-w-12 text-right font-semibold tabular-nums ${hard && penalty > 0 ? "text-bad" : ""}`}>
              {points.format(-penalty)}
            </span>
          </summary>
          <ul className="space-y-1 pr-4 pb-2 pl-9 text-xs">
            {matches.map((match, place) => (
              <li key={place} className="flex justify-between gap-4">
                <span className="wrap-anywhere">{match.sentence}</span>
                <span className="text-muted tabular-nums">{points.format(-match.penalty)}</span>
              </li>
            ))}
            {count > matches.length && <li className="text-muted">And {figure(count - matches.length)} more.</li>}
            {count === 0 && <li className="text-muted">Nothing in this plan matches it.</li>}
          </ul>
        </details>
      ))}
    </>
  );
});

/** The same matches by the things that are in them, worst first. */
export const Blame = memo(function Blame({ report }: { report?: Report }): ReactNode {
  if (!report) return <Nothing>After Solve, this tells which things cost the most.</Nothing>;
  if (report.blame.length === 0) return <Nothing>Nothing in this plan costs anything.</Nothing>;
  return (
    <ul>
      {report.blame.map(({ name, cost, mark, notes }, at) => (
        <li key={at} className="wrap-anywhere border-line/60 border-b px-4 py-2">
          <p className="flex justify-between gap-4 font-medium">
            {name}
            <span className={`tabular-nums ${mark === "breach" ? "text-bad" : ""}`}>{cost}</span>
          </p>
          <p className="whitespace-pre-line text-muted text-xs">{notes}</p>
        </li>
      ))}
    </ul>
  );
});

/** What the solver read from the rules, and what came of it. */
export function Search({ report }: { report?: Report }): ReactNode {
  const kinds = useRun(({ run }) => run?.moveKinds);
  if (!report)
    return <Nothing>After Solve, this tells what the solver found in the rules, and which moves paid.</Nothing>;
  return (
    <>
      <Findings findings={report.findings} ownPhases={report.ownPhases} />
      <MovesThatPaid kinds={kinds ?? []} />
    </>
  );
}

import { type ReactNode, useEffect, useRef } from "react";
import { useAttention } from "../../state/attention.ts";
import { useFinding } from "../../state/reviewing.ts";
import type { Opened } from "../../state/workspace.ts";
import { Hint, Pending } from "../../ui/Hint.tsx";
import { ruleTitle } from "../rule-title.ts";
import { MatchList } from "./MatchList.tsx";

/** Where one rule is broken. For as long as it shows, all those places are lit. */
export function RuleMatches({ opened, rule }: { opened: Opened; rule: string }): ReactNode {
  const { answer, fault } = useFinding(rule, (service) => service.matchesOf(rule));
  useEffect(() => {
    if (answer) useAttention.setState({ ruleLight: { key: rule, title: ruleTitle(rule), things: answer.things } });
  }, [answer, rule]);
  const box = useRef<HTMLDivElement>(null);
  const isAnswered = answer !== undefined;
  useEffect(() => {
    if (!isAnswered) return;
    // A frame later the list has measured its rows.
    const frame = requestAnimationFrame(() => box.current?.closest("li")?.scrollIntoView({ block: "nearest" }));
    return () => cancelAnimationFrame(frame);
  }, [isAnswered]);
  return (
    <div ref={box}>
      {!answer ? (
        <Pending fault={fault} />
      ) : answer.count === 0 ? (
        <Hint>Nothing in this plan costs anything by this rule.</Hint>
      ) : (
        <MatchList label={`Matches of ${ruleTitle(rule)}`} opened={opened} found={answer} />
      )}
    </div>
  );
}

import type { ReactNode } from "react";
import type { Matches } from "../../../../workers/findings.ts";
import { toggleLight, useAttention } from "../../state/attention.ts";
import type { Opened } from "../../state/workspace.ts";
import { Row, Rows } from "../../ui/Rows.tsx";
import { ruleTitle } from "../rule-title.ts";
import { penaltyInWords } from "../units.ts";

interface Props {
  readonly label: string;
  readonly opened: Opened;
  readonly found: Matches;
  /** For matches of several rules. */
  readonly namesRules?: boolean;
}

/** A click on a match lights up its things. */
export function MatchList({ label, opened, found: { matches, count }, namesRules }: Props): ReactNode {
  const litKey = useAttention(({ light }) => light?.key);
  return (
    <Rows label={label} items={matches} count={count}>
      {({ rule, sentence, penalty, things }) => {
        const key = `${rule} ${sentence} ${things.map(({ index }) => index)}`;
        const hard = opened.rules.some((one) => one.name === rule && one.hard);
        return (
          <Row
            amount={penaltyInWords(rule, penalty)}
            bad={hard}
            aria-pressed={key === litKey}
            onClick={() => toggleLight({ key, title: sentence, things })}
          >
            {namesRules && (
              <span className={`block font-medium ${hard ? "text-bad" : "text-muted"}`}>
                {ruleTitle(rule)}
                {hard && " (hard)"}
              </span>
            )}
            {sentence}
          </Row>
        );
      }}
    </Rows>
  );
}

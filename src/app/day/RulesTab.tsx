import { type ReactNode, useState } from "react";
import type { RuleCost } from "../../engine/index.ts";
import { plural } from "../../formats/message-text.ts";
import type { RuleLine } from "../../planner/day/outline.ts";
import type { Listing } from "../../planner/planner.ts";
import { inWords } from "../../views/short-text.ts";
import { switchOption } from "../state/editing.ts";
import { isRunning, type Opened, useWorkspace } from "../state/workspace.ts";
import { Field } from "../ui/Field.tsx";
import { Section } from "../ui/Section.tsx";
import { Toggle } from "../ui/Toggle.tsx";
import { isBlank } from "../workspace/score-words.ts";
import { BrokenMusts } from "./BrokenMusts.tsx";
import { Rule } from "./Rule.tsx";

const sumOf = (costs: readonly RuleCost[]): number => costs.reduce((sum, { penalty }) => sum + Math.abs(penalty), 0);

/** The model has no rule for it, and nothing in its own line could change that. */
const isIdle = ({ covers, strength, parts = [] }: RuleLine): boolean =>
  covers.length === 0 && strength !== "off" && parts.length === 1;

export function RulesTab({ listing, opened }: { listing: Listing; opened: Opened }): ReactNode {
  const plan = useWorkspace((state) => state.plan) ?? opened.plan;
  const running = useWorkspace(isRunning);
  const rules = isBlank(plan) ? plan.rules.map((rule) => ({ ...rule, penalty: 0 })) : plan.rules;
  const costsOf = ({ covers }: RuleLine): RuleCost[] => rules.filter(({ name }) => covers.includes(name));
  const added = rules.filter(({ name }) => !opened.day.rules.some(({ covers }) => covers.includes(name)));
  const lines = [
    ...opened.day.rules,
    ...added.map(({ name }): RuleLine => ({ name, covers: [name], strength: "prefer", may: [] })),
  ];

  // Broken musts stand first. During a run they keep their places, or the list would jump about.
  const broken = lines
    .filter((line) => costsOf(line).some(({ hard, penalty }) => hard && penalty > 0))
    .map(({ name }) => name);
  const [first, setFirst] = useState(broken);
  if (!running && String(first) !== String(broken)) setFirst(broken);
  const rank = ({ name }: RuleLine): number => Number(!first.includes(name));

  const shareOf = (costs: readonly RuleCost[]): number | undefined => {
    const peers = rules.filter(({ hard, level }) => !hard && level === costs[0]?.level);
    return peers.length > costs.length ? sumOf(costs) / sumOf(peers) || 0 : undefined;
  };
  const row = (line: RuleLine): ReactNode => (
    <Rule
      key={line.name}
      line={line}
      costs={costsOf(line)}
      opened={opened}
      share={shareOf(costsOf(line))}
      complete={plan.score.unassigned === 0}
    />
  );
  const firstLevel = rules.filter(({ hard, level }) => !hard && rules.some((other) => other.level > level));
  return (
    <>
      <BrokenMusts opened={opened} />
      <ul aria-label="Rules" className="border-b px-4 py-1">
        {lines
          .filter((line) => !isIdle(line))
          .toSorted((a, b) => rank(a) - rank(b))
          .map(row)}
      </ul>
      {lines.some(isIdle) && (
        <details className="border-b px-4">
          <summary className="py-3 text-muted text-xs">{`${plural(lines.filter(isIdle).length, "rule")} that this data has no use for`}</summary>
          <ul>{lines.filter(isIdle).map(row)}</ul>
        </details>
      )}
      <p className="not-last:border-b p-4 text-muted text-xs">
        A plan has to meet every must, and then meets the preferences as well as it can
        {firstLevel.length > 0 && `, starting with ${firstLevel.map(({ name }) => inWords(name)).join(", ")}`}. Click a
        rule to see where it is broken. All of this can be changed during a run.
      </p>
      {listing.options && <Variants options={listing.options} chosen={opened.options} />}
    </>
  );
}

function Variants({
  options,
  chosen,
}: {
  options: NonNullable<Listing["options"]>;
  chosen: readonly string[];
}): ReactNode {
  return (
    <Section title="Variants of the problem">
      {options.map(({ name, description }) => (
        <Field key={name} label={inWords(name)} help={description}>
          {(ids) => (
            <Toggle {...ids} checked={chosen.includes(name)} onCheckedChange={(on) => switchOption(name, on)} />
          )}
        </Field>
      ))}
    </Section>
  );
}

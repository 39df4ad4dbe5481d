import { Check, ChevronRight, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { RuleCost } from "../../engine/index.ts";
import type { Listing } from "../../planner/planner.ts";
import { tip } from "../../views/Tooltip.tsx";
import { inWords, shortFigure } from "../../views/words.ts";
import { openRule, useAttention } from "../state/attention.ts";
import { changeConfig, useConfig } from "../state/config.ts";
import { priceDisruption, switchOption } from "../state/editing.ts";
import { type Opened, useWorkspace } from "../state/workspace.ts";
import { TextButton } from "../ui/Button.tsx";
import { Field } from "../ui/Field.tsx";
import { useNumberInput } from "../ui/NumberField.tsx";
import { Section } from "../ui/Section.tsx";
import { Toggle } from "../ui/Toggle.tsx";
import { RuleMatches } from "./inspect/RuleMatches.tsx";
import { isBlank } from "./score-words.ts";
import { penaltyInWords, ruleScale } from "./units.ts";

export const MOST_WEIGHT = 1_000_000;

export function RulesTab({ listing, opened }: { listing: Listing; opened: Opened }): ReactNode {
  const plan = useWorkspace((state) => state.plan) ?? opened.plan;
  const { score } = plan;
  const rules = isBlank(plan) ? plan.rules.map((rule) => ({ ...rule, penalty: 0 })) : plan.rules;
  const levels = [...new Set(rules.map((rule) => rule.level))].sort((a, b) => a - b);
  return (
    <>
      {levels.map((level) => {
        const members = rules.filter((rule) => rule.level === level);
        const total = members.reduce((sum, { penalty }) => sum + Math.abs(penalty), 0);
        const title = members[0].hard
          ? "Hard rules"
          : level === levels[levels.length - 1]
            ? "Soft rules"
            : "Medium rules";
        return (
          <section key={level} className="border-b px-4 pt-4 pb-1">
            <div className="eyebrow flex gap-3">
              <h2 className="flex-1">{title}</h2>
              <span>Costs</span>
              <span className="w-14 text-right">Weight</span>
            </div>
            <ul>
              {members.map((rule) => (
                <Rule
                  key={rule.name}
                  rule={rule}
                  opened={opened}
                  share={members.length > 1 && !rule.hard ? Math.abs(rule.penalty) / total || 0 : undefined}
                  complete={score.unassigned === 0}
                />
              ))}
            </ul>
          </section>
        );
      })}
      <p className="not-last:border-b p-4 text-muted text-xs">
        {levels.length > 1 && "Each group of rules comes before all those below it. "}Click a rule to see where it is
        broken. A weight multiplies what its rule costs, and 0 switches the rule off, also during a run.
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

interface RuleProps {
  readonly rule: RuleCost;
  readonly opened: Opened;
  /** Of all that its level costs, where that is worth a bar. */
  readonly share?: number;
  readonly complete: boolean;
}

function Rule({ rule: { name, description, hard, weight, penalty }, opened, share, complete }: RuleProps): ReactNode {
  const { weights } = useConfig();
  const open = useAttention(({ rule }) => rule === name);
  const price = useWorkspace(({ holds }) => holds.disruption?.weight);
  // The one rule that the problem itself lacks is the price on changes.
  const own = opened.plan.rules.find((rule) => rule.name === name);
  const usualWeight = own?.weight ?? 1;
  const setWeight = (value = usualWeight): void => {
    if (!own) return void priceDisruption(value);
    const changed = Object.entries({ ...weights, [name]: value }).filter(
      ([other]) => other !== name || value !== usualWeight,
    );
    changeConfig({ weights: changed.length > 0 ? Object.fromEntries(changed) : undefined });
  };
  const value = (own ? weights?.[name] : price) ?? usualWeight;
  const { complaint, input } = useNumberInput({
    least: 0,
    // A larger weight that came with the problem or the settings must not hold Solve back.
    most: Math.max(MOST_WEIGHT, value ?? 0, usualWeight ?? 0),
    value,
    onChange: setWeight,
  });
  const isLong = Math.abs(penalty) >= 1e8;
  const broken = hard && penalty > 0;
  return (
    <li data-testid={`rule-${name}`} className="py-2">
      <div className="flex items-center gap-3">
        <button
          type="button"
          aria-expanded={open}
          onClick={() => openRule(open ? undefined : name)}
          className="-ml-1 flex min-w-0 flex-1 items-center gap-0.5 self-stretch rounded-md text-left font-medium hover:text-accent aria-expanded:text-accent"
        >
          <ChevronRight className={`size-3.5 shrink-0 text-muted transition ${open ? "rotate-90" : ""}`} />
          {inWords(name)}
        </button>
        <span
          className={`flex items-center gap-1 font-semibold tabular-nums ${broken ? "text-bad" : penalty ? "" : "text-muted"}`}
        >
          {broken && <TriangleAlert className="size-3.5" />}
          {weight === 0 ? (
            "Off"
          ) : Number.isNaN(penalty) || (penalty === 0 && !complete) ? (
            "–"
          ) : penalty === 0 ? (
            <Check role="img" aria-label="Met" className="size-4 text-good" />
          ) : (
            <span {...(isLong && tip(penaltyInWords(name, penalty)))}>
              {isLong ? shortFigure(penalty / ruleScale(name)) : penaltyInWords(name, penalty)}
            </span>
          )}
        </span>
        <input
          {...input}
          aria-label={`Weight of ${inWords(name)}`}
          placeholder={String(usualWeight)}
          className="field h-7 w-14 px-2 text-right text-xs tabular-nums"
        />
      </div>
      <p className={`mt-0.5 pr-17 text-xs ${complaint ? "text-bad" : "text-muted"}`}>{complaint ?? description}</p>
      {share !== undefined && (
        <div className={`mt-1.5 mr-17 h-1 rounded-full ${share > 0 ? "bg-sunken" : ""}`}>
          <div className="h-full rounded-full bg-accent" style={{ width: `${100 * share}%` }} />
        </div>
      )}
      {open && (
        <div className="mt-2 space-y-1 rounded-lg border px-3 py-2">
          <RuleMatches opened={opened} rule={name} />
          <TextButton className="text-xs" onClick={() => setWeight(weight === 0 ? usualWeight || 1 : 0)}>
            {`Switch this rule ${weight === 0 ? "on" : "off"}`}
          </TextButton>
        </div>
      )}
    </li>
  );
}

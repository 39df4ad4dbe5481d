import { Check, ChevronDown, ChevronRight, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { RuleCost } from "../../engine/index.ts";
import type { Strength } from "../../planner/day/declaration.ts";
import type { RuleLine } from "../../planner/day/outline.ts";
import { inWords, shortFigure } from "../../views/short-text.ts";
import { tip } from "../../views/Tooltip.tsx";
import { openRule, useAttention } from "../state/attention.ts";
import { changeConfig, readSettings, useConfig } from "../state/config.ts";
import { priceDisruption } from "../state/editing.ts";
import { type Opened, useWorkspace } from "../state/workspace.ts";
import { useNumberInput } from "../ui/NumberField.tsx";
import { RuleMatches } from "../workspace/inspect/RuleMatches.tsx";
import { ruleTitle } from "../workspace/rule-title.ts";
import { penaltyInWords, ruleScale } from "../workspace/units.ts";
import { adjust } from "./actions.ts";
import { Sentence } from "./Sentence.tsx";

export const MOST_WEIGHT = 1_000_000;

interface Props {
  readonly line: RuleLine;
  /** What the model's rules that it stands for cost in the plan on screen. */
  readonly costs: readonly RuleCost[];
  readonly opened: Opened;
  /** Of all that the preferences of its level cost, where that is worth a bar. */
  readonly share?: number;
  readonly complete: boolean;
}

/** Without a weight, the rules have their own again. */
function weigh(rules: readonly string[], weight?: number): void {
  const others = Object.entries(readSettings().config.weights ?? {}).filter(([name]) => !rules.includes(name));
  const all = [...others, ...(weight === undefined ? [] : rules.map((name) => [name, weight] as const))];
  changeConfig({ weights: all.length > 0 ? Object.fromEntries(all) : undefined });
}

/** One rule: how the plan does by it, its sentence, and how much it matters. */
export function Rule({ line, costs, opened, share, complete }: Props): ReactNode {
  const { name, parts, covers, may } = line;
  const title = ruleTitle(name);
  const { weights } = useConfig();
  const open = useAttention(({ rule }) => rule !== undefined && covers.includes(rule));
  const price = useWorkspace(({ holds }) => holds.disruption?.weight);
  // The one rule that the problem itself lacks is the price on changes.
  const own = opened.plan.rules.find((rule) => rule.name === covers[0]);
  const usual = own?.weight ?? 1;
  const setWeight = (value = usual): void =>
    own ? weigh(covers, value === usual ? undefined : value) : void priceDisruption(value);
  const value = (own ? weights?.[covers[0]] : price) ?? usual;
  const { complaint, input } = useNumberInput({
    least: 0,
    // A larger weight that came with the problem or the settings must not hold Solve back.
    most: Math.max(MOST_WEIGHT, value, usual),
    value,
    onChange: setWeight,
  });

  const isWeightless = costs.length > 0 && costs.every(({ weight }) => weight === 0);
  const strength = isWeightless ? "off" : line.strength;
  const offered = may.length > 0 ? may : parts ? [] : [line.strength, "off" as const];
  async function choose(chosen: Strength): Promise<void> {
    if (may.length === 0) return setWeight(chosen === "off" ? 0 : usual || 1);
    const action =
      chosen === "off" ? `Switch off ${title}` : `Make ${title} a ${chosen === "must" ? "must" : "preference"}`;
    if (chosen !== line.strength && !(await adjust(action, { rule: name, strength: chosen }))) return;
    // A weight was meant for the strength that the rule had. One that the model has at 0 needs another to count.
    const isMute = useWorkspace.getState().opened?.plan.rules.some((rule) => rule.name === name && rule.weight === 0);
    weigh(covers, isMute && chosen !== "off" ? 1 : undefined);
  }

  const costly = costs.filter(({ penalty }) => penalty !== 0);
  const shown = (costly.length > 0 ? costly : costs.slice(0, 1)).map((rule) => rule.name);
  const hasWeight =
    covers.length === 1 && line.strength !== "off" && (!parts || line.strength === "prefer" || value !== usual);
  return (
    <li data-testid={`rule-${name}`} className="border-b py-2.5 last:border-b-0">
      <div className="flex items-center gap-2">
        <button
          type="button"
          aria-expanded={open}
          disabled={shown.length === 0}
          onClick={() => openRule(open ? undefined : shown[0])}
          className="-ml-1 flex min-w-0 flex-1 items-center gap-0.5 self-stretch rounded-md text-left font-medium enabled:hover:text-accent aria-expanded:text-accent"
        >
          <ChevronRight
            className={`size-3.5 shrink-0 text-muted transition ${open ? "rotate-90" : ""} ${shown.length === 0 ? "invisible" : ""}`}
          />
          <span className="wrap-anywhere">{title}</span>
        </button>
        {strength !== "off" && costs.length > 0 && <Cost costs={costs} complete={complete} />}
        {offered.length > 1 ? (
          <span className="relative flex shrink-0 items-center">
            <select
              aria-label={`Strength of ${title}`}
              value={strength}
              onChange={({ target }) => choose(target.value as Strength)}
              className={`field h-7 w-19 appearance-none pr-5 pl-2 text-xs ${strength === "must" ? "font-semibold" : strength === "off" ? "text-muted" : ""}`}
            >
              {[...new Set([...offered, strength])].map((one) => (
                <option key={one} value={one}>
                  {inWords(one)}
                </option>
              ))}
            </select>
            <ChevronDown className="pointer-events-none absolute right-1.5 size-3.5 text-muted" />
          </span>
        ) : (
          <span className="w-19 shrink-0 pl-2 text-muted text-xs">{inWords(strength)}</span>
        )}
      </div>
      <div className="mt-1 flex items-start gap-2">
        <div className="min-w-0 flex-1">
          <p
            className={`wrap-anywhere text-xs ${complaint ? "text-bad" : parts && strength !== "off" ? "" : "text-muted"} ${parts && parts.length > 1 ? "leading-6.5" : ""}`}
          >
            {complaint ?? (parts ? <Sentence parts={parts} /> : costs[0]?.description)}
          </p>
          {share !== undefined && (
            <div className={`mt-1.5 h-1 rounded-full ${share > 0 ? "bg-sunken" : ""}`}>
              <div className="h-full rounded-full bg-accent" style={{ width: `${100 * share}%` }} />
            </div>
          )}
        </div>
        {hasWeight && (
          <span
            className="flex w-19 shrink-0 items-center gap-1 text-muted text-xs"
            {...tip("Weight", "It multiplies what the rule costs")}
          >
            <span aria-hidden>×</span>
            <input
              {...input}
              aria-label={`Weight of ${title}`}
              placeholder={String(usual)}
              className="field h-6 flex-1 px-2 text-right text-xs tabular-nums"
            />
          </span>
        )}
      </div>
      {open && (
        <div className="mt-2 space-y-1 rounded-lg border px-3 py-2">
          {shown.map((rule) => (
            <RuleMatches key={rule} opened={opened} rule={rule} />
          ))}
        </div>
      )}
    </li>
  );
}

function Cost({ costs, complete }: Pick<Props, "costs" | "complete">): ReactNode {
  const penalty = costs.reduce((sum, rule) => sum + rule.penalty, 0);
  const broken = costs.some((rule) => rule.hard && rule.penalty > 0);
  const { name } = costs.find((rule) => rule.penalty !== 0) ?? costs[0];
  const isLong = Math.abs(penalty / ruleScale(name)) >= 1e6;
  return (
    <span
      className={`flex items-center gap-1 font-semibold tabular-nums ${broken ? "text-bad" : penalty ? "" : "text-muted"}`}
    >
      {broken && <TriangleAlert role="img" aria-label="Broken" className="size-3.5" />}
      {Number.isNaN(penalty) || (penalty === 0 && !complete) ? (
        "–"
      ) : penalty === 0 ? (
        <Check role="img" aria-label="Met" className="size-4 text-good" />
      ) : (
        <span {...(isLong && tip(penaltyInWords(name, penalty)))}>
          {isLong ? shortFigure(penalty / ruleScale(name)) : penaltyInWords(name, penalty)}
        </span>
      )}
    </span>
  );
}

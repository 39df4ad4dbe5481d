import { Check, TriangleAlert } from "lucide-react";
import { Switch } from "radix-ui";
import type { ReactNode } from "react";
import type { RuleCost } from "../../engine/index.ts";
import type { Listing } from "../../examples/example.ts";
import { figure, inWords } from "../../views/format.ts";
import { changeConfig, useConfig } from "../state/config.ts";
import { chooseOptions } from "../state/loading.ts";
import { type Opened, useWorkspace } from "../state/workspace.ts";
import { Field, useNumberInput } from "../ui/Field.tsx";

const MOST_WEIGHT = 1_000_000;

export function RulesTab({ listing, opened }: { listing: Listing; opened: Opened }): ReactNode {
  const { rules, score } = useWorkspace((state) => state.plan) ?? opened.plan;
  const levels = [...new Set(rules.map((rule) => rule.level))].sort((a, b) => a - b);
  return (
    <>
      {listing.options?.map(({ name, description }) => (
        <div key={name} className="border-b p-4">
          <Field label={inWords(name)} help={description}>
            {(ids) => (
              <Switch.Root
                {...ids}
                checked={opened.options.includes(name)}
                onCheckedChange={(on) =>
                  chooseOptions(on ? [...opened.options, name] : opened.options.filter((other) => other !== name))
                }
                className="h-6 w-10 rounded-full bg-line-strong p-0.5 transition-colors data-[state=checked]:bg-accent"
              >
                <Switch.Thumb className="block size-5 rounded-full bg-surface transition data-[state=checked]:translate-x-4" />
              </Switch.Root>
            )}
          </Field>
        </div>
      ))}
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
                  usualWeight={opened.plan.rules[rules.indexOf(rule)].weight}
                  share={members.length > 1 && !rule.hard ? Math.abs(rule.penalty) / total || 0 : undefined}
                  complete={score.unassigned === 0}
                />
              ))}
            </ul>
          </section>
        );
      })}
      <p className="p-4 text-muted text-xs">
        {levels.length > 1 && "Each group of rules comes before all those below it. "}A weight multiplies what its rule
        costs, and 0 switches the rule off. A run keeps the weights that it started with.
      </p>
    </>
  );
}

interface RuleProps {
  readonly rule: RuleCost;
  readonly usualWeight: number;
  /** Of all that its level costs, where that is worth a bar. */
  readonly share?: number;
  readonly complete: boolean;
}

function Rule({
  rule: { name, description, hard, weight, penalty },
  usualWeight,
  share,
  complete,
}: RuleProps): ReactNode {
  const { weights } = useConfig();
  const { complaint, input } = useNumberInput({
    least: 0,
    most: MOST_WEIGHT,
    value: weights?.[name] ?? usualWeight,
    onChange(value = usualWeight) {
      const changed = Object.entries({ ...weights, [name]: value }).filter(
        ([other]) => other !== name || value !== usualWeight,
      );
      changeConfig({ weights: changed.length > 0 ? Object.fromEntries(changed) : undefined });
    },
  });
  const broken = hard && penalty > 0;
  return (
    <li data-testid={`rule-${name}`} className="py-2.5">
      <div className="flex items-center gap-3">
        <span className="min-w-0 flex-1 font-medium">{inWords(name)}</span>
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
            figure(penalty)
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
        <div className="mt-2 mr-17 h-1 rounded-full bg-sunken">
          <div className="h-full rounded-full bg-accent" style={{ width: `${100 * share}%` }} />
        </div>
      )}
    </li>
  );
}

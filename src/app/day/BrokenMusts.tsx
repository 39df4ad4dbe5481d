import { LoaderCircle, SearchCheck, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { plural } from "../../formats/message-text.ts";
import type { Clash } from "../../planner/day/clash.ts";
import { openRule } from "../state/attention.ts";
import { isRunning, type Opened, useWorkspace } from "../state/workspace.ts";
import { Button, TextButton } from "../ui/Button.tsx";
import { Hint, Pending } from "../ui/Hint.tsx";
import { ruleTitle } from "../workspace/rule-title.ts";
import { forgetClash, seekClash, useClash } from "./clash.ts";

/** The model's rules by the names that the list of rules shows, each once. */
function RuleLinks({ opened, rules }: { opened: Opened; rules: readonly string[] }): ReactNode {
  const lineOf = (rule: string): string => opened.day.rules.find(({ covers }) => covers.includes(rule))?.name ?? rule;
  return [...new Map(rules.map((rule) => [lineOf(rule), rule]))].map(([name, rule], at) => (
    <span key={name}>
      {at > 0 && ", "}
      <TextButton onClick={() => openRule(rule)}>{ruleTitle(name)}</TextButton>
    </span>
  ));
}

/** Stands first while a whole plan breaks a must, and offers to find out which musts clash. */
export function BrokenMusts({ opened }: { opened: Opened }): ReactNode {
  const plan = useWorkspace((state) => (isRunning(state) ? undefined : state.plan));
  const { thread, clash, fault } = useClash();
  const broken = plan?.rules.filter(({ hard, penalty }) => hard && penalty > 0).map(({ name }) => name) ?? [];
  if (!plan || plan.score.unassigned > 0 || broken.length === 0) return null;
  return (
    <section aria-label="Broken musts" className="space-y-2 border-b p-4">
      <h2 className="flex items-center gap-2 font-semibold text-bad">
        <TriangleAlert className="size-4" />
        {`This plan breaks ${plural(new Set(broken.map((rule) => opened.day.rules.find(({ covers }) => covers.includes(rule)))).size, "must")}`}
      </h2>
      <p className="text-xs">
        <RuleLinks opened={opened} rules={broken} />
      </p>
      <div aria-live="polite" className="space-y-2">
        {clash ? (
          <Finding opened={opened} clash={clash} />
        ) : thread ? (
          <p className="flex items-center gap-2 text-muted text-xs">
            <LoaderCircle className="size-4 animate-spin" />
            Trying a few musts at a time…
            <TextButton onClick={forgetClash}>Cancel</TextButton>
          </p>
        ) : (
          <>
            {fault && <Pending fault={fault} />}
            <Button icon={SearchCheck} className="w-full" onClick={seekClash}>
              Find what clashes
            </Button>
          </>
        )}
      </div>
    </section>
  );
}

function Finding({
  opened,
  clash: { rules, proven, evidence, restsOnPins },
}: {
  opened: Opened;
  clash: Clash;
}): ReactNode {
  if (rules.length === 0)
    return <Hint>Nothing clashes: a search found a plan that meets every must. Solve, or solve for longer.</Hint>;
  return (
    <div className="space-y-1.5 rounded-lg bg-sunken p-3 text-xs">
      <p>
        <b className="font-semibold">
          {rules.length > 1 ? "These musts clash: " : "This must clashes with the data: "}
        </b>
        <RuleLinks opened={opened} rules={rules} />
      </p>
      <ul className="wrap-anywhere list-disc pl-4">
        {[...new Set(evidence)].map((sentence) => (
          <li key={sentence}>{sentence}</li>
        ))}
      </ul>
      <p>
        <b className="font-semibold">{proven ? "This is proven. " : "This is not proven. "}</b>
        {!proven && "It is only what a short search found. "}
        {restsOnPins ? "Without your pins, there is a plan. " : ""}
        {`Make ${rules.length > 1 ? "one of them" : "it"} a preference, or change the data.`}
      </p>
    </div>
  );
}

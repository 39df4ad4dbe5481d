import { type ReactNode, useState } from "react";
import { Select } from "../../views/Select.tsx";
import { ruleTitle } from "../workspace/rule-title.ts";
import { softRules } from "./fields/phases.ts";
import { type Editing, useComplaint, useModel } from "./form-context.ts";

/** Puts each soft rule in an objective, or in none. */
export function Objectives({ value = [], path, onChange }: Editing<string[][]>): ReactNode {
  const rules = [...new Set([...softRules(useModel()), ...value.flat()])];
  const fault = useComplaint(path);
  // Fewer than two objectives are no valid setting, but they are a step on the way to one.
  const [draft, setDraft] = useState<string[][]>();
  const objectives = draft ?? value;
  const assign = (rule: string, to: number): void => {
    const changed = [...objectives, []]
      .map((names, at) => [...names.filter((name) => name !== rule), ...(at === to ? [rule] : [])])
      .filter((names) => names.length > 0);
    setDraft(changed.length < 2 ? changed : undefined);
    if (changed.length >= 2) onChange(changed);
  };
  const options = [
    ...objectives.map((_, at) => ({ value: String(at), label: `Objective ${at + 1}` })),
    { value: String(objectives.length), label: "A new one" },
    { value: "-1", label: "Ignored" },
  ];
  return (
    <div className="space-y-1.5">
      {rules.map((rule) => (
        <div key={rule} className="grid grid-cols-[1fr_7.5rem] items-center gap-3">
          {ruleTitle(rule)}
          <Select
            label={`Objective of ${ruleTitle(rule)}`}
            value={String(objectives.findIndex((names) => names.includes(rule)))}
            options={options}
            onChange={(to) => assign(rule, Number(to))}
          />
        </div>
      ))}
      <p aria-live="polite" className="text-bad text-xs">
        {draft ? "A front needs two objectives. Until it has them, the last two count." : fault}
      </p>
    </div>
  );
}

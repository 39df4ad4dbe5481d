import { type ReactNode, useId } from "react";
import type { MatchFault, Question } from "../../files/matching/matching.ts";
import { tip } from "../../views/Tooltip.tsx";
import { inputTypeOf } from "../day/input-type.ts";
import { choicesOf } from "../tables/CellInput.tsx";

interface Props {
  readonly question: Question;
  readonly value: string;
  readonly fault?: MatchFault;
  readonly onChange: (value: string) => void;
}

/** A setting that the sheets do not give. */
export function QuestionField({ question, value, fault, onChange }: Props): ReactNode {
  const { title, help, input } = question;
  const list = useId();
  const choices = input === "zone" ? Intl.supportedValuesOf("timeZone") : choicesOf(question);
  return (
    <label className="grid gap-1 text-xs" {...tip(help)}>
      <span className="font-medium">{title}</span>
      <input
        type={input === "month" ? "month" : inputTypeOf(question)}
        value={value}
        list={choices && list}
        placeholder={input === "month" ? "2027-03" : undefined}
        aria-invalid={fault !== undefined}
        autoComplete="off"
        className="field w-48"
        onChange={({ target }) => onChange(target.value)}
      />
      {choices && (
        <datalist id={list}>
          {choices.map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
    </label>
  );
}

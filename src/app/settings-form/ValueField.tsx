import { Check } from "lucide-react";
import { ToggleGroup } from "radix-ui";
import type { ReactNode } from "react";
import { moveInWords } from "../../config-files/search-words.ts";
import { Score } from "../../engine/index.ts";
import { Field, SelectField } from "../ui/Field.tsx";
import { NumberField, useNumberInput } from "../ui/NumberField.tsx";
import { costScale } from "../workspace/units.ts";
import { type Editing, useComplaint, useModel } from "./form-context.ts";
import { type Option, unlessEmpty } from "./options.ts";
import { nameInWords } from "./setting-labels.ts";

interface Props<Value> extends Editing<Value> {
  readonly option: Option;
  /** Stands after the control. */
  readonly menu?: ReactNode;
}

/** The control for an option that is a number, a choice, some names or a score. */
export function ValueField(props: Props<unknown>): ReactNode {
  const { option, value, path, onChange, menu } = props;
  const { label, help, schema, choices, required, empty = "Automatic" } = option;
  const model = useModel();
  const complaint = useComplaint(path);
  if (option.score) return <ScoreField {...(props as Props<string>)} />;
  if (schema.type === "number" || schema.type === "integer") {
    return (
      <NumberField
        {...{ label, help, complaint, required, menu, onChange }}
        placeholder={required ? "" : empty}
        least={schema.minimum}
        most={schema.maximum}
        fractional={schema.type === "number"}
        value={value as number | undefined}
      />
    );
  }

  const isFlag = schema.type === "boolean";
  const offered = option.names?.(model, String(path.at(-2))) ?? (choices ? Object.keys(choices) : schema.enum) ?? [];
  // A name from a link or a file is shown even if the model lacks it, so that it can be taken out.
  const names = isFlag ? ["true", "false"] : [...new Set([...offered, ...([value ?? []].flat() as string[])])];
  const spell = option.key === "name" ? moveInWords : nameInWords;
  const labelOf = (name: string): string =>
    isFlag ? (name === "true" ? "Yes" : "No") : (choices?.[name]?.label ?? spell(name));

  if (schema.type === "array") {
    return (
      <Field label={label} help={help} complaint={complaint} wide>
        {(ids) => (
          <ToggleGroup.Root
            {...ids}
            type="multiple"
            aria-label={label}
            value={(value as string[] | undefined) ?? []}
            onValueChange={(chosen) => onChange(unlessEmpty(chosen))}
            className="flex flex-wrap gap-1.5"
          >
            {names.map((name) => (
              <ToggleGroup.Item
                key={name}
                value={name}
                className="group flex min-h-7 items-center gap-1 rounded-full border border-line-strong/60 px-2.5 text-xs data-[state=on]:border-accent data-[state=on]:bg-accent-soft"
              >
                <Check className="hidden size-3 text-accent group-data-[state=on]:block" />
                {labelOf(name)}
              </ToggleGroup.Item>
            ))}
          </ToggleGroup.Root>
        )}
      </Field>
    );
  }
  return (
    <SelectField
      label={label}
      help={choices?.[String(value)]?.help ?? help}
      complaint={complaint}
      value={String(value ?? "")}
      options={[
        ...(required ? [] : [{ value: "", label: empty }]),
        ...names.map((name) => ({ value: name, label: labelOf(name) })),
      ]}
      onChange={(name) => onChange(name === "" ? undefined : isFlag ? name === "true" : name)}
    />
  );
}

function levelsOf(text: string | undefined): readonly number[] {
  try {
    return Score.parse(text ?? "").levels;
  } catch {
    // The engine's check says what is wrong with it.
    return [];
  }
}

function levelNames({ shape, levels }: Score): string[] {
  if (typeof shape === "string") {
    return { simple: ["Points"], hardSoft: ["Hard", "Soft"], hardMediumSoft: ["Hard", "Work left out", "Soft"] }[shape];
  }
  return levels.map((_, at) => (at < shape.hard ? `Hard ${at + 1}` : `Soft ${at - shape.hard + 1}`));
}

/** A number for each level. The app speaks of penalties, which are a score's levels without the minus. */
function ScoreField({ option: { label, help, score }, value, path, onChange, menu }: Props<string>): ReactNode {
  const model = useModel();
  const zero = Score.parse(model.zero);
  // The setting holds points, and the form shows the cost as the page does.
  const scaleAt = (level: number): number => (level === zero.levels.length - 1 ? costScale(model) : 1);
  const sign = score === "penalty" ? -1 : 1;
  const levels = levelsOf(value);
  const change = (level: number, amount = 0): void => {
    const changed = zero.levels.map((_, at) =>
      at === level ? sign * Math.round(amount * scaleAt(at)) + 0 : (levels[at] ?? 0),
    );
    onChange(String(new Score(zero.shape, changed)));
  };
  return (
    <Field label={label} help={help} complaint={useComplaint(path)} menu={menu} wide>
      {(ids) => (
        <fieldset {...ids} aria-label={label} className="flex flex-wrap gap-x-3 gap-y-1">
          {levelNames(zero).map((name, at) => (
            <Level
              key={name}
              name={name}
              value={at in levels ? (sign * levels[at]) / scaleAt(at) + 0 : undefined}
              fractional={scaleAt(at) > 1}
              onChange={(amount) => change(at, amount)}
            />
          ))}
        </fieldset>
      )}
    </Field>
  );
}

function Level({ name, ...number }: { name: string; fractional: boolean } & Omit<Editing<number>, "path">): ReactNode {
  const { complaint, input } = useNumberInput({ ...number, least: 0, required: true, exact: true });
  return (
    <label className="flex flex-wrap items-center gap-1.5 text-muted text-xs">
      {name}
      <input {...input} className="field w-20 px-2 text-right tabular-nums" />
      {complaint && <span className="text-bad">{complaint}</span>}
    </label>
  );
}

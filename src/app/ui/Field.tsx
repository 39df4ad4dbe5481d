import { type ComponentProps, type ReactNode, useId, useState } from "react";
import { figure } from "../../views/format.ts";
import type { ChoiceProps } from "../../views/Segmented.tsx";
import { Select } from "../../views/Select.tsx";

interface FieldProps {
  readonly label: string;
  readonly help?: string;
  /** Shown in place of the help. */
  readonly complaint?: string;
  readonly children: (ids: { id: string; "aria-describedby": string }) => ReactNode;
}

/** A label with its control beside it, and a line of help below. */
export function Field({ label, help, complaint, children }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className="grid grid-cols-[1fr_auto] items-center gap-x-3 gap-y-1">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      {children({ id, "aria-describedby": `${id}-help` })}
      <p id={`${id}-help`} aria-live="polite" className={`col-span-2 text-xs ${complaint ? "text-bad" : "text-muted"}`}>
        {complaint ?? help}
      </p>
    </div>
  );
}

export function SelectField<Value extends string>({
  help,
  ...choice
}: ChoiceProps<Value> & { help: string }): ReactNode {
  return (
    <Field label={choice.label} help={help}>
      {(ids) => (
        <div className="w-48">
          <Select {...choice} field={ids} />
        </div>
      )}
    </Field>
  );
}

export interface NumberRange {
  /** Without it, any number above zero will do. With it, numbers are whole. */
  readonly least?: number;
  readonly most?: number;
}

export const SEEDS: NumberRange = { least: 0, most: 0xffffffff };

/** An empty text is no number, and no mistake either. */
export function readNumber(
  text: string,
  { least, most = Number.MAX_SAFE_INTEGER }: NumberRange,
): { value?: number; complaint?: string } {
  if (text.trim() === "") return {};
  // Commas count only between thousands: 1,5 must not become 15.
  const value = Number(/^\s*[1-9]\d{0,2}(,\d{3})+\s*$/.test(text) ? text.replaceAll(",", "") : text);
  if (value > most) return { complaint: `Enter at most ${figure(most)}.` };
  if (least === undefined) return value > 0 ? { value } : { complaint: "Enter a number above 0, such as 2.5." };
  return Number.isInteger(value) && value >= least
    ? { value }
    : { complaint: `Enter a whole number, ${figure(least)} or more.` };
}

interface NumberFieldProps extends NumberRange {
  readonly label: string;
  readonly help?: string;
  /** What an empty field means. */
  readonly placeholder: string;
  readonly value: number | undefined;
  /** Hears only values that are in range. */
  readonly onChange: (value: number | undefined) => void;
}

/** The state of a number input: what was typed stays on screen, with its complaint, until it is mended. */
export function useNumberInput({
  value,
  onChange,
  ...range
}: Pick<NumberFieldProps, "value" | "onChange" | keyof NumberRange>): {
  complaint?: string;
  input: ComponentProps<"input">;
} {
  const [typed, setTyped] = useState<{ text: string; over: number | undefined }>();
  const text = typed && typed.over === value ? typed.text : String(value ?? "");
  const { complaint } = readNumber(text, range);
  return {
    complaint,
    input: {
      value: text,
      inputMode: range.least === undefined ? "decimal" : "numeric",
      autoComplete: "off",
      "aria-invalid": complaint !== undefined,
      onChange: ({ target }) => {
        const read = readNumber(target.value, range);
        setTyped({ text: target.value, over: read.complaint ? value : read.value });
        if (!read.complaint) onChange(read.value);
      },
    },
  };
}

export function NumberField({ label, help, placeholder, ...number }: NumberFieldProps): ReactNode {
  const { complaint, input } = useNumberInput(number);
  return (
    <Field label={label} help={help} complaint={complaint}>
      {(ids) => <input {...ids} {...input} placeholder={placeholder} className="field w-32 text-right tabular-nums" />}
    </Field>
  );
}

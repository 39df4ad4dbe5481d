import { type ComponentProps, type ReactNode, useId, useState } from "react";
import { figure } from "../../formats/words.ts";
import type { ChoiceProps } from "../../views/Segmented.tsx";
import { Select } from "../../views/Select.tsx";
import { reportFailure } from "../state/notice.ts";

interface FieldProps {
  readonly label: string;
  readonly help?: string;
  /** Shown in place of the help. */
  readonly complaint?: string;
  /** Stands after the control. */
  readonly menu?: ReactNode;
  /** The control gets a line of its own. */
  readonly wide?: boolean;
  readonly children: (ids: { id: string; "aria-describedby": string }) => ReactNode;
}

/** A label with its control beside it, and a line of help below. */
export function Field({ label, help, complaint, menu, wide, children }: FieldProps): ReactNode {
  const id = useId();
  const control = children({ id, "aria-describedby": `${id}-help` });
  return (
    <div className="@container grid grid-cols-[1fr_auto] items-center gap-x-3 gap-y-1">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      <div className="flex items-center">
        {!wide && control}
        {menu}
      </div>
      {wide && <div className="col-span-2">{control}</div>}
      <p
        id={`${id}-help`}
        aria-live="polite"
        className={`wrap-anywhere col-span-2 text-xs ${complaint ? "text-bad" : "text-muted"}`}
      >
        {complaint ?? help}
      </p>
    </div>
  );
}

/** Goes ahead, unless a field holds something that could not be read. That one gets the focus instead. */
export function ifFieldsAreValid(action: () => unknown): void {
  const wrong = document.querySelector<HTMLInputElement>('main input[aria-invalid="true"]');
  if (!wrong) return void action();
  const name = wrong.labels?.[0]?.firstChild?.textContent ?? wrong.ariaLabel;
  reportFailure("A setting needs mending first", `${name} cannot be ${wrong.value ? `"${wrong.value}"` : "empty"}.`);
  wrong.focus();
}

export function SelectField<Value extends string>({
  help,
  complaint,
  ...choice
}: ChoiceProps<Value> & Pick<FieldProps, "help" | "complaint">): ReactNode {
  return (
    <Field label={choice.label} help={help} complaint={complaint}>
      {(ids) => (
        <div className="w-[min(13rem,62cqw)]">
          <Select {...choice} field={ids} />
        </div>
      )}
    </Field>
  );
}

export interface NumberRange {
  /** Without it, any number above zero will do. With it, numbers are whole unless `fractional` says otherwise. */
  readonly least?: number;
  readonly most?: number;
  readonly fractional?: boolean;
  /** It cannot be left empty. */
  readonly required?: boolean;
  /** All its digits are shown. */
  readonly exact?: boolean;
}

export const SEEDS: NumberRange = { least: 0, most: 0xffffffff };

function readNumber(
  text: string,
  { least, most = Number.MAX_SAFE_INTEGER, fractional, required }: NumberRange,
): { value?: number; complaint?: string } {
  if (text.trim() === "") return required ? { complaint: "Enter a number." } : {};
  // Commas count only between thousands: 1,5 must not become 15.
  const value = Number(/^\s*[1-9]\d{0,2}(,\d{3})+\s*$/.test(text) ? text.replaceAll(",", "") : text);
  if (value > most) return { complaint: `Enter at most ${figure(most)}.` };
  if (least === undefined) return value > 0 ? { value } : { complaint: "Enter a number above 0, such as 2.5." };
  if (fractional) return value >= least ? { value } : { complaint: `Enter a number, ${figure(least)} or more.` };
  return Number.isInteger(value) && value >= least
    ? { value }
    : { complaint: `Enter a whole number, ${figure(least)} or more.` };
}

/** A default that was worked out can have seventeen digits. */
const asText = (value: number | undefined): string =>
  value === undefined ? "" : String(value >= 10_000 ? Math.round(value) : Number(value.toPrecision(4)));

interface NumberFieldProps extends NumberRange, Omit<FieldProps, "children" | "wide"> {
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
  const text = typed && typed.over === value ? typed.text : range.exact ? String(value ?? "") : asText(value);
  const { complaint } = readNumber(text, range);
  return {
    complaint,
    input: {
      value: text,
      inputMode: range.least === undefined || range.fractional ? "decimal" : "numeric",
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

export function NumberField({
  label,
  help,
  placeholder,
  menu,
  complaint: given,
  ...number
}: NumberFieldProps): ReactNode {
  const { complaint, input } = useNumberInput(number);
  return (
    <Field label={label} help={help} complaint={complaint ?? given} menu={menu}>
      {(ids) => <input {...ids} {...input} placeholder={placeholder} className="field w-28 text-right tabular-nums" />}
    </Field>
  );
}

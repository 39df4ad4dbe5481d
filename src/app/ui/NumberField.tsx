import { type ComponentProps, type ReactNode, useState } from "react";
import { figure } from "../../formats/message-text.ts";
import { Field, type FieldProps } from "./Field.tsx";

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

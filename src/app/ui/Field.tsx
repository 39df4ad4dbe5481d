import { type ReactNode, useId } from "react";
import type { ChoiceProps } from "../../views/Segmented.tsx";
import { Select } from "../../views/Select.tsx";
import { reportFailure } from "../state/notice.ts";

export interface FieldProps {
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

/** Folding `part` away would drop what is typed in it, so a field that cannot be read gets the focus instead. */
export function unlessMending(part: Element | null, fold: () => void): void {
  const wrong = part?.querySelector<HTMLElement>('input[aria-invalid="true"]');
  if (wrong) wrong.focus();
  else fold();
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

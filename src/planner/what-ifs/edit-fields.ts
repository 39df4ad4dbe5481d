import { InputError } from "../../formats/input-error.ts";
import { LIMITS } from "../../formats/limits.ts";
import { quote } from "../../formats/message-text.ts";
import type { EditField, EditInput } from "./edit.ts";

type Unnamed<Field> = Field extends EditField ? Omit<Field, "name"> : never;
type Question<Type extends EditField["type"]> = Unnamed<Extract<EditField, { type: Type }>>;
export type Form = Readonly<Record<string, Unnamed<EditField>>>;
export type Answers<Of extends Form> = { readonly [Name in keyof Of]: NonNullable<Of[Name]>["initial"] };

export const whole = (
  label: string,
  initial: number,
  least = 0,
  most: number = LIMITS.quantity,
): Question<"number"> => ({
  type: "number",
  label,
  initial: Math.max(least, Math.min(most, Math.round(initial))),
  least,
  most,
  whole: true,
});

export const text = (label: string, initial: string): Question<"text"> => ({ type: "text", label, initial });

export const toggle = (label: string, initial: boolean): Question<"switch"> => ({ type: "switch", label, initial });

export const choice = <Choice extends string>(
  label: string,
  choices: readonly Choice[],
  initial: Choice = choices[0],
): Omit<Question<"choice">, "initial"> & { readonly initial: Choice } => ({ type: "choice", label, choices, initial });

/** The input's answers, each checked against its field, with the field's own where none is given. */
export function answersTo(fields: readonly EditField[], { values = {} }: EditInput): Record<string, unknown> {
  const names = fields.map(({ name }) => name);
  const unknown = Object.keys(values).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError(`This edit has no field ${quote(unknown)}. It takes ${names.join(", ") || "none"}.`);
  }
  return Object.fromEntries(fields.map((field) => [field.name, checked(field, values[field.name] ?? field.initial)]));
}

function checked(field: EditField, answer: unknown): unknown {
  const refuse = (expected: string): never => {
    const shown = typeof answer === "string" ? quote(answer) : String(answer);
    throw new InputError(`${field.label} should be ${expected}, but is ${shown}.`);
  };
  if (field.type === "switch") return typeof answer === "boolean" ? answer : refuse("true or false");
  if (field.type === "text") return (typeof answer === "string" && answer.trim()) || refuse("some text");
  if (field.type === "choice") {
    const { choices } = field;
    const shown = choices.slice(0, 8).map(quote).join(", ") + (choices.length > 8 ? " and more" : "");
    return choices.includes(answer as string) ? answer : refuse(`one of ${shown}`);
  }
  const { least, most } = field;
  const fits = typeof answer === "number" && answer >= least && answer <= most;
  if (fits && (!field.whole || Number.isInteger(answer))) return answer + 0;
  return refuse(
    `a ${field.whole ? "whole " : ""}number from ${least.toLocaleString("en")} to ${most.toLocaleString("en")}`,
  );
}

/** "Process 7", with the first number from the count of names on that is free. */
export function freshName(stem: string, names: readonly string[]): string {
  const taken = new Set(names);
  let number = names.length + 1;
  while (taken.has(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

/** The median, as a form's suggestion for a new thing. */
export const typical = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
  Float64Array.from(items, of).sort()[items.length >> 1] ?? 1;

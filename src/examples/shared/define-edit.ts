import { InputError } from "../../formats/input-error.ts";
import { Json } from "../../formats/json.ts";
import { LIMITS } from "../../formats/limits.ts";
import { Names } from "../../formats/names.ts";
import { quote } from "../../formats/words.ts";
import type { EditField, EditInput, NaturalEdit } from "../edit.ts";

type Unnamed<Field> = Field extends EditField ? Omit<Field, "name"> : never;
type Question<Type extends EditField["type"]> = Unnamed<Extract<EditField, { type: Type }>>;
type Form = Readonly<Record<string, Unnamed<EditField>>>;
type Answers<Of extends Form> = { readonly [Name in keyof Of]: NonNullable<Of[Name]>["initial"] };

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

interface Heading {
  readonly name: string;
  readonly title: string;
  readonly atPoint?: boolean;
}

/** An edit of the problem as a whole. `change` gets answers that are already checked against their fields. */
export function edit<Problem, Fields extends Form = Record<never, never>>({
  form,
  change,
  ...heading
}: Heading & {
  form?(plan: Problem, input: EditInput): Fields;
  change(plan: Problem, answers: Answers<Fields>, input: EditInput): Problem;
}): NaturalEdit<Problem> {
  const fields = (plan: Problem, input: EditInput): EditField[] =>
    Object.entries(form?.(plan, input) ?? {}).map(([name, question]) => ({ name, ...question }));
  return {
    ...heading,
    things: () => [],
    fields,
    apply: (plan, input) => change(plan, answersTo(fields(plan, input), input) as Answers<Fields>, input),
  };
}

/** One of a problem's lists, as edits see it. */
export interface Subjects<Problem> {
  readonly list: string;
  /** In the singular. */
  readonly kind: string;
  names(plan: Problem): readonly string[];
}

/** `labels` are the model's. Like the engine, it adds " (2)" to the second of two equal ones. */
export const subjects = <Problem>(
  list: keyof Problem & string,
  kind: string,
  labels: (plan: Problem) => readonly string[],
): Subjects<Problem> => ({
  list,
  kind,
  names(plan) {
    const names = new Set<string>();
    const counts = new Map<string, number>();
    for (const label of labels(plan)) {
      let name = label;
      while (names.has(name)) name = `${label} (${counts.set(label, (counts.get(label) ?? 1) + 1).get(label)})`;
      names.add(name);
    }
    return [...names];
  },
});

export const namesOf = (items: readonly { readonly name: string }[]): string[] => items.map(({ name }) => name);

/** An edit that happens to one thing, which `form` and `change` get by its position. */
export function editOf<Problem, Fields extends Form = Record<never, never>>(
  { list, kind, names }: Subjects<Problem>,
  {
    form,
    change,
    only,
    ...heading
  }: Heading & {
    /** Which things to offer. */
    only?(plan: Problem, index: number): boolean;
    form?(plan: Problem, index: number, input: EditInput): Fields;
    change(plan: Problem, index: number, answers: Answers<Fields>): Problem;
  },
): NaturalEdit<Problem> {
  function find(plan: Problem, { thing }: EditInput): number {
    if (thing === undefined) throw new InputError(`${quote(heading.title)} needs to know which ${kind}. Choose one.`);
    const index = names(plan).indexOf(thing);
    if (index < 0) throw new InputError(`There is no ${kind} called ${quote(String(thing))}. Choose another.`);
    return index;
  }
  return {
    ...edit<Problem, Fields>({
      ...heading,
      form: form && ((plan, input) => form(plan, find(plan, input), input)),
      change: (plan, answers, input) => change(plan, find(plan, input), answers),
    }),
    list,
    things: (plan) => names(plan).filter((_, index) => only?.(plan, index) ?? true),
  };
}

function answersTo(fields: readonly EditField[], { values = {} }: EditInput): Record<string, unknown> {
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

/** Refuses a name that a file could not tell from one in use. */
export function unused(kind: string, name: string, names: readonly string[]): string {
  if (!Names.by(kind, names, (one) => one).has(name)) return name;
  throw new InputError(`Another ${kind} is already called ${quote(name)}. Choose another name.`);
}

/** The list without one item, which must not be its last. */
export function without<Item>(items: readonly Item[], index: number, kind: string): Item[] {
  if (items.length > 1) return items.toSpliced(index, 1);
  throw new InputError(`This is the only ${kind}, and a problem needs one. Add another first.`);
}

/** The median, as a form's suggestion for a new thing. */
export const typical = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
  Float64Array.from(items, of).sort()[items.length >> 1] ?? 1;

/** Reads an example's JSON after an edit, so that the result is checked and linked just as a file would be. */
export const reread = <Problem>(fromJson: (json: Json) => Problem, data: object): Problem =>
  fromJson(new Json(data, { name: "The edited problem", text: "" }));

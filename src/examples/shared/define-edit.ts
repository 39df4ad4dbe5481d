import { InputError } from "../../formats/input-error.ts";
import { Json } from "../../formats/json.ts";
import { quote } from "../../formats/message-text.ts";
import { Names } from "../../formats/names.ts";
import type { EditField, EditInput, NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { type Answers, answersTo, type Form } from "../../planner/what-ifs/edit-fields.ts";

type Heading<Problem> = Omit<NaturalEdit<Problem>, "list" | "things" | "fields" | "apply">;

/** An edit of the problem as a whole. `change` gets answers that are already checked against their fields. */
export function edit<Problem, Fields extends Form = Record<never, never>>({
  form,
  change,
  ...heading
}: Heading<Problem> & {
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

/** An edit that happens to one thing, which `form` and `change` get by its position. */
export function editOf<Problem, Fields extends Form = Record<never, never>>(
  { list, kind, names }: Subjects<Problem>,
  {
    form,
    change,
    only,
    ...heading
  }: Heading<Problem> & {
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

/** Reads an example's JSON after an edit, so that the result is checked and linked just as a file would be. */
export const reread = <Problem>(fromJson: (json: Json) => Problem, data: object): Problem =>
  fromJson(new Json(data, { name: "The edited problem", text: "" }));

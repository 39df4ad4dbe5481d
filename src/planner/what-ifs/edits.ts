import { InputError } from "../../formats/input-error.ts";
import { quote } from "../../formats/message-text.ts";
import { Names } from "../../formats/names.ts";
import {
  type Field,
  type Fields,
  fieldsOf,
  labelsOf,
  rowsIn,
  type Schema,
  type TableSchema,
  tableNamed,
} from "../tables/schema.ts";
import type { Columns, Tables } from "../tables/types.ts";
import type { EditField, EditInput, NaturalEdit } from "./edit.ts";
import { freshName, typical } from "./edit-fields.ts";
import { answersOf, questionsOf } from "./forms.ts";
import type { OwnWhatIf, WhatIf } from "./what-if.ts";

/** Every kind of what-if, as questions and an effect. */
interface Effect {
  readonly subject?: TableSchema;
  only?(row: Fields, problem: Fields): boolean;
  form(problem: Fields, row: Fields): { readonly fields: readonly Field[]; readonly initial: Fields };
  apply(problem: Fields, answers: Fields, row: Fields): void;
}

/** Runs a change on a copy of the problem, and returns that checked and linked. */
type Change = (problem: Fields, change: (copy: Fields) => void) => Fields;

const article = (noun: string): string => `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;

/** Without what-ifs of its own, a planner offers to add, change and remove the rows that have names. */
export function plainWhatIfs({ tables }: Schema): Record<string, WhatIf<Fields>> {
  const offered = tables.filter(({ keys, fields }) => keys.length > 0 && !fields.some(({ across }) => across));
  return Object.fromEntries(
    offered.flatMap(({ name, row }): [string, WhatIf<Fields>][] => [
      [`add-${name}`, { title: `Add ${article(row)}`, adds: name }],
      [`change-${name}`, { title: `Change ${article(row)}`, changes: name }],
      [`remove-${name}`, { title: `Remove ${article(row)}`, removes: name }],
    ]),
  );
}

export function editOf(schema: Schema, name: string, whatIf: WhatIf<Fields>, change: Change): NaturalEdit<Fields> {
  const { title, help, routine, trial } = whatIf;
  const { subject, only, form, apply } = effectOf(schema, whatIf);
  const labels = (problem: Fields): string[] => (subject ? labelsOf(schema, subject, rowsIn(problem, subject)) : []);

  function find(problem: Fields, { thing }: EditInput): Fields {
    if (!subject) return {};
    if (thing === undefined) throw new InputError(`${quote(title)} needs to know which ${subject.row}. Choose one.`);
    const row = rowsIn(problem, subject)[labels(problem).indexOf(thing)];
    if (!row) throw new InputError(`There is no ${subject.row} called ${quote(String(thing))}. Choose another.`);
    return row;
  }

  function ask(problem: Fields, row: Fields): { fields: readonly Field[]; questions: EditField[] } {
    const { fields, initial } = form(problem, row);
    return { fields, questions: questionsOf(schema, problem, fields, initial) };
  }

  return {
    name,
    title,
    help,
    routine,
    trial,
    list: subject?.name,
    things: (problem) =>
      labels(problem).filter((_, at) => !only || (subject && only(rowsIn(problem, subject)[at], problem))),
    fields: (problem, input) => ask(problem, find(problem, input)).questions,
    apply: (problem, input) =>
      change(problem, (copy) => {
        const row = find(copy, input);
        const { fields, questions } = ask(copy, row);
        apply(copy, answersOf(schema, copy, fields, questions, input), row);
      }),
  };
}

const askable = ({ fields }: TableSchema): Field[] => fields.filter(({ planned, across }) => !planned && !across);

function effectOf(schema: Schema, whatIf: WhatIf<Fields>): Effect {
  if ("adds" in whatIf) return adding(schema, tableNamed(schema, whatIf.adds));
  if ("removes" in whatIf) return removing(schema, tableNamed(schema, whatIf.removes));
  if ("changes" in whatIf) return changing(tableNamed(schema, whatIf.changes), whatIf.columns);
  const own = whatIf as unknown as OwnWhatIf<Fields, Tables, Columns, Fields>;
  return {
    subject: own.of === undefined ? undefined : tableNamed(schema, own.of),
    only: own.only,
    form(problem, row) {
      const fields = fieldsOf(own.form?.(problem, row) ?? {});
      const suggested = ({ name, fallback, kind, least = 0, optional }: Field): [string, unknown] => [
        name,
        fallback ?? (!optional && (kind === "whole" || kind === "decimal") ? least : undefined),
      ];
      return { fields, initial: Object.fromEntries(fields.map(suggested)) };
    },
    apply: (problem, answers, row) => own.apply(problem, answers as never, row),
  };
}

/** Each number that stands for a row of `table`, in the columns that go across it. */
function spreadsOver(schema: Schema, problem: Fields, table: TableSchema): number[][] {
  return schema.tables.flatMap((other) =>
    other.fields
      .filter(({ across }) => across?.table === table.name)
      .flatMap(({ name }) => rowsIn(problem, other).flatMap((row) => (row[name] ? [row[name] as number[]] : []))),
  );
}

function adding(schema: Schema, table: TableSchema): Effect {
  const fields = askable(table);
  const names = (problem: Fields): string[] => labelsOf(schema, table, rowsIn(problem, table));
  const isName = ({ key, kind, table: link, words }: Field): boolean =>
    Boolean(key) && kind === "text" && !link && !words;

  /** A new row starts out like the others. */
  function suggestion(problem: Fields, field: Field): unknown {
    const stem = table.row.replace(/^./, (first) => first.toUpperCase());
    if (isName(field)) return freshName(stem, names(problem));
    const rows = rowsIn(problem, table);
    if (field.optional && (field.many || rows.some((row) => row[field.name] === undefined))) return field.fallback;
    const isNumber = typeof rows[0]?.[field.name] === "number";
    return isNumber ? typical(rows, (row) => row[field.name] as number) : (rows.at(-1)?.[field.name] ?? field.fallback);
  }

  return {
    form: (problem) => ({
      fields,
      initial: Object.fromEntries(fields.map((field) => [field.name, suggestion(problem, field)])),
    }),
    apply(problem, answers) {
      const [name] = labelsOf(schema, table, [answers]);
      if (table.keys.length > 0 && !table.identified && Names.by(table.row, names(problem), String).has(name)) {
        throw new InputError(`Another ${table.row} is already called ${quote(name)}. Choose another name.`);
      }
      rowsIn(problem, table).push(answers);
      for (const numbers of spreadsOver(schema, problem, table)) numbers.push(Number.NaN);
    },
  };
}

function removing(schema: Schema, subject: TableSchema): Effect {
  return {
    subject,
    form: () => ({ fields: [], initial: {} }),
    apply(problem, _, row) {
      const rows = rowsIn(problem, subject);
      if (rows.length === 1 && subject.least) {
        throw new InputError(`This is the only ${subject.row}, and a problem needs one. Add another first.`);
      }
      const at = rows.indexOf(row);
      for (const items of [...spreadsOver(schema, problem, subject), rows]) items.splice(at, 1);
    },
  };
}

function changing(subject: TableSchema, columns?: readonly string[]): Effect {
  // Without an id, a row that is renamed would lose its pins.
  const fields = askable(subject).filter(({ name, key }) => columns?.includes(name) ?? (subject.identified || !key));
  return {
    subject,
    form: (_, row) => ({ fields, initial: row }),
    apply(_, answers, row) {
      for (const { name } of fields) row[name] = answers[name];
    },
  };
}

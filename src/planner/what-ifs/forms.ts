import { InputError } from "../../formats/input-error.ts";
import { LIMITS } from "../../formats/limits.ts";
import { quote } from "../../formats/message-text.ts";
import { Part } from "../../formats/sheets/cell.ts";
import { entryFor, Spelling } from "../../formats/sheets/entries.ts";
import type { Entry } from "../../formats/sheets/sheet.ts";
import { DataReader } from "../tables/read.ts";
import { type Field, type Fields, labelsOf, rowsIn, type Schema, tableNamed } from "../tables/schema.ts";
import { sheetColumn } from "../tables/sheets.ts";
import { DataWriter } from "../tables/write.ts";
import type { EditField, EditInput } from "./edit.ts";

const NONE = "None";

/** A question for each column, answered with what `row` holds. */
export function questionsOf(schema: Schema, problem: object, fields: readonly Field[], row: Fields): EditField[] {
  const given = new DataWriter(schema, problem).values(fields, row);
  return fields.map((field): EditField => {
    const { name, title: label, kind, table, words, many, optional, least = 0, most = LIMITS.quantity } = field;
    const entry = entryFor(sheetColumn(field), given[name]);
    if (kind === "flag") return { name, label, type: "switch", initial: given[name] === true };
    if ((table || words) && !many) {
      const linked = table === undefined ? undefined : tableNamed(schema, table);
      const named = linked ? labelsOf(schema, linked, rowsIn(problem, linked)) : Object.values(words ?? {});
      const choices = optional && field.fallback === undefined ? [NONE, ...named] : named;
      return { name, label, type: "choice", choices, initial: String(entry ?? choices[0] ?? "") };
    }
    const first = Number(field.ordinal ?? 0);
    // A field for numbers cannot stay empty.
    if (typeof entry === "number" && !many && (!optional || field.fallback !== undefined)) {
      const range = { least: least + first, most: most + first };
      return { name, label, type: "number", initial: entry, ...range, whole: kind === "whole" };
    }
    return { name, label, type: "text", initial: String(entry ?? "") };
  });
}

/** The answers, checked as the cells of a sheet would be. Links lead into `problem`. */
export function answersOf(
  schema: Schema,
  problem: object,
  fields: readonly Field[],
  questions: readonly EditField[],
  { values = {} }: EditInput,
): Fields {
  const names = fields.map(({ name }) => name);
  const unknown = Object.keys(values).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError(`This edit has no field ${quote(unknown)}. It takes ${names.join(", ") || "none"}.`);
  }
  const spelling = new Spelling(true);
  const cells = fields.map((field, at) => {
    const question = questions[at];
    const answer = values[field.name] ?? question.initial;
    const isNone = question.type === "choice" && question.choices[0] === NONE && answer === NONE;
    const entry: Entry = typeof answer === "string" ? (isNone ? undefined : answer.trim() || undefined) : answer;
    return [field.name, spelling.read(entry, { column: sheetColumn(field) })];
  });
  const reader = new DataReader(schema);
  for (const table of schema.tables)
    if (fields.some((field) => field.table === table.name)) reader.know(table, rowsIn(problem, table));
  const answers = reader.values(fields, new Part(Object.fromEntries(cells), { name: "", spot: {}, found: true }));
  reader.finish();
  return answers;
}

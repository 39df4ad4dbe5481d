import { quote } from "../../formats/message-text.ts";
import { Names } from "../../formats/names.ts";
import type { Column, Kind, Table } from "../../formats/sheets/table.ts";
import { type Layout, PROBLEM_NAME, type Row } from "../layout.ts";
import { type Field, type Fields, inWords, labelsOf, rowsIn, type Schema, type TableSchema } from "./schema.ts";
import { DataWriter } from "./write.ts";

const ID: Column = {
  key: "id",
  title: "ID",
  kind: "text",
  optional: true,
  isId: true,
  help: "Keeps the row in the plan when it is renamed. Leave it as it is, and leave it empty in a new row.",
};

function kindOf({ kind, many, ordinal }: Field): Kind {
  const isNumber = kind === "whole" || kind === "decimal";
  if (many) return isNumber ? "numberList" : "list";
  return ordinal ? "ordinal" : isNumber ? "number" : kind;
}

export function sheetColumn(field: Field): Column {
  const {
    name: key,
    title,
    help,
    also,
    optional,
    derived,
    planned,
    rare,
    words,
    names,
    mentions,
    table: refersTo = names,
  } = field;
  return { key, title, kind: kindOf(field), help, also, optional, derived, planned, rare, words, refersTo, mentions };
}

function sheetTable({ name, title, also, help = "", optional, least, fields, identified, keys }: TableSchema): Table {
  // The header of a table from each of its rows to each is nothing but their names.
  const isSquare = fields.some(({ across }) => across?.table === name && !across.prefix);
  const columns = fields.filter(({ across }) => !across).map(sheetColumn);
  if (isSquare) columns[0] = { ...columns[0], atCorner: true };
  return {
    key: name,
    name: title,
    also,
    help,
    required: !optional,
    mayBeEmpty: !least,
    keepsOthers: true,
    namedBy: keys.map((key) => key.name),
    byNameOnly: isSquare,
    columns: [...columns, ...(identified ? [ID] : [])],
    spreads: fields.flatMap(({ name: key, across, optional }) =>
      across ? { key, prefix: across.prefix, over: across.table, optional } : [],
    ),
  };
}

/** A row without an id in JSON goes by its name. A sheet shows that id, so that the row can be renamed there. */
function withIds(schema: Schema, saved: Fields, read: (saved: Fields) => object): Fields {
  const identified = schema.tables.filter((table) => table.identified);
  if (identified.length === 0) return {};
  const data = read(saved);
  const rows = (table: TableSchema): Fields[] =>
    rowsIn(data, table).map(({ id }, at) => ({ ...rowsIn(saved, table)[at], id }));
  return Object.fromEntries(identified.map((table) => [table.name, rows(table)]));
}

/** How a schema lies in a workbook. `read` gives the data of some JSON, and `planOf` the rows of a declared plan. */
export function layoutOf<Problem extends object>(
  schema: Schema,
  read: (saved: Fields) => object,
  planOf: (plan: Problem) => readonly Fields[],
): Layout<Problem> {
  const { plan } = schema;
  return {
    settings: [PROBLEM_NAME, ...schema.settings.map(sheetColumn)],
    tables: schema.tables.map(sheetTable),
    flatten: (saved) => withIds(schema, saved, read),
    ...(plan
      ? {
          plan: plan.fields.map(sheetColumn),
          planRows: (problem) => new DataWriter(schema, problem).list(plan, planOf(problem)),
          withPlan(saved, each) {
            const rows: Row[] = [];
            each((row) => rows.push(row));
            return { ...saved, plan: rows };
          },
        }
      : plannedColumns(schema, read)),
  };
}

/** The plan's sheet has a row for each row that has planned columns: its name, and then those. */
function plannedColumns(
  schema: Schema,
  read: (saved: Fields) => object,
): Pick<Layout<object>, "plan" | "planRows" | "withPlan"> {
  const parts = schema.tables
    .map((table) => ({ table, fields: table.fields.filter(({ planned }) => planned) }))
    .filter(({ fields }) => fields.length > 0);
  // Two tables may have a planned column of one name.
  const keyOf = (table: TableSchema, { name }: Field): string => `${table.name} ${name}`;
  const titleOf = (table: TableSchema, { title }: Field): string =>
    parts.length > 1 ? `${inWords(table.row)}: ${title}` : title;
  return {
    plan: parts.flatMap(({ table, fields }): Column[] => [
      { key: table.name, title: inWords(table.row), kind: "text", refersTo: table.name, optional: parts.length > 1 },
      ...fields.map((field) => ({
        ...sheetColumn(field),
        key: keyOf(table, field),
        title: titleOf(table, field),
        planned: false,
        optional: false,
      })),
    ]),
    planRows(problem) {
      const writer = new DataWriter(schema, problem);
      return parts.flatMap(({ table, fields }) =>
        writer.rowsOf(table).map((row) => {
          const values = writer.values(fields, row);
          const cells = fields.map((field) => [keyOf(table, field), values[field.name]]);
          return { [table.name]: writer.labelOf(row), ...Object.fromEntries(cells) };
        }),
      );
    },
    withPlan(saved, each) {
      const data = read(saved);
      const json = { ...saved };
      const takers = parts.map(({ table, fields }) => {
        const rows = [...rowsIn(saved, table)];
        const labels = labelsOf(schema, table, rowsIn(data, table));
        const byLabel = Names.by(table.row, [...labels.keys()], (at) => labels[at]);
        const byId = new Map(rowsIn(data, table).map(({ id }, at) => [id, at]));
        const taken = new Set<number>();
        json[table.name] = rows;
        return (row: Row): void => {
          const name = row[table.name];
          if (parts.length > 1 && !name.optional) return;
          const at = (byLabel.has(name.name()) ? undefined : byId.get(name.name())) ?? byLabel.find(name);
          if (taken.has(at)) throw name.error(`The ${table.row} ${quote(name.name())} has a second row. Keep one.`);
          taken.add(at);
          rows[at] = {
            ...rows[at],
            ...Object.fromEntries(fields.map((field) => [field.name, row[keyOf(table, field)]])),
          };
        };
      });
      each((row) => {
        for (const take of takers) take(row);
      });
      return json;
    },
  };
}

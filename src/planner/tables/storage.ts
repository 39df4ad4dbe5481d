import { Json } from "../../formats/json.ts";
import type { Storage } from "../planner.ts";
import { DataReader, type Fault } from "./read.ts";
import { type Fields, rowsIn, type Schema } from "./schema.ts";
import { layoutOf } from "./sheets.ts";
import { DataWriter } from "./write.ts";

/** The parts of a declaration that turn its tables into a problem. */
export interface Preparation {
  check?(data: Fields, fault: Fault): void;
  prepare?(data: Fields): object;
  readonly plan?: {
    write(plan: Fields): readonly Fields[];
    read(problem: Fields, rows: Fields[], fault: Fault): void;
  };
}

export interface TableStorage extends Storage<Fields> {
  /** Checks and links a problem that was changed in place. What no longer fits of its plan is left out. */
  revise(changed: Fields, plan: readonly Fields[]): Fields;
}

export const asJson = (data: unknown, name = "The data"): Json =>
  data instanceof Json ? data : new Json(data, { name, text: "" });

/** JSON and sheets, as they follow from a schema. */
export function storageOf(schema: Schema, { check, prepare, plan }: Preparation): TableStorage {
  function read(json: Json, lenient = false): Fields {
    const reader = new DataReader(schema);
    const data = reader.data(json);
    reader.finish();
    check?.(data, reader.fault);
    reader.finish();
    const problem = prepare ? { ...data, ...prepare(data) } : data;
    if (!plan || !schema.plan) return problem;
    const rows = reader.list(schema.plan, json.field("plan"));
    reader.finish();
    plan.read(problem, rows, reader.fault);
    if (!lenient) reader.finish();
    return problem;
  }

  function write(problem: Fields, rows: readonly Fields[] = []): Fields {
    const writer = new DataWriter(schema, problem);
    const json = writer.data(true);
    const stored = schema.plan?.fields.filter(({ derived }) => !derived);
    if (schema.plan && rows.length > 0) json.plan = writer.list(schema.plan, rows, stored);
    return json;
  }

  const planOf = (problem: Fields): readonly Fields[] => plan?.write(problem) ?? [];
  return {
    layout: layoutOf(schema, (saved) => new DataReader(schema).data(asJson(saved)), planOf),
    toJson: (problem) => write(problem, planOf(problem)),
    fromJson: (json) => read(json),
    withoutPlan: (problem) => read(asJson(new DataWriter(schema, problem).data(false))),
    revise: (changed, rows) => read(asJson(write(changed, rows), "The changed problem"), true),
  };
}

/** How many rows each table has. */
export const sizesOf = ({ tables }: Schema, problem: object): Record<string, number> =>
  Object.fromEntries(
    tables.flatMap((table) => {
      const { length } = rowsIn(problem, table);
      return length > 0 || !table.optional ? [[table.name, length]] : [];
    }),
  );

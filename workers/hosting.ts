import { InputError } from "../src/formats/input-error.ts";
import type { Listing, Planner } from "../src/planner/planner.ts";
import type { Fields, Schema } from "../src/planner/tables/schema.ts";
import type { Planners } from "./planners.ts";

/** What the page needs to know of a user's planner before it opens a problem. */
export interface Introduction {
  /** Its id is the planner's key. */
  readonly listing: Omit<Listing, "recognise" | "realPlaces">;
  /** Its first dataset as JSON, which tells whether a new version of the code has changed that. */
  readonly firstDataset?: string;
  /** The settings that its code asks for, as JSON. */
  readonly settings?: string;
}

export interface HostingService<Opening> {
  /** Loads the user's planner, and fails if that cannot be done. */
  introduce(): Promise<Introduction>;
  /** Opens work that an earlier version of the planner may have saved. `leftOut` is there if it had to be adapted. */
  reopen(text: string): Promise<Opening & { readonly leftOut?: readonly string[] }>;
}

export function hostingService<Opening extends object>(
  planners: Planners,
  open: (text: string) => Promise<Opening>,
): HostingService<Opening> {
  return {
    async introduce() {
      if (!planners.own) throw new Error("This worker serves only the bundled examples.");
      const planner = await planners.own();
      const { title, description, grade, sizes, datasets, catalogue, problemFiles, options } = planner;
      const id = planners.keyOf(planner);
      return {
        listing: { id, title, description, grade, sizes, datasets, catalogue, problemFiles, options },
        firstDataset: firstDatasetOf(planner),
      };
    },

    async reopen(text) {
      if (!planners.own) return open(text);
      let fault: unknown;
      for (const { file, leftOut } of adaptations(text, await planners.own())) {
        try {
          return { ...(await open(file)), leftOut };
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          fault = error;
        }
      }
      throw new InputError(
        "Your data does not fit the planner as it is now. It is kept, and opens again once it fits. " +
          `A new column needs default() or optional() for that.\n${(fault as Error).message}`,
      );
    },
  };
}

function firstDatasetOf(planner: Planner<unknown>): string | undefined {
  const [{ size, seed }] = planner.datasets;
  try {
    return JSON.stringify(planner.toJson(planner.generate(size, seed)));
  } catch {
    // Opening that dataset says what is wrong with it.
    return undefined;
  }
}

/** The file as it is, and then with less and less of what the planner may no longer know. */
function* adaptations(text: string, { id, schema }: Planner<unknown>): Generator<{ file: string; leftOut?: string[] }> {
  yield { file: text };
  const work = { ...JSON.parse(text), example: id };
  const leftOut = schema ? dropUnknown(schema, work.problem) : [];
  const step = (): { file: string; leftOut: string[] } => ({ file: JSON.stringify(work), leftOut: [...leftOut] });
  yield step();
  if (work.settings?.weights) {
    // The address has the weights too, and there only those of lost rules are dropped.
    work.settings = { ...work.settings, weights: undefined };
    yield step();
  }
  if (work.pins?.length > 0 || work.disruption) {
    Object.assign(work, { pins: [], disruption: undefined });
    leftOut.push("The pins");
    yield step();
  }
  if (!schema) return;
  work.problem.plan = undefined;
  for (const { name, fields } of schema.tables)
    for (const row of work.problem[name] ?? []) for (const field of fields) if (field.planned) delete row[field.name];
  leftOut.push("The plan");
  yield step();
}

/** Removes the settings, tables and columns that the schema lacks, and names them. */
function dropUnknown({ settings, tables, plan }: Schema, problem: Fields): string[] {
  const strip = (rows: readonly Fields[], known: readonly string[]): string[] => {
    const unknown = [...new Set(rows.flatMap(Object.keys))].filter((key) => !known.includes(key));
    for (const row of rows) for (const key of unknown) delete row[key];
    return unknown;
  };
  const all = plan ? [...tables, plan] : tables;
  const gone = strip([problem], ["name", ...[...settings, ...all].map(({ name }) => name)]);
  return [
    ...gone.map((name) => `The table or setting "${name}"`),
    ...all.flatMap(({ name, fields }) => {
      const rows = problem[name];
      const columns = strip(Array.isArray(rows) ? rows : [], ["id", "extra", ...fields.map((field) => field.name)]);
      return columns.map((column) => `The column "${column}" of ${name}`);
    }),
  ];
}

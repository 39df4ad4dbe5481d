import { defineModel, type Model, ModelError } from "../engine/index.ts";
import { InputError } from "../formats/input-error.ts";
import { Json } from "../formats/json.ts";
import { looksLikeJson, stemOf } from "../formats/source.ts";
import { checkSentences, idleChoices, STRENGTH_SETTINGS, withStrengths } from "./day/strengths.ts";
import { hasTimes, holdingThePast, NOW_SETTING } from "./day/times.ts";
import type { Declaration, Features, ProblemOf, StoredDeclaration } from "./declaration.ts";
import type { Listing, Planner } from "./planner.ts";
import { type Fields, nameOf, rowsIn, type Schema, schemaOf } from "./tables/schema.ts";
import { asJson, type Preparation, sizesOf, storageOf } from "./tables/storage.ts";
import type { Columns, Tables } from "./tables/types.ts";
import { editOf, plainWhatIfs } from "./what-ifs/edits.ts";
import type { WhatIf } from "./what-ifs/what-if.ts";

/** What a program may use of a planner. The app and the command take the same object. */
export interface DefinedPlanner<Problem> {
  readonly id: string;
  readonly title: string;
  /** For `solve`, `explainPlan` and the rest. */
  readonly model: Model<Problem>;
  /** The problem and as much of its plan as is set, ready for `JSON.stringify`. */
  toJson(plan: Problem): Record<string, unknown>;
  /** Checks and links such data. It throws an `InputError` that lists every fault. */
  fromJson(data: unknown): Problem;
}

type Loose = Declaration<Tables, Columns, Fields, Columns>;

// A registered symbol, since a planner's file may have been bundled with a copy of this module.
const MARK = Symbol.for("plansmith.planner");

const USUAL_SIZES = { least: 1, most: 10_000 };
const SMALL = 20;
/** Datasets are named by size and seed, and with its own size this one stands for the sample. */
const SAMPLE_SEED = 0;

/** Declares a kind of problem once, for the library, the command and the app. */
export function definePlanner<
  All extends Tables,
  Settings extends Columns = Record<never, never>,
  Prepared extends object = Record<never, never>,
  Plan extends Columns = Record<never, never>,
>(declaration: Declaration<All, Settings, Prepared, Plan>): DefinedPlanner<ProblemOf<All, Settings, Prepared>> {
  if (!declaration?.tables) throw new ModelError("A planner needs tables, such as { rooms: { name: text().key() } }.");
  const loose = declaration as unknown as Loose;
  const withSettings = (more: Columns): Schema =>
    schemaOf(loose.tables, { ...loose.settings, ...STRENGTH_SETTINGS, ...more }, loose.plan?.columns);
  const declared = withSettings({});
  // A planner with a `now` of its own holds the past itself.
  if (loose.settings?.now || "now" in loose.tables || !hasTimes(declared))
    return assemble(fromTables(loose, declared), declared) as never;
  const schema = withSettings(NOW_SETTING);
  const model: Loose["model"] = (builder, problem, strength) =>
    loose.model?.(
      typeof problem.now === "string" ? holdingThePast(builder, schema, problem.now) : builder,
      problem,
      strength,
    );
  return assemble(fromTables({ ...loose, model }, schema), schema) as never;
}

/** Declares a planner for a problem that has types and JSON of its own. */
export const defineStoredPlanner = <Problem>(declaration: StoredDeclaration<Problem>): DefinedPlanner<Problem> =>
  assemble(declaration);

export const isPlanner = (value: unknown): value is Planner<unknown> =>
  typeof value === "object" && value !== null && MARK in value;

/** All that the app and the command use of a planner. */
export const hosted = <Problem>(planner: DefinedPlanner<Problem>): Planner<Problem> => planner as Planner<Problem>;

function fromTables(declaration: Loose, schema: Schema): StoredDeclaration<Fields> & Pick<Planner<Fields>, "change"> {
  const { formats, generate, sample, plan, model } = declaration as Omit<Loose, "model"> & Features<Fields>;
  const storage = storageOf(schema, declaration as unknown as Preparation);
  const read = (data: unknown, name?: string): Fields => storage.fromJson(asJson(data, name));
  const whatIfs = declaration.whatIfs?.((whatIf) => whatIf as never) ?? plainWhatIfs(schema);
  const counted = schema.tables.find(({ fields }) => fields.some(({ planned }) => planned)) ?? schema.tables.at(-1);
  const size = (counted && sample && rowsIn(sample, counted)?.length) || 0;
  const { least, most } = declaration.sizes ?? USUAL_SIZES;
  const small = Math.min(Math.max(SMALL, least), most);

  function change(problem: Fields, work: (copy: Fields) => void): Fields {
    const copy = structuredClone(problem);
    // The plan is taken first, since the lists that hold it will be prepared anew.
    const rows = plan?.write(copy as never) ?? [];
    work(copy);
    return storage.revise(copy, rows);
  }

  return {
    sizes: { unit: counted?.title.toLowerCase() ?? "rows", ...(generate ? USUAL_SIZES : { least: size, most: size }) },
    datasets: [
      ...(sample || !generate ? [{ name: sample ? "sample" : "empty", size, seed: SAMPLE_SEED } as const] : []),
      ...(generate ? [{ name: "small", size: small, seed: 1 } as const] : []),
    ],
    measure: (problem) => sizesOf(schema, problem),
    ...(declaration as Features<Fields>),
    storage,
    change,
    model(builder, problem, strength) {
      for (const table of schema.tables.filter(({ keys }) => keys.length > 0))
        builder.label(table.name as never, (row) => nameOf(schema, table, row));
      model(builder, problem, strength);
    },
    generate: (count, seed) =>
      !generate || (sample && count === size && seed === SAMPLE_SEED)
        ? read(sample ?? {}, sample ? "The sample" : "The planner has no sample, and cannot start empty")
        : read(generate(count, seed), "The generated problem"),
    formats: formats && {
      ...(formats as StoredDeclaration<Fields>["formats"]),
      readProblem: (sources, notify) =>
        read({ name: stemOf(sources[0]), ...formats.readProblem(sources, notify) }, sources[0].name),
    },
    edits: Object.entries(whatIfs).map(([name, whatIf]) => editOf(schema, name, whatIf as WhatIf<Fields>, change)),
  };
}

/** Fills in what a declaration leaves open. */
export function listingOf({ title, ...given }: Partial<Listing>): Listing {
  if (typeof title !== "string" || !title.trim())
    throw new ModelError('A planner needs a title, such as "Conference".');
  return {
    id:
      title
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu)
        ?.join("-") ?? "planner",
    description: "",
    grade: "real",
    sizes: { unit: "rows", least: 0, most: 0 },
    datasets: [],
    catalogue: [],
    problemFiles: ["a file"],
    recognise: () => undefined,
    ...given,
    title,
  };
}

function assemble<Problem>(declaration: StoredDeclaration<Problem>, schema?: Schema): Planner<Problem> {
  const { storage, formats, model, edits = [], ...features } = declaration;
  if (typeof model !== "function") throw new ModelError("A planner needs a function model, which declares its rules.");
  checkSentences(features.rules ?? {}, schema);
  const listing = listingOf(features);
  const lacking = (what: string) => (): never => {
    throw new InputError(`${listing.title} has no ${what} of its own. Use Plansmith JSON, a workbook or CSV.`);
  };
  const planner: Planner<Problem> = {
    ...features,
    ...listing,
    ...storage,
    schema,
    edits,
    model: defineModel(withStrengths(model, features.rules, schema)),
    notices: (problem) => [
      ...(features.notices?.(problem) ?? []),
      ...(schema ? idleChoices(planner.model, problem, features.rules) : []),
    ],
    fromJson: (data) => storage.fromJson(asJson(data)),
    readProblem:
      formats?.readProblem ??
      (([source, extra]) =>
        !extra && looksLikeJson(source) ? storage.fromJson(Json.parse(source)) : lacking("file format")()),
    readPlan: formats?.readPlan ?? lacking("solution format"),
    writePlan: formats?.writePlan ?? lacking("solution format"),
    planExtension: formats?.writePlan && (formats.planExtension ?? "txt"),
    exports: formats?.exports,
    drools: formats?.drools,
  };
  return Object.assign(planner, { [MARK]: true });
}

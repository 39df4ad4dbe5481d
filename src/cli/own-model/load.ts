import { ModelError } from "../../engine/index.ts";
import { linkProblem, listsOf, plainData, planFrom, withoutVariables } from "../../files/plain-model/plain-data.ts";
import { InputError } from "../../formats/input-error.ts";
import { formatJson, Json } from "../../formats/json.ts";
import { plural } from "../../formats/message-text.ts";
import type { Source } from "../../formats/source.ts";
import { isPlanner, listingOf } from "../../planner/define.ts";
import type { Planner } from "../../planner/planner.ts";
import { faultInModel, importModel, type ModelModule } from "./module.ts";

/** A user's model in the shape of an example, so that commands treat both alike. Its id is its module's path. */
export interface OwnModel extends Planner<unknown> {
  readonly hasWriter: boolean;
  /** The problem as plain JSON, with as much of its plan as is set. */
  writeJson(plan: unknown): string;
}

/** No example's id has a dot or a slash. */
export const isModelPath = (name: string): boolean => /[\\/]|\.([cm]?[jt]s|[jt]sx)$/.test(name);

export const isOwnModel = (example: Planner<unknown>): example is OwnModel => "hasWriter" in example;

const paths = new WeakMap<Planner<unknown>, string>();

/** What another thread needs to load the same: an example's id, or the path of a user's module. */
export const addressOf = (example: Planner<unknown>): string => paths.get(example) ?? example.id;

/** The planner that a module exports, or its bare model as an `OwnModel`. */
export async function loadOwnModel(path: string): Promise<Planner<unknown>> {
  const module = await importModel(path);
  if (!isPlanner(module)) return withFiles(path, module);
  paths.set(module, path);
  return module;
}

/** Read problems with its `readProblem` and `readPlan`: the functions of src/files know only planners. */
function withFiles(path: string, module: ModelModule): OwnModel {
  const { model, references, read, write } = module;
  const toJson = (plan: unknown): Record<string, unknown> => plainData(model, plan);
  const writeJson = (plan: unknown): string => `${formatJson(toJson(plan))}\n`;
  const fromJson = (json: Json): unknown => linkProblem(model, json, references);

  function readProblem(sources: readonly Source[]): unknown {
    if (read) return readWith(read, sources);
    if (sources.length === 1) return blaming(sources[0], () => fromJson(parse(sources[0])));
    throw new InputError(
      `A problem is one JSON file, but ${plural(sources.length, "was", "were")} given. To take others, export read.`,
      { file: path },
    );
  }

  function readPlan(problem: unknown, source: Source): unknown {
    const ownFormat = read && write && !source.name.endsWith(".partial.json");
    const json = ownFormat ? new Json(toJson(readWith(read, [source])), { ...source, text: "" }) : parse(source);
    return blaming(source, () => planFrom(model, problem, json));
  }

  function writePlan(plan: unknown): string {
    const text = write ? write(plan) : writeJson(plan);
    if (typeof text === "string") return text;
    throw new InputError("The export write must return text.", { file: path });
  }

  return {
    ...listingOf({ id: path, title: path }),
    layout: { settings: [], tables: [], plan: [], planRows: () => [], withPlan: (saved) => saved },
    edits: [],
    model,
    hasWriter: write !== undefined,
    planExtension: write ? "txt" : "json",
    readProblem,
    readPlan,
    writePlan,
    writeJson,
    toJson,
    fromJson,
    withoutPlan: (plan) => withoutVariables(model, plan),
    measure: (problem) => Object.fromEntries(listsOf(problem).map(([name, items]) => [name, items.length])),
    generate() {
      throw new InputError("Only a planner can make up problems. Give a file.", { file: path });
    },
  };
}

function parse(source: Source): Json {
  if (/^\s*[{[]/.test(source.text)) return Json.parse(source);
  const reason = /\S/.test(source.text)
    ? "This is not a JSON object. For another format, export read and write from the model's module."
    : "The file is empty.";
  throw new InputError(reason, { file: source.name, line: 1 });
}

function readWith(read: NonNullable<ModelModule["read"]>, sources: readonly Source[]): unknown {
  const file = sources.map(({ name }) => name).join(" and ");
  let problem: unknown;
  try {
    problem = read(...sources.map(({ text }) => text));
  } catch (error) {
    const reason = faultInModel(error)?.message ?? (error instanceof Error ? error.message : String(error));
    throw new InputError(`The model's reader refused it. ${reason}`, { file });
  }
  if (typeof problem === "object" && problem && !(problem instanceof Promise)) return problem;
  throw new InputError("The export read must return the problem, an object, and cannot be async.", { file });
}

/** The engine's complaints about the data get the file's name. */
function blaming<Value>({ name: file }: Source, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof ModelError ? new InputError(error.message, { file }) : error;
  }
}

import { extname } from "node:path";
import type { Scored } from "../engine/index.ts";
import { holdsPlan, writeJson } from "../files/plansmith-json.ts";
import { isPlansmithJson } from "../files/recognise.ts";
import { InputError } from "../formats/input-error.ts";
import type { Export, Planner } from "../planner/planner.ts";
import { checkWritable, lookAt, readSource, writeAtomically } from "./disk.ts";
import { isOwnModel } from "./own-model/load.ts";
import { complain, notify } from "./terminal.ts";

// Loaded on demand, so that other commands start no slower for it.
const tables = () => import("../files/tables/write.ts");

const ending = (path: string): string => extname(path).toLowerCase();
const tableFormat = (path: string): "xlsx" | "csv" | undefined =>
  (["xlsx", "csv"] as const).find((format) => ending(path) === `.${format}`);

/** The planner's own format whose ending a file has, if any. */
const exportFor = (file: string, { exports }: Planner<unknown>): Export<unknown> | undefined =>
  exports?.find((format) => file.toLowerCase().endsWith(`.${format.ending}`));

/** Refuses an `--out` that could not be written, or that would replace one of the `inputs` and lose its content. */
export async function checkOutput(file: string, inputs: readonly string[] = [], holdsProblem = true): Promise<void> {
  await checkWritable(file);
  const existing = await lookAt(file);
  if (!existing?.isFile()) return;
  const others = await Promise.all(inputs.map(lookAt));
  if (!others.some((other) => other?.ino === existing.ino && other.dev === existing.dev)) return;
  if (holdsProblem && ending(file) === ".json" && isPlansmithJson(await readSource(file))) return;
  throw new InputError("The plan would replace this input file. Give --out another name.", { file });
}

/** Refuses, before any solving, tables that a plan of this problem could not be written as. */
export async function checkFormat(file: string, example: Planner<unknown>, problem: unknown): Promise<void> {
  const format = tableFormat(file);
  if (!format) return;
  if (!isOwnModel(example)) {
    if (format === "xlsx") (await tables()).checkFits(example, problem);
  } else if (format === "xlsx" || !example.hasWriter) {
    throw new InputError(`Your own model has no tables to write as .${format}. Use another ending, such as .json.`, {
      file,
    });
  }
}

/** The problem with any plan that it holds: as tables if the file's ending says so, and else as JSON. */
export async function saveProblem(file: string, example: Planner<unknown>, problem: unknown): Promise<void> {
  const further = exportFor(file, example);
  if (further) return writeAtomically(file, further.write(problem, notify));
  const format = tableFormat(file);
  if (!format) return writeAtomically(file, writeJson(example, problem));
  return writeAtomically(
    file,
    await (await tables()).writeTables(example, problem, format, holdsPlan(example, problem) ? "both" : "problem"),
  );
}

export async function savePlan(
  file: string,
  example: Planner<unknown>,
  { plan, score }: Scored<unknown>,
): Promise<void> {
  if (exportFor(file, example)) return saveProblem(file, example, plan);
  const own = isOwnModel(example);
  const format = !own && tableFormat(file);
  if (format)
    return writeAtomically(
      file,
      await (await tables()).writeTables(example, plan, format, format === "csv" ? "plan" : "both"),
    );
  const json = (): string => (own ? example.writeJson(plan) : writeJson(example, plan));
  if (own ? !example.hasWriter : ending(file) === ".json") return writeAtomically(file, json());
  if (example.planExtension === undefined) {
    notify(
      `${example.title} has no solution format, so ${file} holds JSON. For tables, end its name in .xlsx or .csv.`,
    );
    return writeAtomically(file, json());
  }
  const text = score.unassigned === 0 ? tryWritePlan(example, plan) : undefined;
  if (typeof text === "string") return writeAtomically(file, text);
  const partial = `${file}.partial.json`;
  await writeAtomically(partial, json());
  complain(
    text
      ? `${file} was not written, and the plan is in ${partial} instead. ${text.message}`
      : `The run ended before the plan was complete, so ${file} was not written. ` +
          `To go on from where it stopped, add --start ${partial}`,
  );
  process.exitCode = 1;
}

/** The plan in the example's solution format, or why that cannot hold it. */
export function tryWritePlan(example: Planner<unknown>, plan: unknown): string | InputError {
  try {
    return example.writePlan(plan);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

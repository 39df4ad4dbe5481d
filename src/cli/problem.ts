import { findExample } from "../examples/registry.ts";
import { fetchDataset } from "../files/download.ts";
import { type Opened, openAnyPlan, openAnyProblem, openProblem } from "../files/open.ts";
import { optionsOf, withOptions } from "../files/options.ts";
import { InputError } from "../formats/input-error.ts";
import { quote } from "../formats/words.ts";
import type { Listing, Planner } from "../planner/planner.ts";
import { catalogueAccess } from "./catalogue-access.ts";
import { lookAt, readAnySource, readSource } from "./disk.ts";
import { isModelPath, loadOwnModel } from "./own-model/load.ts";
import { notify } from "./terminal.ts";

/** A bundled example by its id, or the user's own model by the path of its module. */
export const loadExample = (idOrPath: string): Promise<Planner<unknown>> =>
  isModelPath(idOrPath) ? loadOwnModel(idOrPath) : findExample(idOrPath).load();

/** The problem that a command's arguments name, with the options switched on and the plan from `planPath`. */
export async function loadProblem(
  exampleId: string,
  names: readonly string[],
  options: readonly string[] = [],
  planPath?: string,
): Promise<Opened> {
  if (isModelPath(exampleId)) return loadOwnProblem(exampleId, names, options, planPath);
  const listing = findExample(exampleId);
  const example = await listing.load();
  let problem = await findProblem(listing, example, names);
  if (options.length > 0) problem = withOptions(example, problem, [...optionsOf(example, problem), ...options]);
  if (planPath !== undefined) problem = noticed(await openAnyPlan({ example, problem }, await readAnySource(planPath)));
  return { example, problem };
}

function noticed({ problem, notices = [] }: Opened): unknown {
  for (const notice of notices) notify(notice);
  return problem;
}

async function loadOwnProblem(
  path: string,
  files: readonly string[],
  options: readonly string[],
  planPath?: string,
): Promise<Opened> {
  if (options.length > 0) throw new InputError("Only the bundled examples have options. Leave out --option.");
  const example = await loadOwnModel(path);
  const problem = example.readProblem(await Promise.all(files.map(readSource)));
  return { example, problem: planPath === undefined ? problem : example.readPlan(problem, await readSource(planPath)) };
}

async function findProblem(listing: Listing, example: Planner<unknown>, names: readonly string[]): Promise<unknown> {
  const [name] = names;
  const found = await lookAt(name);
  if (names.length > 1 || (found && !found.isDirectory()) || /[\\/]/.test(name)) {
    return noticed(await openAnyProblem(example, await Promise.all(names.map(readAnySource))));
  }
  const bundled = listing.datasets.find((dataset) => dataset.name === name);
  if (bundled) return example.generate(bundled.size, bundled.seed);
  if (listing.realPlaces?.name === name) return listing.realPlaces.load();
  const entry = listing.catalogue.find((one) => one.name === name);
  if (entry) return openProblem(example, await fetchDataset(entry, catalogueAccess(listing.id)));
  // A problem that is just a number, as a board of queens is, needs no file.
  const inline = { name: "The argument", text: name };
  if (listing.recognise(inline) === "problem") return openProblem(example, [inline]);
  throw new InputError(
    `There is no file or dataset called ${quote(name)}. "plansmith datasets ${listing.id}" lists the datasets.`,
  );
}

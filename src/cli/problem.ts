import { findExample, isBundled } from "../examples/registry.ts";
import { fetchDataset } from "../files/download.ts";
import {
  type Opened,
  openAnyPlan,
  openAnyProblem,
  openProblem,
  refuseUnhonoured,
  withSettings,
} from "../files/open.ts";
import { optionsOf, withOptions } from "../files/options.ts";
import type { GivenSettings } from "../files/settings.ts";
import { InputError } from "../formats/input-error.ts";
import { quote } from "../formats/message-text.ts";
import { serverAt } from "../planner/lookup.ts";
import type { Planner } from "../planner/planner.ts";
import { catalogueAccess } from "./catalogue-access.ts";
import { lookAt, readAnySource, readSource } from "./disk.ts";
import { addressOf, isModelPath, isOwnModel, loadOwnModel } from "./own-model/load.ts";
import { notify } from "./terminal.ts";

/** The flags that change a problem as it is read. */
export interface ProblemFlags {
  readonly option?: readonly string[];
  readonly set?: GivenSettings;
  readonly skipUnhonoured?: boolean;
  /** The address of the server for the planner's lookup. */
  readonly fetch?: string;
}

/** A bundled example by its id, or the user's own planner or model by the path of its module. */
export const loadExample = (idOrPath: string): Promise<Planner<unknown>> =>
  isModelPath(idOrPath) ? loadOwnModel(idOrPath) : findExample(idOrPath).load();

/** The problem that a command's arguments name, as the flags change it, and with the plan from `planPath`. */
export async function loadProblem(
  exampleId: string,
  names: readonly string[],
  { option: options = [], set = {}, skipUnhonoured = false, fetch }: ProblemFlags = {},
  planPath?: string,
): Promise<Opened> {
  const example = await loadExample(exampleId);
  if (fetch !== undefined && !example.lookup)
    throw new InputError(`${example.title} fetches nothing from a server. Leave out --fetch.`);
  if (isOwnModel(example)) {
    const flag = options.length > 0 ? "--option" : Object.keys(set).length > 0 && "--set";
    if (flag) throw new InputError(`Only a planner has options and settings. Leave out ${flag}.`);
    const problem = example.readProblem(await Promise.all(names.map(readSource)));
    return {
      example,
      problem: planPath === undefined ? problem : example.readPlan(problem, await readSource(planPath)),
    };
  }
  let problem = await findProblem(example, names, set, skipUnhonoured);
  if (options.length > 0) problem = withOptions(example, problem, [...optionsOf(example, problem), ...options]);
  if (planPath !== undefined)
    problem = noticed(await openAnyPlan({ example, problem }, await readAnySource(planPath), set));
  const found = fetch === undefined ? undefined : await example.lookup?.run(problem, serverAt(fetch));
  for (const notice of found?.notices ?? []) notify(notice);
  return {
    example,
    problem: found ? example.change?.(problem, (copy) => Object.assign(copy as object, found.tables)) : problem,
  };
}

function noticed({ problem, notices = [] }: Opened): unknown {
  for (const notice of notices) notify(notice);
  return problem;
}

async function findProblem(
  example: Planner<unknown>,
  names: readonly string[],
  set: GivenSettings,
  skip: boolean,
): Promise<unknown> {
  const [name] = names;
  const found = await lookAt(name);
  if (names.length > 1 || (found && !found.isDirectory()) || /[\\/]/.test(name)) {
    const opened = await openAnyProblem(example, await Promise.all(names.map(readAnySource)), set);
    if (!skip) refuseUnhonoured(opened.unhonoured ?? [], name, "To go on without them, add --skip-unhonoured.");
    return noticed(opened);
  }
  return withSettings(example, await findDataset(example, name), set);
}

async function findDataset(example: Planner<unknown>, name: string): Promise<unknown> {
  const bundled = example.datasets.find((dataset) => dataset.name === name);
  if (bundled) return example.generate(bundled.size, bundled.seed);
  if (example.realPlaces?.name === name) return example.realPlaces.load();
  const entry = example.catalogue.find((one) => one.name === name);
  if (entry) return openProblem(example, await fetchDataset(entry, catalogueAccess(example.id)));
  // A problem that is just a number, as a board of queens is, needs no file.
  const inline = { name: "The argument", text: name };
  if (isBundled(example) && example.recognise(inline) === "problem") return openProblem(example, [inline]);
  throw new InputError(
    `There is no file or dataset called ${quote(name)}. "plansmith datasets ${addressOf(example)}" lists the datasets.`,
  );
}

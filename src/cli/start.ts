import { assignmentsOf, type Disruption, withAssignments } from "../engine/index.ts";
import { holdsIds } from "../engine/model/assignments.ts";
import { type Opened, openProblem } from "../files/open.ts";
import { isPlansmithJson } from "../files/recognise.ts";
import { InputError } from "../formats/input-error.ts";
import { readSource } from "./disk.ts";
import { isOwnModel } from "./own-model/load.ts";
import { loadExample, loadProblem, type ProblemFlags } from "./problem.ts";

export interface StartFlags extends ProblemFlags {
  readonly start?: string;
  readonly disruption?: number;
}

/** The problem with the plan to start from, and with `--disruption`, the price on leaving that plan. */
export async function loadStart(
  exampleId: string,
  names: readonly string[],
  flags: StartFlags,
): Promise<Opened & { disruption?: Disruption }> {
  const { start, disruption: weight } = flags;
  if (weight === undefined) return loadProblem(exampleId, names, flags, start);
  const source =
    start?.toLowerCase().endsWith(".json") && !isOwnModel(await loadExample(exampleId)) && (await readSource(start));
  // A file that holds its own problem may be from before a change, so it is carried over by ids and names.
  const earlier = source && isPlansmithJson(source) ? source : undefined;
  const { example, problem } = await loadProblem(exampleId, names, flags, earlier ? undefined : start);
  const from = assignmentsOf(example.model, earlier ? openProblem(example, [earlier]) : problem);
  if (
    Object.entries(from).every(
      ([key, values]) => holdsIds(key) || Object.values(values).every(({ length }) => length === 0),
    )
  ) {
    throw new InputError("--disruption prices changes to a plan, but there is none. Give one with --start.");
  }
  return {
    example,
    problem: earlier ? withAssignments(example.model, problem, from) : problem,
    disruption: { from, weight },
  };
}

import { InputError } from "../formats/input-error.ts";
import { checkOutput, saveProblem } from "./output.ts";
import { isOwnModel } from "./own-model/load.ts";
import { loadExample, loadProblem, type ProblemFlags } from "./problem.ts";

interface ExportFlags extends ProblemFlags {
  readonly solution?: string;
  readonly out: string;
}

export async function exportCommand(exampleId: string, names: readonly string[], flags: ExportFlags): Promise<void> {
  if (isOwnModel(await loadExample(exampleId)))
    throw new InputError("A bare model has no tables to export. Declare them with definePlanner.");
  if (!/\.(xlsx|csv|json)$/i.test(flags.out)) {
    throw new InputError("The name should end in .xlsx, .csv or .json.", { file: flags.out });
  }
  await checkOutput(flags.out, flags.solution === undefined ? names : [...names, flags.solution]);
  const { example, problem } = await loadProblem(exampleId, names, flags, flags.solution);
  await saveProblem(flags.out, example, problem);
}

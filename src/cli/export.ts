import { InputError } from "../formats/input-error.ts";
import { checkOutput, saveProblem } from "./output.ts";
import { isModelPath } from "./own-model/load.ts";
import { loadProblem } from "./problem.ts";

interface ExportFlags {
  readonly option?: readonly string[];
  readonly solution?: string;
  readonly out: string;
}

export async function exportCommand(exampleId: string, names: readonly string[], flags: ExportFlags): Promise<void> {
  if (isModelPath(exampleId)) throw new InputError("Only the problems of the bundled examples can be exported.");
  if (!/\.(xlsx|csv|json)$/i.test(flags.out)) {
    throw new InputError("The name should end in .xlsx, .csv or .json.", { file: flags.out });
  }
  await checkOutput(flags.out, flags.solution === undefined ? names : [...names, flags.solution]);
  const { example, problem } = await loadProblem(exampleId, names, flags.option, flags.solution);
  await saveProblem(flags.out, example, problem);
}

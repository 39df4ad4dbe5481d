import { InputError } from "../formats/input-error.ts";
import type { HandoutFlags } from "./handouts.ts";
import { checkOutput, saveProblem } from "./output.ts";
import { isOwnModel } from "./own-model/load.ts";
import { loadExample, loadProblem } from "./problem.ts";

type ExportFlags = Omit<HandoutFlags, "what"> & Partial<Pick<HandoutFlags, "what">>;

export async function exportCommand(exampleId: string, names: readonly string[], flags: ExportFlags): Promise<void> {
  if (isOwnModel(await loadExample(exampleId)))
    throw new InputError("A bare model has no tables to export. Declare them with definePlanner.");
  const { what } = flags;
  if (what) return (await import("./handouts.ts")).handOut(exampleId, names, { ...flags, what });
  if (flags.for !== undefined || flags.since !== undefined) throw new InputError("--for and --since need --what.");
  if (!/\.(xlsx|csv|json)$/i.test(flags.out)) {
    throw new InputError("The name should end in .xlsx, .csv or .json.", { file: flags.out });
  }
  await checkOutput(flags.out, flags.solution === undefined ? names : [...names, flags.solution]);
  const { example, problem } = await loadProblem(exampleId, names, flags, flags.solution);
  await saveProblem(flags.out, example, problem);
}

import { checkSize } from "../examples/registry.ts";
import { withSettings } from "../files/open.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { checkOutput, saveProblem } from "./output.ts";
import { loadExample, type ProblemFlags } from "./problem.ts";
import { write } from "./streams.ts";

interface GenerateFlags extends Pick<ProblemFlags, "set"> {
  readonly size?: number;
  readonly seed: number;
  readonly out?: string;
}

export async function generateCommand(exampleId: string, flags: GenerateFlags): Promise<void> {
  const example = await loadExample(exampleId);
  const { size, set = {}, out } = flags;
  if (size !== undefined) checkSize(example, size, "--size");
  if (out !== undefined) await checkOutput(out);
  const usual = example.datasets.find(({ name }) => name === "small") ?? example.datasets.at(0);
  const problem = await withSettings(example, example.generate(size ?? usual?.size ?? 0, flags.seed), set);
  if (out === undefined) write(writeJson(example, problem));
  else await saveProblem(out, example, problem);
}

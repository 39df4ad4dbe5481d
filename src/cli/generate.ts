import { findExample } from "../examples/registry.ts";
import { writeJson } from "../files/plansmith-json.ts";
import { InputError } from "../formats/input-error.ts";
import { checkOutput, saveProblem } from "./output.ts";
import { write } from "./streams.ts";
import { grouped } from "./terminal.ts";

interface GenerateFlags {
  readonly size?: number;
  readonly seed: number;
  readonly out?: string;
}

export async function generateCommand(exampleId: string, flags: GenerateFlags): Promise<void> {
  const listing = findExample(exampleId);
  const { size = listing.datasets[0].size, seed, out } = flags;
  const { least, most, unit } = listing.sizes;
  if (size < least || size > most) {
    throw new InputError(
      `--size should be from ${grouped(least)} to ${grouped(most)} ${unit}, but is ${grouped(size)}.`,
    );
  }
  if (out !== undefined) await checkOutput(out);
  const example = await listing.load();
  const problem = example.generate(size, seed);
  if (out === undefined) write(writeJson(example, problem));
  else await saveProblem(out, example, problem);
}

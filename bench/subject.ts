import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Trial } from "./trial.ts";

export type Subject = Pick<Trial, "example" | "problem"> & { readonly name: string };

/** A public benchmark's files where they are at hand, and otherwise a generated problem of its size. */
export function subject(example: string, files: string | readonly string[], size: number): Subject {
  const names = [files].flat();
  const paths = names.map((name) => join(process.env.PLANSMITH_DATASETS ?? "../shared/datasets", example, name));
  if (!paths.every((path) => existsSync(path)))
    return { example, problem: size, name: `${example}, generated ${size}` };
  const problem = names.map((name, at) => ({ name, text: readFileSync(paths[at], "utf8") }));
  return { example, problem, name: names[0] };
}

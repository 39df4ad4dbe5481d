import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { isModelPath } from "./own-model/load.ts";
import { compiled, needsCompiling } from "./own-model/typescript.ts";
import { version } from "./version.ts";

export const hashOf = (text: string): string => createHash("sha256").update(text).digest("hex");

/** Stands for the code that solves: this Plansmith and, for a user's model, its text, with what TypeScript imports. */
export async function codeOf(model?: string): Promise<string> {
  if (model === undefined || !isModelPath(model)) return version;
  const files = needsCompiling(model) ? (await compiled(model)).inputs : [model];
  const texts = await Promise.all(files.map((file) => readFile(file, "utf8")));
  return `${version}-${hashOf(texts.join("\n").replaceAll("\r\n", "\n")).slice(0, 16)}`;
}

import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { isModelPath } from "./own-model/load.ts";
import { version } from "./version.ts";

export const hashOf = (text: string): string => createHash("sha256").update(text).digest("hex");

/** Stands for the code that solves: this Plansmith and, for a user's model, the text of its module. */
export async function codeOf(model?: string): Promise<string> {
  if (model === undefined || !isModelPath(model)) return version;
  return `${version}-${hashOf((await readFile(model, "utf8")).replaceAll("\r\n", "\n")).slice(0, 16)}`;
}

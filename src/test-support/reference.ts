import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { TestContext } from "vitest";

// Public benchmark files and an independent scorer. They are not part of the project.
const folder = fileURLToPath(new URL("../../../shared", import.meta.url));

export const referenceDatasets = join(folder, "datasets");
export const hasReference = (exampleId: string): boolean => existsSync(join(referenceDatasets, exampleId));
export const skipWithoutReference = ({ skip }: TestContext): void => skip("the reference folder ../shared is missing");

/** The rows of one of an example's tables. */
export function referenceTable(exampleId: string, table: string): Record<string, string>[] {
  if (!hasReference(exampleId)) return [];
  const text = readFileSync(join(referenceDatasets, exampleId, table), "utf8");
  const [names, ...rows] = text
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map((cells) => Object.fromEntries(names.map((name, column) => [name, cells[column]])));
}

/** The paths of the files that a table's cell lists. */
export const referencePaths = (exampleId: string, cell: string): string[] =>
  cell.split(",").map((name) => join(referenceDatasets, exampleId, name));

export interface Verdict {
  readonly hard: number;
  readonly soft: number;
  readonly constraints: Record<string, number>;
}

/** Undefined when the referee rejects the plan as malformed. */
export async function referee(exampleId: string, ...paths: string[]): Promise<Verdict | undefined> {
  try {
    const { stdout } = await promisify(execFile)("python3", [join(folder, "referee", "referee"), exampleId, ...paths]);
    return JSON.parse(stdout);
  } catch (error) {
    if ((error as { code?: unknown }).code === 2) return undefined;
    throw error;
  }
}

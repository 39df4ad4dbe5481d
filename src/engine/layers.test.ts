import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

const engine = dirname(fileURLToPath(import.meta.url));

/** By folder: the other folders that it imports, types included, each with one file that does so. */
function folderImports(): Map<string, Map<string, string>> {
  const imports = new Map<string, Map<string, string>>();
  for (const file of readdirSync(engine, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".ts") || file.endsWith(".test.ts") || file === "index.ts") continue;
    const folder = dirname(file);
    const targets = imports.get(folder) ?? new Map<string, string>();
    imports.set(folder, targets);
    for (const [, path] of readFileSync(join(engine, file), "utf8").matchAll(/from "(\.[^"]+)"/g)) {
      const target = dirname(join(folder, path));
      if (target !== folder) targets.set(target, file);
    }
  }
  return imports;
}

// Lint finds cycles of files and keeps the layers in order, but does not see a cycle of folders within a layer.
it("has no folders that import each other, directly or through others", () => {
  const imports = folderImports();
  const cycles: string[] = [];
  const done = new Set<string>();
  const visit = (folder: string, importers: readonly string[]): void => {
    const first = importers.findIndex((file) => dirname(file) === folder);
    if (first >= 0) cycles.push([...importers.slice(first), folder].join(" imports "));
    if (done.has(folder)) return;
    done.add(folder);
    for (const [target, file] of imports.get(folder) ?? []) visit(target, [...importers, file]);
  };
  for (const folder of imports.keys()) visit(folder, []);
  expect(imports.get("solver")?.has("search")).toBe(true);
  expect(cycles).toEqual([]);
});

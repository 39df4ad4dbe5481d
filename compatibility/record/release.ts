import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

/** Where the specimens of the release in the working folder go. */
export const folder = fileURLToPath(new URL(`../${version}`, import.meta.url));

export const importBuilt = (path: string) => import(pathToFileURL(resolve("dist", path)).href);

/** Runs the release's command among its specimens. */
export const command = (...args: string[]): string =>
  execFileSync(process.execPath, [resolve("dist/cli/main.js"), ...args], { cwd: folder, encoding: "utf8" });

export function keep(name: string, content: string | object): void {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, typeof content === "string" ? content : `${JSON.stringify(content, null, 1)}\n`);
}

import { existsSync } from "node:fs";
import { join } from "node:path";
import { readJson, root, run } from "./run.mjs";

/** Installs the lockfile's packages unless they are there, and says whether they are now. */
export function ensurePackages() {
  const { packages } = readJson(join(root, "package-lock.json"));
  const installed = ([path, { version, optional }]) => {
    const manifest = join(root, path, "package.json");
    return existsSync(manifest) ? path === "" || readJson(manifest).version === version : optional;
  };
  if (Object.entries(packages).every(installed)) return true;
  console.log("Installing packages");
  return run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"], { shell: process.platform === "win32" });
}

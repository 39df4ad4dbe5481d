import { existsSync, lstatSync } from "node:fs";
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
  // `npm ci` would empty the folder that the link leads to, which belongs to another checkout.
  if (lstatSync(join(root, "node_modules"), { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.warn("node_modules is a link, and its packages differ from package-lock.json. They are used as they are.");
    return true;
  }
  console.log("Installing packages");
  return run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"], { shell: process.platform === "win32" });
}

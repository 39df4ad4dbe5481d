import { ensurePackages } from "./packages.mjs";
import { targets } from "./targets.mjs";

process.exitCode = ensurePackages() && process.argv.slice(2).every((name) => targets[name]()) ? 0 : 1;

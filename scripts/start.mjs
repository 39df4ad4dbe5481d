import { ensurePackages } from "./packages.mjs";
import { tool } from "./run.mjs";
import { targets } from "./targets.mjs";

const flags = [...(process.stdout.isTTY ? ["--open"] : []), ...process.argv.slice(2)];
process.exitCode = ensurePackages() && targets.site() && tool("vite", "vite", ["preview", ...flags]) ? 0 : 1;

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { build } from "vite";
import { root } from "./run.mjs";

/** The readers of files import the registry, which would bring every example into a script. */
const noExamples = {
  name: "plansmith:no-examples",
  enforce: "pre",
  transform: {
    filter: { id: /examples[\\/]registry\.ts$/ },
    handler(code) {
      const emptied = code.replace(/(export const examples\b.*= )\[$[\s\S]*?^\];/m, "$1[];");
      if (emptied === code) throw new Error("The list of examples was not found in the registry.");
      return emptied;
    },
  },
};

/** A module and all that it imports as one classic script, and the files that went into it. */
async function bundle(entry) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    plugins: [noExamples],
    build: { write: false, lib: { entry, formats: ["iife"], name: "script" } },
  });
  return output[0];
}

/** `import text from "./worker.ts?script"` gives that script as text, for a worker that can load nothing itself. */
export const scriptText = () => ({
  name: "plansmith:script-text",
  enforce: "pre",
  load: {
    filter: { id: /\?script$/ },
    async handler(id) {
      const { code, moduleIds } = await bundle(id.replace(/\?script$/, ""));
      for (const file of moduleIds) if (!/^\0|node_modules/.test(file)) this.addWatchFile(file);
      return `export default ${JSON.stringify(code)};`;
    },
  },
});

/** The playground's type checker is too large to hand to every visitor. */
const ON_DEMAND = /^assets\/typescript-/;

/** Writes the service worker, with the names of the site's files and a hash of their contents. */
export const offline = () => ({
  name: "plansmith:offline",
  async writeBundle({ dir }, written) {
    const files = readdirSync(dir, { recursive: true })
      .map((file) => file.replaceAll(sep, "/"))
      .filter((file) => statSync(join(dir, file)).isFile() && !/(^|\/)\.|\.map$|^offline\.js$/.test(file))
      .sort();
    const hash = createHash("sha256");
    for (const file of files) hash.update(file).update(readFileSync(join(dir, file)));
    const entry = Object.values(written).find(({ isEntry }) => isEntry).fileName;
    const release = {
      id: hash.digest("hex").slice(0, 16),
      entry,
      files: files.filter((file) => !ON_DEMAND.test(file)),
      onDemand: files.filter((file) => ON_DEMAND.test(file)),
    };
    const { code } = await bundle(join(root, "workers/offline.ts"));
    writeFileSync(join(dir, "offline.js"), `const RELEASE = ${JSON.stringify(release)};\n${code}`);
  },
});

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { minify } from "vite";
import { readJson, root } from "./run.mjs";

// What the playground needs to check types. Neither goes through the bundler, which would take long over them.

const MODULE = "virtual:type-check-assets";
const PACKAGES = realpathSync(join(root, "node_modules"));
const COMPILER = join(PACKAGES, "typescript-js");
const CACHE = join(PACKAGES, ".cache", "plansmith");
const ENTRIES = { plansmith: "engine/index", "plansmith/planner": "planner/index" };

const slashed = (path) => path.replaceAll(sep, "/");

/** TypeScript's JavaScript compiler as a module. It is minified once for each version. */
async function compilerFile() {
  const folder = join(CACHE, readJson(join(COMPILER, "package.json")).version);
  const file = join(folder, "typescript-compiler.js");
  if (existsSync(file)) return file;
  const source = readFileSync(join(COMPILER, "lib/typescript.js"), "utf8");
  const [licence] = /^\/\*!.*?\*\//s.exec(source);
  const { code, errors } = await minify(file, `${source}\nexport default ts;`, { module: true, compress: false });
  if (errors.length > 0) throw new Error(`TypeScript could not be minified: ${errors[0].message}`);
  mkdirSync(folder, { recursive: true });
  // Another build may be reading it.
  writeFileSync(`${file}.${process.pid}`, `${licence}\n${code}`);
  renameSync(`${file}.${process.pid}`, file);
  return file;
}

/** Runs the project's native compiler, and gives what it printed. */
function tsc(folder, project, ...flags) {
  const file = join(folder, "tsconfig.json");
  writeFileSync(file, JSON.stringify(project));
  const command = [join(PACKAGES, "typescript/bin/tsc"), "--project", file, ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  if (status !== 0) throw new Error(`Plansmith's declarations could not be gathered:\n${stdout}${stderr}`);
  return stdout;
}

/** A standard library's declarations, and those that it builds on. */
function addLibrary(files, name) {
  const path = `/lib.${name}.d.ts`;
  if (path in files) return;
  files[path] = readFileSync(join(COMPILER, "lib", path), "utf8");
  for (const [, other] of files[path].matchAll(/<reference lib="(.+?)"/g)) addLibrary(files, other);
}

const workFolder = () => join(CACHE, createHash("sha256").update(root).digest("hex").slice(0, 12));

/** The files that a visitor's code is checked against, by their paths in a made-up project that has Plansmith installed. */
export function gatherDeclarations(folder = workFolder()) {
  const out = join(folder, "types");
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out, { recursive: true });
  const entries = (base, ending) => Object.values(ENTRIES).map((entry) => join(base, entry + ending));
  const project = (files, compilerOptions) => ({
    extends: join(root, "tsconfig.json"),
    include: [],
    files,
    compilerOptions: { types: [], lib: ["ES2023"], ...compilerOptions },
  });
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  tsc(folder, project(entries(join(root, "src"), ".ts"), { ...emitting, rootDir: join(root, "src"), outDir: out }));

  // The declarations import far fewer files than the code does.
  const files = {};
  for (const file of tsc(folder, project(entries(out, ".d.ts")), "--listFilesOnly")
    .trim()
    .split(/\r?\n/)) {
    const isOwn = !relative(out, file).startsWith("..");
    const path = isOwn ? `plansmith/${slashed(relative(out, file))}` : slashed(relative(PACKAGES, file));
    const [name] = /^(@[^/]+\/)?[^/]+/.exec(path);
    if (/^@?typescript\b/.test(name)) continue;
    files[`/node_modules/${path}`] = readFileSync(file, "utf8");
    if (isOwn) continue;
    const { types, exports } = readJson(join(PACKAGES, name, "package.json"));
    files[`/node_modules/${name}/package.json`] = JSON.stringify({ types, exports });
  }
  const exports = Object.entries(ENTRIES).map(([name, entry]) => [name.replace("plansmith", "."), `./${entry}.js`]);
  files["/node_modules/plansmith/package.json"] = JSON.stringify({ exports: Object.fromEntries(exports) });
  addLibrary(files, "es2023");
  return files;
}

/** The module gives the addresses of both files. Their names start with "typescript-". */
export const typeCheckAssets = () => ({
  name: "plansmith:type-check-assets",
  resolveId: { filter: { id: new RegExp(`^${MODULE}$`) }, handler: () => `\0${MODULE}` },
  load: {
    filter: { id: new RegExp(`^\0${MODULE}$`) },
    async handler() {
      const declarations = join(workFolder(), "typescript-declarations.json");
      writeFileSync(declarations, JSON.stringify(gatherDeclarations()));
      return Object.entries({ compiler: await compilerFile(), declarations })
        .map(([name, file]) => `export { default as ${name} } from ${JSON.stringify(`${slashed(file)}?url`)};`)
        .join("\n");
    },
  },
});

import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildOptions, Plugin } from "esbuild";
import * as engine from "../../engine/index.ts";
import { SHARED_MODULES } from "../../files/site-manifest.ts";
import * as planner from "../../planner/index.ts";
import { ownEntry, PLANSMITH } from "../own-model/bundle.ts";

const DIST = fileURLToPath(new URL("../..", import.meta.url));
const SHARED: Readonly<Record<string, object>> = { plansmith: engine, "plansmith/planner": planner };
/** A bundled example that the planner builds on reaches the same modules by their paths. */
const SHARED_PATHS: Readonly<Partial<Record<string, string>>> = {
  [join(DIST, "engine/index.js")]: "plansmith",
  [join(DIST, "planner/index.js")]: "plansmith/planner",
  [join(DIST, "formats/input-error.js")]: "plansmith/planner",
};
const REACT = /^react(-dom|\/jsx-runtime)?$/;

const FOR_BROWSERS: BuildOptions = {
  platform: "browser",
  target: "es2022",
  define: { "process.env.NODE_ENV": '"production"' },
  loader: Object.fromEntries([".svg", ".png", ".jpg", ".webp", ".woff2"].map((ending) => [ending, "dataurl"])),
};

const shared = (name: string): string => `globalThis.${SHARED_MODULES}[${JSON.stringify(name)}]`;

/** How a planner's file becomes a module for the app's workers. */
export const plannerBuild = (file: string): BuildOptions => ({
  ...FOR_BROWSERS,
  entryPoints: [resolve(file)],
  plugins: [workersPlansmith],
});

const workersPlansmith: Plugin = {
  name: "plansmith",
  setup(build) {
    build.onResolve({ filter: /^\.\./ }, ({ path, importer, resolveDir }) => {
      const name = importer.startsWith(DIST) && SHARED_PATHS[resolve(resolveDir, path)];
      return name ? { path: name, namespace: "plansmith" } : undefined;
    });
    build.onResolve({ filter: PLANSMITH }, ({ path }) =>
      path in SHARED ? { path, namespace: "plansmith" } : { path: ownEntry(path) },
    );
    // Naming each export lets the compiler refuse an import that does not exist.
    build.onLoad({ filter: /^/, namespace: "plansmith" }, ({ path }) => ({
      contents: `export const { ${Object.keys(SHARED[path])} } = ${shared(path)};`,
    }));
  },
};

/** "conference.ts" has its view in "conference.view.tsx". */
const viewFileOf = (file: string): string | undefined =>
  ["tsx", "jsx"].map((ending) => resolve(file).replace(/\.\w+$/, `.view.${ending}`)).find(existsSync);

/** How the React view beside a planner's file becomes a module for the page. Without a view, the module is empty. */
export const viewBuild = (file: string): BuildOptions => ({
  ...FOR_BROWSERS,
  entryPoints: ["view"],
  plugins: [
    {
      name: "view",
      setup(build) {
        // The folder is watched, since the view may be written later.
        const watchDirs = [dirname(resolve(file))];
        build.onResolve({ filter: /^view$/ }, ({ kind }) => {
          const path = viewFileOf(file);
          if (kind !== "entry-point") return undefined;
          return path ? { path, watchDirs } : { path: "view", namespace: "plansmith", watchDirs };
        });
        build.onResolve({ filter: PLANSMITH }, ({ path }) => ({ path: ownEntry(path) }));
        build.onResolve({ filter: REACT }, ({ path }) => ({ path, namespace: "plansmith" }));
        build.onLoad({ filter: /^/, namespace: "plansmith" }, ({ path }) => ({
          contents: path === "view" ? "" : `module.exports = ${shared(path)};`,
        }));
      },
    },
  ],
});

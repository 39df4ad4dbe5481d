import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import type { Loader, Plugin } from "esbuild";
import type { Bundle } from "../../files/code-fault.ts";
import { type Bundled, bundle, ownEntry, PLANSMITH } from "./bundle.ts";

export const needsCompiling = (file: string): boolean => /\.([cm]?ts|[jt]sx)$/.test(file);

/** The bundles that this thread has run, for telling where an error was thrown. */
export const bundles: Bundle[] = [];

const keyOf = (file: string): string => `plansmith ${resolve(file)}`;

/** Threads inherit it, so they compile nothing, and run the same code even if the file has changed since. */
export async function compiled(file: string): Promise<Bundled> {
  return (getEnvironmentData(keyOf(file)) as Bundled | undefined) ?? compile(file, true);
}

/** Runs a TypeScript file and what it imports, on any Node. */
export async function importTypeScript(file: string): Promise<Record<string, unknown>> {
  try {
    return await run(file, await compiled(file));
  } catch (error) {
    // Node cannot see every export of a CommonJS package. The bundler can, as it does for the app.
    if (!(error instanceof SyntaxError && /Named export|provide an export/.test(error.message))) throw error;
    return run(file, await compile(file, false));
  }
}

function run(file: string, { code, map }: Bundled): Promise<Record<string, unknown>> {
  const url = `plansmith-bundle-${bundles.length}`;
  bundles.push({ url, map });
  const text = `${code}\n//# sourceURL=${url}\n// ${JSON.stringify(resolve(file))}`;
  return import(`data:text/javascript;base64,${Buffer.from(text).toString("base64")}`);
}

async function compile(file: string, leavesPackages: boolean): Promise<Bundled> {
  const path = resolve(file);
  const bundled = await bundle({
    entryPoints: [path],
    platform: "node",
    target: `node${process.versions.node}`,
    // A view's styles mean nothing here.
    loader: { ".css": "empty" },
    banner: {
      js: `const require = (await import("node:module")).createRequire(${JSON.stringify(path)});`,
    },
    plugins: [packages(leavesPackages), ownPlaces],
  });
  setEnvironmentData(keyOf(file), bundled);
  return bundled;
}

/** Packages are left where they are, since they may read their own files or load native code. */
const packages = (leaves: boolean): Plugin => ({
  name: "packages",
  setup(build) {
    const external = (path: string): { path: string; external: true } => ({
      path: pathToFileURL(path).href,
      external: true,
    });
    build.onResolve({ filter: PLANSMITH }, ({ path, kind }) =>
      kind === "require-call" ? undefined : external(ownEntry(path)),
    );
    build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (!leaves || pluginData === "asked" || kind === "require-call") return undefined;
      const found = await build.resolve(path, { kind, resolveDir, pluginData: "asked" });
      return /[\\/]node_modules[\\/].*\.[cm]?js$/.test(found.path) ? external(found.path) : undefined;
    });
  },
});

/** Each file keeps its own `import.meta`, so that it finds the files beside it. */
const ownPlaces: Plugin = {
  name: "places",
  setup(build) {
    build.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, async ({ path }) => {
      const text = await readFile(path, "utf8");
      if (!text.includes("import.meta")) return undefined;
      const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
      const loader = path.replace(/^.*\.[cm]?/s, "") as Loader;
      const options = { loader, sourcefile: path, sourcemap: "inline", jsx: "automatic" } as const;
      const define = { "import.meta": JSON.stringify(meta) };
      const changed = await build.esbuild.transform(text, { ...options, define }).catch(() => undefined);
      // A file with a mistake is left to the bundler, which says where that is.
      return changed && { contents: changed.code };
    });
  },
};

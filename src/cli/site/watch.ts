import { readFile } from "node:fs/promises";
import type { RequestListener } from "node:http";
import { extname } from "node:path";
import { type BuildOptions, context } from "esbuild";
import { LIVE_MANIFEST, type SiteManifest } from "../../files/site-manifest.ts";
import { InputError } from "../../formats/input-error.ts";
import { type Bundled, bundledBy, compileFault, IN_MEMORY } from "../own-model/bundle.ts";
import { complain } from "../terminal.ts";
import { plannerBuild, viewBuild } from "./browser-bundles.ts";
import { filesOf, pageWith } from "./site.ts";

/** A page goes on with an earlier version for as long as the newer ones fail to load. */
const MOST_KEPT_FILES = 400;
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".map": "application/json",
};
/** Another site can point a name of its own at this machine, and must not get to read the user's code so. */
const LOCAL = /^(127\.0\.0\.1|\[::1\]|([\w-]+\.)*localhost)(:\d+)?$/i;

/** Compiles a planner whenever one of its files changes, and serves it. Other requests go to `serveApp`. */
export async function watchPlanner(file: string, serveApp: RequestListener): Promise<RequestListener> {
  const texts = new Map<string, string>();
  const built: { planner?: Bundled | InputError; view?: Bundled | InputError } = {};

  async function manifestNow(): Promise<SiteManifest> {
    const { planner, view } = built as Required<typeof built>;
    if (planner instanceof InputError) return { version: 1, live: true, fault: planner.message };
    if (view instanceof InputError) return { version: 1, live: true, fault: view.message };
    const files = filesOf(file, planner, view);
    for (const [path, text] of files.texts) {
      texts.delete(path);
      texts.set(path, text);
    }
    for (const old of [...texts.keys()].slice(0, -MOST_KEPT_FILES)) texts.delete(old);
    const source = await readFile(file, "utf8").catch(() => undefined);
    return { version: 1, live: true, planner: { ...files.names, source } };
  }

  let manifest: Promise<SiteManifest>;
  const watch = (part: keyof typeof built, options: BuildOptions): Promise<void> =>
    keepBuilding(options, (result) => {
      built[part] = result;
      if (result instanceof InputError) complain(result.message);
      if (built.planner && built.view) manifest = manifestNow();
    });
  await Promise.all([watch("planner", plannerBuild(file)), watch("view", viewBuild(file))]);

  async function textAt(path: string): Promise<string | undefined> {
    if (path === "index.html") return pageWith({ version: 1, live: true });
    return path === LIVE_MANIFEST ? JSON.stringify(await manifest) : texts.get(path);
  }

  return (request, response) => {
    const path = (request.url ?? "").slice(1).replace(/\?.*/s, "") || "index.html";
    if (path !== "index.html" && !path.startsWith("planner/")) return serveApp(request, response);
    if (!LOCAL.test(request.headers.host ?? "")) return response.writeHead(403).end("Use the address 127.0.0.1.");
    textAt(path).then(
      (text) => {
        if (text === undefined) return response.writeHead(404).end();
        const headers = { "content-type": `${TYPES[extname(path)]}; charset=utf-8`, "cache-control": "no-store" };
        return response.writeHead(200, headers).end(text);
      },
      () => response.destroy(),
    );
  };
}

/** Settles after the first build. */
async function keepBuilding(options: BuildOptions, onBuilt: (result: Bundled | InputError) => void): Promise<void> {
  let markBuilt = (): void => {};
  const first = new Promise<void>((resolve) => {
    markBuilt = resolve;
  });
  const report: NonNullable<BuildOptions["plugins"]>[number] = {
    name: "report",
    setup: (build) =>
      build.onEnd((result) => {
        onBuilt(result.errors.length > 0 ? compileFault(result.errors) : bundledBy(result));
        markBuilt();
      }),
  };
  const builder = await context({ ...IN_MEMORY, ...options, plugins: [...(options.plugins ?? []), report] });
  await builder.watch();
  return first;
}

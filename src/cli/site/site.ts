import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { MANIFEST_ELEMENT, type PlannerFiles, type SiteManifest } from "../../files/site-manifest.ts";
import { InputError } from "../../formats/input-error.ts";
import { lookAt } from "../disk.ts";
import { hashOf } from "../fingerprint.ts";
import type { Bundled } from "../own-model/bundle.ts";

/** The built app. A user's site is the same, with the planner's files beside it. */
export const SITE = fileURLToPath(new URL("../../../site", import.meta.url));

export async function checkSite(file?: string): Promise<void> {
  if (!(await lookAt(join(SITE, "index.html")))) throw new InputError("The app is not built. Run: npm run build");
  if (file !== undefined && !(await lookAt(file))?.isFile())
    throw new InputError("There is no such file to load a planner from.", { file });
}

/** The app's page, which then shows this planner alone. */
export async function pageWith(manifest: SiteManifest): Promise<string> {
  const json = JSON.stringify(manifest).replaceAll("<", "\\u003c");
  const element = `<script type="application/json" id="${MANIFEST_ELEMENT}">${json}</script>`;
  return (await readFile(join(SITE, "index.html"), "utf8")).replace("</head>", () => `  ${element}\n  </head>`);
}

/** A planner's bundles as files, whose names change with their content. */
export function filesOf(
  file: string,
  planner: Bundled,
  view: Bundled,
): { names: PlannerFiles; texts: Map<string, string> } {
  const texts = new Map<string, string>();
  const add = (ending: string, text: string, map = ""): string => {
    const path = `planner/${hashOf(text + map).slice(0, 16)}.${ending}`;
    texts.set(path, text);
    if (map) texts.set(`${path}.map`, map);
    return path;
  };
  const hasView = view.inputs.length > 0;
  const names = {
    file: `./${basename(file)}`,
    script: add("js", planner.code, planner.map),
    view: hasView ? add("js", view.code, view.map) : undefined,
    style: view.style && add("css", view.style),
  };
  return { names, texts };
}

import { copyFile, readdir, readFile, rm } from "node:fs/promises";
import { dirname, join, sep } from "node:path";
import { InputError } from "../../formats/input-error.ts";
import { isPlanner } from "../../planner/define.ts";
import { causeOf, lookAt, makeFolder, writeAtomically } from "../disk.ts";
import { bundle } from "../own-model/bundle.ts";
import { importModel } from "../own-model/module.ts";
import { print } from "../streams.ts";
import { plannerBuild, viewBuild } from "./browser-bundles.ts";
import { checkSite, filesOf, pageWith, SITE } from "./site.ts";

/** Lists what was written to a folder, so that the next build replaces that and nothing else. */
const RECEIPT = ".plansmith-site.json";
const FORMAT = "plansmith-site";
const VERSION = 1;
/** These serve only the gallery and the playground, or list the files of the app as it was built. */
const LEFT_OUT = /^(index\.html|offline\.js|sandbox\.html|thumbnails\/.*)$/;

/** Writes the app for one planner as a folder of static files. */
export async function buildCommand(file: string, { out }: { readonly out: string }): Promise<void> {
  await checkSite(file);
  const earlier = await earlierFiles(out);
  const [planner, view] = await Promise.all([bundle(plannerBuild(file)), bundle(viewBuild(file))]);
  // A mistake in the declaration is better told here than to the site's visitors.
  if (!isPlanner(await importModel(file)))
    throw new InputError("A bare model has no app. Write: export default definePlanner({ … })", { file });

  const { names, texts } = filesOf(file, planner, view);
  // The page comes last, so that it never names a file that is not there yet.
  texts.set("index.html", await pageWith({ version: 1, planner: names }));
  const copied = (await filesIn(SITE)).filter((path) => !LEFT_OUT.test(path));
  const files = [...copied, ...texts.keys()];
  for (const path of files.filter((one) => !earlier.includes(one))) {
    if (await lookAt(join(out, path)))
      throw new InputError("The site would replace this file, which no build wrote.", { file: join(out, path) });
  }

  const writeReceipt = (listed: readonly string[]): Promise<void> =>
    writeAtomically(join(out, RECEIPT), `${JSON.stringify({ format: FORMAT, version: VERSION, files: listed })}\n`);
  for (const folder of new Set([out, ...files.map((path) => dirname(join(out, path)))])) await makeFolder(folder);
  // If the build breaks off, the next one still knows all files for its own.
  await writeReceipt([...new Set([...earlier, ...files])]);
  for (const path of copied) {
    await copyFile(join(SITE, path), join(out, path)).catch((error) => {
      throw new InputError(`The file cannot be written: ${causeOf(error)}.`, { file: join(out, path) });
    });
  }
  for (const [path, text] of texts) await writeAtomically(join(out, path), text);
  for (const path of earlier.filter((one) => !files.includes(one))) await rm(join(out, path), { force: true });
  await writeReceipt(files);
  print(`The site is in ${out}. Any static web server can serve it, from any folder.`);
}

async function filesIn(folder: string): Promise<string[]> {
  const paths = await readdir(folder, { recursive: true });
  const found = await Promise.all(paths.map((path) => lookAt(join(folder, path))));
  return paths.filter((_, at) => found[at]?.isFile()).map((path) => path.replaceAll(sep, "/"));
}

/** What an earlier build wrote to the folder. It throws if the folder holds anything and is no such site. */
async function earlierFiles(out: string): Promise<string[]> {
  if (out === "") throw new InputError("Give --out the name of a folder.");
  if (!(await lookAt(out))?.isDirectory() || (await readdir(out)).length === 0) return [];
  const receipt = await readFile(join(out, RECEIPT), "utf8")
    .then(JSON.parse)
    .catch(() => undefined);
  if (receipt?.format !== FORMAT || !Array.isArray(receipt.files)) {
    const reason = "This folder is not empty, and is no site that Plansmith has built. Give --out a new or empty one.";
    throw new InputError(reason, { file: out });
  }
  if (receipt.version !== VERSION)
    throw new InputError("A newer Plansmith has built this site. Give --out another folder.", { file: out });
  const isInside = (path: unknown): boolean => typeof path === "string" && /^\w[\w.-]*(\/\w[\w.-]*)*$/.test(path);
  return receipt.files.filter(isInside);
}

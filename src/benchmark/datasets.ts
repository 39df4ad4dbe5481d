import { checkSize, findExample } from "../examples/registry.ts";
import { type CatalogueAccess, fetchDataset, sha256 } from "../files/download.ts";
import { openAnyProblem, openProblem } from "../files/open.ts";
import { optionsOf, withOptions } from "../files/options.ts";
import { InputError } from "../formats/input-error.ts";
import { type Source, stemOf } from "../formats/source.ts";
import { isPlanner } from "../planner/define.ts";
import type { CatalogueEntry, Listing, Planner } from "../planner/planner.ts";
import type { WantedDataset } from "./definition.ts";
import { isExampleId, type ProblemData, packed } from "./problem-data.ts";

/** What lies around a configuration. Paths are as it gives them. */
export interface Surroundings {
  loadModel(model: string): Promise<Planner<unknown>>;
  hasFile(path: string): Promise<boolean>;
  /** `tables` lets it be a workbook or packed, which only planners can read. */
  readFile(path: string, tables: boolean): Promise<Source>;
  catalogue(exampleId: string): CatalogueAccess;
}

export interface OpenDataset {
  readonly example: Planner<unknown>;
  readonly problem: unknown;
  readonly data: ProblemData;
  /** Its entry in the catalogue, unless options change its rules. */
  readonly published?: CatalogueEntry;
  readonly notices?: readonly string[];
}

export interface FoundDataset {
  /** Says so when the catalogue stands in for a file. */
  readonly notice?: string;
  open(): Promise<OpenDataset>;
}

/** Looks beside the configuration, then among the example's problems by base name. It reads and downloads nothing. */
export async function findDataset(wanted: WantedDataset, around: Surroundings): Promise<FoundDataset | undefined> {
  const { model, files, generated, options } = wanted;
  const present = files.length > 0 && (await Promise.all(files.map(around.hasFile))).every(Boolean);
  const listing: Listing = isExampleId(model) ? findExample(model) : await around.loadModel(model);
  const isBare = !isExampleId(model) && !isPlanner(listing);
  const readFiles = (): Promise<Source[]> => Promise.all(files.map((path) => around.readFile(path, !isBare)));
  if (isBare) {
    if (generated || options.length > 0)
      throw new InputError("Only a planner has options and can make up problems.", { file: model });
    return present ? { open: () => openOwn(model, readFiles, around) } : undefined;
  }
  if (generated) checkSize(listing, generated.size, "A dataset's size");

  const found = (
    get: (example: Planner<unknown>) => Promise<[unknown, CatalogueEntry?, OpenDataset["notices"]?]>,
  ): FoundDataset => ({
    async open() {
      const example = await around.loadModel(model);
      const [plain, entry, notices] = await get(example);
      const varied = options.length > 0;
      const problem = varied ? withOptions(example, plain, [...optionsOf(example, plain), ...options]) : plain;
      return { example, problem, data: packed(example, problem), published: varied ? undefined : entry, notices };
    },
  });
  if (present) {
    return found(async (example) => {
      const sources = await readFiles();
      const { problem, notices } = await openAnyProblem(example, sources);
      return [problem, await entryByContent(listing, sources), notices];
    });
  }
  const [path] = files;
  const recipe = generated ?? listing.datasets.find(({ name }) => name === path);
  if (recipe) return found(async (example) => [example.generate(recipe.size, recipe.seed)]);
  const { realPlaces } = listing;
  if (realPlaces?.name === path) return found(async () => [await realPlaces.load()]);
  const entry = entryByName(listing, path);
  return (
    entry && {
      ...found(async (example) => [
        openProblem(example, await fetchDataset(entry, around.catalogue(listing.id))),
        entry,
      ]),
      notice: entry.name === path ? undefined : `${path} is not there, so the catalogue's ${entry.name} stands in.`,
    }
  );
}

async function openOwn(model: string, read: () => Promise<Source[]>, around: Surroundings): Promise<OpenDataset> {
  const [example, sources] = await Promise.all([around.loadModel(model), read()]);
  // Without folders, the same files are the same problem wherever the command is started.
  const data = { sources: sources.map(({ name, text }) => ({ name: name.replace(/^.*[\\/]/s, ""), text })) };
  return { example, problem: example.readProblem(sources), data };
}

function entryByName({ catalogue }: Listing, path: string): CatalogueEntry | undefined {
  const stem = (name: string): string => stemOf({ name });
  // Drools Planner had other names for the same clouds and boards.
  const wanted = stem(path)
    .replace(/^cb-0*(\d+)comp-0*(\d+)proc$/, "$1computers-$2processes")
    .replace(/^unsolvedNQueens0*(\d+)$/, "$1queens");
  return catalogue.find(({ name, files }) => name === path || name === wanted || stem(files[0].name) === wanted);
}

async function entryByContent({ catalogue }: Listing, sources: readonly Source[]): Promise<CatalogueEntry | undefined> {
  if (!crypto.subtle) return undefined;
  const hashes = await Promise.all(sources.map(({ text }) => sha256(new TextEncoder().encode(text))));
  return catalogue.find(({ files }) => files.every((file) => hashes.includes(file.sha256)));
}

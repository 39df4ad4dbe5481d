import { examples } from "../examples/registry.ts";
import { looksLikeJson, type Source } from "../formats/source.ts";
import type { FileRole, Listed } from "../planner/planner.ts";

/** What a file seems to be. Plansmith JSON or a dataset counts as a problem, though it may hold a plan too. */
interface Recognised {
  readonly role: FileRole;
  /** Missing for a plan of bare numbers, which does not tell. */
  readonly listing?: Listed;
}

/** Lenient, so that a damaged file still reaches the reader that can say what is wrong with it. */
export const isPlansmithJson = ({ text }: Source): boolean =>
  /"format"\s*:\s*"\s*plansmith/i.test(text) || (/"example"\s*:/.test(text) && /"problem"\s*:\s*\{/.test(text));

/** The outermost element of an XML file, without a Java package. */
export function rootTag({ text }: Source): string | undefined {
  if (!/^\s*</.test(text)) return undefined;
  for (const [, tag] of text.matchAll(/<!--[\s\S]*?(?:-->|$)|<([^\s<>!?/]+)/g))
    if (tag) return tag.replace(/^.*\./, "");
  return undefined;
}

/** The example of one of Drools Planner's XML datasets, or of OptaPlanner's JSON ones. */
export function datasetListing(source: Source): Listed | undefined {
  const tag = rootTag(source);
  if (tag !== undefined) return examples.find(({ droolsClass }) => droolsClass === tag);
  if (!looksLikeJson(source) || isPlansmithJson(source)) return undefined;
  const marks = examples.flatMap(({ datasetFields = [] }) => datasetFields);
  const mark = new RegExp(`"(${marks.join("|")})"\\s*:`).exec(source.text)?.[1];
  return mark === undefined ? undefined : examples.find(({ datasetFields }) => datasetFields?.includes(mark));
}

/** Drools Planner's configuration of a solver or a benchmark. */
export const isSolverXml = (source: Source): boolean => /^(solver|plannerBenchmark)$/.test(rootTag(source) ?? "");

/** Tells a file's kind by its content, without loading any example. Undefined when it is of no known kind. */
export function recognise(source: Source): Recognised | undefined {
  if (isPlansmithJson(source)) {
    const id = /"example"\s*:\s*"([^"]*)"/.exec(source.text)?.[1];
    return { role: "problem", listing: examples.find((listing) => listing.id === id) };
  }
  const ofDataset = datasetListing(source);
  if (ofDataset) return { role: "problem", listing: ofDataset };
  for (const listing of examples) {
    const role = listing.recognise(source);
    if (role) return { role, listing };
  }
  return /\d/.test(source.text) && !/[^\d\s]/.test(source.text) ? { role: "plan" } : undefined;
}

export const isNamedAsTable = ({ name }: Source): boolean => /\.[ct]sv(\.gz)?$/i.test(name);

/** Whether to load the readers of tables, which can tell for sure. */
export function mayHoldTables(source: Source): boolean {
  if (source.sheets) return true;
  const start = source.text.slice(0, 5000);
  if (!/\S/.test(source.text) || /^\s*[<{]/.test(start)) return false;
  if (isNamedAsTable(source) || /^\s*"?\[problem\]/i.test(start)) return true;
  return /^[^\p{L}\n]*\p{L}.*[,;\t]/mu.test(start) && !recognise(source);
}

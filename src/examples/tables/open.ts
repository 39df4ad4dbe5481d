import { InputError } from "../../formats/input-error.ts";
import { CellError } from "../../formats/sheets/sheet.ts";
import type { Source } from "../../formats/source.ts";
import type { Example } from "../example.ts";
import { isNamedAsTable, mayHoldTables, recognise } from "../files/recognise.ts";
import { findExample } from "../registry.ts";
import { type Found, identify, likeliestExample, type Section, sectionsOf } from "./find.ts";
import { LAYOUTS, tablesOf } from "./layouts.ts";
import { statedExample, Tables } from "./read.ts";

export interface OpenedTables {
  readonly example: Example<unknown>;
  readonly tables: Tables<unknown>;
  /** The files that hold them, and those that hold no tables. */
  readonly files: readonly Source[];
  readonly others: readonly Source[];
}

/** The tables in these files, if any. They have to be for the example `expected`, if that is `fixed`. */
export async function openTables(
  sources: readonly Source[],
  expected?: string,
  fixed = false,
): Promise<OpenedTables | undefined> {
  const read = sources.map((source) => ({ source, sections: sectionsIfTables(source) }));
  if (read.every(({ sections }) => !sections)) return undefined;
  const sections = read.flatMap((one) => one.sections ?? []);
  const file = read.find((one) => one.sections)?.source.name;
  if (sections.length === 0) throw new InputError("The file is empty.", { file });

  const stated = statedExample(sections);
  const guess = stated ?? likeliestExample(sections, expected);
  const id =
    fixed && expected && !stated && !isClearlyOther(sections, expected, guess) ? expected : (guess ?? expected);
  if (id === undefined) {
    const reason =
      "No header here is one that an example knows. Name, Latitude and Longitude make a tour, and with Demand a " +
      "fleet's routes. For anything else, export a problem as a template.";
    throw new CellError(reason, { file, sheet: sections[0].sheet, line: sections[0].lines[0].number });
  }
  if (fixed && id !== expected) {
    throw new InputError(`These are tables of ${id}, not of ${expected}. Open them in that example.`, { file });
  }
  const example = await findExample(id).load();
  const files = read.filter((one) => one.sections).map(({ source }) => source);
  return {
    example,
    tables: new Tables(example, sections),
    files,
    others: sources.filter((one) => !files.includes(one)),
  };
}

/** Tables that are at all like the expected ones are better told what they lack. */
function isClearlyOther(sections: readonly Section[], expected: string, guess = expected): boolean {
  const found = (id: string): Found[] => sections.flatMap((one) => identify(one, tablesOf(LAYOUTS[id])) ?? []);
  return found(expected).length === 0 && found(guess).some(({ complete }) => complete);
}

/** An official format may look like CSV, or be named so. A known header decides. */
function sectionsIfTables(source: Source): Section[] | undefined {
  if (!mayHoldTables(source)) return undefined;
  if (source.sheets) return sectionsOf(source);
  const isSure = isNamedAsTable(source) && !recognise(source);
  try {
    const sections = sectionsOf(source);
    const isKnown = (section: Section): boolean =>
      Object.values(LAYOUTS).some((layout) => identify(section, tablesOf(layout))?.complete);
    return isSure || sections.slice(0, 2).some(isKnown) ? sections : undefined;
  } catch (error) {
    if (isSure || !(error instanceof InputError)) throw error;
    return undefined;
  }
}

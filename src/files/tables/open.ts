import { examples, isBundled } from "../../examples/registry.ts";
import { InputError } from "../../formats/input-error.ts";
import { CellError } from "../../formats/sheets/sheet.ts";
import type { Table } from "../../formats/sheets/table.ts";
import type { Source } from "../../formats/source.ts";
import type { Planner } from "../../planner/planner.ts";
import { isNamedAsTable, mayHoldTables, recognise } from "../recognise.ts";
import { type Found, identify, likeliestPlanner, type Section, sectionsOf } from "./find.ts";
import { layoutOf, tablesOf } from "./marks.ts";
import { statedExample, Tables } from "./read.ts";

export interface OpenedTables {
  readonly example: Planner<unknown>;
  readonly tables: Tables<unknown>;
  /** The files that hold them, and those that hold no tables. */
  readonly files: readonly Source[];
  readonly others: readonly Source[];
}

/** The tables in these files, if any. They have to be for the planner `expected`, if that is `fixed`. */
export async function openTables(
  sources: readonly Source[],
  expected?: Planner<unknown>,
  fixed = false,
): Promise<OpenedTables | undefined> {
  const planners = await rivalsOf(expected);
  const read = sources.map((source) => ({ source, sections: sectionsIfTables(source, planners) }));
  if (read.every(({ sections }) => !sections)) return undefined;
  const sections = read.flatMap((one) => one.sections ?? []);
  const file = read.find((one) => one.sections)?.source.name;
  if (sections.length === 0) throw new InputError("The file is empty.", { file });

  const id = statedExample(
    sections,
    planners.map((one) => one.id),
  );
  const stated = planners.find((one) => one.id === id);
  const guess = stated ?? likeliestPlanner(sections, planners);
  const example =
    fixed && expected && !stated && !isClearlyOther(sections, expected, guess) ? expected : (guess ?? expected);
  if (example === undefined) {
    const reason =
      "No header here is one that an example knows. Name, Latitude and Longitude make a tour, and with Demand a " +
      "fleet's routes. For anything else, export a problem as a template.";
    throw new CellError(reason, { file, sheet: sections[0].sheet, line: sections[0].lines[0].number });
  }
  if (fixed && example !== expected) {
    throw new InputError(`These are tables of ${example.id}, not of ${expected?.id}. Open them in that example.`, {
      file,
    });
  }
  const files = read.filter((one) => one.sections).map(({ source }) => source);
  return {
    example,
    tables: new Tables(example, sections),
    files,
    others: sources.filter((one) => !files.includes(one)),
  };
}

/** Whose tables a file may hold. Of two that fit equally well, the first is taken. A user's planner has no rival. */
export async function rivalsOf(expected?: Planner<unknown>): Promise<Planner<unknown>[]> {
  if (expected && !isBundled(expected)) return [expected];
  // A bare list of places is a tour.
  const ordered = examples.toSorted((a, b) => Number(b.id === "tsp") - Number(a.id === "tsp"));
  const others = await Promise.all(ordered.filter(({ id }) => id !== expected?.id).map((one) => one.load()));
  return expected ? [expected, ...others] : others;
}

const tablesFor = (planner: Planner<unknown>): Table[] => tablesOf(layoutOf(planner));

/** Tables that are at all like the expected ones are better told what they lack. */
function isClearlyOther(sections: readonly Section[], expected: Planner<unknown>, guess = expected): boolean {
  const found = (planner: Planner<unknown>): Found[] =>
    sections.flatMap((one) => identify(one, tablesFor(planner)) ?? []);
  return found(expected).length === 0 && found(guess).some(({ complete }) => complete);
}

/** An official format may look like CSV, or be named so. A known header decides. */
function sectionsIfTables(source: Source, planners: readonly Planner<unknown>[]): Section[] | undefined {
  if (!mayHoldTables(source)) return undefined;
  if (source.sheets) return sectionsOf(source, planners.flatMap(tablesFor));
  const isSure = isNamedAsTable(source) && !recognise(source);
  try {
    const sections = sectionsOf(source, planners.flatMap(tablesFor));
    const isKnown = (section: Section): boolean =>
      planners.some((planner) => identify(section, tablesFor(planner))?.complete);
    return isSure || sections.slice(0, 2).some(isKnown) ? sections : undefined;
  } catch (error) {
    if (isSure || !(error instanceof InputError)) throw error;
    return undefined;
  }
}

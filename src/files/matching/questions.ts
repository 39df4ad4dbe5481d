import { positionsOf } from "../../formats/sheets/header.ts";
import type { Planner } from "../../planner/planner.ts";
import type { Section } from "../tables/find.ts";
import { layoutOf, SETTINGS } from "../tables/marks.ts";
import { isNeeded, type Question, type SheetMatch } from "./matching.ts";

/** The settings that a problem needs and the sheets do not give, and the time zone. */
export function questionsFor(
  planner: Planner<unknown>,
  sections: readonly Section[],
  sheets: readonly SheetMatch[],
): Question[] {
  const { settings } = layoutOf(planner);
  // A setting may be a row of their table, a line above another table's headings, or a column of its own.
  const labels = sections.flatMap(({ lines }, at) => {
    const { table, header, columns } = sheets[at];
    const used = Object.values(columns);
    return lines.flatMap(({ number, entries }) => {
      if (table === SETTINGS.key) return entries[columns.value] === undefined ? [] : [entries[columns.setting]];
      if (table === undefined || number > header) return [];
      return number === header
        ? entries.filter((_, column) => !used.includes(column))
        : entries.length === 2
          ? [entries[0]]
          : [];
    });
  });
  const given = positionsOf(settings, labels);
  return settings.flatMap((column, at) => {
    const input = planner.schema?.settings.find(({ name }) => name === column.key)?.notation?.input;
    const isWanted = column.key !== "name" && (isNeeded(column) || input !== undefined);
    return isWanted && given[at] === undefined ? { ...column, input } : [];
  });
}

/** A month that a title names, such as "Ward 7 staff, March 2027". */
export function monthIn(
  planner: Planner<unknown>,
  { key }: Question,
  sections: readonly Section[],
  sheets: readonly SheetMatch[],
): string | undefined {
  const notation = planner.schema?.settings.find(({ name }) => name === key)?.notation;
  const titles = sections.flatMap(({ file, sheet, lines }, at) => [
    ...lines.filter(({ number }) => number < sheets[at].header).flatMap(({ entries }) => entries),
    sheet,
    file,
  ]);
  for (const [text] of titles
    .join("\n")
    .slice(0, 5000)
    .matchAll(/\b(?:[a-z]{3,9}[ -]\d{4}|\d{4}-\d\d)\b/gi)) {
    try {
      return notation?.read(text) as string | undefined;
    } catch {
      // It was some other word before a year.
    }
  }
  return undefined;
}

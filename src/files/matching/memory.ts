import type { Entry } from "../../formats/sheets/sheet.ts";
import { plain } from "../../formats/sheets/table.ts";
import type { Section } from "../tables/find.ts";
import type { Matching, Question, Remembered } from "./matching.ts";

/** A table of distances has a heading for every place, and they differ from day to day. */
const HEADINGS_COMPARED = 60;

/** Two sheets of a workbook may have the same headings, so its name counts, but not the year or week in it. */
export const signatureOf = ({ name = "" }: Section, headings: readonly Entry[]): string =>
  [plain(name).replace(/\d/g, ""), ...headings.slice(0, HEADINGS_COMPARED).map(plain)].join(" ");

/** The month or the day is another each time. */
export const lasts = ({ input, kind }: Question): boolean =>
  input !== "month" && kind !== "date" && kind !== "dateTime";

/** What is worth keeping of a matching. It holds headings and answers, and none of the rows. */
export function toRemember(
  planner: string,
  sections: readonly Section[],
  { sheets, settings }: Matching,
  questions: readonly Question[],
): Remembered {
  const known = sections.map((section, at) => {
    const { header, table, columns } = sheets[at];
    const headings = section.lines.find(({ number }) => number === header)?.entries ?? [];
    return [signatureOf(section, headings), { table, columns }];
  });
  const answers = questions.filter(lasts).flatMap(({ key }) => (settings[key] ? [[key, settings[key]]] : []));
  return { planner, sheets: Object.fromEntries(known), settings: Object.fromEntries(answers) };
}

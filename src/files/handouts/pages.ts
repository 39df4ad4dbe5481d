import type { Call } from "../../planner/day/changes.ts";
import type { Handout } from "../../planner/day/declaration.ts";
import {
  type Display,
  type DisplayTable,
  dateOf,
  dutyTableOf,
  figuresOf,
  isNumeric,
  isSafeLink,
  timeInWords,
} from "../../planner/day/display.ts";
import type { DisplaySummary } from "../../planner/day/summary.ts";

// The app prints these pages and the command writes them, so both hand out the same. They are paper: always light.

/** What every page says of the plan that it belongs to. */
export interface Edition {
  readonly title: string;
  /** Such as when it was published, so that two printouts can be told apart. */
  readonly note: string;
}

export function titleOf(planner: string, problem: unknown): string {
  const { name = "" } = problem as { name?: string };
  return name && name.toLowerCase() !== planner.toLowerCase() ? `${planner}: ${name}` : planner;
}

export const PAGE_STYLE = `
.handout { font: 10pt/1.3 "Inter Variable", system-ui, sans-serif; color: #161b26; background: #fff; }
.handout header { display: flex; justify-content: space-between; align-items: baseline; gap: 2em;
  border-bottom: 1.5pt solid; padding-bottom: 4pt; margin-bottom: 6pt; }
.handout h2 { font-size: 18pt; font-weight: 600; margin: 0; overflow-wrap: anywhere; }
.handout h3 { font-size: 11pt; font-weight: 600; margin: 12pt 0 2pt; break-after: avoid; overflow-wrap: anywhere; }
.handout header p { margin: 0; max-width: 70%; text-align: right; color: #586174; font-size: 9pt; overflow-wrap: anywhere; }
.handout dl { display: flex; flex-wrap: wrap; gap: 2pt 18pt; margin: 0 0 8pt; }
.handout dt { color: #586174; font-size: 8.5pt; }
.handout dd { margin: 0; font-weight: 600; overflow-wrap: anywhere; }
.handout table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
.handout table.wide { font-size: 8.5pt; }
.handout tr, .handout li { break-inside: avoid; }
.handout th, .handout td { text-align: left; vertical-align: top; padding: 2.5pt 8pt 2.5pt 0; border-bottom: 0.5pt solid #c9ced8; }
.handout th { color: #586174; font-size: 8.5pt; font-weight: 600; }
.handout .number { text-align: right; }
.handout .long { overflow-wrap: anywhere; }
.handout .short { white-space: nowrap; }
.handout ul { margin: 0; padding-left: 14pt; list-style: disc; overflow-wrap: anywhere; }
.handout a { color: #2456d6; text-decoration: underline; }
.handout em { font-style: normal; font-weight: 600; color: #855a00; }
.handout + .handout { break-before: page; }
`;

/** Text up to this long stays on one line, and a word that is longer than the second may be broken. */
const [SHORT, LONG_WORD] = [13, /\S{18}/];
const MOST_ROOMY_COLUMNS = 6;

const escaped = (text: string): string => String(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

function cellHtml({ text, link, warning }: Display): string {
  const shown = isSafeLink(link)
    ? `<a href="${escaped(link)}" target="_blank" rel="noreferrer">${escaped(text)}</a>`
    : escaped(text);
  return warning ? `${shown} <em>(${escaped(warning)})</em>` : shown;
}

function tableHtml(table: DisplayTable): string {
  const { headings, rows } = table;
  const numeric = headings.map((_, at) => isNumeric(table, at));
  const look = ({ text, warning }: Display, at: number): string =>
    `${numeric[at] ? "number " : ""}${LONG_WORD.test(text) ? "long" : text.length <= SHORT && !warning ? "short" : ""}`;
  const head = headings.map(
    (title, at) => `<th class="${look({ text: title }, at).replace("short", "")}">${escaped(title)}</th>`,
  );
  const body = rows.map(
    (row) => `<tr>${row.map((cell, at) => `<td class="${look(cell, at)}">${cellHtml(cell)}</td>`).join("")}</tr>`,
  );
  const size = headings.length > MOST_ROOMY_COLUMNS ? ' class="wide"' : "";
  return `<table${size}><thead><tr>${head.join("")}</tr></thead><tbody>${body.join("\n")}</tbody></table>`;
}

const figuresHtml = (figures: DisplaySummary["figures"]): string =>
  figures.length === 0
    ? ""
    : `<dl>${figures.map(([name, cell]) => `<div><dt>${escaped(name)}</dt><dd>${cellHtml(cell)}</dd></div>`).join("")}</dl>`;

const listHtml = (title: string, items: readonly string[]): string =>
  items.length === 0
    ? ""
    : `<h3>${escaped(title)}</h3><ul>${items.map((item) => `<li>${escaped(item)}</li>`).join("")}</ul>`;

const page = (name: string, lines: readonly string[], body: string): string =>
  `<section class="handout"><header><h2>${escaped(name)}</h2><p>${lines.filter(Boolean).map(escaped).join("<br>")}</p></header>${body}</section>\n`;

/** "Mon 1 Mar to Wed 31 Mar 2027". */
function periodOf(handouts: readonly Handout[]): string {
  const dates = handouts.flatMap(({ duties }) => duties.flatMap(({ start }) => (start ? dateOf(start) : []))).sort();
  const [first, last] = [dates[0], dates.at(-1)];
  if (!first || !last) return "";
  return `${first === last ? "" : `${timeInWords(first)} to `}${timeInWords(last)} ${last.slice(0, 4)}`;
}

/** A page for each handout. */
export function handoutPages(handouts: readonly Handout[], { title, note }: Edition): string[] {
  const period = periodOf(handouts);
  return handouts.map(({ name, figures, duties }) => {
    const table = duties.length > 0 ? tableHtml(dutyTableOf(name, duties)) : "<p>Nothing is planned.</p>";
    return page(name, [title, period, note], figuresHtml(figuresOf(figures)) + table);
  });
}

export function summaryPage({ figures, tables, unplaced }: DisplaySummary, { title, note }: Edition): string {
  const open = unplaced.map(({ what, why }) => (why ? `${what}: ${why}` : what));
  const rest = tables.map((table) => `<h3>${escaped(table.title)}</h3>${tableHtml(table)}`);
  return page("Summary", [title, note], figuresHtml(figures) + listHtml("Not placed", open) + rest.join(""));
}

export function changesPage(calls: readonly Call[], { title, note }: Edition): string {
  const lists = calls.map(({ name, changes }) => listHtml(name, changes)).join("");
  return page("Changes", [title, note], lists || "<p>Nobody has to be told anything.</p>");
}

/** A file of its own, which runs no script and fetches nothing. */
export const documentOf = (title: string, pages: readonly string[]): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${PAGE_STYLE}
@page { margin: 14mm; }
@media screen { .handout { max-width: 182mm; margin: 2em auto 4em; padding: 0 1em; } }
</style>
${pages.join("")}</html>
`;

import type { Clash } from "../planner/day/clash.ts";
import type { Display } from "../planner/day/display.ts";
import type { DisplaySummary } from "../planner/day/summary.ts";
import { grouped, printable } from "./terminal.ts";

const oneLine = (text: string): string => printable(text.replace(/\s+/g, " "));
const cellText = ({ text, warning }: Display): string => oneLine(warning ? `${text} (${warning})` : text);

function columns(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, at) => rows.reduce((most, row) => Math.max(most, row[at].length), 0));
  return rows.map((row) => `  ${row.map((cell, at) => cell.padEnd(widths[at])).join("  ")}`.trimEnd()).join("\n");
}

/** A summary for a terminal, with at most `most` things that are not placed. */
export function summaryText({ figures, tables, unplaced }: DisplaySummary, most = unplaced.length): string {
  const open = unplaced.slice(0, most).map(({ what, why }) => `  ${oneLine(why ? `${what}: ${why}` : what)}`);
  if (unplaced.length > most) open.push(`  and ${grouped(unplaced.length - most)} more`);
  return [
    figures.map(([name, cell]) => `${oneLine(name)}: ${cellText(cell)}`).join("\n"),
    open.length > 0 && ["Not placed:", ...open].join("\n"),
    ...tables.map(
      ({ title, headings, rows }) =>
        `${oneLine(title)}:\n${columns([headings.map(oneLine), ...rows.map((row) => row.map(cellText))])}`,
    ),
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function clashText({ rules, proven, evidence }: Clash): string {
  if (rules.length === 0) return "Nothing clashes: a search found a plan that meets every must.";
  return [
    `${rules.length > 1 ? "These musts clash" : "This must clashes with the data"}: ${oneLine(rules.join(", "))}`,
    ...evidence.map((sentence) => `  ${oneLine(sentence)}`),
    proven ? "This is proven." : "This is not proven. It is only what a search found.",
  ].join("\n");
}

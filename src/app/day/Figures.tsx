import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { figure } from "../../formats/message-text.ts";
import { type Display, type DisplayTable, isNumeric, isSafeLink } from "../../planner/day/display.ts";
import type { DisplaySummary } from "../../planner/day/summary.ts";
import { tip } from "../../views/Tooltip.tsx";
import { Hint } from "../ui/Hint.tsx";

const ROW_HEIGHT = 25;

function Value({ cell: { text, link, warning } }: { cell: Display }): ReactNode {
  const shown = isSafeLink(link) ? (
    <a href={link} target="_blank" rel="noreferrer" className="text-accent underline">
      {text}
    </a>
  ) : (
    text
  );
  if (!warning) return shown;
  return (
    <span className="font-semibold text-warn" {...tip(warning)}>
      <TriangleAlert role="img" aria-label={warning} className="mr-1 mb-0.5 inline size-3" />
      {shown}
    </span>
  );
}

export const Figures = ({ figures }: Pick<DisplaySummary, "figures">): ReactNode => (
  <dl className="grid grid-cols-2 gap-x-4 gap-y-3">
    {figures.map(([name, cell]) => (
      <div key={name} className="wrap-anywhere">
        <dt className="text-muted text-xs">{name}</dt>
        <dd className="font-semibold text-base tabular-nums">
          <Value cell={cell} />
        </dd>
      </div>
    ))}
  </dl>
);

/** Shows at most `most` rows, since a run draws it again and again. */
export function FigureTable({ table, most }: { table: DisplayTable; most: number }): ReactNode {
  const { title, headings, rows } = table;
  const looks = headings.map((_, at) => `py-1 pr-3 last:pr-0 ${isNumeric(table, at) ? "text-right" : "text-left"}`);
  return (
    <>
      <div
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to reach it to scroll it.
        tabIndex={0}
        // A table that is out of sight is not laid out.
        className="scroll-sideways [content-visibility:auto]"
        style={{ containIntrinsicHeight: `auto ${ROW_HEIGHT * (1 + Math.min(most, rows.length))}px` }}
      >
        <table aria-label={title} className="w-full text-xs tabular-nums">
          <thead className="align-bottom text-muted">
            <tr>
              {headings.map((heading, at) => (
                <th key={heading} className={`font-medium ${looks[at]}`}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody className="whitespace-nowrap">
            {rows.slice(0, most).map((row, line) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: rows have no ids, and hold no state.
              <tr key={line} className="border-t">
                {row.map((cell, at) => (
                  <td key={headings[at]} className={looks[at]}>
                    <Value cell={cell} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > most && <Hint>{`These are the first ${figure(most)} of ${figure(rows.length)}.`}</Hint>}
    </>
  );
}

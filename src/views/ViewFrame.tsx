import type { ReactNode } from "react";
import { Legend, type LegendItem } from "./Legend.tsx";

interface Props {
  /** The state of the plan in a few words, such as "41 of 100 computers in use". */
  readonly summary: string;
  readonly controls?: ReactNode;
  readonly legend: readonly LegendItem[];
  /** Laid out as a flex column. Thumbnails are cut from it. */
  readonly children: ReactNode;
}

/** The outside of every view: a summary and controls above the picture, a legend below. */
export function ViewFrame({ summary, controls, legend, children }: Props): ReactNode {
  return (
    <div className="flex h-full min-h-0 flex-col">
      <div className="flex min-h-12 flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 py-2">
        <p data-testid="summary" className="text-muted text-sm tabular-nums">
          {summary}
        </p>
        {controls && <div className="flex max-w-full flex-wrap items-center gap-2">{controls}</div>}
      </div>
      <div data-testid="picture" className="relative flex min-h-0 flex-1 flex-col">
        {children}
      </div>
      <div className="px-4 py-2.5">
        <Legend items={legend} />
      </div>
    </div>
  );
}

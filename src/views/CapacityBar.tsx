import type { ReactNode } from "react";
import type { Marks } from "./marks.ts";
import { type TipLines, tip } from "./Tooltip.tsx";

interface Props {
  readonly capacity: number;
  /** What fills it, stacked from the left. */
  readonly parts: readonly {
    readonly key: string | number;
    readonly amount: number;
    readonly tip?: TipLines;
    /** From `marks.of`, for a part that is a thing. */
    readonly marks?: ReturnType<Marks["of"]>;
  }[];
  readonly color: string;
}

/** A load against its capacity. When it overflows, the bar shrinks to fit and the excess is striped. */
export function CapacityBar({ capacity, parts, color }: Props): ReactNode {
  const load = parts.reduce((sum, part) => sum + part.amount, 0);
  const share = (amount: number): string => `${(100 * amount) / Math.max(load, capacity, 1)}%`;
  return (
    <div className="bar relative flex h-2.5 min-w-0 flex-1 overflow-hidden rounded-xs bg-sunken">
      {parts.map((part) => (
        <div
          key={part.key}
          className="border-surface not-last:border-r gentle:transition-[width]"
          style={{ width: share(part.amount), backgroundColor: color }}
          {...part.marks}
          {...(part.tip && tip(...part.tip))}
        />
      ))}
      {load > capacity && (
        <div
          className="breach pointer-events-none absolute inset-y-0 right-0 min-w-1.5"
          style={{ width: share(load - capacity) }}
        />
      )}
    </div>
  );
}

import type { ReactNode } from "react";
import { figure } from "../formats/message-text.ts";
import type { Marks } from "./marks.ts";
import { shortened } from "./short-text.ts";
import { type TipLines, tip } from "./Tooltip.tsx";

interface Props {
  readonly capacity: number;
  /** What fills it, stacked from the left. */
  readonly parts: readonly {
    readonly key: string | number;
    readonly amount: number;
    readonly name?: string;
    readonly tip?: TipLines;
    /** From `marks.of`, for a part that is a thing. */
    readonly marks?: ReturnType<Marks["of"]>;
  }[];
  readonly color: string;
  /** It is tall enough to name its parts. */
  readonly named?: boolean;
}

/** A load against its capacity. When it overflows, the bar shrinks to fit and the excess is striped. */
export function CapacityBar({ capacity, parts, color, named }: Props): ReactNode {
  const load = parts.reduce((sum, part) => sum + part.amount, 0);
  const share = (amount: number): string => `${(100 * amount) / (Math.max(load, capacity) || 1)}%`;
  return (
    // Hundreds are in sight, so none is positioned or clipped without need: that would cost it a paint layer.
    <div
      className={`flex min-w-0 flex-1 rounded-xs bg-sunken ${named ? "h-6" : "bar h-2.5"} ${load > capacity ? "relative" : ""}`}
    >
      {parts.map((part) => (
        <div
          key={part.key}
          className={`border-surface not-last:border-r first:rounded-l-xs last:rounded-r-xs gentle:transition-[width] ${named ? "content-center truncate text-center font-medium text-2xs" : ""}`}
          style={{
            width: share(part.amount),
            backgroundColor: named ? `color-mix(in srgb, ${color} var(--tint), var(--color-surface))` : color,
          }}
          {...part.marks}
          {...(part.tip && tip(...part.tip))}
        >
          {named && part.name}
        </div>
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

/** The figures beside a bar. Long ones are shortened, and told in full on hover. */
export function Load({ load, capacity }: { load: number; capacity: number }): ReactNode {
  // A small load keeps its decimals, or 7.54 of 7.5 would seem to fit.
  const isSmall = Math.max(load, capacity) < 100;
  const text = [load, capacity].map((amount) => (isSmall ? Number(amount.toFixed(3)) : shortened(amount))).join("/");
  const isCut = !isSmall && text !== `${figure(load)}/${figure(capacity)}`;
  return (
    <span
      className={`ml-auto min-w-9 shrink-0 text-right text-2xs tabular-nums ${load > capacity ? "font-semibold text-bad" : "text-muted"}`}
      {...(isCut && tip(`${figure(load)} of ${figure(capacity)}`))}
    >
      {text}
    </span>
  );
}

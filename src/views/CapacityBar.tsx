import type { ReactNode } from "react";
import { type TipLines, tip } from "./Tooltip.tsx";

interface Props {
  readonly capacity: number;
  /** What fills it, stacked from the left. */
  readonly parts: readonly { readonly key: string | number; readonly amount: number; readonly tip?: TipLines }[];
  readonly color: string;
}

/** A load against its capacity. When it overflows, the bar shrinks to fit and the excess is striped. */
export function CapacityBar({ capacity, parts, color }: Props): ReactNode {
  const load = parts.reduce((sum, part) => sum + part.amount, 0);
  const share = (amount: number): string => `${(100 * amount) / Math.max(load, capacity, 1)}%`;
  return (
    <div className="relative flex h-2.5 min-w-0 flex-1 overflow-hidden rounded-xs bg-sunken">
      {parts.map((part) => (
        <div
          key={part.key}
          className="border-surface not-last:border-r transition-[width] duration-150"
          style={{ width: share(part.amount), backgroundColor: color }}
          {...(part.tip && tip(...part.tip))}
        />
      ))}
      {load > capacity && (
        <div className="breach absolute inset-y-0 right-0 min-w-1.5" style={{ width: share(load - capacity) }} />
      )}
    </div>
  );
}

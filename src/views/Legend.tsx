import { ChevronDown } from "lucide-react";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { useSize } from "./use-size.ts";

export interface LegendItem {
  readonly label: string;
  /** A CSS colour, such as `series(0)`. */
  readonly color?: string;
  /** The last three are the CSS classes of those names. The default is a square. */
  readonly mark?: keyof typeof MARKS;
  /** A character or an icon, in place of a mark. */
  readonly sign?: ReactNode;
  /** Left out of print and of exported pictures. */
  readonly onScreenOnly?: boolean;
}

const MARKS = {
  changed: "size-3 rounded-xs border border-ink border-dashed",
  square: "size-3 rounded-xs",
  dot: "size-2.5 rounded-full",
  diamond: "size-2.5 rotate-45",
  ring: "size-3 rounded-full border-2 border-current bg-surface!",
  line: "h-0.5 w-4 rounded-full",
  breach: "breach size-3 rounded-xs",
  flaw: "flaw size-3 rounded-xs bg-line",
  closed: "closed size-3 rounded-xs border",
};

/** On a phone it is folded to its first line, and a button shows the rest. */
export function Legend({ items }: { items: readonly LegendItem[] }): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  const { width, height } = useSize(list);
  const [isOpen, setOpen] = useState(false);
  const [isCut, setCut] = useState(false);
  const labels = items.map(({ label }) => label).join("\n");
  // biome-ignore lint/correctness/useExhaustiveDependencies: measuring lays the page out, and only these change the lines.
  useLayoutEffect(() => setCut((list.current?.scrollHeight ?? 0) > 1.5 * height), [width, height, labels]);
  return (
    <div className="flex items-start gap-2">
      <ul
        ref={list}
        aria-label="Legend"
        className={`flex min-w-0 flex-1 flex-wrap items-center gap-x-3 gap-y-1 text-muted text-xs sm:gap-x-4 ${isOpen ? "" : "max-sm:not-in-data-borrowed:max-h-4 max-sm:overflow-y-clip"}`}
      >
        {items.map(({ label, color, mark = "square", sign, onScreenOnly }) => (
          <li
            key={`${label} ${color}`}
            data-overlay={onScreenOnly}
            className={`flex items-center gap-1.5 ${onScreenOnly ? "print:hidden" : ""}`}
          >
            {sign ? (
              <span className="shrink-0 font-medium text-ink">{sign}</span>
            ) : (
              <span className={`shrink-0 ${MARKS[mark]}`} style={{ backgroundColor: color, color }} />
            )}
            {label}
          </li>
        ))}
      </ul>
      {(isCut || isOpen) && (
        <button
          data-overlay
          type="button"
          aria-label="Whole legend"
          aria-expanded={isOpen}
          className="-m-2 shrink-0 rounded-lg p-2 text-muted sm:hidden"
          onClick={() => setOpen(!isOpen)}
        >
          <ChevronDown className={`size-4 ${isOpen ? "rotate-180" : ""}`} />
        </button>
      )}
    </div>
  );
}

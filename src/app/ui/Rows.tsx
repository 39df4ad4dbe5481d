import { useVirtualizer } from "@tanstack/react-virtual";
import { type ComponentProps, type ReactNode, useRef } from "react";
import { figure } from "../../formats/message-text.ts";
import { Hint } from "./Hint.tsx";

interface Props<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  /** How many there are in all, if the items are only the first. */
  readonly count?: number;
  readonly children: (item: Item, index: number) => ReactNode;
}

/** A list of buttons of any height that scrolls once it is long, and renders only those in sight. */
export function Rows<Item>({ label, items, count = items.length, children }: Props<Item>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => 32,
    overscan: 6,
    useFlushSync: false,
  });
  return (
    <>
      <div ref={scroller} className="-mx-2 max-h-[max(19rem,45dvh)] overflow-y-auto">
        <ul aria-label={label} className="relative" style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => (
            <li
              key={index}
              ref={list.measureElement}
              data-index={index}
              className="absolute inset-x-0"
              style={{ top: start }}
            >
              {children(items[index], index)}
            </li>
          ))}
        </ul>
      </div>
      {count > items.length && <Hint>{`These are the first ${figure(items.length)} of ${figure(count)}.`}</Hint>}
    </>
  );
}

interface RowProps extends ComponentProps<"button"> {
  /** Stands at the end. */
  readonly amount?: string;
  readonly bad?: boolean;
}

export function Row({ amount, bad, children, ...rest }: RowProps): ReactNode {
  return (
    <button
      type="button"
      className="flex w-full items-baseline gap-3 rounded-lg px-2 py-2 text-left text-xs -outline-offset-2 hover:bg-sunken aria-pressed:bg-accent-soft"
      {...rest}
    >
      <span className="wrap-anywhere min-w-0 flex-1">{children}</span>
      {amount && (
        <span className={`max-w-1/2 text-right font-semibold tabular-nums ${bad ? "text-bad" : ""}`}>{amount}</span>
      )}
    </button>
  );
}

import type { ReactNode } from "react";

interface Props<Item> {
  /** Such as "12 lectures waiting". */
  readonly title: string;
  readonly items: readonly Item[];
  /** One small element with a key. Only as many as could fit are asked for. */
  readonly children: (item: Item) => ReactNode;
}

const MOST = 240;

/** A tray of what has no place in the plan yet. It is not there when empty. */
export function Waiting<Item>({ title, items, children }: Props<Item>): ReactNode {
  if (items.length === 0) return null;
  return (
    <div className="mx-4 mb-3 shrink-0 rounded-lg border border-line-strong border-dashed px-3 pt-2">
      <p className="mb-2 font-medium text-xs tabular-nums">{title}</p>
      <div className="mask-b-from-[calc(100%-0.75rem)] flex max-h-20 flex-wrap gap-1 overflow-hidden pb-3">
        {items.slice(0, MOST).map((item) => children(item))}
      </div>
    </div>
  );
}

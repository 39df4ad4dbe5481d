import { type ReactNode, useRef, useState } from "react";
import { firstSpot } from "./drag/surface.ts";
import { useSurface } from "./drag/use-hand.ts";
import { type Relatives, useMarks, useSought } from "./marks.ts";
import { type TipLines, tip, tipText } from "./Tooltip.tsx";

export interface Chip extends Relatives {
  readonly content?: ReactNode;
  readonly tip: TipLines;
  /** A CSS colour. */
  readonly color?: string;
  /** For a shape or a width of its own. */
  readonly className?: string;
}

interface Props {
  /** Such as "12 lectures waiting". */
  readonly title: string;
  /** The things, as positions in one of the problem's lists. */
  readonly list: string;
  readonly items: readonly number[];
  /** Only as many are asked for as have been scrolled to. */
  readonly chip: (index: number) => Chip;
}

const BATCH = 120;

/** A tray of what has no place in the plan. Things are dragged from it and to it. It is not there when empty. */
export function Waiting(props: Props): ReactNode {
  if (props.items.length === 0) return null;
  return (
    <div data-tray className="mx-4 mb-3 shrink-0 rounded-lg border border-line-strong border-dashed">
      <Chips {...props} />
    </div>
  );
}

/** Spreads out what the picture draws too small or on top of each other, such as the processes of one computer. */
export function Shelf(props: Props): ReactNode {
  return (
    <div data-overlay className="mx-4 mt-2 shrink-0 rounded-lg border bg-page">
      <Chips {...props} />
    </div>
  );
}

function Chips({ title, list, items, chip }: Props): ReactNode {
  const holder = useRef<HTMLElement>(null);
  const marks = useMarks();
  const [most, setMost] = useState(BATCH);
  // One that is asked about comes first, if it would not be drawn at all.
  const sought = useSought().find((thing) => thing.list === list)?.index ?? -1;
  const shown = [...(items.includes(sought, most) ? [sought] : []), ...items.slice(0, most)];
  const elementAt = (column: number): Element | undefined => holder.current?.children[column];

  useSurface(holder, {
    aside: true,
    contents: ({ column }) =>
      column in shown
        ? { things: [{ list, index: shown[column] }], words: tipText(chip(shown[column]).tip) }
        : undefined,
    find: (things) =>
      firstSpot(things, (thing) => {
        const column = thing.list === list ? shown.indexOf(thing.index) : -1;
        return column < 0 ? undefined : { row: 0, column };
      }),
    step: ({ column }, [across, down]) =>
      column + across + down in shown ? { row: 0, column: column + across + down } : undefined,
    first: () => ({ row: 0, column: 0 }),
    at({ x, y }) {
      const under = document.elementFromPoint(x, y);
      const column = shown.findIndex((_, at) => elementAt(at)?.contains(under));
      return column < 0 ? undefined : { row: 0, column };
    },
    shape({ column }) {
      const box = elementAt(column)?.getBoundingClientRect();
      return box && { x: box.x, y: box.y, width: box.width, height: box.height };
    },
    reveal: ({ column }) => elementAt(column)?.scrollIntoView({ block: "nearest" }),
  });

  return (
    <>
      <p className="truncate px-3 pt-2 pb-1 font-medium text-xs tabular-nums">{title}</p>
      <section
        ref={holder}
        aria-label={title}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard picks things up from it.
        tabIndex={0}
        className="mask-b-from-[calc(100%-8px)] flex max-h-15 scroll-pt-1 scroll-pb-2 flex-wrap gap-1 overflow-y-auto rounded-lg px-3 pt-1 pb-2 -outline-offset-2"
        onScroll={({ currentTarget: { scrollTop, clientHeight, scrollHeight } }) => {
          if (scrollTop + 2 * clientHeight > scrollHeight && most < items.length) setMost(most + BATCH);
        }}
      >
        {shown.map((index) => {
          const own = chip(index);
          return (
            <span
              key={index}
              className={`h-5 content-center truncate text-center font-medium text-2xs ${own.className ?? "max-w-40 rounded-sm px-2"}`}
              style={{ backgroundColor: own.color ?? "var(--color-line)" }}
              {...marks.of({ list, index }, own)}
              {...tip(...own.tip)}
            >
              {own.content}
            </span>
          );
        })}
      </section>
    </>
  );
}

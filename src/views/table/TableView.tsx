import { ascending, descending, max, range } from "d3-array";
import { ArrowDown, ArrowUp, TriangleAlert } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { figure, plural } from "../../formats/message-text.ts";
import { reader } from "../../planner/views/picture.ts";
import type { TablePicture } from "../../planner/views/table.ts";
import { useBlame } from "../blame.ts";
import { trade } from "../drag/moves.ts";
import { firstSpot } from "../drag/surface.ts";
import type { ListSpots } from "../list-surface.ts";
import { useMarks } from "../marks.ts";
import { tint } from "../palette.ts";
import { type TipLines, tip, tipText } from "../Tooltip.tsx";
import { ViewFrame } from "../ViewFrame.tsx";
import { VirtualList } from "../VirtualList.tsx";
import type { PictureProps } from "../view.ts";

const ROW_HEIGHT = 30;
const LETTER_WIDTH = 7;
const decimals = new Intl.NumberFormat("en", { maximumFractionDigits: 4 });
const alphabet = new Intl.Collator("en", { numeric: true });

type Value = string | number | undefined;

const shown = (value: Value): string => (typeof value === "number" ? decimals.format(value + 0) : (value ?? ""));

/** The least width of a column with these words in it. */
const widthFor = (words: readonly (string | undefined)[]): number =>
  Math.min(280, 36 + LETTER_WIDTH * (max(words.slice(0, 500), (each) => each?.length) ?? 0));

export function TableView({ picture, snapshot }: PictureProps<TablePicture>): ReactNode {
  const { list, names, nouns, columns, variables } = picture;
  const [order, setOrder] = useState<{ column: number; down: boolean }>();
  const [marks, blame] = [useMarks(), useBlame()];
  const readers = useMemo(
    () => [
      (index: number): Value => names[index],
      ...columns.map(({ numbers, text }) => reader<Value>(numbers ?? text, snapshot)),
    ],
    [names, columns, snapshot],
  );
  const rows = useMemo(() => {
    const all = range(names.length);
    const read = order && readers[order.column];
    if (!read) return all;
    return all.sort((first, second) => {
      const [a, b] = [read(first), read(second)];
      if (typeof a === "string" && typeof b === "string") return alphabet.compare(a, b) * (order.down ? -1 : 1);
      return Number(a === undefined) - Number(b === undefined) || (order.down ? descending : ascending)(a, b);
    });
  }, [names, readers, order]);
  const largest = useMemo(
    () => columns.map(({ numbers }, at) => numbers && max(rows, (index) => Number(readers[at + 1](index)))),
    [columns, rows, readers],
  );
  const widths = useMemo(
    () => [
      widthFor(names) + 16,
      ...columns.map(({ title, text }) => Math.max(96, widthFor([title, ...(text?.values ?? [])]))),
    ],
    [names, columns],
  );
  const template = { gridTemplateColumns: widths.map((width) => `minmax(${width}px, ${width}fr)`).join(" ") };
  const headings = [nouns[0].replace(/^./, (first) => first.toUpperCase()), ...columns.map(({ title }) => title)];
  const isOpen = (index: number): boolean => variables.some((key) => snapshot.values[key][index] < 0);
  const open = variables.length > 0 ? rows.filter(isOpen).length : 0;
  const breaches = blame.breaches(list);

  const tipOf = (index: number): TipLines => [
    names[index],
    ...columns.map(({ title, planned }, at) => planned && `${title}: ${shown(readers[at + 1](index)) || "none"}`),
    ...blame.lines([{ list, index }]),
  ];
  const spots: ListSpots = {
    contents: ({ row, column }) =>
      column === 0 && row in rows
        ? { things: [{ list, index: rows[row] }], words: tipText(tipOf(rows[row])) }
        : undefined,
    find: (things) =>
      firstSpot(things, (thing) => (thing.list === list ? { row: rows.indexOf(thing.index), column: 0 } : undefined)),
    drop({ index }, { row }) {
      if (!(row in rows)) return undefined;
      const values = Object.fromEntries(variables.map((key) => [key, snapshot.values[key][rows[row]]]));
      return { words: `Trade with ${names[rows[row]]}`, placements: trade(snapshot, index, values, [rows[row]]) };
    },
  };

  return (
    <ViewFrame
      summary={`${plural(names.length, ...nouns)}${open > 0 ? `, ${figure(open)} not planned` : ""}${breaches > 0 ? `, ${figure(breaches)} breaking a must` : ""}`}
      cargo={
        variables.length > 0 ? (thing) => (thing.list === list ? { name: names[thing.index] } : undefined) : undefined
      }
      hint="Drag a row onto another to trade"
      legend={[
        ...(columns.some(({ planned }) => planned) ? [{ label: "Chosen by the solver", color: tint(0) }] : []),
        { label: "Adds to the penalty", mark: "flaw" },
        { label: "Breaks a must", sign: <TriangleAlert aria-hidden className="size-3.5 text-bad" /> },
      ]}
    >
      <VirtualList label={picture.title}>
        {() => ({
          count: rows.length,
          height: ROW_HEIGHT,
          minimumWidth: widths.reduce((sum, width) => sum + width, 32),
          spots,
          header: (
            <div className="mx-4 grid border-b font-semibold text-xs" style={template}>
              {headings.map((heading, column) => {
                const Arrow = order?.down ? ArrowDown : ArrowUp;
                return (
                  <button
                    // biome-ignore lint/suspicious/noArrayIndexKey: a column is its position.
                    key={column}
                    type="button"
                    className={`flex h-8 items-center gap-1 px-2 hover:text-accent ${columns[column - 1]?.numbers ? "justify-end" : ""}`}
                    {...tip(`Sort by ${heading.toLowerCase()}`)}
                    onClick={() =>
                      setOrder(
                        order?.column !== column
                          ? { column, down: false }
                          : order.down
                            ? undefined
                            : { column, down: true },
                      )
                    }
                  >
                    <span className="truncate">{heading}</span>
                    {order?.column === column && (
                      <Arrow
                        role="img"
                        aria-label={order.down ? "descending" : "ascending"}
                        className="size-3 shrink-0"
                      />
                    )}
                  </button>
                );
              })}
            </div>
          ),
          row(row) {
            const index = rows[row];
            const mark = blame.mark([{ list, index }]);
            return (
              <div
                className={`mx-4 grid h-full items-center border-line/60 border-b text-xs tabular-nums [--pin-inset:8px] ${mark === "flaw" ? mark : ""}`}
                style={template}
                data-column={0}
                {...marks.of({ list, index })}
                {...tip(...tipOf(index))}
              >
                <span className="flex min-w-0 items-center gap-1 px-2 font-medium">
                  {mark === "breach" && (
                    <TriangleAlert role="img" aria-label="Breaks a must" className="size-3.5 shrink-0 text-bad" />
                  )}
                  <span className="truncate">{names[index]}</span>
                </span>
                {columns.map(({ title, planned, numbers }, at) => (
                  <Cell
                    key={title}
                    value={readers[at + 1](index)}
                    planned={planned}
                    largest={numbers && (largest[at] ?? 0)}
                  />
                ))}
              </div>
            );
          },
        })}
      </VirtualList>
    </ViewFrame>
  );
}

/** A number lies on a bar as long as its share of the column's largest. */
function Cell({ value, planned, largest }: { value: Value; planned: boolean; largest?: number }): ReactNode {
  const color = planned ? tint(0) : "var(--color-sunken)";
  const text = shown(value) || (planned ? "–" : "");
  if (largest === undefined) {
    const isChosen = planned && value && value !== "No";
    return (
      <span className="flex min-w-0 px-1">
        <span className="truncate rounded-sm px-1 py-0.5" style={{ backgroundColor: isChosen ? color : undefined }}>
          {text}
        </span>
      </span>
    );
  }
  const share = largest > 0 ? Math.max(0, (100 * Number(value ?? 0)) / largest) : 0;
  return (
    <span
      className="mx-1 truncate rounded-sm px-1 py-0.5 text-right"
      style={{ backgroundImage: `linear-gradient(to left, ${color} ${share}%, transparent ${share}%)` }}
    >
      {text}
    </span>
  );
}

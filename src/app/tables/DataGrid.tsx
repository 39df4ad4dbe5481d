// biome-ignore-all lint/a11y/useSemanticElements: a table element cannot leave out the rows and columns out of sight.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its active cell.
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid takes the keys for its cells.

import { defaultRangeExtractor, type Range, useVirtualizer } from "@tanstack/react-virtual";
import Papa from "papaparse";
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type RefObject,
  useCallback,
  useEffect,
  useMemo,
  useState,
} from "react";
import type { GridFault } from "../../files/tables/edit.ts";
import type { Column, Grid, Kind } from "../../formats/sheets/table.ts";
import { tip } from "../../views/Tooltip.tsx";
import { CellInput } from "./CellInput.tsx";
import { blockOf, isEditable, meaningOf, type Position, wasTyped } from "./grids.ts";
import { rowsIn, type Selection, stretchedTo, toggled } from "./selection.ts";

interface Props {
  readonly ref: RefObject<HTMLDivElement | null>;
  readonly grid: Grid;
  readonly columns: readonly Column[];
  /** In an empty table its row is -1. */
  readonly active: Selection;
  readonly faults: readonly GridFault[];
  /** What the active cell may hold. */
  readonly choices?: readonly string[];
  readonly onMove: (to: Selection) => void;
  readonly onWrite: (corner: Position, block: readonly (readonly string[])[]) => void;
  readonly onInsert: (row: number) => void;
  /** Removes the selected rows. */
  readonly onRemove: () => void;
}

const ROW_HEIGHT = 30;
const GUTTER = 60;
const ROWS_MEASURED = 300;
const ACTIVE = "tables-active-cell";

const isNumeric = ({ kind }: Column): boolean => kind === "number" || kind === "ordinal" || kind === "angle";

/** With the cell's padding, and a little to spare. Digits and capitals are wider than the rest. */
const textWidth = (text: string): number => 24 + 7.8 * text.length + 1.6 * (text.match(/[\d\p{Lu}:-]/gu)?.length ?? 0);

/** An empty column has room for what it will hold, and for the button that picks a date or a time. */
const LEAST_WIDTHS: Partial<Record<Kind, number>> = { text: 102, date: 140, time: 92, dateTime: 194 };

function widthOf({ title, kind }: Column, at: number, { rows, settings }: Grid): number {
  const widths = rows.slice(0, ROWS_MEASURED).map((row) => textWidth(String(row[at] ?? "")));
  // A title is bold, and so wider.
  const widest = Math.max(textWidth(title) + 12, LEAST_WIDTHS[kind] ?? 72, ...widths);
  return Math.round(Math.min(settings ? 720 : 320, widest));
}

/** The least scrolling that shows a stretch, past a header of `fixed` pixels. */
const scrolledTo = (now: number, start: number, size: number, fixed: number, room: number): number =>
  Math.min(start - fixed, Math.max(now, start + size - room));

/** The cell that is being typed in has to stay when it is scrolled out of sight. */
const useRangeWith = (index: number): ((range: Range) => number[]) =>
  useCallback(
    (range) => [...new Set([...defaultRangeExtractor(range), ...(index < 0 ? [] : [index])])].sort((a, b) => a - b),
    [index],
  );

/** One table, driven like a spreadsheet. Only the rows and columns in sight are rendered. */
export function DataGrid(props: Props): ReactNode {
  const { ref, grid, columns, active, faults, choices, onMove, onWrite, onInsert, onRemove } = props;
  const { rows } = grid;
  const [typing, setTyping] = useState<{ readonly at: Position; readonly initial: string }>();
  const widths = useMemo(() => columns.map((column, at) => widthOf(column, at, grid)), [columns, grid]);
  const down = useVirtualizer({
    count: rows.length,
    getScrollElement: () => ref.current,
    estimateSize: () => ROW_HEIGHT,
    rangeExtractor: useRangeWith(active.row),
    paddingStart: ROW_HEIGHT,
    overscan: 4,
  });
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => ref.current,
    estimateSize: (at) => widths[at],
    rangeExtractor: useRangeWith(active.column),
    paddingStart: GUTTER,
    overscan: 2,
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: the virtualiser keeps the old widths until told.
  useEffect(() => across.measure(), [across, widths]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: it is the active cell that has changed.
  useEffect(() => {
    // By its place and not by its element, which a grid that has only just appeared has not drawn yet.
    const { current: box } = ref;
    const left = widths.slice(0, active.column).reduce((sum, width) => sum + width, GUTTER);
    box?.scrollTo(
      scrolledTo(box.scrollLeft, left, widths[active.column], GUTTER, box.clientWidth),
      scrolledTo(box.scrollTop, (active.row + 1) * ROW_HEIGHT, ROW_HEIGHT, ROW_HEIGHT, box.clientHeight),
    );
  }, [active.row, active.column]);

  const selected = new Set(rowsIn(active, rows.length));
  const faultAt = useMemo(() => new Map(faults.map((one) => [`${one.row} ${one.column ?? 0}`, one])), [faults]);
  const text = String(rows[active.row]?.[active.column] ?? "");
  const editable = active.row >= 0 && isEditable(grid, active.column);
  const type = (initial: string): void => setTyping(editable ? { at: active, initial } : undefined);
  const moveTo = (to: Position, stretch: boolean): void => onMove(stretch ? stretchedTo(active, to) : to);
  const moveBy = ({ row, column }: Position, stretch = false): void =>
    moveTo(
      {
        row: Math.max(0, Math.min(rows.length - 1, active.row + row)),
        column: Math.max(0, Math.min(columns.length - 1, active.column + column)),
      },
      stretch,
    );
  const onClick = (event: MouseEvent, to: Position, again?: () => void): void => {
    if (event.ctrlKey || event.metaKey) onMove(toggled(active, to, rows.length));
    else if (again && selected.size === 1 && !event.shiftKey) again();
    else moveTo(to, event.shiftKey);
  };

  // Browsers send these to the document, unless the focus is in a field.
  useEffect(() => {
    const onClipboard = (event: ClipboardEvent): void => {
      if (document.activeElement !== ref.current) return;
      event.preventDefault();
      if (event.type === "copy") {
        const block = [...selected].map((row) => rows[row].map((entry) => entry ?? ""));
        event.clipboardData?.setData("text/plain", block.length > 1 ? Papa.unparse(block, { delimiter: "\t" }) : text);
        return;
      }
      const pasted = event.clipboardData?.getData("text/plain").replace(/\r?\n$/, "");
      if (pasted) onWrite({ ...active, row: Math.max(0, active.row) }, blockOf(pasted));
    };
    const listening = new AbortController();
    for (const name of ["copy", "paste"] as const) document.addEventListener(name, onClipboard, listening);
    return () => listening.abort();
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return;
    const { key, altKey } = event;
    // AltGr, which types characters such as @, comes as Ctrl with Alt.
    const command = (event.ctrlKey && !altKey) || event.metaKey;
    const step = stepFor(key, command, Math.floor(event.currentTarget.clientHeight / ROW_HEIGHT) - 2);
    const erases = key === "Delete" || key === "Backspace";
    if (altKey && (key === "Enter" || erases)) {
      if (!grid.settings && !erases) onInsert(Math.max(0, active.row));
      else if (!grid.settings && active.row >= 0) onRemove();
    } else if (step && !altKey) moveBy(step, event.shiftKey);
    else if (command) return;
    else if (key === "Enter" || key === "F2") type(text);
    else if (erases && editable && text) onWrite(active, [[""]]);
    else if ([...key].length === 1) type(key);
    else return;
    event.preventDefault();
  };

  const cell = (row: number, column: number, left: number): ReactNode => {
    const isActive = row === active.row && column === active.column;
    const fault = faultAt.get(`${row} ${column}`);
    const isWrong = fault !== undefined;
    const content = String(rows[row][column] ?? "");
    const look = isWrong ? "breach" : wasTyped(rows[row], column) ? "bg-warn-soft" : "";
    return (
      <div
        key={column}
        id={isActive ? ACTIVE : undefined}
        role="gridcell"
        aria-colindex={column + 2}
        aria-selected={isActive}
        aria-readonly={!isEditable(grid, column)}
        aria-invalid={isWrong}
        aria-describedby={isWrong ? "tables-faults" : undefined}
        className={`absolute inset-y-0 cursor-cell truncate border-r border-b px-2.5 leading-7.25 -outline-offset-2 aria-readonly:cursor-default aria-readonly:text-muted aria-selected:outline-2 aria-selected:outline-line-strong group-focus-within:aria-selected:outline-accent ${isNumeric(columns[column]) ? "text-right" : ""} ${look}`}
        style={{ left, width: widths[column] }}
        // A second click edits, which also serves a finger.
        onClick={(event) => onClick(event, { row, column }, isActive ? () => typing || type(content) : undefined)}
        {...tip(isWrong ? fault.message : textWidth(content) > widths[column] && content)}
      >
        {content}
        {typing?.at.row === row && typing.at.column === column && (
          <CellInput
            column={meaningOf(grid, columns, typing.at)}
            choices={choices}
            onBlock={(block) => onWrite(typing.at, block)}
            initial={typing.initial}
            onDone={(typed = content, step) => {
              setTyping(undefined);
              if (typed !== content) onWrite(typing.at, [[typed]]);
              if (!step) return;
              moveBy(step);
              ref.current?.focus();
            }}
          />
        )}
      </div>
    );
  };

  const inSight = across.getVirtualItems();
  const width = across.getTotalSize();
  const gutter =
    "sticky left-0 z-10 h-full border-r border-b bg-sunken pr-2.5 text-right text-muted text-xs leading-7.25";
  return (
    <div
      ref={ref}
      role="grid"
      aria-label={grid.name}
      aria-rowcount={rows.length + 1}
      aria-colcount={columns.length + 1}
      aria-activedescendant={active.row < 0 ? undefined : ACTIVE}
      aria-multiselectable
      tabIndex={0}
      className="group relative isolate min-h-0 flex-1 select-none overflow-auto border-t tabular-nums -outline-offset-2 has-aria-selected:outline-none"
      onKeyDown={onKeyDown}
    >
      <div role="rowgroup" className="relative" style={{ width, height: Math.max(ROW_HEIGHT, down.getTotalSize()) }}>
        <div role="row" aria-rowindex={1} className="sticky top-0 z-20" style={{ height: ROW_HEIGHT }}>
          <div role="columnheader" aria-colindex={1} className={gutter} style={{ width: GUTTER }}>
            <span className="sr-only">Row</span>
          </div>
          {inSight.map(({ index, start }) => (
            <div
              key={index}
              role="columnheader"
              aria-colindex={index + 2}
              className={`absolute inset-y-0 truncate border-r border-b bg-sunken px-2.5 font-semibold leading-7.25 ${isNumeric(columns[index]) ? "text-right" : ""}`}
              style={{ left: start, width: widths[index] }}
            >
              {columns[index].title}
            </div>
          ))}
        </div>
        {down.getVirtualItems().map(({ index, start }) => (
          <div
            key={index}
            role="row"
            aria-rowindex={index + 2}
            aria-selected={selected.size > 1 ? selected.has(index) : undefined}
            className="absolute inset-x-0 aria-selected:bg-accent-soft"
            style={{ top: start, height: ROW_HEIGHT }}
          >
            <div
              role="rowheader"
              aria-colindex={1}
              className={gutter}
              style={{ width: GUTTER }}
              onClick={(event) => onClick(event, { row: index, column: active.column })}
            >
              {index + 1}
            </div>
            {inSight.map((column) => cell(index, column.index, column.start))}
          </div>
        ))}
      </div>
    </div>
  );
}

function stepFor(key: string, command: boolean, page: number): Position | undefined {
  const all = Number.MAX_SAFE_INTEGER;
  const far = command ? all : 1;
  const steps: Record<string, [number, number] | undefined> = {
    ArrowUp: [-far, 0],
    ArrowDown: [far, 0],
    ArrowLeft: [0, -far],
    ArrowRight: [0, far],
    PageUp: [-page, 0],
    PageDown: [page, 0],
    Home: [command ? -all : 0, -all],
    End: [command ? all : 0, all],
  };
  const step = steps[key];
  return step && { row: step[0], column: step[1] };
}

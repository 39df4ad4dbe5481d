// biome-ignore-all lint/a11y/useSemanticElements: a table element cannot leave out the rows and columns out of sight.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its active cell.
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid takes the keys for its cells.
import { defaultRangeExtractor, type Range, useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, type ReactNode, type RefObject, useCallback, useEffect, useMemo, useState } from "react";
import type { GridFault } from "../../files/tables/edit.ts";
import type { Column, Grid } from "../../formats/sheets/table.ts";
import { tip } from "../../views/Tooltip.tsx";
import { CellInput } from "./CellInput.tsx";
import { blockOf, isEditable, type Position, wasTyped } from "./grids.ts";

interface Props {
  readonly ref: RefObject<HTMLDivElement | null>;
  readonly grid: Grid;
  readonly columns: readonly Column[];
  /** In an empty table its row is -1. */
  readonly active: Position;
  readonly fault?: GridFault;
  readonly onMove: (to: Position) => void;
  readonly onWrite: (corner: Position, block: readonly (readonly string[])[]) => void;
  /** Adds a row there, or with -1 removes it. */
  readonly onRows: (row: number, count: number) => void;
}

const ROW_HEIGHT = 30;
const GUTTER = 60;
const CHARACTER_WIDTH = 7.8;
const ROWS_MEASURED = 100;
const ACTIVE = "tables-active-cell";

const isNumeric = ({ kind }: Column): boolean => kind === "number" || kind === "ordinal" || kind === "angle";

function widthOf({ title, kind }: Column, at: number, { rows, settings }: Grid): number {
  const lengths = rows.slice(0, ROWS_MEASURED).map((row) => String(row[at] ?? "").length);
  // A title is bold, and so wider.
  const longest = Math.max(title.length + 2, kind === "text" ? 10 : 6, ...lengths);
  return Math.round(Math.min(settings ? 720 : 320, 24 + CHARACTER_WIDTH * longest));
}

/** The cell that is being typed in has to stay when it is scrolled out of sight. */
const useRangeWith = (index: number): ((range: Range) => number[]) =>
  useCallback(
    (range) => [...new Set([...defaultRangeExtractor(range), ...(index < 0 ? [] : [index])])].sort((a, b) => a - b),
    [index],
  );

/** One table, driven like a spreadsheet. Only the rows and columns in sight are rendered. */
export function DataGrid({ ref, grid, columns, active, fault, onMove, onWrite, onRows }: Props): ReactNode {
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
    document.getElementById(ACTIVE)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [active.row, active.column, fault]);

  const text = String(rows[active.row]?.[active.column] ?? "");
  const editable = active.row >= 0 && isEditable(grid, active.column);
  const type = (initial: string): void => setTyping(editable ? { at: active, initial } : undefined);
  const moveBy = ({ row, column }: Position): void =>
    onMove({
      row: Math.max(0, Math.min(rows.length - 1, active.row + row)),
      column: Math.max(0, Math.min(columns.length - 1, active.column + column)),
    });

  // Browsers send these to the document, unless the focus is in a field.
  useEffect(() => {
    const onClipboard = (event: ClipboardEvent): void => {
      if (document.activeElement !== ref.current) return;
      event.preventDefault();
      if (event.type === "copy") {
        event.clipboardData?.setData("text/plain", text);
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
      if (!grid.settings && (active.row >= 0 || !erases)) onRows(Math.max(0, active.row), erases ? -1 : 1);
    } else if (step && !altKey) moveBy(step);
    else if (command) return;
    else if (key === "Enter" || key === "F2") type(text);
    else if (erases && editable && text) onWrite(active, [[""]]);
    else if ([...key].length === 1) type(key);
    else return;
    event.preventDefault();
  };

  const cell = (row: number, column: number, left: number): ReactNode => {
    const isActive = row === active.row && column === active.column;
    const isWrong = fault?.row === row && (fault.column ?? 0) === column;
    const meant = (column === 1 && grid.settings?.[row]) || columns[column];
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
        aria-describedby={isWrong ? "tables-fault" : undefined}
        className={`absolute inset-y-0 cursor-cell scroll-mt-8 scroll-ml-16 truncate border-r border-b px-2.5 leading-7.25 -outline-offset-2 aria-readonly:cursor-default aria-readonly:text-muted aria-selected:outline-2 aria-selected:outline-line-strong group-focus-within:aria-selected:outline-accent ${isNumeric(columns[column]) ? "text-right" : ""} ${look}`}
        style={{ left, width: widths[column] }}
        // A second click edits, which also serves a finger.
        onClick={() => (isActive ? typing || type(content) : onMove({ row, column }))}
        {...tip(isWrong ? fault.message : content.length * CHARACTER_WIDTH > widths[column] && content)}
      >
        {content}
        {typing?.at.row === row && typing.at.column === column && (
          <CellInput
            column={meant}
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
      tabIndex={0}
      className="group relative isolate min-h-0 flex-1 overflow-auto border-t tabular-nums -outline-offset-2 has-aria-selected:outline-none"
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
            className="absolute inset-x-0"
            style={{ top: start, height: ROW_HEIGHT }}
          >
            <div role="rowheader" aria-colindex={1} className={gutter} style={{ width: GUTTER }}>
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

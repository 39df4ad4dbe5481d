import { BetweenHorizontalStart, Plus, Trash2, TriangleAlert } from "lucide-react";
import { Tabs } from "radix-ui";
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import type { GridFault } from "../../files/tables/edit.ts";
import { figure, plural } from "../../formats/message-text.ts";
import { type Column, columnsOf, type Kind } from "../../formats/sheets/table.ts";
import { tip } from "../../views/Tooltip.tsx";
import { messageOf } from "../state/notice.ts";
import { Button } from "../ui/Button.tsx";
import { Confirm } from "../ui/Confirm.tsx";
import { choicesOf } from "./CellInput.tsx";
import { DataGrid } from "./DataGrid.tsx";
import { type Grids, meaningOf, type Position, type Removal, withBlock, withNewRows, withoutRows } from "./grids.ts";
import { rowsIn, type Selection } from "./selection.ts";

interface Props {
  /** `tracked` makes them from plain ones. */
  readonly grids: Grids;
  readonly faults?: readonly GridFault[];
  /** Whenever this is another fault, its cell gets the focus. */
  readonly sought?: GridFault;
  readonly warning?: string;
  readonly onChange: (grids: Grids) => void;
  readonly onKeyDown?: (event: KeyboardEvent) => void;
  /** Stands above the table that is shown. */
  readonly above?: (grid: Grids[number]) => ReactNode;
  /** The buttons below the tables. */
  readonly children?: ReactNode;
}

const MOST_LISTED = 100;
const NO_FAULTS: readonly GridFault[] = [];

/** Tables to edit, one to a tab, with a list of their faults. */
export function Sheets({
  grids,
  faults = NO_FAULTS,
  sought,
  warning,
  onChange,
  onKeyDown,
  above,
  children,
}: Props): ReactNode {
  const [name, setName] = useState((grids.find(({ settings }) => !settings) ?? grids[0]).name);
  const [wanted, setWanted] = useState<Selection>({ row: 0, column: 0 });
  const [refusal, setRefusal] = useState<string>();
  const [asked, setAsked] = useState<Removal & { readonly what: string; readonly row: number }>();
  const [visits, setVisits] = useState(0);
  const element = useRef<HTMLDivElement>(null);
  const grid = grids.find((one) => one.name === name) ?? grids[0];
  const columns = useMemo(() => columnsOf(grid, grids), [grid, grids]);
  const ownFaults = useMemo(() => faults.filter(({ table }) => table === grid.name), [faults, grid.name]);
  const active = {
    ...wanted,
    row: Math.min(wanted.row, grid.rows.length - 1),
    column: Math.min(wanted.column, columns.length - 1),
  };
  const selected = rowsIn(active, grid.rows.length);

  const goTo = (position: Position, table = name): void => {
    setName(table);
    setWanted(position);
    element.current?.focus();
    setVisits(visits + 1);
  };
  // Another table's grid is there, and a dialog gone, only after the next render.
  useEffect(() => void (visits > 0 && element.current?.focus()), [visits]);
  const show = ({ table, row = 0, column = 0 }: GridFault): void => goTo({ row, column }, table);
  // biome-ignore lint/correctness/useExhaustiveDependencies: only another fault moves the focus.
  useEffect(() => void (sought?.table && show(sought)), [sought]);

  const change = (make: () => Grids): void => {
    try {
      onChange(make());
      setRefusal(undefined);
    } catch (error) {
      setRefusal(messageOf(error));
    }
  };
  const insert = (row: number): void => {
    change(() => withNewRows(grids, grid.key, row, 1));
    goTo({ row, column: 0 });
  };
  const carryOut = (removal: Removal, row: number): void => {
    change(() => removal.grids);
    goTo({ row, column: active.column });
  };
  const remove = (): void => {
    const [row] = selected;
    const removal = withoutRows(grids, grid.key, selected);
    const what = (selected.length === 1 && grid.origins[row].label) || plural(selected.length, "row");
    if (removal.removed.size + removal.changed.size > 0) setAsked({ ...removal, what, row });
    else carryOut(removal, row);
  };
  const meaning = meaningOf(grid, columns, grid.settings ? { ...active, column: 1 } : active);
  const linked = grids.find(({ key }) => key === meaning.refersTo);

  return (
    <Tabs.Root
      value={grid.key}
      onValueChange={(key) => {
        const chosen = grids.find((one) => one.key === key) ?? grid;
        setName(chosen.name);
        setWanted({ row: 0, column: chosen.settings ? 1 : 0 });
      }}
      onKeyDown={onKeyDown}
      className="flex min-h-0 flex-1 flex-col"
    >
      <Tabs.List aria-label="Tables" className="flex shrink-0 overflow-x-auto border-b px-1.5 sm:flex-wrap">
        {grids.map(({ key, name: title, rows, settings }) => (
          <Tabs.Trigger
            key={key}
            value={key}
            className="flex h-10 items-center gap-1.5 whitespace-nowrap border-transparent border-b-2 px-2.5 font-medium text-muted -outline-offset-4 hover:text-ink data-[state=active]:border-accent data-[state=active]:text-ink"
          >
            {faults.some(({ table }) => table === title) && <TriangleAlert className="size-3.5 text-bad" />}
            {title}
            {!settings && <span className="font-normal text-muted text-xs tabular-nums">{figure(rows.length)}</span>}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content key={grid.key} value={grid.key} tabIndex={-1} className="flex min-h-0 flex-1 flex-col outline-none">
        {above?.(grid)}
        <div className="flex min-h-11 shrink-0 items-center gap-x-1 py-1 pr-1.5 pl-4">
          <p className="mr-auto text-muted max-sm:text-xs">{grid.help}</p>
          {!grid.settings && (
            <>
              <Button look="quiet" icon={Plus} onClick={() => insert(grid.rows.length)}>
                Add row
              </Button>
              <Button
                look="quiet"
                icon={BetweenHorizontalStart}
                aria-label="Insert a row above"
                disabled={active.row < 0}
                onClick={() => insert(active.row)}
                {...tip("Insert a row above", "Alt+Enter")}
              />
              <Button
                look="quiet"
                icon={Trash2}
                aria-label={selected.length > 1 ? undefined : "Remove the row"}
                disabled={active.row < 0}
                onClick={remove}
                {...tip("Remove the selected rows", "Alt+Delete. Select several with Shift or Ctrl.")}
              >
                {selected.length > 1 && `Remove ${plural(selected.length, "row")}`}
              </Button>
            </>
          )}
        </div>
        <DataGrid
          ref={element}
          grid={grid}
          columns={columns}
          active={active}
          faults={ownFaults}
          choices={
            choicesOf(meaning) ??
            (meaning.kind === "list" ? undefined : linked?.origins.flatMap(({ label }) => label ?? []))
          }
          onMove={setWanted}
          onInsert={insert}
          onRemove={remove}
          onWrite={(corner, block) => change(() => withBlock(grids, grid.key, corner, block))}
        />
      </Tabs.Content>
      <div className="flex min-h-13 shrink-0 flex-wrap items-center justify-end gap-2 border-t py-2 pr-2 pl-4">
        <div className="wrap-anywhere min-w-48 flex-1">
          {refusal || faults.length > 0 ? (
            <Faults faults={refusal ? [{ message: refusal }] : faults} onShow={show} />
          ) : (
            <p className={warning ? "text-warn" : "text-muted text-xs"}>{warning ?? hintFor(meaning, linked?.name)}</p>
          )}
        </div>
        {children}
      </div>
      {asked && (
        <Confirm
          title={`Remove ${asked.what}?`}
          action="Remove"
          onConfirm={() => carryOut(asked, asked.row)}
          onClose={() => setAsked(undefined)}
        >
          <p>Other rows refer to {selected.length > 1 ? "them" : "it"}:</p>
          <ul className="list-disc pl-5">
            {[...asked.removed].map(([table, count]) => (
              <li key={table}>{`${plural(count, "row")} of ${table} will be removed too.`}</li>
            ))}
            {[...asked.changed].map(([table, count]) => (
              <li key={table}>{`${plural(count, "row")} of ${table} will lose the name, and stay.`}</li>
            ))}
          </ul>
        </Confirm>
      )}
    </Tabs.Root>
  );
}

function Faults({ faults, onShow }: { faults: readonly GridFault[]; onShow: (fault: GridFault) => void }): ReactNode {
  return (
    <div id="tables-faults" role="alert" className="text-bad">
      {faults.length > 1 && <p className="font-semibold">{`${plural(faults.length, "fault")} to mend`}</p>}
      <ul className="max-h-28 overflow-y-auto">
        {faults.slice(0, MOST_LISTED).map((fault) => (
          <li key={JSON.stringify(fault)}>
            <button type="button" className="rounded-sm text-left hover:underline" onClick={() => onShow(fault)}>
              {fault.row !== undefined && <b className="font-semibold">{`${fault.table}, row ${fault.row + 1}: `}</b>}
              {fault.message}
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

const FORMS: Partial<Record<Kind, string>> = {
  date: "A date such as 2027-04-03.",
  time: "A time such as 09:30.",
  dateTime: "A date and a time, such as 2027-04-03 09:30.",
  list: "Names between commas.",
};

function hintFor(column: Column, linked?: string): string {
  const choices = choicesOf(column);
  const parts = [
    column.help,
    choices && `One of: ${choices.join(", ")}.`,
    FORMS[column.kind],
    linked && `From the table ${linked}.`,
  ];
  const hint = parts.filter(Boolean).join(" ");
  return hint || "Type to replace a cell, or press Enter to edit it. You can paste cells from a spreadsheet.";
}

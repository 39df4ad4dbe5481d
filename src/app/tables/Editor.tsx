import { BetweenHorizontalStart, Plus, Trash2, TriangleAlert } from "lucide-react";
import { Tabs } from "radix-ui";
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { type Column, columnsOf } from "../../formats/sheets/table.ts";
import { figure } from "../../formats/words.ts";
import { tip } from "../../views/Tooltip.tsx";
import { messageOf } from "../state/notice.ts";
import type { Opened } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { Loading, Placeholder } from "../ui/Placeholder.tsx";
import { choicesOf } from "./CellInput.tsx";
import { DataGrid } from "./DataGrid.tsx";
import { apply, type Draft, discard, edit, isChanged, refresh, travel, useDrafts } from "./draft.ts";
import { type Position, withBlock, withRows } from "./grids.ts";
import { useTablesShown } from "./shown.ts";

export function Editor({ opened }: { opened: Opened }): ReactNode {
  const draft = useDrafts((drafts) => drafts[opened.example]);
  const changed = isChanged(draft);
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    setFailure(undefined);
    if (!changed) refresh(opened).catch((error) => setFailure(messageOf(error)));
  }, [opened, changed]);
  if (failure) {
    return (
      <Placeholder title="The tables could not be shown" text={failure}>
        <Button onClick={() => useTablesShown.setState({ shown: false })}>Back to the plan</Button>
      </Placeholder>
    );
  }
  return draft ? <Sheets opened={opened} draft={draft} /> : <Loading title="Laying out the tables" />;
}

function Sheets({ opened: { example, problem }, draft }: { opened: Opened; draft: Draft }): ReactNode {
  const { grids, fault } = draft;
  const [name, setName] = useState((grids[1] ?? grids[0]).name);
  const [wanted, setWanted] = useState<Position>({ row: 0, column: 0 });
  const element = useRef<HTMLDivElement>(null);
  const grid = grids.find((one) => one.name === name) ?? grids[0];
  const columns = useMemo(() => columnsOf(grid, grids), [grid, grids]);
  const active = {
    row: Math.min(wanted.row, grid.rows.length - 1),
    column: Math.min(wanted.column, columns.length - 1),
  };
  const changed = isChanged(draft);

  const goTo = (position: Position): void => {
    setWanted(position);
    element.current?.focus();
  };
  useEffect(() => {
    if (!fault?.table) return;
    setName(fault.table);
    setWanted({ row: fault.row ?? 0, column: fault.column ?? 0 });
    // Another table's grid is there only after the next render.
    const timer = setTimeout(() => element.current?.focus());
    return () => clearTimeout(timer);
  }, [fault]);

  const changeRows = (row: number, count: number): void => {
    edit(example, (all) => withRows(all, grid.key, row, count));
    goTo({ row, column: count > 0 ? 0 : active.column });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    const way = key === "y" || (key === "z" && event.shiftKey) ? "redoable" : key === "z" && "undoable";
    if (key === "enter") void apply(example);
    // With nothing to take back here, the workspace's own Undo gets the key.
    else if (way && !(event.target instanceof HTMLInputElement) && (changed || draft[way].length > 0))
      travel(example, way);
    else return;
    event.preventDefault();
  };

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
            {fault?.table === title && <TriangleAlert className="size-3.5 text-bad" />}
            {title}
            {!settings && <span className="font-normal text-muted text-xs tabular-nums">{figure(rows.length)}</span>}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content key={grid.key} value={grid.key} tabIndex={-1} className="flex min-h-0 flex-1 flex-col outline-none">
        <div className="flex min-h-11 shrink-0 items-center gap-x-1 py-1 pr-1.5 pl-4">
          <p className="mr-auto text-muted max-sm:text-xs">{grid.help}</p>
          {!grid.settings && (
            <>
              <Button look="quiet" icon={Plus} onClick={() => changeRows(grid.rows.length, 1)}>
                Add row
              </Button>
              {[
                { label: "Insert a row above", icon: BetweenHorizontalStart, count: 1 },
                { label: "Remove the row", icon: Trash2, count: -1 },
              ].map(({ label, icon, count }) => (
                <Button
                  key={label}
                  look="quiet"
                  icon={icon}
                  aria-label={label}
                  disabled={active.row < 0}
                  onClick={() => changeRows(active.row, count)}
                  {...tip(label, count > 0 ? "Alt+Enter" : "Alt+Delete")}
                />
              ))}
            </>
          )}
        </div>
        <DataGrid
          ref={element}
          grid={grid}
          columns={columns}
          active={active}
          fault={fault?.table === grid.name ? fault : undefined}
          onMove={setWanted}
          onRows={changeRows}
          onWrite={(corner, block) => edit(example, (all) => withBlock(all, grid.key, corner, block))}
        />
      </Tabs.Content>
      <div className="flex min-h-13 shrink-0 flex-wrap items-center justify-end gap-2 border-t py-2 pr-2 pl-4">
        <div className="wrap-anywhere min-w-48 flex-1">
          {fault ? (
            <p id="tables-fault" role="alert" className="text-bad">
              {fault.row !== undefined && <b className="font-semibold">{`${fault.table}, row ${fault.row + 1}: `}</b>}
              {fault.message}
            </p>
          ) : changed && draft.problem !== problem && !draft.applying ? (
            <p className="text-warn">The problem has changed since. Apply replaces it with these tables.</p>
          ) : (
            <p className="text-muted text-xs">{hintFor(grid.settings?.[active.row] ?? columns[active.column])}</p>
          )}
        </div>
        <Button disabled={!changed} onClick={() => discard(example)}>
          Discard
        </Button>
        <Button
          look="primary"
          disabled={!changed || draft.applying}
          onClick={() => apply(example)}
          {...tip("Change the problem", "As much of the plan as still fits is kept")}
        >
          Apply
        </Button>
      </div>
    </Tabs.Root>
  );
}

function hintFor(column: Column): string {
  const choices = choicesOf(column);
  const form = { date: "A date such as 2027-04-03.", list: "Names between commas." }[column.kind as string];
  const hint = [column.help, choices && `One of: ${choices.join(", ")}.`, form].filter(Boolean).join(" ");
  return hint || "Type to replace a cell, or press Enter to edit it. You can paste cells from a spreadsheet.";
}

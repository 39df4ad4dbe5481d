import { Code } from "lucide-react";
import { memo, type ReactNode, useState } from "react";
import { figure } from "../../formats/words.ts";
import type { Cell, Report, Table } from "../../sandbox/protocol.ts";
import { PlanGrid } from "../../views/PlanGrid.tsx";
import { Segmented } from "../../views/Segmented.tsx";
import { Select } from "../../views/Select.tsx";
import { tip } from "../../views/Tooltip.tsx";
import { inWords } from "../../views/words.ts";
import { Invitation } from "../ui/Invitation.tsx";
import { layOut } from "./layout.ts";

const MOST_SEGMENTS = 4;

export const PlanPane = memo(function PlanPane({ report }: { report?: Report }): ReactNode {
  const [chosen, setChosen] = useState("grid");
  if (!report) {
    return (
      <Invitation icon={Code} title="Solve a problem of your own">
        The code is a whole model: its data, its choices and its rules. Press Solve to see the plan here, then change a
        rule and solve again.
      </Invitation>
    );
  }
  const { grid = [], tables } = report;
  const options = [
    ...(grid.length > 0 ? [{ value: "grid", label: "Grid" }] : []),
    ...tables.map(({ name }, at) => ({ value: String(at), label: inWords(name) })),
  ];
  const value = (options.find((option) => option.value === chosen) ?? options[0])?.value;
  const Choice = options.length > MOST_SEGMENTS ? Select : Segmented;
  return (
    <>
      <div className="flex shrink-0 items-center justify-between gap-3 border-b py-2 pr-2 pl-4">
        <h2 className="font-semibold">Plan</h2>
        <Choice label="Show" value={value} options={options} onChange={setChosen} />
      </div>
      {value === "grid" ? <Grid cells={grid} /> : value && <ListTable table={tables[Number(value)]} />}
    </>
  );
});

function Grid({ cells }: { cells: readonly Cell[] }): ReactNode {
  const { columns, rows } = layOut(cells);
  return (
    <div className="relative flex min-h-0 flex-1 flex-col">
      <PlanGrid
        label="Grid of the plan"
        columns={columns}
        rowCount={rows.length}
        row={(at) => rows[at]}
        labelWidth={96}
        minimumColumnWidth={Math.min(96, 4 + 7 * Math.max(...columns.map(({ label }) => label.length)))}
        rowHeights={[28, 56]}
      />
    </div>
  );
}

function ListTable({ table: { name, size, columns, rows } }: { table: Table }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to reach it to scroll it.
    <div tabIndex={0} className="min-h-0 flex-1 overflow-auto -outline-offset-2">
      <table aria-label={inWords(name)} className="w-full text-left text-xs tabular-nums">
        <thead className="sticky top-0 bg-surface">
          <tr>
            {columns.map((column) => (
              <th
                key={column.name}
                className={`px-4 py-1.5 font-semibold ${column.solved ? "text-accent" : "text-muted"}`}
                {...tip(column.solved && "Set by the solver")}
              >
                {column.name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ values, mark, notes }, row) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: an item is its position.
            <tr key={row} className="border-line/60 border-t" {...tip(notes && values[0], notes)}>
              {columns.map(({ name, solved }, at) => (
                <td
                  key={name}
                  className={`px-4 py-1 ${solved ? `font-medium ${mark === "breach" ? "breach" : `bg-accent-soft ${mark ?? ""}`}` : ""}`}
                >
                  {values[at] || "–"}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {size > rows.length && (
        <p className="border-t px-4 py-2 text-muted text-xs">And {figure(size - rows.length)} more.</p>
      )}
    </div>
  );
}

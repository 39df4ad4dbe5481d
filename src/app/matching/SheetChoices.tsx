import type { ReactNode } from "react";
import { isNeeded, type SheetMatch } from "../../files/matching/matching.ts";
import { columnLetter, type Entry } from "../../formats/sheets/sheet.ts";
import type { Grid, Table } from "../../formats/sheets/table.ts";
import { Select } from "../../views/Select.tsx";

interface Props {
  readonly grid: Grid;
  readonly match: SheetMatch;
  readonly tables: readonly Table[];
  /** The sheet is another table, or none, or has its headings in another row. */
  readonly onTable: (table: string | undefined, header?: number) => void;
  readonly onMatch: (match: SheetMatch) => void;
}

const ROWS_OFFERED = 30;
const MOST_COLUMNS = 60;

/** What one sheet and each of its columns is taken for. */
export function SheetChoices({ grid, match, tables, onTable, onMatch }: Props): ReactNode {
  const { header, columns, guessed } = match;
  const table = tables.find(({ key }) => key === match.table);
  const headings: readonly Entry[] = grid.rows[header - 1] ?? [];
  const keyAt = (position: number): string => Object.keys(columns).find((key) => columns[key] === position) ?? "";
  // The further columns of a table of distances go by their names.
  const isAcross = table?.spreads?.some(({ prefix }) => prefix === "");
  const isOffered = (at: number): boolean =>
    keyAt(at) !== "" ||
    (isAcross
      ? at === 0
      : at < MOST_COLUMNS && grid.rows.slice(header - 1, header + ROWS_OFFERED).some((row) => row[at] !== undefined));
  const start = Math.max(
    0,
    grid.rows.findIndex((row) => row.some((entry) => entry !== undefined)),
  );
  const lines = [...grid.rows.keys()].slice(start, start + ROWS_OFFERED).map((at) => at + 1);

  function choose(position: number, key: string): void {
    const others = Object.entries(columns).filter(([other, at]) => other !== key && at !== position);
    const chosen = key ? [...others, [key, position] as const] : others;
    onMatch({ ...match, columns: Object.fromEntries(chosen), guessed: guessed.filter((one) => one !== key) });
  }

  return (
    <div className="shrink-0 space-y-2 px-4 pt-3 text-xs">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <span className="text-muted">This sheet holds</span>
        <Select
          label="This sheet holds"
          value={match.table ?? ""}
          options={[
            ...tables.map(({ key, name }) => ({ value: key, label: key === "problem" ? "Settings" : name })),
            { value: "", label: "Nothing to read" },
          ]}
          onChange={(key) => onTable(key || undefined)}
        />
        {table && (
          <>
            <span className="text-muted">with its headings in</span>
            <Select
              label="Row of the headings"
              value={String(header)}
              options={[...new Set([...lines, header])].map((line) => ({ value: String(line), label: `Row ${line}` }))}
              onChange={(line) => onTable(table.key, Number(line))}
            />
          </>
        )}
      </div>
      {table && (
        <ul
          aria-label="Columns"
          className="grid max-h-36 grid-cols-[repeat(auto-fill,minmax(8.5rem,1fr))] gap-2 overflow-y-auto"
        >
          {[...grid.columns.keys()].filter(isOffered).map((at) => {
            const name = `${columnLetter(at)}: ${headings[at] ?? "no heading"}`;
            const isGuess = guessed.includes(keyAt(at));
            return (
              <li key={at} className={`space-y-1 rounded-lg p-1.5 ${isGuess ? "bg-warn-soft" : "bg-sunken"}`}>
                <p className="flex gap-2 px-1">
                  <span className="min-w-0 flex-1 truncate font-medium">{name}</span>
                  {isGuess && <span className="text-warn">guess</span>}
                </p>
                <Select
                  label={`Column ${name}`}
                  value={keyAt(at)}
                  options={[
                    { value: "", label: table.keepsOthers ? "Only carried along" : "Not read" },
                    ...table.columns
                      .filter(({ derived }) => !derived)
                      .map((column) => ({
                        value: column.key,
                        label:
                          isNeeded(column) && columns[column.key] === undefined
                            ? `${column.title} (needed)`
                            : column.title,
                      })),
                  ]}
                  onChange={(key) => choose(at, key)}
                />
              </li>
            );
          })}
        </ul>
      )}
    </div>
  );
}

/** Names from files may be in a message, and must not steer the terminal. */
export const printable = (message: string): string => message.replace(/[^\P{Cc}\n]/gu, "\ufffd");

/** Tells the user on standard error. */
export function complain(message: string): void {
  process.stderr.write(`plansmith: ${printable(message)}\n`);
}

/** Tells of something that was assumed or stood in for, and is no failure. */
export const notify = (notice: string): void => complain(`notice: ${notice}`);

export const grouped = (number: number): string => number.toLocaleString("en");

/** Lines of aligned columns. Numbers go to the right. */
export function table(rows: readonly (readonly (string | number)[])[]): string {
  const shown = rows.map((row) => row.map((cell) => (typeof cell === "number" ? grouped(cell) : cell)));
  const columns = (rows[0] ?? []).map((_, column) => ({
    width: Math.max(...shown.map((row) => row[column].length)),
    numeric: rows.some((row) => typeof row[column] === "number"),
  }));
  const align = (cell: string, column: number): string =>
    columns[column].numeric ? cell.padStart(columns[column].width) : cell.padEnd(columns[column].width);
  return shown.map((row) => `  ${row.map(align).join("  ")}`.trimEnd()).join("\n");
}

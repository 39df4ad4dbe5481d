import type { Calculator, Ledger, Variable } from "../../engine/index.ts";

/** Counts the queens on each line. A queen that joins a line attacks all who are on it. */
export function createCalculator(ledger: Ledger, { values: rows, size }: Variable): Calculator {
  const [onRow, onRising, onFalling] = [size, 2 * size, 2 * size].map((lines) => new Int32Array(lines));
  const sameRow = ledger.account("same-row", size);
  const sameRising = ledger.account("same-ascending-diagonal", 2 * size);
  const sameFalling = ledger.account("same-descending-diagonal", 2 * size);

  function after(column: number): void {
    const row = rows[column];
    if (row < 0) return;
    sameRow.post(onRow[row]++, row);
    sameRising.post(onRising[column + row]++, column + row);
    sameFalling.post(onFalling[size + column - row]++, size + column - row);
  }

  return {
    reset() {
      for (const lines of [onRow, onRising, onFalling]) lines.fill(0);
      for (let column = 0; column < rows.length; column++) after(column);
    },
    before(column) {
      const row = rows[column];
      if (row < 0) return;
      sameRow.post(0 - --onRow[row], row);
      sameRising.post(0 - --onRising[column + row], column + row);
      sameFalling.post(0 - --onFalling[size + column - row], size + column - row);
    },
    after,
    inConflict(column) {
      const row = rows[column];
      return row >= 0 && onRow[row] + onRising[column + row] + onFalling[size + column - row] > 3;
    },
  };
}

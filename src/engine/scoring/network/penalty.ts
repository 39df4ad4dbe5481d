import type { Penalty } from "../../graph/nodes.ts";
import type { Signal } from "../../model/signal.ts";
import type { RuleAccount } from "../ledger.ts";
import { measure } from "./columns.ts";
import { noAmount } from "./faults.ts";
import type { Network, Step } from "./network.ts";
import type { ByRow, Table } from "./table.ts";
import type { FloatCells, IntCells } from "./trail.ts";

// Annealing looks through all cells when it revises prices, so there must not be too many.
export const MOST_CELLS = 2 ** 18;

/** A penalty as it runs: its table, and what it has posted for each row. */
export interface PostedPenalty {
  readonly penalty: Penalty;
  readonly table: Table;
  readonly amounts: Float64Array;
}

/** Posts an amount for each row of a stream. */
export function compilePenalty(
  network: Network,
  penalty: Penalty,
  open: (cells: number) => RuleAccount,
): PostedPenalty {
  const { specialise, trail, rule } = network;
  const table = network.table(penalty.input);
  const input = table.watch(penalty.amount ? [penalty.amount] : []);
  const amountOf = penalty.amount ? measure(network, table, penalty.amount).at : () => 1;
  const account = open(table.identity?.cells ?? Math.min(table.size, MOST_CELLS));
  const held = trail.floats(table.size);
  const sign = penalty.rewards ? -1 : 1;
  const refuse = (amount: unknown): never => noAmount(rule, amount);
  const now = specialise(checked)(table.has, amountOf, refuse);
  network.add(
    table.identity && account.cells > 1
      ? specialise(postingByIdentity)(input, now, held, account, sign, table.identity.of, trail.ints(table.size))
      : specialise(posting)(input, now, held, account, sign, account.cells),
  );
  return { penalty, table, amounts: held.data };
}

const checked =
  (has: ByRow<boolean>, amountOf: ByRow, refuse: (amount: unknown) => never): ByRow =>
  (row) => {
    if (!has(row)) return 0;
    const amount = amountOf(row);
    return amount >= 0 ? amount : refuse(amount);
  };

const posting =
  (input: Signal, amountOf: ByRow, held: FloatCells, account: RuleAccount, sign: number, cells: number): Step =>
  () => {
    for (let at = 0; at < input.count; at++) {
      const row = input.rows[at];
      const now = amountOf(row);
      const old = held.data[row];
      if (now === old) continue;
      held.set(row, now);
      const cell = cells === 1 ? 0 : row < cells ? row : row % cells;
      // The difference of two decimals is not exact.
      if (Number.isInteger(now) && Number.isInteger(old)) account.post(sign * (now - old), cell);
      else {
        account.post(-sign * old, cell);
        account.post(sign * now, cell);
      }
    }
  };

const postingByIdentity =
  (
    input: Signal,
    amountOf: ByRow,
    held: FloatCells,
    account: RuleAccount,
    sign: number,
    identify: ByRow,
    cells: IntCells,
  ): Step =>
  () => {
    for (let at = 0; at < input.count; at++) {
      const row = input.rows[at];
      const now = amountOf(row);
      const old = held.data[row];
      const cell = now === 0 ? cells.data[row] : identify(row);
      if (now === old && cell === cells.data[row]) continue;
      account.post(-sign * old, cells.data[row]);
      account.post(sign * now, cell);
      held.set(row, now);
      cells.set(row, cell);
    }
  };

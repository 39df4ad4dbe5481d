import type { Penalty } from "../../graph/nodes.ts";
import { inUnits, notWhole } from "../ledger.ts";
import { noAmount } from "../network/faults.ts";
import { MOST_CELLS } from "../network/penalty.ts";
import type { Block, Code, Reader } from "./block.ts";
import { type Column, measure } from "./columns.ts";
import { distinct, type Generator, type Step } from "./generator.ts";
import { Unsupported } from "./program.ts";
import type { Table } from "./table.ts";

/** A rule's account, which is opened only once all the code is written. */
export interface Booking {
  readonly hard: boolean;
  readonly level: number;
  readonly scale: number;
  /** Says how many cells would suit the rule, and gives how many it has. */
  open(cells: number): number;
  /** Its first cell in the book. */
  readonly first: Code;
}

/** One penalty in a loop over rows. */
interface Part {
  readonly table: Table;
  readonly amount: Reader;
  /** Writes what comes before the loop. Returns what books a row's amount, and what comes after the loop. */
  start(block: Block): { book(block: Block, row: Code, amount: Code): void; end(): void };
}

/** Adds a penalty's loss for each changed row. Those of one level that a move reaches alike share a loop. */
export function pricePenalty(generator: Generator, penalty: Penalty, booking: Booking): void {
  const { program, current } = generator;
  const table = generator.table(penalty.input);
  const amount = amountOf(generator, table, penalty, booking);
  const sources = distinct(table.watch(amount.paths));
  const cells = booking.open(Math.min(table.size, table.mostCells ?? MOST_CELLS));
  const held = program.cells(table.size, false);
  program.sizes.postings += cells === 1 ? 1 : table.size;
  const post = (block: Block, cell: Code, change: Code): void => {
    const [at, signed] = [cell, penalty.rewards ? `0 - ${change}` : change].map((code) => block.constant(code));
    block.add(`postedCells[postings] = ${at}`);
    block.add(`postedAmounts[postings] = ${signed}`);
    block.add("postings += 1");
    block.add(`loss += ${signed} * prices[${at}]`);
  };
  const start: Part["start"] = (outer) => {
    const total = cells === 1 ? outer.variable("0") : undefined;
    return {
      book(block, row, now) {
        const old = block.constant(held.at(row));
        block.when(`${now} !== ${old}`, (differs) => {
          differs.set(held, row, now);
          if (total) differs.add(`${total} += ${now} - ${old}`);
          else
            post(differs, `${booking.first} + ${cells < table.size ? `${row} % ${cells}` : row}`, `(${now} - ${old})`);
        });
      },
      end: () => total && outer.when(`${total} !== 0`, (some) => post(some, booking.first, total)),
    };
  };

  const likeness = [booking.level, table.size, ...sources.map(({ key }) => key).sort()].join();
  const { parts, step } = generator.once(
    sources.length > 0 ? likeness : penalty,
    (): { parts: Part[]; step: Step } => ({
      parts: [],
      step: generator.step(table.size, sources, (block, rows) => writeLoop(block, rows, parts)),
    }),
  );
  parts.push({ table, amount: amount.read, start });
  step.priced.push(current.rule);
}

function writeLoop(outer: Block, rows: Parameters<Step["write"]>[1], parts: readonly Part[]): void {
  const started = parts.map(({ start }) => start(outer));
  rows((block, row) => {
    const amounts = parts.map(() => block.variable("0"));
    for (const table of new Set(parts.map((part) => part.table))) {
      table.within(block, row, (match) => {
        for (const [at, part] of parts.entries())
          if (part.table === table) match.add(`${amounts[at]} = ${part.amount(match, row)}`);
      });
    }
    for (const [at, { book }] of started.entries()) book(block, row, amounts[at]);
  });
  for (const { end } of started) end();
}

/** A match's amount in whole units. */
export function amountOf(generator: Generator, table: Table, { amount, pairs }: Penalty, { scale }: Booking): Column {
  const { program, current } = generator;
  if (!Number.isSafeInteger(scale)) throw new Unsupported();
  if (!amount) return { read: () => `${scale}`, paths: [] };
  const count = pairs && table.collected?.(["count"]);
  if (count) {
    const read: Reader = (block, row) => `${count(block, row)} * (${count(block, row)} - 1) / 2 * ${scale}`;
    return { read, paths: [] };
  }
  const convert = program.value((given: number): number => {
    if (!(given >= 0)) noAmount(current.name, given);
    const units = inUnits(+given, scale);
    return Number.isSafeInteger(units) ? units : notWhole(current.name, units, scale);
  });
  const floor = program.value(Math.floor);
  const checked = (block: Block, given: Code): Code => {
    if (scale !== 1) return `${convert}(${given})`;
    const number = block.constant(`+${given}`);
    block.when(`!(${number} >= 0) || ${floor}(${number}) !== ${number}`, (bad) => bad.add(`${convert}(${given})`));
    return number;
  };
  const column = measure(generator, table, amount, checked);
  const sound = scale === 1 && column.values?.every((value) => Number.isSafeInteger(value) && value >= 0);
  if (sound || !column.coded) return column;
  return { ...column, read: (block, row) => checked(block, column.read(block, row)) };
}

import type { Penalty } from "../../graph/nodes.ts";
import { inUnits, notWhole } from "../ledger.ts";
import { noAmount } from "../network/faults.ts";
import { MOST_CELLS } from "../network/penalty.ts";
import type { Block, Body, Cells, Code, Reader } from "./block.ts";
import { type Column, measure } from "./columns.ts";
import { distinct, type Generator, type Step, type StepWriter } from "./generator.ts";
import { Unsupported } from "./program.ts";
import { ChangedRows, type Source, type Table } from "./table.ts";

/** A rule's account, which is opened only once all the code is written. */
export interface Accounting {
  readonly hard: boolean;
  readonly level: number;
  readonly scale: number;
  /** Says how many cells would suit the rule, and gives how many it has. */
  open(cells: number): number;
  /** Its first cell in the ledger. */
  readonly first: Code;
}

/** One penalty in a loop over rows. */
interface Part {
  readonly table: Table;
  readonly amount: Reader;
  readonly sign: "+" | "-";
  /** An amount breaks a hard rule. */
  readonly breach: boolean;
  /** By row: its amount, and next to it what the current move would make of that. */
  readonly amounts: Cells;
  readonly first: Code;
  /** Missing when the rule has only one cell. */
  readonly cellOf?: (row: Code) => Code;
}

/** Adds a penalty's loss for each changed row. Those of one level that a move reaches alike share a loop. */
export function pricePenalty(generator: Generator, penalty: Penalty, accounting: Accounting): void {
  const { program, current } = generator;
  const table = generator.table(penalty.input);
  const { size } = table;
  const amount = amountOf(generator, table, penalty, accounting);
  const sources = distinct(table.watch(amount.paths));
  const cells = accounting.open(Math.min(size, table.mostCells ?? MOST_CELLS));
  program.sizes.postings += cells === 1 ? 1 : size;
  const likeness = [accounting.level, size, ...sources.map(({ key }) => key).sort()].join();
  const { parts, step } = generator.once(sources.length > 0 ? likeness : penalty, () => loop(generator, size, sources));
  parts.push({
    // An empty group has no pairs, so a test that the processor would often guess wrong is not needed.
    table: penalty.pairs ? { ...table, within: (block, _, body) => body(block) } : table,
    amount: amount.read,
    sign: penalty.rewards ? "-" : "+",
    breach: accounting.hard && !penalty.rewards,
    amounts: program.cells(2 * size, false),
    first: accounting.first,
    cellOf: cells === 1 ? undefined : (row) => `${accounting.first} + ${cells < size ? `${row} % ${cells}` : row}`,
  });
  step.priced.push(current.rule);
}

/** A step that only notes the new amounts and adds up their loss. They are posted if the move is within its limit. */
function loop(generator: Generator, size: number, sources: readonly Source[]): { parts: Part[]; step: Step } {
  const parts: Part[] = [];
  // Without repeats, it is faster to note every row than to guess which have changed.
  const differing =
    sources.length === 1 && sources[0] instanceof ChangedRows ? undefined : new ChangedRows(generator.program, size);
  const held = ({ amounts }: Part, row: Code): Code => amounts.at(`2 * ${row}`);
  const noted = ({ amounts }: Part, row: Code): Code => amounts.at(`2 * ${row} + 1`);

  const price: StepWriter = (outer, rows) => {
    const totals = parts.map(({ cellOf }) => (cellOf ? "loss" : outer.variable("0")));
    differing?.clear(outer);
    rows((block, row) => {
      const amounts = amountsOf(block, row, parts);
      const note = (inner: Block): void => {
        for (const [at, part] of parts.entries()) {
          const price = part.cellOf ? ` * prices[${part.cellOf(row)}]` : "";
          inner.add(`${totals[at]} += ${part.sign}(${amounts[at]} - ${held(part, row)})${price}`);
          inner.add(`${noted(part, row)} = ${amounts[at]}`);
        }
      };
      const differs = parts.map((part, at) => `${amounts[at]} !== ${held(part, row)}`).join(" || ");
      if (differing) block.when(differs, (inner) => differing.mark(inner, row, note));
      else note(block);
    });
    for (const [at, { cellOf, first }] of parts.entries())
      if (!cellOf) outer.add(`loss += ${totals[at]} * prices[${first}]`);
  };

  const postAll: StepWriter = (outer, rows) => {
    const totals = parts.map(() => outer.variable("0"));
    const body: Body = (block, row) => {
      for (const [at, part] of parts.entries()) {
        const change = block.constant(`${part.sign}(${noted(part, row)} - ${held(part, row)})`);
        block.when(`${change} !== 0`, (differs) => {
          differs.set(part.amounts, `2 * ${row}`, noted(part, row));
          if (part.cellOf) post(differs, part.cellOf(row), change);
          else differs.add(`${totals[at]} += ${change}`);
        });
      }
    };
    if (differing) differing.each(outer, body);
    else rows(body);
    for (const [at, { cellOf, first }] of parts.entries())
      if (!cellOf) outer.when(`${totals[at]} !== 0`, (some) => post(some, first, totals[at]));
  };
  const broken = (row: Code): Code[] => parts.flatMap((part) => (part.breach ? `${held(part, row)} > 0` : []));
  return { parts, step: Object.assign(generator.step(size, sources, price), { post: postAll, broken }) };
}

function amountsOf(block: Block, row: Code, parts: readonly Part[]): Code[] {
  const amounts = parts.map(() => block.variable("0"));
  for (const table of new Set(parts.map((part) => part.table))) {
    table.within(block, row, (match) => {
      for (const [at, part] of parts.entries())
        if (part.table === table) match.add(`${amounts[at]} = ${part.amount(match, row)}`);
    });
  }
  return amounts;
}

function post(block: Block, cell: Code, amount: Code): void {
  block.add(`postedCells[postings] = ${cell}`);
  block.add(`postedAmounts[postings] = ${amount}`);
  block.add("postings += 1");
}

/** A match's amount in whole units. */
export function amountOf(
  generator: Generator,
  table: Table,
  { amount, pairs }: Penalty,
  { scale }: Accounting,
): Column {
  const { program, current } = generator;
  if (!Number.isSafeInteger(scale)) throw new Unsupported();
  if (!amount) return { read: () => `${scale}`, paths: [] };
  const count = pairs && table.collected?.(["count"]);
  if (count) {
    const read: Reader = (block, row) =>
      `(${count(block, row)} * ${count(block, row)} - ${count(block, row)}) / 2 * ${scale}`;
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

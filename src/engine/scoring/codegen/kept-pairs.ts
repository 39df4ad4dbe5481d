import type { ScoreLedger } from "../ledger.ts";
import { Buckets } from "../network/buckets.ts";
import { MOST_MATCHES, Slots } from "../network/slots.ts";
import type { FloatCells, IntCells } from "../network/trail.ts";
import type { Block, Code } from "./block.ts";
import type { Deferred, Generator } from "./generator.ts";
import type { RowBits } from "./partners.ts";
import type { ChangedRows, Table } from "./table.ts";

/** One of a join's inputs. */
export interface IndexedSide {
  readonly changed: ChangedRows;
  /** By changed row: its new key. */
  readonly places: Int32Array;
  /** Its rows by their keys, without the current move. */
  readonly index: Buckets;
  /** The same as bits, where those are kept. */
  readonly bits?: RowBits;
}

const [ENDED, BEGUN] = [0, 1];

/** The pairs of a join that cost something, and those that the current move would end and begin. */
export class KeptPairs implements Deferred {
  private readonly slots: Slots;
  /** The pairs of each left row, and of each right row. */
  private readonly pairsOf: readonly Buckets[];
  private readonly amounts: FloatCells;
  private readonly cells: IntCells;
  private readonly counts = new Int32Array(2);
  private readonly ended: Int32Array;
  /** Threes of left row, right row and cell. */
  private readonly begun: Int32Array;
  private readonly begunAmounts: Float64Array;

  constructor(
    private readonly generator: Generator,
    private readonly ledger: ScoreLedger,
    private readonly sides: readonly IndexedSide[],
    tables: readonly Table[],
  ) {
    const { trail, current } = generator;
    const most = Math.min(MOST_MATCHES, tables[0].size * tables[1].size);
    this.slots = new Slots(trail, most, current.name);
    this.pairsOf = tables.map(({ size }) => new Buckets(trail, most, size));
    this.amounts = trail.floats(most);
    this.cells = trail.ints(most);
    this.ended = new Int32Array(most);
    this.begun = new Int32Array(3 * most);
    this.begunAmounts = new Float64Array(most);
  }

  clear(block: Block): void {
    for (const list of [ENDED, BEGUN]) block.add(`${this.name(this.counts)}[${list}] = 0`);
  }

  /** Whether the row is on that side of some pair. */
  paired(side: number, row: Code): Code {
    return `${this.name(this.pairsOf[side].heads.data)}[${row}] > 0`;
  }

  /** Ends the pairs that have the row on one side. A pair of two changed rows ends on the left one's turn. */
  end(outer: Block, side: number, row: Code): void {
    const end = (block: Block, pair: Code): void => {
      block.add(`${this.name(this.ended)}[${this.next(block, ENDED)}] = ${pair}`);
      block.add(
        `loss += (0 - ${this.name(this.amounts.data)}[${pair}]) * prices[${this.name(this.cells.data)}[${pair}]]`,
      );
    };
    this.generator.members(this.pairsOf[side]).each(outer, row, (block, pair) => {
      if (side === 0) return end(block, pair);
      const left = `${this.name(this.pairsOf[0].homes.data)}[${pair}] - 1`;
      block.when(`!(${this.sides[0].changed.has(left)})`, (alone) => end(alone, pair));
    });
  }

  begin(block: Block, left: Code, right: Code, amount: Code, cell: Code): void {
    const [at, units, place] = [this.next(block, BEGUN), block.constant(amount), block.constant(cell)];
    for (const [part, value] of [left, right, place].entries())
      block.add(`${this.name(this.begun)}[3 * ${at} + ${part}] = ${value}`);
    block.add(`${this.name(this.begunAmounts)}[${at}] = ${units}`);
    block.add(`loss += ${units} * prices[${place}]`);
  }

  post(): void {
    const { ledger, counts, ended, begun, amounts, cells } = this;
    if (counts[BEGUN] > this.slots.size) this.slots.overflow();
    for (let at = 0; at < counts[ENDED]; at++) ledger.post(cells.data[ended[at]], -amounts.data[ended[at]]);
    for (let at = 0; at < counts[BEGUN]; at++) ledger.post(begun[3 * at + 2], this.begunAmounts[at]);
  }

  make(): void {
    const { counts, ended, begun, slots, sides, pairsOf } = this;
    for (let at = 0; at < counts[ENDED]; at++) {
      pairsOf[0].move(ended[at], -1);
      pairsOf[1].move(ended[at], -1);
      slots.give(ended[at]);
    }
    for (let at = 0; at < counts[BEGUN]; at++) {
      const pair = slots.take();
      pairsOf[0].move(pair, begun[3 * at]);
      pairsOf[1].move(pair, begun[3 * at + 1]);
      this.cells.set(pair, begun[3 * at + 2]);
      this.amounts.set(pair, this.begunAmounts[at]);
    }
    const { registers } = this.generator.arrays;
    for (let side = 0; side < sides.length; side++) {
      const { changed, places, index, bits } = sides[side];
      for (let at = 0; at < registers[changed.register]; at++) {
        const row = changed.rows[at];
        bits?.move(row, index.bucketOf(row), places[row]);
        index.move(row, places[row]);
      }
    }
  }

  /** Takes the next place in one of the two lists. */
  private next(block: Block, list: number): Code {
    const at = block.constant(`${this.name(this.counts)}[${list}]`);
    block.add(`${this.name(this.counts)}[${list}] = ${at} + 1`);
    return at;
  }

  private name(array: unknown): Code {
    return this.generator.program.value(array);
  }
}

import type { Selector } from "../../graph/paths.ts";
import { column } from "./columns.ts";
import { Dictionary } from "./dictionary.ts";
import type { Network } from "./network.ts";
import { Slots } from "./slots.ts";
import type { ByRow, Table } from "./table.ts";
import type { IntCells } from "./trail.ts";

/** Numbers the combinations of some keys, for the rows of one table or of a join's two. */
export interface KeyNumbering<Read> {
  readonly size: number;
  /** Every combination has its own number for good. Otherwise numbers are lent while some row needs them. */
  readonly dense: boolean;
  /** For each key: its code in a numbered combination. */
  readonly codes: readonly Read[];
  readonly dictionaries: readonly Dictionary[];
}

export interface KeySpace extends KeyNumbering<ByRow> {
  /** For each table: a row's number, or -1. Call it whenever the row has changed. */
  readonly places: readonly ByRow[];
}

export interface Side<Rows = Table> {
  readonly table: Rows;
  readonly keys: readonly Selector[];
}

/** With `domains`, which add values to the keys, the space is dense if it can be at all. */
export function keySpace(
  network: Network,
  sides: readonly Side[],
  domains?: readonly (readonly unknown[])[],
): KeySpace {
  let space: KeySpace = {
    size: 1,
    dense: true,
    places: sides.map(({ table }) => network.specialise(present)(table.has)),
    codes: [],
    dictionaries: [],
  };
  const sizes = sides.map(({ table }) => table.size);
  for (const index of sides[0].keys.keys()) {
    const dictionary = new Dictionary();
    for (const value of domains?.[index] ?? []) dictionary.code(value);
    const columns = sides.map(({ table, keys }) => column(network, table, keys[index], dictionary));
    space = extended(network, space, sizes, columns, dictionary, domains ? 2 ** 26 : undefined);
  }
  return space;
}

/** The space with one more key. Arrays serve while they are not far larger than the rows; then a hash table does. */
export function extended(
  network: Pick<Network, "specialise" | "trail" | "rule">,
  space: KeySpace,
  sizes: readonly number[],
  columns: readonly ByRow[],
  dictionary: Dictionary,
  largest?: number,
): KeySpace {
  const { specialise, trail } = network;
  const rows = sizes.reduce((sum, size) => sum + size);
  const width = Math.max(1, dictionary.values.length);
  const dictionaries = [...space.dictionaries, dictionary];
  if (!dictionary.open && space.size * width <= (largest ?? Math.min(2 ** 24, Math.max(2 ** 18, 16 * rows)))) {
    return {
      size: space.size * width,
      dense: space.dense,
      places: space.places.map((place, side) => specialise(densePlace)(place, columns[side], width)),
      codes: [
        ...space.codes.map((code) => specialise(leading)(code, width)),
        space.size === 1 ? specialise(itself)() : specialise(trailing)(width),
      ],
      dictionaries,
    };
  }
  // A row takes its new number before it gives up the old one.
  const table = new PairTable(network, rows + 1);
  // Most keys that functions give have few values, so the first ones to turn up keep a number, and need no hashing.
  const kept = space.size === 1 ? 2 * rows : 0;
  return {
    size: kept + rows + 1,
    dense: false,
    places: space.places.map((place, side) =>
      specialise(hashedPlace)(place, columns[side], kept, table, trail.ints(sizes[side])),
    ),
    codes: [
      ...space.codes.map((code) => specialise(stored)(table.firsts.data, kept, code)),
      specialise(lastCode)(table.seconds.data, kept),
    ],
    dictionaries,
  };
}

/** Lends a number to each pair of numbers that is in use. */
class PairTable {
  readonly firsts: IntCells;
  readonly seconds: IntCells;
  private readonly users: IntCells;
  private readonly heads: IntCells;
  private readonly nexts: IntCells;
  private readonly slots: Slots;
  private readonly shift: number;

  constructor({ trail, rule }: Pick<Network, "trail" | "rule">, size: number) {
    this.shift = Math.max(12, Math.clz32(size) - 1);
    [this.firsts, this.seconds, this.users, this.nexts] = [0, 1, 2, 3].map(() => trail.ints(size));
    this.heads = trail.ints(2 ** (32 - this.shift));
    this.slots = new Slots(trail, size, rule);
  }

  borrow(first: number, second: number): number {
    const chain = this.chainOf(first, second);
    let slot = this.heads.data[chain] - 1;
    while (slot >= 0 && (this.firsts.data[slot] !== first || this.seconds.data[slot] !== second)) {
      slot = this.nexts.data[slot] - 1;
    }
    if (slot < 0) {
      slot = this.slots.take();
      this.firsts.set(slot, first);
      this.seconds.set(slot, second);
      this.nexts.set(slot, this.heads.data[chain]);
      this.heads.set(chain, slot + 1);
    }
    this.users.set(slot, this.users.data[slot] + 1);
    return slot;
  }

  giveBack(slot: number): void {
    const { heads, nexts, users } = this;
    users.set(slot, users.data[slot] - 1);
    if (users.data[slot] > 0) return;
    const chain = this.chainOf(this.firsts.data[slot], this.seconds.data[slot]);
    let before = heads.data[chain] - 1;
    if (before === slot) heads.set(chain, nexts.data[slot]);
    else {
      while (nexts.data[before] - 1 !== slot) before = nexts.data[before] - 1;
      nexts.set(before, nexts.data[slot]);
    }
    this.slots.give(slot);
  }

  private chainOf(first: number, second: number): number {
    return Math.imul(Math.imul(first, 0x2c1b3c6d) + second, 0x9e3779b1) >>> this.shift;
  }
}

const present =
  (has: ByRow<boolean>): ByRow =>
  (row) =>
    has(row) ? 0 : -1;

const densePlace =
  (place: ByRow, code: ByRow, width: number): ByRow =>
  (row) => {
    const first = place(row);
    if (first < 0) return -1;
    const second = code(row);
    return second < 0 ? -1 : first * width + second;
  };

const hashedPlace =
  (place: ByRow, code: ByRow, kept: number, table: PairTable, held: IntCells): ByRow =>
  (row) => {
    const first = place(row);
    const second = first < 0 ? -1 : code(row);
    const old = held.data[row] - 1;
    if (old < 0 && second < kept) return second;
    if (old >= 0 && table.firsts.data[old] === first && table.seconds.data[old] === second) return kept + old;
    const slot = second < kept ? -1 : table.borrow(first, second);
    if (old >= 0) table.giveBack(old);
    held.set(row, slot + 1);
    return slot < 0 ? second : kept + slot;
  };

const leading =
  (code: ByRow, width: number): ByRow =>
  (place) =>
    code((place / width) | 0);

const itself = (): ByRow => (place) => place;

const trailing =
  (width: number): ByRow =>
  (place) =>
    place % width;

const stored =
  (numbers: Int32Array, kept: number, code: ByRow): ByRow =>
  (place) =>
    code(place < kept ? 0 : numbers[place - kept]);

const lastCode =
  (numbers: Int32Array, kept: number): ByRow =>
  (place) =>
    place < kept ? place : numbers[place - kept];

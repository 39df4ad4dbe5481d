import { Dictionary } from "../network/dictionary.ts";
import { extended, type KeyNumbering, type KeySpace as Lent, type Side } from "../network/keys.ts";
import type { Code, Reader } from "./block.ts";
import { type Column, key } from "./columns.ts";
import type { Generator } from "./generator.ts";
import type { Table } from "./table.ts";

export interface KeySpace extends KeyNumbering<Reader> {
  readonly sides: readonly Placing[];
}

export interface Placing {
  /** A row's number, or -1. It must be read whenever the row has changed. */
  readonly place: Reader;
  readonly paths: readonly string[];
  /** By row, if the keys never change: its number while it holds a match. */
  readonly fixed?: Int32Array;
}

/** Adds one more key to a number. */
export interface Extension {
  readonly size: number;
  readonly dense: boolean;
  /** Either part may be -1, unless the extension is dense. */
  place(side: number, ...given: [...Parameters<Reader>, first: Code, second: Code]): Code;
  readonly first: Reader;
  readonly second: Reader;
}

/** With `domains`, which add values to the keys, the space is dense if it can be at all. */
export function keySpace(
  generator: Generator,
  sides: readonly Side<Table>[],
  domains?: readonly (readonly unknown[])[],
): KeySpace {
  const sizes = sides.map(({ table }) => table.size);
  const dictionaries = sides[0].keys.map(() => new Dictionary());
  for (const [at, values] of domains?.entries() ?? []) for (const value of values) dictionaries[at].code(value);
  const columns = sides.map(({ table, keys }) => keys.map((of, at) => key(generator, table, of, dictionaries[at])));
  const extensions: Extension[] = [];
  let codes: Reader[] = [];
  for (const dictionary of dictionaries) {
    const next = extension(generator, extensions.at(-1)?.size ?? 1, sizes, dictionary, domains ? 2 ** 26 : undefined);
    const leading = codes.map(
      (code): Reader =>
        (block, place) =>
          code(block, next.first(block, place)),
    );
    codes = [...leading, next.second];
    extensions.push(next);
  }
  const dense = extensions.every((each) => each.dense);
  return {
    size: extensions.at(-1)?.size ?? 1,
    dense,
    dictionaries,
    codes,
    sides: sides.map(({ table }, side) => ({
      place: placing(table, side, columns[side], extensions),
      paths: columns[side].flatMap(({ paths }) => paths),
      fixed: dense ? fixedPlaces(table, columns[side], dictionaries) : undefined,
    })),
  };
}

/** The network decides when arrays serve, and lends the numbers otherwise. */
export function extension(
  { program, specialise, trail, current }: Generator,
  size: number,
  sizes: readonly number[],
  dictionary: Dictionary,
  largest?: number,
): Extension {
  const parts = new Int32Array(2);
  const [firsts, seconds] = [0, 1].map((part) => sizes.map(() => specialise(reading)(parts, part)));
  const base: Lent = { size, dense: true, places: firsts, codes: [(place) => place], dictionaries: [] };
  const lent = extended({ specialise, trail, rule: current.name }, base, sizes, seconds, dictionary, largest);
  if (lent.dense) {
    const width = lent.size / size;
    return {
      size: lent.size,
      dense: true,
      place: (_side, block, _row, first, second) =>
        block.constant(size === 1 ? second : `${first} * ${width} + ${second}`),
      first: (block, place) => block.constant(`(${place} / ${width}) | 0`),
      second: (block, place) => block.constant(size === 1 ? place : `${place} % ${width}`),
    };
  }
  const [first, second] = lent.codes.map(
    (code): Reader =>
      (block, place) =>
        block.constant(`${program.value(code)}(${place})`),
  );
  const place: Extension["place"] = (side, block, row, ...given) => {
    for (const [part, value] of given.entries()) block.add(`${program.value(parts)}[${part}] = ${value}`);
    return block.constant(`${program.value(lent.places[side])}(${row})`);
  };
  return { size: lent.size, dense: false, place, first, second };
}

const reading = (parts: Int32Array, part: number) => (): number => parts[part];

function placing(table: Table, side: number, columns: readonly Column[], extensions: readonly Extension[]): Reader {
  return (block, row) => {
    const place = block.variable("-1");
    if (extensions.every(({ dense }) => dense)) {
      table.within(block, row, (match) => {
        const codes = columns.map(({ read }) => read(match, row));
        const doubtful = codes.filter((_, at) => !columns[at].values?.every((code) => code >= 0));
        const number = extensions.reduce((first, each, at) => each.place(side, match, row, first, codes[at]), "0");
        match.add(`${place} = ${doubtful.length > 0 ? `(${doubtful.join(" | ")}) < 0 ? -1 : ` : ""}${number}`);
      });
      return place;
    }
    const codes = columns.map(() => block.variable("-1"));
    table.within(block, row, (match) => {
      match.add(`${place} = 0`);
      for (const [at, { read }] of columns.entries()) match.add(`${codes[at]} = ${read(match, row)}`);
    });
    for (const [at, { dense, place: extend }] of extensions.entries()) {
      const next = extend(side, block, row, place, codes[at]);
      block.add(`${place} = ${dense ? `(${place} | ${codes[at]}) < 0 ? -1 : ${next}` : next}`);
    }
    return place;
  };
}

function fixedPlaces(
  { size }: Table,
  columns: readonly Column[],
  dictionaries: readonly Dictionary[],
): Int32Array | undefined {
  const places = new Int32Array(size);
  for (const [at, { fixed }] of columns.entries()) {
    if (!fixed) return undefined;
    const width = Math.max(1, dictionaries[at].values.length);
    for (let row = 0; row < size; row++)
      places[row] = (places[row] | fixed[row]) < 0 ? -1 : places[row] * width + fixed[row];
  }
  return places;
}

import { floatsOf, intsOf, valuesOf } from "../../arrays.ts";
import { pathOf, type Selector } from "../../graph/paths.ts";
import { findRecords } from "../../model/equality.ts";
import { numberOf } from "../../model/times.ts";
import { calling, codesOf, interned } from "../network/columns.ts";
import { isText } from "../network/comparable.ts";
import type { Dictionary } from "../network/dictionary.ts";
import type { Block, Code, Reader } from "./block.ts";
import type { Generator } from "./generator.ts";
import { Unsupported } from "./program.ts";
import { type Coding, lookup, type States, type Table } from "./table.ts";

/** Beyond this many states, waiting for memory costs more than calling the function again. */
const MOST_REMEMBERED = 2 ** 20;
const LARGEST_REMEMBERED = 2 ** 29;

/** A number that generated code reads from a row that holds a match. */
export interface Column {
  readonly read: Reader;
  /** What it changes with. */
  readonly paths: readonly string[];
  /** By row, if it never changes. */
  readonly fixed?: ArrayLike<number>;
  /** All that it can be, where that is known. */
  readonly values?: Int32Array | Float64Array;
  /** It is read from a table that was made beforehand. */
  readonly coded?: true;
}

/** A row's number. `convert` writes what becomes of whatever a function or a path gives. */
export function measure(
  generator: Generator,
  table: Table,
  of: Selector,
  convert: (block: Block, value: Code) => Code = (_, value) => `+${value}`,
): Column {
  const coding = fullCodingOf(generator, table, of, true);
  if (!coding) return computed(generator, table, of, convert);
  const column = coded(generator, coding, of, numbersOf(coding, Number), generator.program.value(Number.NaN));
  return coding.gaps ? { ...column, values: undefined } : column;
}

/** A row's key as its code in the dictionary, or -1 where it has none. */
export function key(generator: Generator, table: Table, of: Selector, dictionary: Dictionary): Column {
  const coding = fullCodingOf(generator, table, of);
  if (!coding) return openKey(generator, table, of, dictionary);
  const codes = codesOf(generator, coding.values, of, dictionary);
  const column = coded(generator, coding, of, codes, "-1");
  const plain = coding.code && codes.every((code, position) => code === position);
  return { ...column, read: (plain && coding.code) || column.read, values: coding.gaps ? undefined : codes };
}

/** A key whose values turn up while solving. */
function openKey(generator: Generator, { size, itemAt }: Table, of: Selector, dictionary: Dictionary): Column {
  if (!itemAt || typeof of === "string") throw new Unsupported();
  const call = generator.caller(
    interned(generator, { size }, generator.specialise(calling)(itemAt, of as never), dictionary),
  );
  const read: Reader = (block, row) => {
    generator.entities.show(block);
    return call(block, row);
  };
  for (const set of generator.plan.sets) set.viewed = true;
  return { read, paths: ["*"] };
}

/** 1 for a row that passes the test, and otherwise 0. */
export function passing(generator: Generator, table: Table, test: Selector): Column {
  const coding = fullCodingOf(generator, table, test, true);
  if (!coding) return computed(generator, table, test, (_, value) => `${value} ? 1 : 0`);
  const answers = intsOf(coding.values.length, (at) => (coding.values[at] ? 1 : 0));
  return coded(generator, coding, test, answers, "0");
}

/** A function that reads no variable is worked out here, once for each row. */
export function codingOf({ plan }: Generator, table: Table, of: Selector): Coding | undefined {
  if (typeof of === "string") return table.coding(of.split("."));
  const { itemAt, size } = table;
  const valueAt = (row: number): unknown => {
    const value = of(itemAt?.(row) as never);
    if (typeof value === "object") findRecords(value, of(itemAt?.(row) as never));
    return value;
  };
  const values = itemAt && plan.traps.attempt(() => valuesOf(size, valueAt));
  return values && { values };
}

/** The same, or else worked out for every state of an entity. */
const fullCodingOf = (generator: Generator, table: Table, of: Selector, optional = false): Coding | undefined =>
  codingOf(generator, table, of) ?? (typeof of === "string" ? undefined : table.tabulated?.(of, optional));

/** A term that is known to be a plain number whenever there is a match. */
export function plainMeasure(generator: Generator, table: Table, of: Selector): Column | undefined {
  const read = typeof of === "string" && table.collected?.(of.split("."));
  if (read) return { read: (block, row) => block.constant(read(block, row)), paths: [pathOf(of)] };
  const coding = fullCodingOf(generator, table, of);
  if (!coding || coding.gaps || !coding.values.every(Number.isFinite)) return undefined;
  return coded(generator, coding, of, numbersOf(coding, Number), "0");
}

/** What rows are put in order by: a time as its milliseconds, text as it is, and no value as NaN. */
export function ordinal(generator: Generator, table: Table, of: Selector): Column {
  const { program } = generator;
  const coding = codingOf(generator, table, of);
  if (coding && !coding.values.some(isText)) {
    return coded(generator, coding, of, numbersOf(coding, numberOf), program.value(Number.NaN));
  }
  const convert = program.value((value: unknown) => (isText(value) ? value : numberOf(value)));
  return computed(generator, table, of, (_, value) => `${convert}(${value})`);
}

function numbersOf({ values }: Coding, convert: (value: unknown) => number): Int32Array | Float64Array {
  const floats = floatsOf(values.length, (at) => convert(values[at]));
  return floats.every((value) => (value | 0) === value) ? new Int32Array(floats) : floats;
}

function coded(
  { program }: Generator,
  { code, gaps, reads }: Coding,
  of: Selector,
  values: Int32Array | Float64Array,
  none: Code,
): Column {
  const table = narrowed(values);
  const at = lookup(program, table);
  if (!code) return { read: at, paths: [], fixed: values, values, coded: true };
  const read: Reader = (block, row) => {
    const position = code(block, row);
    return gaps
      ? block.constant(`${position} < 0 ? ${none} : ${program.value(table)}[${position}]`)
      : at(block, position);
  };
  return { read, paths: reads ?? [pathOf(of)], values, coded: true };
}

/** The same numbers in less memory if they fit, so that more of them stay in the processor's cache. */
function narrowed(numbers: Int32Array | Float64Array): ArrayLike<number> {
  const short = new Int16Array(numbers);
  for (let at = 0; at < short.length; at++) if (short[at] !== numbers[at]) return numbers;
  return short;
}

/** Reads through the row's item. */
function computed(
  generator: Generator,
  table: Table,
  of: Selector,
  convert: (block: Block, value: Code) => Code,
): Column {
  const { program } = generator;
  const call = generator.caller(of);
  const [nothing, empty] = [undefined, null].map((value) => program.value(value));
  const step = (block: Block, from: Code, name: string): Code =>
    block.constant(`${from} === ${nothing} || ${from} === ${empty} ? ${nothing} : ${from}[${program.value(name)}]`);
  const given: Reader = (block, row) => {
    if (typeof of !== "string") return call(block, table.item(block, row));
    const steps = of.split(".");
    const collected = table.collected?.(steps);
    return collected?.(block, row) ?? steps.reduce((from, name) => step(block, from, name), table.item(block, row));
  };
  const fresh: Reader = (block, row) => block.constant(convert(block, given(block, row)));
  const { states } = table;
  const read = states && states.size <= MOST_REMEMBERED ? remembered(generator, states, fresh) : fresh;
  const name = program.value(read);
  return { read: (block, row) => block.once(`${name} ${row}`, () => read(block, row)), paths: [pathOf(of)] };
}

/** Calls a function once for each state, if it gives a whole number. The answers for one state lie side by side. */
function remembered(generator: Generator, states: States, fresh: Reader): Reader {
  const { program } = generator;
  const memory = generator.once(states, () => {
    const made = {
      columns: 0,
      width: program.later((): number => made.columns),
      answers: program.later((): Int32Array => new Int32Array(states.size * made.columns)),
    };
    return made;
  });
  const column = memory.columns++;
  const encode = program.value(encoded);
  return (block, row) => {
    const place = block.constant(`${states.of(block, row)} * ${memory.width} + ${column}`);
    const known = block.constant(`${memory.answers}[${place}]`);
    const answer = block.variable(`${known} >> 1`);
    block.when(`${known} === 0`, (unknown) => {
      unknown.add(`${answer} = ${fresh(unknown, row)}`);
      unknown.add(`${memory.answers}[${place}] = ${encode}(${answer})`);
    });
    return answer;
  };
}

const encoded = (answer: number): number =>
  Number.isInteger(answer) && Math.abs(answer) < LARGEST_REMEMBERED ? 2 * answer + 1 : 0;

import { pathOf, type Selector } from "../../graph/paths.ts";
import type { Dictionary } from "../network/columns.ts";
import type { Block, Code, Reader } from "./block.ts";
import type { Generator } from "./generator.ts";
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
  const coding = codingOf(generator, table, of);
  if (!coding) return computed(generator, table, of, convert);
  const floats = Float64Array.from(coding.values, Number);
  const numbers = floats.every((value) => (value | 0) === value) ? Int32Array.from(floats) : floats;
  const column = coded(generator, coding, of, numbers, generator.program.value(Number.NaN));
  return coding.gaps ? { ...column, values: undefined } : column;
}

/** A row's key as its code in the dictionary, or -1 where it has none. */
export function key(generator: Generator, table: Table, of: Selector, dictionary: Dictionary): Column {
  const coding = codingOf(generator, table, of);
  if (!coding) {
    dictionary.open = true;
    const intern = generator.program.value((value: unknown) => dictionary.intern(value));
    return computed(generator, table, of, (_, value) => `${intern}(${value})`);
  }
  const codes = Int32Array.from(coding.values, (value) => dictionary.code(value));
  const column = coded(generator, coding, of, codes, "-1");
  const plain = coding.code && codes.every((code, position) => code === position);
  return { ...column, read: (plain && coding.code) || column.read, values: coding.gaps ? undefined : codes };
}

/** 1 for a row that passes the test, and otherwise 0. */
export function passing(generator: Generator, table: Table, test: Selector): Column {
  const coding = codingOf(generator, table, test);
  if (!coding) return computed(generator, table, test, (_, value) => `${value} ? 1 : 0`);
  const answers = Int32Array.from(coding.values, (value) => (value ? 1 : 0));
  return coded(generator, coding, test, answers, "0");
}

/** A function that reads no variable is worked out here, once for each row. */
export function codingOf({ standIns }: Generator, table: Table, of: Selector): Coding | undefined {
  if (typeof of === "string") return table.coding(of.split("."));
  const { itemAt, size } = table;
  const all = (see: (view: unknown) => unknown): unknown[] =>
    Array.from({ length: size }, (_, row) => of(itemAt?.(row, see) as never));
  const values = itemAt && standIns.attempt(() => all(standIns.see));
  // An object may be a stand-in, or hold one.
  return values && { values: values.some((value) => typeof value === "object") ? all((view) => view) : values };
}

function coded(
  { program }: Generator,
  { code, gaps }: Coding,
  of: Selector,
  values: Int32Array | Float64Array,
  none: Code,
): Column {
  const at = lookup(program, values);
  if (!code) return { read: at, paths: [], fixed: values, values, coded: true };
  const read: Reader = (block, row) => {
    const position = code(block, row);
    return gaps
      ? block.constant(`${position} < 0 ? ${none} : ${program.value(values)}[${position}]`)
      : at(block, position);
  };
  return { read, paths: [pathOf(of)], values, coded: true };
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

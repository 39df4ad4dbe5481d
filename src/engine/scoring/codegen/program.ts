import { canCompile } from "../../specialise.ts";
import { Block, Cells, type Code, type Counts } from "./block.ts";
import { interpret } from "./interpreter.ts";

/** Thrown where no code can be generated for a rule, which the network then keeps. */
export class Unsupported extends Error {}

/** Places in the array `registers`, which the generated functions share. */
export const [INT_TOP, FLOAT_TOP, POSTINGS, EPOCH, SHOWN, RULE] = [0, 1, 2, 3, 4, 5];
/** Places in the array `losses`. */
export const [LOSS, HARD_LOSS] = [0, 1];

/** A function keeps these in variables while it runs. */
const LOCALS = {
  intTop: `registers[${INT_TOP}]`,
  floatTop: `registers[${FLOAT_TOP}]`,
  postings: `registers[${POSTINGS}]`,
  epoch: `registers[${EPOCH}]`,
  loss: `losses[${LOSS}]`,
};

let programs = 0;

/**
 * Generated functions, and the values that they use. Whatever comes from a model, its names included, is handed to
 * the code as a value, and is never part of its text.
 */
export class Program {
  readonly counts: Counts = { names: 0, intWrites: 0, floatWrites: 0 };
  readonly sizes = { ints: 0, floats: 0, stamps: 0, registers: RULE + 1, postings: 0 };
  private readonly makers = new Map<Code, () => unknown>();
  private readonly names = new Map<unknown, Code>();
  private readonly functions: string[] = [];
  private procedures = 0;

  /** A name for a value. */
  value(value: unknown): Code {
    const name = this.names.get(value) ?? this.later(() => value);
    this.names.set(value, name);
    return name;
  }

  /** A name for a value that is known only once all the code is written. */
  later(make: () => unknown): Code {
    const name = `c${this.makers.size}`;
    this.makers.set(name, make);
    return name;
  }

  /** State that starts at zero. */
  cells(size: number, whole = true): Cells {
    const heap = whole ? "ints" : "floats";
    this.sizes[heap] += size;
    return new Cells(whole, this.sizes[heap] - size, size);
  }

  /** Marks that last for one move: a row is marked while its stamp equals `epoch`. */
  stamps(size: number): (row: Code) => Code {
    const start = this.sizes.stamps;
    this.sizes.stamps += size;
    return (row) => `stamps[${start} + ${row}]`;
  }

  register(): number {
    return this.sizes.registers++;
  }

  /** Adds a function whose writes can happen so many `times` for one move. */
  define(name: Code, parameters: readonly Code[], times: number, body: (block: Block) => void): void {
    const block = new Block(this.counts, times);
    body(block);
    const { text } = block;
    const used = Object.entries(LOCALS).filter(([local]) => new RegExp(`(?<![.\\w])${local}\\b`).test(text));
    const changed = used.filter(([local]) => text.includes(`${local} +=`));
    this.functions.push(
      `function ${name}(${parameters.join(", ")}) {`,
      ...used.map(([local, home]) => `let ${local} = ${home};`),
      text,
      ...changed.map(([local, home]) => `${home} = ${local};`),
      "}",
    );
  }

  /** The same without a name or parameters. Returns its call. */
  procedure(times: number, body: (block: Block) => void): Code {
    const name = `step${this.procedures++}`;
    this.define(name, [], times, body);
    return `${name}()`;
  }

  /** Gives the functions with these names. Where compiling is forbidden, the same text is interpreted. */
  link<Functions>(shared: Readonly<Record<string, unknown>>, wanted: readonly (keyof Functions & string)[]): Functions {
    const made: unknown[] = [];
    const values = new Map<string, unknown>(Object.entries({ ...shared, made }));
    for (const [name, make] of this.makers) values.set(name, make());
    const text = [...this.functions, ...wanted.map((name, at) => `made[${at}] = ${name};`)].join("\n");
    (canCompile() ? compile : interpret)(text, values);
    return Object.fromEntries(wanted.map((name, at) => [name, made[at]])) as Functions;
  }
}

function compile(text: string, values: ReadonlyMap<string, unknown>): void {
  // Asking for its buffer gives a small array a fixed address, which the runtime then builds into the code.
  for (const value of values.values()) if (ArrayBuffer.isView(value)) value.buffer;
  const constants = Array.from(values.keys(), (name, at) => `const ${name} = given[${at}];`);
  // The counter keeps the runtime's cache from handing back code that has learnt from another run.
  const run = new Function("given", ['"use strict";', ...constants, text, `${programs++};`].join("\n"));
  run([...values.values()]);
}

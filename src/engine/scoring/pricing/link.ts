import type { Book } from "../ledger.ts";
import type { FloatCells, IntCells } from "../network/trail.ts";
import type { Generator } from "./generator.ts";
import { BAR, FLOAT_TOP, GAIN, HARD_LOSS, INT_TOP, LIMIT, LOSS, RULE } from "./program.ts";

type OnMove<Result> = (size: number, variables: Int32Array, entities: Int32Array, values: Int32Array) => Result;

export const [GIVEN_UP, OVER_LIMIT, WITHIN_LIMIT] = [0, 1, 2];

interface Functions {
  /** Counts the whole plan. */
  start(): void;
  /** The rules' state is left as it would be after the move only if that is within the limit. */
  readonly price: OnMove<number>;
  /** Gives the variables their own values again. `price` does so itself, unless it throws. */
  readonly restore: OnMove<void>;
  undo(): void;
}

/** One kind of the rules' state, and the log of what the move in hand has overwritten there. */
export interface Heap<Kind extends IntCells | FloatCells> {
  readonly cells: Kind;
  readonly places: Int32Array;
  readonly olds: Kind["data"];
}

/** Generated functions, and the arrays through which they are told and tell. */
export interface Linked extends Functions {
  readonly ints: Heap<IntCells>;
  readonly floats: Heap<FloatCells>;
  readonly registers: Int32Array;
  readonly stamps: Int32Array;
  readonly losses: Float64Array;
  readonly postedCells: Int32Array;
  readonly postedAmounts: Float64Array;
  /** The rules that each stage prices. A move may be given up after any stage. */
  readonly stages: readonly (readonly number[])[];
  /** By stage: how much the later rules could give back. */
  readonly refunds: Float64Array;
}

/** Puts the steps together, once to count a whole plan and once to price a move. */
export function link(generator: Generator, book: Book, complete: boolean): Linked {
  const { program, trail, entities } = generator;
  const { sizes, counts } = program;
  const steps = generator.steps.map((step, at) => ({ ...step, at }));
  const moving = steps.filter(({ sources }) => sources?.length !== 0);
  const stages = moving.flatMap(({ priced }) => (priced.length > 0 ? [priced] : []));
  for (const { at, size, write, rule } of steps) {
    program.define(`start${at}`, [], 0, (block) => {
      block.add(`registers[${RULE}] = ${rule}`);
      write(block, (body) => block.range("0", `${size}`, body));
    });
  }
  for (const { at, size, write, sources = [] } of moving) {
    program.define(`step${at}`, [], Math.max(1, size), (block) =>
      write(block, (body) => {
        for (const source of sources) source.each(block, body);
      }),
    );
  }
  program.define("start", [], 0, (block) => {
    for (const { at } of steps) block.add(`start${at}()`);
  });
  program.define("undo", [], 0, (block) => {
    for (const [kind, register] of [["int", INT_TOP] as const, ["float", FLOAT_TOP] as const]) {
      const top = block.variable(`registers[${register}]`);
      block.while(`${top} > 0`, (inner) => {
        inner.add(`${top} -= 1`);
        inner.add(`${kind}s[${kind}Places[${top}]] = ${kind}Olds[${top}]`);
      });
      block.add(`registers[${register}] = 0`);
    }
  });
  program.define("run", [], 0, (block) => {
    for (const { at, priced } of moving) {
      block.add(`step${at}()`);
      if (priced.length === 0) continue;
      const stage = stages.indexOf(priced);
      if (book.rules[priced[0]].hard) block.add(`losses[${HARD_LOSS}] = losses[${LOSS}]`);
      if (complete && stage === stages.length - 1) continue;
      const hopeless = `losses[${LOSS}] - refunds[${stage}] - losses[${GAIN}] > losses[${BAR}]`;
      block.when(hopeless, (exit) => exit.add(`return ${GIVEN_UP}`));
    }
    block.add(`return ${complete ? `losses[${LOSS}] > losses[${LIMIT}] ? ${OVER_LIMIT} : ` : ""}${WITHIN_LIMIT}`);
  });
  entities.defineLending();
  const move = ["size", "variables", "entities", "values"];
  program.define("price", move, 0, (block) => {
    block.add(`lend(${move.join(", ")})`);
    const outcome = block.constant("run()");
    block.add(`restore(${move.join(", ")})`);
    block.when(`${outcome} !== ${WITHIN_LIMIT}`, (refused) => refused.add("undo()"));
    block.add(`return ${outcome}`);
  });

  // Room for a move that changes every row. Pages that are never written cost no memory.
  const ints = {
    cells: trail.ints(sizes.ints),
    places: new Int32Array(counts.intWrites),
    olds: new Int32Array(counts.intWrites),
  };
  const floats = {
    cells: trail.floats(sizes.floats),
    places: new Int32Array(counts.floatWrites),
    olds: new Float64Array(counts.floatWrites),
  };
  const arrays = {
    registers: new Int32Array(sizes.registers),
    stamps: new Int32Array(sizes.stamps),
    losses: new Float64Array(HARD_LOSS + 1),
    postedCells: new Int32Array(sizes.postings),
    postedAmounts: new Float64Array(sizes.postings),
    refunds: new Float64Array(stages.length),
  };
  generator.arrays = { ints: ints.cells.data as Int32Array<ArrayBuffer>, registers: arrays.registers };
  const shared = {
    ...arrays,
    prices: book.prices,
    ints: ints.cells.data,
    intPlaces: ints.places,
    intOlds: ints.olds,
    floats: floats.cells.data,
    floatPlaces: floats.places,
    floatOlds: floats.olds,
  };
  return { ...program.link<Functions>(shared, ["start", "price", "restore", "undo"]), ...arrays, ints, floats, stages };
}

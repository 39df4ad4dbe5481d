import type { Move } from "../../builder/move.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import type { ScoreLedger } from "../ledger.ts";
import { AUDIT_INTERVAL, FADING } from "../network/early-exit.ts";
import type { FloatCells, IntCells } from "../network/trail.ts";
import type { Body, Code } from "./block.ts";
import type { Generator, Step, StepWriter } from "./generator.ts";
import { EPOCH, FLOAT_TOP, HARD_LOSS, INT_TOP, LOSS, POSTINGS, type Program, RULE, SHOWN } from "./program.ts";

/** The current move, as generated code reads it. */
export type Changes = Pick<Move, "size" | "variables" | "entities" | "values">;

const LAST_EPOCH = 2 ** 30 - 1;

/** What decides when a move is given up. */
export interface GainEstimate {
  strict: boolean;
  /** The most that the soft rules have lately given back in one move. */
  gain: number;
}

interface Functions {
  /** Counts the whole plan, and lists its postings. */
  start(): void;
  /** Whether the move may be within the limit. If not, the rules' state is as it was. */
  price(move: Changes, bound: { readonly limit: number }): boolean;
  /** Lists the postings of the priced move. */
  post(): void;
  /** Gives the variables their own values again. `price` does so itself, unless it throws. */
  restore(move: Changes): void;
  undo(): void;
  /** Whether an entity takes part in a broken hard rule. */
  inConflict(entity: number, set: EntitySet): boolean;
}

/** One kind of the rules' state, and the log of what the current move has overwritten there. */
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
  readonly bounds: Float64Array;
}

/** Puts the steps together, once to count a whole plan and once to price a move. */
export function link(generator: Generator, ledger: ScoreLedger, estimate: GainEstimate, complete: boolean): Linked {
  const { program, trail, entities } = generator;
  const { sizes, counts } = program;
  // A step that no move reaches must still clear the rows that it noted when the whole plan was counted.
  const moving = generator.steps.filter(({ sources, priced }) => sources?.length !== 0 || priced.length === 0);
  const stages = moving.flatMap(({ priced }) => (priced.length > 0 ? [priced] : []));
  defineStart(generator);
  defineUndo(program);
  defineConflicts(generator);
  defineRun(program, moving, ledger, complete);
  entities.defineLending();
  program.define("post", [], 0, (block) => {
    block.add(`registers[${POSTINGS}] = 0`);
    for (const step of moving) if (step.post) block.add(forMove(program, step, step.post));
  });
  const renew = program.value(() => {
    arrays.stamps.fill(0);
    arrays.registers[EPOCH] = 0;
  });
  program.define("price", ["move", "bound"], 0, (block) => {
    block.when(`registers[${EPOCH}] === ${LAST_EPOCH}`, (worn) => worn.add(`${renew}()`));
    block.add(`registers[${EPOCH}] += 1`);
    block.add("lend(move)");
    const within = block.constant("run(bound)");
    block.add("restore(move)");
    block.when(`!${within}`, (refused) => refused.add("undo()"));
    block.add(`return ${within}`);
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
    bounds: new Float64Array(stages.length),
  };
  generator.arrays = { ints: ints.cells.data as Int32Array<ArrayBuffer>, registers: arrays.registers };
  const shared = {
    ...arrays,
    ledger,
    estimate,
    prices: ledger.prices,
    ints: ints.cells.data,
    intPlaces: ints.places,
    intOlds: ints.olds,
    floats: floats.cells.data,
    floatPlaces: floats.places,
    floatOlds: floats.olds,
  };
  return {
    ...program.link<Functions>(shared, ["start", "price", "post", "restore", "undo", "inConflict"]),
    ...arrays,
    ints,
    floats,
    stages,
  };
}

/** Defines a function over the rows that a move reaches, and returns its call. */
const forMove = (program: Program, { size, sources = [] }: Step, write: StepWriter): Code =>
  program.procedure(Math.max(1, size), (block) =>
    write(block, (body) => {
      for (const source of sources) source.each(block, body);
    }),
  );

function defineStart({ program, steps }: Generator): void {
  program.define("start", [], 0, (outer) => {
    outer.add(`registers[${EPOCH}] += 1`);
    outer.add(`registers[${SHOWN}] = 1`);
    for (const { size, write, post, rule } of steps) {
      outer.add(`registers[${RULE}] = ${rule}`);
      for (const each of post ? [write, post] : [write])
        outer.add(program.procedure(0, (block) => each(block, (body) => block.range("0", `${size}`, body))));
    }
    outer.add(`registers[${SHOWN}] = 0`);
  });
}

function defineUndo(program: Program): void {
  program.define("undo", [], 0, (block) => {
    for (const [kind, register] of Object.entries({ int: INT_TOP, float: FLOAT_TOP })) {
      const top = block.variable(`registers[${register}]`);
      block.while(`${top} > 0`, (inner) => {
        inner.add(`${top} -= 1`);
        inner.add(`${kind}s[${kind}Places[${top}]] = ${kind}Olds[${top}]`);
      });
      block.add(`registers[${register}] = 0`);
    }
  });
}

function defineConflicts({ program, plan, steps }: Generator): void {
  program.define("inConflict", ["entity", "set"], 0, (outer) => {
    for (const set of plan.sets) {
      outer.when(`set === ${program.value(set)}`, (block) => {
        for (const { sources = [], broken } of steps) {
          if (!broken?.("0").length) continue;
          const test: Body = (inner, row) =>
            inner.when(broken(row).join(" || "), (found) => found.add(`return ${program.value(true)}`));
          for (const { involving } of sources) involving?.(block, set, test);
        }
      });
    }
    outer.add(`return ${program.value(false)}`);
  });
}

/** Runs the steps, and gives up after a stage if the later ones cannot give back enough. */
function defineRun(program: Program, steps: readonly Step[], ledger: ScoreLedger, complete: boolean): void {
  const [loss, hardLoss] = [LOSS, HARD_LOSS].map((place) => `losses[${place}]`);
  const [no, yes, infinity, fading] = [false, true, Number.POSITIVE_INFINITY, FADING].map((each) =>
    program.value(each),
  );
  const stages = steps.filter(({ priced }) => priced.length > 0);
  program.define("run", ["bound"], 0, (block) => {
    const [before, limit] = ["ledger.loss", "bound.limit"].map((number) => block.constant(number));
    const bar = block.variable(limit);
    // A guess at the soft rules may only refuse a move that makes a hard rule worse.
    const guess = `(${limit} > ${before} ? ${limit} : ${before}) + estimate.gain`;
    const audit = `registers[${EPOCH}] % ${AUDIT_INTERVAL} === 0`;
    block.when("!estimate.strict", (loose) => loose.add(`${bar} = ${audit} ? ${infinity} : ${guess}`));
    block.add(`${loss} = ${hardLoss} = ${before}`);
    for (const step of steps) {
      block.add(forMove(program, step, step.write));
      const stage = stages.indexOf(step);
      if (stage < 0) continue;
      if (ledger.rules[step.priced[0]].hard) block.add(`${hardLoss} = ${loss}`);
      if (complete && stage === stages.length - 1) continue;
      block.when(`${loss} - bounds[${stage}] > ${bar}`, (hopeless) => hopeless.add(`return ${no}`));
    }
    if (complete) {
      const gain = block.constant(`${hardLoss} - ${loss}`);
      block.add(`estimate.gain = ${gain} > estimate.gain ? ${gain} : estimate.gain * ${fading}`);
    }
    block.add(`return ${complete ? `!(${loss} > ${limit})` : yes}`);
  });
}

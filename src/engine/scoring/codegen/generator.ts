import type { Node } from "../../graph/nodes.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";
import type { Specialise } from "../../specialise.ts";
import type { Buckets } from "../network/buckets.ts";
import type { Trail } from "../network/trail.ts";
import type { Block, Body, Cells, Code } from "./block.ts";
import { ChangedEntities } from "./changed-entities.ts";
import { Program, RULE } from "./program.ts";
import type { Fan, Source, Table } from "./table.ts";

/** Writes a step's statements. `rows` writes the loops over the rows to bring up to date. */
export type StepWriter = (block: Block, rows: (body: Body) => void) => void;

/** One generated function. It runs after all that feed it, and visiting a row again changes nothing. */
export interface Step {
  readonly rule: number;
  /** How many rows its table has. */
  readonly size: number;
  /** Missing for a step that loops by itself. */
  readonly sources: readonly Source[] | undefined;
  readonly write: StepWriter;
  /** What is left to do for a move that is within its limit. */
  post?: StepWriter;
  /** Whether a row breaks a hard rule. */
  broken?: (row: Code) => Code[];
  /** The rules whose loss it adds. */
  readonly priced: number[];
}

/** State that pricing only reads, and that changes when a move is made. */
export interface Deferred {
  /** Posts its part of the move that was last priced. */
  post(): void;
  make(): void;
}

/** Writes the steps that price a move. A node that several rules share gets one table. */
export class Generator {
  readonly program = new Program();
  readonly steps: Step[] = [];
  readonly deferred: Deferred[] = [];
  readonly entities: ChangedEntities;
  /** The rule being written: its number in the ledger, and its name for messages. */
  current = { rule: 0, name: "" };
  /** Set once the code is written. */
  arrays = { ints: new Int32Array(0), registers: new Int32Array(0) };
  private readonly made = new Map<unknown, unknown>();

  constructor(
    readonly plan: WorkingPlan,
    readonly trail: Trail,
    readonly specialise: Specialise,
    private readonly build: (generator: Generator, node: Node) => Table,
  ) {
    this.entities = new ChangedEntities(this.program, plan);
  }

  table(node: Node): Table {
    return this.once(node, () => this.build(this, node));
  }

  once<Made>(key: unknown, make: () => Made): Made {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as Made;
  }

  step(size: number, sources: readonly Source[] | undefined, write: StepWriter): Step {
    const step = { rule: this.current.rule, size, sources: sources && distinct(sources), write, priced: [] };
    this.steps.push(step);
    return step;
  }

  /** Calls a model's function, noting first whose it is in case it throws. */
  caller(called: unknown): (block: Block, ...given: Code[]) => Code {
    const [name, { rule }] = [this.program.value(called), this.current];
    return (block, ...given) => {
      block.add(`registers[${RULE}] = ${rule}`);
      return block.constant(`${name}(${given.join(", ")})`);
    };
  }

  /** The array behind some cells, once the code is written. */
  contents({ start, size }: Cells): Int32Array {
    return this.arrays.ints.subarray(start, start + size);
  }

  /** Leads from a bucket to its rows. */
  members({ heads, nexts }: Buckets): Fan {
    const [key, links] = [heads, nexts].map(({ data }) => this.program.value(data));
    return { key, each: (block, bucket, body) => block.chain(`${key}[${bucket}]`, (row) => `${links}[${row}]`, body) };
  }

  /** Writes a call that puts a row in another bucket. */
  mover(buckets: Buckets): (block: Block, row: Code, bucket: Code) => void {
    const move = this.program.value((row: number, bucket: number) => buckets.move(row, bucket));
    return (block, row, bucket) => block.add(`${move}(${row}, ${bucket})`);
  }
}

export const distinct = (sources: readonly Source[]): Source[] => [
  ...new Map(sources.map((source) => [source.key, source])).values(),
];

import type { Node } from "../../graph/nodes.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import { thrownBy } from "../../model/errors.ts";
import type { Dependency } from "../../model/links.ts";
import { type Marker, Signal } from "../../model/signal.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";
import type { Specialise } from "../../specialise.ts";
import type { Table } from "./table.ts";
import type { Trail } from "./trail.ts";

/** Brings one part of the rules up to date. It clears its own signal first, and runs after all that feed it. */
export type Step = () => void;

/** A step that clears some signals, and then visits the rows of each of some others. */
export type InTurn = (cleared: readonly Signal[], ...turns: (readonly [Signal, (row: number) => unknown])[]) => Step;

interface OwnedStep {
  readonly step: Step;
  readonly rule: string;
}

export const faultOf = (rule: string, error: unknown): Error => thrownBy(`The rule "${rule}"`, error);

/**
 * The incremental form of the rules, like a Rete network. Each node of a stream becomes a table of numbered rows in
 * typed arrays, and steps that bring its changed rows up to date. A node that several rules share gets one table.
 */
export class Network {
  /** A signal that is set only during a count of the whole plan. */
  readonly start = new Signal(1);
  /** The rule being compiled, for messages. */
  rule = "";
  private steps: OwnedStep[] = [];
  private readonly tables = new Map<Node, Table>();
  private readonly watched = new Map<EntitySet, Map<string, Signal>>();
  private readonly merged = new Map<Signal, Map<Signal, Signal>>();

  constructor(
    readonly plan: WorkingPlan,
    readonly trail: Trail,
    readonly specialise: Specialise,
    private readonly build: (network: Network, node: Node) => Table,
    readonly mostMatches: number,
    /** It counts the whole plan once and follows no change, so it need not find out which rows read which variables. */
    readonly countsOnce: boolean,
  ) {}

  /** Runs `build`, and returns all the steps that it added as one. */
  stage(build: () => void): Step {
    this.steps = [];
    build();
    return this.inSequence(this.steps);
  }

  table(node: Node): Table {
    const table = this.tables.get(node) ?? this.build(this, node);
    this.tables.set(node, table);
    return table;
  }

  // Each loop gets a function of its own. V8 optimises a function while the first count is in its first loop, and would
  // then drop out of that code at the second loop in every move.
  readonly inTurn: InTurn = (cleared, ...turns) =>
    [
      ...cleared.map((signal) => this.specialise(clearing)(signal)),
      ...turns.map(([signal, visit]) => this.specialise(visiting)(signal, visit)),
    ].reduce((first, second) => this.specialise(both)(first, second));

  /** One signal for all that watch the same paths of a set. */
  once(set: EntitySet, paths: readonly string[], make: () => Signal): Signal {
    const known = this.watched.get(set) ?? new Map<string, Signal>();
    const key = JSON.stringify([...new Set(paths)].sort());
    const signal = known.get(key) ?? make();
    this.watched.set(set, known.set(key, signal));
    return signal;
  }

  add(step: Step): void {
    this.steps.push({ step, rule: this.rule });
  }

  /** One signal with the rows of all. */
  merge(signals: readonly Signal[]): Signal {
    return [...new Set(signals)].reduce((a, b) => {
      const known = this.merged.get(a) ?? new Map<Signal, Signal>();
      this.merged.set(a, known);
      if (!known.has(b)) {
        const both = new Signal(a.rows.length);
        this.add(this.specialise(merging)(a, b, both));
        known.set(b, both);
      }
      return known.get(b) as Signal;
    });
  }

  /** A signal with the rows that the changed rows of another table lead to. */
  spread(input: Signal, size: number, spread: NonNullable<Dependency["spread"]>): Signal {
    const output = new Signal(size);
    this.add(this.specialise(spreading)(input, output, spread));
    return output;
  }

  // Calls from a tree of small functions can be inlined; calls from a loop over all steps cannot.
  private inSequence(steps: readonly OwnedStep[]): Step {
    if (steps.length === 0) return idle;
    const share = Math.ceil(steps.length / 4);
    const parts = [0, 1, 2, 3].map((part) => steps.slice(part * share, (part + 1) * share));
    const [a, b, c, d] = parts.map((part) => (part.length === 1 ? part[0].step : this.inSequence(part)));
    return this.specialise(sequence)(a, b, c, d, (part, error) => faultOf(parts[part][0].rule, error));
  }
}

const idle: Step = () => {};

const clearing =
  (signal: Signal): Step =>
  () =>
    signal.clear();

const visiting =
  (signal: Signal, visit: (row: number) => unknown): Step =>
  () => {
    for (let at = 0; at < signal.count; at++) visit(signal.rows[at]);
  };

const both =
  (first: Step, second: Step): Step =>
  () => {
    first();
    second();
  };

const sequence =
  (a: Step, b: Step, c: Step, d: Step, fault: (part: number, error: unknown) => Error): Step =>
  () => {
    let part = 0;
    try {
      a();
      part = 1;
      b();
      part = 2;
      c();
      part = 3;
      d();
    } catch (error) {
      throw fault(part, error);
    }
  };

const merging =
  (a: Signal, b: Signal, both: Signal): Step =>
  () => {
    both.clear();
    for (let place = 0; place < a.count; place++) both.mark(a.rows[place]);
    for (let place = 0; place < b.count; place++) both.mark(b.rows[place]);
  };

const spreading =
  (input: Signal, output: Signal, spread: (row: number, into: Marker) => void): Step =>
  () => {
    output.clear();
    for (let place = 0; place < input.count; place++) spread(input.rows[place], output);
  };

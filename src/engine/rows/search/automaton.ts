import { type Grid, UNKNOWN } from "../model/grid.ts";
import type { Pattern, State } from "../rules/rule.ts";

/** A pattern in one run: what a unit of its amount costs, or else which bit tells a counter of it. */
export interface Part {
  readonly pattern: Pattern;
  readonly price: number;
  readonly hard: boolean;
  readonly tick: number;
}

/** The steps of an automaton through one column. Its states are numbered afresh before and after it. */
export interface Layer {
  readonly states: number;
  readonly statesAfter: number;
  /** Values that make the same step from every state share a class. */
  readonly classOf: Int32Array;
  readonly classes: number;
  /** By state and value: the edge, or -1. */
  readonly edgeOf: Int32Array;
  /** By state: where its edges start. */
  readonly starts: Int32Array;
  /** By edge. */
  readonly edgeClass: Int32Array;
  readonly next: Int32Array;
  readonly cost: Float64Array;
  readonly ticks: Int32Array;
}

/** The states that can be reached at some place, with the layers that have led on from them, by kind of column. */
interface Frontier {
  readonly states: readonly number[];
  readonly onward: Map<number, { readonly layer: Layer; readonly after: Frontier }>;
}

type Step = { readonly next: number; readonly cost: number; readonly ticks: number } | undefined;

/** The product of all patterns, built only as far as it can be reached. Rows and weeks that are alike share it. */
export class Automata {
  private readonly kinds: Int32Array;
  private readonly products = new Map<string, Product>();

  constructor(
    private readonly grid: Grid,
    private readonly parts: readonly Part[],
  ) {
    const known = new Map<string, number>();
    this.kinds = Int32Array.from(grid.columns, (_, at) => {
      const kind = parts.map(({ pattern }) => pattern.kind(at)).join("|");
      if (!known.has(kind)) known.set(kind, known.size);
      return known.get(kind) ?? 0;
    });
  }

  /** By planned column. If `strict`, a step that breaks a hard rule is left out, which makes the layers far smaller. */
  layersOf(row: number, strict: boolean): Layer[] {
    const { grid, parts } = this;
    const key = `${strict} ${parts.map(({ pattern }) => pattern.key(row)).join("|")}`;
    const product = this.products.get(key) ?? new Product(parts, row, grid.values.length, strict);
    this.products.set(key, product);
    const earlier = grid.read(row, new Int32Array(grid.width)).subarray(0, grid.start);
    const entry = parts.map(({ pattern }) =>
      earlier.reduce(
        (state: State, value, at) => (value === UNKNOWN ? pattern.start : pattern.step(row, state, at, value)[0]),
        pattern.start,
      ),
    );
    let frontier = product.frontierOf([product.numberOf(entry)]);
    return Array.from(this.kinds.subarray(grid.start), (kind, column) => {
      const { layer, after } = frontier.onward.get(kind) ?? product.grow(frontier, kind, grid.start + column);
      frontier = after;
      return layer;
    });
  }
}

class Product {
  private readonly tuples: (readonly State[])[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly frontiers = new Map<string, Frontier>();
  private readonly steps = new Map<string, readonly Step[]>();

  constructor(
    private readonly parts: readonly Part[],
    private readonly row: number,
    private readonly size: number,
    private readonly strict: boolean,
  ) {}

  numberOf(tuple: readonly State[]): number {
    const key = String(tuple);
    if (!this.numbers.has(key)) this.numbers.set(key, this.tuples.push(tuple) - 1);
    return this.numbers.get(key) ?? 0;
  }

  frontierOf(states: readonly number[]): Frontier {
    const frontier = this.frontiers.get(String(states)) ?? { states, onward: new Map() };
    this.frontiers.set(String(states), frontier);
    return frontier;
  }

  grow(from: Frontier, kind: number, at: number): { layer: Layer; after: Frontier } {
    const steps = from.states.map((state) => this.stepsFrom(state, kind, at));
    const reached = [...new Set(steps.flatMap((row) => row.flatMap((step) => step?.next ?? [])))].sort((a, b) => a - b);
    const grown = { layer: layerOf(steps, reached, this.size), after: this.frontierOf(reached) };
    from.onward.set(kind, grown);
    return grown;
  }

  private stepsFrom(state: number, kind: number, at: number): readonly Step[] {
    const key = `${state} ${kind}`;
    const steps = this.steps.get(key) ?? Array.from({ length: this.size }, (_, value) => this.step(state, at, value));
    this.steps.set(key, steps);
    return steps;
  }

  private step(state: number, at: number, value: number): Step {
    const tuple: State[] = [];
    let [cost, ticks] = [0, 0];
    for (const [index, { pattern, price, hard, tick }] of this.parts.entries()) {
      const [next, amount] = pattern.step(this.row, this.tuples[state][index], at, value);
      if (amount > 0 && hard && this.strict) return undefined;
      tuple.push(next);
      cost += amount * price;
      if (amount > 0) ticks |= tick;
    }
    return { next: this.numberOf(tuple), cost, ticks };
  }
}

function layerOf(steps: readonly (readonly Step[])[], reached: readonly number[], size: number): Layer {
  const isSame = (a: Step, b: Step): boolean => a?.next === b?.next && a?.cost === b?.cost && a?.ticks === b?.ticks;
  const leaders: number[] = [];
  const classOf = Int32Array.from({ length: size }, (_, value) => {
    const known = leaders.findIndex((leader) => steps.every((row) => isSame(row[leader], row[value])));
    return known >= 0 ? known : leaders.push(value) - 1;
  });
  const numbers = new Map(reached.map((state, number) => [state, number]));
  const edges: (NonNullable<Step> & { readonly class: number })[] = [];
  const starts = new Int32Array(steps.length + 1);
  const edgeOf = new Int32Array(steps.length * size);
  for (const [state, row] of steps.entries()) {
    const own = leaders.map((leader, at) => (row[leader] ? edges.push({ ...row[leader], class: at }) - 1 : -1));
    for (let value = 0; value < size; value++) edgeOf[state * size + value] = own[classOf[value]];
    starts[state + 1] = edges.length;
  }
  return {
    states: steps.length,
    statesAfter: reached.length,
    classOf,
    classes: leaders.length,
    edgeOf,
    starts,
    edgeClass: Int32Array.from(edges, (edge) => edge.class),
    next: Int32Array.from(edges, ({ next }) => numbers.get(next) ?? 0),
    cost: Float64Array.from(edges, ({ cost }) => cost),
    ticks: Int32Array.from(edges, ({ ticks }) => ticks),
  };
}

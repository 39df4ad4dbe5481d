import type { Draw, Move } from "../builder/move.ts";
import { ConfigError } from "../config/error.ts";
import type { MoveOf } from "../config/schema.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import { ModelError } from "../model/errors.ts";
import { Signal } from "../model/signal.ts";

const MOST_CELLS = 2 ** 24;

/** By entity: its first and last position. */
type Spans = readonly (readonly [number, number])[];

function extentOf(spans: Spans): { lowest: number; nodes: number; width: number } {
  const lowest = spans.reduce((least, [first]) => Math.min(least, first), Number.POSITIVE_INFINITY);
  const nodes = spans.reduce((sum, [first, last]) => sum + last - first + 1, 0);
  return { lowest, nodes, width: spans.reduce((most, [, last]) => Math.max(most, last - lowest + 1), 0) };
}

export function fitsBlockSwaps({ size }: BasicVariable, spans: Spans): boolean {
  const { nodes, width } = extentOf(spans);
  return Math.max(nodes, width * size) <= MOST_CELLS;
}

/**
 * Has two values trade their entities over a run of positions: two nurses their shifts over some days, two beds
 * their patients over some nights. The block lies around a random entity, and widens until it cuts no entity in two.
 */
export function blockSwap(
  move: Move,
  variable: BasicVariable,
  { maximumSize = 14 }: MoveOf<"blockSwap">,
  spans = spansOf(variable),
): Draw {
  const { random } = move;
  const { movable, values, pinned } = variable;
  const grid = new Grid(variable, spans);
  const { width, firsts, lasts, heads, next, entityOf, spanning } = grid;
  const longest = Math.min(maximumSize, width);

  const send = (from: number, to: number, first: number, last: number): void => {
    for (let position = first; position <= last; position++) {
      for (let node = heads[from * width + position]; node >= 0; node = next[node]) {
        const entity = entityOf[node];
        if (firsts[entity] === position && pinned[entity] === 0) move.set(variable, entity, to);
      }
    }
  };

  return () => {
    if (movable.length === 0) return false;
    const entity = movable[random.below(movable.length)];
    const a = values[entity];
    const b = variable.draw(entity, random);
    if (a < 0 || b < 0 || a === b) return false;
    grid.catchUp();
    const size = 1 + random.below(longest);
    const start = firsts[entity] - random.below(size);
    let first = Math.max(0, start);
    let last = Math.min(width, start + size) - 1;
    if (spanning) {
      first = grid.clearOf(a, b, first, firsts);
      last = grid.clearOf(a, b, last, lasts);
    }
    send(a, b, first, last);
    send(b, a, first, last);
    return true;
  };
}

/** For each value and position, the entities there, as linked nodes. An entity has a node for each of its positions. */
class Grid {
  readonly width: number;
  /** By entity, counted from the lowest position of all. */
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
  /** Some entity covers more than one position. */
  readonly spanning: boolean;
  readonly heads: Int32Array;
  readonly next: Int32Array;
  readonly entityOf: Int32Array;
  private readonly firstNodes: Int32Array;
  /** By entity: the value that it is filed under. */
  private readonly filed: Int32Array;
  private readonly changed: Signal;

  constructor(
    private readonly variable: BasicVariable,
    spans: Spans,
  ) {
    const { lowest, nodes, width } = extentOf(spans);
    this.width = width;
    if (!fitsBlockSwaps(variable, spans)) {
      throw new ConfigError(
        `Block swaps cannot work on ${variable.size} values of ${variable.key} by ${this.width} positions. ` +
          "Count its span in larger units, such as days.",
      );
    }
    this.firsts = Int32Array.from(spans, ([first]) => first - lowest);
    this.lasts = Int32Array.from(spans, ([, last]) => last - lowest);
    this.spanning = nodes > spans.length;
    this.heads = new Int32Array(variable.size * this.width).fill(-1);
    this.next = new Int32Array(nodes);
    this.entityOf = new Int32Array(nodes);
    this.firstNodes = new Int32Array(spans.length);
    let node = 0;
    for (const [entity, [first, last]] of spans.entries()) {
      this.firstNodes[entity] = node;
      for (let position = first; position <= last; position++) this.entityOf[node++] = entity;
    }
    this.filed = new Int32Array(spans.length).fill(-1);
    this.changed = new Signal(spans.length);
    this.changed.markAll();
    variable.watchers.push(this.changed);
  }

  /** Files the entities that steps have moved since the last call. */
  catchUp(): void {
    const { changed } = this;
    if (changed.count === 0) return;
    for (let at = 0; at < changed.count; at++) this.refile(changed.rows[at]);
    changed.clear();
  }

  /** Pushes an end of a block outwards, to the `ends` of the two values' entities, until it cuts none of them. */
  clearOf(a: number, b: number, position: number, ends: Int32Array): number {
    let reached = position;
    for (let from = -1; from !== reached; ) {
      from = reached;
      reached = this.beyond(a, from, ends);
      if (reached === from) reached = this.beyond(b, from, ends);
    }
    return reached;
  }

  private beyond(value: number, position: number, ends: Int32Array): number {
    for (let node = this.heads[value * this.width + position]; node >= 0; node = this.next[node]) {
      if (ends[this.entityOf[node]] !== position) return ends[this.entityOf[node]];
    }
    return position;
  }

  private refile(entity: number): void {
    const { heads, next, width } = this;
    const old = this.filed[entity];
    const now = this.variable.values[entity];
    this.filed[entity] = now;
    let node = this.firstNodes[entity];
    for (let position = this.firsts[entity]; position <= this.lasts[entity]; position++, node++) {
      if (old >= 0) {
        let before = heads[old * width + position];
        if (before === node) heads[old * width + position] = next[node];
        else {
          while (next[before] !== node) before = next[before];
          next[before] = next[node];
        }
      }
      if (now >= 0) {
        next[node] = heads[now * width + position];
        heads[now * width + position] = node;
      }
    }
  }
}

function spansOf({ entities, options: { span }, key }: BasicVariable): Spans {
  if (!span) throw new ConfigError(`Block swaps need the span of each of the ${entities.name}, and ${key} has none.`);
  return entities.items.map((item, entity) => {
    const [first, last] = span(item);
    if (Number.isInteger(first) && Number.isInteger(last) && first <= last) return [first, last];
    throw new ModelError(`${entities.label(entity)} spans ${first} to ${last}. Give two whole numbers, in order.`);
  });
}

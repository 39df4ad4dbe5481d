import type { ListVariable, Variable } from "../model/handles.ts";
import type { Random } from "../random.ts";

/** For each value of a variable, or combination of values, the entities that have it. It follows steps, not moves. */
export interface Holders {
  /** For two variables, a key is the first one's value times the second one's size, plus the second one's value. */
  count(key: number): number;
  at(key: number, place: number): number;
}

/** Hears that an entity went from one value to another. Either may be -1. */
export type StepListener = (entity: number, from: number, to: number) => void;

/**
 * The current move: one buffer of changes, used over and over. Changes are pending until the engine, `apply` or
 * `probe` makes them. The engine undoes a refused move, and refuses one that touches a pin or changes nothing.
 */
export interface Move {
  readonly random: Random;
  /** The largest loss that can still be accepted. It is drawn before the move, so a move can give up half-way. */
  readonly limit: number;
  /** How far annealing has cooled, from 0 to 1. Zero under any other acceptor. */
  readonly progress: number;

  /** Gives an entity a value, or -1 for none. Set each variable of an entity at most once between two `apply`s. */
  set(variable: Variable, entity: number, value: number): void;

  /** Starts an owner's new list, to be made of pieces. Rewrite every list that gives or gains an element. */
  rewrite(variable: ListVariable, owner: number): this;
  /** Appends positions `from` up to `to` of an owner's present list. */
  take(owner: number, from: number, to: number): this;
  takeReversed(owner: number, from: number, to: number): this;
  /** Appends one element, listed or not. */
  put(element: number): this;

  /** Makes the pending changes, so that further ones can build on them. Returns the loss so far, or Infinity. */
  apply(): number;
  /** The loss so far if the pending changes were made, which it then drops. Beyond `limit` it may give Infinity. */
  probe(limit?: number): number;
  /** Refuses the move as too costly: `return move.abandon()`. */
  abandon(): true;
  /** Reports work that the engine cannot see, in cheap moves, so that it reads the clock in time. */
  spend(work: number): void;

  /** Ask once, when the move is created. */
  holders(variable: Variable, second?: Variable): Holders;
  /** For a table of the move's own: tells it every present value, and from then on what each step changes. */
  follow(variable: Variable, listener: StepListener): void;
  /** A rule's weight in this run, so that a move can estimate its loss and give up early. */
  weight(rule: string): number;
  /** A movable entity that takes part in a broken hard rule, or -1 if none is known. Ask before making changes. */
  conflicted(variable: Variable): number;

  /** The pending changes to basic variables, for a calculator's preview: how many, and the parts of each. */
  readonly size: number;
  readonly variables: Int32Array;
  readonly entities: Int32Array;
  readonly values: Int32Array;
  /** The pending changes to lists. */
  readonly rewrites: Rewrites;
}

/** Rewrite `r` gives `owners[r]` the pieces from `starts[r]` up to `starts[r + 1]`. No piece is empty. */
export interface Rewrites {
  readonly count: number;
  readonly variables: Int32Array;
  readonly owners: Int32Array;
  readonly starts: Int32Array;
  /** By piece: whose list it comes from, or -1 for an element that is in no list. */
  readonly sources: Int32Array;
  /** By piece: the positions of its first and last element. `first > last` means reversed. Without a source, the element. */
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
}

/** Fills the move with changes. False means that it found none to make. */
export type Draw = () => boolean;

/** Moves numbered from 0, which can be selected in any order. The size is asked again at every step. */
export interface MoveList {
  size(): number;
  /** Fills the current move with one of them. False means that it cannot be made now. */
  make(index: number): boolean;
}

/** Prepares a kind of move, once for each phase that uses it: an endless iterator of random moves, or a list. */
export type CustomMove = (move: Move) => Draw | MoveList;

/** Changes the plan through `move`. Each `yield`, and the end, keeps the changes so far and lets the solver stop. */
// biome-ignore lint/suspicious/noConfusingVoidType: a plain function with no return statement is a phase too
export type CustomPhase = (move: Move) => Iterable<unknown> | void;

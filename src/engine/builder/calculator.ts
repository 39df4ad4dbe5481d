import type { Entities, ListVariable } from "../model/handles.ts";
import type { Move } from "./move.ts";

/** Where a calculator posts one rule's penalty. */
export interface Account {
  /** Adds to the penalty, before weighting. Take a penalty back, or reward, with a negative amount. */
  post(amount: number, cell?: number): void;
  /** What one unit in that cell adds to a move's loss now, weight included. */
  price(cell?: number): number;
}

/** Where a calculator opens the accounts of the rules that it counts. */
export interface Ledger {
  /**
   * Opens a declared rule's account, once. Give a hard rule a cell for each thing that can break it, such as each
   * computer: annealing then raises the price only where the rule stays broken.
   */
  account(rule: string, cells?: number): Account;
  /** The priced sum of what the current move has posted so far. A move passes when this is within its limit. */
  readonly loss: number;
  /** A Pareto phase is varying the prices of soft rules, so any table built from them is out of date. */
  readonly reweighed: boolean;
}

/**
 * A hand-written incremental scorer. It reads the working plan from the variables' arrays, and posts every change of
 * penalty. The engine undoes a move by making the opposite changes. Derived variables are not kept for it.
 */
export interface Calculator {
  /** Forgets everything, and posts the penalties of the whole working plan. */
  reset(): void;
  /** Called around a change to one or more variables of an entity. Any of them may be -1. */
  before?(entity: number, entities: Entities): void;
  after?(entity: number, entities: Entities): void;
  /**
   * Called around the replacement of positions `from` up to `to` of a list. Of a move that changes several lists,
   * every `beforeList` comes first, and every `afterList` last.
   */
  beforeList?(owner: number, from: number, to: number, variable: ListVariable): void;
  afterList?(owner: number, from: number, to: number, variable: ListVariable): void;
  /** Called after all the changes of a move, and of its undoing, to score once what they touched. */
  settle?(): void;
  /**
   * Posts what the move's pending changes would cost, without making them, and returns true. It may instead
   * `return move.abandon()` once the loss must exceed `move.limit`, or return false to have the move made and undone.
   */
  preview?(move: Move): boolean;
  /**
   * Speeds up `listRuinAndRecreate`. For each position from 0 to the list's length, it writes into `losses` what
   * putting the unlisted element there would add to the loss: each amount times its account's `price`. It posts
   * nothing. For a loss beyond `limit` any number beyond it will do, and false says that all of them are.
   */
  priceInsertions?(
    element: number,
    owner: number,
    limit: number,
    losses: Float64Array,
    variable: ListVariable,
  ): boolean;
  /** Whether the entity takes part in a broken hard rule. Without this, the engine finds out by taking it away. */
  inConflict?(entity: number, entities: Entities): boolean;
}

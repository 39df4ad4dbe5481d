import type { Move } from "../../builder/move.ts";
import type { Book } from "../ledger.ts";
import { faultOf } from "../network/network.ts";
import type { Trail } from "../network/trail.ts";
import type { Deferred, Generator } from "./generator.ts";
import { GIVEN_UP, type Linked, link, WITHIN_LIMIT } from "./link.ts";
import { BAR, EPOCH, FLOAT_TOP, GAIN, HARD_LOSS, INT_TOP, LIMIT, LOSS, POSTINGS, RULE, SHOWN } from "./program.ts";
import { Refunds } from "./refunds.ts";

const LAST_EPOCH = 2 ** 30 - 1;

type Changes = Pick<Move, "size" | "variables" | "entities" | "values">;

/** Prices changes to basic variables without making them, by generated code. */
export class Pricer {
  /** A move has been priced within its limit, and `make` or `drop` must follow. */
  holding = false;
  private readonly code: Linked;
  private readonly trail: Trail;
  private readonly deferred: readonly Deferred[];
  private readonly refunds: Refunds;
  /** Where the trail stood before the move in hand. */
  private intTop = 0;
  private floatTop = 0;

  constructor(
    generator: Generator,
    private readonly book: Book,
    /** It has all the rules. Otherwise the network scores the rest, once the move is made. */
    readonly complete: boolean,
  ) {
    this.code = link(generator, book, complete);
    this.trail = generator.trail;
    this.deferred = generator.deferred;
    this.refunds = new Refunds(book, this.code.stages, this.code.refunds, complete);
  }

  /** The journal's loss with the move that was last priced. */
  get loss(): number {
    return this.code.losses[LOSS];
  }

  /** Posts the penalties of the whole plan. */
  countAll(): void {
    const { registers } = this.code;
    this.begin();
    registers[SHOWN] = 1;
    try {
      this.code.start();
    } catch (error) {
      throw this.fault(error);
    }
    registers[SHOWN] = 0;
    this.post();
    this.make(true);
  }

  /** False, with nothing left to undo, if the loss must exceed the limit. Nothing is posted. */
  price(move: Changes, limit: number): boolean {
    const { code, book, trail, refunds } = this;
    const { losses } = code;
    this.begin();
    losses[LOSS] = losses[HARD_LOSS] = book.loss;
    losses[LIMIT] = limit;
    // A guess at the soft rules may only refuse a move that makes a hard rule worse.
    losses[BAR] = book.strict || limit > book.loss ? limit : book.loss;
    losses[GAIN] = refunds.prepare();
    let outcome: number;
    try {
      outcome = code.price(move.size, move.variables, move.entities, move.values);
    } catch (error) {
      code.restore(move.size, move.variables, move.entities, move.values);
      throw this.fault(error);
    }
    if (outcome !== GIVEN_UP && this.complete) refunds.saw(losses[HARD_LOSS] - losses[LOSS]);
    this.holding = outcome === WITHIN_LIMIT;
    if (!this.holding && trail.intTop > this.intTop) trail.undoTo(this.intTop, this.floatTop);
    return this.holding;
  }

  /** Hears that the network has scored the rest of the move. */
  scored(): void {
    this.refunds.saw(this.code.losses[HARD_LOSS] - this.book.loss);
  }

  /** Adds the priced move to the journal. */
  post(): void {
    const { book, deferred } = this;
    const { registers, postedCells, postedAmounts, losses } = this.code;
    for (let at = 0; at < registers[POSTINGS]; at++) book.post(postedCells[at], postedAmounts[at]);
    for (let at = 0; at < deferred.length; at++) deferred[at].post();
    // The book adds up in another order, and a move must cost the same when it is probed and when it is made.
    if (this.holding) book.loss = losses[LOSS];
  }

  /** Goes on from the priced move. Unless that is `forGood`, the trail can take it back. */
  make(forGood: boolean): void {
    const { deferred } = this;
    const { registers, ints, floats } = this.code;
    if (!forGood) {
      for (let at = 0; at < registers[INT_TOP]; at++) ints.cells.log(ints.places[at], ints.olds[at]);
      for (let at = 0; at < registers[FLOAT_TOP]; at++) floats.cells.log(floats.places[at], floats.olds[at]);
    }
    registers[INT_TOP] = registers[FLOAT_TOP] = 0;
    for (let at = 0; at < deferred.length; at++) deferred[at].make();
    this.holding = false;
    this.refunds.stale = true;
  }

  drop(): void {
    this.code.undo();
    this.trail.undoTo(this.intTop, this.floatTop);
    this.holding = false;
  }

  private begin(): void {
    const { registers, stamps } = this.code;
    if (registers[EPOCH] === LAST_EPOCH) {
      stamps.fill(0);
      registers[EPOCH] = 0;
    }
    registers[EPOCH]++;
    registers[POSTINGS] = 0;
    this.intTop = this.trail.intTop;
    this.floatTop = this.trail.floatTop;
  }

  private fault(error: unknown): Error {
    return faultOf(this.book.rules[this.code.registers[RULE]].name, error);
  }
}

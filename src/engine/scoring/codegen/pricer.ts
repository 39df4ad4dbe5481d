import type { EntitySet } from "../../model/entity-set.ts";
import type { ScoreLedger } from "../ledger.ts";
import { faultOf } from "../network/network.ts";
import type { Trail } from "../network/trail.ts";
import { StageGainBounds } from "./gain-bounds.ts";
import type { Deferred, Generator } from "./generator.ts";
import { type Changes, type Linked, link } from "./link.ts";
import { FLOAT_TOP, HARD_LOSS, INT_TOP, LOSS, POSTINGS, RULE } from "./program.ts";

/** Scores changes to basic variables without making them, by running generated code. */
export class Pricer {
  /** A move has been priced within its limit, and `make` or `drop` must follow. */
  holding = false;
  private readonly code: Linked;
  private readonly trail: Trail;
  private readonly deferred: readonly Deferred[];
  private readonly gainBounds: StageGainBounds;
  /** Where the trail stood before the current move. */
  private intTop = 0;
  private floatTop = 0;

  constructor(
    generator: Generator,
    private readonly ledger: ScoreLedger,
    /** The generated code covers every rule. Otherwise the network scores the rest, once the move is made. */
    readonly complete: boolean,
  ) {
    this.gainBounds = new StageGainBounds(ledger, complete);
    this.code = link(generator, ledger, this.gainBounds, complete);
    this.trail = generator.trail;
    this.deferred = generator.deferred;
    this.gainBounds.follow(this.code.stages, this.code.bounds);
  }

  /** The journal's loss with the move that was last priced. */
  get loss(): number {
    return this.code.losses[LOSS];
  }

  /** Posts the penalties of the whole plan. */
  countAll(): void {
    try {
      this.code.start();
    } catch (error) {
      throw this.fault(error);
    }
    this.enter();
    this.make(true);
  }

  /** False, with nothing left to undo, if the loss must exceed the limit. Nothing is posted. */
  price(move: Changes, bound: { readonly limit: number }): boolean {
    const { code, trail } = this;
    const { intTop, floatTop } = trail;
    this.gainBounds.prepare();
    try {
      this.holding = code.price(move, bound);
    } catch (error) {
      code.restore(move);
      throw this.fault(error);
    }
    if (this.holding) {
      this.intTop = intTop;
      this.floatTop = floatTop;
    } else if (trail.intTop > intTop || trail.floatTop > floatTop) trail.undoTo(intTop, floatTop);
    return this.holding;
  }

  /** Call it once the network has scored the rest of the move. */
  scored(): void {
    this.gainBounds.saw(this.code.losses[HARD_LOSS] - this.ledger.loss);
  }

  /** Adds the priced move to the journal. */
  post(): void {
    this.code.post();
    this.enter();
    // The ledger adds up in another order, and a move must cost the same when it is probed and when it is made.
    this.ledger.loss = this.loss;
  }

  /** Keeps the rules' state after the scored move. Unless `forGood`, the writes go on the trail, to be undone. */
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
    this.gainBounds.stale = true;
  }

  drop(): void {
    this.code.undo();
    this.trail.undoTo(this.intTop, this.floatTop);
    this.holding = false;
  }

  /** Whether the entity takes part in a broken hard rule. */
  inConflict(entity: number, set: EntitySet): boolean {
    return this.code.inConflict(entity, set);
  }

  private enter(): void {
    const { ledger, deferred } = this;
    const { registers, postedCells, postedAmounts } = this.code;
    for (let at = 0; at < registers[POSTINGS]; at++) ledger.post(postedCells[at], postedAmounts[at]);
    for (let at = 0; at < deferred.length; at++) deferred[at].post();
  }

  private fault(error: unknown): Error {
    return faultOf(this.ledger.rules[this.code.registers[RULE]].name, error);
  }
}

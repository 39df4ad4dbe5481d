import type { Calculator } from "../builder/calculator.ts";
import type { Draw, Move, StepListener } from "../builder/move.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import type { EntitySet } from "../model/entity-set.ts";
import { ModelError } from "../model/errors.ts";
import type { ListVariable, Variable } from "../model/handles.ts";
import type { Lists } from "../model/list-variable.ts";
import type { WorkingPlan } from "../model/working-plan.ts";
import type { Random } from "../random.ts";
import type { Pricer } from "../scoring/codegen/pricer.ts";
import type { ScoreLedger } from "../scoring/ledger.ts";
import type { Trail } from "../scoring/network/trail.ts";
import type { Scorer, TradeBound } from "../scoring/scorers/scorer.ts";
import { ConflictSampler } from "./conflict-sampler.ts";
import { Follower } from "./follower.ts";
import { HolderIndex } from "./holders.ts";
import { LinkPreview } from "./link-preview.ts";
import { insert } from "./list-moves.ts";
import type { MoveTally } from "./move-tally.ts";
import { PendingMove } from "./pending-move.ts";
import { Transaction } from "./transaction.ts";

/** What became of a move. `PRICED` means that it was scored in full, and the ledger's journal holds its cost. */
export const NOT_DOABLE = 0;
const TOO_COSTLY = 1;
export const PRICED = 2;
export type Outcome = typeof NOT_DOABLE | typeof TOO_COSTLY | typeof PRICED;

const NO_LIMIT = { limit: Number.POSITIVE_INFINITY };

/**
 * The score director. Selectors write a move into it, and it scores ("prices") that move in the cheapest way there is:
 * by generated code, by a calculator's preview, by a list's changed links, or else by making the move. Its
 * `Transaction` makes, keeps and undoes the changes. One director serves a whole run, so no move allocates an object.
 */
export class Director extends PendingMove implements Move {
  limit = Number.POSITIVE_INFINITY;
  progress = 0;
  /** Counts effort, in cheap moves. The solver resets it whenever it reads the clock. */
  work = 0;
  /** How many moves the last draw stands for: more than one if it priced several by itself. */
  tried = 1;
  /** How many required variables were empty after the last step. */
  unassigned: number;
  /** The move being drawn is one part of a product, so its own loss says nothing. */
  combining = false;
  readonly ledger: ScoreLedger;
  /** Statistics by kind of move, if the run asked for them. */
  tally: MoveTally | undefined = undefined;
  protected readonly calculator: Calculator | undefined;
  private readonly pricer: Pricer | undefined;
  private readonly transaction: Transaction;
  private readonly trail: Trail;
  private readonly derives: boolean;
  private readonly previews: boolean;
  /** One for each list variable. Empty unless rules do the scoring. */
  private readonly linkPreviews: readonly LinkPreview[];
  private readonly indexes: HolderIndex[] = [];
  private readonly followers: Follower[] = [];
  private readonly samplers: (ConflictSampler | undefined)[];
  private readonly probing = { ...NO_LIMIT };
  /** Some applied changes were not doable, so the whole move is lost. */
  private spoilt = false;
  /** The journal's length and loss without the preview of the pending changes. */
  private journalLength = 0;
  private journalLoss = 0;

  constructor(
    readonly plan: WorkingPlan,
    readonly scorer: Scorer,
    readonly random: Random,
  ) {
    super(plan.lists);
    this.ledger = scorer.ledger;
    this.trail = scorer.trail;
    this.calculator = scorer.calculator;
    this.pricer = scorer.pricer;
    this.previews = scorer.calculator?.preview !== undefined;
    this.derives = plan.view !== undefined && plan.derivation.variables.length > 0;
    this.transaction = new Transaction(plan, scorer.calculator);
    this.linkPreviews =
      scorer.kind === "rules" && !scorer.calculator ? plan.lists.map((lists) => new LinkPreview(lists)) : [];
    this.samplers = plan.basics.map(() => undefined);
    this.unassigned = plan.unassigned;
    scorer.countAll();
    this.ledger.commit();
    this.trail.forget();
  }

  /** Rewrites a list with one more element. */
  insert(lists: Lists, element: number, owner: number, at: number): void {
    insert(this, lists as unknown as ListVariable, element, owner, at);
  }

  get tradeBound(): TradeBound | undefined {
    return this.scorer.tradeBound;
  }

  get pricesInsertions(): boolean {
    return this.calculator?.priceInsertions !== undefined;
  }

  priceInsertions(lists: Lists, element: number, owner: number, limit: number, losses: Float64Array): boolean {
    this.work += 1 + (lists.lengths[owner] >> 4);
    return this.calculator?.priceInsertions?.(element, owner, limit, losses, lists as unknown as ListVariable) === true;
  }

  spend(work: number): void {
    this.work += work;
  }

  apply(): number {
    if (this.pending() && !this.blocked && !this.spoilt) this.make(NO_LIMIT);
    this.dropPending();
    this.spoilt ||= this.blocked;
    return this.spoilt ? Number.POSITIVE_INFINITY : this.ledger.loss;
  }

  probe(limit = Number.POSITIVE_INFINITY): number {
    return this.probeLevels(limit, undefined);
  }

  /** Like `probe`, and when the loss is finite it also fills `levels`. */
  probeLevels(limit: number, levels: Float64Array | undefined): number {
    const { ledger, trail, transaction, pricer, limit: outer } = this;
    if (pricer?.complete && !levels && this.rewrites.count === 0) return this.probeBy(pricer, limit);
    const { length, loss } = ledger;
    const { intTop, floatTop } = trail;
    const { changes, splices } = transaction;
    const derived = this.plan.derivation.written;
    this.limit = limit;
    this.work++;
    const pending = this.pending();
    const priced = !this.blocked && !this.spoilt && (!pending || this.price() === PRICED);
    const found = priced ? ledger.loss : Number.POSITIVE_INFINITY;
    if (priced && levels) ledger.levelsAfter(levels);
    if (pricer?.holding) pricer.drop();
    if (transaction.changes > changes || transaction.splices > splices) {
      this.revert(changes, splices, derived, length);
      trail.undoTo(intTop, floatTop);
    }
    ledger.length = length;
    ledger.loss = loss;
    this.blocked = false;
    this.abandoned = false;
    this.limit = outer;
    this.dropPending();
    return found;
  }

  holders(variable: Variable, second?: Variable): HolderIndex {
    const known = this.indexes.find((index) => index.first === variable && index.second === second);
    if (known) return known;
    const index = new HolderIndex(variable as BasicVariable, second as BasicVariable | undefined);
    this.indexes.push(index);
    return index;
  }

  follow(variable: Variable, listener: StepListener): void {
    this.followers.push(new Follower(variable as BasicVariable, listener));
  }

  weight(name: string): number {
    const rule = this.ledger.scoring.rules.find((each) => each.name === name);
    if (!rule) throw new ModelError(`A move asks for the weight of "${name}", which is not a rule.`);
    return rule.weight;
  }

  conflicted(variable: Variable): number {
    if (this.ledger.feasible) return -1;
    const sampler = this.samplers[variable.id] ?? this.openSampler(variable as BasicVariable);
    return sampler.draw(this.random);
  }

  /** Draws a move and prices it. Whatever the outcome, `commit` or `undo` must follow. */
  attempt(draw: Draw): Outcome {
    this.work++;
    this.tried = 1;
    if (!draw()) return NOT_DOABLE;
    if (this.abandoned) return TOO_COSTLY;
    // The usual move: a few changes to basic variables, and nothing applied.
    if (this.size > 0 && this.rewrites.count === 0 && !this.transaction.open) {
      return this.blocked || this.spoilt || this.emptied > 0 ? NOT_DOABLE : this.price();
    }
    return this.finish();
  }

  private finish(): Outcome {
    const pending = this.pending();
    const applied = this.transaction.open;
    if (this.blocked || this.spoilt || !(pending || applied)) return NOT_DOABLE;
    const emptied = this.emptied + this.rewrites.dropped;
    if (applied ? this.plan.unassigned + emptied > this.unassigned : emptied > 0) return NOT_DOABLE;
    return pending ? this.price() : PRICED;
  }

  /** Applies a move that has so far only been scored. With `forGood`, nothing is logged for undoing it. */
  realise(forGood = false): void {
    if (this.size === 0 && this.rewrites.count === 0) return;
    if (this.pricer?.holding) {
      this.pricer.make(forGood);
      this.transaction.make(this);
      this.dropPending();
      this.count(NO_LIMIT);
      return;
    }
    this.ledger.length = this.journalLength;
    this.ledger.loss = this.journalLoss;
    this.make(NO_LIMIT);
  }

  /** Keeps a priced or applied move. */
  commit(): void {
    this.realise(true);
    const { plan, indexes } = this;
    this.transaction.keep();
    for (let each = 0; each < indexes.length; each++) indexes[each].catchUp();
    for (let each = 0; each < this.followers.length; each++) this.followers[each].catchUp();
    this.unassigned = plan.unassigned;
    this.trail.forget();
    this.ledger.commit();
  }

  undo(): void {
    if (this.pricer?.holding) this.pricer.drop();
    if (this.transaction.open) {
      this.revert(0, 0, 0, 0);
      this.trail.undoTo(0, 0);
    }
    this.ledger.discard();
    this.dropPending();
    this.blocked = false;
    this.spoilt = false;
    this.abandoned = false;
  }

  /** Makes and keeps the pending changes whatever they cost. False, and nothing kept, if they are not doable. */
  keep(): boolean {
    const doable = this.apply() < Number.POSITIVE_INFINITY && !this.abandoned;
    if (doable) this.commit();
    else this.undo();
    return doable;
  }

  eachChange(...listeners: Parameters<Transaction["eachChange"]>): void {
    this.transaction.eachChange(...listeners);
  }

  /** Whether the test holds for some entity that the move changes. In a list, only a changed stretch's ends count. */
  touches(test: (set: EntitySet, entity: number) => boolean): boolean {
    if (this.rewrites.count > 0) this.realise();
    for (let at = 0; at < this.size; at++)
      if (test(this.plan.basics[this.variables[at]].entities, this.entities[at])) return true;
    return this.transaction.touches(test);
  }

  protected price(): Outcome {
    const { pricer } = this;
    if (!pricer?.complete || this.rewrites.count > 0) return this.previewOrMake();
    this.work += 1 + this.size;
    if (!pricer.price(this, this)) return TOO_COSTLY;
    pricer.post();
    return PRICED;
  }

  private previewOrMake(): Outcome {
    if (this.previews && this.preview()) return this.abandoned ? TOO_COSTLY : PRICED;
    // Scoring may stop early only if nothing has been applied yet, since the bound on gains starts from the last step.
    const bound = this.ledger.length === 0 ? this : NO_LIMIT;
    const { rewrites, linkPreviews } = this;
    const linkPreview = linkPreviews.length > 0 && this.size === 0 ? linkPreviews[rewrites.variables[0]] : undefined;
    if (linkPreview?.suits(rewrites) ? this.previewLinks(linkPreview, bound) : this.make(bound)) return PRICED;
    return this.blocked ? NOT_DOABLE : TOO_COSTLY;
  }

  /** Probes by generated code alone, without touching the journal or the plan. */
  private probeBy(pricer: Pricer, limit: number): number {
    let loss = this.blocked || this.spoilt ? Number.POSITIVE_INFINITY : this.ledger.loss;
    this.work += 1 + this.size;
    if (this.size > 0 && loss < Number.POSITIVE_INFINITY) {
      this.probing.limit = limit;
      loss = pricer.price(this, this.probing) ? pricer.loss : Number.POSITIVE_INFINITY;
      if (pricer.holding) pricer.drop();
    }
    this.blocked = false;
    this.abandoned = false;
    this.dropPending();
    return loss;
  }

  /** Has the rules post the cost of the pending rewrites, and leaves those pending. */
  private previewLinks(linkPreview: LinkPreview, bound: { readonly limit: number }): boolean {
    const { ledger, trail, plan } = this;
    const { intTop, floatTop } = trail;
    const { written } = plan.derivation;
    this.journalLength = ledger.length;
    this.journalLoss = ledger.loss;
    this.work += 2;
    linkPreview.show(this.rewrites);
    const scored = this.count(bound);
    linkPreview.hide();
    if (this.derives) plan.derivation.undoTo(written);
    trail.undoTo(intTop, floatTop);
    return scored;
  }

  /** Has the calculator post the cost of the pending changes, if it can. */
  protected preview(): boolean {
    const { ledger } = this;
    this.journalLength = ledger.length;
    this.journalLoss = ledger.loss;
    if (this.calculator?.preview?.(this)) return true;
    ledger.length = this.journalLength;
    ledger.loss = this.journalLoss;
    return false;
  }

  /** Makes the pending changes and scores them. False if that was given up, or they have no score. */
  protected make(bound: { readonly limit: number }): boolean {
    const pricer = this.size > 0 ? this.pricer : undefined;
    if (pricer) {
      if (!pricer.price(this, bound)) return false;
      pricer.post();
      pricer.make(false);
    }
    this.work += this.scorer.effort + this.transaction.make(this);
    this.dropPending();
    const scored = this.count(bound);
    if (scored && pricer?.complete === false) pricer.scored();
    return scored;
  }

  private count(bound: { readonly limit: number }): boolean {
    const { plan, scorer } = this;
    if (this.derives && !plan.derivation.propagate()) this.blocked = true;
    const scored = !this.blocked && (this.pricer?.complete || scorer.countChanges(bound));
    plan.clearSignals();
    return scored;
  }

  /** Takes the plan back to an earlier point of the move, where the journal had `_journal` postings. */
  protected revert(changes: number, splices: number, derived: number, _journal: number): void {
    this.work += this.transaction.revert(changes, splices, derived);
  }

  private openSampler(variable: BasicVariable): ConflictSampler {
    const { calculator, pricer, ledger } = this;
    const levels = new Float64Array(ledger.levels.length);
    const sampler = new ConflictSampler(variable, this.plan.basicsOf(variable.entities), (entity) => {
      if (calculator?.inConflict) return calculator.inConflict(entity, variable.entities);
      if (pricer?.complete) return pricer.inConflict(entity, variable.entities);
      this.set(variable, entity, -1);
      if (this.probeLevels(Number.POSITIVE_INFINITY, levels) === Number.POSITIVE_INFINITY) return false;
      for (let level = 0; level < ledger.scoring.hardLevels; level++)
        if (levels[level] > ledger.levels[level]) return true;
      return false;
    });
    this.samplers[variable.id] = sampler;
    return sampler;
  }
}

import type { Draw } from "../builder/move.ts";
import { ScoreMismatchError } from "../model/errors.ts";
import type { Lists } from "../model/list-variable.ts";
import type { WorkingPlan } from "../model/working-plan.ts";
import type { Random } from "../random.ts";
import type { ScoreLedger } from "../scoring/ledger.ts";
import type { Scorer } from "../scoring/scorers/scorer.ts";
import { describeMove } from "./describe-move.ts";
import { Director, NOT_DOABLE, type Outcome, PRICED } from "./director.ts";

const NO_LIMIT = { limit: Number.POSITIVE_INFINITY };

/** The director of the assert modes. It checks every step against a judge's recount, or with `full`, every move. */
export class CheckedDirector extends Director {
  private insertionsChecked = 0;
  private recounted = false;

  constructor(
    plan: WorkingPlan,
    scorer: Scorer,
    random: Random,
    private readonly judge: Scorer,
    private readonly full: boolean,
  ) {
    super(plan, scorer, random);
    plan.needEverything();
    this.recount();
  }

  // Every move is to be made and checked.
  override get tradeBound(): undefined {
    return undefined;
  }

  override attempt(draw: Draw): Outcome {
    const outcome = super.attempt(draw);
    this.recounted = this.full && outcome === PRICED;
    if (this.recounted) this.recount();
    return outcome;
  }

  override commit(): void {
    this.realise();
    if (!this.recounted) this.recount();
    this.recounted = false;
    super.commit();
  }

  override undo(): void {
    this.recounted = false;
    super.undo();
  }

  /** Checks one position of each answer, a different one each time, by really inserting there. */
  override priceInsertions(lists: Lists, element: number, owner: number, limit: number, losses: Float64Array): boolean {
    const any = super.priceInsertions(lists, element, owner, limit, losses);
    const at = this.full ? this.insertionsChecked++ % (lists.lengths[owner] + 1) : -1;
    if (at < lists.pinned[owner]) return any;
    const { loss } = this.ledger;
    this.insert(lists, element, owner, at);
    const real = this.probe() - loss;
    const claimed = any ? losses[at] : Number.POSITIVE_INFINITY;
    const rounding = 1e-6 + 1e-12 * (Math.abs(loss) + Math.abs(real));
    if (claimed > limit ? real > limit - rounding : Math.abs(claimed - real) <= rounding) return any;
    throw new ScoreMismatchError(
      `Putting ${lists.elements.label(element)} at position ${at} of the ${lists.name} of ${lists.owners.label(owner)} ` +
        `was priced at ${claimed > limit ? `more than ${limit}` : claimed}, but it adds a loss of ${real}.`,
    );
  }

  // Every move is really made, so that its preview and its undoing can both be checked.
  protected override price(): Outcome {
    const { ledger, limit } = this;
    const { length, loss } = ledger;
    const previewWithin = (within: number): Float64Array | "abandoned" | undefined => {
      this.limit = within;
      const priced = this.preview();
      const outcome = this.abandoned ? "abandoned" : priced ? ledger.changes(length) : undefined;
      [this.limit, this.abandoned, ledger.length, ledger.loss] = [limit, false, length, loss];
      return outcome;
    };
    const hopeless = previewWithin(limit) === "abandoned";
    const previewed = previewWithin(Number.POSITIVE_INFINITY);
    if (previewed === "abandoned" || !this.make(NO_LIMIT)) return NOT_DOABLE;
    if (previewed)
      this.compare(ledger, previewed, ledger.changes(length), "was previewed to change by", "it changed by");
    if (hopeless && ledger.loss < limit - ledger.roundoff()) {
      throw new ScoreMismatchError(
        `The calculator abandoned ${this.describe()} as costing more than ${limit}, but it costs ${ledger.loss}.`,
      );
    }
    return PRICED;
  }

  protected override revert(changes: number, splices: number, derived: number, journal: number): void {
    const { ledger, calculator } = this;
    const move = calculator ? this.describe() : "";
    super.revert(changes, splices, derived, journal);
    // Only a calculator undoes by code of its own, and any rules beside it would blur the picture.
    if (!calculator || this.scorer.kind === "rules") return;
    const left = ledger.changes(journal);
    this.compare(
      ledger,
      left,
      new Float64Array(left.length),
      "is off, once that is undone, by",
      "it should be off by",
      move,
    );
  }

  private recount(): void {
    const { plan, ledger, judge } = this;
    this.checkLists();
    const { written } = plan.derivation;
    if (plan.view !== undefined && plan.derivation.variables.length > 0) {
      plan.markEverything();
      plan.derivation.propagate();
      plan.clearSignals();
    }
    const stale = plan.derivation.firstWrittenSince(written);
    if (stale)
      throw new ScoreMismatchError(`After ${this.describe()}, ${stale}. Add what it reads to what it depends on.`);
    judge.countAll();
    if (judge.ledger.rules === ledger.rules) {
      const running = ledger.changes().map((change, rule) => change + ledger.totals[rule]);
      this.compare(ledger, running, judge.ledger.changes(), "stands at", `a recount by the ${judge.kind} scorer gives`);
    } else {
      const [running, counted] = [ledger, judge.ledger].map((of) => of.levelsAfter(new Float64Array(of.levels.length)));
      if (running.some((level, at) => level !== counted[at])) {
        const [ours, theirs] = [running, counted].map((levels) => ledger.scoring.scoreOf(levels, 0));
        throw new ScoreMismatchError(
          `After ${this.describe()}, the score stands at ${ours}, but a recount by the ${judge.kind} scorer gives ${theirs}.`,
        );
      }
    }
    judge.trail.undoTo(0, 0);
    judge.ledger.discard();
    this.work += 1 + (plan.entityCount >> 1);
  }

  private compare(
    ledger: ScoreLedger,
    ours: Float64Array,
    theirs: Float64Array,
    claim: string,
    truth: string,
    move?: string,
  ): void {
    const rule = ledger.rules.findIndex(({ weight }, at) => weight > 0 && ours[at] !== theirs[at]);
    if (rule < 0) return;
    const { scale } = ledger.scoring;
    throw new ScoreMismatchError(
      `After ${move ?? this.describe()}, the rule "${ledger.rules[rule].name}" ${claim} ${ours[rule] / scale}, ` +
        `but ${truth} ${theirs[rule] / scale}.`,
    );
  }

  private checkLists(): void {
    for (const lists of this.plan.lists) {
      for (let owner = 0; owner < lists.owners.size; owner++) {
        const twice = lists
          .contents(owner)
          .find((element, at) => lists.owner[element] !== owner || lists.position[element] !== at);
        if (twice === undefined) continue;
        throw new ScoreMismatchError(
          `After ${this.describe()}, ${lists.elements.label(twice)} is listed twice. Rewrite the list that it leaves too.`,
        );
      }
    }
  }

  private describe(): string {
    const move = describeMove(this);
    return move ? `the move {${move}}` : "loading the plan";
  }
}

import { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import { compareInOrder, Score } from "../model/score.ts";
import type { Scored } from "../model/scored.ts";
import type { Offer } from "../search/run.ts";
import type { Situation } from "../solver/driver.ts";
import type { Front } from "../solver/result.ts";
import { scoreBlueprint, withPlan } from "../solver/scored.ts";
import type { BareFront, BarePlan, BareScore } from "./messages.ts";

export const revive = ({ shape, levels, unassigned }: BareScore): Score => new Score(shape, levels, unassigned);

/** The best that any island has found for one version of the problem. */
export class Standings<Problem> {
  private readonly blueprint: Blueprint;
  private leading: BarePlan | undefined;
  private readonly fronts = new Map<number, BareFront>();

  constructor(
    model: Model<Problem>,
    readonly situation: Situation<Problem>,
    start?: BarePlan,
  ) {
    this.blueprint = new Blueprint(model, situation.plan, situation.terms);
    this.leading = start;
  }

  /** Whether the plan takes the lead. An equal one replaces the leader, since it may have more of its costs. */
  enter(plan: BarePlan): boolean {
    const { leading } = this;
    const lead = leading
      ? leading.score.unassigned - plan.score.unassigned ||
        this.blueprint.compare(plan.score.levels, leading.score.levels)
      : 1;
    if (lead >= 0) this.leading = plan;
    return lead > 0;
  }

  get reported(): boolean {
    return this.leading !== undefined;
  }

  enterFront(island: number, front: BareFront): void {
    this.fronts.set(island, front);
  }

  /** Until an island reports, the plan that the run started from. */
  best<More extends object>(more: More): More & Scored<Problem> {
    this.leading ??= scoreBlueprint(this.blueprint, this.situation.terms.weights);
    return this.scored(this.leading, more);
  }

  offer(): Offer | undefined {
    if (!this.leading || this.leading.score.unassigned > 0) return undefined;
    const { snapshot, score } = this.leading;
    return { snapshot, levels: score.levels.map((level) => Math.round(level * this.blueprint.scale)) };
  }

  /** Of the plans on the islands' fronts, those that no other beats or equals on every objective. */
  front(): Front<Problem> | undefined {
    const fronts = [...this.fronts.values()];
    if (fronts.length === 0) return undefined;
    const all = fronts.flatMap(({ plans }) => plans);
    const feasible = all.filter(({ score }) => revive(score).feasible);
    const kept: typeof all = [];
    for (const plan of (feasible.length > 0 ? feasible : all).sort((a, b) =>
      compareInOrder(a.penalties, b.penalties),
    )) {
      if (!kept.some(({ penalties }) => penalties.every((each, at) => each <= plan.penalties[at]))) kept.push(plan);
    }
    return {
      objectives: fronts[0].objectives,
      plans: kept.map((plan) => this.scored(plan, { penalties: plan.penalties })),
    };
  }

  private scored<More extends object>({ snapshot, score, rules }: BarePlan, more: More): More & Scored<Problem> {
    return withPlan(this.blueprint, snapshot, { score: revive(score), rules, ...more });
  }
}

import { attempt } from "../attempt.ts";
import { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import type { View } from "../model/entity-set.ts";
import type { Lists } from "../model/list-variable.ts";
import type { Terms } from "../model/terms.ts";
import type { WorkingPlan } from "../model/working-plan.ts";
import { Random } from "../random.ts";
import { countOnce } from "../scoring/scorers/count-once.ts";
import { Scoring } from "../scoring/scoring.ts";

/** Scores random plans of a problem, one after the other. Building the model costs most, so they share one. */
export class TrialPlans {
  private built: Blueprint | undefined;

  /** `prepare` is handed the working plan before it has views. */
  constructor(
    private readonly model: Model<unknown>,
    private readonly problem: unknown,
    private readonly weights: Terms["weights"],
    private readonly prepare?: (plan: WorkingPlan) => void,
  ) {}

  /** By rule. Undefined if the count fails, which is for the real one to report. The seed 0 must come first. */
  totals(seed: number): Map<string, number> | undefined {
    const { built } = this;
    // A count that fails may leave the working plan in any state.
    this.built = undefined;
    return (
      (built && attempt(() => this.count(built, seed))) ??
      attempt(() => {
        const blueprint = new Blueprint(this.model, this.problem);
        this.prepare?.(blueprint.plan);
        return this.count(blueprint, seed);
      })
    );
  }

  private count(blueprint: Blueprint, seed: number): Map<string, number> | undefined {
    const { plan } = blueprint;
    const given = Object.entries(this.weights ?? {}).filter(([rule]) => blueprint.hasRule(rule));
    const scoring = new Scoring(blueprint, Object.fromEntries(given));
    if (scoring.truth === "incremental") return undefined;
    const { rules, totals } = plan.withViews(() => {
      fill(plan, seed);
      if (plan.hasCopies) plan.derive();
      return countOnce(blueprint, scoring);
    });
    this.built = blueprint;
    return new Map(rules.map(({ name }, rule) => [name, totals[rule]]));
  }
}

/** Makes a complete plan at random. The seed 0 leaves the plan as it is. */
function fill(plan: WorkingPlan, seed: number): void {
  const { basics, lists } = plan;
  if (seed === 0) return;
  const random = new Random(seed);
  for (const variable of basics) {
    for (const entity of variable.movable) {
      const size = variable.sizeFor(entity);
      if (size > 0) variable.write(entity, variable.valueFor(entity, random.below(size)));
    }
  }
  for (const of of lists.filter(({ owners }) => owners.size > 0)) {
    for (let owner = 0; owner < of.owners.size; owner++) {
      const held = of.contents(owner).slice();
      of.splice(owner, 0, held.length, held, 0, 0);
      for (const element of held) of.release(element);
    }
    for (const element of sourcesFirst(plan, of)) {
      const owner = random.below(of.owners.size);
      of.splice(owner, of.lengths[owner], of.lengths[owner], Int32Array.of(element), 0, 1);
    }
  }
}

/** The elements, each after those that its derived variables name, so that a trial plan has no circle. */
function sourcesFirst({ sets, derivation }: WorkingPlan, { elements }: Lists): number[] {
  const backwards = (path: string): boolean => /^(next|\w+Next)\./.test(path);
  const forwards = derivation.variables.filter(({ dependsOn }) => !dependsOn.some(backwards));
  const seen = new Set<unknown>();
  const order: number[] = [];
  const visit = (item: unknown): void => {
    if (seen.has(item)) return;
    seen.add(item);
    for (const { dependsOn } of forwards.filter(({ entities }) => entities.rowOf(item) >= 0)) {
      for (const path of dependsOn) {
        let named = [item];
        for (const name of path.split(".").slice(0, -1))
          named = named.flatMap((each) => (each as View | undefined)?.[name] ?? []);
        for (const source of named) visit(source);
      }
    }
    if (elements.rowOf(item) >= 0) order.push(elements.rowOf(item));
  };
  for (const { items } of sets) for (const item of items) visit(item);
  return order;
}

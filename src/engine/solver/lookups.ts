import type { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import { lookupError } from "../builder/replay.ts";
import { callsFunctions } from "../graph/entity-functions.ts";
import { borrowedFor, originOf, ownOf } from "../model/copy-graph.ts";
import { canBorrow, Loan } from "../model/loan.ts";
import type { Terms } from "../model/terms.ts";
import type { WorkingPlan } from "../model/working-plan.ts";
import { TrialPlans } from "./trial-plans.ts";

/** The most entities of one type in a trial plan. */
const MOST_TRIED = 2000;
/** The same for a schedule, whose tasks cost more to set up. */
const MOST_SCHEDULED = 300;
/** Up to this many entities of one type, borrowing them all costs less than two trials on a sample. */
const MOST_BORROWED = 2 * MOST_TRIED;
/** Up to this size, a second trial plan costs next to nothing. */
const FEW = 200;

/** What the plan is needed for: one count, the recount that checks a run, or changes. */
export type Purpose = "count" | "recount" | "change";

/** For each model, the problems in which trials have shown nothing, by the origin of their first entity. */
const cleared = new WeakMap<Model<unknown>, WeakSet<object>>();

const itself = (item: object): object => item;

/**
 * Rules normally see copies of the entities. A lookup, such as a `Map`, that was built outside the model's function
 * holds the caller's objects and would miss those copies. To detect one, this scores some trial plans on both. If the
 * scores differ, the working plan borrows the caller's objects as its views.
 */
export function allowForLookups(blueprint: Blueprint, weights: Terms["weights"], purpose: Purpose): Blueprint {
  const { model, plan } = blueprint;
  const first = entitiesOf(plan).find(({ size }) => size > 0)?.items[0] as object | undefined;
  if (!first || plan.view !== undefined || !runsFunctions(blueprint)) return blueprint;
  const origin = originOf(first);
  const borrowed = borrowedFor(first) !== undefined;
  const known = cleared.get(model) ?? new WeakSet();
  cleared.set(model, known);
  // A recount tries again on its own plan, unless so small a share is tried that it would add little.
  const trusting = purpose !== "recount" || plan.entityCount > 10 * MOST_TRIED;
  if (origin !== first && !borrowed && trusting && known.has(origin)) return blueprint;
  if (origin === first && purpose !== "change" && !blueprint.simpleScore && plan.heldInPlace) return blueprint;

  const problem = sampleOf(plan, blueprint.schedules.length > 0 ? MOST_SCHEDULED : MOST_TRIED);
  const trial = (prepare?: (plan: WorkingPlan) => void): TrialPlans => new TrialPlans(model, problem, weights, prepare);
  // A recount's plan has only just been made, so no lookup holds its objects.
  const choices = origin === first ? [itself] : purpose === "recount" ? [ownOf] : [itself, ownOf];
  const possible = choices.filter((own) => canBorrowAll(plan, own));
  const seeds = purpose !== "change" ? [0] : plan.entityCount > FEW ? [1] : [0, 1, 2];
  const ofCopies = trial();
  const ofOwn = possible.map((own) => trial((working) => Object.assign(working, { loan: new Loan(own) })));
  for (const seed of possible.length > 0 ? seeds : []) {
    const onCopies = ofCopies.totals(seed);
    const needed = possible.find((_, at) => {
      const onOwn = ofOwn[at].totals(seed);
      return onOwn && (!onCopies || differing(onOwn, onCopies) !== undefined);
    });
    if (!needed) continue;
    known.delete(origin);
    plan.loan = new Loan(needed);
    return blueprint;
  }
  if (borrowed && possible.includes(ownOf)) plan.loan = new Loan(ownOf);
  else if (purpose === "change") known.add(origin);
  if (possible.length === 0 && plan.heldInPlace) {
    const [inPlace, onCopies] = [trial((working) => working.observeInPlace()).totals(0), ofCopies.totals(0)];
    const rule = inPlace && onCopies && differing(inPlace, onCopies);
    if (rule) throw lookupError(rule, "an entity");
  }
  return blueprint;
}

/**
 * Has a recount use the caller's own objects as its views, unless there are many. Trials could only lead to that same
 * count, so one count does the work of three. False if it borrows nothing.
 */
export function borrowForRecount(blueprint: Blueprint): boolean {
  const { plan } = blueprint;
  const few = entitiesOf(plan).every(({ size }) => size <= MOST_BORROWED);
  if (!few || !runsFunctions(blueprint) || !canBorrowAll(plan, ownOf, MOST_BORROWED)) return false;
  plan.loan = new Loan(ownOf);
  return true;
}

/** The problem itself may own a list, and always has a copy for its view. */
const entitiesOf = ({ sets, problem }: WorkingPlan): WorkingPlan["sets"] =>
  sets.filter(({ items }) => items[0] !== problem);

const canBorrowAll = (plan: WorkingPlan, own: (item: object) => object, most = MOST_TRIED): boolean =>
  entitiesOf(plan).every(({ items, fields }) => {
    const names = [...fields.keys()];
    return sample(items, most).every((item) => canBorrow(own(item as object), names));
  });

/** Paths and declared routes cannot tell an entity from its copy. */
function runsFunctions({ plan, rules, simpleScore, declaredRoutes, disruption }: Blueprint): boolean {
  const written = rules.filter(
    (rule) => rule !== disruption?.declared && !declaredRoutes?.rules.some((each) => each?.name === rule.name),
  );
  return (
    simpleScore !== undefined ||
    plan.derivation.variables.length > 0 ||
    written.some(({ impact }) => "penalties" in impact && callsFunctions(impact.penalties))
  );
}

function sample(items: readonly unknown[], most = MOST_TRIED): readonly unknown[] {
  const stride = Math.ceil(items.length / most);
  return stride > 1 ? items.filter((_, row) => row % stride === 0) : items;
}

function sampleOf(plan: WorkingPlan, most: number): unknown {
  const long = plan.sets.filter(({ size }) => size > MOST_TRIED);
  if (long.length === 0) return plan.problem;
  return {
    ...(plan.problem as object),
    ...Object.fromEntries(long.map(({ name, items }) => [name, sample(items, most)])),
  };
}

const differing = (one: Map<string, number>, other: Map<string, number>): string | undefined =>
  [...one.keys()].find((rule) => one.get(rule) !== other.get(rule));

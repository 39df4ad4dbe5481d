import { checkCall } from "../../engine/config/error.ts";
import type { MoveConfig, ScorerKind } from "../../engine/config/schema.ts";
import { ConfigError, describeModel, type Model, ModelError, solve } from "../../engine/index.ts";
import { NOT_DOABLE, PRICED } from "../../engine/moves/director.ts";
import { Neighbourhood } from "../../engine/search/neighbourhood.ts";
import { selectorFor } from "../../engine/search/selectors/tree.ts";
import { defaultMoves } from "../../engine/solver/defaults.ts";
import { prepare } from "../../engine/solver/prepare.ts";
import { shared } from "../../engine/specialise.ts";

// So many draws in a row without a doable move mean that there is none.
const MOST_FAILED_DRAWS = 10_000;

/** How hard `checkModel` looks. */
export interface ModelCheckOptions {
  /** How many moves to check with each scorer. The default is 2,000. */
  readonly moves?: number;
  /** The same seed makes the same moves. The default is 1. */
  readonly seed?: number;
}

/** What `checkModel` found to be right. */
export interface ModelCheck {
  readonly scorers: readonly ScorerKind[];
  /** The moves checked with each of them. */
  readonly moves: number;
}

/**
 * Completes the problem's plan and makes random moves on it with each of the model's scorers, recounting the whole plan
 * after every one. Rejects with a `ScoreMismatchError` that names the move and the rule, if the two ever differ.
 */
export async function checkModel<Problem>(
  model: Model<Problem>,
  problem: NoInfer<Problem>,
  options: ModelCheckOptions = {},
): Promise<ModelCheck> {
  const { moves = 2000, seed = 1 } = options;
  checkCall("checkModel", options, ["moves", "seed"]);
  if (!Number.isSafeInteger(moves) || moves < 1) {
    throw new ConfigError(`The option moves should be a whole number from 1 up, but is ${moves}.`);
  }
  const { scorers } = describeModel(model, problem);
  for (const scorer of scorers) {
    const config = { scorer, seed, mode: "full-assert" } as const;
    const { plan } = await solve(model, problem, { ...config, phases: [{ type: "construction" }] });
    walk(
      prepare(model, plan, config, {}, shared, () => 0),
      moves,
    );
  }
  return { scorers, moves };
}

/** Unlike a search, it keeps bad moves as often as good ones, and so reaches plans that break every rule. */
function walk({ run, phases }: ReturnType<typeof prepare>, moves: number): void {
  const { director, blueprint } = run;
  const searches = [...phases(undefined), ...phases([{ type: "localSearch" }])];
  const own = searches.flatMap((phase): MoveConfig[] => ("moves" in phase && phase.moves ? [phase.moves] : []));
  // The default moves may keep a hard rule, as swaps keep values distinct, and so never show the plans that break it.
  const plain: MoveConfig[] = [
    ...blueprint.plan.basics.map(({ key }): MoveConfig => ({ type: "change", variables: [key] })),
    ...blueprint.plan.lists.map(({ key }): MoveConfig => ({ type: "listChange", variable: key })),
  ];
  const draws = [...own, defaultMoves(blueprint, run.scoring), ...plain].map(
    (kind) => new Neighbourhood(run, selectorFor(kind, run)),
  );
  for (const neighbourhood of draws) neighbourhood.restart();

  for (let [made, failed] = [0, 0]; made < moves; ) {
    const outcome = director.attempt(draws[director.random.below(draws.length)].drawAny);
    if (outcome === PRICED && director.random.below(2) === 0) {
      director.commit();
      for (const neighbourhood of draws) neighbourhood.restart();
    } else director.undo();
    if (outcome !== NOT_DOABLE) [made, failed] = [made + 1, 0];
    else if (++failed > MOST_FAILED_DRAWS) {
      throw new ModelError("No move can be made, so there is nothing to check. Give an entity two or more values.");
    }
  }
}

import { Blueprint, type Subject } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import type { PhaseConfig, ScorerKind } from "../config/schema.ts";
import type { EntitySet } from "../model/entity-set.ts";
import type { Score } from "../model/score.ts";
import type { Terms } from "../model/terms.ts";
import { infer } from "../moves/inferred/inference.ts";
import { Scoring } from "../scoring/scoring.ts";
import { isSteered } from "../search/annealing.ts";
import { adviceFor } from "../solver/advice.ts";
import { phasesFor } from "../solver/defaults.ts";
import { type Shortfall, shortfallsOf } from "./explanation.ts";

/** What the solver makes of a model and a problem. */
export interface ModelDescription {
  /** There are about ten to this power different plans. */
  readonly searchSpaceLog10: number;
  /** The default first. */
  readonly scorers: readonly ScorerKind[];
  /** What a run with no configuration does. */
  readonly phases: readonly PhaseConfig[];
  /** What the engine found in the rules and chose for it, in plain sentences. */
  readonly findings: readonly string[];
  /** Each with the hints that the model gives for it. `nearby` is a distance between its entities or elements. */
  readonly variables: readonly {
    readonly key: string;
    readonly name: string;
    readonly kind: "basic" | "list";
    /** The problem's list of the entities or owners that have it, and for a list variable, that of its elements. */
    readonly list: string;
    readonly elements?: string;
    readonly optional: boolean;
    readonly supports: readonly ("strength" | "distance" | "nearby" | "clashes" | "span")[];
  }[];
  readonly rules: readonly { readonly name: string; readonly hard: boolean }[];
  /** The names that a configuration can refer to. */
  readonly moves: readonly string[];
  /** For moves of the type `inferred`: those that the engine has derived from the rules. */
  readonly inferredMoves: readonly string[];
  readonly customPhases: readonly string[];
  readonly filters: readonly Selecting[];
  readonly sorters: readonly Selecting[];
  /** It has a bound for branch and bound. */
  readonly bounded: boolean;
  /** A score of the model's shape. */
  readonly zero: Score;
  /** Proofs that no feasible plan exists. Having none does not prove that one does. */
  readonly shortfalls: readonly Shortfall[];
}

interface Selecting {
  readonly name: string;
  readonly of: "entities" | "values" | "moves";
}

/** Tells what the solver would make of a problem, without solving it. */
export function describeModel<Problem>(
  model: Model<Problem>,
  problem: NoInfer<Problem>,
  terms: Terms = {},
): ModelDescription {
  const blueprint = new Blueprint(model, problem, terms);
  const scoring = new Scoring(blueprint, terms.weights);
  const phases = phasesFor(blueprint, scoring, undefined);
  let searchSpaceLog10 = 0;
  for (const variable of blueprint.plan.basics) {
    for (const entity of variable.movable)
      searchSpaceLog10 += Math.log10(variable.sizeFor(entity) + Number(variable.optional));
  }
  for (const { owners, elements } of blueprint.plan.lists) {
    // Each element in turn can go at the head of any list, or after any element before it.
    for (let placed = 0; placed < elements.size; placed++)
      searchSpaceLog10 += Math.log10(Math.max(1, owners.size) + placed);
  }
  return {
    searchSpaceLog10,
    variables: [
      ...blueprint.plan.basics.map(({ key, name, options, entities, optional }) => {
        const hints = (["strength", "distance", "clashes", "span"] as const).filter((hint) => options[hint]);
        return {
          key,
          name,
          kind: "basic" as const,
          list: entities.name,
          optional,
          supports: [...hints, ...nearby(entities)],
        };
      }),
      ...blueprint.plan.lists.map(({ key, name, owners, elements, optional }) => ({
        key,
        name,
        kind: "list" as const,
        list: owners.name,
        elements: elements.name,
        optional,
        supports: nearby(elements),
      })),
    ],
    rules: scoring.rules.map(({ name, hard }) => ({ name, hard })),
    moves: [...blueprint.moves.keys()],
    inferredMoves: infer(blueprint.plan, scoring).flatMap(({ catalogue }) => [...catalogue.inferred.keys()]),
    customPhases: [...blueprint.phases.keys()],
    filters: blueprint.filters.map(selecting),
    sorters: blueprint.rankings.map(selecting),
    bounded: blueprint.optimism !== undefined,
    zero: scoring.scoreOf(new Float64Array(scoring.levels), 0),
    shortfalls: shortfallsOf(blueprint, scoring),
    scorers: scoring.scorers,
    findings: [...adviceFor(blueprint, scoring).findings, ...phases.slice(-1).flatMap(steeringOf)],
    phases,
  };
}

/** The `shortfalls` of a description alone. The rest probes the rules, which takes seconds for a large problem. */
export function describeShortfalls<Problem>(model: Model<Problem>, problem: Problem, terms: Terms): Shortfall[] {
  const blueprint = new Blueprint(model, problem, terms);
  return shortfallsOf(blueprint, new Scoring(blueprint, terms.weights));
}

function steeringOf(phase: PhaseConfig): string[] {
  if (phase.type !== "localSearch") return [];
  const annealing = phase.acceptors?.find((acceptor) => acceptor.type === "annealing");
  const adaptive = phase.moves?.type === "union" && phase.moves.weighting === "adaptive";
  return [
    adaptive ? "It spends the most time on the kinds of move that pay." : "The moves are drawn by fixed weights.",
    ...(annealing
      ? [
          isSteered(annealing)
            ? "It steers the temperature, and what it costs to break a hard rule, as it goes."
            : "The temperatures and prices are fixed beforehand.",
        ]
      : []),
  ];
}

const nearby = ({ measurable }: EntitySet): "nearby"[] => (measurable ? ["nearby"] : []);

const selecting = ({ name, subject }: { name: string; subject: Subject }): Selecting => ({
  name,
  of: subject === "moves" ? subject : "key" in subject ? "values" : "entities",
});

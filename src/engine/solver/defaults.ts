import type { Blueprint } from "../builder/blueprint.ts";
import type { AcceptorConfig, MoveConfig, PhaseConfig } from "../config/schema.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import type { EntitySet } from "../model/entity-set.ts";
import { MOST_PILLARS } from "../moves/basic-moves.ts";
import { bySet } from "../moves/random-moves.ts";
import type { Scoring } from "../scoring/scoring.ts";
import type { Advice } from "../search/advice.ts";
import { adviceFor } from "./advice.ts";
import { listMoves } from "./list-defaults.ts";

// About how many placements construction may try before it turns to sampling: a fraction of a second's work.
const PROBES = 1_000_000;
const PROBES_OF_SIMPLE = 20_000;

/** The phases to run, with all that they leave open filled in from the model's defaults and then the engine's. */
export function phasesFor(
  blueprint: Blueprint,
  scoring: Scoring,
  given: readonly PhaseConfig[] | undefined,
  slow = false,
): PhaseConfig[] {
  const preferred = adviceFor(blueprint, scoring);
  const fill = (phase: PhaseConfig): PhaseConfig => {
    switch (phase.type) {
      case "construction":
        return phase.algorithm ? phase : { ...defaultConstruction(blueprint, slow), ...phase };
      case "localSearch":
      case "hyperHeuristic": {
        const acceptors: AcceptorConfig[] = phase.acceptors ?? [
          { type: scoring.ordered ? "annealing" : "lateAcceptance" },
        ];
        return {
          ...phase,
          moves: phase.moves ?? preferred.moves ?? defaultMoves(blueprint),
          acceptors: acceptors.map((acceptor) =>
            acceptor.type === "annealing" ? withDefaults(acceptor, preferred, acceptors.length === 1) : acceptor,
          ),
        };
      }
      case "iteratedLocalSearch":
      case "variableNeighbourhoodDescent":
      case "evolutionary":
      case "pareto":
        return { ...phase, moves: phase.moves ?? preferred.moves ?? defaultMoves(blueprint) };
      case "bruteForce":
      case "branchAndBound":
      case "custom":
        return phase;
    }
  };
  const start = preferred.construction ?? { type: "construction" };
  const phases = given ?? [start, ...(preferred.search ?? [{ type: "localSearch" }])];
  // A construction with no settings of its own is the model's.
  const open = (phase: PhaseConfig): boolean => phase.type === "construction" && Object.keys(phase).length === 1;
  return phases.map((phase) => fill(open(phase) ? start : phase));
}

function withDefaults(
  annealing: AcceptorConfig & { type: "annealing" },
  preferred: Advice,
  alone: boolean,
): AcceptorConfig {
  const { population: _, ...single } = preferred.annealing ?? {};
  // Other acceptors remember one plan's past, so they cannot share a population.
  const merged = { ...(alone ? preferred.annealing : single), ...annealing };
  const { startTemperature: start, endTemperature: end } = merged;
  if (!start || !end || end <= start) return merged;
  // A default gives way to the temperature that was asked for.
  if (annealing.endTemperature === undefined) return { ...merged, endTemperature: start };
  return annealing.startTemperature === undefined ? { ...merged, startTemperature: end } : merged;
}

function defaultConstruction({ plan }: Blueprint, slow: boolean): PhaseConfig & { type: "construction" } {
  const ways = (basics: BasicVariable[]): number => basics.reduce((product, { size }) => product * size, 1);
  const loads = [
    ...bySet(plan.basics).map((basics) => [basics[0].entities.size, ways(basics)]),
    // Trying a gap shifts the rest of the list, so it counts several times.
    ...plan.lists.map(({ elements }) => [elements.size * 4, elements.size / 2]),
  ];
  const probes = slow ? PROBES_OF_SIMPLE : PROBES;
  const construction = { type: "construction", algorithm: "firstFitDecreasing" } as const;
  if (loads.reduce((sum, [size, each]) => sum + size * each, 0) <= probes) return construction;
  const sample = Math.max(16, Math.floor(probes / loads.reduce((sum, [size]) => sum + size, 0)));
  return { ...construction, sample, pickEarly: plan.lists.length === 0 };
}

export function defaultMoves({ plan }: Blueprint): MoveConfig {
  const unions = [
    ...bySet(plan.basics).map((basics) => union(basicMoves(basics[0].entities, basics), basics[0].entities.size)),
    ...plan.lists.map((lists) => union(listMoves(lists), lists.elements.size)),
  ];
  return unions.length === 1 ? { ...unions[0], weight: undefined } : { type: "union", moves: unions };
}

const union = (moves: MoveConfig[], weight: number): MoveConfig => ({ type: "union", weight, moves });

function basicMoves(set: EntitySet, basics: readonly BasicVariable[]): MoveConfig[] {
  const keys = (some: readonly BasicVariable[]): string[] => some.map(({ key }) => key);
  const variables = keys(basics);
  const pillared = basics.filter(({ size }) => size <= MOST_PILLARS);
  const clashing = keys(pillared.filter(({ options }) => options.clashes));
  const spanning = keys(pillared.filter(({ options }) => options.span));
  const measured = keys(pillared.filter(({ options }) => options.distance));
  const moves: (MoveConfig | false)[] = [
    { type: "change", weight: 40, variables, inConflict: 0.2 },
    { type: "swap", weight: 40, variables, inConflict: 0.2 },
    measured.length > 0 && { type: "change", weight: 20, variables: measured, nearby: 10 },
    set.measurable && { type: "swap", weight: 20, variables, nearby: 20 },
    ...variables.map(
      (key): MoveConfig | false => variables.length > 1 && { type: "swap", weight: 10, variables: [key] },
    ),
    spanning.length > 0 && { type: "blockSwap", weight: 80, variables: spanning },
    clashing.length > 0 && { type: "kempeChain", weight: 10, variables: clashing },
    pillared.length > 0 && { type: "pillarSwap", weight: 1, variables: keys(pillared) },
    pillared[0] === basics[0] && { type: "ruinAndRecreate", weight: 0.2, variables },
  ];
  return moves.filter((move) => move !== false);
}

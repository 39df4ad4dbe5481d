import type { Blueprint } from "../builder/blueprint.ts";
import type { AcceptorConfig, MoveConfig, PhaseConfig } from "../config/schema.ts";
import { criticalMoves } from "../moves/critical-path.ts";
import { infer } from "../moves/inferred/inference.ts";
import type { Scoring } from "../scoring/scoring.ts";
import type { Advice } from "../search/advice.ts";
import { adviceFor } from "./advice.ts";
import { listMoves } from "./list-defaults.ts";

const CONSTRUCTION: PhaseConfig = { type: "construction", algorithm: "firstFitDecreasing", timeShare: 0.06 };

/** The phases to run, with all that they leave open filled in from the model's defaults and then the engine's. */
export function phasesFor(
  blueprint: Blueprint,
  scoring: Scoring,
  given: readonly PhaseConfig[] | undefined,
): PhaseConfig[] {
  const preferred = adviceFor(blueprint, scoring);
  const fill = (phase: PhaseConfig): PhaseConfig => {
    switch (phase.type) {
      case "construction":
        return phase.algorithm ? phase : { ...CONSTRUCTION, ...phase };
      case "localSearch":
      case "hyperHeuristic": {
        const acceptors: AcceptorConfig[] = phase.acceptors ?? [
          { type: scoring.ordered ? "annealing" : "lateAcceptance" },
        ];
        return {
          ...phase,
          moves: phase.moves ?? preferred.moves ?? defaultMoves(blueprint, scoring),
          acceptors: acceptors.map((acceptor) =>
            acceptor.type === "annealing" ? withDefaults(acceptor, preferred, acceptors.length === 1) : acceptor,
          ),
        };
      }
      case "iteratedLocalSearch":
      case "variableNeighbourhoodDescent":
      case "evolutionary":
      case "pareto":
        return { ...phase, moves: phase.moves ?? preferred.moves ?? defaultMoves(blueprint, scoring) };
      case "scheduling":
      case "routeSearch":
      case "rowSearch":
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

export function defaultMoves({ plan }: Blueprint, scoring: Scoring): MoveConfig {
  const moves = [
    ...infer(plan, scoring).flatMap(({ catalogue }) => catalogue.moves),
    ...plan.lists.flatMap(listMoves),
    ...criticalMoves(plan, scoring),
  ];
  const adaptive: MoveConfig = { type: "union", weighting: "adaptive", moves };
  const steady = infer(plan, scoring).flatMap(({ catalogue }) => catalogue.steady);
  return steady.length === 0 ? adaptive : { type: "union", moves: [adaptive, ...steady] };
}

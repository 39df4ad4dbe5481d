import type { Loaded } from "../../../workers/protocol.ts";
import { type AcceptorConfig, type PhaseConfig, parseConfig } from "../../engine/index.ts";
import { plainMove } from "./fields/moves.ts";
import { twoObjectives } from "./fields/phases.ts";
import type { Kind } from "./fields/types.ts";
import { kindOf } from "./options.ts";

export interface Preset extends Kind {
  /** Missing for the example's default. */
  readonly phases?: PhaseConfig[];
}

const START: PhaseConfig = { type: "construction" };

const accepting = (acceptor: AcceptorConfig): Preset => ({
  ...kindOf("acceptor", acceptor.type),
  phases: [START, { type: "localSearch", acceptors: [acceptor] }],
});

const searching = (phase: PhaseConfig): Preset => ({ ...kindOf("phase", phase.type), phases: [START, phase] });

/** Presets leave the numbers open, so that they suit any dataset. */
export function presetsFor(model: Loaded): Preset[] {
  const all: Preset[] = [
    { label: "Example's default", help: "The search that the solver chooses for this problem." },
    accepting({ type: "annealing" }),
    accepting({ type: "lateAcceptance" }),
    {
      ...accepting({ type: "entityTabu" }),
      help: "Takes the best of many moves, and leaves alone what it just moved.",
    },
    {
      label: "Textbook tabu",
      help: "Tries every simple move in turn, and takes the best allowed. Good with Step.",
      phases: [
        START,
        {
          type: "localSearch",
          moves: { ...plainMove(model), order: "original" },
          acceptors: [{ type: "entityTabu", size: 2 }],
        },
      ],
    },
    accepting({ type: "greatDeluge" }),
    accepting({ type: "stepCounting" }),
    accepting({ type: "hillClimbing" }),
    searching({ type: "iteratedLocalSearch" }),
    searching({ type: "variableNeighbourhoodDescent" }),
    searching({ type: "hyperHeuristic" }),
    searching({ type: "evolutionary" }),
    searching({ type: "pareto", objectives: twoObjectives(model) }),
    searching({ type: "branchAndBound" }),
    searching({ type: "bruteForce" }),
    { label: "Construction only", help: "Builds a first plan, and does not improve it.", phases: [START] },
  ];
  return all.filter(({ suits }) => !suits || suits(model));
}

export function presetOf(phases: PhaseConfig[] | undefined, model: Loaded): Preset | undefined {
  // Parsing puts the options in one order.
  const text = (some: PhaseConfig[] | undefined): string => JSON.stringify(parseConfig({ phases: some }));
  const wanted = text(phases);
  return presetsFor(model).find((preset) => text(preset.phases) === wanted);
}

/** The default as the form shows it. Its construction is left open, since that depends most on the dataset's size. */
export const defaultPhases = ({ phases }: Loaded): PhaseConfig[] => [START, ...phases.slice(1)];

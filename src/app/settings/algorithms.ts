import type { AcceptorConfig, PhaseConfig } from "../../engine/index.ts";
import { inWords } from "../../views/format.ts";
import type { NumberRange } from "../ui/Field.tsx";

export interface Parameter extends NumberRange {
  readonly label: string;
  readonly help: string;
  /** The object of the phase that holds it, and its name there. */
  readonly within: "phase" | "acceptor" | "forager";
  readonly key: string;
}

interface Algorithm {
  readonly label: string;
  readonly help: string;
  readonly phase: PhaseConfig;
  readonly parameters: readonly Parameter[];
}

const accepting = (type: AcceptorConfig["type"]): PhaseConfig => ({ type: "localSearch", acceptors: [{ type }] });

export const ALGORITHMS = {
  annealing: {
    label: "Simulated annealing",
    help: "Takes worse plans freely at first, then less and less as it cools.",
    phase: accepting("annealing"),
    parameters: [
      {
        label: "Start temperature",
        help: "A loss of this size passes about one time in three.",
        within: "acceptor",
        key: "startTemperature",
      },
      { label: "End temperature", help: "The same, at the end of the run.", within: "acceptor", key: "endTemperature" },
      {
        label: "Price of a hard point",
        help: "In soft points. A low price lets the search cross broken plans.",
        within: "acceptor",
        key: "hardPrice",
      },
    ],
  },
  lateAcceptance: {
    label: "Late acceptance",
    help: "Takes any plan that is no worse than the one some steps ago.",
    phase: accepting("lateAcceptance"),
    parameters: [
      {
        label: "Steps to look back",
        help: "More explores further and settles later.",
        within: "acceptor",
        key: "size",
        least: 1,
        most: 10_000_000,
      },
    ],
  },
  entityTabu: {
    label: "Tabu search",
    help: "Takes the best of many moves, and leaves alone what it has just moved.",
    phase: accepting("entityTabu"),
    parameters: [
      {
        label: "Tabu size",
        help: "For how many steps a moved thing has to stay put.",
        within: "acceptor",
        key: "size",
        least: 1,
      },
      {
        label: "Moves per step",
        help: "How many allowed moves it compares before taking one.",
        within: "forager",
        key: "acceptedCount",
        least: 1,
      },
    ],
  },
  hillClimbing: {
    label: "Hill climbing",
    help: "Never takes a worse plan. It gains fast, then gets stuck.",
    phase: accepting("hillClimbing"),
    parameters: [],
  },
  iteratedLocalSearch: {
    label: "Iterated local search",
    help: "Climbs until stuck, kicks the plan, and climbs again.",
    phase: { type: "iteratedLocalSearch" },
    parameters: [
      {
        label: "Kick size",
        help: "How many random moves make up one kick.",
        within: "phase",
        key: "kickSize",
        least: 1,
      },
      {
        label: "Moves per climb",
        help: "How long it tries to improve before the next kick.",
        within: "phase",
        key: "descentMoves",
        least: 1,
      },
    ],
  },
} satisfies Record<string, Algorithm>;

export type AlgorithmName = keyof typeof ALGORITHMS;

export const CONSTRUCTIONS = {
  firstFit: { label: "First fit", help: "Places things in the order of the file, each where it fits best." },
  firstFitDecreasing: {
    label: "First fit decreasing",
    help: "Places the hardest things first, each where it fits best.",
  },
};

export type ConstructionName = keyof typeof CONSTRUCTIONS;

export function algorithmOf(phase: PhaseConfig | undefined): AlgorithmName | undefined {
  if (phase?.type === "iteratedLocalSearch") return phase.type;
  return phase?.type === "localSearch" && phase.acceptors?.length === 1 ? phase.acceptors[0].type : undefined;
}

export function phaseLabel(phase: PhaseConfig): string {
  const algorithm = algorithmOf(phase);
  if (algorithm) return ALGORITHMS[algorithm].label;
  if (phase.type === "custom") return inWords(phase.name);
  return phase.type === "construction" ? "Construction" : "Local search";
}

import type { PhaseConfig } from "../../engine/index.ts";
import { ALGORITHMS, type AlgorithmName, algorithmOf, type ConstructionName, type Parameter } from "./algorithms.ts";

// The form sees a run as two stages, and edits one without touching the other.

type Phases = readonly PhaseConfig[];

export interface Stages {
  readonly start: Phases;
  readonly search: Phases;
}

/** A phase with nothing but its type takes the rest from the model, whatever the dataset. */
const bare = (phase: PhaseConfig): PhaseConfig =>
  phase.type === "custom" ? { type: phase.type, name: phase.name } : { type: phase.type };

const same = (a: Phases, b: Phases): boolean => JSON.stringify(a) === JSON.stringify(b);

export function split(phases: Phases): Stages {
  const first = phases.findIndex(({ type }) => type === "localSearch" || type === "iteratedLocalSearch");
  const cut = first < 0 ? phases.length : first;
  return { start: phases.slice(0, cut), search: phases.slice(cut) };
}

/** What the form makes of the phases. `other` is something from a link that it cannot edit, and leaves as it is. */
export function readPhases(
  phases: Phases | undefined,
  defaults: Phases,
): {
  algorithm: AlgorithmName | "default" | "other";
  construction: ConstructionName | "default" | "other";
} {
  if (!phases) return { algorithm: "default", construction: "default" };
  const { start, search } = split(phases);
  const usual = split(defaults.map(bare));
  const [first] = start;
  const named = start.length === 1 && first.type === "construction" ? first.algorithm : undefined;
  return {
    algorithm:
      (search.length === 1 ? algorithmOf(search[0]) : undefined) ?? (same(search, usual.search) ? "default" : "other"),
    construction: named === "greedyEdge" ? "other" : (named ?? (same(start, usual.start) ? "default" : "other")),
  };
}

export function withAlgorithm(
  phases: Phases | undefined,
  defaults: Phases,
  name: AlgorithmName | "default",
): PhaseConfig[] | undefined {
  const usual = split(defaults.map(bare));
  const { start } = phases ? split(phases) : usual;
  if (name !== "default") return [...start, ALGORITHMS[name].phase];
  return same(start, usual.start) ? undefined : [...start, ...usual.search];
}

export function withConstruction(
  phases: Phases | undefined,
  defaults: Phases,
  name: ConstructionName | "default",
): PhaseConfig[] | undefined {
  const usual = split(defaults.map(bare));
  const { search } = phases ? split(phases) : usual;
  if (name !== "default") return [{ type: "construction", algorithm: name }, ...search];
  return same(search, usual.search) ? undefined : [...usual.start, ...search];
}

type Numbers = Record<string, number | undefined>;

function holderOf(phase: PhaseConfig, { within }: Parameter): Numbers | undefined {
  if (phase.type !== "localSearch" || within === "phase") return phase as object as Numbers;
  return (within === "forager" ? phase.forager : phase.acceptors?.[0]) as Numbers | undefined;
}

/** Parameters belong to the last phase. */
export const readParameter = (phases: Phases, parameter: Parameter): number | undefined =>
  holderOf(phases[phases.length - 1], parameter)?.[parameter.key];

export function withParameter(phases: Phases, parameter: Parameter, value: number | undefined): PhaseConfig[] {
  const phase = phases[phases.length - 1];
  const changed = { ...holderOf(phase, parameter), [parameter.key]: value };
  const change = { phase: changed, forager: { forager: changed }, acceptor: { acceptors: [changed] } }[
    parameter.within
  ];
  return [...phases.slice(0, -1), { ...phase, ...change } as PhaseConfig];
}

import type { Loaded } from "../../../../workers/protocol.ts";
import { plainMove } from "./moves.ts";
import { type Family, rare, words } from "./types.ts";

export const softRules = ({ rules }: Loaded): string[] => rules.filter(({ hard }) => !hard).map(({ name }) => name);

/** The first half of the soft rules against the second, since two objectives make a front that can be read. */
export function twoObjectives(model: Loaded): string[][] {
  const rules = softRules(model);
  const half = Math.ceil(rules.length / 2);
  return [rules.slice(0, half), rules.slice(half)];
}

const usualMoves = (model: Loaded): unknown =>
  model.phases.flatMap((phase) => ("moves" in phase && phase.moves) || []).at(-1) ?? plainMove(model);

export const PHASE: Family = {
  kinds: {
    construction: {
      ...words("Construction", "Builds a first plan, one thing at a time."),
      options: {
        algorithm: {
          ...words("Method", "The order in which things are placed, and where."),
          choices: {
            firstFit: words("First fit", "Places things in the order of the file, each where it scores best."),
            firstFitDecreasing: words("First fit decreasing", "Places the hardest things first."),
            bestFit: words("Best fit", "Tries the weakest values first, to save the strong ones."),
            bestFitDecreasing: words("Best fit decreasing", "The hardest things first, the weakest values first."),
            strongestFit: words("Strongest fit", "Tries the strongest values first."),
            strongestFitDecreasing: words(
              "Strongest fit decreasing",
              "The hardest things first, the strongest values first.",
            ),
            cheapestInsertion: words("Cheapest insertion", "Always places the thing that costs least. Slow."),
            regretInsertion: words("Regret insertion", "Always places the thing that loses most by waiting. Slow."),
            routeBuilding: words("Route building", "For routes: inserts each stop where it costs least and fits."),
            rowBuilding: words("Row building", "For rotas: fills one whole row after the other."),
            greedyEdge: words("Greedy edge", "For routes: joins the shortest legs first."),
            dispatching: words("Dispatching", "For schedules: starts the most urgent task that is ready."),
          },
        },
        pickEarly: words("Pick early", "Takes the first place that costs nothing, without trying the rest."),
        sample: words("Places tried", "Tries only this many places for each thing."),
        timeShare: rare(
          "Share of the time",
          "From 0 to 1. It tries fewer places for each thing to keep within this.",
          "No limit",
        ),
        redo: {
          ...rare("Place again", "Things that pass this filter are placed anew.", "None"),
          names: ({ filters }) => filters.filter(({ of }) => of === "entities").map(({ name }) => name),
        },
      },
    },
    localSearch: words("Local search", "Improves the plan by small moves. Its acceptors decide which may be taken."),
    iteratedLocalSearch: {
      ...words("Iterated local search", "Climbs until stuck, kicks the plan, and climbs again."),
      options: {
        kickSize: words("Kick size", "How many random moves make up one kick."),
        kick: {
          ...rare("Kicks", "The moves that a kick is made of.", "The same moves as the climb."),
          holds: "move",
          starter: plainMove,
        },
      },
    },
    variableNeighbourhoodDescent: words(
      "Neighbourhood descent",
      "Tries each kind of move only when those above it gain nothing.",
    ),
    hyperHeuristic: words("Hyper-heuristic", "A local search that learns which kinds of move pay, and favours them."),
    evolutionary: {
      ...words("Evolutionary search", "Breeds a population of plans, and lets each child climb."),
      options: {
        population: words("Population", "How many plans are kept to breed from."),
        mutations: words("Mutations", "How many random moves each child gets."),
      },
    },
    pareto: {
      ...words("Pareto front", "Trades preferences against each other, and plots the best trade-offs."),
      suits: (model) => softRules(model).length > 1,
      options: {
        size: words("Plans kept", "The most plans on the front."),
        objectives: {
          ...words("Objectives", "Rules in the same objective are added up."),
          empty: "Each soft level, or each preference if there is one level.",
          names: softRules,
          starter: twoObjectives,
        },
      },
    },
    scheduling: {
      ...words("Scheduling", "Reorders the tasks of a schedule, and starts each as early as it can."),
      suits: (model) => model.phases.some(({ type }) => type === "scheduling"),
    },
    routeSearch: {
      ...words("Route search", "Takes strings of stops out of nearby routes and puts them back, within every limit."),
      suits: ({ phases }) => phases.some(({ type }) => type === "routeSearch"),
    },
    rowSearch: {
      ...words("Row search", "Rebuilds one whole row of a rota at a time, against prices on the cover."),
      suits: ({ phases }) => phases.some(({ type }) => type === "rowSearch"),
    },
    branchAndBound: {
      ...words("Branch and bound", "Proves a plan optimal by ruling out the rest. For tiny problems."),
      suits: (model) => model.bounded,
    },
    bruteForce: words("Brute force", "Tries every plan there is. For the very tiniest problems."),
    custom: {
      ...words("The example's own phase", "A phase written for this problem."),
      options: {
        name: { ...words("Phase", "One of the example's own phases."), names: (model) => model.customPhases },
      },
    },
  },
  options: {
    descentMoves: words("Moves per climb", "A climb ends after this many moves in a row without a gain."),
    acceptors: {
      ...words("Acceptors", "A move may be taken only if all of these agree."),
      empty: "Simulated annealing, as the example sets it up.",
      holds: "acceptor",
      starter: () => [{ type: "annealing" }],
    },
    moves: {
      ...words("Moves", "The changes that the search tries."),
      empty: "The example's own mix of moves.",
      holds: "move",
      starter: usualMoves,
    },
    forager: { ...words("Forager", "Picks the step from among the accepted moves."), holds: "forager" },
    stop: { ...words("End of the phase", "The next phase starts when any of these is met."), holds: "stop" },
  },
};

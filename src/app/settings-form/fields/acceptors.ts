import { type Family, rare, words } from "./types.ts";

export const ACCEPTOR: Family = {
  kinds: {
    annealing: {
      ...words("Simulated annealing", "Takes worse plans freely at first, then less and less as it cools."),
      options: {
        startTemperature: words("Start temperature", "A loss of this size passes about one time in three."),
        endTemperature: words("End temperature", "The same, at the end of the run."),
        linger: rare("Stay hot", "From 0 to 1. More spends longer at high temperatures."),
        population: rare("Population", "The most plans to cool in turns, the better replacing the worse."),
        hardPrice: rare("Price of a hard point", "In soft points. A low price lets the search cross broken plans."),
        priceGrowth: rare("Price growth", "The share by which a rule gets dearer while it stays broken."),
        priceDecay: rare("Price decay", "The share by which it gets cheaper again while it is met."),
        priceInterval: rare("Price interval", "The moves between two revisions of the prices."),
        feasibleShare: rare("Time at sound plans", "From 0 to 1. Prices are steered to meet this share of the run."),
        patience: rare("Patience", "The share of the run without a sound plan before all prices rise."),
      },
    },
    lateAcceptance: {
      ...words("Late acceptance", "Takes any plan that is no worse than the one some steps ago."),
      options: { size: words("Steps to look back", "More explores further and settles later.") },
    },
    hillClimbing: words("Hill climbing", "Never takes a worse plan. It gains fast, then gets stuck."),
    greatDeluge: {
      ...words("Great deluge", "Takes any plan above a water level, which keeps rising."),
      options: {
        startRatio: words("Starting level", "Times the best penalty: 1.1 allows plans 10% worse."),
        riseRate: words("Rise per step", "From 0 to 1. Left empty, the water rises over the whole run."),
      },
    },
    stepCounting: {
      ...words("Step counting", "Takes any plan above a bar, which catches up every so many steps."),
      options: { size: words("Steps per bar", "More explores further and settles later.") },
    },
    linearAnnealing: {
      ...words("Linear annealing", "Drools Planner's annealing: each level cools in a straight line."),
      options: {
        startTemperature: {
          ...words("Start temperature", "For each level, a loss that passes about one time in three."),
          score: "temperature",
          starter: ({ zero }) => zero.replace(/0/g, "1"),
        },
      },
    },
    entityTabu: words("Tabu search", "Leaves alone the things that it has just moved."),
    valueTabu: words("Value tabu", "Leaves alone the values that it has just used."),
    moveTabu: words("Move tabu", "Does not repeat a recent move."),
    undoMoveTabu: words("Undo tabu", "Does not take back a recent move."),
    planTabu: words("Plan tabu", "Does not return to a recent plan."),
  },
  options: {
    size: words("Tabu size", "For how many steps the ban holds. A new best plan is always allowed."),
    fading: { label: "Fading", help: "For this many more steps, the ban wears off gradually.", empty: "0" },
  },
};

export const FORAGER: Family = {
  options: {
    acceptedCount: words("Moves per step", "How many accepted moves it compares before it takes the best."),
    pickEarly: {
      ...words("Pick early", "Whether a good enough move ends the comparing at once."),
      empty: "Default (never)",
      choices: {
        never: words("Never", "It always compares the full number of moves."),
        firstBestScoreImproving: words("At a new best", "It takes the first move that beats the best plan."),
        firstLastStepImproving: words("At any gain", "It takes the first move that beats the present plan."),
      },
    },
    hardPrice: rare("Price of a hard point", "Compares by a price that shifts, instead of musts first.", "None"),
  },
};

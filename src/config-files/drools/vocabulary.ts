import { keysOf } from "../../formats/value.ts";

// Drools Planner's constants and tags with their meanings, for reading and writing. Of synonyms, the first is written.

/** By the name that OptaPlanner or Timefold gives an element: the name that Drools Planner gave it. */
export const EARLIER_TAGS: Readonly<Record<string, string>> = {
  entityClass: "planningEntityClass",
  easyScoreCalculatorClass: "simpleScoreCalculatorClass",
  customPhase: "customSolverPhase",
  customPhaseCommandClass: "customSolverPhaseCommandClass",
  millisecondsSpentLimit: "maximumTimeMillisSpend",
  secondsSpentLimit: "maximumSecondsSpend",
  minutesSpentLimit: "maximumMinutesSpend",
  hoursSpentLimit: "maximumHoursSpend",
  bestScoreLimit: "scoreAttained",
  stepCountLimit: "maximumStepCount",
  unimprovedStepCountLimit: "maximumUnimprovedStepCount",
  entityTabuSize: "planningEntityTabuSize",
  valueTabuSize: "planningValueTabuSize",
  fadingEntityTabuSize: "fadingPlanningEntityTabuSize",
  fadingValueTabuSize: "fadingPlanningValueTabuSize",
  acceptedCountLimit: "minimalAcceptedSelection",
  subListChangeMoveSelector: "subChainChangeMoveSelector",
  subListSwapMoveSelector: "subChainSwapMoveSelector",
  subListSelector: "subChainSelector",
  secondarySubListSelector: "secondarySubChainSelector",
  minimumSubListSize: "minimumSubChainSize",
  maximumSubListSize: "maximumSubChainSize",
  warmUpMillisecondsSpentLimit: "warmUpTimeMillisSpend",
  warmUpSecondsSpentLimit: "warmUpSecondsSpend",
  warmUpMinutesSpentLimit: "warmUpMinutesSpend",
  warmUpHoursSpentLimit: "warmUpHoursSpend",
  solverRankingType: "solverBenchmarkRankingType",
  solutionFileIOClass: "problemIOClass",
};

export const MODES = {
  REPRODUCIBLE: "reproducible",
  PRODUCTION: "random",
  FAST_ASSERT: "fast-assert",
  FULL_ASSERT: "full-assert",
  DEBUG: "fast-assert",
  TRACE: "full-assert",
  NON_REPRODUCIBLE: "random",
  NO_ASSERT: "reproducible",
  PHASE_ASSERT: "reproducible",
  STEP_ASSERT: "fast-assert",
  NON_INTRUSIVE_FULL_ASSERT: "full-assert",
  TRACKED_FULL_ASSERT: "full-assert",
} as const;

export const SCORE_TYPES = {
  SIMPLE: "simple",
  HARD_SOFT: "hardSoft",
  HARD_MEDIUM_SOFT: "hardMediumSoft",
  SIMPLE_LONG: "simple",
  SIMPLE_DOUBLE: "simple",
  HARD_SOFT_LONG: "hardSoft",
  HARD_AND_SOFT: "hardSoft",
  HARD_AND_SOFT_LONG: "hardSoft",
} as const;

/** In the order in which Drools Planner prefers them. */
export const SCORERS = {
  simpleScoreCalculatorClass: "simple",
  incrementalScoreCalculatorClass: "incremental",
  scoreDrl: "rules",
  scoreDrlFile: "rules",
  constraintProviderClass: "rules",
} as const;

export const CONSTRUCTIONS = {
  FIRST_FIT: "firstFit",
  FIRST_FIT_DECREASING: "firstFitDecreasing",
  BEST_FIT: "bestFit",
  BEST_FIT_DECREASING: "bestFitDecreasing",
} as const;

/** These are read but never written, since Drools Planner does not know them. Undefined is the example's own. */
export const LATER_CONSTRUCTIONS = {
  WEAKEST_FIT: "bestFit",
  WEAKEST_FIT_DECREASING: "bestFitDecreasing",
  STRONGEST_FIT: "strongestFit",
  STRONGEST_FIT_DECREASING: "strongestFitDecreasing",
  CHEAPEST_INSERTION: "cheapestInsertion",
  ALLOCATE_FROM_POOL: "cheapestInsertion",
  ALLOCATE_ENTITY_FROM_QUEUE: undefined,
  ALLOCATE_TO_VALUE_FROM_QUEUE: undefined,
} as const;

export const CONSTRUCTION_PICKS = {
  NEVER: false,
  FIRST_LAST_STEP_SCORE_EQUAL_OR_IMPROVING: true,
  FIRST_NON_DETERIORATING_SCORE: true,
} as const;

export const FORAGER_PICKS = {
  NEVER: "never",
  FIRST_BEST_SCORE_IMPROVING: "firstBestScoreImproving",
  FIRST_LAST_STEP_SCORE_IMPROVING: "firstLastStepImproving",
} as const;

export const CACHES = { JUST_IN_TIME: "justInTime", STEP: "step", PHASE: "phase", SOLVER: "solver" } as const;

export const ORDERS = {
  ORIGINAL: "original",
  RANDOM: "random",
  SORTED: "sorted",
  SHUFFLED: "shuffled",
  PROBABILISTIC: "probabilistic",
  INHERIT: undefined,
} as const;

export const DIRECTIONS = { ASCENDING: false, DESCENDING: true } as const;

export const TABUS = {
  planTabu: { size: "solutionTabuSize", fading: "fadingSolutionTabuSize" },
  entityTabu: { size: "planningEntityTabuSize", fading: "fadingPlanningEntityTabuSize" },
  valueTabu: { size: "planningValueTabuSize", fading: "fadingPlanningValueTabuSize" },
  moveTabu: { size: "moveTabuSize", fading: "fadingMoveTabuSize" },
  undoMoveTabu: { size: "undoMoveTabuSize", fading: "fadingUndoMoveTabuSize" },
} as const;

export const ACCEPTOR_TYPES = {
  HILL_CLIMBING: "hillClimbing",
  SOLUTION_TABU: "planTabu",
  PLANNING_ENTITY_TABU: "entityTabu",
  PLANNING_VALUE_TABU: "valueTabu",
  MOVE_TABU: "moveTabu",
  UNDO_MOVE_TABU: "undoMoveTabu",
  GREAT_DELUGE: "greatDeluge",
  LATE_ACCEPTANCE: "lateAcceptance",
  STEP_COUNTING_HILL_CLIMBING: "stepCounting",
  SIMULATED_ANNEALING: "linearAnnealing",
  ENTITY_TABU: "entityTabu",
  VALUE_TABU: "valueTabu",
} as const;

export const FAIR_WEIGHTS = "FairSelectorProbabilityWeightFactory";

/** The first name in the table that has this meaning. */
export const nameOf = (table: Readonly<Record<string, unknown>>, meaning: unknown): string | undefined =>
  meaning === undefined ? undefined : keysOf(table).find((name) => table[name] === meaning);

/** A table's entry under a name that comes from a file. */
export const entryOf = <Entry>(table: Readonly<Record<string, Entry>> | undefined, name: string): Entry | undefined =>
  table && Object.hasOwn(table, name) ? table[name] : undefined;

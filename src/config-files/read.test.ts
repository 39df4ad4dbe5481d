import { describe, expect, test } from "vitest";
import { findExample } from "../examples/registry.ts";
import { expectCutsRefused, refusal, source } from "../test-support/reading.ts";
import { readPlannerBenchmark } from "./drools/benchmark.ts";
import { readSettings } from "./read.ts";

const IDS = ["course-timetabling", "tsp", "n-queens", "nurse-rostering"];
const [courses, tsp, queens, nurses] = await Promise.all(
  IDS.map(async (id) => {
    const example = await findExample(id).load();
    return [example, example.generate(Math.max(30, findExample(id).sizes.least), 1)];
  }),
);

/** XML with an element on each line, from `{ tag: content }`. A list repeats the tag. */
const xml = (content) =>
  typeof content !== "object"
    ? content
    : Object.entries(content)
        .flatMap(([tag, all]) => [all].flat().map((one) => `\n<${tag}>${xml(one)}</${tag}>`))
        .join("");
const read = (solver, on = courses) => readSettings(source(xml({ solver }).trim()), ...on);
const search = (localSearch) => ({ localSearch: { acceptor: { lateAcceptanceSize: 5 }, ...localSearch } });
const phaseOf = (localSearch, on) => read(search(localSearch), on).config.phases[0];

test.each(["org.drools.planner", "org.optaplanner"])("a solver is read, with classes in %s", (base) => {
  const { config, notices } = read({
    environmentMode: "FAST_ASSERT",
    randomSeed: 7,
    solutionClass: `${base}.examples.curriculumcourse.domain.CourseSchedule`,
    planningEntityClass: `${base}.examples.curriculumcourse.domain.Lecture`,
    scoreDirectorFactory: {
      scoreDefinitionType: "HARD_AND_SOFT",
      incrementalScoreCalculatorClass: `${base}.MyScoreCalculator`,
      assertionScoreDirectorFactory: { scoreDrl: "/rules.drl" },
    },
    customSolverPhase: { customSolverPhaseCommandClass: `${base}.CurriculumCourseSolutionInitializer` },
    constructionHeuristic: {
      constructionHeuristicType: "BEST_FIT_DECREASING",
      constructionHeuristicPickEarlyType: "FIRST_LAST_STEP_SCORE_EQUAL_OR_IMPROVING",
    },
    bruteForce: { termination: { maximumSecondsSpend: 1 } },
  });
  expect(config).toEqual({
    ...{ version: 1, mode: "fast-assert", seed: 7, scorer: "rules", judge: "rules" },
    phases: [
      { type: "construction" },
      { type: "construction", algorithm: "bestFitDecreasing", pickEarly: true },
      { type: "bruteForce", stop: { seconds: 1 } },
    ],
  });
  expect(notices).toEqual([
    "input, line 8: MyScoreCalculator is not run. The example's own rules score the plan.",
    "input, line 10: DRL is not run. The example's own rules score the plan.",
    "input, line 12: CurriculumCourseSolutionInitializer is not run. The example's own construction builds the plan.",
  ]);
});

test.each([
  [
    { maximumTimeMillisSpend: 500, maximumSecondsSpend: 2, maximumMinutesSpend: 1, maximumHoursSpend: 1 },
    { seconds: 3662.5 },
  ],
  [
    { scoreAttained: "-0hard/-5soft", maximumStepCount: 9 },
    { score: "0hard/-5soft", steps: 9 },
  ],
  [
    {
      terminationCompositionStyle: "AND",
      maximumUnimprovedStepCount: 3,
      termination: { maximumStepCount: 4, maximumSecondsSpend: 5 },
    },
    { all: [{ unimprovedSteps: 3 }, { steps: 4, seconds: 5 }] },
  ],
  [{ terminationCompositionStyle: "OR" }, undefined],
])("termination %# becomes a stop rule", (termination, stop) => {
  expect(read({ termination }).config.stop).toEqual(stop);
});

test("a simple score goes to the level that the example uses", () => {
  const target = (on) => read({ termination: { scoreAttained: -9 } }, on).config.stop.score;
  expect([target(tsp), target(queens)]).toEqual(["0hard/-9soft", "-9hard/0soft"]);
});

test("acceptors and the forager are read", () => {
  const { config, notices } = read({
    localSearch: {
      acceptor: {
        acceptorType: "HILL_CLIMBING",
        ...{ planningValueTabuSize: 2, fadingPlanningValueTabuSize: 3, fadingUndoMoveTabuSize: 4 },
        simulatedAnnealingStartingTemperature: "2hard/100soft",
        ...{ greatDelugeWaterLevelUpperBoundRate: 1.2, greatDelugeWaterRisingRate: "1.0E-7" },
      },
      forager: {
        ...{ minimalAcceptedSelection: 4, pickEarlyType: "FIRST_BEST_SCORE_IMPROVING" },
        deciderScoreComparatorFactory: {
          deciderScoreComparatorFactoryType: "SHIFTING_HARD_PENALTY",
          ...{ startingHardWeight: 50, hardWeightSurvivalRatio: 0.5 },
        },
      },
    },
  });
  expect(config.phases[0]).toEqual({
    type: "localSearch",
    moves: { type: "union", moves: [{ type: "change" }, { type: "swap" }] },
    acceptors: [
      { type: "hillClimbing" },
      { type: "valueTabu", size: 2, fading: 3 },
      { type: "undoMoveTabu", size: 0, fading: 4 },
      { type: "linearAnnealing", startTemperature: "2hard/100soft" },
      { type: "greatDeluge", startRatio: 1.2, riseRate: 1e-7 },
    ],
    forager: { acceptedCount: 4, pickEarly: "firstBestScoreImproving", hardPrice: 50 },
  });
  expect(notices).toEqual([expect.stringMatching(/starts at 50.*not by <hardWeightSurvivalRatio>/)]);
});

describe("move selectors", () => {
  const change = (variableName) => ({ valueSelector: { variableName } });
  const sorted = { cacheType: "PHASE", selectionOrder: "SORTED", sorterOrder: "DESCENDING" };

  test.each([
    [
      { cartesianProductMoveSelector: { changeMoveSelector: [change("period"), change("room")] } },
      { type: "cartesianProduct", moves: ["period", "room"].map((name) => ({ type: "change", variables: [name] })) },
    ],
    [
      {
        unionMoveSelector: {
          pillarSwapMoveSelector: { fixedProbabilityWeight: 2.5, variableNameInclude: "room" },
          moveIteratorFactory: { moveIteratorFactoryClass: "my.relocate" },
        },
      },
      {
        type: "union",
        moves: [
          { type: "pillarSwap", weight: 2.5, variables: ["room"] },
          { type: "custom", name: "relocate" },
        ],
      },
    ],
    [
      {
        swapMoveSelector: {
          filterClass: "a.DifferentCourseSwapMoveFilter",
          entitySelector: { entityClass: "a.Lecture" },
          secondaryEntitySelector: { ...sorted, sorterWeightFactoryClass: "a.LectureDifficultyWeightFactory" },
        },
      },
      {
        ...{ type: "swap", filters: ["differentCourses"] },
        secondEntities: { cache: "phase", order: "sorted", sorter: "difficulty", descending: true },
      },
    ],
    [
      { moveListFactory: { selectionOrder: "SHUFFLED", moveListFactoryClass: "a.RoomChangeMoveFactory" } },
      { type: "change", variables: ["room"], cache: "step", order: "shuffled" },
    ],
  ])("%# are read", (selector, moves) => {
    expect(phaseOf(selector).moves).toEqual(moves);
  });

  test("on chains move parts of lists", () => {
    const subChainSelector = { minimumSubChainSize: 2, maximumSubChainSize: 9 };
    const unionMoveSelector = {
      changeMoveSelector: "",
      subChainSwapMoveSelector: { subChainSelector, selectReversingMoveToo: false },
    };
    expect(phaseOf({ unionMoveSelector }, tsp).moves.moves).toEqual([
      { type: "listChange" },
      { type: "sublistSwap", minimumSize: 2, maximumSize: 9, reversing: false },
    ]);
  });

  test("that cannot be shuffled say so", () => {
    const moveListFactory = { moveListFactoryClass: "a.ShiftAssignmentSequenceSwitchLength3MoveFactory" };
    const { config, notices } = read(
      search({ unionMoveSelector: { cacheType: "STEP", selectionOrder: "SHUFFLED", moveListFactory } }),
      nurses,
    );
    expect(config.phases[0].moves).toMatchObject({ order: "random", moves: [{ type: "blockSwap", maximumSize: 3 }] });
    expect(notices).toEqual([expect.stringContaining("drawn at random"), expect.stringContaining("up to 3 days")]);
  });
});

test.each([
  [
    { localSearch: { acceptor: { planingEntityTabuSize: 7 } } },
    /line 4: .*"planingEntityTabuSize".* <planningEntityTabuSize>/,
  ],
  [{ localSerch: "" }, /line 2: .*nearest valid name is <localSearch>/],
  [
    { constructionHeuristic: { constructionHeuristicType: "FIRST_FTI" } },
    /line 3: .*nearest valid name is FIRST_FIT\./,
  ],
  [{ customSolverPhase: "" }, /line 2: .*needs a <customSolverPhaseCommandClass>/],
  [{ solutionClass: "a.NQueens" }, /line 2: This configuration is for n-queens/],
  [{ solutionClass: "com.acme.Factory" }, /line 2: .*runs no Java/],
  [{ planningEntityClass: "a.Queen" }, /line 2: .*Lecture/],
  [{ scoreDirectorFactory: { scoreDefinitionType: "SIMPLE" } }, /line 3: SIMPLE does not fit/],
  [{ termination: 10 }, /line 2: <termination> takes elements/],
  [{ termination: { scoreAttained: 0 } }, /line 3: .*of the form 0hard\/0soft/],
  [{ termination: { maximumStepCount: [1, 2] } }, /line 4: .*Keep one/],
  [{ termination: { terminationClass: "a.B" } }, /line 3: <terminationClass> names Java code/],
  [search({ changeMoveSelector: "", swapMoveSelector: "" }), /line 6: .*<unionMoveSelector>/],
  [search({ subChainChangeMoveSelector: "" }), /line 5: .*needs chains/],
  [search({ moveListFactory: { moveListFactoryClass: "a.RoomChangeFactory" } }), /line 6: .*is RoomChangeMoveFactory/],
  [search({ swapMoveSelector: { variableNameInclude: "rooms" } }), /line 6: .*is room\./],
  [
    search({ unionMoveSelector: { changeMoveSelector: "", swapMoveSelector: { selectionOrder: "SHUFFLED" } } }),
    /line 7: <swapMoveSelector> cannot be honoured.*cache/,
  ],
])("mistake %# is explained with its line", (solver, message) => {
  expect(refusal(() => read(solver))).toMatch(message);
});

test.each([
  ['<solver mode="fast"/>', 'takes no attribute "mode"'],
  [" ", "line 1: The file is empty"],
  ["<plannerBenchmark/>", "This is a benchmark"],
  [`<solver>${"<termination>".repeat(9000)}${"</termination>".repeat(9000)}</solver>`, "nested too deeply"],
  ['{\n"seed": 1,\n"stop": {\n"secnds": 1}}', 'line 4: The setting stop has no option called "secnds"'],
  ['{"phases": [\n{"type": "localSearch"},\n{"type": "tabu"}]}', "line 3: The setting phases[1]"],
  ['{"phases": [{"type": "localSearch", "moves": {"type": "custom",\n"name": "jump",\n"weight": 1}}]}', "line 2: "],
  ['{"weights": {\n"room-capacity": 1,\n"room-size": 2}}', "line 3: "],
])("mistake %# in a file of settings is explained", (text, message) => {
  expect(refusal(() => readSettings(source(text), ...courses))).toContain(message);
});

test("a file that is cut short is refused", () => {
  expectCutsRefused(xml({ solver: search({}) }), "</solver>", (cut) => readSettings(cut, ...courses));
});

test("a benchmark's solvers inherit settings one by one, and phases before their own", () => {
  const plannerBenchmark = {
    inheritedSolverBenchmark: {
      problemBenchmarks: { inputSolutionFile: "a.xml" },
      solver: {
        solutionClass: "a.NQueens",
        termination: { maximumSecondsSpend: 5, maximumStepCount: 9 },
        constructionHeuristic: { constructionHeuristicType: "FIRST_FIT" },
      },
    },
    solverBenchmark: [
      {
        name: "Late",
        problemBenchmarks: { inputSolutionFile: "b.xml" },
        solver: { termination: { maximumSecondsSpend: 1 }, ...search({}) },
      },
      "",
    ],
  };
  const [late, plain] = readPlannerBenchmark(source(xml({ plannerBenchmark }))).solvers;
  expect(late).toMatchObject({ name: "Late", exampleId: "n-queens", problemFiles: ["a.xml", "b.xml"] });
  expect(late.settings(...queens).config).toMatchObject({
    stop: { seconds: 1, steps: 9 },
    phases: [{ type: "construction" }, { type: "localSearch" }],
  });
  expect(plain.settings(...queens).config).toMatchObject({ stop: { seconds: 5 }, phases: [{ type: "construction" }] });
});

test("a calculator's class stands for the example's own, where it has one", () => {
  const { config } = read({ scoreDirectorFactory: { incrementalScoreCalculatorClass: "MyScoreCalculator" } }, nurses);
  expect(config.scorer).toBe("incremental");
});

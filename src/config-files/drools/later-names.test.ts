import { expect, test } from "vitest";
import { solve } from "../../engine/index.ts";
import { findExample } from "../../examples/registry.ts";
import { source } from "../../test-support/reading.ts";
import { readSettings } from "../read.ts";
import { readPlannerBenchmark } from "./benchmark.ts";

/** `a>b=1 c=2` stands for `<a><b>1</b></a><c>2</c>`. */
const xmlOf = (short) =>
  short.startsWith("<")
    ? short
    : short.replace(/([\w>]+)=(\S*)/g, (_, path, value) =>
        path.split(">").reduceRight((inner, tag) => `<${tag}>${inner}</${tag}>`, value),
      );

async function read(short, id = "cloud-balancing") {
  const example = await findExample(id).load();
  const problem = example.generate(30, 1);
  const file = source(`<solver xmlns="https://timefold.ai/xsd/solver">${xmlOf(short)}</solver>`);
  return { example, problem, ...readSettings(file, example, problem) };
}

test.each([
  ["minutesSpentLimit=2 secondsSpentLimit=3 millisecondsSpentLimit=500", { seconds: 123.5 }],
  ["daysSpentLimit=1 hoursSpentLimit=1", { seconds: 90_000 }],
  ["spentLimit=PT2M30.5S", { seconds: 150.5 }],
  ["unimprovedSpentLimit=P1DT1H", { unimprovedSeconds: 90_000 }],
  ["unimprovedMinutesSpentLimit=1 unimprovedStepCountLimit=9", { unimprovedSeconds: 60, unimprovedSteps: 9 }],
  ["bestScoreLimit=0hard/-5soft stepCountLimit=7", { score: "0hard/-5soft", steps: 7 }],
  ["bestScoreLimit=0hard/*soft", { feasible: true }],
  ["bestScoreFeasible=true scoreCalculationCountLimit=99", { feasible: true, moves: 99 }],
  ["moveCountLimit=99", { moves: 99 }],
  ["diminishedReturns>slidingWindowSeconds=4", { diminishingReturns: { seconds: 4, ratio: 0.0001 } }],
])("the termination %s", async (limits, stop) => {
  expect((await read(`<termination>${xmlOf(limits)}</termination>`)).config.stop).toEqual(stop);
});

const phase = (settings) => ({ phases: [settings] });

test.each([
  ["environmentMode=NON_REPRODUCIBLE moveThreadCount=2", { mode: "random", threads: 2 }],
  ["environmentMode=STEP_ASSERT entityClass=a.CloudProcess", { mode: "fast-assert" }],
  ["scoreDirectorFactory>constraintProviderClass=a.Rules", { scorer: "rules" }],
  ["scoreDirectorFactory>easyScoreCalculatorClass=a.EasyScoreCalculator", { scorer: "simple" }],
  ["constructionHeuristic=", phase({ type: "construction" })],
  ["constructionHeuristic>constructionHeuristicType=WEAKEST_FIT", phase({ algorithm: "bestFit" })],
  ["constructionHeuristic>forager>pickEarlyType=FIRST_NON_DETERIORATING_SCORE", phase({ pickEarly: true })],
  ["customPhase>customPhaseCommandClass=a.MySolutionInitializer", phase({ type: "construction" })],
  ["exhaustiveSearch>exhaustiveSearchType=BRUTE_FORCE", phase({ type: "bruteForce" })],
  ["localSearch>localSearchType=LATE_ACCEPTANCE", phase({ acceptors: [{ type: "lateAcceptance", size: 400 }] })],
  ["localSearch>localSearchType=VARIABLE_NEIGHBORHOOD_DESCENT", phase({ type: "variableNeighbourhoodDescent" })],
  ["localSearch>acceptor>entityTabuSize=5", phase({ acceptors: [{ type: "entityTabu", size: 5 }] })],
  ["localSearch>acceptor>entityTabuRatio=0.2", phase({ acceptors: [{ type: "entityTabu", size: 6 }] })],
  ["localSearch>acceptor>fadingValueTabuSize=5", phase({ acceptors: [{ type: "valueTabu", fading: 5 }] })],
  ["localSearch>forager>acceptedCountLimit=4", phase({ forager: { acceptedCount: 4 } })],
  [
    "localSearch>ruinRecreateMoveSelector>maximumRuinedCount=6",
    phase({ moves: { type: "ruinAndRecreate", maximumSize: 6 } }),
  ],
  [
    "localSearch>swapMoveSelector>variableNameIncludes>variableNameInclude=computer",
    phase({ moves: { variables: ["computer"] } }),
  ],
  [
    '<localSearch><changeMoveSelector><valueSelector variableName="computer"/></changeMoveSelector></localSearch>',
    phase({ moves: { variables: ["computer"] } }),
  ],
])("%s", async (short, config) => {
  expect((await read(short)).config).toMatchObject(config);
});

test("selectors on lists become moves that run, with their nearby selection", async () => {
  const nearby = `<nearbySelection><originValueSelector mimicSelectorRef="a"/>${xmlOf("parabolicDistributionSizeMaximum=9")}</nearbySelection>`;
  const { example, problem, config } = await read(
    `<solutionClass>a.VehicleRoutingSolution</solutionClass>${xmlOf("entityClass=a.Vehicle entityClass=a.Customer termination>moveCountLimit=200")}
    <constructionHeuristic/>
    <localSearch><unionMoveSelector>
      <listChangeMoveSelector><valueSelector id="a"/><destinationSelector>${nearby}</destinationSelector></listChangeMoveSelector>
      <listSwapMoveSelector/><kOptListMoveSelector/><listRuinRecreateMoveSelector/>
      ${xmlOf("subListChangeMoveSelector>subListSelector>maximumSubListSize=4 subListSwapMoveSelector>maximumSubListSize=5")}
    </unionMoveSelector></localSearch>`,
    "vehicle-routing",
  );
  expect(config.phases[1].moves.moves).toEqual([
    { type: "listChange", nearby: 9 },
    { type: "listSwap" },
    { type: "union", moves: [{ type: "twoOpt" }, { type: "tailSwap" }] },
    { type: "listRuinAndRecreate" },
    { type: "sublistChange", maximumSize: 4 },
    { type: "sublistSwap", maximumSize: 5 },
  ]);
  expect((await solve(example.model, problem, config)).score.unassigned).toBe(0);
});

test("a weakest fit becomes a first fit where values have no strength", async () => {
  const short = "constructionHeuristic>constructionHeuristicType=WEAKEST_FIT_DECREASING";
  const { config, notices } = await read(short, "bed-planning");
  expect(config.phases).toEqual([{ type: "construction", algorithm: "firstFitDecreasing" }]);
  expect(notices).toEqual([expect.stringContaining("a first fit runs instead")]);
});

test("a setting that does nothing is named", async () => {
  const { notices } = await read("daemon=true scoreDirectorFactory>initializingScoreTrend=ONLY_DOWN");
  for (const tag of ["daemon", "initializingScoreTrend"])
    expect(notices).toContain(`input, line 1: <${tag}> has no effect here.`);
});

test.each([
  ["termination>secondSpentLimit=1", "The nearest valid name is <secondsSpentLimit>."],
  ["termination>spentLimit=30s", "a duration such as PT2M30S"],
  ["partitionedSearch=", "has no counterpart"],
  [`<termination>${xmlOf("stepCountLimit=1 maximumStepCount=2")}</termination>`, "already has <stepCountLimit>"],
])("%s is refused", async (short, message) => {
  await expect(read(short)).rejects.toThrow(message);
});

test("a benchmark takes the later names too", () => {
  const solver = xmlOf("solver>solutionClass=a.TspSolution problemBenchmarks>inputSolutionFile=a.json");
  const settings = xmlOf("warmUpSecondsSpentLimit=3 benchmarkReport>solverRankingType=WORST_SCORE");
  const file = source(`<plannerBenchmark>${settings}<solverBenchmark>${solver}</solverBenchmark></plannerBenchmark>`);
  expect(readPlannerBenchmark(file)).toMatchObject({
    warmUpSeconds: 3,
    ranking: "worstScore",
    solvers: [{ exampleId: "tsp" }],
  });
});

import { checkSettingsSize } from "../../formats/limits.ts";
import type { Source } from "../../formats/source.ts";
import { keysOf } from "../../formats/value.ts";
import { Xml } from "../../formats/xml.ts";
import type { Planner } from "../../planner/planner.ts";
import { Block, isTrue, keyword } from "./block.ts";
import { exampleOf, readSolver, type Settings } from "./read-solver.ts";

/** One `<solverBenchmark>`, with what it inherits. */
interface BenchmarkedSolver {
  readonly name: string;
  readonly exampleId: string;
  /** As the file gives them. */
  readonly problemFiles: readonly string[];
  readonly writesPlans: boolean;
  settings(example: Planner<unknown>, problem: unknown): Settings;
}

/** One of Drools Planner's benchmark files. */
export interface PlannerBenchmark {
  readonly directory?: string;
  readonly parallel: number | "auto";
  /** For the whole benchmark. */
  readonly warmUpSeconds: number;
  readonly ranking: (typeof RANKINGS)[keyof typeof RANKINGS];
  readonly solvers: readonly BenchmarkedSolver[];
}

const RANKINGS = { TOTAL_SCORE: "totalScore", WORST_SCORE: "worstScore", TOTAL_RANKING: "totalRanking" } as const;

const WARM_UP_SECONDS = {
  warmUpTimeMillisSpend: 0.001,
  warmUpSecondsSpend: 1,
  warmUpMinutesSpend: 60,
  warmUpHoursSpend: 3600,
  warmUpDaysSpentLimit: 86_400,
} as const;

// The report always holds all of these.
const STATISTICS = {
  BEST_SOLUTION_CHANGED: true,
  BEST_SCORE: true,
  CALCULATE_COUNT_PER_SECOND: true,
  SCORE_CALCULATION_SPEED: true,
  MOVE_EVALUATION_SPEED: true,
  MEMORY_USE: true,
};

const BENCHMARK_TAGS = [
  "benchmarkDirectory",
  "parallelBenchmarkCount",
  ...keysOf(WARM_UP_SECONDS),
  "solverBenchmarkRankingType",
  "benchmarkReport",
  "inheritedSolverBenchmark",
  "solverBenchmark",
] as const;

const PROBLEM_TAGS = [
  "inputSolutionFile",
  "xstreamAnnotatedClass",
  "problemIOClass",
  "problemStatisticType",
  "writeOutputSolutionEnabled",
] as const;

export function readPlannerBenchmark(source: Source): PlannerBenchmark {
  const root = Xml.parse(source, "plannerBenchmark");
  checkSettingsSize(source);
  const benchmark = new Block([root], BENCHMARK_TAGS);
  const solvers = benchmark.elements("solverBenchmark");
  if (solvers.length === 0) throw root.error("<plannerBenchmark> needs at least one <solverBenchmark>.");
  const report = new Block(benchmark.inner("benchmarkReport"), ["solverBenchmarkRankingType"]);
  const [parallel, ranking] = [
    benchmark.value("parallelBenchmarkCount"),
    benchmark.value("solverBenchmarkRankingType") ?? report.value("solverBenchmarkRankingType"),
  ];
  return {
    directory: benchmark.value("benchmarkDirectory")?.text(),
    parallel: parallel ? readParallel(parallel) : 1,
    warmUpSeconds: keysOf(WARM_UP_SECONDS).reduce(
      (sum, tag) => sum + (benchmark.value(tag)?.number(0) ?? 0) * WARM_UP_SECONDS[tag],
      0,
    ),
    ranking: ranking ? keyword(ranking, RANKINGS) : "totalScore",
    solvers: solvers.map((xml, position) => readOne(benchmark.inner("inheritedSolverBenchmark"), xml, position)),
  };
}

function readParallel(xml: Xml): number | "auto" {
  if (xml.text().toUpperCase() === "AUTO") return "auto";
  if (!/^\d+$/.test(xml.text())) throw xml.mismatch("AUTO or a whole number (a formula is not worked out)");
  return xml.integer(1, 1024);
}

function readOne(inherited: readonly Xml[], xml: Xml, position: number): BenchmarkedSolver {
  const block = new Block([...inherited, xml], ["name", "problemBenchmarks", "solver"]);
  const layers = block.inner("solver");
  const exampleId = exampleOf(layers);
  if (!exampleId) throw xml.error("<solverBenchmark> needs a <solver> with a <solutionClass>, its own or inherited.");
  const problems = new Block(block.inner("problemBenchmarks"), PROBLEM_TAGS);
  const files = problems.values("inputSolutionFile");
  if (files.length === 0) throw xml.error("<solverBenchmark> needs an <inputSolutionFile>, its own or inherited.");
  for (const statistic of problems.values("problemStatisticType")) keyword(statistic, STATISTICS);
  const writes = problems.value("writeOutputSolutionEnabled");
  return {
    name: block.value("name")?.text() ?? `Solver ${position + 1}`,
    exampleId,
    problemFiles: files.map((file) => file.text()),
    writesPlans: writes !== undefined && isTrue(writes),
    settings: (example, problem) => readSolver(layers, example, problem),
  };
}

import type { Example } from "../examples/example.ts";
import type { Source } from "../formats/source.ts";
import { Xml } from "../formats/xml.ts";
import { Block } from "./block.ts";
import { exampleOf, readSolver, type Settings } from "./read-solver.ts";

/** One `<solverBenchmark>`, with what it inherits. */
export interface BenchmarkedSolver {
  readonly name: string;
  readonly exampleId: string;
  /** As the file gives them. */
  readonly problemFiles: readonly string[];
  settings(example: Example<unknown>, problem: unknown): Settings;
}

const BENCHMARK_TAGS = [
  "benchmarkDirectory",
  "parallelBenchmarkCount",
  "warmUpTimeMillisSpend",
  "warmUpSecondsSpend",
  "warmUpMinutesSpend",
  "warmUpHoursSpend",
  "solverBenchmarkRankingType",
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

/** The solvers in one of Drools Planner's benchmark files. The settings of the benchmark itself are only spell-checked. */
export function readBenchmarkedSolvers(source: Source): BenchmarkedSolver[] {
  const benchmark = new Block([Xml.parse(source, "plannerBenchmark")], BENCHMARK_TAGS);
  return benchmark.elements("solverBenchmark").map((xml, position) => {
    const block = new Block(
      [...benchmark.inner("inheritedSolverBenchmark"), xml],
      ["name", "problemBenchmarks", "solver"],
    );
    const layers = block.inner("solver");
    const exampleId = exampleOf(layers);
    if (!exampleId) throw xml.error("<solverBenchmark> needs a <solver> with a <solutionClass>, its own or inherited.");
    const problems = new Block(block.inner("problemBenchmarks"), PROBLEM_TAGS);
    return {
      name: block.value("name")?.text() ?? `Solver ${position + 1}`,
      exampleId,
      problemFiles: problems.values("inputSolutionFile").map((file) => file.text()),
      settings: (example, problem) => readSolver(layers, example, problem),
    };
  });
}
